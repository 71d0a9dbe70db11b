package superpose

import (
	"slices"

	"focc/internal/base/lists"
	"focc/internal/prove/clause"
	"focc/internal/term"
	"focc/internal/term/order"
)

// maxLemma is the size of the largest lemma that an Oracle passes on from its laws.
const maxLemma = 15

// An Oracle refutes one set of units after another, under the same laws. What follows from the laws
// alone is derived only once.
type Oracle struct {
	theory *clause.Theory
	laws   []*clause.Clause
	base   *Search
}

// NewOracle returns an Oracle for the laws.
func NewOracle(theory *clause.Theory, laws []*clause.Clause) *Oracle {
	general := slices.DeleteFunc(slices.Clone(laws), func(c *clause.Clause) bool {
		return c.Goal || c.Trigger != nil || len(c.Lits) > 1
	})
	return &Oracle{theory, laws, New(theory, general, Strategy{Order: order.LPO})}
}

// Refute returns the empty clause if about the given amount of work finds it, and the work done.
func (o *Oracle) Refute(units []*clause.Clause, work int) (empty *clause.Clause, done int) {
	start := o.base.work
	empty, _ = o.base.Run(2*work - start)
	if empty != nil {
		return empty, o.base.work - start
	}
	var lemmas []*clause.Clause
	for _, e := range o.base.active {
		if e.Lits[0].Atom.Size() <= maxLemma {
			lemmas = append(lemmas, e.Clause)
		}
	}
	s := New(o.theory, slices.Concat(lemmas, o.laws, units), Strategy{Order: order.LPO, settled: true})
	empty, _ = s.Run(work + s.work)
	return empty, s.work + o.base.work - start
}

// Permutes reports whether c is an equation that only rearranges variables under one operation, such
// as associativity or commutativity.
func Permutes(theory *clause.Theory, c *clause.Clause) bool {
	if len(c.Lits) != 1 || !c.Lits[0].Positive || c.Vars < 2 || theory.Relation(c.Lits[0].Atom) == nil {
		return false
	}
	sides := c.Lits[0].Atom.Args
	return len(term.Symbols(sides...)) == 1 && !slices.Contains(lists.Map(sides, (*term.Term).Size), 1) &&
		sides[0].Size() == sides[1].Size()
}
