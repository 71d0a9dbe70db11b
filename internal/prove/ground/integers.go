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

// maxTerms is the size of the largest product that is multiplied out.
const maxTerms = 2000

func isArithmetic(s *logic.Symbol) bool {
	return s.Role >= logic.Add && s.Role <= logic.Neg || s.Value != nil
}

// polynomial returns an integer, or a term of a ring, as a polynomial in its other parts.
func (s *Search) polynomial(n *node) arith.Poly {
	if n.poly != nil {
		return n.poly
	}
	role, value := n.symbol.Role, n.symbol.Value
	if r := s.rings[n.symbol.Result]; r != nil {
		role, value = r.role(n.symbol), r.value(n.symbol)
	}
	if role == logic.Literal || role >= logic.Add && role <= logic.Neg {
		n.poly = combine(role, value, lists.Map(n.args, s.polynomial))
	}
	if n.poly == nil {
		n.poly = arith.Single(arith.Unknown(n.id))
	}
	return n.poly
}

// combine applies an operation to polynomials. It returns nil for any other role, or if the result
// would be too large.
func combine(role logic.Role, value *big.Int, args []arith.Poly) arith.Poly {
	switch {
	case role == logic.Literal:
		return arith.Term(value, "")
	case role == logic.Add:
		return args[0].Add(args[1])
	case role == logic.Sub:
		return args[0].Sub(args[1])
	case role == logic.Neg:
		return arith.Poly{}.Sub(args[0])
	case role == logic.Mul && len(args[0])*len(args[1]) <= maxTerms:
		return args[0].Mul(args[1])
	}
	return nil
}

// A bound is a constraint that holds in the model.
type bound struct {
	arith.Constraint
	// explain adds the steps that show it, and returns the literal that states it.
	explain func(*explanation) clause.Literal
}

func (c *closure) bounds() (bounds []*bound) {
	for _, l := range c.lits {
		atom := c.nodes[l.atom()]
		if role := atom.symbol.Role; role == logic.Less || role == logic.LessEq {
			p := c.polynomial(atom.args[1]).Sub(c.polynomial(atom.args[0]))
			if !l.positive() {
				p = arith.Poly{}.Sub(p)
			}
			if l.positive() == (role == logic.Less) {
				p = p.Sub(arith.Single(""))
			}
			bounds = append(bounds, &bound{arith.Constraint{Poly: p}, func(e *explanation) clause.Literal {
				e.use(l)
				return c.toClause(l)
			}})
		}
	}
	for _, edge := range c.partitions[exact].edges {
		if edge.a.symbol.Result == c.lang.Int {
			p := c.polynomial(edge.a).Sub(c.polynomial(edge.b))
			equation := arith.Constraint{Poly: p, Equality: true}
			bounds = append(bounds, &bound{equation, func(e *explanation) clause.Literal {
				edge.explain(e)
				return holds(c.lang.Eq(edge.a.term, edge.b.term))
			}})
		}
	}
	return bounds
}

// linearConflict returns a lemma if the bounds are against linear arithmetic.
func (c *closure) linearConflict(bounds []*bound) *clause.Clause {
	c.linear = arith.Solve(lists.Map(bounds, func(b *bound) arith.Constraint { return b.Constraint }))
	c.work += 3 * c.linear.Work
	if c.linear.Conflict == nil {
		return nil
	}
	e := c.newExplanation()
	e.infer(lists.Map(c.linear.Conflict, func(i int) *bound { return bounds[i] }))
	return e.lemma()
}

// infer adds the steps that show the premises, and that lia takes them to one of the conclusions.
func (e *explanation) infer(premises []*bound, conclusions ...*term.Term) {
	var lits []clause.Literal
	for _, b := range premises {
		if _, done := e.stated[b]; !done {
			e.stated[b] = b.explain(e)
		}
		lit := clause.Literal{Atom: e.stated[b].Atom, Positive: !e.stated[b].Positive}
		if !slices.ContainsFunc(lits, lit.Equal) {
			lits = append(lits, lit)
		}
	}
	if len(conclusions) == 0 || !slices.ContainsFunc(lits, given(conclusions[0]).Equal) {
		e.steps = append(e.steps, e.byLia(append(lits, lists.Map(conclusions, holds)...)))
	}
}

// byLia returns a clause that lia proves, as an instance of a lemma about variables: what is not
// arithmetic could only slow lia down.
func (s *Search) byLia(lits []clause.Literal) clause.Step {
	var vars, values []*term.Term
	var abstract func(t *term.Term) *term.Term
	abstract = func(t *term.Term) *term.Term {
		if symbol := s.lang.Head(t); isArithmetic(symbol) || symbol.Result == s.lang.Prop {
			return term.New(t.Op, lists.Map(t.Args, abstract)...)
		}
		i := logic.Index(values, t)
		if i < 0 {
			i, vars, values = len(vars), append(vars, s.lang.Variable(s.lang.Int)), append(values, t)
		}
		return vars[i]
	}
	lits = lists.Map(lits, func(lit clause.Literal) clause.Literal {
		return clause.Literal{Atom: abstract(lit.Atom), Positive: lit.Positive}
	})
	return clause.Lemma(s.lang, vars, lits, "lia").Using(vars, values)
}

// law returns an instance of a law of the integers. State makes its literals, and the tactic proves it.
func (s *Search) law(tactic string, state func(x ...*term.Term) []clause.Literal, values ...*term.Term) clause.Step {
	known := s.laws[tactic]
	if known.clause == nil {
		known.vars = lists.Map(values, func(*term.Term) *term.Term { return s.lang.Variable(s.lang.Int) })
		known.clause = clause.Lemma(s.lang, known.vars, state(known.vars...), tactic)
		s.laws[tactic] = known
	}
	return known.clause.Using(known.vars, values)
}

// A law is a clause with the variables that it was made with.
type law struct {
	clause *clause.Clause
	vars   []*term.Term
}

func holds(atom *term.Term) clause.Literal { return clause.Literal{Atom: atom, Positive: true} }
func given(atom *term.Term) clause.Literal { return clause.Literal{Atom: atom} }

// compare makes the solver say which of a and b is the greater, if either is.
func (s *Search) compare(a, b *term.Term) bool {
	l := s.lang
	tactic := "intros _fa _fb; destruct (Focc.Z_lt_trichotomy _fa _fb) as [? | [? | ?]]; auto"
	return s.require(s.law(tactic, func(x ...*term.Term) []clause.Literal {
		return []clause.Literal{
			holds(l.Op(logic.Less, x[0], x[1])), holds(l.Op(logic.Less, x[1], x[0])), holds(l.Eq(x[0], x[1])),
		}
	}, a, b), 1)
}

// An argument is an integer that a function or a predicate is applied to.
type argument struct {
	symbol *logic.Symbol
	index  int
	*node
}

func (c *closure) arguments() (list []argument) {
	add := func(n *node) {
		if isArithmetic(n.symbol) || n.symbol.Role == logic.Skolem || n.symbol.Role >= logic.Equal {
			return
		}
		for i, arg := range n.args {
			if arg.symbol.Result == c.lang.Int {
				list = append(list, argument{n.symbol, i, arg})
			}
		}
	}
	for _, n := range c.terms {
		add(n)
	}
	for _, l := range c.lits {
		add(c.nodes[l.atom()])
	}
	return list
}

// mergePolynomials merges the arguments that are one polynomial written in two ways.
func (c *closure) mergePolynomials() {
	first := map[string]*node{}
	for _, arg := range c.arguments() {
		key := c.polynomial(arg.node).Key()
		a, b := first[key], arg.node
		if a == nil {
			first[key] = b
			continue
		}
		c.merge(a, b, c.lang.Equality(c.lang.Int), func(e *explanation) {
			e.steps = append(e.steps, c.byLia([]clause.Literal{holds(c.lang.Eq(a.term, b.term))}))
		})
	}
}

// splitInequalities makes the solver say which is the greater of two integers that the model calls
// different. It reports whether it has added a clause.
func (c *closure) splitInequalities() (added bool) {
	for _, l := range c.lits {
		if atom := c.nodes[l.atom()]; atom.symbol == c.lang.Equality(c.lang.Int) && !l.positive() {
			added = c.compare(atom.args[0].term, atom.args[1].term) || added
		}
	}
	return added
}

// splitArguments makes the solver compare two arguments of a function to which arithmetic gives one
// value, so that congruence learns what arithmetic knows. It reports whether it has added a clause.
func (c *closure) splitArguments() (added bool) {
	type place struct {
		symbol *logic.Symbol
		index  int
		value  string
	}
	equal, values, first := c.lang.Equality(c.lang.Int), c.linear.Model(), map[place]*node{}
	for _, arg := range c.arguments() {
		key := place{arg.symbol, arg.index, values.Value(c.polynomial(arg.node)).String()}
		if other := first[key]; other == nil {
			first[key] = arg.node
		} else if c.class(other, equal) != c.class(arg.node, equal) {
			added = c.compare(other.term, arg.term) || added
		}
	}
	return added
}
