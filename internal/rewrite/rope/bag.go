package rope

import (
	"cmp"
	"slices"

	"focc/internal/rewrite/heap"
)

// A bag is a list in the order of Kind.Compare: the arguments of a commutative operator. Equal
// elements of one bag are the same word.

// IsDistinct reports whether a bag is known to hold no element twice.
func (k *Kind) IsDistinct(bag heap.Word) bool {
	return !k.IsChunk(bag) || bag.Header()&heap.Distinct != 0
}

// MarkDistinct notes that a bag holds no element twice, and returns it.
func (k *Kind) MarkDistinct(bag heap.Word) heap.Word {
	if k.IsChunk(bag) {
		*bag.At(0) |= heap.Distinct
	}
	return bag
}

func (k *Kind) inherit(whole, part heap.Word) heap.Word {
	if k.Compare != nil && whole.Header()&heap.Distinct != 0 {
		return k.MarkDistinct(part)
	}
	return part
}

// Search finds the first element of a bag that is not below the key, where order(element, key)
// tells. It returns the index, and whether order gave zero there.
func (k *Kind) Search(bag, key heap.Word, order func(element, key heap.Word) int) (index int, found bool) {
	if !k.IsChunk(bag) {
		if bag == k.Empty {
			return 0, false
		}
		sign := order(bag, key)
		return -min(max(sign, -1), 0), sign == 0
	}
	if IsTally(bag) {
		return searchTally(bag, key, order)
	}
	for root := bag; ; {
		at, equal := position(bag, key, order)
		found = equal != 0 || found && at == len(children(bag))
		if !isInner(bag) {
			k.cursor = cursor{root, bag, index, k.Store.Collections}
			return index + at, found
		}
		index += countBefore(bag, at-1)
		bag = bag.Field(at)
	}
}

// position finds the first child of a chunk whose first element is not below the key, and returns
// that element too if it equals the key. The first child of an inner chunk is not looked at.
func position(chunk, key heap.Word, order func(element, key heap.Word) int) (lo int, equal heap.Word) {
	inner := int(chunk.Header() / heap.Inner & 1)
	lo, hi := inner, chunk.Size()-inner
	var last heap.Word
	for sign := 0; lo < hi; {
		mid := (lo + hi) >> 1
		e := chunk.Field(mid + inner)
		if inner != 0 {
			e = firstOf(e)
		}
		if e != last {
			sign, last = order(e, key), e
		}
		if sign < 0 {
			lo = mid + 1
			continue
		}
		hi, equal = mid, 0
		if sign == 0 {
			equal = e
		}
	}
	return lo, equal
}

// countBefore is the number of elements in the children of an inner chunk before the given one.
func countBefore(chunk heap.Word, child int) (n int) {
	all := children(chunk)
	if 2*child <= len(all) {
		for _, c := range all[:child] {
			n += Count(c)
		}
		return n
	}
	for _, c := range all[child:] {
		n += Count(c)
	}
	return Count(chunk) - n
}

// place adds an element to a chunk of a bag, and tells whether the bag had its equal. That equal
// is given if it begins the next chunk.
func (k *Kind) place(chunk, e, next heap.Word) (parts [2]heap.Word, had bool) {
	at, equal := position(chunk, e, k.Compare)
	if equal == 0 && at == len(children(chunk)) {
		equal = next
	}
	if isInner(chunk) {
		parts, had = k.place(chunk.Field(at), e, equal)
		return k.grow(chunk, at-1, parts), had
	}
	if equal != 0 {
		e = equal
	}
	return k.addToLeaf(chunk, at, e), equal != 0
}

// Merge returns the sum of two bags, or with idempotent set the union of two sets.
func (k *Kind) Merge(a, b heap.Word, idempotent bool) heap.Word {
	switch {
	case a == k.Empty:
		return b
	case b == k.Empty:
		return a
	case !k.IsChunk(a) && !k.IsChunk(b):
		return k.pair(a, b, idempotent)
	case !k.IsChunk(a):
		a, b = b, a
	}
	switch one := !k.IsChunk(b); {
	case one && !isInner(a) && a.Size() < width:
		return k.placeInLeaf(a, b, idempotent)
	case one && IsTally(a):
		return k.addOne(a, b)
	case !one && !idempotent && !isInner(a) && !isInner(b) && a.Size()+b.Size() <= width:
		return k.mergeLeaves(a, b)
	}
	return k.mergeLong(a, b, idempotent)
}

// mergeLong is Merge for a chunk and a bag that is not empty.
func (k *Kind) mergeLong(a, b heap.Word, idempotent bool) heap.Word {
	na, nb := Count(a), k.Len(b)
	if na < nb {
		a, b, na, nb = b, a, nb, na
	}
	if !idempotent && k.tallies(a, b, na+nb) {
		return k.addEntries(a, b, na+nb)
	}
	distinct, trees := k.IsDistinct(a) && k.IsDistinct(b), !IsTally(a) && !k.isTally(b)
	switch {
	case trees && nb > width && k.precedes(a, b, distinct || idempotent):
		a = k.Concat(a, b)
	case trees && nb > width && k.precedes(b, a, distinct || idempotent):
		a = k.Concat(b, a)
	case !IsTally(a) && (nb == 1 || nb*width*2 <= na):
		for i := range nb {
			if parts, had := k.place(a, k.At(b, i), 0); !had || !idempotent {
				a, distinct = k.root(parts), distinct && !had
			}
		}
	default:
		var common bool
		a, common = k.interleave(a, b, idempotent)
		distinct = distinct && (idempotent || !common)
	}
	if distinct {
		k.MarkDistinct(a)
	}
	return a
}

// precedes reports whether the chunks a and b are in order as they stand.
func (k *Kind) precedes(a, b heap.Word, strictly bool) bool {
	last, first := lastOf(a), firstOf(b)
	return last == first && !strictly || k.Compare(last, first) < 0
}

func (k *Kind) pair(a, b heap.Word, idempotent bool) heap.Word {
	sign := 0
	if a != b {
		sign = k.Compare(a, b)
	}
	switch {
	case sign < 0:
		return k.MarkDistinct(k.two(a, b))
	case sign > 0:
		return k.MarkDistinct(k.two(b, a))
	case idempotent:
		return a
	}
	return k.two(a, a)
}

// interleave merges two bags in one pass, and reports whether they had an element in common.
func (k *Kind) interleave(a, b heap.Word, idempotent bool) (sum heap.Word, common bool) {
	if k.Len(a)+k.Len(b) > maxLen {
		panic(heap.ErrFull)
	}
	// Compare may come back to this kind, so the buffers are taken out of it for the time.
	left, right, merged := k.left, k.right, k.merged[:0]
	k.left, k.right, k.merged = nil, nil, nil
	xs, ys := k.elements(a, &left), k.elements(b, &right)
	merged = slices.Grow(merged, len(xs)+len(ys))[:len(xs)+len(ys)]
	n, common := k.zip(merged, xs, ys, idempotent)
	k.left, k.right, k.merged = left, right, merged
	return k.Build(merged[:n]), common
}

// zip merges the elements of two bags into a slice that has room for all. It returns how many it wrote, and
// whether the bags had one in common.
func (k *Kind) zip(to, xs, ys []heap.Word, idempotent bool) (n int, common bool) {
	i, j := 0, 0
	for ; i < len(xs) && j < len(ys); n++ {
		x, y, sign := xs[i], ys[j], 0
		if p, q := heap.Keys(x, y); p&q&1 != 0 {
			sign = cmp.Compare(int64(p), int64(q))
		} else if p != q {
			sign = k.Compare(x, y)
		}
		if sign > 0 {
			to[n] = y
			j++
			continue
		}
		to[n] = x
		i++
		// The copies of an equal y become the word x.
		for ; sign == 0 && j < len(ys) && ys[j] == y; j++ {
			common = true
			if !idempotent {
				n++
				to[n] = x
			}
		}
	}
	rest := xs[i:]
	if len(rest) == 0 {
		rest = ys[j:]
	}
	return n + copy(to[n:], rest), common
}

// elements lists a bag, to be read only: in place if it is a leaf, and else in the buffer.
func (k *Kind) elements(bag heap.Word, buffer *[]heap.Word) []heap.Word {
	if k.IsChunk(bag) && !isInner(bag) {
		return bag.Fields()
	}
	*buffer = k.Append((*buffer)[:0], bag)
	return *buffer
}

// Without returns a bag less some copies of a part that was made of its own words.
func (k *Kind) Without(bag, part heap.Word, copies int) heap.Word {
	n, size := k.Len(part), k.Len(bag)
	switch {
	case n == 0:
		return bag
	case n*copies == size:
		return k.Empty
	case k.IsDistinct(bag) && k.At(bag, n-1) == k.At(part, n-1):
		return k.Slice(bag, n, size)
	case n*copies*width*width <= size:
		for range copies {
			bag = k.Subtract(bag, part, true)
		}
		return bag
	}
	all, gone, kept := k.elements(bag, &k.left), k.elements(part, &k.right), k.merged[:0]
	for i := 0; i < len(all); {
		if len(gone) > 0 && all[i] == gone[0] {
			i, gone = i+copies, gone[1:]
		} else {
			i, kept = i+1, append(kept, all[i])
		}
	}
	k.merged = kept
	return k.BuildBag(kept)
}

// Thin returns a bag in which each group of so many equal elements has become kept of them, which is 0 or 1. It
// returns 0 if there is no such group.
func (k *Kind) Thin(bag heap.Word, group, kept int) heap.Word {
	all := k.elements(bag, &k.left)
	if cap(k.merged) < len(all) {
		k.merged = make([]heap.Word, 2*len(all))
	}
	left, n, run := k.merged[:len(all)], 0, 0
	var last heap.Word
	// Where the groups lie is hard to predict, so each test only picks a value, which takes no branch.
	for _, e := range all {
		if e != last {
			run = 0
		}
		left[n], last = e, e
		run++
		step := 1
		if run == group {
			run, step = 0, 1+kept-group
		}
		n += step
	}
	if n < len(all) {
		return k.BuildBag(left[:n])
	}
	if group == 2 {
		k.MarkDistinct(bag)
	}
	return 0
}

// BuildBag is Build for the elements of a bag.
func (k *Kind) BuildBag(elements []heap.Word) heap.Word {
	for i := 1; i < len(elements); i++ {
		if elements[i] == elements[i-1] {
			return k.Build(elements)
		}
	}
	return k.MarkDistinct(k.Build(elements))
}

// Subtract returns a bag without the elements of part, or 0 if it lacks one. With lenient set,
// those that it lacks are passed over.
func (k *Kind) Subtract(bag, part heap.Word, lenient bool) heap.Word {
	n, size := k.Len(part), k.Len(bag)
	if n > size && !lenient {
		return 0
	}
	if n <= 2 || n*width <= size {
		for i := range n {
			if at, found := k.Search(bag, k.At(part, i), k.Compare); found {
				bag = k.Delete(bag, at)
			} else if !lenient {
				return 0
			}
		}
		return bag
	}
	all, gone := k.Append(k.left[:0], bag), k.Append(k.right[:0], part)
	k.left, k.right = nil, nil
	kept, j, matched := all[:0], 0, 0
	for i := 0; i < len(all); {
		sign := -1
		if j < n {
			sign = k.Compare(all[i], gone[j])
		}
		switch {
		case sign < 0:
			kept = append(kept, all[i])
			i++
		case sign == 0:
			i, j, matched = i+1, j+1, matched+1
		default:
			j++
		}
	}
	k.left, k.right = all, gone
	if matched < n && !lenient {
		return 0
	}
	return k.BuildBag(kept)
}
