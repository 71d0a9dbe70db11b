package mixfix

import (
	"slices"

	"focc/internal/obj/signature"
)

// A lookahead is a set of classes of tokens. Each word of the input that can follow an argument has
// a bit; where there are too many, some share one, which only prunes less.
type lookahead uint64

const (
	endOfInput lookahead = 1 << iota
	startsTerm
	firstWordBit = iota
)

func (c *chart) prepareLookahead() {
	c.bits = make([]lookahead, c.inner+1)
	given := 0
	for i := range c.input {
		at := &c.input[i]
		at.look = 0
		if at.leaves != nil || at.retracts != nil || at.word != nil && at.word.starts != nil {
			at.look = startsTerm
		}
		if at.word != nil && at.word.inner > 0 {
			if c.bits[at.word.inner] == 0 {
				c.bits[at.word.inner] = 1 << (firstWordBit + given%(64-firstWordBit))
				given++
			}
			at.look |= c.bits[at.word.inner]
		}
	}
	c.input[len(c.input)-1].look = endOfInput
	for _, p := range c.open {
		if c.first(p.items[1]) != 0 {
			c.active = append(c.active, p)
		}
	}
}

// first returns the tokens with which an item that follows an argument may start.
func (c *chart) first(it item) lookahead {
	if it.word == nil {
		return startsTerm
	}
	return c.bits[it.word.inner]
}

// followArgument returns what may come after the argument that an edge waits for.
func (c *chart) followArgument(e *edge) (follow lookahead) {
	p := e.production
	if int(e.dot)+1 < len(p.items) {
		return c.first(p.items[e.dot+1])
	}
	from := &c.columns[e.origin]
	if e.origin == 0 {
		follow = endOfInput
	}
	for _, s := range e.ranks.results {
		for _, w := range from.waiting {
			if w.follow&^follow != 0 && c.admits(w.production, w.dot, w.ranks, p, s) {
				follow |= w.follow
			}
		}
		for _, outer := range c.active {
			next := c.first(outer.items[1])
			if next&^follow != 0 && (outer.prec <= from.bound || c.leniency == anyPrecedence) &&
				c.admits(outer, 0, c.ranksOf(outer), p, s) {
				follow |= next
			}
		}
	}
	return follow
}

// admits reports whether an item of outer may take an application of inner that has the sort s.
// Where s is Universal, the sort is not known yet.
func (c *chart) admits(outer *production, dot int32, before *ranks, inner *production, s *signature.Sort) bool {
	c.steps--
	if s == signature.Universal {
		s = nil
	}
	_, price := c.admit(outer, dot, before, inner.family, inner.prec, s)
	return price != impossible
}

type reachKey struct {
	from  *production
	bound int
}

// An outcome is a sort that an application of a production may have.
type outcome struct {
	production *production
	sort       *signature.Sort
}

// isUseful reports whether an application of p that starts at origin could be, or begin, what some
// edge waits for there. Without this, every element of a list that nests to the left would start one.
func (c *chart) isUseful(p *production, origin int32) bool {
	if origin == 0 || c.leniency >= anyRetracts {
		return true
	}
	from := &c.columns[origin]
	for _, o := range c.outcomes(p, from.bound) {
		for _, w := range from.waiting {
			if c.admits(w.production, w.dot, w.ranks, o.production, o.sort) {
				return true
			}
		}
	}
	return false
}

// outcomes lists the terms, of precedence up to bound, that an application of p can be or begin.
func (c *chart) outcomes(p *production, bound int) []outcome {
	key := reachKey{p, bound}
	if c.reach[key] != nil {
		return c.reach[key]
	}
	var found []outcome
	add := func(p *production) {
		for _, s := range c.ranksOf(p).results {
			if o := (outcome{p, s}); !slices.Contains(found, o) {
				found = append(found, o)
			}
		}
	}
	add(p)
	for i := 0; i < len(found); i++ {
		for _, outer := range c.active {
			if outer.prec <= bound && c.admits(outer, 0, c.ranksOf(outer), found[i].production, found[i].sort) {
				add(outer)
			}
		}
	}
	if c.reach == nil {
		c.reach = map[reachKey][]outcome{}
	}
	c.reach[key] = found
	return found
}
