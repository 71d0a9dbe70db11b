package rewrite

import (
	"slices"

	"focc/internal/rewrite/code"
	"focc/internal/rewrite/heap"
)

// A bagMatch takes the parts of a pattern out of the arguments of an associative and commutative
// operator, those first that leave the least choice.
type bagMatch struct {
	*listMatch
	parts  []part
	rest   *expr // what no part has taken
	extend bool  // it need not be empty in the end
	// With reuse, which idempotence allows, a part may also take what another has taken.
	reuse bool
}

func (m *listMatch) matchBag(parts []part, fail label) (retry label) {
	b := &bagMatch{listMatch: m, parts: parts, rest: m.list, reuse: m.overlap && m.s.op.Idem && !m.top}
	// A free variable can take what would be left over.
	b.extend = m.top && !slices.ContainsFunc(parts, func(p part) bool { return m.isFree(p.pattern) })
	if !m.top && m.least > 1 && !b.reuse {
		m.checkSymbol(m.value(m.list), m.s, fail)
	}
	for len(b.parts) > 0 {
		fail = b.step(fail)
	}
	switch {
	case b.extend:
		if m.after = b.rest; m.least < 2 {
			m.If(code.IfLess, fail, m.length(m.list), m.plus(m.length(b.rest), 2))
		}
	case b.rest != nil:
		m.If(code.IfDiffer, fail, m.value(b.rest), m.constant(m.s.list.Empty))
	}
	return fail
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

// copies is how many parts are the same variable as p.
func (b *bagMatch) copies(p part) (n int) {
	if !p.pattern.IsVar() || b.reuse {
		return 1
	}
	for _, other := range b.parts {
		if sameTerm(p.pattern, other.pattern) {
			n++
		}
	}
	return n
}

func (b *bagMatch) step(fail label) (retry label) {
	p := slices.MinFunc(b.parts, func(p, q part) int { return b.cost(p) - b.cost(q) })
	known, copies := b.known(p.pattern), 1
	if known == nil {
		copies = b.copies(p)
	}
	for range copies {
		i := slices.IndexFunc(b.parts, func(q part) bool { return sameTerm(p.pattern, q.pattern) })
		b.parts = slices.Delete(b.parts, i, i+1)
	}
	if copies > 1 && !p.empty {
		// A bag of one element may itself have the flag, with another meaning, and fails as it should.
		b.test(code.IfFlag, heap.Distinct, fail, b.value(b.rest))
	}
	switch {
	case known != nil:
		b.takeKnown(p, known, fail)
		return fail
	case p.single():
		return b.takeElement(p, copies, fail)
	case len(b.parts) == 0 && !b.extend && copies == 1:
		return b.takeRest(p, fail)
	}
	return b.takeSome(p, copies, fail)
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
	b.rest = b.deferred(false, func(dst reg) {
		b.do(dst, nil, func(args []word) word {
			if reuse {
				return k.Subtract(args[0], args[1], true)
			}
			return k.Without(args[0], args[1], copies)
		}, b.value(rest), b.value(taken))
	})
}

// removeAt takes copies of the element at index i of the pool out of the rest.
func (b *bagMatch) removeAt(i reg, copies int) {
	k, pool := b.s.list, b.pool()
	if b.reuse {
		element := b.element(pool, i)
		b.remove(b.deferred(false, func(dst reg) { b.move(dst, b.current(element)) }), 1)
		return
	}
	b.rest = b.deferred(false, func(dst reg) {
		b.do(dst, nil, func(args []word) word {
			bag := args[0]
			for range copies {
				bag = k.Delete(bag, int(args[1].Int()))
			}
			return bag
		}, b.value(pool), i)
	})
}

func (b *bagMatch) takeKnown(p part, known *expr, fail label) {
	k := b.s.list
	if p.single() {
		b.removeAt(b.help(fail, func(args []word) word {
			i, found := k.Search(args[0], args[1], k.Compare)
			return when(found, heap.Int(int64(i)))
		}, b.value(b.pool()), b.suspend(known.matched())), 1)
		return
	}
	taken := b.asList(known)
	if !p.empty {
		b.If(code.IfSame, fail, b.value(taken), b.constant(k.Empty))
	}
	rest := b.help(fail, func(args []word) word { return k.Subtract(args[0], args[1], false) }, b.value(b.pool()), b.value(taken))
	if b.reuse {
		b.remove(taken, 1)
	} else {
		b.rest = b.leafIn(rest, false)
	}
}

// searchKey returns the symbol that an element needs to match p, or 0, and its first arguments as
// far as they are known.
func (b *bagMatch) searchKey(p *Term) (symbol int, key []*expr) {
	if p.Op == nil || b.lazy || b.collapses(p) {
		return 0, nil
	}
	s := b.e.symbol(p.Op)
	if s.hasFunction("succ") || s.loose {
		return 0, nil
	}
	for _, arg := range p.Args {
		known := b.known(arg)
		if known == nil || s.tower != nil || s.hasAttributes() {
			break
		}
		key = append(key, known.matched())
	}
	return s.id, key
}

func (b *bagMatch) takeElement(p part, copies int, fail label) (retry label) {
	symbol, key := b.searchKey(p.pattern)
	pool, search := b.pool(), b.e.newElementSearch(b.s.list, copies, symbol)
	i := b.move(b.NewReg(), b.integer(-1))
	args := append([]reg{b.value(pool), i}, b.suspendAll(key)...)
	retry = b.loop()
	b.do(i, fail, func(args []word) word {
		i := search.next(args[0], int(args[1].Int()), args[2:])
		return when(i >= 0, heap.Int(int64(i)))
	}, args...)
	b.removeAt(i, copies)
	return b.matchAll([]test{{b.element(pool, i), p.pattern}}, retry)
}

// takeRest gives the last part all that is left.
func (b *bagMatch) takeRest(p part, fail label) (retry label) {
	k, taken := b.s.list, b.rest
	if b.rest = nil; b.reuse {
		rest := b.value(taken)
		used := b.help(nil, func(args []word) word { return k.Subtract(args[0], args[1], true) }, b.value(b.list), rest)
		choice := &partChoice{engine: b.e, kind: k, copies: 1, empty: true}
		var again *expr
		again, fail = b.choose(choice, used, fail)
		taken = b.leafIn(b.help(nil, func(args []word) word { return k.Merge(args[0], args[1], true) }, rest, again.value), false)
	}
	if !p.empty {
		b.If(code.IfSame, fail, b.value(taken), b.constant(k.Empty))
	}
	return b.take(p, taken, fail)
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
	taken, retry := b.choose(choice, b.value(b.pool()), fail)
	// S + S = S need not take out the copy that it puts back.
	if right := b.rule.right; last && b.extend && b.least > 1 && copies > 1 && right != nil && sameTerm(p.pattern, right) {
		b.inPlace, copies = true, copies-1
	}
	b.remove(taken, copies)
	return b.take(p, taken, retry)
}

func (b *bagMatch) choose(choice *partChoice, pool reg, fail label) (taken *expr, retry label) {
	i, retry := b.counter()
	return b.leafIn(b.help(fail, func(args []word) word { return choice.part(args[0], int(args[1].Int())) }, pool, i), false), retry
}
