package ground

import (
	"math/big"

	"focc/internal/prove/arith"
	"focc/internal/prove/logic"
	"focc/internal/term"
)

// withHole returns a term of the schema as a polynomial in which the unknown stands for a variable.
// That is nil unless its other variables have values.
func (m *matcher) withHole(t *term.Term, variable int) (p arith.Poly, unknown arith.Monomial) {
	l, sort := m.lang, m.lang.SortOf(t)
	type holeKey struct{ *logic.Sort }
	hole := l.Apply(l.Intern(holeKey{sort}, func() *logic.Symbol { return &logic.Symbol{Result: sort} }))
	subst := make(term.Subst, len(m.values))
	for i, n := range m.values {
		if n != nil {
			subst[i] = n.term
		}
	}
	subst[variable] = hole
	t = subst.Apply(t)
	if t.VarLimit() == 0 {
		p = m.polynomial(m.intern(t, m.rounds))
	}
	return p, arith.Unknown(m.intern(hole, 0).id)
}

// root returns the value of a variable of the schema at which an integer term is zero, rounded down,
// and whether there was no need to round. It returns nil unless the term is linear in that variable.
func (m *matcher) root(t *term.Term, variable int) (value *term.Term, whole bool) {
	l := m.lang
	p, unknown := m.withHole(t, variable)
	factor := p[unknown]
	if factor == nil {
		return nil, false
	}
	value = m.write(p.Sub(arith.Term(factor, unknown)).Mul(arith.Term(big.NewInt(int64(-factor.Sign())), "")))
	size := new(big.Int).Abs(factor)
	switch {
	case logic.Occurs(m.nodes[unknown.Factors()[0]].term, value):
		return nil, false
	case size.Cmp(big.NewInt(1)) > 0:
		return l.Op(logic.Div, value, l.Number(size)), false
	}
	return value, true
}

// matchEquation matches a pattern such as x + 1 against any integer, by solving for x. It reports
// whether the pattern is of that kind.
func (m *matcher) matchEquation(pattern *term.Term, n *node, then func()) bool {
	for _, v := range term.Vars(pattern) {
		if m.values[v.Number()] != nil {
			continue
		}
		value, whole := m.root(m.lang.Op(logic.Sub, pattern, n.term), v.Number())
		if whole {
			m.values[v.Number()] = m.intern(value, n.generation+1)
			then()
			m.values[v.Number()] = nil
		}
		return whole
	}
	return false
}

// boundaries returns the values of an integer variable at which a comparison in the schema turns.
func (m *matcher) boundaries(variable int) (values []*node) {
	l := m.lang
	for _, lit := range m.schema.Lits {
		if s := l.Head(lit.Atom); s.Role < logic.Equal || s.Args[0] != l.Int {
			continue
		}
		value, _ := m.root(l.Op(logic.Sub, lit.Atom.Args...), variable)
		if value == nil {
			continue
		}
		values = append(values, m.intern(value, m.rounds))
		if !l.Is(lit.Atom, logic.Equal) {
			above := m.intern(l.Op(logic.Add, value, l.Small(1)), m.rounds)
			below := m.intern(l.Op(logic.Sub, value, l.Small(1)), m.rounds)
			values = append(values, above, below)
		}
	}
	return values
}

// solutions returns the values of a variable in a ring that make an equation of the schema true: the
// equation is linear in the variable, and one term divides what the model makes of the rest.
func (m *matcher) solutions(variable int, q quotient) (values []*node) {
	l := m.lang
	for _, lit := range m.schema.Lits {
		if lit.Atom.Op != q.Equal.Op || lit.Positive {
			continue
		}
		p, unknown := m.withHole(l.Apply(q.Add, lit.Atom.Args[0], l.Apply(q.Neg, lit.Atom.Args[1])), variable)
		factor, rest := arith.Poly{}, arith.Poly{}
		for monomial, c := range p {
			if others, divides := monomial.Over(unknown); divides {
				factor[others] = c
			} else {
				rest[monomial] = new(big.Int).Neg(c)
			}
		}
		factor, _ = q.Reduce(factor)
		rest, _ = q.Reduce(rest)
		if value, exact := rest.Over(factor); exact && len(factor) > 0 {
			if t := q.write(m.Search, value); !logic.Occurs(m.nodes[unknown.Factors()[0]].term, t) {
				values = append(values, m.intern(t, m.rounds))
			}
		}
	}
	return values
}
