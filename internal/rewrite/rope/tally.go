package rope

import "focc/internal/rewrite/heap"

// A long bag of a few distinct elements is a tally: one node that holds its number of elements, and then each
// distinct element with its count. It has the flag of an inner chunk, and is told from one by its last field, which
// is a small integer. A tally is always a whole bag, never a child, and it always holds some element twice.
//
// The sort of a bag can depend on its counts, so only an operator whose bags all have one sort makes tallies.

const (
	fewKinds = 8  // the distinct elements of a bag that is worth turning into a tally
	maxKinds = 64 // those of a tally
)

// IsTally reports whether a chunk is a tally.
func IsTally(chunk heap.Word) bool { return isInner(chunk) && chunk.Field(chunk.Size()-1).IsInt() }

func (k *Kind) isTally(list heap.Word) bool { return k.IsChunk(list) && IsTally(list) }

// Entries returns in place the elements of a tally, each followed by its count.
func Entries(tally heap.Word) []heap.Word { return tally.Fields()[1:] }

func countAt(entries []heap.Word, i int) int { return int(entries[i+1].Int()) }

// entryOf returns the place among the entries of the element at an index, and how many of its copies come before.
func entryOf(entries []heap.Word, index int) (at, before int) {
	for ; index >= countAt(entries, at); at += 2 {
		index -= countAt(entries, at)
	}
	return at, index
}

func appendEntries(to, entries []heap.Word) []heap.Word {
	for at := 0; at < len(entries); at += 2 {
		for range countAt(entries, at) {
			to = append(to, entries[at])
		}
	}
	return to
}

// entries lists those of a bag that is a tally or has few elements: in place, or else in the buffer.
func (k *Kind) entries(bag heap.Word, buffer []heap.Word) []heap.Word {
	switch {
	case !k.IsChunk(bag):
		return append(buffer, bag, heap.Int(1))
	case IsTally(bag):
		return Entries(bag)
	}
	for _, e := range bag.Fields() {
		if n := len(buffer); n > 0 && buffer[n-2] == e {
			buffer[n-1] = heap.Int(buffer[n-1].Int() + 1)
		} else {
			buffer = append(buffer, e, heap.Int(1))
		}
	}
	return buffer
}

// fromEntries makes a bag of total elements, in the form that suits it. A count may be 0.
func (k *Kind) fromEntries(entries []heap.Word, total int) heap.Word {
	kinds := 0
	for at := 0; at < len(entries); at += 2 {
		kinds += min(countAt(entries, at), 1)
	}
	if total > maxLen {
		panic(heap.ErrFull)
	}
	if total <= width || total == kinds || kinds > maxKinds {
		k.merged = appendEntries(k.merged[:0], entries)
		return k.BuildBag(k.merged)
	}
	tally := k.Store.Alloc(heap.Header(k.Symbol, k.Sort, 1+2*kinds) | heap.Inner)
	*tally.At(1) = heap.Int(int64(total))
	for at, to := 0, 2; at < len(entries); at += 2 {
		if entries[at+1] != heap.Int(0) {
			*tally.At(to), *tally.At(to + 1), to = entries[at], entries[at+1], to+2
		}
	}
	return tally
}

// tallies reports whether the sum of two bags, of which a is the longer, is to be made of their entries.
func (k *Kind) tallies(a, b heap.Word, total int) bool {
	if k.Sort == 0 || total <= width || k.IsChunk(b) && isInner(b) && !IsTally(b) {
		return false
	}
	if isInner(a) {
		return IsTally(a)
	}
	kinds, all := 1, a.Fields()
	for i := 1; i < len(all) && kinds <= fewKinds; i++ {
		if all[i] != all[i-1] {
			kinds++
		}
	}
	return kinds <= fewKinds && 2*kinds <= len(all)
}

// recount copies a tally, for the caller to change its counts.
func (k *Kind) recount(tally heap.Word, total int) heap.Word {
	copied := k.Store.Alloc(tally.Header())
	copy(copied.Fields(), tally.Fields())
	*copied.At(1) = heap.Int(int64(total))
	return copied
}

// addOne returns a tally with one more of an element. It is addEntries for the commonest case.
func (k *Kind) addOne(tally, e heap.Word) heap.Word {
	entries, total := Entries(tally), Count(tally)+1
	at, sign := 0, -1
	for ; at < len(entries); at += 2 {
		if entries[at] == e {
			sign = 0
			break
		}
		sign = k.Compare(entries[at], e)
		if sign >= 0 {
			break
		}
	}
	switch {
	case total > maxLen || len(entries) == 2*maxKinds:
		return k.addEntries(tally, e, total)
	case sign == 0:
		sum := k.recount(tally, total)
		Entries(sum)[at+1] = heap.Int(entries[at+1].Int() + 1)
		return sum
	}
	sum := k.Store.Alloc(heap.Header(k.Symbol, k.Sort, len(entries)+3) | heap.Inner)
	*sum.At(1) = heap.Int(int64(total))
	wider := Entries(sum)
	copy(wider, entries[:at])
	wider[at], wider[at+1] = e, heap.Int(1)
	copy(wider[at+2:], entries[at:])
	return sum
}

// addEntries returns the sum of two bags for which tallies holds.
func (k *Kind) addEntries(a, b heap.Word, total int) heap.Word {
	var left, right, room [2 * width]heap.Word
	xs, ys, sum := k.entries(a, left[:0]), k.entries(b, right[:0]), room[:0]
	for len(xs) > 0 && len(ys) > 0 {
		sign := 0
		if xs[0] != ys[0] {
			sign = k.Compare(xs[0], ys[0])
		}
		switch {
		case sign < 0:
			sum, xs = append(sum, xs[0], xs[1]), xs[2:]
		case sign > 0:
			sum, ys = append(sum, ys[0], ys[1]), ys[2:]
		default:
			sum, xs, ys = append(sum, xs[0], heap.Int(xs[1].Int()+ys[1].Int())), xs[2:], ys[2:]
		}
	}
	return k.fromEntries(append(append(sum, xs...), ys...), total)
}

// searchTally is Search.
func searchTally(tally, key heap.Word, order func(element, key heap.Word) int) (index int, found bool) {
	entries := Entries(tally)
	for at := 0; at < len(entries); at += 2 {
		if sign := order(entries[at], key); sign >= 0 {
			return index, sign == 0
		}
		index += countAt(entries, at)
	}
	return index, false
}

// deleteFromTally is Delete.
func (k *Kind) deleteFromTally(tally heap.Word, indexes []int) heap.Word {
	total := Count(tally) - len(indexes)
	smaller, entries := k.Store.Alloc(tally.Header()), Entries(tally)
	kept, n, gone, end := Entries(smaller), 0, 0, 0
	for at := 0; at < len(entries); at += 2 {
		count := countAt(entries, at)
		for end += count; gone < len(indexes) && indexes[gone] < end; gone++ {
			count--
		}
		if count > 0 {
			kept[n], kept[n+1] = entries[at], heap.Int(int64(count))
			n += 2
		}
	}
	if total <= max(width, n/2) {
		return k.fromEntries(kept[:n], total)
	}
	// The node may give up its last fields, since nothing walks through the space that it is made in.
	*smaller.At(0), *smaller.At(1) = heap.Header(k.Symbol, k.Sort, n+1)|heap.Inner, heap.Int(int64(total))
	return smaller
}

// sliceTally is Slice.
func (k *Kind) sliceTally(tally heap.Word, lo, hi int) heap.Word {
	var room [2 * width]heap.Word
	entries := append(room[:0], Entries(tally)...)
	for at, start := 0, 0; at < len(entries); at += 2 {
		end := start + countAt(entries, at)
		entries[at+1], start = heap.Int(int64(max(0, min(end, hi)-max(start, lo)))), end
	}
	return k.fromEntries(entries, hi-lo)
}

// nextRepeatInTally is NextRepeat.
func nextRepeatInTally(tally heap.Word, i int) int {
	for ; i < Count(tally); i++ {
		if at, before := entryOf(Entries(tally), i); before+1 < countAt(Entries(tally), at) {
			break
		}
	}
	return i
}
