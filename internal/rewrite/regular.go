package rewrite

import (
	"slices"
	"strconv"
)

// An Irregularity is a term with no lowest sort: Op applied to arguments of the sorts Args fits
// the ranks One and Other, whose results are not comparable, and no rank with a result below both.
type Irregularity struct {
	Op         *Operator
	Args       []Sort
	One, Other Rank
	// Mend is the declaration of Op that gives the term a lowest sort. Its Result is NoSort where
	// the two results have no common subsort yet, so that one must be declared.
	Mend Rank
}

// Witness returns the term, with the variables X1, X2, … for its arguments.
func (ir *Irregularity) Witness() *Term {
	witness := App(ir.Op)
	for i, s := range ir.Args {
		witness.Args = append(witness.Args, Var("X"+strconv.Itoa(i+1), s))
	}
	return witness
}

// CheckRegular returns a term headed by op that has no lowest sort, or nil if there is none.
func (g *Signature) CheckRegular(op *Operator) *Irregularity {
	for i, one := range op.Ranks {
		for _, other := range op.Ranks[:i] {
			if g.Leq(one.Result, other.Result) || g.Leq(other.Result, one.Result) {
				continue
			}
			if args := g.unresolved(op, one, other, nil); args != nil {
				mend := Rank{Args: args}
				if meets := g.meets(one.Result, other.Result); len(meets) > 0 {
					mend.Result = meets[0]
				}
				return &Irregularity{Op: op, Args: args, One: other, Other: one, Mend: mend}
			}
		}
	}
	return nil
}

// unresolved extends args to sorts that fit both ranks and no rank with a result below both.
// Maximal sorts are enough: a rank that fits them fits all below them.
func (g *Signature) unresolved(op *Operator, one, other Rank, args []Sort) []Sort {
	if i := len(args); i < len(one.Args) {
		for _, s := range g.meets(one.Args[i], other.Args[i]) {
			if found := g.unresolved(op, one, other, append(args, s)); found != nil {
				return found
			}
		}
		return nil
	}
	for _, rank := range op.Ranks {
		if g.Fits(args, rank) && g.Leq(rank.Result, one.Result) && g.Leq(rank.Result, other.Result) {
			return nil
		}
	}
	return append([]Sort{}, args...)
}

// meets lists the maximal sorts below both a and b.
func (g *Signature) meets(a, b Sort) []Sort {
	var meets []Sort
	for s := Sort(1); int(s) < len(g.names); s++ {
		if !g.Leq(s, a) || !g.Leq(s, b) || slices.ContainsFunc(meets, func(m Sort) bool { return g.Leq(s, m) }) {
			continue
		}
		meets = append(slices.DeleteFunc(meets, func(m Sort) bool { return g.Leq(m, s) }), s)
	}
	return meets
}
