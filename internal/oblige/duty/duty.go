// Package duty finds the obligations that nobody states (section 5.2 of the FOC paper): that each
// function of a setoid is compatible with its equality, and that no machine integer overflows.
// It also finds that each value which is packed satisfies the invariant of the representation.
//
// A duty is no field, so it never makes a collection incomplete. It is asked in the first species
// where it can be proved, with the proof that is written there or else an automatic one. Heirs keep
// it, as they keep a theorem, until a definition that the proof unfolds changes; then it is asked again.
package duty

import (
	"slices"

	"focc/deps"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// A Kind of duty is what follows the name of a function in the name of its duty.
type Kind string

// The kinds.
const (
	Compatibility Kind = syntax.CompatibleSuffix
	Overflow      Kind = syntax.OverflowSuffix
	Invariant     Kind = syntax.InvariantSuffix
)

// A Duty is asked of one function in one species. Its Definition proves it.
type Duty struct {
	*species.Definition
	Kind       Kind
	Function   string
	Statement  typing.Expr // of a compatibility
	Operations []Operation // of an overflow or an invariant; there may be none
	Written    bool        // its proof is one of the source

	unfolds []string // the methods whose definitions it is about
}

// A held duty is one that a species has, asked there or inherited.
type held struct {
	*Duty
	args *typing.Subst // for the parameters of Duty.Species
}

// A Ledger remembers the duties of each species. The zero Ledger knows of compatibility only.
type Ledger struct {
	NativeInt bool
	Errors    syntax.Diagnostics // of written proofs that rest on themselves

	accounts map[*species.Species]*account
	earlier  map[*species.Species][]species.Item // the items of its unit before a species with an invariant
}

// An account holds the duties of one species, by the names of their facts.
type account struct {
	*species.Species
	ledger *Ledger
	fields []species.Field
	names  []string
	held   map[string]held
}

// Asked returns the duties that arise in a species, in the order of its functions.
func (l *Ledger) Asked(s *species.Species) (asked []*Duty) {
	a := l.account(s)
	for _, name := range a.names {
		if d := a.held[name].Duty; d.Species == s {
			asked = append(asked, d)
		}
	}
	return asked
}

// Fact returns a field of an instance. If that is a compatibility, it has its proof where there is one.
func (l *Ledger) Fact(i species.Instance, name string) species.Field {
	f, _ := i.Field(name)
	if h, ok := l.account(i.Species).held[name]; ok {
		f.Def, f.DefArgs = h.Definition, h.under(i.Args).args
	}
	return f
}

func (h held) under(args *typing.Subst) held {
	switch {
	case len(h.Species.Params) == 0:
	case h.args == nil:
		h.args = args
	default:
		h.args = h.args.Then(args)
	}
	return h
}

func (l *Ledger) account(s *species.Species) *account {
	if a := l.accounts[s]; a != nil {
		return a
	}
	if l.accounts == nil {
		l.accounts = map[*species.Species]*account{}
	}
	a := &account{Species: s, ledger: l, held: map[string]held{}}
	l.accounts[s] = a
	if !l.NativeInt && s.Equality() == "" && s.Invariant == nil {
		return a
	}
	a.fields = s.Fields()
	if s.Invariant != nil {
		a.enter(Invariant, species.Field{Name: "rep"})
	}
	for _, f := range a.fields {
		if s.Invariant != nil && f.Def != nil && !f.Decl.Logical {
			a.enter(Invariant, f)
		}
		if s.HasCompatibility(f.Name) {
			a.enter(Compatibility, f)
		}
		if l.NativeInt && f.Def != nil && !f.Decl.Logical {
			a.enter(Overflow, f)
		}
	}
	a.breakCycles()
	return a
}

func (a *account) enter(kind Kind, f species.Field) {
	name := f.Name + string(kind)
	var h held
	own := slices.IndexFunc(a.Duties, func(d *species.Definition) bool { return d.Proves == name })
	if own >= 0 {
		h.Duty = a.ask(kind, f, a.Duties[own])
	} else if inherited, ok := a.inherit(name); ok {
		h = inherited
	} else {
		h.Duty = a.ask(kind, f, nil)
	}
	if h.Duty != nil {
		a.names, a.held[name] = append(a.names, name), h
	}
}

// inherit finds a parent's duty that still holds here. One with a written proof comes first.
func (a *account) inherit(name string) (found held, ok bool) {
	for _, parent := range slices.Backward(a.Parents) {
		h, has := a.ledger.account(parent.Species).held[name]
		if has && (!ok || h.Written && !found.Written) && a.keeps(h.under(parent.Args)) {
			found, ok = h.under(parent.Args), true
		}
	}
	return found, ok
}

func (a *account) keeps(h held) bool {
	origin := species.Instance{Species: h.Species, Args: h.args}
	for _, name := range h.unfolds {
		then, _ := origin.Field(name)
		if now, _ := a.Field(name); now.Def != then.Def || !now.DefArgs.Equal(then.DefArgs) {
			return false
		}
	}
	if h.Statement == nil {
		return true
	}
	now, _ := a.Field(h.Proves)
	return typing.EqualExprs(now.Statement(), h.args.Expr(h.Statement))
}

// ask makes the duty of a function, or returns nil if it has none here. Written may be nil. A field
// with only the name rep stands for the default of the invariant.
func (a *account) ask(kind Kind, f species.Field, written *species.Definition) *Duty {
	d := &Duty{Kind: kind, Function: f.Name, Written: written != nil}
	d.Definition = &species.Definition{Species: a.Species, Proves: f.Name + string(kind)}
	if f.Decl != nil {
		d.Span = f.Where()
	}
	uses := deps.Collector{Set: a.Supposed()}
	var statements []typing.Expr
	switch {
	case kind == Compatibility:
		if written == nil && !a.canProve(f) {
			return nil
		}
		fact, _ := a.Field(d.Proves)
		d.Statement = fact.Statement()
		statements = append(statements, d.Statement)
	case kind == Invariant && f.Decl == nil:
		holds := a.Invariant.Of(a.Invariant.Default)
		d.Span, d.Operations = holds.Where(), []Operation{{holds.Where(), holds, holds}}
	case kind == Invariant:
		d.Operations, d.unfolds = packs(f.Function(), a.Invariant), []string{f.Name}
	default:
		var rep typing.Type
		if seesRep(f) {
			rep = a.Rep
			uses.Add(deps.Use{Key: deps.Rep, Def: true})
		}
		def := f.Function()
		d.Operations, d.unfolds = Operations(def.Params, def.Body, rep), []string{f.Name}
	}
	for _, operation := range d.Operations {
		statements = append(statements, operation.Statement)
	}
	switch {
	case written != nil:
		d.Span, d.Proof = written.Span, written.Proof
		for _, use := range written.Deps {
			uses.Add(use)
		}
	case kind == Compatibility:
		d.Proof = a.compatibilityProof(f)
	case kind == Invariant:
		d.Proof = a.invariantProof(d)
	default:
		d.Proof = OverflowProof(a.Species, d.Span, d.Operations)
	}
	for _, statement := range statements {
		uses.Visitor().Walk(statement)
	}
	uses.Visitor().Proof(d.Proof)
	d.Deps = uses.Set
	for _, entry := range d.MinimalEnv() {
		if entry.Bound && entry.IsMethod() {
			d.unfolds = append(d.unfolds, entry.Name)
		}
	}
	return d
}

func seesRep(f species.Field) bool {
	return slices.ContainsFunc(f.Def.Deps, func(use deps.Use) bool { return use.Key == deps.Rep && use.Def })
}

// canProve reports whether it is time to ask for a compatibility. That of a function which sees the
// representation waits for the definition of the equality.
func (a *account) canProve(f species.Field) bool {
	equality, _ := a.Field(a.Equality())
	return f.Def != nil && (equality.Def != nil || !seesRep(f) && !converts(f))
}

// reaches reports whether the proof of a method or a fact rests on one whose name is wanted.
func (a *account) reaches(from string, wanted func(name string) bool, seen map[string]bool) bool {
	var uses deps.Set
	if h, ok := a.held[from]; ok {
		uses = h.Deps.Under(h.args)
	} else if f, ok := a.Field(from); ok {
		uses = f.Deps()
	}
	return slices.ContainsFunc(uses, func(use deps.Use) bool {
		if !use.IsMethod() || seen[use.Name] {
			return false
		}
		seen[use.Name] = true
		return wanted(use.Name) || a.reaches(use.Name, wanted, seen)
	})
}

// breakCycles asks anew for an inherited proof that now rests on itself, and rejects a new one.
func (a *account) breakCycles() {
	circular := func(name string) bool {
		isItself := func(other string) bool { return other == name }
		return a.held[name].Kind == Compatibility && a.reaches(name, isItself, map[string]bool{})
	}
	again := func(name string, written *species.Definition) {
		h := a.held[name]
		f, _ := a.Field(h.Function)
		h.Duty = a.ask(h.Kind, f, written)
		if h.Duty != nil {
			a.held[name] = held{Duty: h.Duty}
		} else {
			delete(a.held, name)
			a.names = slices.DeleteFunc(slices.Clone(a.names), func(other string) bool { return other == name })
		}
	}
	for _, name := range a.names {
		if a.held[name].Species != a.Species && circular(name) {
			again(name, nil)
		}
	}
	for _, written := range []bool{true, false} {
		for _, name := range a.names {
			if h := a.held[name]; h.Written == written && circular(name) {
				if written {
					a.ledger.Errors.Errorf(h.Span, "cycle", "in %s, the proof of %s rests on itself", a.Name, name).
						Hintf("something that it cites is proved from %s; drop one of these citations", name)
				}
				again(name, &species.Definition{Span: h.Span, Proof: &typing.Proof{Span: h.Span, Kind: syntax.Assumed}})
			}
		}
	}
}
