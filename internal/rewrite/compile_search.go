package rewrite

import (
	"cmp"
	"slices"

	"focc/internal/rewrite/code"
)

// To give a variable each part of a bag in turn takes exponential time, so it is the last resort. A bag whose
// next step would be such a search is put off until all the rest of the pattern has been matched, which may fail,
// or may bind the variable. What is then still open is narrowed in three ways: by the other bags that must hold
// the same variables, by the sorts of the parts (demands.go), and by trying one way only where any will do.

// postpone puts the rest of a match off, and fails at once if the elements cannot be shared out by their sorts.
func (b *bagMatch) postpone(fail label) {
	for _, other := range b.postponed {
		b.requireWithin(other, fail)
		other.requireWithin(b, fail)
	}
	b.postponed = append(b.postponed, b)
	if demands := b.demands(b.parts); demands != nil && demands.restricts() {
		b.help(fail, func(args []word) word { return when(demands.feasible(args[0]), b.e.none) }, b.value(b.rest))
	}
}

// requireWithin fails unless the rest of b is a part of the rest of the other, if it has to be: that is so where
// only variables are left of b, and the other has each of them as often.
func (b *bagMatch) requireWithin(other *bagMatch, fail label) {
	isUnshared := func(p part) bool {
		return !p.pattern.IsVar() || other.copies(p) < b.copies(p)
	}
	if b.s != other.s || b.s.op.Idem || b.extend || b.lazy || other.lazy || slices.ContainsFunc(b.parts, isUnshared) {
		return
	}
	k := b.s.list
	subtract := func(args []word) word { return k.Subtract(args[0], args[1], false) }
	b.help(fail, subtract, b.value(other.rest), b.value(b.rest))
}

// searches reports whether the next step has exponentially many choices.
func (b *bagMatch) searches() bool {
	p := b.cheapest()
	takesAllLeft := len(b.parts) == b.copies(p) && (!b.extend || b.copies(p) > 1 && b.canThin(p))
	return p.many && b.known(p.pattern) == nil && !takesAllLeft
}

// finishMatch goes on with the bags that were put off, one step at a time, and always with the cheapest.
func (c *compiler) finishMatch(fail label) (retry label) {
	for len(c.postponed) > 0 {
		b := slices.MinFunc(c.postponed, func(a, b *bagMatch) int {
			return cmp.Or(a.urgency()-b.urgency(), len(a.parts)-len(b.parts))
		})
		c.postponed = slices.DeleteFunc(slices.Clone(c.postponed), func(other *bagMatch) bool { return other == b })
		if b.isIndifferent() {
			// Whatever fails later would fail after any other way to share the elements out.
			for retry = fail; len(b.parts) > 0; {
				retry = b.step(retry)
			}
			b.end(retry)
			continue
		}
		fail = b.advance(b.step(fail))
	}
	return fail
}

func (b *bagMatch) urgency() int {
	if !b.searches() {
		return 0
	}
	return b.cost(b.cheapest())
}

// isIndifferent reports whether only variables are left whose values cannot make the rule fail.
func (b *bagMatch) isIndifferent() bool {
	return !slices.ContainsFunc(b.parts, func(p part) bool { return !b.isFree(p.pattern) })
}

// sharedPool returns what the variable p can take of the pool, given the other bags that must hold it too.
func (b *bagMatch) sharedPool(p part) reg {
	pool, k := b.value(b.pool()), b.s.list
	isSame := func(q part) bool { return p.pattern.IsVar() && sameTerm(p.pattern, q.pattern) }
	for _, other := range b.postponed {
		if other.s == b.s && !b.lazy && !other.lazy && slices.ContainsFunc(other.parts, isSame) {
			pool = b.help(nil, func(args []word) word {
				return k.Subtract(args[0], k.Subtract(args[0], args[1], true), true)
			}, pool, b.value(other.pool()))
		}
	}
	return pool
}

// demands describes the parts by their sorts, those that are the same variable once. It is nil where the sort of
// a part of the bag does not follow from those of its elements, or an element may be taken twice.
func (b *bagMatch) demands(parts []part) *demands {
	if b.reuse || b.lazy || len(b.s.constraints) > 0 {
		return nil
	}
	all := &demands{engine: b.e, kind: b.s.list, open: b.extend}
	for i, p := range parts {
		isSame := func(q part) bool { return p.pattern.IsVar() && sameTerm(p.pattern, q.pattern) }
		if slices.ContainsFunc(parts[:i], isSame) {
			continue
		}
		d := demand{copies: 1, empty: p.empty}
		for _, q := range parts[i+1:] {
			if isSame(q) {
				d.copies++
			}
		}
		if p.pattern.IsVar() && !b.takesAny(p.pattern) {
			d.sorts, d.core = b.e.elementSorts(b.s, p.pattern.Sort), b.e.coreSorts(b.s, p.pattern.Sort)
		}
		all.parts = append(all.parts, d)
	}
	return all
}

// end checks what is left once every part has been matched.
func (b *bagMatch) end(fail label) {
	switch {
	case b.extend:
		b.after = b.rest
		if b.least < 2 {
			// The left side stands for an application of the operator, so it must take two elements.
			b.If(code.IfLess, fail, b.length(b.list), b.plus(b.length(b.rest), 2))
		}
	case b.rest != nil:
		b.If(code.IfDiffer, fail, b.value(b.rest), b.constant(b.s.list.Empty))
	}
}
