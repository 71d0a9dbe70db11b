package rewrite

import (
	"slices"

	"focc/internal/rewrite/code"
	"focc/internal/rewrite/heap"
	"focc/internal/rewrite/rope"
)

// A census tells in one look at a list which of the symbols that the rules ask for may be at the
// top of its elements, so that most rules need not search it. Each symbol has a bit of a small integer.
type census struct {
	engine  *Engine
	sorted  bool
	symbols []int  // in the order of their bits
	bits    []word // by symbol
}

const maxCensus = 62

// hasFixedTop reports whether p matches only terms that have its own operator at the top.
func hasFixedTop(p *Term) bool {
	return p.Op != nil && p.Op.Identity == nil && !p.Op.Idem && p.Op.Builtin == ""
}

// enrol gives bits to the symbols at the top of some patterns, as long as there are bits left.
func (c *census) enrol(patterns []*Term) {
	for _, p := range patterns {
		if !hasFixedTop(p) {
			continue
		}
		id := c.engine.symbol(p.Op).id
		if !slices.Contains(c.symbols, id) && len(c.symbols) < maxCensus {
			c.bits = append(c.bits, make([]word, max(0, id+1-len(c.bits)))...)
			c.bits[id], c.symbols = 2<<len(c.symbols), append(c.symbols, id)
		}
	}
}

// need returns the bits of the symbols that a list must hold for the patterns to match a part of it.
func (c *census) need(patterns []*Term) (need word) {
	for _, p := range patterns {
		if hasFixedTop(p) {
			need |= c.bit(c.engine.symbol(p.Op).id)
		}
	}
	return need
}

func (c *census) bit(symbol int) word {
	if symbol < len(c.bits) {
		return c.bits[symbol]
	}
	return 0
}

// maxInlineCensus is how many symbols are told apart by tests in line.
const maxInlineCensus = 6

// takeCensus sets dst to the census of a chunk. A short bag whose ends have one symbol needs no helper, since
// all the elements between have that symbol too.
func (c *compiler) takeCensus(dst reg, census *census, chunk reg) {
	general, done := c.NewLabel(), c.NewLabel()
	if census.sorted && len(census.symbols) <= maxInlineCensus {
		c.test(code.IfFlag, heap.Inner, general, chunk)
		first, last := c.load(c.NewReg(), chunk, 0), c.NewReg()
		size := c.op(code.Size, c.NewReg(), nil, chunk)
		c.Emit(code.Instr{Op: code.Pick, Dst: last, N: -1, Args: []reg{chunk, size}}, nil)
		c.If(code.IfApart, general, first, last)
		symbol := c.op(code.SymbolOf, c.NewReg(), nil, first)
		for _, id := range census.symbols {
			c.move(dst, c.constant(heap.Int(0)|census.bit(id)))
			c.If(code.IfSame, done, symbol, c.integer(id))
		}
		c.move(dst, c.integer(0))
		c.Jump(done)
	}
	c.Place(general)
	c.do(dst, nil, census.take, chunk)
	c.Place(done)
}

// among is the census of the elements that lie in a slice, so many words apart.
func (c *census) among(words []word, stride int) word {
	found := heap.Int(0)
	for at := 0; at < len(words); at += stride {
		if element := words[at]; element.IsNode() {
			found |= c.bit(element.Symbol())
		} else {
			found |= c.bit(c.engine.head(element))
		}
	}
	return found
}

func (c *census) take(args []word) word {
	list, found := args[0], heap.Int(0)
	switch {
	case !list.Has(heap.Inner):
		return c.among(list.Fields(), 1)
	case rope.IsTally(list):
		return c.among(rope.Entries(list), 2)
	case c.sorted:
		first, last := rope.Ends(list)
		low, high := c.engine.head(first), c.engine.head(last)
		for _, id := range c.symbols {
			if low <= id && id <= high {
				found |= c.bits[id]
			}
		}
	default:
		return heap.Int(-1)
	}
	return found
}
