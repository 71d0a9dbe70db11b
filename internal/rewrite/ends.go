package rewrite

import (
	"slices"

	"focc/internal/rewrite/code"
	"focc/internal/rewrite/heap"
)

// An argument that a recursive operator may not need would grow into a chain of suspensions, one
// for each round. So it is evaluated before the call if that is known to end.

type verdict uint8

const (
	unasked verdict = iota
	holds
	fails
)

func verdictOf(b bool) verdict {
	if b {
		return holds
	}
	return fails
}

// ends reports whether s is sure to give a value for values: each operator that it calls is, and
// where it calls itself, one argument is always a part of what it was.
func (e *Engine) ends(s *symbol) bool {
	if s.flow.ends != unasked {
		return s.flow.ends == holds
	}
	e.eager(s)
	s.flow.ends = fails // for a cycle through other operators
	// Repeated products fill any memory, and what the caller's built-ins do is unknown.
	if len(s.constraints) > 0 || s.op.Builtin != "" && !s.builtin.standard || s.hasFunction("mul", "pow", "concat") ||
		slices.ContainsFunc(s.flow.callees, func(callee *symbol) bool { return callee != s && !e.ends(callee) }) {
		return false
	}
	ends := !slices.Contains(s.flow.callees, s)
	for i := 0; i < s.arity && !ends && !s.hasAttributes(); i++ {
		ends = !slices.ContainsFunc(s.rules, func(r *rule) bool { return !descends(r, i) })
	}
	s.flow.ends = verdictOf(ends)
	return ends
}

// descends reports whether each recursive call in r has a proper part of argument i in its place.
func descends(r *rule, i int) bool {
	var isPart func(part, of *Term) bool
	isPart = func(part, of *Term) bool {
		return of.Op != nil && of.Op.Identity == nil && !of.Op.Idem &&
			slices.ContainsFunc(of.Args, func(arg *Term) bool {
				return sameTerm(arg, part) || isPart(part, arg)
			})
	}
	smaller := func(t *Term, below []bool) bool {
		return !slices.Contains(below, false) && (t.Op != r.left.Op || isPart(t.Args[i], r.left.Args[i]))
	}
	return fold(r.right, smaller) && (r.condition == nil || fold(r.condition, smaller))
}

// speculate suspends x, but evaluates it if that is known to end and nothing in it is suspended.
func (c *compiler) speculate(x *expr) {
	if x.sym == nil || x.depth > maxDepth || c.e.lazyValues || c.IsSet(x.value) || c.IsSet(x.thunk) || c.isNeeded(x) {
		return
	}
	ends := true
	c.visit(x, func(y *expr) bool {
		ends = ends && (y.sym == nil || c.e.ends(y.sym))
		return ends
	})
	if !ends {
		return
	}
	c.share(x, x.args)
	other, done := c.NewLabel(), c.NewLabel()
	c.visit(x, func(y *expr) bool {
		for _, arg := range y.args {
			if c.isLazy(arg) && (arg.sym == nil || c.IsSet(arg.thunk)) {
				c.test(code.IfFlag, heap.Suspended, other, c.current(arg))
			}
		}
		return true
	})
	c.within(x, func() { c.move(x.thunk, c.value(x)) })
	c.Aside(other, func() {
		c.move(x.thunk, c.template(x))
		c.Jump(done)
	})
	c.Place(done)
}
