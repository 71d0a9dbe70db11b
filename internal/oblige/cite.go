package oblige

import (
	"slices"

	"focc/deps"
	"focc/internal/oblige/recursion"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// furnish gives a goal its variables, and what each of its citations makes known.
func (s splitter) furnish(g *Goal) {
	g.Vars = variablesOf(g)
	for _, hyp := range g.Introduced {
		if hyp.Notation != nil {
			g.Defs = append(g.Defs, Definition{Def: hyp.Notation})
		}
	}
	if conditions := deps.Method(species.Conditions); slices.Contains(g.Env, deps.Entry{Key: conditions}) {
		s.citeField(g, conditions, syntax.ByProperty)
	}
	var cited []typing.Fact
	for _, fact := range g.Proof.Facts {
		fact.Span = syntax.Span{}
		if !slices.Contains(cited, fact) {
			cited = append(cited, fact)
			s.cite(g, fact)
		}
	}
}

func variablesOf(g *Goal) (vars []*typing.Local) {
	for _, entry := range g.Env {
		if entry.Entity != nil {
			vars = append(vars, entry.Entity)
		}
	}
	for _, hyp := range g.Introduced {
		if hyp.Variable != nil {
			vars = append(vars, hyp.Variable)
		}
	}
	return vars
}

// premise returns the statement of the hypothesis or the step that a fact cites. It returns nil for
// any other fact, and for one of another proof, in whose text this one stands.
func (s splitter) premise(fact typing.Fact) typing.Expr {
	if fact.Hyp != nil {
		return s.premises[fact.Hyp]
	}
	return s.premises[fact.Step]
}

func (s splitter) cite(g *Goal, fact typing.Fact) {
	switch premise := s.premise(fact); {
	case premise == nil:
		s.Program.cite(g, fact)
	case fact.Hyp != nil:
		g.Facts = append(g.Facts, Fact{Name: fact.Hyp.Name, Statement: premise, Hyp: fact.Hyp})
	default:
		g.Facts = append(g.Facts, Fact{Name: fact.Step.Label, Statement: premise, Step: fact.Step})
	}
}

// cite adds to a goal what the citation of a type, a theorem, a field or a function makes known. It
// leaves the goal's context alone.
func (p *Program) cite(g *Goal, fact typing.Fact) {
	switch {
	case fact.Type != nil:
		g.Types = append(g.Types, fact.Type)
	case fact.Theorem != nil:
		t := fact.Theorem
		cited := Fact{Name: t.Name, TypeParams: t.TypeParams, Statement: t.Statement, Theorem: p.At(t, Own)[0]}
		g.Facts = append(g.Facts, cited)
	case fact.Of != nil:
		p.citeField(g, deps.Key{Of: fact.Of, Name: fact.Name}, fact.Kind)
	case fact.Kind == syntax.ByDefinition && fact.Def != nil && fact.Def.Group.Place == typing.AtTop:
		for _, def := range fact.Def.Group.Defs {
			p.unfold(g, Definition{Def: def}, def)
		}
	}
}

// NameOf returns the name that a goal knows a cited field by.
func NameOf(fact typing.Fact) string { return deps.Key{Of: fact.Of, Name: fact.Name}.String() }

func (p *Program) citeField(g *Goal, key deps.Key, how syntax.FactKind) {
	field := FieldIn(g.Obligation.Species, key.Of, key.Name)
	switch {
	case field.IsStatement():
		g.Facts = append(g.Facts, Fact{Name: key.String(), Statement: field.Statement(), Field: key})
	case how == syntax.ByDefinition:
		for i, def := range field.Function().Group.Defs {
			p.unfold(g, Definition{Of: key.Of, Def: def}, field.Def.Group.Defs[i])
		}
	}
}

// unfold lets a goal unfold d, which is written with the arguments in place of its parameters.
func (p *Program) unfold(g *Goal, d Definition, written *typing.Def) {
	same := func(other Definition) bool {
		return other.Def == d.Def || d.Of != nil && other.Of == d.Of && other.Def.Name == d.Def.Name
	}
	if slices.ContainsFunc(g.Defs, same) {
		return
	}
	if c := p.components[written]; c != nil && c.Kind != recursion.Plain {
		d.Recursive = written
		// In a lexicographic descent, or where a call builds its argument again, a constructor there does
		// not mean that unfolding ends.
		i := slices.Index(written.Params, c.Decreasing[written])
		if i >= 0 && c.Kind != recursion.Lexicographic && len(c.Rebuilt) == 0 {
			d.Decreasing = d.Def.Params[i]
		}
	}
	g.Defs = append(g.Defs, d)
}
