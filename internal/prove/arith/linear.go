package arith

import (
	"math/big"
	"slices"
)

// A Constraint says that Poly is at least zero, or that it is zero.
type Constraint struct {
	Poly     Poly
	Equality bool
}

type row struct {
	Constraint
	origins   *big.Int // a bit for each given constraint that it comes from
	direction string   // once it has been tightened
}

// maxRows is where elimination gives up; it can square the number of rows at each step.
const maxRows = 400

// An Outcome is what Solve has found.
type Outcome struct {
	Conflict []int // the indices of constraints that no integers satisfy together; nil if it found none
	Work     int

	trail []removal
}

// A removal is how an unknown left the rows: equations gave it a value, or inequalities bounded it.
type removal struct {
	unknown Monomial
	shift   Poly // if set, the unknown is what it later stands for, less this
	bounds  []Poly
}

// Solve solves the equalities as Pugh's Omega test does, and then eliminates unknowns by Fourier
// and Motzkin's method, rounding each bound.
func Solve(constraints []Constraint) *Outcome {
	o := new(Outcome)
	rows := make([]row, len(constraints))
	for i, c := range constraints {
		rows[i] = row{Constraint: c, origins: new(big.Int).SetBit(new(big.Int), i, 1)}
	}
	for len(rows) > 0 && len(rows) <= max(maxRows, len(constraints)) {
		o.Work += len(rows)
		var origins *big.Int
		rows, origins = tighten(rows)
		if origins != nil {
			for i := range constraints {
				if origins.Bit(i) == 1 {
					o.Conflict = append(o.Conflict, i)
				}
			}
			break
		}
		if i := slices.IndexFunc(rows, func(r row) bool { return r.Equality }); i >= 0 {
			rows = o.substitute(rows, rows[i])
		} else if len(rows) > 0 {
			rows = o.eliminate(rows)
		}
	}
	return o
}

// tighten divides each row by the common factor of its unknowns, and keeps the strongest of rows that
// differ only in their constants. If a row is false, it returns that row's origins.
func tighten(rows []row) (kept []row, conflict *big.Int) {
	strongest := map[string]int{}
	for _, r := range rows {
		if r.Poly.IsConstant() {
			if sign := r.Poly.Constant().Sign(); sign < 0 || r.Equality && sign > 0 {
				return nil, r.origins
			}
			continue
		}
		if r.direction == "" {
			if divisor := r.Poly.content(); divisor.Cmp(one) != 0 {
				if r.Equality && new(big.Int).Mod(r.Poly.Constant(), divisor).Sign() != 0 {
					return nil, r.origins
				}
				r.Poly = r.Poly.floor(divisor)
			}
			r.direction = r.Poly.direction()
		}
		if !r.Equality {
			if i, seen := strongest[r.direction]; seen {
				if r.Poly.Constant().Cmp(kept[i].Poly.Constant()) < 0 {
					kept[i] = r
				}
				continue
			}
			strongest[r.direction] = len(kept)
		}
		kept = append(kept, r)
	}
	return kept, nil
}

// content returns the greatest common divisor of the coefficients of the unknowns.
func (p Poly) content() *big.Int {
	divisor := new(big.Int)
	for m, c := range p {
		if m != "" && c.CmpAbs(one) == 0 {
			return one
		}
		if m != "" {
			divisor.GCD(nil, nil, divisor, c)
		}
	}
	return divisor
}

// floor divides each coefficient by a positive number, rounding down.
func (p Poly) floor(divisor *big.Int) Poly {
	quotient := Poly{}
	for m, c := range p {
		c = new(big.Int).Div(c, divisor)
		if c.Sign() != 0 {
			quotient[m] = c
		}
	}
	return quotient
}

// direction spells p without its constant.
func (p Poly) direction() string {
	var text []byte
	for _, m := range p.Monomials() {
		if m != "" {
			text = append(p[m].Append(text, 10), m...)
		}
	}
	return string(text)
}

// Key is the same for equal polynomials.
func (p Poly) Key() string { return p.direction() + p.Constant().String() }

// substitute removes an unknown by the equality. If none has the coefficient 1 or -1, it changes an
// unknown so that the coefficients shrink, as in Euclid's algorithm.
func (o *Outcome) substitute(rows []row, equality row) []row {
	var pivot Monomial
	p := equality.Poly
	for _, m := range p.Monomials() {
		if m != "" && (pivot == "" || p[m].CmpAbs(p[pivot]) <= 0) {
			pivot = m
		}
	}
	if p[pivot].Sign() < 0 {
		p = Poly{}.Sub(p)
	}
	solved := p[pivot].Cmp(one) == 0
	if !solved {
		p = p.floor(p[pivot]).Sub(Single(pivot))
	}
	o.trail = append(o.trail, removal{unknown: pivot, shift: p})
	for i, r := range rows {
		if c := r.Poly[pivot]; c != nil {
			rows[i].Poly, rows[i].direction = r.Poly.AddScaled(new(big.Int).Neg(c), "", p), ""
			if solved {
				rows[i].origins = new(big.Int).Or(r.origins, equality.origins)
			}
		}
	}
	return rows
}

// eliminate removes an unknown from inequalities: one that loses no precision if it can, and among
// those the one that adds the fewest rows.
func (o *Outcome) eliminate(rows []row) []row {
	type bounds struct {
		count [2]int // from above, from below
		wide  [2]bool
	}
	unknowns := map[Monomial]bounds{}
	for _, r := range rows {
		for m, c := range r.Poly {
			b, side := unknowns[m], (c.Sign()+1)/2
			b.count[side]++
			b.wide[side] = b.wide[side] || c.CmpAbs(one) != 0
			unknowns[m] = b
		}
	}
	var pivot Monomial
	var least int
	for m, b := range unknowns {
		cost := b.count[0]*b.count[1] - b.count[0] - b.count[1]
		if b.wide[0] && b.wide[1] {
			cost += maxRows
		}
		if m != "" && (pivot == "" || cost < least || cost == least && m > pivot) {
			pivot, least = m, cost
		}
	}
	var next []row
	removed := removal{unknown: pivot}
	for _, lower := range rows {
		a := lower.Poly[pivot]
		if a == nil {
			next = append(next, lower)
			continue
		}
		removed.bounds = append(removed.bounds, lower.Poly)
		for _, upper := range rows {
			if b := upper.Poly[pivot]; a.Sign() > 0 && b != nil && b.Sign() < 0 && len(next) <= 2*maxRows {
				sum := Poly{}.AddScaled(new(big.Int).Neg(b), "", lower.Poly).AddScaled(a, "", upper.Poly)
				origins := new(big.Int).Or(lower.origins, upper.origins)
				next = append(next, row{Constraint: Constraint{Poly: sum}, origins: origins})
			}
		}
	}
	o.trail = append(o.trail, removed)
	return next
}
