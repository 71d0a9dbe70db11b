package rewrite

import "slices"

// This file tells what a call can cost, for early.go to decide whether to make it before it is needed.

// isCheap reports whether a call of s on values takes a bounded time: it does not recur, and neither searches,
// compares nor computes.
func (e *Engine) isCheap(s *symbol) bool {
	if s.flow.cheap == unasked {
		compares := func(r *rule) bool {
			return contains(r.left, func(t *Term) bool {
				return t.IsVar() && occurrences(t, r.left) > 1 || t.Op != nil && e.symbol(t.Op).hasAttributes()
			})
		}
		isCostly := func(callee *symbol) bool { return !e.isCheap(callee) }
		s.flow.cheap = verdictOf(!e.isRecursive(s) && !s.hasAttributes() && !s.op.Memo && len(s.constraints) == 0 &&
			(s.op.Builtin == "" || s.isConditional()) &&
			!slices.ContainsFunc(s.rules, compares) && !slices.ContainsFunc(s.flow.callees, isCostly))
	}
	return s.flow.cheap == holds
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
