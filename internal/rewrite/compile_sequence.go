package rewrite

import (
	"slices"

	"focc/internal/rewrite/code"
)

// This file compiles matching modulo associativity alone. Order matters, so the only choice is where each
// part of the pattern ends. Parts of a known length are taken off the two ends first, and each of the
// others gets a loop over its possible ends. As in compile_bag.go, a step takes the label to fail to and
// returns the label of its next choice.

// A sequenceMatch takes the parts of a pattern off the two ends of a list that is not commutative.
// The elements from lo up to hi are left, and they are always enough for the parts that are left.
type sequenceMatch struct {
	*listMatch
	parts      []part
	lo, hi     reg
	start, end reg // of what the pattern itself takes
}

func (m *listMatch) matchSequence(parts []part, fail label) (retry label) {
	// A free variable at an end can take what would be left over there.
	leftover := part{empty: true, many: true}
	if m.top && !m.isFree(parts[len(parts)-1].pattern) {
		parts = append(parts, leftover)
	}
	if m.top && !m.isFree(parts[0].pattern) {
		parts = slices.Insert(parts, 0, leftover)
	}
	q := &sequenceMatch{listMatch: m, parts: parts, lo: m.integer(0), hi: m.length(m.list)}
	q.start, q.end = q.lo, q.hi
	m.If(code.IfLess, fail, q.hi, m.integer(m.least))
	for len(q.parts) > 0 {
		fail = q.step(fail)
	}
	if q.lo != q.hi {
		m.If(code.IfDiffer, fail, q.lo, q.hi)
	}
	if m.top && m.least < 2 {
		m.If(code.IfLess, fail, q.end, m.plus(q.start, 2))
	}
	return fail
}

// step matches one more part, if possible one that leaves no choice.
func (q *sequenceMatch) step(fail label) (retry label) {
	p, last := q.parts[0], q.parts[len(q.parts)-1]
	from := q.lo
	switch known := q.known(p.pattern); {
	case p.single():
		q.parts = q.parts[1:]
		if from < 0 {
			q.lo = q.integer(q.valueOf(from) + 1)
		} else {
			q.lo = q.plus(from, 1)
		}
		return q.matchAll([]test{{q.element(q.list, from), p.pattern}}, fail)
	case known != nil:
		q.parts = q.parts[1:]
		q.skip(known, fail)
		if !p.empty {
			q.If(code.IfSame, fail, from, q.lo)
		}
		return fail
	case last.single():
		q.parts, q.hi = q.parts[:len(q.parts)-1], q.plus(q.hi, -1)
		return q.matchAll([]test{{q.element(q.list, q.hi), last.pattern}}, fail)
	}
	q.parts = q.parts[1:]
	if len(q.parts) == 0 {
		q.lo = q.hi
	} else {
		q.lo, fail = q.chooseEnd(p, fail)
	}
	if !p.many {
		q.If(code.IfLess, fail, q.plus(from, 1), q.lo)
	}
	slice := q.slice(from, q.lo)
	switch {
	case p.pattern != nil:
		return q.take(p, slice, fail)
	case len(q.parts) > 0:
		q.before, q.start = slice, q.lo
	default:
		q.after, q.end = slice, from
	}
	return fail
}

// limit is the index before which the present part must end.
func (q *sequenceMatch) limit() reg { return q.plus(q.hi, -leastOf(q.parts)) }

func (q *sequenceMatch) skip(known *expr, fail label) {
	e, k := q.e, q.s.list
	q.lo = q.help(fail, func(args []word) word {
		return index(e.skipSegment(k, args[0], args[1], int(args[2].Int()), int(args[3].Int())))
	}, q.value(q.list), q.value(q.asList(known)), q.lo, q.limit())
}

// chooseEnd starts a loop over the places where p may end, the nearest first.
func (q *sequenceMatch) chooseEnd(p part, fail label) (end reg, retry label) {
	limit := q.limit()
	if !p.many {
		near, farthest := q.NewLabel(), q.plus(q.lo, 1)
		q.If(code.IfLess, near, limit, farthest)
		q.move(limit, farthest)
		q.Place(near)
	}
	// Of two variables side by side, the first is empty only as a last resort: a rule that splits a
	// list would else get the same list again.
	emptyLast := p.empty && p.pattern != nil && q.parts[0].pattern != nil && q.parts[0].many
	next := q.plus(q.lo, leastOf([]part{p})-1)
	search, known := q.landmarks()
	args := slices.Concat([]reg{q.value(q.list), next, limit}, q.suspendAll(known))
	retry = q.loop()
	if len(search.marks) > 0 {
		return q.do(next, fail, search.next, args...), retry
	}
	q.op(code.Add, next, nil, next, q.integer(1))
	q.If(code.IfLess, fail, limit, next)
	if !emptyLast {
		return next, retry
	}
	end, inside := q.plus(next, 1), q.NewLabel()
	q.If(code.IfLess, inside, next, limit)
	q.move(end, q.lo)
	q.Place(inside)
	return end, retry
}

func (q *sequenceMatch) slice(lo, hi reg) *expr {
	k := q.s.list
	return q.deferred(false, func(dst reg) {
		q.do(dst, nil, func(args []word) word {
			return k.Slice(args[0], int(args[1].Int()), int(args[2].Int()))
		}, q.value(q.list), lo, hi)
	})
}

// landmarks returns the search for the single elements that the next parts ask for, and the terms
// that it needs.
func (q *sequenceMatch) landmarks() (search *runSearch, known []*expr) {
	search = &runSearch{engine: q.e, kind: q.s.list}
	for offset, p := range q.parts {
		if !p.single() || q.lazy || q.e.looseValues {
			break
		}
		if x := q.known(p.pattern); x != nil {
			search.marks = append(search.marks, landmark{offset: offset, known: len(known)})
			known = append(known, x.matched())
		} else if symbol, _ := q.searchKey(p.pattern); symbol != 0 {
			search.marks = append(search.marks, landmark{offset: offset, symbol: symbol})
		}
	}
	return search, known
}
