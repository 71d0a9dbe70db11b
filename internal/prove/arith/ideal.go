package arith

import (
	"cmp"
	"maps"
	"math/big"
	"slices"
)

// Limits on an Ideal, within which it is incomplete.
const (
	maxReductions = 400 // of one polynomial
	maxLength     = 600 // of a polynomial on its way to normal form
	maxOverlaps   = 24
)

// A Combination is a sum of equations, each times a polynomial. It is keyed by the equation's index.
type Combination map[int]Poly

func (c Combination) add(scale *big.Int, factor Monomial, other Combination) {
	for i, p := range other {
		c[i] = c[i].AddScaled(scale, factor, p)
		if len(c[i]) == 0 {
			delete(c, i)
		}
	}
}

// Equations returns the indices in c, in order.
func (c Combination) Equations() []int { return slices.Sorted(maps.Keys(c)) }

// A reducer is a combination of the equations, in which lead has the coefficient 1 or -1.
type reducer struct {
	poly Poly
	lead Monomial
	from Combination
}

// An Ideal rewrites polynomials by equations that say some are zero, in any commutative ring.
type Ideal struct {
	Work     int
	reducers []reducer
}

// NewIdeal first solves the equations for those unknowns that stand alone in them, by preference for
// one of high rank. It completes the rest a little, as Buchberger's algorithm would in full.
func NewIdeal(equations []Poly, rank func(unknown int) int) *Ideal {
	ideal := new(Ideal)
	var waiting []reducer
	for i, p := range equations {
		waiting = append(waiting, reducer{poly: p, from: Combination{i: Single("")}})
	}
	for solved := true; solved; {
		solved = false
		var rest []reducer
		for _, r := range waiting {
			r = ideal.simplify(r)
			if r.solve(rank) {
				ideal.reducers, solved = append(ideal.reducers, r), true
			} else if len(r.poly) > 0 {
				rest = append(rest, r)
			}
		}
		waiting = rest
	}
	first, limit := len(ideal.reducers), len(waiting)+maxOverlaps
	for i := 0; i < min(len(waiting), limit); i++ {
		r := ideal.simplify(waiting[i])
		if len(r.poly) == 0 {
			continue
		}
		r.lead = slices.MaxFunc(r.poly.Monomials(), func(a, b Monomial) int {
			return cmp.Or(a.Degree()-b.Degree(), compareLast(a, b))
		})
		if r.poly[r.lead].CmpAbs(one) != 0 {
			continue
		}
		for _, other := range ideal.reducers[first:] {
			if overlap, found := r.overlap(other); found {
				waiting = append(waiting, overlap)
			}
		}
		ideal.reducers = append(ideal.reducers, r)
	}
	return ideal
}

// compareLast orders monomials of one degree by their greatest factors, which a product respects.
func compareLast(a, b Monomial) int {
	x, y := a.Factors(), b.Factors()
	slices.Reverse(x)
	slices.Reverse(y)
	return slices.Compare(x, y)
}

func (ideal *Ideal) simplify(r reducer) reducer {
	normal, used := ideal.Reduce(r.poly)
	from := maps.Clone(r.from)
	from.add(minusOne, "", used)
	return reducer{poly: normal, from: from}
}

// solve leads with an unknown that stands once in the polynomial, alone, and reports whether there is one.
func (r *reducer) solve(rank func(unknown int) int) bool {
	monomials := r.poly.Monomials()
	for _, m := range monomials {
		if m.Degree() != 1 || r.poly[m].CmpAbs(one) != 0 ||
			r.lead != "" && rank(m.Factors()[0]) < rank(r.lead.Factors()[0]) {
			continue
		}
		isMultiple := func(other Monomial) bool {
			_, divides := other.Over(m)
			return divides && other != m
		}
		if !slices.ContainsFunc(monomials, isMultiple) {
			r.lead = m
		}
	}
	return r.lead != ""
}

// overlap returns the combination of two reducers in which their leads cancel, if those share a factor.
func (r reducer) overlap(other reducer) (_ reducer, found bool) {
	mine, theirs := r.lead, other.lead
	for _, factor := range r.lead.Factors() {
		if rest, shared := theirs.Over(Unknown(factor)); shared {
			mine, _ = mine.Over(Unknown(factor))
			theirs, found = rest, true
		}
	}
	a, b := r.poly[r.lead], new(big.Int).Neg(other.poly[other.lead])
	from := Combination{}
	from.add(a, theirs, r.from)
	from.add(b, mine, other.from)
	return reducer{poly: Poly{}.AddScaled(a, theirs, r.poly).AddScaled(b, mine, other.poly), from: from}, found
}

// Reduce returns a normal form of p, and the combination of the equations by which p exceeds that.
func (ideal *Ideal) Reduce(p Poly) (normal Poly, used Combination) {
	used, normal = Combination{}, maps.Clone(p)
	for steps, again := 0, true; again; {
		again = false
		for _, r := range ideal.reducers {
			ideal.Work += 1 + len(normal)/4
			for _, m := range normal.Monomials() {
				factor, divides := m.Over(r.lead)
				if !divides || normal[m] == nil {
					continue
				}
				steps++
				if steps > maxReductions || len(normal) > maxLength {
					return normal, used
				}
				scale := new(big.Int).Mul(normal[m], r.poly[r.lead])
				used.add(scale, factor, r.from)
				normal.accumulate(new(big.Int).Neg(scale), factor, r.poly)
				ideal.Work, again = ideal.Work+len(r.poly)+len(r.from), true
			}
		}
	}
	return normal, used
}
