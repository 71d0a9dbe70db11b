package rewrite

import (
	"slices"

	"focc/internal/rewrite/code"
)

// The common built-ins are compiled in line for truth values and small integers. For all else the
// code steps aside and calls the operator.

var arithmetic = map[string]code.Opcode{
	"add": code.Add, "succ": code.Add, "sub": code.Sub, "pred": code.Sub, "neg": code.Sub, "mul": code.Mul,
	"quo": code.Quo, "quo0": code.Quo, "rem": code.Rem, "rem0": code.Rem,
	"div": code.Div, "div0": code.Div, "mod": code.Mod, "mod0": code.Mod,
}

// inLine reports whether the standard built-in of s may be compiled in line.
func (c *compiler) inLine(s *symbol) bool {
	if s == nil || !s.builtin.standard || c.e.tracing || c.e.yes == 0 {
		return false
	}
	return s.isConditional() || !slices.Contains(s.early, false) && slices.Contains(s.strategy, 0)
}

func (s *symbol) isComparison() bool {
	return s.hasFunction("equal", "unequal", "lt", "le", "gt", "ge")
}

// inlineBuiltin is evaluate for the built-ins that it knows.
func (c *compiler) inlineBuiltin(x *expr, dst reg) bool {
	s := x.sym
	switch {
	case s.op.Retract:
		c.withFallback(x, dst, func(other label) {
			c.checkSort(x.args[0], s.ranks[0].Result, other)
			c.move(x.value, x.args[0].value)
		})
	case !c.inLine(s):
		return false
	case s.isConditional():
		c.conditional(x, dst)
	case s.isComparison():
		no, done := c.NewLabel(), c.NewLabel()
		c.branch(x, no, done)
		c.move(x.value, c.constant(c.e.yes))
		c.Jump(done)
		c.Place(no)
		c.move(x.value, c.constant(c.e.no))
		c.Place(done)
	case s.hasFunction("not", "and", "or", "xor", "implies"):
		c.withFallback(x, dst, func(other label) { c.connective(x, other) })
	case arithmetic[s.op.Builtin] != 0 && c.e.isClosed(s):
		c.withFallback(x, dst, func(other label) { c.arithmetic(x, other) })
	default:
		return false
	}
	return true
}

// isClosed reports whether each result of the arithmetic s on small integers has a sort.
func (e *Engine) isClosed(s *symbol) bool {
	if s.numbers != 0 {
		return false
	}
	n := e.theory.Numbers[0]
	return n.Positive != NoSort && (s.hasFunction("add", "succ", "mul") ||
		n.Zero != NoSort && (n.Negative != NoSort || arithmetic[s.op.Builtin] != code.Sub))
}

// withFallback evaluates the arguments of x and emits its usual case, which jumps to its label for
// the operator to be called.
func (c *compiler) withFallback(x *expr, dst reg, usual func(other label)) {
	args, other, done := c.arguments(x, x.sym.early), c.NewLabel(), c.NewLabel()
	usual(other)
	c.Aside(other, func() {
		c.call(dst, x.sym, code.Apply, args...)
		c.Jump(done)
	})
	c.Place(done)
}

func (c *compiler) arithmetic(x *expr, other label) {
	for _, arg := range x.args {
		c.checkSmall(arg, other)
	}
	c.calculate(x.value, x.sym, c.suspendAll(x.args), other)
}

func (c *compiler) calculate(dst reg, s *symbol, args []reg, other label) {
	a, b := args[0], args[len(args)-1]
	if s.hasFunction("neg") {
		a = c.integer(0)
	} else if len(args) == 1 {
		b = c.integer(1)
	}
	c.op(arithmetic[s.op.Builtin], dst, other, a, b)
	c.countRewrite()
}

func (c *compiler) connective(x *expr, other label) {
	yes, no := c.constant(c.e.yes), c.constant(c.e.no)
	for _, arg := range x.args {
		if arg.word != c.e.yes && arg.word != c.e.no && !c.isTwoValued(arg) {
			known := c.NewLabel()
			c.If(code.IfSame, known, arg.value, yes)
			c.If(code.IfDiffer, other, arg.value, no)
			c.Place(known)
		}
	}
	a, b := x.args[0].value, x.args[len(x.args)-1].value
	// The result is the second of these if a is the first, and else the third.
	choice := map[string][3]reg{
		"not": {yes, no, yes}, "and": {yes, b, no}, "or": {no, b, yes}, "implies": {yes, b, yes}, "xor": {b, no, yes},
	}[x.sym.op.Builtin]
	done := c.NewLabel()
	c.countRewrite()
	c.move(x.value, choice[1])
	c.If(code.IfSame, done, a, choice[0])
	c.move(x.value, choice[2])
	c.Place(done)
}

func (c *compiler) isTwoValued(x *expr) bool {
	return c.inLine(x.sym) && x.sym.hasFunction("equal", "unequal")
}

func (c *compiler) conditional(x *expr, dst reg) {
	condition, otherwise, stuck, done := x.args[0], c.NewLabel(), c.NewLabel(), c.NewLabel()
	take := func(branch *expr) {
		c.countRewrite()
		c.within(branch, func() {
			if dst == code.None {
				c.tail(branch)
			} else {
				c.move(dst, c.value(branch))
			}
		})
	}
	c.share(x, x.args[1:])
	c.branch(condition, otherwise, stuck)
	take(x.args[1])
	c.Jump(done)
	c.Place(otherwise)
	take(x.args[2])
	c.Aside(stuck, func() {
		c.call(dst, x.sym, code.Apply, condition.value, c.template(x.args[1]), c.template(x.args[2]))
		c.Jump(done)
	})
	c.Place(done)
}

// branch goes on if x is true, to no if it is false, and else to stuck. If that is another label,
// x.value is set there.
func (c *compiler) branch(x *expr, no, stuck label) {
	s := x.sym
	switch {
	case x.word == c.e.yes:
	case x.word == c.e.no:
		c.Jump(no)
	case !c.inLine(s) || c.IsSet(x.value) || c.IsSet(x.thunk) || x.depth > maxDepth:
		c.branchOn(c.value(x), no, stuck)
	case s.hasFunction("equal"):
		c.arguments(x, s.early)
		c.countRewrite()
		c.checkEqual(x.args[0], x.args[1], no)
	case s.hasFunction("unequal"):
		differ := c.NewLabel()
		c.arguments(x, s.early)
		c.countRewrite()
		c.checkEqual(x.args[0], x.args[1], differ)
		c.Jump(no)
		c.Place(differ)
	case s.isComparison():
		c.order(x, no, stuck)
	case s.isConditional() && stuck == no && len(s.rules) == 0:
		otherwise, done := c.NewLabel(), c.NewLabel()
		c.share(x, x.args[1:])
		c.branch(x.args[0], otherwise, no)
		for i, branch := range x.args[1:] {
			c.countRewrite()
			c.within(branch, func() { c.branch(branch, no, no) })
			c.Jump(done)
			if i == 0 {
				c.Place(otherwise)
			}
		}
		c.Place(done)
	default:
		c.branchOn(c.value(x), no, stuck)
	}
}

func (c *compiler) branchOn(value reg, no, stuck label) {
	if stuck != no {
		c.If(code.IfSame, no, value, c.constant(c.e.no))
	}
	c.If(code.IfDiffer, stuck, value, c.constant(c.e.yes))
}

func (c *compiler) order(x *expr, no, stuck label) {
	args, other, done := c.arguments(x, x.sym.early), c.NewLabel(), c.NewLabel()
	c.checkSmall(x.args[0], other)
	c.checkSmall(x.args[1], other)
	c.countRewrite()
	a, b, fails := args[0], args[1], code.IfNotLess
	if x.sym.hasFunction("gt", "le") {
		a, b = b, a
	}
	if x.sym.hasFunction("le", "ge") {
		fails = code.IfLess
	}
	c.If(fails, no, a, b)
	c.Aside(other, func() {
		c.call(x.value, x.sym, code.Apply, args...)
		c.branchOn(x.value, no, stuck)
		c.Jump(done)
	})
	c.Place(done)
}
