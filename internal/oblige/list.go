package oblige

import (
	"slices"

	"focc/deps"
	"focc/internal/base/naming"
	"focc/internal/oblige/duty"
	"focc/internal/oblige/recursion"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// Options say what is to be listed.
type Options struct {
	NativeInt bool // each operation on integers has to stay within those of the machine
}

// A Program is the obligations of some units.
type Program struct {
	Options
	Units       []*species.Unit // each after those that it imports
	Obligations []*Obligation
	// Errors are about proofs alone: one that rests on itself, or a file in proofs/ that cannot be
	// read. The list is whole all the same.
	Errors syntax.Diagnostics

	ledger      duty.Ledger
	origins     map[origin][]*Obligation
	components  map[*typing.Def]*recursion.Component // of top-level functions and methods
	places      map[syntax.Span][]*Obligation        // externals and stray recursions, whose text substitution copies
	borrowed    map[deps.Key][]*Obligation           // by the collection and the name of the compatibility
	madeUp      map[*typing.Proof]*syntax.Span       // proofs that nobody wrote, with the text of each, or nil
	bases       map[any]*basis
	valued      map[*species.Unit]bool
	scriptNames naming.Set
}

// A Role says how an obligation belongs to the node that gives rise to it.
type Role int

// The roles.
const (
	// Own is a theorem's or a duty's statement, at its *typing.Theorem or *species.Definition, or a
	// function's termination, at its *typing.Def.
	Own Role = iota
	// Local is the termination of a function within the body of a *typing.Def.
	Local
	// Stray is the termination of a function anywhere else in a species.Item.
	Stray
	// Arithmetic is an overflow in a top-level *typing.Def, in a *typing.Evaluation, or in the
	// arguments that a *species.Species or a *species.Collection gives.
	Arithmetic
	// Unfolding and Inhabits are the Equation and the Result of a recursion, at its first *typing.Def.
	Unfolding
	Inhabits
)

type origin struct {
	node syntax.Node
	role Role
}

// At returns the obligations that a node of the program gives rise to.
func (p *Program) At(node syntax.Node, role Role) []*Obligation { return p.origins[origin{node, role}] }

// Component returns the functions that a top-level function or a method is defined together with.
func (p *Program) Component(def *typing.Def) *recursion.Component { return p.components[def] }

// Duties returns the compatibilities, overflows and invariants that are asked in a species.
func (p *Program) Duties(s *species.Species) []*duty.Duty { return p.ledger.Asked(s) }

// Field returns a field of an instance. If that is a compatibility, it has its proof where there is one.
func (p *Program) Field(i species.Instance, name string) species.Field { return p.ledger.Fact(i, name) }

// List is the pass. Each unit comes after those that it imports.
func List(units []*species.Unit, options Options) *Program { return list(units, options, nil) }

func list(units []*species.Unit, options Options, drafting *Wanted) *Program {
	p := &Program{
		Options: options, Units: units, ledger: duty.Ledger{NativeInt: options.NativeInt},
		origins: map[origin][]*Obligation{}, components: map[*typing.Def]*recursion.Component{},
		places: map[syntax.Span][]*Obligation{}, borrowed: map[deps.Key][]*Obligation{}, bases: map[any]*basis{},
		valued: map[*species.Unit]bool{}, scriptNames: naming.Set{},
		madeUp: map[*typing.Proof]*syntax.Span{},
	}
	for _, unit := range units {
		p.valued[unit] = unit.File.Notation == syntax.FoCaLiZe ||
			slices.ContainsFunc(unit.Imports, p.CarriersHaveValues)
		p.ledger.Enter(unit)
		top := lister{Program: p, unit: unit, ids: naming.NewPool(), files: filesOf(unit, drafting)}
		p.noteScriptNames(unit, top.files)
		// Stray recursions have a sweep of their own, so that one never takes the ID of another
		// obligation, and with it that one's file.
		for _, sweep := range []func(species.Item){top.item, top.strays, top.assumptions} {
			for _, item := range unit.Items {
				sweep(item)
			}
		}
	}
	p.Errors = append(p.Errors, p.ledger.Errors...)
	return p
}

// A lister adds the obligations of one unit's top level, or of one species.
type lister struct {
	*Program
	unit  *species.Unit
	in    *species.Species
	ids   *naming.Pool
	files proofFiles
}

func (l lister) within(s *species.Species) lister {
	l.in = s
	return l
}

func (l lister) add(kind Kind, name string, at syntax.Span, statement string) *Obligation {
	o := &Obligation{Span: at, Unit: l.unit, Species: l.in, Name: name, Kind: kind, Statement: statement}
	l.Obligations = append(l.Obligations, o)
	return o
}

// record tells where some obligations come from.
func (l lister) record(node syntax.Node, role Role, listed ...*Obligation) {
	if len(listed) > 0 {
		l.origins[origin{node, role}] = append(l.At(node, role), listed...)
	}
}

// identify returns a new ID.
func (l lister) identify(kind Kind, name string) string {
	id := naming.Word(name) + kind.Suffix()
	if l.in != nil {
		id = naming.Word(l.in.Name) + "." + id
	}
	return l.ids.Take(id)
}

func (l lister) item(item species.Item) {
	switch item := item.(type) {
	case *typing.Group:
		c := Context{TypeParams: item.TypeParams}
		l.recursions(item, c)
		for _, def := range item.Defs {
			if !def.Logical && !duty.IsOperator(def) {
				l.record(def, Arithmetic, l.overflowAtTop(def.Name, def.Span, c, def.Params, def.Body)...)
			}
		}
	case *typing.Theorem:
		o := l.state(Theorem, item.Name, item.Span, Context{TypeParams: item.TypeParams}, item.Statement, item.Proof)
		o.General = l.general(o, item)
		l.record(item, Own, o)
	case *typing.Evaluation:
		l.record(item, Arithmetic, l.overflowAtTop("_", item.Span, Context{}, nil, item.Expr)...)
	case *species.Species:
		l.within(item).species()
	case *species.Collection:
		l.record(item, Arithmetic, l.overflowInArguments(item.Name, item.Implements)...)
		l.borrowings(item.Span, item.Implements, item.Carrier)
	}
}

func (l lister) species() {
	l.record(l.in, Arithmetic, l.overflowInArguments(l.in.Name, l.in.Parents...)...)
	for _, f := range Generators(l.in) {
		c := Context{Env: f.Def.MinimalEnv()}
		if f.Def.Group != nil {
			l.recursions(f.Def.Group, c)
		} else {
			l.record(f.Def, Own, l.state(Theorem, f.Name, f.Def.Span, c, f.Statement(), f.Def.Proof))
		}
	}
	for _, d := range l.Duties(l.in) {
		l.record(d.Definition, Own, l.duty(d)...)
	}
	if slices.ContainsFunc(l.in.Parents, givesCollection) {
		l.borrowings(l.in.Span, species.Instance{Species: l.in}, typing.Self)
	}
}

// Generators returns one field for each definition and proof that a species itself makes, each after
// those that it depends on.
func Generators(s *species.Species) (made []species.Field) {
	if len(s.Definitions) == 0 {
		return nil
	}
	seen := map[*species.Definition]bool{}
	for _, f := range s.Fields() {
		if f.Def != nil && f.Def.Species == s && !seen[f.Def] {
			seen[f.Def] = true
			made = append(made, f)
		}
	}
	return made
}
