package ground

import (
	"math/big"
	"slices"

	"focc/internal/base/lists"
	"focc/internal/prove/arith"
	"focc/internal/prove/clause"
	"focc/internal/prove/logic"
	"focc/internal/term"
)

// Limits on the reasoning about the products of one model.
const (
	maxProducts = 150
	maxDegree   = 8
)

// A multiplier derives the bounds that linear arithmetic needs to see through products.
type multiplier struct {
	*closure
	equations []*bound
	ideal     *arith.Ideal
	derived   []*bound
}

func products(bounds []*bound) (found []arith.Monomial) {
	for _, b := range bounds {
		for _, monomial := range b.Poly.Monomials() {
			if monomial.Degree() > 1 && monomial.Degree() <= maxDegree && !slices.Contains(found, monomial) {
				found = append(found, monomial)
			}
		}
	}
	return found
}

// productConflict returns a lemma if the model is against linear arithmetic once its equations, or
// else its inequalities too, are multiplied.
func (c *closure) productConflict() *clause.Clause {
	m := &multiplier{closure: c}
	bounds := c.bounds()
	known := products(bounds)
	if len(known) == 0 && !slices.ContainsFunc(c.terms, func(n *node) bool { return n.symbol.Role == logic.Mod }) {
		return nil
	}
	m.equations = slices.DeleteFunc(slices.Clone(bounds), func(b *bound) bool { return !b.Equality })
	// A quotient is the last unknown to solve for, so that a multiple of a divisor is seen to be one.
	m.ideal = arith.NewIdeal(lists.Map(m.equations, func(b *bound) arith.Poly { return b.Poly }), func(id int) int {
		return map[logic.Role]int{logic.Div: -1, logic.Mod: 1}[c.nodes[id].symbol.Role]
	})
	defer func() { c.work += m.ideal.Work }()
	m.remainders()
	for _, product := range known {
		_, because := m.normal(arith.Single(product))
		m.derived = append(m.derived, because...)
	}
	if len(m.derived) > 0 {
		if lemma := c.linearConflict(slices.Concat(bounds, m.derived)); lemma != nil {
			return lemma
		}
	}
	equations := slices.Concat(bounds, m.derived)
	// The products that the model mentions come first, since each further one gives arithmetic more to do.
	for _, allowed := range [][]arith.Monomial{known, withPairs(known)} {
		signs := m.signs(bounds, bounds, allowed)
		if slices.ContainsFunc(allowed, func(product arith.Monomial) bool { return product.Degree() > 2 }) {
			signs = append(signs, m.signs(bounds, signs, allowed)...)
		}
		signs = append(signs, m.squares(allowed)...)
		if len(signs) > 0 {
			if lemma := c.linearConflict(slices.Concat(equations, signs)); lemma != nil {
				return lemma
			}
		}
	}
	return nil
}

// withPairs adds to a few products those of any two of their factors. It returns nil if there are many.
func withPairs(known []arith.Monomial) []arith.Monomial {
	const few = 5
	factors := arith.Monomial("")
	for _, product := range known {
		factors = factors.Times(product)
	}
	ids, wider := slices.Compact(factors.Factors()), slices.Clone(known)
	for i, a := range ids {
		for _, b := range ids[:i] {
			if pair := arith.Unknown(a).Times(arith.Unknown(b)); !slices.Contains(wider, pair) {
				wider = append(wider, pair)
			}
		}
	}
	if len(ids) > few || len(wider) == len(known) {
		return nil
	}
	return wider
}

// normal returns the normal form of p, which differs from p by a sum of the bounds in because.
func (m *multiplier) normal(p arith.Poly) (normal arith.Poly, because []*bound) {
	normal, used := m.ideal.Reduce(p)
	return normal, lists.Map(used.Equations(), func(i int) *bound { return m.multiple(m.equations[i], used[i]) })
}

// multiple returns an equation times a factor, but for a constant.
func (m *multiplier) multiple(equation *bound, factor arith.Poly) *bound {
	if factor.IsConstant() {
		return equation
	}
	l, zero := m.lang, m.lang.Small(0)
	product := arith.Constraint{Poly: equation.Poly.Mul(factor), Equality: true}
	return &bound{product, func(e *explanation) clause.Literal {
		a := m.write(equation.Poly)
		e.infer([]*bound{equation}, l.Eq(a, zero))
		return e.conclude(m.law("intros _fa _fb ->; apply Focc.Z_mul_0_l", func(x ...*term.Term) []clause.Literal {
			return []clause.Literal{given(l.Eq(x[0], zero)), holds(l.Eq(l.Op(logic.Mul, x[0], x[1]), zero))}
		}, a, m.write(factor)))
	}}
}

// conclude adds the instance of a law, and returns its last literal.
func (e *explanation) conclude(law clause.Step) clause.Literal {
	e.steps = append(e.steps, law)
	lits := law.Clause.Instance(law.Subst)
	return lits[len(lits)-1]
}

// remainders equates the remainders of terms that differ by a multiple of the divisor.
func (m *multiplier) remainders() {
	var earlier []*node
	for _, n := range m.terms {
		if n.symbol.Role != logic.Mod {
			continue
		}
		m.firstSameRemainder(n, earlier)
		earlier = append(earlier, n)
	}
}

// firstSameRemainder derives that n, a remainder, is zero, or else that it equals one of the earlier ones.
// One equation is enough, since the earlier ones are already equated among themselves.
func (m *multiplier) firstSameRemainder(n *node, earlier []*node) {
	if m.sameRemainder(n, nil) {
		return
	}
	for _, other := range earlier {
		if other.args[1] == n.args[1] && m.sameRemainder(n, other) {
			return
		}
	}
}

// sameRemainder reports whether it has derived that n, a remainder, equals other, or zero if that is nil.
func (m *multiplier) sameRemainder(n, other *node) bool {
	l, dividend, divisor := m.lang, n.args[0], n.args[1]
	difference, equation := m.polynomial(dividend), m.polynomial(n)
	if other != nil {
		difference, equation = difference.Sub(m.polynomial(other.args[0])), equation.Sub(m.polynomial(other))
	}
	normal, _ := m.normal(difference)
	by, _ := m.normal(m.polynomial(divisor))
	k, exact := normal.Over(by)
	if !exact {
		return false
	}
	rest, because := m.normal(difference.Sub(k.Mul(m.polynomial(divisor))))
	if len(rest) > 0 {
		return false
	}
	same := arith.Constraint{Poly: equation, Equality: true}
	m.derived = append(m.derived, &bound{same, func(e *explanation) clause.Literal {
		var law clause.Step
		if other == nil {
			law = m.law("intros _fa _fk _fn ->; apply Focc.Z_mod_mult", func(x ...*term.Term) []clause.Literal {
				return []clause.Literal{
					given(l.Eq(x[0], l.Op(logic.Mul, x[1], x[2]))),
					holds(l.Eq(l.Op(logic.Mod, x[0], x[2]), l.Small(0))),
				}
			}, dividend.term, m.write(k), divisor.term)
		} else {
			const tactic = "intros _fa _fb _fk _fn ->; apply Focc.Z_mod_plus_full"
			law = m.law(tactic, func(x ...*term.Term) []clause.Literal {
				return []clause.Literal{
					given(l.Eq(x[0], l.Op(logic.Add, x[1], l.Op(logic.Mul, x[2], x[3])))),
					holds(l.Eq(l.Op(logic.Mod, x[0], x[3]), l.Op(logic.Mod, x[1], x[3]))),
				}
			}, dividend.term, other.args[0].term, m.write(k), divisor.term)
		}
		e.infer(because, law.Clause.Instance(law.Subst)[0].Atom)
		return e.conclude(law)
	}})
	return true
}

// write returns a polynomial as a term.
func (s *Search) write(p arith.Poly) *term.Term {
	l := s.lang
	var sum *term.Term
	for _, monomial := range p.Monomials() {
		product := l.Number(p[monomial])
		for i, id := range monomial.Factors() {
			factor := s.nodes[id].term
			if i == 0 && p[monomial].Cmp(big.NewInt(1)) == 0 {
				product = factor
			} else {
				product = l.Op(logic.Mul, product, factor)
			}
		}
		if sum != nil {
			product = l.Op(logic.Add, sum, product)
		}
		sum = product
	}
	if sum == nil {
		return l.Small(0)
	}
	return sum
}
