package rope

import "focc/internal/rewrite/heap"

// A sequence that is taken apart at its ends is opened: its root then has three children, a leaf,
// a tree and a leaf, so that most steps of a queue or a stack copy no more than a leaf. It is read
// like any other list, and closed again for a change in its middle.

const (
	opened  = heap.Distinct // the flag has no other use in a sequence
	maxTrim = 3             // elements that a slice drops at an end, for the list to be opened
	minOpen = 2 * width     // a list with more elements than two leaves hold has a middle
)

func (k *Kind) isOpen(chunk heap.Word) bool { return k.Compare == nil && chunk.Header()&opened != 0 }

func (k *Kind) openRoot(count int, front, middle, back heap.Word) heap.Word {
	root := k.Store.Alloc(heap.Header(k.Symbol, k.Sort, 4) | heap.Inner | opened)
	*root.At(1), *root.At(2), *root.At(3), *root.At(4) = heap.Int(int64(count)), front, middle, back
	return k.sorted(root)
}

// open takes a closed chunk with more elements than two leaves hold.
func (k *Kind) open(chunk heap.Word) heap.Word {
	front, back, n := chunk, chunk, Count(chunk)
	for isInner(front) {
		front, back = front.Field(1), back.Field(back.Size()-1)
	}
	return k.openRoot(n, front, unwrap(k.cut(chunk, front.Size(), n-back.Size())), back)
}

// unwrap drops the inner chunks at the top that have one child.
func unwrap(chunk heap.Word) heap.Word {
	for isInner(chunk) && chunk.Size() == 2 {
		chunk = chunk.Field(1)
	}
	return chunk
}

func (k *Kind) close(chunk heap.Word) heap.Word {
	if !k.isOpen(chunk) {
		return chunk
	}
	return k.link(k.link(chunk.Field(1), chunk.Field(2)), chunk.Field(3))
}

// trim returns a sequence without a few elements at its ends, or 0 if it is not worth opening.
func (k *Kind) trim(chunk heap.Word, first, last int) heap.Word {
	n := Count(chunk)
	if k.Compare != nil || n <= minOpen || max(first, last) > maxTrim {
		return 0
	}
	if !k.isOpen(chunk) {
		chunk = k.open(chunk)
	}
	front, middle, back := chunk.Field(1), chunk.Field(2), chunk.Field(3)
	if first == front.Size() && isInner(middle) {
		// The front is used up, so the first leaf of the middle takes its place.
		next, _ := descend(middle, 0)
		if next.Size() == Count(middle) || last >= back.Size() {
			return 0
		}
		n -= first
		front, middle, first = next, unwrap(k.cut(middle, next.Size(), Count(middle))), 0
	}
	if first >= front.Size() || last >= back.Size() {
		return 0
	}
	if first > 0 {
		front = k.leaf(front.Fields()[first:])
	}
	if last > 0 {
		back = k.leaf(back.Fields()[:back.Size()-last])
	}
	return k.openRoot(n-first-last, front, middle, back)
}

// push adds an element at one end of an open sequence.
func (k *Kind) push(chunk, e heap.Word, atFront bool) heap.Word {
	front, middle, back := chunk.Field(1), chunk.Field(2), chunk.Field(3)
	if atFront {
		if all := front.Fields(); len(all) == width {
			front, middle = k.leaf(all[:width/2]), k.link(k.leaf(all[width/2:]), middle)
		}
		front = k.widen(front, 0, e)
	} else {
		if all := back.Fields(); len(all) == width {
			back, middle = k.leaf(all[width/2:]), k.link(middle, k.leaf(all[:width/2]))
		}
		back = k.widen(back, back.Size(), e)
	}
	return k.openRoot(Count(chunk)+1, front, middle, back)
}
