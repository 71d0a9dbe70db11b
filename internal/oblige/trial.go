package oblige

import (
	"slices"

	"focc/deps"
	"focc/internal/base/lists"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// A Trial is an obligation in a form that can be run: at the top level, or in a collection, where
// each method has a body and each parameter a value.
type Trial struct {
	syntax.Span
	// Obligation is nil where nothing is left to prove, as for a structural recursion.
	Obligation *Obligation
	Collection *species.Collection // nil at the top level
	Args       *typing.Subst       // what it puts for the parameters of the obligation's species
	Name       string
	Kind       Kind
	TypeParams []*typing.Var
	Statement  typing.Expr // or else, for a Termination,
	Function   *typing.Def // the function that should end
}

// Trials returns those of a top-level theorem or let, or of a collection.
func (p *Program) Trials(item species.Item) (trials []Trial) {
	switch item := item.(type) {
	case *typing.Theorem:
		return []Trial{{
			Span: item.Span, Obligation: p.own(item), Name: item.Name, Kind: Theorem,
			TypeParams: item.TypeParams, Statement: item.Statement,
		}}
	case *typing.Group:
		for _, def := range item.Defs {
			if item.Rec && !def.Logical {
				trials = append(trials, ending(def, p.own(def)))
			}
		}
	case *species.Collection:
		return p.trialsIn(item)
	case *species.Species:
		return p.localTrials(item)
	}
	return trials
}

func (p *Program) own(node syntax.Node) *Obligation {
	if listed := p.At(node, Own); len(listed) > 0 {
		return listed[0]
	}
	return nil
}

func ending(def *typing.Def, o *Obligation) Trial {
	return Trial{
		Span: def.Span, Obligation: o, Name: def.Name, Kind: Termination,
		TypeParams: def.Group.TypeParams, Function: def,
	}
}

func (p *Program) trialsIn(c *species.Collection) []Trial {
	var trials, compatibilities []Trial
	for _, f := range c.Implements.Fields() {
		switch {
		case f.IsStatement():
			trials = append(trials, p.TrialOf(c, f))
		case f.Def.Group.Rec && !f.Decl.Logical:
			t := ending(f.Function(), p.own(writtenAs(f)))
			t.Collection, t.Args = c, f.DefArgs
			trials = append(trials, t)
		}
		if c.Implements.Species.HasCompatibility(f.Name) {
			t := p.TrialOf(c, p.Field(c.Implements, f.Name+syntax.CompatibleSuffix))
			t.Span, t.Name, t.Kind = f.Where(), f.Name, Compatibility
			compatibilities = append(compatibilities, t)
		}
	}
	return slices.Concat(trials, compatibilities, p.invariantTrials(c))
}

// invariantTrials returns one for the default of a collection, and one for each pack.
func (p *Program) invariantTrials(c *species.Collection) (trials []Trial) {
	if c.Implements.Species.Invariant == nil {
		return nil
	}
	names := lists.Map(c.Implements.Fields(), func(f species.Field) string { return f.Name })
	for _, name := range append([]string{"rep"}, names...) {
		proof := p.Field(c.Implements, name+syntax.InvariantSuffix)
		for _, o := range p.ofDefinition(proof.Def) {
			trials = append(trials, Trial{
				Span: o.Span, Obligation: o, Collection: c, Args: proof.DefArgs, Name: name, Kind: Invariant,
				TypeParams: o.Claim.TypeParams, Statement: proof.DefArgs.Expr(o.Claim.Statement),
			})
		}
	}
	return trials
}

// TrialOf returns the trial of one statement of a collection.
func (p *Program) TrialOf(c *species.Collection, f species.Field) Trial {
	return Trial{
		Span: f.Decl.Span, Obligation: p.own(f.Def), Collection: c, Args: f.DefArgs,
		Name: f.Name, Kind: Theorem, Statement: f.Statement(),
	}
}

// TrialsOf returns the trials of one obligation: in each collection that has it, and then in its own
// species if that can run.
func (p *Program) TrialsOf(o *Obligation) (trials []Trial) {
	var items []species.Item
	for _, unit := range p.Units {
		for _, item := range unit.Items {
			if _, isCollection := item.(*species.Collection); isCollection == (o.Species != nil) {
				items = append(items, item)
			}
		}
	}
	if s := o.Species; s != nil && canRun(s) {
		items = append(items, &species.Collection{Span: s.Span, Name: s.Name, Implements: species.Instance{Species: s}})
	}
	if o.Kind == Overflow {
		return overflowTrials(o, items)
	}
	if o.Species != nil {
		items = append(items, o.Species)
	}
	for _, item := range items {
		trials = append(trials, slices.DeleteFunc(p.Trials(item), func(t Trial) bool { return t.Obligation != o })...)
	}
	return trials
}

func canRun(s *species.Species) bool {
	isUndefined := func(f species.Field) bool { return f.Def == nil && !f.IsStatement() }
	return len(s.Params) == 0 && s.Local == nil && s.Rep != nil && s.Invariant == nil &&
		!slices.ContainsFunc(species.Instance{Species: s}.Missing(), isUndefined)
}

// overflowTrials is TrialsOf for an overflow, whose statement has to be run on integers without bound.
func overflowTrials(o *Obligation, items []species.Item) (trials []Trial) {
	t := Trial{
		Span: o.Span, Obligation: o, Name: o.Name, Kind: Overflow,
		TypeParams: o.Claim.TypeParams, Statement: o.Claim.Statement,
	}
	if o.Species == nil {
		return []Trial{t}
	}
	if o.Species.Local != nil {
		return nil
	}
	statement := t.Statement
	if o.Species.Invariant == nil {
		statement = overRepresentation(statement, o.Species.Rep)
	}
	isMoreThanRep := func(e deps.Entry) bool { return e != deps.Entry{Key: deps.Rep, Bound: true} }
	if !slices.ContainsFunc(o.Claim.Env, isMoreThanRep) {
		t.Statement = statement // it needs nothing of a collection
		return []Trial{t}
	}
	for _, item := range items {
		c := item.(*species.Collection)
		if f, ok := c.Implements.Field(o.Name); ok && f.Def != nil && f.Def.Species == o.Species {
			t.Collection, t.Args, t.Statement = c, f.DefArgs, f.DefArgs.Expr(statement)
			trials = append(trials, t)
		}
	}
	return trials
}

// overRepresentation lets the first variables of a statement range over all of the representation, as they do
// in Coq, and not only over what a collection can make. Rep may be nil.
func overRepresentation(statement typing.Expr, rep typing.Type) typing.Expr {
	all, ok := statement.(*typing.Quantifier)
	if !ok || rep == nil {
		return statement
	}
	var vars []*typing.Local
	renaming := &typing.Subst{}
	for _, v := range all.Vars {
		revealed := &typing.Local{Span: v.Span, Name: v.Name, Type: typing.Reveal(v.Type, rep)}
		vars = append(vars, revealed)
		renaming.Params = append(renaming.Params, typing.Param{Entity: v})
		renaming.Args = append(renaming.Args, typing.Arg{Expr: typing.Use(revealed)})
	}
	return &typing.Quantifier{Node: all.Node, Vars: vars, Body: overRepresentation(renaming.Expr(all.Body), rep)}
}
