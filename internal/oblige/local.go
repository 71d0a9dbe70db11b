package oblige

// A local collection has a species of its own, so the pass lists its obligations as it does those of any
// other. What is left to do here is to rest its expression on them, and to make them fit to run.

import (
	"slices"

	"focc/deps"
	"focc/internal/oblige/recursion"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// wholeOf returns the node that leads to each field and compatibility of the species of a local collection.
func (p *Program) wholeOf(s *species.Species) *basis {
	return p.node(s, func() *basis {
		return &basis{view: view{species: s}, fill: func(v typing.Visitor) {
			for _, f := range p.fieldsAndFacts(species.Instance{Species: s}) {
				v.Fact(typing.Fact{Of: typing.Self, Name: f.Name})
			}
		}}
	})
}

// localTrials returns the statements and the invariants of a local collection, for all values that meet its
// conditions. It leaves out those that need a collection or a function from around it.
func (p *Program) localTrials(s *species.Species) (trials []Trial) {
	if s.Local == nil || s.Local.Made == nil {
		return nil
	}
	whole := &species.Collection{Implements: species.Instance{Species: s}}
	for _, t := range p.trialsIn(whole) {
		if t.Statement == nil || t.Obligation == nil || t.Obligation.Species != s {
			continue
		}
		if t.Statement = closedOver(s, t.Statement); t.Statement != nil {
			t.Span, t.Collection = t.Obligation.Span, nil
			trials = append(trials, t)
		}
	}
	return trials
}

// closedOver returns a statement of such a species as one of the top level, or nil.
func closedOver(s *species.Species, statement typing.Expr) typing.Expr {
	var uses deps.Collector
	uses.Visitor().Walk(statement)
	// Self becomes its representation, which has more values than an invariant allows.
	if s.Invariant != nil && slices.ContainsFunc(uses.Set, func(use deps.Use) bool { return use.Key == deps.Rep }) {
		return nil
	}
	statement = s.Local.Made.Around(statement)
	if conditions, ok := s.Field(species.Conditions); ok {
		statement = recursion.Connect(syntax.Implies, conditions.Statement(), statement)
	}
	uses = deps.Collector{}
	uses.Visitor().Walk(statement)
	var variables []*typing.Local
	for _, use := range uses.Set {
		if use.Entity == nil {
			return nil
		}
		variables = append(variables, use.Entity)
	}
	return recursion.ForAll(variables, statement)
}
