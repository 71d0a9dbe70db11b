package oblige

// The search for citations asks two things of the list: what a goal would be if it cited more, and
// what it would then rest on.

import (
	"slices"

	"focc/deps"
	"focc/syntax"
	"focc/typing"
)

// Citing returns the goal as it would be with more citations, and with that of the representation if
// rep is set. A hypothesis or a step among them is one of g.InScope.
func (p *Program) Citing(g *Goal, facts []typing.Fact, rep bool) *Goal {
	in := g.Obligation.Species
	if rep && in.Invariant != nil {
		facts, rep = slices.Concat(typing.InvariantFacts(syntax.Span{}), facts), false
	}
	wider := *g
	wider.Facts, wider.Defs = slices.Clip(g.Facts), slices.Clip(g.Defs)
	for _, fact := range facts {
		isPremise := func(f Fact) bool { return f.Hyp == fact.Hyp && f.Step == fact.Step }
		if i := slices.IndexFunc(g.InScope, isPremise); i >= 0 {
			wider.Facts = append(wider.Facts, g.InScope[i])
		} else {
			p.cite(&wider, fact)
		}
	}
	if in == nil {
		return &wider
	}
	var uses deps.Collector
	for _, entry := range g.Env {
		uses.Add(deps.Use{Key: entry.Key, Def: entry.Bound})
	}
	if rep {
		uses.Add(deps.Use{Key: deps.Rep, Def: true})
	}
	uses.Visitor().Proof(&typing.Proof{Facts: facts})
	for _, fact := range wider.Facts {
		uses.Visitor().Walk(fact.Statement)
	}
	wider.Env = in.MinimalEnv(uses.Set)
	wider.Rep, wider.Vars = lister{in: in}.rep(wider.Context), variablesOf(&wider)
	return &wider
}

// Behind returns the obligations that a proof of o would rest on for one citation. Like RestsOn, it
// must not be called from two goroutines at once.
func (p *Program) Behind(o *Obligation, fact typing.Fact) []*Obligation {
	type key struct {
		view
		typing.Fact
	}
	from := view{species: o.Species}
	fact.Span = syntax.Span{}
	start := p.node(key{from, fact}, func() *basis {
		return &basis{view: from, fill: func(v typing.Visitor) { v.Fact(fact) }}
	})
	return p.reach(start, nil)
}
