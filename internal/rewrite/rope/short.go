package rope

import (
	"cmp"

	"focc/internal/rewrite/heap"
)

// Most bags are one leaf or one tally. This file holds the direct ways to search and change those, which skip all
// that a tree needs.

func (k *Kind) isLeaf(list heap.Word) bool { return k.IsChunk(list) && !isInner(list) }

// newLeaf returns a leaf whose elements the caller must fill in, and then give to sorted.
func (k *Kind) newLeaf(size int) heap.Word { return k.Store.Alloc(heap.Header(k.Symbol, k.Sort, size)) }

// Copies finds the very word e in a bag that is no tree, with no comparison of terms. The count is 0 if e is
// not seen, which leaves it open whether the bag holds its equal.
func (k *Kind) Copies(bag, e heap.Word) (first, count int) {
	switch {
	case !k.IsChunk(bag):
	case !isInner(bag):
		all := bag.Fields()
		for first < len(all) && all[first] != e {
			first++
		}
		for first+count < len(all) && all[first+count] == e {
			count++
		}
	case IsTally(bag):
		for at, entries := 0, Entries(bag); at < len(entries); at += 2 {
			if entries[at] == e {
				return first, countAt(entries, at)
			}
			first += countAt(entries, at)
		}
	}
	return first, count
}

// FirstWith returns the index of the first node with a symbol in a leaf or a tally. It returns -1 if there is
// none, and for any other bag.
func (k *Kind) FirstWith(bag heap.Word, symbol int) int {
	switch {
	case !k.IsChunk(bag):
	case !isInner(bag):
		for i, e := range bag.Fields() {
			if e.IsNode() && e.Symbol() == symbol {
				return i
			}
		}
	case IsTally(bag):
		for i, at, entries := 0, 0, Entries(bag); at < len(entries); at += 2 {
			if e := entries[at]; e.IsNode() && e.Symbol() == symbol {
				return i
			}
			i += countAt(entries, at)
		}
	}
	return -1
}

// placeInLeaf is Merge for a leaf that has room, and one element.
func (k *Kind) placeInLeaf(bag, e heap.Word, idempotent bool) heap.Word {
	lo, hi := 0, bag.Size()
	for lo < hi {
		mid, sign := (lo+hi)>>1, 0
		if x, y := heap.Keys(bag.Field(mid), e); x&y&1 != 0 {
			sign = cmp.Compare(int64(x), int64(y))
		} else if x != y {
			sign = k.Compare(bag.Field(mid), e)
		}
		switch {
		case sign < 0:
			lo = mid + 1
		case sign > 0:
			hi = mid
		case idempotent:
			return bag
		default:
			return k.widen(bag, mid, bag.Field(mid))
		}
	}
	sum := k.widen(bag, lo, e)
	*sum.At(0) |= bag.Header() & heap.Distinct
	return sum
}

// widen copies a leaf that has room, with the element e at index i.
func (k *Kind) widen(leaf heap.Word, i int, e heap.Word) heap.Word {
	size := leaf.Size()
	c := k.newLeaf(size + 1)
	for j := 1; j <= i; j++ {
		*c.At(j) = *leaf.At(j)
	}
	*c.At(i + 1) = e
	for j := i + 1; j <= size; j++ {
		*c.At(j + 1) = *leaf.At(j)
	}
	return k.sorted(c)
}

// mergeLeaves returns the sum of two leaves that fit in one.
func (k *Kind) mergeLeaves(a, b heap.Word) heap.Word {
	sum := k.newLeaf(a.Size() + b.Size())
	if _, common := k.zip(sum.Fields(), a.Fields(), b.Fields(), false); !common {
		*sum.At(0) |= a.Header() & b.Header() & heap.Distinct
	}
	return k.sorted(sum)
}

// deleteFromLeaf is Delete.
func (k *Kind) deleteFromLeaf(bag heap.Word, indexes []int) heap.Word {
	size := bag.Size() - len(indexes)
	if size == 0 {
		return k.Empty
	}
	c, gone := k.newLeaf(size), 0
	for to := range size {
		for gone < len(indexes) && indexes[gone] == to+gone {
			gone++
		}
		*c.At(to + 1) = bag.Field(to + gone)
	}
	if size == 1 {
		return c.Field(0)
	}
	*c.At(0) |= bag.Header() & heap.Distinct
	return k.sorted(c)
}

// fewBags is how many bags are worth adding to a tally one by one.
const fewBags = 8

// AddToTally returns the sum of a few bags of which one is a tally, and for any others 0.
func (k *Kind) AddToTally(bags []heap.Word) heap.Word {
	at := 0
	for at < len(bags) && !k.isTally(bags[at]) {
		at++
	}
	if at == len(bags) || len(bags) > fewBags {
		return 0
	}
	sum := bags[at]
	for i, bag := range bags {
		// A sum that was made here is not yet seen by anything, so it may be changed in place.
		if i != at && (sum == bags[at] || !IsTally(sum) || !countIn(sum, bag)) {
			sum = k.Merge(sum, bag, false)
		}
	}
	return sum
}

// countIn adds e to a tally in place, and reports whether it could: the tally must hold that very word.
func countIn(tally, e heap.Word) bool {
	for at, entries := 0, Entries(tally); at < len(entries); at += 2 {
		if entries[at] == e && Count(tally) < maxLen {
			entries[at+1] = heap.Int(entries[at+1].Int() + 1)
			*tally.At(1) = heap.Int(int64(Count(tally) + 1))
			return true
		}
	}
	return false
}
