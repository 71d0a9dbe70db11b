package rewrite

import (
	"slices"

	"focc/internal/rewrite/code"
	"focc/internal/rewrite/heap"
)

// A rule like  less(s(X), s(Y)) = less(X, Y)  or  plus(s(X), Y) = s(plus(X, Y))  only counts: once
// it applies to numerals, it applies again until one of them is used up. All those rewrites are
// made, and counted, at once.

// A countingRule says what one rewrite does.
type countingRule struct {
	down, up []*Term // the variables that lose a successor, and those that gain one
	around   *tower  // whose successor goes on the result, or nil
}

// counting returns what the rule at hand does, or nil if it does more than count.
func (c *compiler) counting() *countingRule {
	r, found := c.rule, &countingRule{}
	s := c.e.symbol(r.left.Op)
	height, call := c.peel(r.right, 1)
	if r.condition != nil || call.Op != s.op ||
		s.hasAttributes() || s.op.Memo || s.builtin.apply != nil || c.e.tracing {
		return nil
	}
	if height > 0 {
		found.around = c.e.symbol(r.right.Op).tower
	}
	for i, arg := range r.left.Args {
		from, v := c.peel(arg, maxPatternDepth)
		to, w := c.peel(call.Args[i], maxPatternDepth)
		if !v.IsVar() || !w.IsVar() || variableOf(v) != variableOf(w) || occurrences(v, r.left) > 1 ||
			from > 0 && to > 0 && arg.Op != call.Args[i].Op {
			return nil
		}
		x := c.env[variableOf(v)]
		switch {
		case from == to:
		case from == to+1 && x.numeral && c.admitsNumerals(v):
			found.down = append(found.down, v)
		case from+1 == to && !c.isLazy(x) && c.admitsNumerals(v) &&
			c.e.tower(v.Sort) == c.e.symbol(call.Args[i].Op).tower:
			found.up = append(found.up, v)
		default:
			return nil
		}
	}
	earlier := s.rules[:slices.Index(s.rules, r)]
	mayOverlap := func(q *rule) bool { return !c.anyClash(q.left.Args, r.left.Args) }
	if len(found.down) == 0 || slices.ContainsFunc(earlier, mayOverlap) {
		return nil
	}
	return found
}

func (c *compiler) admitsNumerals(v *Term) bool {
	t := c.e.tower(v.Sort)
	return t != nil && c.e.theory.Leq(Sort(t.sorts[0]), v.Sort) && c.e.theory.Leq(Sort(t.sorts[1]), v.Sort)
}

// countDown makes all the rewrites by a counting rule, of which one has been counted.
func (c *compiler) countDown(rule *countingRule) {
	times := c.NewReg()
	for i, v := range rule.down {
		height, least := c.op(code.Height, c.NewReg(), nil, c.value(c.env[variableOf(v)])), c.NewLabel()
		if i > 0 {
			c.If(code.IfLess, least, times, height)
		}
		c.move(times, height)
		c.Place(least)
	}
	c.op(code.Count, code.None, nil, times)
	back := c.op(code.Sub, c.NewReg(), nil, c.integer(0), times)
	for _, v := range rule.down {
		old := c.env[variableOf(v)]
		lower := c.leafIn(c.op(code.Raise, c.NewReg(), nil, old.value, back), false)
		lower.numeral, lower.bound, c.env[variableOf(v)] = true, old.bound, lower
	}
	for _, v := range rule.up {
		c.env[variableOf(v)] = c.raised(c.env[variableOf(v)], c.e.tower(v.Sort), times)
	}
	right := c.instance(c.rule.right)
	if rule.around != nil {
		inner := right
		c.within(inner, func() { right = c.raised(inner, rule.around, times) })
	}
	c.deliver(right)
}

// raised returns the value of x under a number of successors.
func (c *compiler) raised(x *expr, t *tower, times reg) *expr {
	e, under, result, other, done := c.e, c.value(x), c.NewReg(), c.NewLabel(), c.NewLabel()
	c.checkNumeral(x, t, other)
	c.op(code.Raise, result, nil, under, times)
	c.If(code.IfNotLess, other, result, c.constant(t.zero.Raise(heap.MaxHeight)))
	c.Aside(other, func() {
		c.do(result, nil, func(args []word) word {
			w := []word{args[0]}
			if w[0].Over(t.zero) {
				panic(heap.ErrFull)
			}
			for range args[1].Int() {
				w[0] = e.construct(t.successor, w)
			}
			return w[0]
		}, under, times)
		c.Jump(done)
	})
	c.Place(done)
	return c.leafIn(result, false)
}
