package ground

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"focc/internal/base/lists"
	"focc/internal/prove/arith"
	"focc/internal/prove/clause"
	"focc/internal/prove/logic"
	"focc/internal/term"
)

// A Ring is a sort that the facts make a commutative ring. Its terms are polynomials, as integers are.
type Ring struct {
	Equal, Add, Mul, Neg, Zero, One *logic.Symbol
	// Lemma names a hypothesis of Coq's. Given a list of values, two expressions over them in the
	// syntax of Coq's Ring_polynom, and eq_refl, it proves that their values are equal.
	Lemma string
}

// role returns what a symbol does in the ring: Add, Mul, Neg or Literal; or else Free.
func (r *Ring) role(s *logic.Symbol) logic.Role {
	switch s {
	case r.Add:
		return logic.Add
	case r.Mul:
		return logic.Mul
	case r.Neg:
		return logic.Neg
	case r.Zero, r.One:
		return logic.Literal
	}
	return logic.Free
}

// Settles reports whether c is an equation between polynomials in its variables: a law of the ring.
func (r *Ring) Settles(l *logic.Language, c *clause.Clause) bool {
	if len(c.Lits) != 1 || !c.Lits[0].Positive || c.Lits[0].Atom.Op != r.Equal.Op {
		return false
	}
	pure := true
	var poly func(t *term.Term) arith.Poly
	poly = func(t *term.Term) arith.Poly {
		if t.IsVar() {
			return arith.Single(arith.Unknown(t.Number()))
		}
		p := combine(r.role(l.Head(t)), r.value(l.Head(t)), lists.Map(t.Args, poly))
		pure = pure && p != nil
		return p
	}
	sides := lists.Map(c.Lits[0].Atom.Args, poly)
	return pure && len(sides[0].Sub(sides[1])) == 0
}

func (r *Ring) value(s *logic.Symbol) *big.Int {
	if s == r.One {
		return big.NewInt(1)
	}
	return new(big.Int)
}

// write returns a polynomial as a term.
func (r *Ring) write(s *Search, p arith.Poly) *term.Term {
	apply := s.lang.Apply
	var times func(n *big.Int, t *term.Term) *term.Term
	times = func(n *big.Int, t *term.Term) *term.Term {
		switch {
		case n.Sign() < 0:
			return apply(r.Neg, times(new(big.Int).Neg(n), t))
		case n.BitLen() == 1:
			return t
		case n.Bit(0) == 1:
			return apply(r.Add, t, times(new(big.Int).SetBit(n, 0, 0), t))
		}
		return apply(r.Mul, apply(r.Add, apply(r.One), apply(r.One)), times(new(big.Int).Rsh(n, 1), t))
	}
	terms := lists.Map(p.Monomials(), func(m arith.Monomial) *term.Term {
		factors := lists.Map(m.Factors(), func(id int) *term.Term { return s.nodes[id].term })
		return times(p[m], fold(s.lang, r.Mul, r.One, factors))
	})
	return fold(s.lang, r.Add, r.Zero, terms)
}

// fold joins terms by an operation, in a balanced tree.
func fold(l *logic.Language, op, neutral *logic.Symbol, terms []*term.Term) *term.Term {
	switch len(terms) {
	case 0:
		return l.Apply(neutral)
	case 1:
		return terms[0]
	}
	return l.Apply(op, fold(l, op, neutral, terms[:len(terms)/2]), fold(l, op, neutral, terms[len(terms)/2:]))
}

// An abstraction puts variables for the parts of terms that are not operations of a ring.
type abstraction struct {
	*Ring
	lang         *logic.Language
	vars, values []*term.Term
}

func (z *abstraction) of(t *term.Term) *term.Term {
	if z.role(z.lang.Head(t)) != logic.Free {
		return term.New(t.Op, lists.Map(t.Args, z.of)...)
	}
	i := logic.Index(z.values, t)
	if i < 0 {
		i, z.vars, z.values = len(z.vars), append(z.vars, z.lang.Variable(z.Zero.Result)), append(z.values, t)
	}
	return z.vars[i]
}

// identity returns the step which says that two abstracted terms, which are one polynomial, are equal.
func (z *abstraction) identity(a, b *term.Term) clause.Step {
	vars := term.Vars(a, b)
	var reify func(t *term.Term) string
	reify = func(t *term.Term) string {
		if t.IsVar() {
			return fmt.Sprintf("(@Focc.PEX Focc.Z %d%%positive)", logic.Index(vars, t)+1)
		}
		name := map[*logic.Symbol]string{
			z.Add: "PEadd", z.Mul: "PEmul", z.Neg: "PEopp", z.Zero: "PEO", z.One: "PEI",
		}[z.lang.Head(t)]
		return "(" + logic.Prefix("@Focc."+name+" Focc.Z")(lists.Map(t.Args, reify)) + ")"
	}
	names, list := lists.Map(vars, logic.VariableName), "Focc.nil"
	for _, name := range slices.Backward(names) {
		list = "(Focc.cons " + name + " " + list + ")"
	}
	tactic := fmt.Sprintf("intros %s; exact (%s %s %s %s Focc.eq_refl)",
		strings.Join(names, " "), z.Lemma, list, reify(a), reify(b))
	equation := holds(term.New(z.Equal.Op, a, b))
	return clause.Lemma(z.lang, vars, []clause.Literal{equation}, tactic, z.Lemma).Using(vars, vars)
}

// A quotient is a ring under the equations of a model.
type quotient struct {
	*Ring
	*arith.Ideal
	equations []edge
}

func (c *closure) quotient(r *Ring) quotient {
	q := quotient{Ring: r}
	var polys []arith.Poly
	for _, e := range c.of(r.Equal).edges {
		if e.a.symbol.Result != r.Zero.Result {
			continue
		}
		if p := c.polynomial(e.a).Sub(c.polynomial(e.b)); len(p) > 0 {
			q.equations, polys = append(q.equations, e), append(polys, p)
		}
	}
	q.Ideal = arith.NewIdeal(polys, func(int) int { return 0 })
	return q
}

// mergeInRing merges the terms that the equations make equal, among those that anything else is
// applied to.
func (c *closure) mergeInRing(r *Ring) {
	q, first := c.quotient(r), map[string]*node{}
	seen := map[*node]bool{}
	c.quotients[r.Zero.Result] = q
	atoms := lists.Map(c.lits, func(l literal) *node { return c.nodes[l.atom()] })
	for _, parent := range slices.Concat(c.terms, atoms) {
		for _, n := range parent.args {
			if n.symbol.Result != r.Zero.Result || r.role(parent.symbol) != logic.Free || seen[n] {
				continue
			}
			seen[n] = true
			normal, _ := q.Reduce(c.polynomial(n))
			if other := first[normal.Key()]; other == nil {
				first[normal.Key()] = n
			} else {
				c.merge(other, n, r.Equal, func(e *explanation) { e.inRing(q, other, n) })
			}
		}
	}
	c.work += q.Work
}

// inRing explains why a equals b: as polynomials, a is b plus multiples of the two sides' difference
// in some equations, and each such multiple cancels.
func (e *explanation) inRing(q quotient, a, b *node) {
	l := e.lang
	_, used := q.Reduce(e.polynomial(a))
	_, other := q.Reduce(e.polynomial(b))
	for i, p := range other {
		used[i] = used[i].Sub(p)
		if len(used[i]) == 0 {
			delete(used, i)
		}
	}
	z := &abstraction{Ring: q.Ring, lang: l}
	left, sum := z.of(a.term), z.of(b.term)
	lits := []clause.Literal{holds(term.New(q.Equal.Op, left, sum))}
	var steps []clause.Step
	for _, i := range used.Equations() {
		q.equations[i].explain(e)
		from, to, factor := z.of(q.equations[i].a.term), z.of(q.equations[i].b.term), z.of(q.write(e.Search, used[i]))
		cancel := e.cancellation(z)
		lits = append(lits, given(term.New(q.Equal.Op, from, to)))
		steps = append(steps, cancel.clause.Using(cancel.vars, []*term.Term{left, sum, factor, from, to}))
		sum = z.plusMultiple(sum, factor, from, to)
	}
	e.steps = append(e.steps, clause.Derive(lits, append(steps, z.identity(left, sum))).Using(z.vars, z.values))
}

// plusMultiple returns b + c * (from - to).
func (z *abstraction) plusMultiple(b, c, from, to *term.Term) *term.Term {
	l := z.lang
	return l.Apply(z.Add, b, l.Apply(z.Mul, c, l.Apply(z.Add, from, l.Apply(z.Neg, to))))
}

// cancellation returns the law that from = to and a = b + c * (from - to) give a = b.
func (s *Search) cancellation(z *abstraction) law {
	if s.laws[z.Lemma].clause == nil {
		vars := s.lang.Variables(slices.Repeat([]*logic.Sort{z.Zero.Result}, 5))
		a, b, c, from, to := vars[0], vars[1], vars[2], vars[3], vars[4]
		equal := func(a, b *term.Term) *term.Term { return term.New(z.Equal.Op, a, b) }
		before, after := equal(a, z.plusMultiple(b, c, from, to)), z.plusMultiple(b, c, to, to)
		lits := []clause.Literal{given(equal(from, to)), given(before), holds(equal(a, b))}
		s.laws[z.Lemma] = law{clause.Derive(lits, []clause.Step{
			{Literal: holds(before), Moves: []clause.Move{{At: term.Position{1, 1, 1, 0}, To: to, Relation: z.Equal}}},
			z.identity(after, b), s.theory.Transitive(z.Equal, a, after, b),
		}), vars}
	}
	return s.laws[z.Lemma]
}
