package rope

import "focc/internal/rewrite/heap"

// A cursor remembers the leaf that was read last, since the next element is mostly in it too.
type cursor struct {
	root, leaf heap.Word
	start      int // the index of the leaf's first element
	epoch      int // a collection voids it
}

// Run returns in place the elements of a chunk, not a tally, from index i on, as far as they lie in one leaf.
func (k *Kind) Run(chunk heap.Word, i int) []heap.Word {
	if !isInner(chunk) {
		return chunk.Fields()[i:]
	}
	c := &k.cursor
	if c.root != chunk || c.epoch != k.Store.Collections || uint(i-c.start) >= uint(c.leaf.Size()) {
		leaf, index := descend(chunk, i)
		*c = cursor{chunk, leaf, i - index, k.Store.Collections}
	}
	return c.leaf.Fields()[i-c.start:]
}

// At returns an element of a list.
func (k *Kind) At(list heap.Word, i int) heap.Word {
	switch {
	case !k.IsChunk(list):
		return list
	case !isInner(list) || IsTally(list):
		return Element(list, i)
	}
	return k.Run(list, i)[0]
}

// descend finds the leaf that holds element i, and the index in that leaf.
func descend(chunk heap.Word, i int) (leaf heap.Word, index int) {
	for isInner(chunk) {
		var child int
		child, i = locate(chunk, i)
		chunk = chunk.Field(child + 1)
	}
	return chunk, i
}

// Element returns an element of a chunk.
func Element(chunk heap.Word, i int) heap.Word {
	if IsTally(chunk) {
		at, _ := entryOf(Entries(chunk), i)
		return Entries(chunk)[at]
	}
	leaf, index := descend(chunk, i)
	return leaf.Field(index)
}

// Leaves calls visit on the elements of a sequence from index i on, one leaf at a time, until it returns false.
// It reports whether visit never did.
func Leaves(chunk heap.Word, i int, visit func(run []heap.Word) bool) bool {
	if !isInner(chunk) {
		return visit(chunk.Fields()[i:])
	}
	for _, child := range children(chunk) {
		if n := Count(child); i >= n {
			i -= n
			continue
		}
		if !Leaves(child, i, visit) {
			return false
		}
		i = 0
	}
	return true
}

// locate finds the child of an inner chunk that holds element i, and the index in that child.
func locate(chunk heap.Word, i int) (child, index int) {
	if total := Count(chunk); 2*i > total {
		for child = chunk.Size() - 2; ; child-- {
			total -= Count(chunk.Field(child + 1))
			if i >= total {
				return child, i - total
			}
		}
	}
	for ; ; child++ {
		n := Count(chunk.Field(child + 1))
		if i < n {
			return child, i
		}
		i -= n
	}
}

// NextRepeat returns the first index from i on whose element stands at the next index too, or else
// the number of elements in the chunk.
func (k *Kind) NextRepeat(chunk heap.Word, i int) int {
	if IsTally(chunk) {
		return nextRepeatInTally(chunk, i)
	}
	if at := repeatIn(chunk, i); at >= 0 {
		return at
	}
	return max(i, Count(chunk))
}

// repeatIn is NextRepeat for a tree, but gives -1 if there is none. It marks each chunk that it finds free of repeats.
// A change to the bag keeps most chunks, so a rule that takes out one repeat at a time does not scan them again.
func repeatIn(chunk heap.Word, i int) int {
	if chunk.Header()&heap.Distinct != 0 {
		return -1
	}
	all := children(chunk)
	if isInner(chunk) {
		end := 0
		for n, child := range all {
			start := end
			end += Count(child)
			if end <= i {
				continue
			}
			if at := repeatIn(child, max(i-start, 0)); at >= 0 {
				return start + at
			}
			if n+1 < len(all) && lastOf(child) == firstOf(all[n+1]) {
				return end - 1
			}
		}
	} else {
		for at := i; at+1 < len(all); at++ {
			if all[at] == all[at+1] {
				return at
			}
		}
	}
	if i == 0 {
		*chunk.At(0) |= heap.Distinct
	}
	return -1
}

// Ends returns the first and the last element of a chunk that is no tally.
func Ends(chunk heap.Word) (first, last heap.Word) { return firstOf(chunk), lastOf(chunk) }

func firstOf(chunk heap.Word) heap.Word {
	for isInner(chunk) {
		chunk = chunk.Field(1)
	}
	return chunk.Field(0)
}

func lastOf(chunk heap.Word) heap.Word {
	for isInner(chunk) {
		chunk = chunk.Field(chunk.Size() - 1)
	}
	return chunk.Field(chunk.Size() - 1)
}
