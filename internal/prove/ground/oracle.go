package ground

import (
	"slices"

	"focc/internal/prove/clause"
	"focc/internal/prove/logic"
)

// An Oracle tries to refute unit clauses, which are assumed, with about the given amount of work. It
// returns the empty clause or nil, and the work that it did.
//
// It is for laws such as associativity, whose instances are too many to list.
type Oracle func(units []*clause.Clause, work int) (empty *clause.Clause, done int)

// oracleWork is what the oracle may do in the first round.
const oracleWork = 4000

// consult returns a lemma if the oracle refutes the model, or what of that is not arithmetic.
func (c *closure) consult() *clause.Clause {
	var units []*clause.Clause
	var reasons []func(*explanation)
	assume := func(lit clause.Literal, reason func(*explanation)) {
		units, reasons = append(units, clause.Assume(lit)), append(reasons, reason)
	}
	for _, l := range c.lits {
		if s := c.nodes[l.atom()].symbol; s.Role < logic.Equal || s.Role == logic.Equal && s.Args[0] != c.lang.Int {
			assume(c.toClause(l), func(e *explanation) { e.use(l) })
		}
	}
	for _, edge := range c.partitions[exact].edges {
		if edge.a.symbol.Result == c.lang.Int {
			assume(holds(c.lang.Eq(edge.a.term, edge.b.term)), edge.explain)
		}
	}
	empty, work := c.Oracle(units, oracleWork*(1+c.rounds))
	c.work += work
	if empty == nil {
		return nil
	}
	e, refutation := c.newExplanation(), clause.Discharge(empty)
	e.steps = append(e.steps, clause.Step{Clause: refutation})
	for _, lit := range refutation.Lits {
		lit.Positive = !lit.Positive
		reasons[slices.IndexFunc(units, func(unit *clause.Clause) bool { return unit.Lits[0].Equal(lit) })](e)
	}
	return e.lemma()
}
