package rope

import "focc/internal/rewrite/heap"

// A bag is a list in the order of Kind.Compare: the arguments of a commutative operator.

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
	if whole.Header()&heap.Distinct != 0 {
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
	for {
		all, inner := children(bag), isInner(bag)
		lo, hi := 0, len(all)
		if inner {
			lo = 1
		}
		for lo < hi {
			mid := (lo + hi) >> 1
			e := all[mid]
			if inner {
				for isInner(e) {
					e = e.Field(1)
				}
				e = e.Field(0)
			}
			if sign := order(e, key); sign < 0 {
				lo = mid + 1
			} else {
				hi, found = mid, sign == 0
			}
		}
		if !inner {
			return index + lo, found
		}
		for _, child := range all[:lo-1] {
			index += Count(child)
		}
		bag = all[lo-1]
	}
}

// Merge returns the sum of two bags, or with idempotent set the union of two sets.
func (k *Kind) Merge(a, b heap.Word, idempotent bool) heap.Word {
	na, nb := k.Len(a), k.Len(b)
	if na < nb {
		a, b, na, nb = b, a, nb, na
	}
	if nb == 0 {
		return a
	}
	distinct := k.IsDistinct(a) && k.IsDistinct(b)
	if nb == 1 || nb*width <= na {
		for i := range nb {
			e := k.At(b, i)
			at, found := k.Search(a, e, k.Compare)
			if !found || !idempotent {
				a, distinct = k.Insert(a, at, e), distinct && !found
			}
		}
	} else {
		var common bool
		a, common = k.interleave(a, b, idempotent)
		distinct = distinct && (idempotent || !common)
	}
	if distinct {
		k.MarkDistinct(a)
	}
	return a
}

// interleave merges two bags in one pass, and reports whether they had an element in common.
func (k *Kind) interleave(a, b heap.Word, idempotent bool) (sum heap.Word, common bool) {
	if k.Len(a)+k.Len(b) > maxLen {
		panic(heap.ErrFull)
	}
	// Compare may come back to this kind, so the buffers are taken out of it for the time.
	left, right, merged := k.Append(k.left[:0], a), k.Append(k.right[:0], b), k.merged[:0]
	k.left, k.right, k.merged = nil, nil, nil
	i, j := 0, 0
	for i < len(left) && j < len(right) {
		sign := k.Compare(left[i], right[j])
		if sign > 0 {
			merged = append(merged, right[j])
			j++
			continue
		}
		merged = append(merged, left[i])
		i++
		if common = common || sign == 0; sign == 0 && idempotent {
			j++
		}
	}
	merged = append(append(merged, left[i:]...), right[j:]...)
	k.left, k.right, k.merged = left, right, merged
	return k.Build(merged), common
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
	if k.left, k.right = all, gone; matched < n && !lenient {
		return 0
	}
	if k.IsDistinct(bag) {
		return k.MarkDistinct(k.Build(kept))
	}
	return k.Build(kept)
}
