package rewrite

import (
	"focc/internal/rewrite/code"
	"focc/internal/rewrite/heap"
)

// evaluate sets x.value, which is dst. If dst is None it may return the value instead.
func (c *compiler) evaluate(x *expr, dst reg) {
	s := x.sym
	switch {
	case !c.Reachable():
	case s == nil && !x.lazy:
		x.compute()
	case s == nil || c.IsSet(x.thunk):
		c.force(x, dst)
	case x.depth > maxDepth:
		c.move(x.thunk, c.template(x))
		c.force(x, dst)
	case s.joins() && (s.builtin.apply == nil || len(x.args) != 2):
		c.evaluateList(x, dst)
	case c.inlineBuiltin(x, dst):
	case s.inert:
		c.arguments(x, s.settled)
		c.construct(x.value, s, x.args)
	case c.inlineRules(x, dst):
	default:
		c.call(dst, s, code.Apply, c.arguments(x, c.e.eager(s))...)
	}
}

func (c *compiler) force(x *expr, dst reg) {
	thunk, suspended, done := c.current(x), c.NewLabel(), c.NewLabel()
	c.move(x.value, thunk)
	c.test(code.IfFlag, heap.Suspended|heap.Indirect, suspended, x.value)
	c.Aside(suspended, func() {
		c.callFunction(dst, code.Dynamic, x.value)
		c.Jump(done)
	})
	c.Place(done)
}

// arguments evaluates those of x that are eager, in the order of the strategy, and suspends the others.
func (c *compiler) arguments(x *expr, eager []bool) []reg {
	c.evaluateEager(x, eager)
	for i, arg := range x.args {
		if !eager[i] && x.sym.op.Strategy == nil && x.sym.settled[i] && c.e.isRecursive(x.sym) {
			c.speculate(arg)
		}
	}
	return c.suspendAll(x.args)
}

func (c *compiler) evaluateEager(x *expr, eager []bool) {
	for _, step := range x.sym.strategy {
		// What only has to be loaded comes last, so that it is not kept over the calls of the others.
		if step > 0 && eager[step-1] && (x.args[step-1].sym != nil || x.args[step-1].lazy) {
			c.value(x.args[step-1])
		}
	}
}

func (c *compiler) suspendAll(args []*expr) []reg {
	regs := make([]reg, len(args))
	for _, arg := range args {
		if arg.sym != nil {
			c.suspend(arg)
		}
	}
	for i, arg := range args {
		regs[i] = c.suspend(arg)
	}
	return regs
}

// suspend returns a register with x, which is evaluated only if that costs nothing or must be done anyway.
func (c *compiler) suspend(x *expr) reg {
	s := x.sym
	switch {
	case !c.Reachable() || c.IsSet(x.value):
		return x.value
	case c.isNeeded(x):
		return c.value(x)
	case s == nil || c.IsSet(x.thunk):
		return c.current(x)
	case x.depth > maxDepth || len(x.args) != s.arity:
		return c.move(x.thunk, c.template(x))
	}
	fields := c.suspendAll(x.args)
	if s.inert && !c.lacksValues(x) {
		return c.value(x)
	}
	if len(fields) == 0 {
		fields = []reg{c.integer(0)}
	}
	if !c.inLine(s) || arithmetic[s.op.Builtin] == 0 || !c.e.isClosed(s) || c.e.lazyValues || c.e.isPlain() {
		c.alloc(x.thunk, s.suspendedHeader(), fields)
		return x.thunk
	}
	// Arithmetic on small integers costs less than to suspend it, and so a counter grows no chain.
	other, done := c.NewLabel(), c.NewLabel()
	for _, field := range fields {
		c.If(code.IfNotInt, other, field)
	}
	c.calculate(x.thunk, s, fields, other)
	c.Aside(other, func() {
		c.alloc(x.thunk, s.suspendedHeader(), fields)
		c.Jump(done)
	})
	c.Place(done)
	return x.thunk
}

// lacksValues reports whether an argument that the constructor of x evaluates may be suspended.
func (c *compiler) lacksValues(x *expr) bool {
	for i, arg := range x.args {
		if x.sym.settled[i] && c.isLazy(arg) {
			return true
		}
	}
	return false
}

// evaluateList joins all the arguments of nested applications of an associative operator, and
// only then tries its equations.
func (c *compiler) evaluateList(x *expr, dst reg) {
	s := x.sym
	var args []*expr
	var gather func(x *expr)
	gather = func(x *expr) {
		for _, arg := range x.args {
			if arg.sym == s && !c.IsSet(arg.value) && !c.IsSet(arg.thunk) && len(args) < 16 && len(arg.args) < 16 {
				gather(arg)
			} else {
				args = append(args, arg)
			}
		}
	}
	gather(x)
	for _, arg := range args {
		c.value(arg)
	}
	if s.inert {
		c.join(x.value, s, c.suspendAll(args))
	} else {
		c.call(dst, s, code.Rules, c.join(c.NewReg(), s, c.suspendAll(args)))
	}
}

func (c *compiler) join(dst reg, s *symbol, lists []reg) reg {
	if len(lists) == 1 {
		return c.move(dst, lists[0])
	}
	return c.do(dst, nil, c.e.joiner(s, len(lists)), lists...)
}

// maxInlineRanks is how many declarations of a constructor are told apart by tests in line.
const maxInlineRanks = 6

// construct sets dst to the value that is s applied to args.
func (c *compiler) construct(dst reg, s *symbol, args []*expr) {
	e, fields := c.e, c.suspendAll(args)
	general := func() { c.do(dst, nil, func(args []word) word { return e.construct(s, args) }, fields...) }
	switch {
	case s.arity == 0:
		c.move(dst, c.constant(s.constant))
		return
	case s.loose:
		c.do(dst, nil, func(args []word) word { return e.constructLoose(s, args) }, fields...)
		return
	case s.hasAttributes() || len(s.ranks) > maxInlineRanks || s.ranks[len(s.ranks)-1].Result == Any:
		general()
		return
	}
	other, done := c.NewLabel(), c.NewLabel()
	if s.tower != nil {
		c.checkNumeral(args[0], s.tower, other)
		c.op(code.Raise, dst, nil, fields[0], c.integer(1))
	} else {
		for i, rank := range s.ranks {
			next := other
			if i < len(s.ranks)-1 {
				next = c.NewLabel()
			}
			for j, arg := range args {
				c.checkSort(arg, rank.Args[j], next)
			}
			c.alloc(dst, heap.Header(s.id, int(rank.Result), s.arity), fields)
			if next != other {
				c.Jump(done)
				c.Place(next)
			}
		}
	}
	c.Aside(other, func() {
		general()
		c.Jump(done)
	})
	c.Place(done)
}

func (c *compiler) checkNumeral(x *expr, t *tower, fail label) {
	if !x.numeral && !c.knows(x, isNumeral) {
		c.test(code.IfNotNumeral, t.zero, fail, c.value(x))
		c.learn(x, isNumeral)
	}
}

// mayBeImmediate reports whether x, of the component of sort, can be a small integer or a numeral.
func (c *compiler) mayBeImmediate(x *expr, sort Sort) bool {
	return x.untyped || sort == Any || c.e.theory.numbersAt(sort) == 0 || c.e.tower(sort) != nil
}

// checkSort fails unless x is of the sort. It does not evaluate x.
func (c *compiler) checkSort(x *expr, sort Sort, fail label) {
	if c.knowsSort(x, sort) {
		return
	}
	e, r := c.e, c.suspend(x)
	if c.isLazy(x) {
		c.help(fail, func(args []word) word { return when(e.hasSort(args[0], sort), args[0]) }, r)
		return
	}
	fits := func(s Sort) bool { return e.theory.Leq(s, sort) }
	// Each check is of one way to store a term, and jumps to its label for the other ways.
	var checks []func(other label)
	if e.theory.numbersAt(sort) == 0 {
		if n := e.theory.Numbers[0]; fits(n.Zero) || fits(n.Positive) || fits(n.Negative) {
			checks = append(checks, func(other label) {
				c.checkSmall(x, other)
				c.checkSign(r, c.integer(0), []Sort{n.Negative, n.Zero, n.Positive}, sort, fail)
			})
		}
	}
	if t := e.tower(sort); t != nil && (fits(Sort(t.sorts[0])) || fits(Sort(t.sorts[1]))) {
		checks = append(checks, func(other label) {
			c.checkNumeral(x, t, other)
			c.checkSign(r, c.constant(t.zero), []Sort{NoSort, Sort(t.sorts[0]), Sort(t.sorts[1])}, sort, fail)
		})
	}
	checks = append(checks, func(label) {
		if c.mayBeImmediate(x, sort) {
			c.If(code.IfNotNode, fail, r)
		}
		c.test(code.IfNotSort, e.belowTable(sort), fail, r)
	})
	other, done := c.NewLabel(), c.NewLabel()
	checks[0](other)
	for _, check := range checks[1:] {
		here := other
		other = c.NewLabel()
		c.Aside(here, func() {
			check(other)
			c.Jump(done)
		})
	}
	c.Place(done)
	c.learn(x, fact(sort))
}

// checkSign fails unless r is of the sort, given the sorts of what is below, at and above zero.
func (c *compiler) checkSign(r, zero reg, sorts []Sort, sort Sort, fail label) {
	excluded := func(i int) bool { return sorts[i] != NoSort && !c.e.theory.Leq(sorts[i], sort) }
	if excluded(0) {
		c.If(code.IfLess, fail, r, zero)
	}
	if excluded(1) {
		c.If(code.IfSame, fail, r, zero)
	}
	if excluded(2) {
		c.If(code.IfLess, fail, zero, r)
	}
}

func (c *compiler) checkSmall(x *expr, fail label) {
	if !x.word.IsInt() && !c.knows(x, isSmallInt) {
		c.If(code.IfNotInt, fail, c.value(x))
		c.learn(x, isSmallInt)
	}
}

// checkEqual fails unless x and y are equal as they stand.
func (c *compiler) checkEqual(x, y *expr, fail label) {
	e, regs := c.e, c.suspendAll([]*expr{x, y})
	lazy := c.isLazy(x) || c.isLazy(y)
	atomic := func(x *expr) bool { return x.word != 0 && isAtom(x.word) || x.numeral || c.knows(x, isSmallInt) }
	// A loose node may have become equal to anything, as its arguments were evaluated.
	lazy = lazy || e.looseValues
	if !lazy && (atomic(x) || atomic(y)) {
		c.If(code.IfDiffer, fail, regs...)
		return
	}
	same := c.NewLabel()
	c.If(code.IfSame, same, regs...)
	if !lazy {
		c.If(code.IfApart, fail, regs...)
	}
	c.help(fail, func(args []word) word { return when(e.compare(args[0], args[1]) == 0, args[0]) }, regs...)
	c.Place(same)
}

// share suspends or evaluates what the branches, which x may or may not evaluate, have in common
// with the code around x. That could else not tell whether it has been computed.
func (c *compiler) share(x *expr, branches []*expr) {
	if c.root == nil || c.root == x || len(branches) == 0 {
		return
	}
	outside := map[*expr]bool{}
	c.visit(c.root, func(y *expr) bool {
		outside[y] = true
		return y != x
	})
	for _, branch := range branches {
		c.visit(branch, func(y *expr) bool {
			if y.sym == nil || !outside[y] {
				return true
			}
			c.suspend(y)
			return false
		})
	}
}
