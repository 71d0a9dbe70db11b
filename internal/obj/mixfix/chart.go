package mixfix

import (
	"slices"

	"focc/internal/obj/signature"
)

// The parser moves from left to right. At each position it completes terms from the shortest to the
// longest, so every derivation of a term is known before the term is used; only the cheapest is
// kept, with one rival of equal cost as the evidence of ambiguity.
//
// An edge is made only if the next token can follow it. That keeps a list linear: "b ; c" is not
// completed in the middle of "a ; b ; c ; d", where nothing that waits for it can go on with ";".

// A leniency says which faults a derivation may have.
type leniency int

const (
	strict         leniency = iota
	closedRetracts          // retracts only on arguments of precedence 0
	anyRetracts
	anySort
	anyPrecedence
)

// An edge is a production that is recognised up to its dot, or a leaf. A complete edge is a term.
type edge struct {
	production  *production
	leaf        *signature.Term
	dot         int32
	origin, end int32
	ranks       *ranks
	sort        *signature.Sort // of a term, and of what stands in parentheses
	previous    *edge           // the same production at its previous argument
	argument    *edge           // the latest argument
	rival       *edge
	cost        cost
	follow      lookahead // of an edge that waits: what may come after the argument
}

// A column is one position of the input.
type column struct {
	waiting []*edge // those that need an argument here
	bound   int     // the highest precedence that any of them takes
	// Edges that start here and end at the current position, which is stamp.
	terms, partial []*edge
	stamp          int32
}

type chart struct {
	*Grammar
	input    []symbol
	leniency leniency
	columns  []column
	position int32
	origins  []int32 // of the terms that end at position and are not used yet, in ascending order
	scanning []*edge // those that need the word at position
	roots    []*edge
	spare    []edge
	corner   edge // an open production before its first argument
	steps    int  // left before giving up

	bits   []lookahead   // for each inner word of the input
	active []*production // the open productions whose second item is in the input
	reach  map[reachKey][]outcome
	stuck  *edge // the last edge that the token at position could not follow
}

// baseSteps and stepsPerToken bound the work on a term that is ambiguous beyond all use.
const (
	baseSteps     = 20_000_000
	stepsPerToken = 300
)

// run parses the input, and leaves its derivations in roots.
func (g *Grammar) run(input []symbol, l leniency) *chart {
	c := &chart{
		Grammar: g, input: input, leniency: l, columns: make([]column, len(input)),
		steps: baseSteps + stepsPerToken*len(input),
	}
	c.prepareLookahead()
	c.columns[0].bound = maxPrec
	for int(c.position) < len(input)-1 && c.steps > 0 && c.shift() {
		for len(c.origins) > 0 && c.steps > 0 {
			origin := c.origins[len(c.origins)-1]
			c.origins = c.origins[:len(c.origins)-1]
			for _, term := range c.columns[origin].terms {
				c.use(term)
			}
		}
	}
	if c.steps <= 0 {
		c.roots = nil
	}
	return c
}

// shift moves over one token, unless nothing can.
func (c *chart) shift() bool {
	at, here := &c.input[c.position], &c.columns[c.position]
	wanted := at.look&startsTerm != 0 && (c.position == 0 || len(here.waiting) > 0)
	if !wanted && len(c.scanning) == 0 {
		return false
	}
	origin, scanning := c.position, c.scanning
	c.position, c.scanning, c.stuck = origin+1, nil, nil
	for _, e := range scanning {
		next := *e
		next.dot++
		c.add(next)
	}
	if !wanted {
		return true
	}
	for _, leaf := range at.leaves {
		c.add(edge{leaf: leaf, sort: leaf.Sort, origin: origin, cost: leafCost(at, leaf)})
	}
	if at.word != nil {
		c.start(at.word.starts, origin)
	}
	c.start(at.retracts, origin)
	return true
}

// leafCost lets a declared name win over an identifier, and an integer over a float.
func leafCost(at *symbol, leaf *signature.Term) cost {
	kind := leaf.Sort.Literals
	if !leaf.IsVar() && (kind == signature.Identifier && (at.word != nil || at.leaves[0].IsVar()) ||
		kind == signature.Float && len(at.leaves) > 1) {
		return unlikely
	}
	return 0
}

func (c *chart) start(productions []*production, origin int32) {
	for _, p := range productions {
		if p.prec <= c.columns[origin].bound || c.leniency == anyPrecedence {
			c.add(edge{production: p, dot: 1, origin: origin, ranks: c.ranksOf(p)})
		}
	}
}

// use offers a term to all that wait where it starts, and to the operators that it may start.
func (c *chart) use(term *edge) {
	from, look := &c.columns[term.origin], c.input[c.position].look
	if term.origin == 0 && look == endOfInput {
		c.roots = append(c.roots, term)
	}
	for _, e := range from.waiting {
		if e.follow&look != 0 {
			c.pass(e, term)
		} else {
			c.stuck = e
		}
	}
	for _, p := range c.active {
		fits := p.prec <= from.bound || c.leniency == anyPrecedence
		if c.first(p.items[1])&look != 0 && fits && c.isUseful(p, term.origin) {
			c.corner = edge{production: p, origin: term.origin, ranks: c.ranksOf(p)}
			c.pass(&c.corner, term)
		}
	}
}

// pass makes a term the next argument of an edge, if it may be.
func (c *chart) pass(e, term *edge) {
	c.steps--
	ranks, price := c.admit(e.production, e.dot, e.ranks, term.family(), term.prec(), term.sort)
	if price == impossible {
		return
	}
	next := edge{
		production: e.production, dot: e.dot + 1, origin: e.origin, ranks: ranks, argument: term,
		cost: e.cost + term.cost + price,
	}
	if e.argument != nil {
		next.previous = e
	}
	if e.production.isParentheses() {
		next.sort = term.sort
		if qualifier := c.input[c.position].qualifier; qualifier != nil {
			if fits, exactly := qualifier(term.inner().family(), term.sort); !fits && c.leniency < anySort {
				return
			} else if !fits {
				next.cost += misplaced
			} else if !exactly {
				next.cost += unlikely
			}
		}
	}
	c.add(next)
}

// admit returns the state of a production after an argument at one of its items, and the price.
func (c *chart) admit(
	p *production, dot int32, before *ranks, f *signature.Family, prec int, s *signature.Sort,
) (*ranks, cost) {
	var price cost
	if dot == 0 && p.rightNested && f == p.family {
		return nil, impossible
	}
	if prec > p.items[dot].bound {
		price = misplaced
		if c.leniency < anyPrecedence {
			return nil, impossible
		}
	}
	if before == nil || s == nil {
		return nil, price
	}
	after := c.extend(p, before, s)
	extra := after.cost - before.cost
	if extra >= misplaced && c.leniency < anySort ||
		extra > 0 && (c.leniency == strict || c.leniency == closedRetracts && prec > 0) {
		return nil, impossible
	}
	return after, price + extra
}

// add enters an edge that ends at the current position, unless the next token cannot follow it.
func (c *chart) add(e edge) {
	e.end = c.position
	from, at := &c.columns[e.origin], &c.input[c.position]
	if from.stamp != c.position {
		from.stamp, from.terms, from.partial = c.position, from.terms[:0], from.partial[:0]
	}
	if e.leaf != nil || int(e.dot) == len(e.production.items) {
		c.addTerm(from, e)
		return
	}
	next := e.production.items[e.dot]
	if next.word != at.word && next.word != nil || next.word == nil && at.look&startsTerm == 0 {
		c.stuck = c.keep(e)
		return
	}
	for _, old := range from.partial {
		if old.production == e.production && old.dot == e.dot && old.ranks == e.ranks && old.sort == e.sort {
			c.merge(old, e)
			return
		}
	}
	kept := c.keep(e)
	from.partial = append(from.partial, kept)
	if next.word != nil {
		c.scanning = append(c.scanning, kept)
		return
	}
	here := &c.columns[c.position]
	kept.follow = c.followArgument(kept)
	if len(here.waiting) == 0 || next.bound > here.bound {
		here.bound = next.bound
	}
	here.waiting = append(here.waiting, kept)
}

func (c *chart) addTerm(from *column, e edge) {
	if e.ranks != nil {
		e.sort = e.ranks.results[0]
		if e.ranks.op.IsPolymorphic() && len(c.WithForm(e.ranks.op.Form)) > 1 {
			e.cost += unlikely
		}
	}
	for _, old := range from.terms {
		if old.sort == e.sort && old.production == e.production {
			c.merge(old, e)
			return
		}
	}
	from.terms = append(from.terms, c.keep(e))
	if len(from.terms) == 1 {
		i, _ := slices.BinarySearch(c.origins, e.origin)
		c.origins = slices.Insert(c.origins, i, e.origin)
	}
}

// merge keeps the better of two derivations of one edge.
func (c *chart) merge(old *edge, e edge) {
	e.follow = old.follow
	switch {
	case e.cost < old.cost:
		*old = e
	case e.cost > old.cost:
	case e.nestsRightOf(old):
		e.rival = c.keep(*old)
		*old = e
	default:
		old.rival = c.keep(e)
	}
}

// nestsRightOf breaks a tie as OBJ3 does: a - (b - c) comes before (a - b) - c.
func (e *edge) nestsRightOf(other *edge) bool {
	return e.argument != nil && (other.argument == nil || e.argument.origin < other.argument.origin)
}

func (c *chart) keep(e edge) *edge {
	if len(c.spare) == cap(c.spare) {
		c.spare = make([]edge, 0, min(2*len(c.input), 4096))
	}
	c.spare = append(c.spare, e)
	return &c.spare[len(c.spare)-1]
}

func (e *edge) prec() int {
	if e.production == nil {
		return 0
	}
	return e.production.prec
}

func (e *edge) family() *signature.Family {
	if e.production == nil {
		return nil
	}
	return e.production.family
}

// inner looks through parentheses.
func (e *edge) inner() *edge {
	for e.production != nil && e.production.isParentheses() {
		e = e.argument
	}
	return e
}
