package rewrite

import (
	"slices"

	"focc/internal/rewrite/code"
)

// The rules of a small operator are compiled into its callers. That saves the call, and above all
// the suspension of the arguments that the operator may not need.

const (
	maxInlineSize  = 48  // of all the rules of the operator, in symbols
	maxInlineDepth = 6   // of operators within each other
	maxInlineCode  = 250 // instructions, after which a function takes in no more
)

// A destination is where the result of a rule goes: to the register and then the label, or with
// code.None to the caller.
type destination struct {
	reg  reg
	done label
}

// deliver evaluates the right side of a rule.
func (c *compiler) deliver(right *expr) {
	to := c.destination
	c.within(right, func() {
		if to.reg == code.None {
			c.tail(right)
		} else {
			c.move(to.reg, c.value(right))
			c.Jump(to.done)
		}
	})
}

func (e *Engine) isSmall(s *symbol) bool {
	if s.arity == 0 || s.hasAttributes() || s.op.Memo || s.op.NoInline ||
		s.builtin.apply != nil || len(s.constraints) > 0 ||
		len(s.ranks) > 1 || slices.Contains(s.ranks[0].Args, Any) || !slices.Contains(s.strategy, 0) {
		return false
	}
	size, lazy := 0, slices.Contains(e.eager(s), false)
	tooLarge := func(t *Term) bool {
		size++
		return size > maxInlineSize
	}
	return !slices.Contains(s.flow.callees, s) && !slices.ContainsFunc(s.rules, func(r *rule) bool {
		return contains(r.left, tooLarge) || contains(r.right, tooLarge) ||
			r.condition != nil && (lazy || contains(r.condition, tooLarge))
	})
}

// inlineRules is evaluate for a small operator.
func (c *compiler) inlineRules(x *expr, dst reg) bool {
	s := x.sym
	if c.e.isPlain() || c.Len() > maxInlineCode || len(c.inlined) >= maxInlineDepth ||
		slices.Contains(c.inlined, s) || !c.e.isSmall(s) {
		return false
	}
	// A choice among rules is worth its code only if it saves a suspension.
	saves := len(s.rules) == 1
	for i, arg := range x.args {
		saves = saves || !c.e.eager(s)[i] && arg.sym != nil && !arg.sym.inert && !c.IsSet(arg.value) && !c.isNeeded(arg)
	}
	if !saves {
		return false
	}
	var lazy []*expr
	c.evaluateEager(x, c.e.eager(s))
	for i, arg := range x.args {
		c.learn(arg, fact(s.ranks[0].Args[i]))
		if c.e.eager(s)[i] {
			c.value(arg)
		} else {
			lazy = append(lazy, arg)
		}
	}
	c.share(x, lazy)

	outer, stuck, unusual, done := c.attemptState, c.NewLabel(), c.NewLabel(), c.NewLabel()
	c.destination, c.inlined = destination{dst, done}, append(slices.Clip(c.inlined), s)
	c.decide(c.rows(s, x.args, unusual), stuck, unusual)
	c.attemptState = outer
	for i, from := range []label{stuck, unusual} {
		c.Aside(from, func() {
			args := make([]reg, len(x.args))
			for j, arg := range x.args {
				args[j] = c.template(arg)
			}
			c.call(dst, s, []int{code.Stuck, code.Careful}[i], args...)
			c.Jump(done)
		})
	}
	c.Place(done)
	return true
}
