package oblige

import (
	"slices"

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
	return append(trials, compatibilities...)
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
	for _, item := range items {
		trials = append(trials, slices.DeleteFunc(p.Trials(item), func(t Trial) bool { return t.Obligation != o })...)
	}
	return trials
}

func canRun(s *species.Species) bool {
	isUndefined := func(f species.Field) bool { return f.Def == nil && !f.IsStatement() }
	return len(s.Params) == 0 && s.Rep != nil &&
		!slices.ContainsFunc(species.Instance{Species: s}.Missing(), isUndefined)
}
