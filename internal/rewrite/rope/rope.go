// Package rope keeps the arguments of an associative operator in a persistent B-tree, so that a
// list is cut, joined, searched and changed in logarithmic time.
//
// A list is the empty word of its [Kind], one element, or a chunk with two elements or more. A
// chunk is a node with the operator's symbol, which no element has. A leaf's fields are elements,
// so a short list is an ordinary node. An inner chunk holds its number of elements and then its
// children, which are all of one height. A bag with many copies of a few elements holds counts (tally.go).
package rope

import (
	"unsafe"

	"focc/internal/rewrite/heap"
)

const width = 16 // the most children of a chunk

// A Kind makes the lists of one operator.
type Kind struct {
	Store  *heap.Store
	Symbol int
	Empty  heap.Word
	// Sort is that of every chunk. Where it is 0, SortOf finds it from the children.
	Sort   int
	SortOf func(children []heap.Word) int
	// Two shortcuts spare most calls of SortOf. A chunk has the sort Final if its first child does, and the sort
	// OfIntegers if its first two children are small integers. Either is 0 where there is no such sort.
	Final, OfIntegers int
	// Compare orders the elements of a commutative operator, and is nil for any other. It must order those
	// whose heap.Keys are small integers by these, since it is not always asked about them.
	Compare func(a, b heap.Word) int

	cursor              cursor
	left, right, merged []heap.Word
	wide                [2*width + 2]heap.Word
}

// IsChunk reports whether the list w has two elements or more.
func (k *Kind) IsChunk(w heap.Word) bool { return w.IsNode() && w.Symbol() == k.Symbol }

func isInner(chunk heap.Word) bool { return chunk.Header()&heap.Inner != 0 }

// Count is the number of elements in a chunk.
func Count(chunk heap.Word) int {
	if isInner(chunk) {
		return int(chunk.Field(0).Int())
	}
	return chunk.Size()
}

func children(chunk heap.Word) []heap.Word {
	skip := int(chunk.Header() / heap.Inner & 1)
	return (*[heap.MaxFields]heap.Word)(unsafe.Pointer(chunk.At(1 + skip)))[:(chunk.Size()-skip)&heap.MaxFields]
}

func height(chunk heap.Word) (h int) {
	for ; isInner(chunk); chunk = chunk.Field(1) {
		h++
	}
	return h
}

// Len is the number of elements in a list.
func (k *Kind) Len(list heap.Word) int {
	switch {
	case k.IsChunk(list):
		return Count(list)
	case list == k.Empty:
		return 0
	}
	return 1
}

// Append adds the elements of a list to a slice.
func (k *Kind) Append(to []heap.Word, list heap.Word) []heap.Word {
	switch {
	case k.IsChunk(list):
		return AppendChunk(to, list)
	case list == k.Empty:
		return to
	}
	return append(to, list)
}

// AppendChunk adds the elements of a chunk to a slice.
func AppendChunk(to []heap.Word, chunk heap.Word) []heap.Word {
	if !isInner(chunk) {
		return append(to, chunk.Fields()...)
	}
	if IsTally(chunk) {
		return appendEntries(to, Entries(chunk))
	}
	for _, child := range children(chunk) {
		to = AppendChunk(to, child)
	}
	return to
}

// chunk makes a leaf, or else an inner chunk with count elements, whose children are before,
// middle (but for its zeros) and after.
func (k *Kind) chunk(count int, before []heap.Word, middle [2]heap.Word, after []heap.Word) heap.Word {
	n := len(before) + len(after)
	for _, w := range middle {
		if w != 0 {
			n++
		}
	}
	var c heap.Word
	at := 1
	if count == leaf {
		c = k.Store.Alloc(heap.Header(k.Symbol, k.Sort, n))
	} else {
		c = k.Store.Alloc(heap.Header(k.Symbol, k.Sort, n+1) | heap.Inner)
		*c.At(1), at = heap.Int(int64(count)), 2
	}
	fields := unsafe.Slice(c.At(at), n)
	at = copy(fields, before)
	for _, w := range middle {
		if w != 0 {
			fields[at] = w
			at++
		}
	}
	copy(fields[at:], after)
	return k.sorted(c)
}

// sorted gives a new chunk its sort, and returns it.
func (k *Kind) sorted(chunk heap.Word) heap.Word {
	if k.Sort == 0 {
		k.findSort(chunk)
	}
	return chunk
}

func (k *Kind) findSort(chunk heap.Word) {
	all, sort := children(chunk), 0
	if first := all[0]; first.IsNode() && first.Sort() == k.Final {
		sort = k.Final
	} else if len(all) > 1 && first.IsInt() && all[1].IsInt() {
		sort = k.OfIntegers
	}
	if sort == 0 {
		sort = k.SortOf(all)
	}
	chunk.SetSort(sort)
}

func (k *Kind) leaf(elements []heap.Word) heap.Word {
	c := k.newLeaf(len(elements))
	copy(c.Fields(), elements)
	return k.sorted(c)
}

// leaf stands for the count of a chunk that is a leaf.
const leaf = -1

func (k *Kind) group(inner bool, members []heap.Word) heap.Word {
	if !inner {
		return k.leaf(members)
	}
	count := 0
	for _, child := range members {
		count += Count(child)
	}
	return k.chunk(count, members, [2]heap.Word{}, nil)
}

// Build makes a list of elements, and uses up the slice.
func (k *Kind) Build(elements []heap.Word) heap.Word {
	if len(elements) == 0 {
		return k.Empty
	}
	if 1 < len(elements) && len(elements) <= width {
		return k.leaf(elements)
	}
	for inner := false; len(elements) > 1; inner = true {
		groups := (len(elements) + width - 1) / width
		for g := range groups {
			elements[g] = k.group(inner, elements[g*len(elements)/groups:(g+1)*len(elements)/groups])
		}
		elements = elements[:groups]
	}
	return elements[0]
}

// list turns a chunk, or 0, into a list: it drops the levels that have one child.
func (k *Kind) list(chunk heap.Word) heap.Word {
	if chunk == 0 {
		return k.Empty
	}
	for len(children(chunk)) == 1 {
		if !isInner(chunk) {
			return chunk.Field(0)
		}
		chunk = chunk.Field(1)
	}
	return chunk
}

// Slice returns the elements of a list from lo up to hi.
func (k *Kind) Slice(list heap.Word, lo, hi int) heap.Word {
	switch {
	case lo == hi:
		return k.Empty
	case hi-lo == 1:
		return k.At(list, lo)
	case hi-lo == Count(list):
		return list
	case !isInner(list):
		return k.inherit(list, k.leaf(list.Fields()[lo:hi]))
	case IsTally(list):
		return k.sliceTally(list, lo, hi)
	}
	if trimmed := k.trim(list, lo, Count(list)-hi); trimmed != 0 {
		return trimmed
	}
	return k.inherit(list, k.list(k.cut(k.close(list), lo, hi)))
}

func (k *Kind) cut(chunk heap.Word, lo, hi int) heap.Word {
	if lo == 0 && hi == Count(chunk) {
		return chunk
	}
	all := children(chunk)
	if !isInner(chunk) {
		return k.leaf(all[lo:hi])
	}
	first, from := locate(chunk, lo)
	last, to := locate(chunk, hi-1)
	if first == last {
		return k.chunk(hi-lo, nil, [2]heap.Word{k.cut(all[first], from, to+1)}, nil)
	}
	left, right := k.cut(all[first], from, Count(all[first])), k.cut(all[last], 0, to+1)
	c := k.chunk(hi-lo, all[first:last], [2]heap.Word{right}, nil)
	*c.At(2) = left
	if k.Sort == 0 && left.Sort() != all[first].Sort() {
		k.findSort(c)
	}
	return c
}

// Delete returns a bag without the elements at the indexes, which are in ascending order.
func (k *Kind) Delete(list heap.Word, indexes ...int) heap.Word {
	if k.isLeaf(list) {
		return k.deleteFromLeaf(list, indexes)
	}
	if k.Len(list) == len(indexes) {
		return k.Empty
	}
	if Count(list) == 2 {
		return Element(list, 1-indexes[0])
	}
	if IsTally(list) {
		return k.deleteFromTally(list, indexes)
	}
	return k.inherit(list, k.list(k.remove(list, 0, indexes)))
}

// remove takes a chunk whose first element has the index start. It returns 0 if nothing is left.
func (k *Kind) remove(chunk heap.Word, start int, indexes []int) heap.Word {
	all, count := children(chunk), Count(chunk)-len(indexes)
	switch {
	case count == 0:
		return 0
	case !isInner(chunk):
		c, from := k.newLeaf(count), 0
		for gone, i := range indexes {
			copy(c.Fields()[from-gone:], all[from:i-start])
			from = i - start + 1
		}
		copy(c.Fields()[from-len(indexes):], all[from:])
		return k.sorted(c)
	}
	child, index := locate(chunk, indexes[0]-start)
	first, here := indexes[0]-index, 1
	for here < len(indexes) && indexes[here] < first+Count(all[child]) {
		here++
	}
	if here < len(indexes) { // the later children go first, so that this one stays where it is
		chunk = k.remove(chunk, start, indexes[here:])
		all = children(chunk)
	}
	if smaller := k.remove(all[child], first, indexes[:here]); smaller != 0 {
		return k.replace(chunk, count, child, smaller)
	}
	return k.chunk(count, all[:child], [2]heap.Word{}, all[child+1:])
}

// Insert returns a list with the element e at index i.
func (k *Kind) Insert(list heap.Word, i int, e heap.Word) heap.Word {
	switch {
	case k.isLeaf(list) && list.Size() < width:
		return k.widen(list, i, e)
	case k.IsChunk(list):
		if n := Count(list); k.isOpen(list) && (i == 0 || i == n) {
			return k.push(list, e, i == 0)
		} else if k.Compare == nil && n > minOpen && (i == 0 || i == n) {
			return k.push(k.open(list), e, i == 0)
		}
		return k.root(k.add(k.close(list), i, e))
	case list == k.Empty:
		return e
	case i == 0:
		return k.two(e, list)
	}
	return k.two(list, e)
}

func (k *Kind) two(first, second heap.Word) heap.Word {
	c := k.newLeaf(2)
	*c.At(1), *c.At(2) = first, second
	return k.sorted(c)
}

func (k *Kind) root(parts [2]heap.Word) heap.Word {
	if parts[1] == 0 {
		return parts[0]
	}
	return k.chunk(Count(parts[0])+Count(parts[1]), nil, parts, nil)
}

// add returns one chunk of the same height, or two where one would be too wide.
func (k *Kind) add(chunk heap.Word, i int, e heap.Word) [2]heap.Word {
	if !isInner(chunk) {
		return k.addToLeaf(chunk, i, e)
	}
	child, index := locate(chunk, max(i-1, 0))
	return k.grow(chunk, child, k.add(chunk.Field(child+1), index+min(i, 1), e))
}

func (k *Kind) addToLeaf(chunk heap.Word, i int, e heap.Word) [2]heap.Word {
	all := chunk.Fields()
	if len(all) == width {
		return k.split(leaf, all[:i], [2]heap.Word{e}, all[i:])
	}
	return [2]heap.Word{k.widen(chunk, i, e)}
}

// grow replaces a child of an inner chunk by parts that have one element more.
func (k *Kind) grow(chunk heap.Word, child int, parts [2]heap.Word) [2]heap.Word {
	if parts[1] == 0 {
		return [2]heap.Word{k.replace(chunk, Count(chunk)+1, child, parts[0])}
	}
	all := children(chunk)
	return k.split(Count(chunk)+1, all[:child], parts, all[child+1:])
}

// replace copies an inner chunk, with another count and another child.
func (k *Kind) replace(chunk heap.Word, count, child int, with heap.Word) heap.Word {
	c := k.Store.Alloc(heap.Header(k.Symbol, k.Sort, chunk.Size()) | heap.Inner)
	copy(c.Fields(), chunk.Fields())
	*c.At(1), *c.At(child + 2) = heap.Int(int64(count)), with
	return k.sorted(c)
}

// split is chunk, but makes two where one would be too wide.
func (k *Kind) split(count int, before []heap.Word, middle [2]heap.Word, after []heap.Word) [2]heap.Word {
	if n := len(before) + len(after); n+2 <= width || n+1 == width && middle[1] == 0 {
		return [2]heap.Word{k.chunk(count, before, middle, after)}
	}
	all := append(k.wide[:0], before...)
	for _, w := range middle {
		if w != 0 {
			all = append(all, w)
		}
	}
	all = append(all, after...)
	if len(all) <= width {
		return [2]heap.Word{k.group(count != leaf, all)}
	}
	return [2]heap.Word{k.group(count != leaf, all[:len(all)/2]), k.group(count != leaf, all[len(all)/2:])}
}

// Concat returns the elements of a followed by those of b.
func (k *Kind) Concat(a, b heap.Word) heap.Word {
	switch {
	case a == k.Empty:
		return b
	case b == k.Empty:
		return a
	case !k.IsChunk(b):
		return k.Insert(a, k.Len(a), b)
	case !k.IsChunk(a):
		return k.Insert(b, 0, a)
	}
	switch {
	case Count(a) > maxLen-Count(b):
		panic(heap.ErrFull)
	case k.isOpen(a) && Count(b) <= maxTrim:
		for i := range Count(b) {
			a = k.push(a, Element(b, i), false)
		}
		return a
	case k.isOpen(b) && Count(a) <= maxTrim:
		for i := Count(a) - 1; i >= 0; i-- {
			b = k.push(b, Element(a, i), true)
		}
		return b
	}
	return k.link(k.close(a), k.close(b))
}

// link concatenates two closed chunks.
func (k *Kind) link(a, b heap.Word) heap.Word {
	c := k.root(k.weld(a, height(a), b, height(b)))
	if Count(c)>>height(c) == 0 { // cuts have left it thin
		k.merged = AppendChunk(k.merged[:0], c)
		return k.Build(k.merged)
	}
	return c
}

// maxLen bounds a list, which by sharing its chunks could else outgrow all that can be listed.
const maxLen = 1 << 28

// weld joins two chunks of the given heights along the edge where they meet.
func (k *Kind) weld(a heap.Word, ha int, b heap.Word, hb int) [2]heap.Word {
	left, right, count := children(a), children(b), Count(a)+Count(b)
	last := len(left) - 1
	switch {
	case ha > hb:
		return k.split(count, left[:last], k.weld(left[last], ha-1, b, hb), nil)
	case ha < hb:
		return k.split(count, nil, k.weld(a, ha, right[0], hb-1), right[1:])
	case ha > 0:
		return k.split(count, left[:last], k.weld(left[last], ha-1, right[0], hb-1), right[1:])
	case count > width:
		return [2]heap.Word{a, b}
	}
	return [2]heap.Word{k.chunk(leaf, left, [2]heap.Word{}, right)}
}
