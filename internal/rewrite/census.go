package rewrite

import (
	"slices"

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

// need returns the bits of the symbols that a list must hold for the patterns to match a part of it.
func (c *census) need(patterns []*Term) (need word) {
	for _, p := range patterns {
		if p.Op == nil || p.Op.Identity != nil || p.Op.Idem || p.Op.Builtin != "" {
			continue
		}
		id := c.engine.symbol(p.Op).id
		if !slices.Contains(c.symbols, id) && len(c.symbols) < maxCensus {
			c.bits = append(c.bits, make([]word, max(0, id+1-len(c.bits)))...)
			c.bits[id], c.symbols = 2<<len(c.symbols), append(c.symbols, id)
		}
		if id < len(c.bits) {
			need |= c.bits[id]
		}
	}
	return need
}

func (c *census) take(args []word) word {
	list, found := args[0], heap.Int(0)
	switch {
	case !list.Has(heap.Inner):
		elements := list.Fields()
		if c.sorted && c.engine.head(elements[0]) == c.engine.head(elements[len(elements)-1]) {
			elements = elements[:1] // all those between have that symbol too
		}
		for _, element := range elements {
			if id := c.engine.head(element); id < len(c.bits) {
				found |= c.bits[id]
			}
		}
	case rope.IsTally(list):
		for at, entries := 0, rope.Entries(list); at < len(entries); at += 2 {
			if id := c.engine.head(entries[at]); id < len(c.bits) {
				found |= c.bits[id]
			}
		}
	case c.sorted:
		low, high := c.engine.head(rope.Element(list, 0)), c.engine.head(rope.Element(list, rope.Count(list)-1))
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
