package ground

import (
	"math/big"
	"slices"

	"focc/internal/prove/arith"
	"focc/internal/prove/clause"
	"focc/internal/prove/logic"
	"focc/internal/term"
)

// signs returns the products of an inequality from each list that have only the given monomials.
func (m *multiplier) signs(lefts, rights []*bound, known []arith.Monomial) (derived []*bound) {
	l := m.lang
	natural := func(t *term.Term) *term.Term { return l.Op(logic.LessEq, l.Small(0), t) }
	for i, a := range lefts {
		for j, b := range rights {
			isRepeated := j > i && j < len(lefts) && b == lefts[j]
			if a.Equality || b.Equality || a.Poly.IsConstant() || b.Poly.IsConstant() || isRepeated || known == nil {
				continue
			}
			m.work += len(a.Poly) * len(b.Poly)
			product := a.Poly.Mul(b.Poly)
			isNew := func(x arith.Monomial) bool { return x.Degree() > 1 && !slices.Contains(known, x) }
			if len(derived) == maxProducts || slices.ContainsFunc(product.Monomials(), isNew) {
				continue
			}
			derived = append(derived, &bound{arith.Constraint{Poly: product}, func(e *explanation) clause.Literal {
				left, right := m.write(a.Poly), m.write(b.Poly)
				e.infer([]*bound{a}, natural(left))
				e.infer([]*bound{b}, natural(right))
				return e.conclude(m.law("exact Focc.Z_mul_nonneg_nonneg", func(x ...*term.Term) []clause.Literal {
					return []clause.Literal{
						given(natural(x[0])), given(natural(x[1])), holds(natural(l.Op(logic.Mul, x[0], x[1]))),
					}
				}, left, right))
			}})
		}
	}
	return derived
}

// squares returns that the square of x + y, and that of x - y, is not negative, where the given
// monomials include all those of the square.
func (m *multiplier) squares(known []arith.Monomial) (derived []*bound) {
	l := m.lang
	for _, product := range known {
		ids := product.Factors()
		x, y := arith.Unknown(ids[0]), arith.Unknown(ids[1])
		if len(ids) > 2 || !slices.Contains(known, x.Times(x)) || !slices.Contains(known, y.Times(y)) {
			continue
		}
		for _, base := range []arith.Poly{arith.Single(x).Add(arith.Single(y)), arith.Single(x).Sub(arith.Single(y))} {
			square := arith.Constraint{Poly: base.Mul(base)}
			derived = append(derived, &bound{square, func(e *explanation) clause.Literal {
				return e.conclude(m.law("exact Focc.Z_square_nonneg", func(x ...*term.Term) []clause.Literal {
					return []clause.Literal{holds(l.Op(logic.LessEq, l.Small(0), l.Op(logic.Mul, x[0], x[0])))}
				}, m.write(base)))
			}})
		}
	}
	return derived
}

// splitResidues makes the solver give a residue to each factor of a product that is divided by a
// small number. It reports whether it has added a clause.
func (c *closure) splitResidues() (added bool) {
	const small = 8
	l := c.lang
	for _, n := range c.terms {
		if n.symbol.Role != logic.Mod || n.generation > 1 ||
			n.args[1].symbol.Value == nil || n.args[1].symbol.Value.Cmp(big.NewInt(small)) > 0 {
			continue
		}
		for _, product := range products([]*bound{{Constraint: arith.Constraint{Poly: c.polynomial(n.args[0])}}}) {
			for _, id := range product.Factors() {
				for residue := range max(0, n.args[1].symbol.Value.Int64()) {
					added = c.compare(l.Op(logic.Mod, c.nodes[id].term, n.args[1].term), l.Small(residue)) || added
				}
			}
		}
	}
	return added
}

// splitSigns makes the solver give a sign to each factor of a product, which yields inequalities to
// multiply. It reports whether it has added a clause.
func (c *closure) splitSigns() (added bool) {
	for _, product := range products(c.bounds()) {
		for _, id := range product.Factors() {
			added = c.compare(c.nodes[id].term, c.lang.Small(0)) || added
		}
	}
	return added
}
