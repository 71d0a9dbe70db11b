package rewrite

import (
	"slices"

	"focc/internal/rewrite/code"
	"focc/internal/rewrite/heap"
)

// This file compiles matching modulo associativity and commutativity. The subject is a bag: the
// operator's arguments, in order, with equal ones side by side. The pattern is a list of parts, each
// of which must take some of the bag.
//
// The parts are matched one at a time, those first that leave the least choice. Each step emits code
// that jumps to the label fail if its part finds nothing, and returns the label at which it tries its
// next choice, which becomes the fail of the step after it. A step that has no choice returns the
// label that it was given. So backtracking is a chain of jumps, and needs no stack.

// A bagMatch is the state of that compilation between two steps.
type bagMatch struct {
	*listMatch
	parts []part // those that are still to be matched
	rest  *expr  // what no part has taken
	// Single elements are only noted by their indexes in a bag, and taken out when the rest is needed.
	base    *expr
	indexes []reg
	extend  bool // the rule applies to a part of the bag, so the rest need not be empty in the end
	// With reuse, which idempotence allows, a part may also take what another has taken.
	reuse bool
}

func (m *listMatch) matchBag(parts []part, fail label) (retry label) {
	b := &bagMatch{listMatch: m, parts: parts, rest: m.list, base: m.list, reuse: m.overlap && m.s.op.Idem && !m.top}
	// A free variable can take what would be left over.
	b.extend = m.top && !slices.ContainsFunc(parts, func(p part) bool { return m.isFree(p.pattern) })
	if !m.top && m.least > 1 && !b.reuse {
		m.checkSymbol(m.value(m.list), m.s, fail)
	}
	return b.advance(fail)
}

// advance takes the steps that need no search among the parts of the bag, and puts the others off.
func (b *bagMatch) advance(fail label) (retry label) {
	for len(b.parts) > 0 && !b.searches() {
		fail = b.step(fail)
	}
	if len(b.parts) > 0 {
		b.postpone(fail)
	} else {
		b.end(fail)
	}
	return fail
}

func (b *bagMatch) cheapest() part {
	return slices.MinFunc(b.parts, func(p, q part) int { return b.cost(p) - b.cost(q) })
}

// cost ranks a part by the choice that it leaves.
func (b *bagMatch) cost(p part) int {
	switch _, key := b.searchKey(p.pattern); {
	case b.known(p.pattern) != nil:
		return 0
	case p.single() && len(key) > 0:
		return 1
	case p.single() && !p.pattern.IsVar():
		return 2
	case p.single():
		return 3
	case !p.many:
		return 4
	case !p.pattern.IsVar() || b.copies(p) > 1:
		return 5
	case !b.takesAny(p.pattern) || occurrences(p.pattern, b.rule.left) > 1:
		return 6
	case !b.isFree(p.pattern):
		return 7
	}
	return 8
}

// copies is how many parts are the same variable or ground term as p.
func (b *bagMatch) copies(p part) (n int) {
	if b.reuse || !p.pattern.IsVar() && b.known(p.pattern) == nil {
		return 1
	}
	for _, other := range b.parts {
		if sameTerm(p.pattern, other.pattern) {
			n++
		}
	}
	return n
}

// step matches the cheapest part, together with its copies.
func (b *bagMatch) step(fail label) (retry label) {
	p, copies := b.nextPart()
	if copies > 1 && !p.empty {
		b.requireRepeats(fail)
	}
	known, last := b.known(p.pattern), len(b.parts) == 0
	switch {
	case known != nil:
		b.takeKnown(p, known, copies, fail)
		return fail
	case p.single():
		return b.takeElement(p, copies, fail)
	case last && !b.extend && copies == 1:
		return b.takeRest(p, fail)
	case last && b.extend && copies > 1 && b.canThin(p):
		b.thin(p, copies, fail)
		return fail
	}
	return b.takeSome(p, copies, fail)
}

// nextPart removes the cheapest part from those to be matched. Its copies, such as the second X of
// X + X + Y, go with it: one search for a repeat is faster than a search for each.
func (b *bagMatch) nextPart() (p part, copies int) {
	p = b.cheapest()
	copies = b.copies(p)
	if b.known(p.pattern) != nil && !p.single() {
		copies = 1 // takeKnown subtracts a known bag once, so each copy is a step of its own
	}
	for range copies {
		i := slices.IndexFunc(b.parts, func(q part) bool { return sameTerm(p.pattern, q.pattern) })
		b.parts = slices.Delete(b.parts, i, i+1)
	}
	return p, copies
}

// requireRepeats is a shortcut for a part that must occur twice: it fails at once on a bag that is
// flagged as holding no element twice, and so spares the search.
//
// The test does not first ask whether the bag is a chunk. A bag of one element is that element itself,
// and if that is a list of another operator, the flag that is read is its own. No harm comes of that,
// since one element is no repeat: the match has to fail, whether here or in the search.
func (b *bagMatch) requireRepeats(fail label) {
	b.test(code.IfFlag, heap.Distinct, fail, b.value(b.base))
}

// pool is the bag that the next part takes from.
func (b *bagMatch) pool() *expr {
	if b.reuse {
		return b.list
	}
	return b.rest
}

// remove takes copies of a bag out of the rest.
func (b *bagMatch) remove(taken *expr, copies int) {
	k, rest, reuse := b.s.list, b.rest, b.reuse
	b.setRest(b.deferred(false, func(dst reg) {
		b.do(dst, nil, func(args []word) word {
			if reuse {
				return k.Subtract(args[0], args[1], true)
			}
			return k.Without(args[0], args[1], copies)
		}, b.value(rest), b.value(taken))
	}))
}

// setRest also makes rest the base, unless the parts may take again what has been taken.
func (b *bagMatch) setRest(rest *expr) {
	b.rest = rest
	if !b.reuse {
		b.base, b.indexes = rest, nil
	}
}

// removeAt takes copies of the element at index i of the base out of the rest.
func (b *bagMatch) removeAt(i reg, copies int) {
	if b.reuse {
		element := b.element(b.base, i)
		b.remove(b.deferred(false, func(dst reg) { b.move(dst, b.current(element)) }), 1)
		return
	}
	b.indexes = append(slices.Clip(b.indexes), i)
	for n := 1; n < copies; n++ {
		b.indexes = append(b.indexes, b.plus(i, n))
	}
	k, base, indexes, sorted := b.s.list, b.base, b.indexes, make([]int, len(b.indexes))
	b.rest = b.deferred(false, func(dst reg) {
		b.do(dst, nil, func(args []word) word {
			// There are only a few indexes, so each is put in its place as it comes.
			for n := range sorted {
				i := int(args[n+1].Int())
				for ; n > 0 && sorted[n-1] > i; n-- {
					sorted[n] = sorted[n-1]
				}
				sorted[n] = i
			}
			return k.Delete(args[0], sorted...)
		}, append([]reg{b.value(base)}, indexes...)...)
	})
}

// index is how a helper gives an index, or fails with -1.
func index(i int) word { return when(i >= 0, heap.Int(int64(i))) }

// takeKnown takes a value that is already determined, which leaves no choice.
func (b *bagMatch) takeKnown(p part, known *expr, copies int, fail label) {
	k := b.s.list
	if p.single() {
		b.removeAt(b.find(b.suspend(known.matched()), copies, fail), copies)
		return
	}
	taken := b.asList(known)
	if !p.empty {
		b.If(code.IfSame, fail, b.value(taken), b.constant(k.Empty))
	}
	subtract := func(args []word) word { return k.Subtract(args[0], args[1], false) }
	rest := b.help(fail, subtract, b.value(b.pool()), b.value(taken))
	if b.reuse {
		b.remove(taken, 1)
	} else {
		b.setRest(b.leafIn(rest, false))
	}
}

// find returns the index in the base of the first of some copies of an element that are not taken.
func (b *bagMatch) find(element reg, copies int, fail label) reg {
	k, bag := b.s.list, b.value(b.base)
	i, done := b.NewReg(), b.NewLabel()
	if copies == 1 && len(b.indexes) == 0 {
		// Constants come first in a bag, so one look often spares the search.
		search := b.NewLabel()
		b.If(code.IfSame, search, bag, b.constant(k.Empty))
		b.move(i, b.integer(0))
		b.If(code.IfSame, done, b.first(b.NewReg(), bag), element)
		b.Place(search)
	}
	b.do(i, fail, func(args []word) word {
		return index(findCopies(k, args[0], args[1], copies, args[2:]))
	}, append([]reg{bag, element}, b.indexes...)...)
	b.Place(done)
	return i
}

// takeElement tries each element in turn for a part that takes exactly one.
func (b *bagMatch) takeElement(p part, copies int, fail label) (retry label) {
	symbol, key := b.searchKey(p.pattern)
	base, search, taken := b.base, b.e.newElementSearch(b.s.list, copies, symbol), len(b.indexes)
	i := b.move(b.NewReg(), b.integer(-1))
	args := slices.Concat([]reg{b.value(base), i}, b.indexes, b.suspendAll(key))
	retry = b.loop()
	b.do(i, fail, func(args []word) word {
		return index(search.next(args[0], int(args[1].Int()), args[2:2+taken], args[2+taken:]))
	}, args...)
	b.removeAt(i, copies)
	return b.matchAll([]test{{b.element(base, i), p.pattern}}, retry)
}

// takeRest gives the last part all that is left.
func (b *bagMatch) takeRest(p part, fail label) (retry label) {
	k, taken := b.s.list, b.rest
	b.rest = nil
	if b.reuse {
		// Under idempotence the part may also have any of the elements that the others took.
		subtract := func(args []word) word { return k.Subtract(args[0], args[1], true) }
		merge := func(args []word) word { return k.Merge(args[0], args[1], true) }
		rest := b.value(taken)
		used := b.help(nil, subtract, b.value(b.list), rest)
		var again *expr
		again, fail = b.choose(&partChoice{engine: b.e, kind: k, copies: 1, empty: true}, used, fail)
		taken = b.leafIn(b.help(nil, merge, rest, again.value), false)
	}
	if !p.empty {
		b.If(code.IfSame, fail, b.value(taken), b.constant(k.Empty))
	}
	return b.take(p, taken, fail)
}

// canThin reports whether the rule is one like S + S = S or S + S = 0, which need not know what the
// repeats that p stands for are.
func (b *bagMatch) canThin(p part) bool {
	r := b.rule
	if b.passive || b.lazy || b.e.tracing || p.empty || !b.takesAny(p.pattern) || r.condition != nil {
		return false
	}
	return sameTerm(p.pattern, r.right) || !slices.Contains(variablesOf(r.right), variableOf(p.pattern))
}

// thin matches all the repeats in a bag at once. If the right side is p itself, one copy of each stays
// in the bag, which is then the result.
func (b *bagMatch) thin(p part, copies int, fail label) {
	k, kept := b.s.list, 0
	b.inPlace = sameTerm(p.pattern, b.rule.right)
	if b.inPlace {
		kept = 1
	}
	thinned := b.help(fail, func(args []word) word { return k.Thin(args[0], copies, kept) }, b.value(b.rest))
	b.setRest(b.leafIn(thinned, false))
	b.env[variableOf(p.pattern)] = b.rest // for a right side that is built and not used
}

// takeSome tries each part of the pool for p.
func (b *bagMatch) takeSome(p part, copies int, fail label) (retry label) {
	last := len(b.parts) == 0
	choice := &partChoice{engine: b.e, kind: b.s.list, copies: copies, empty: p.empty, few: !p.many}
	choice.most = p.many && (last || copies > 1)
	choice.halve = !last && !b.reuse && b.isFree(p.pattern) && b.rule.condition == nil
	if p.pattern.IsVar() && !b.takesAny(p.pattern) && len(b.s.constraints) == 0 {
		choice.sorts = b.e.elementSorts(b.s, p.pattern.Sort)
	}
	choice.once = last && !b.extend // only the largest part can leave nothing over
	if others := b.demands(b.parts); p.many && !last && others != nil && others.restricts() {
		choice.others = others
	}
	taken, retry := b.choose(choice, b.sharedPool(p), fail)
	b.remove(taken, copies)
	return b.take(p, taken, retry)
}

// choose emits a loop over the parts of the pool that choice allows.
func (b *bagMatch) choose(choice *partChoice, pool reg, fail label) (taken *expr, retry label) {
	i, retry := b.counter()
	nth := func(args []word) word { return choice.part(args[0], int(args[1].Int())) }
	return b.leafIn(b.help(fail, nth, pool, i), false), retry
}
