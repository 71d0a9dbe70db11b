package rewrite

import (
	"cmp"
	"hash/maphash"
	"math/big"

	"focc/internal/rewrite/heap"
	"focc/internal/rewrite/rope"
)

// scratch is room that helpers use again and again.
type scratch struct {
	frames   []comparison
	elements []word
	copied   map[*Term]word
	steps    int
	x, y     integerView
	z, spare big.Int
}

// A comparison is two nodes whose arguments before next are equal.
type comparison struct {
	a, b       word
	next, size int
}

const unsettled = heap.Suspended | heap.Indirect | heap.Loose

// head returns the symbol at the top of a settled term.
func (e *Engine) head(w word) int {
	switch {
	case w.IsNode():
		return w.Symbol()
	case w.IsInt():
		return integerSymbol
	case w.Height() == 0:
		return e.towers[w.Tower()].bottom.id
	}
	return e.towers[w.Tower()].successor.id
}

// children is the number of arguments of a settled or loose node. A numeral counts as a leaf.
func (e *Engine) children(w word) int {
	if !w.IsNode() {
		return 0
	}
	return rope.Count(w) // a raw node has no fields
}

// child returns an argument of a node, or what lies under the top of a numeral.
func (e *Engine) child(w word, i int) word {
	if w.IsNumeral() {
		return w.Raise(-1)
	}
	return rope.Element(w, i)
}

// equal reports whether two terms are equal modulo the attributes.
func (e *Engine) equal(a, b word) bool { return a == b || e.compareNear(a, b, nearDepth) == 0 }

// compare orders terms modulo the attributes: by symbol, then by number of arguments, then by the
// arguments from the left.
func (e *Engine) compare(a, b word) int {
	// The elements of a bag mostly differ in their symbols, or else in a small integer, their key.
	if (a | b).IsNode() && (a.Header()|b.Header())&irregular == 0 {
		if sign := a.Symbol() - b.Symbol(); sign != 0 {
			return sign
		}
		if size := a.Size(); size > 0 && size == b.Size() {
			if x, y := a.Field(0), b.Field(0); x&y&1 != 0 && (x != y || size == 1) {
				return cmp.Compare(int64(x), int64(y))
			}
		}
	}
	return e.compareNear(a, b, nearDepth)
}

// irregular marks the nodes whose fields are not simply their arguments.
const irregular = unsettled | heap.Raw | heap.Inner

const nearDepth = 32

// compareNear is compare for plain nodes and small integers, by recursion to the given depth.
func (e *Engine) compareNear(a, b word, depth int) int {
	for a != b {
		if a&b&1 != 0 {
			return cmp.Compare(int64(a), int64(b))
		}
		if !(a | b).IsNode() || (a.Header()|b.Header())&irregular != 0 || depth == 0 {
			return e.compareAny(a, b)
		}
		size := a.Size()
		if sign := a.Symbol() - b.Symbol(); sign != 0 {
			return sign
		}
		if sign := size - b.Size(); sign != 0 || size == 0 {
			return sign
		}
		for i := range size - 1 {
			if x, y := heap.Keys(a.Field(i), b.Field(i)); x != y {
				if sign := e.compareNear(x, y, depth-1); sign != 0 {
					return sign
				}
				e.tick()
			}
		}
		a, b = a.Field(size-1), b.Field(size-1)
	}
	return 0
}

// tick lets a comparison be stopped: terms that share their parts can take longer to compare than to build.
func (e *Engine) tick() {
	e.scratch.steps++
	if uint16(e.scratch.steps) == 0 {
		e.checkContext()
	}
}

func (e *Engine) compareAny(a, b word) int {
	base := len(e.scratch.frames)
	for {
		sign, size := 0, 0
		if a != b {
			if a.Has(unsettled) || b.Has(unsettled) {
				a, b = e.settle(a), e.settle(b)
			}
			sign, size = e.compareTops(a, b)
		}
		frames := e.scratch.frames
		switch {
		case sign != 0:
			e.scratch.frames = frames[:base]
			return sign
		case size > 0:
			if size > 1 {
				e.scratch.frames = append(frames, comparison{a, b, 1, size})
				e.tick()
			}
			a, b = e.child(a, 0), e.child(b, 0)
		case len(frames) == base:
			return 0
		default:
			top := &frames[len(frames)-1]
			a, b = rope.Element(top.a, top.next), rope.Element(top.b, top.next)
			top.next++
			if top.next == top.size {
				e.scratch.frames = frames[:len(frames)-1]
			}
		}
	}
}

// compareTops returns the order of two terms, or else the number of arguments to compare.
func (e *Engine) compareTops(a, b word) (sign, size int) {
	if (a | b).IsNode() && a.Symbol() >= firstOperator {
		sign = a.Symbol() - b.Symbol()
		if sign != 0 {
			return sign, 0
		}
		return rope.Count(a) - rope.Count(b), rope.Count(a)
	}
	if a&b&1 != 0 || a.IsNumeral() && b.Over(a) {
		return cmp.Compare(int64(a), int64(b)), 0
	}
	sign = e.head(a) - e.head(b)
	if sign != 0 {
		return sign, 0
	}
	if e.head(a) < firstOperator {
		return e.compareLiterals(a, b), 0
	}
	return 0, 1 // a numeral, and a successor of something else
}

var hashSeed = maphash.MakeSeed()

// hash agrees with equal. It looks at no more nodes than budget holds, which bounds its recursion.
func (e *Engine) hash(w word, budget *int) uint64 {
	*budget--
	w = e.settle(w)
	if !w.IsNode() {
		return uint64(w)
	}
	h := uint64(w.Symbol())
	if w.Symbol() == floatSymbol {
		return h + maphash.Comparable(hashSeed, floatOf(w))
	}
	if w.Has(heap.Raw) {
		return h + maphash.Bytes(hashSeed, w.Bytes())
	}
	n := e.children(w)
	h += uint64(n) << 32
	for i := 0; i < n && *budget > 0; i++ {
		h = (h^h>>29)*0x9e3779b97f4a7c15 + e.hash(e.child(w, i), budget)
	}
	return h
}
