package rewrite

import (
	"slices"

	"focc/internal/rewrite/code"
	"focc/internal/rewrite/heap"
)

// One pattern is matched by straight code with loops in it, one for each choice. The methods take
// the label to go to on failure, and return the label that asks for the next match.

// matchAll makes the tests, those that need no search first: what they bind narrows the searches.
func (c *compiler) matchAll(tests []test, fail label) (retry label) {
	for tests = slices.Clone(tests); len(tests) > 0; {
		i := max(0, slices.IndexFunc(tests, func(t test) bool {
			return t.pattern.Op == nil || !c.e.symbol(t.pattern.Op).hasAttributes()
		}))
		t := tests[i]
		var more []test
		more, fail = c.match(t.subject, t.pattern, fail)
		tests = slices.Replace(tests, i, i+1, more...)
	}
	return fail
}

// match tests the top of x, and returns the tests that are left.
func (c *compiler) match(x *expr, p *Term, fail label) (more []test, retry label) {
	e := c.e
	if p.IsVar() {
		c.bind(p, x, fail)
		return nil, fail
	}
	if w := c.ground(p); w != 0 {
		c.checkEqual(x, c.constantExpr(w), fail)
		return nil, fail
	}
	s, lazy := e.symbol(p.Op), c.isLazy(x)
	s.checkArity(len(p.Args))
	var args []*expr
	switch {
	case s.list != nil:
		retry = c.newListMatch(s, x).match(p.Args, fail)
		c.noteWhole(s, p, x)
		return nil, retry
	case s.hasAttributes():
		overlap, vanish := c.overlap, c.matchesIdentity(s.op)
		way := c.help(nil, func(args []word) word { return e.pairings(s, args[0], overlap, vanish) }, c.suspend(x))
		next := c.loop()
		c.If(code.IfNotNode, fail, c.load(way, way, 2))
		// Beside the identity, an argument is all of x and may be of any sort.
		left := c.leafIn(c.load(c.NewReg(), way, 0), lazy || s.loose)
		right := c.leafIn(c.load(c.NewReg(), way, 1), lazy || s.loose)
		args, fail = []*expr{left, right}, next
	case s.tower != nil || s.hasFunction("succ"):
		under := c.help(fail, func(args []word) word { return e.predecessor(s, args[0]) }, c.suspend(x))
		args = []*expr{c.leafIn(under, lazy)}
	case lazy:
		// A condition may evaluate x, so its fields are read at once.
		node := c.help(nil, func(args []word) word { return args[0].Deref() }, c.suspend(x))
		c.checkSymbol(node, s, fail)
		for i := range s.arity {
			args = append(args, c.argument(s, i, c.leafIn(c.load(c.NewReg(), node, i), true)))
		}
	default:
		c.checkSymbol(c.value(x), s, fail)
		args = c.fields(x, s)
	}
	for i, arg := range args {
		more = append(more, test{arg, p.Args[i]})
	}
	return more, fail
}

// noteWhole lets a right side that has the pattern p in it use x, the list that p has matched, and not join it again.
func (c *compiler) noteWhole(s *symbol, p *Term, x *expr) {
	if !s.inert || c.isLazy(x) || x.sym != nil || c.passive {
		return
	}
	args, own := make([]*expr, len(p.Args)), false
	for i, arg := range p.Args {
		if arg.IsVar() {
			args[i] = c.env[variableOf(arg)]
			own = own || occurrences(arg, c.rule.left) == 1
		} else if len(arg.Args) == 0 && (arg.Op == nil || c.e.symbol(arg.Op).inert) {
			args[i] = c.instance(arg)
		}
	}
	// The note must not serve another rule, so one of the parts has to be an expr that only this match has made.
	if own && !slices.Contains(args, nil) && !slices.Contains(args, x) {
		c.exprs[applicationKey(s, args)] = x
	}
}

// ground returns the canonical form of p if that has no variable, or 0.
func (c *compiler) ground(p *Term) word {
	if contains(p, func(t *Term) bool { return t.IsVar() || t.Op != nil && c.e.symbol(t.Op).hasFunction("succ") }) {
		return 0
	}
	return c.e.static(p)
}

// bind gives the variable v the term x, or compares x with the term that it has.
func (c *compiler) bind(v *Term, x *expr, fail label) {
	if earlier := c.env[variableOf(v)]; earlier != nil {
		c.checkEqual(earlier.matched(), x.matched(), fail)
		return
	}
	c.checkSort(x.matched(), v.Sort, fail)
	c.env[variableOf(v)] = x
}

// matched is x as the matcher found it.
func (x *expr) matched() *expr {
	if x.isPart() {
		return x.args[0]
	}
	return x
}

// loop starts a loop, and returns its head.
func (c *compiler) loop() label {
	head := c.NewLabel()
	c.Place(head)
	c.poll(code.NoEquation)
	return head
}

// counter starts a loop in which a register counts up from 0.
func (c *compiler) counter() (reg, label) {
	i := c.move(c.NewReg(), c.integer(-1))
	head := c.loop()
	return c.op(code.Add, i, nil, i, c.integer(1)), head
}

// A listMatch matches the arguments of an associative operator.
type listMatch struct {
	*compiler
	s    *symbol
	list *expr
	lazy bool // the elements may be suspended
	// top is set on the list that is being reduced. The pattern may then leave some of it over, and
	// a part of it that a variable takes is no value yet.
	top           bool
	before, after *expr // what is left over, where something can be
	inPlace       bool  // after holds the right side too
	least         int   // elements that the pattern takes
}

func (c *compiler) newListMatch(s *symbol, x *expr) *listMatch {
	m := &listMatch{compiler: c, s: s, lazy: c.isLazy(x) || s.loose}
	m.list = m.asList(x)
	return m
}

func (m *listMatch) asList(x *expr) *expr {
	e, s := m.e, m.s
	x = x.matched()
	switch {
	case m.isLazy(x) || s.loose:
		return m.leafIn(m.help(nil, func(args []word) word { return e.looseList(s, args[0]) }, m.suspend(x)), false)
	case s.identity != 0 && !isAtom(s.identity):
		return m.leafIn(m.help(nil, func(args []word) word {
			if e.equal(args[0], s.identity) {
				return s.identity
			}
			return args[0]
		}, m.value(x)), false)
	}
	return x
}

// A part is an argument of the pattern, or with no pattern what is left over.
type part struct {
	pattern     *Term
	empty, many bool // it may take no element, or several
}

func (p part) single() bool { return !p.empty && !p.many }

func leastOf(parts []part) (n int) {
	for _, p := range parts {
		if !p.empty {
			n++
		}
	}
	return n
}

func (m *listMatch) match(patterns []*Term, fail label) (retry label) {
	parts := make([]part, len(patterns))
	for i, p := range patterns {
		parts[i] = part{p, m.mayVanish(p), m.mayBeList(p)}
	}
	m.least = leastOf(parts)
	switch {
	case m.s.op.Comm:
		return m.matchBag(parts, fail)
	case m.overlap && m.s.op.Idem && !m.top:
		for _, p := range parts {
			fail = m.take(p, m.list, fail)
		}
		return fail
	}
	return m.matchSequence(parts, fail)
}

// collapses reports whether p can match a term with another operator at its top.
func (m *listMatch) collapses(p *Term) bool {
	return p.Op != nil && (m.matchesIdentity(p.Op) || p.Op.Idem && m.overlap)
}

// matchesIdentity reports whether a variable may stand for the identity of op where that has vanished.
func (c *compiler) matchesIdentity(op *Operator) bool {
	return op.Identity != nil && (!op.IdentityRulesOnly || c.written[op])
}

func (m *listMatch) mayVanish(p *Term) bool { return m.mayVanishUnder(m.s, p) }

// mayVanishUnder reports whether p can match the identity of s where that is not written.
func (m *listMatch) mayVanishUnder(s *symbol, p *Term) bool {
	switch {
	case !m.matchesIdentity(s.op) || p.Value != nil:
		return false
	case p.IsVar():
		return m.e.hasSort(s.identity, p.Sort) && !m.e.excludes(m.rule.condition, p, s.op.Identity)
	}
	return p.Op == s.op.Identity.Op || m.collapsesTo(p, func(arg *Term) bool {
		return arg.Value != nil || m.mayVanishUnder(s, arg)
	})
}

// excludes reports whether a condition, which may be nil, is a conjunction that has v =/= value in it.
func (e *Engine) excludes(condition, v, value *Term) bool {
	if condition == nil || condition.Op == nil {
		return false
	}
	s := e.declare(condition.Op)
	has := func(t *Term) bool {
		return slices.ContainsFunc(condition.Args, func(arg *Term) bool { return sameTerm(arg, t) })
	}
	if s.hasFunction("and") {
		return slices.ContainsFunc(condition.Args, func(arg *Term) bool { return e.excludes(arg, v, value) })
	}
	return s.hasFunction("unequal") && has(v) && has(value)
}

// collapsesTo reports whether p can match what one of its arguments does, where that passes a test. Unless they
// may all match the same, the others must then vanish.
func (m *listMatch) collapsesTo(p *Term, test func(arg *Term) bool) bool {
	if !m.collapses(p) {
		return false
	}
	s := m.e.symbol(p.Op)
	staying := slices.DeleteFunc(slices.Clone(p.Args), func(arg *Term) bool { return m.mayVanishUnder(s, arg) })
	if len(staying) == 0 || p.Op.Idem && m.overlap {
		return slices.ContainsFunc(p.Args, test)
	}
	return len(staying) == 1 && test(staying[0])
}

func (m *listMatch) mayBeList(p *Term) bool {
	if !p.IsVar() {
		// The argument may be a list of this operator as it stands, as X + Y is in (X + Y) * Z.
		return m.collapsesTo(p, func(arg *Term) bool { return arg.Op == m.s.op || m.mayBeList(arg) })
	}
	leq := m.e.theory.Leq
	return slices.ContainsFunc(m.s.ranks, func(r Rank) bool { return leq(r.Result, p.Sort) }) ||
		slices.ContainsFunc(m.s.constraints, func(r *rule) bool { return leq(r.sort, p.Sort) })
}

// takesAny reports whether p is a variable whose sort admits any part of a list.
func (m *listMatch) takesAny(p *Term) bool {
	leq := m.e.theory.Leq
	return p.IsVar() && !slices.ContainsFunc(m.s.ranks, func(r Rank) bool {
		return !leq(r.Result, p.Sort) || !leq(r.Args[0], p.Sort) || !leq(r.Args[1], p.Sort)
	})
}

// isFree reports whether p is a variable whose choice cannot make the rule fail.
func (m *listMatch) isFree(p *Term) bool {
	r := m.rule
	return !m.passive && m.takesAny(p) && occurrences(p, r.left) == 1 &&
		!slices.Contains(variablesOf(r.condition), variableOf(p))
}

// known returns the term that p must match, if it has no variable or is one that is bound.
func (m *listMatch) known(p *Term) *expr {
	if p == nil {
		return nil
	}
	if p.IsVar() {
		return m.env[variableOf(p)]
	}
	if w := m.ground(p); w != 0 {
		return m.constantExpr(w)
	}
	return nil
}

// element returns the one at index i of a list.
func (m *listMatch) element(list *expr, i reg) *expr {
	k := m.s.list
	return m.deferred(m.lazy, func(dst reg) {
		r := m.value(list)
		if i == m.integer(0) {
			m.first(dst, r)
			return
		}
		other, done := m.NewLabel(), m.NewLabel()
		m.checkSymbol(r, m.s, other)
		m.test(code.IfFlag, heap.Inner, other, r)
		m.op(code.Pick, dst, nil, r, i)
		m.Aside(other, func() {
			m.do(dst, nil, func(args []word) word { return k.At(args[0], int(args[1].Int())) }, r, i)
			m.Jump(done)
		})
		m.Place(done)
	})
}

// first sets dst to the first element of a list, or to the list if that is empty. In a tally that element lies
// where the first child of any other inner chunk does.
func (m *listMatch) first(dst, list reg) reg {
	descend, inner, done := m.NewLabel(), m.NewLabel(), m.NewLabel()
	m.move(dst, list)
	m.Place(descend)
	m.checkSymbol(dst, m.s, done)
	m.test(code.IfFlag, heap.Inner, inner, dst)
	m.load(dst, dst, 0)
	m.Aside(inner, func() {
		m.load(dst, dst, 1)
		m.Jump(descend)
	})
	m.Place(done)
	return dst
}

// term turns a part of the list into the term that it stands for.
func (m *listMatch) term(list *expr) *expr {
	e, s := m.e, m.s
	switch {
	case m.lazy:
		return m.deferred(true, func(dst reg) {
			m.do(dst, nil, func(args []word) word { return e.loosen(s, args[0]) }, m.value(list))
		})
	case len(s.constraints) > 0 && !m.passive:
		whole := list
		list = m.deferred(false, func(dst reg) { m.call(dst, s, code.Constrain, m.value(whole)) })
	}
	if m.top && !m.passive {
		return m.app(s, []*expr{list})
	}
	return list
}

// take matches p against a part of the list.
func (m *listMatch) take(p part, list *expr, fail label) (retry label) {
	x := m.term(list)
	if !p.pattern.IsVar() {
		return m.matchAll([]test{{x.matched(), p.pattern}}, fail)
	}
	// If the subject is no list, a variable that takes all of it must still check its sort.
	if m.takesAny(p.pattern) && (m.top || m.least > leastOf([]part{p})) {
		m.learn(x.matched(), fact(p.pattern.Sort))
	}
	m.bind(p.pattern, x, fail)
	return fail
}

// replace puts right in the place of what was matched.
func (m *listMatch) replace(right *expr) *expr {
	e, s := m.e, m.s
	args := slices.DeleteFunc([]*expr{m.before, right, m.after}, func(x *expr) bool { return x == nil })
	switch {
	case m.inPlace:
		return m.term(m.after)
	case len(args) == 1:
		return right
	case m.lazy:
		return m.leafIn(m.help(nil, func(args []word) word {
			isNone := func(w word) bool { return w == e.none }
			return e.suspend(s, e.looseElements(s, slices.DeleteFunc(args, isNone)...))
		}, m.suspendAll(args)...), true)
	case len(args) == 2 && s.builtin.apply != nil:
		args = append(args, m.constantExpr(s.list.Empty)) // so that it is joined, not computed
	}
	return m.app(s, args)
}

// length returns a register with the number of elements in a list.
func (m *listMatch) length(list *expr) reg {
	r, n, short, long, done := m.value(list), m.NewReg(), m.NewLabel(), m.NewLabel(), m.NewLabel()
	m.checkSymbol(r, m.s, short)
	m.test(code.IfFlag, heap.Inner, long, r)
	m.op(code.Size, n, nil, r)
	m.Aside(long, func() {
		m.load(n, r, 0)
		m.Jump(done)
	})
	m.Aside(short, func() {
		m.move(n, m.integer(0))
		m.If(code.IfSame, done, r, m.constant(m.s.list.Empty))
		m.move(n, m.integer(1))
		m.Jump(done)
	})
	m.Place(done)
	return n
}

// searchKey returns the symbol that an element needs to match p, or 0, and its first arguments as
// far as they are known.
func (m *listMatch) searchKey(p *Term) (symbol int, key []*expr) {
	if p.Op == nil || m.lazy || m.collapses(p) {
		return 0, nil
	}
	s := m.e.symbol(p.Op)
	if s.hasFunction("succ") || s.loose {
		return 0, nil
	}
	for _, arg := range p.Args {
		known := m.known(arg)
		if known == nil || s.tower != nil || s.hasAttributes() {
			break
		}
		key = append(key, known.matched())
	}
	return s.id, key
}
