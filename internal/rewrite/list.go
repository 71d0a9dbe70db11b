package rewrite

import (
	"slices"

	"focc/internal/rewrite/code"
	"focc/internal/rewrite/heap"
	"focc/internal/rewrite/rope"
)

func (e *Engine) newListKind(s *symbol) *rope.Kind {
	k := &rope.Kind{Store: e.store, Symbol: s.id, Empty: e.none, Sort: s.sort}
	if s.op.Comm {
		k.Compare = e.compare
	}
	s.takesAll = slices.ContainsFunc(s.ranks, func(r Rank) bool { return e.isTop(r.Args[0]) || e.isTop(r.Args[1]) })
	sorts := &listSorts{engine: e, symbol: s, rows: make([]*sortRow, e.theory.NumSorts()+2)}
	k.SortOf = sorts.of
	if s.sort == 0 {
		k.OfIntegers = sorts.ofIntegers()
	}
	return k
}

// listSorts finds the sorts of the lists of one operator.
type listSorts struct {
	engine *Engine
	symbol *symbol
	rows   []*sortRow
}

// A sortRow gives the sort of a list whose first part has some one sort, by that of the second.
type sortRow struct {
	with  []uint16
	final bool // it is that same sort, whatever comes
}

func (l *listSorts) of(children []word) int {
	sort := l.engine.sortOf(children[0])
	for _, child := range children[1:] {
		row := l.rows[sort]
		if row == nil {
			row = l.row(sort)
			l.rows[sort] = row
		}
		if row.final {
			l.symbol.list.Final = sort
			break
		}
		sort = int(row.with[l.engine.sortOf(child)])
	}
	return sort
}

// ofIntegers returns the sort of every list that starts with two small integers, or 0 if there is no one such sort.
func (l *listSorts) ofIntegers() (sort int) {
	integers := l.engine.sorts.integers
	for _, first := range integers {
		for _, second := range integers {
			if first == 0 || second == 0 {
				continue
			}
			pair := l.engine.resultSort(l.symbol, first, second)
			if pair == 0 || sort != 0 && pair != sort {
				return 0
			}
			sort = pair
		}
	}
	if sort == 0 || !l.row(sort).final {
		return 0
	}
	return sort
}

func (l *listSorts) row(first int) *sortRow {
	e, s := l.engine, l.symbol
	row := &sortRow{with: slices.Repeat([]uint16{uint16(e.sortOrHighest(s, 0))}, len(l.rows)), final: true}
	for _, second := range e.theory.Members(s.ranks[0].Result) {
		if sort := e.resultSort(s, first, int(second)); sort != 0 {
			row.with[second], row.final = uint16(sort), row.final && sort == first
		}
	}
	row.final = row.final && e.resultSort(s, first, first) != 0
	return row
}

// joiner returns the helper that joins so many lists of s. It leaves out the steps of join that s cannot need.
func (e *Engine) joiner(s *symbol, lists int) code.Helper {
	k, idem := s.list, s.op.Idem
	switch fit := s.takesAll && (s.identity == 0 || isAtom(s.identity)); {
	case fit && lists == 2 && s.op.Comm:
		return func(args []word) word { return k.Merge(args[0], args[1], idem) }
	case fit && lists == 2 && !idem:
		return func(args []word) word { return k.Concat(args[0], args[1]) }
	case fit && s.op.Comm && !idem:
		return func(args []word) word {
			if sum := k.AddToTally(args); sum != 0 {
				return sum
			}
			return e.join(s, args)
		}
	}
	return func(args []word) word { return e.join(s, args) }
}

// join returns the canonical form of the associative s applied to lists.
func (e *Engine) join(s *symbol, lists []word) word {
	k := s.list
	if len(lists) > 2 {
		if !s.op.Comm && !s.op.Idem && len(lists) > 4 && !slices.ContainsFunc(lists, k.IsChunk) {
			elements := make([]word, 0, len(lists))
			for _, w := range lists {
				elements = k.Append(elements, e.asList(s, w))
			}
			return k.Build(elements)
		}
		return e.joinTwo(s, e.join(s, lists[:len(lists)/2]), e.join(s, lists[len(lists)/2:]))
	}
	if len(lists) == 1 {
		return lists[0]
	}
	return e.joinTwo(s, lists[0], lists[1])
}

func (e *Engine) joinTwo(s *symbol, a, b word) word {
	k := s.list
	switch x, y := e.asList(s, a), e.asList(s, b); {
	case x == k.Empty:
		return b
	case y == k.Empty:
		return a
	case s.op.Comm:
		return k.Merge(x, y, s.op.Idem)
	case s.op.Idem:
		return e.dropRepeats(k, x, y)
	default:
		return k.Concat(x, y)
	}
}

// asList makes w fit to be joined: the identity becomes the empty list, and an element that no
// rank takes gets a retract.
func (e *Engine) asList(s *symbol, w word) word {
	k := s.list
	switch {
	case w == k.Empty || k.IsChunk(w):
		return w
	case s.identity != 0 && !isAtom(s.identity) && e.equal(w, s.identity):
		return k.Empty
	case s.takesAll:
		return w
	}
	for i := len(s.ranks) - 1; i >= 0; i-- {
		if args := s.ranks[i].Args; e.hasSort(w, args[0]) || e.hasSort(w, args[1]) {
			return w
		}
	}
	return e.retract(w, s.ranks[len(s.ranks)-1].Args[0])
}

// isAtom reports whether the value w equals no other word.
func isAtom(w word) bool { return !w.IsNode() || w.Size() == 0 && !w.Has(heap.Raw) }

// dropRepeats concatenates two lists, and wherever a run of elements follows itself keeps one.
func (e *Engine) dropRepeats(k *rope.Kind, a, b word) word {
	kept := k.Append(nil, a)
	for _, w := range k.Append(nil, b) {
		kept = append(kept, w)
		for n, size := len(kept), 1; 2*size <= n; size++ {
			if slices.EqualFunc(kept[n-2*size:n-size], kept[n-size:], e.equal) {
				kept = kept[:n-size]
				break
			}
		}
	}
	return k.Build(kept)
}

// looseElements lists the arguments of the associative s in terms that may not be evaluated.
func (e *Engine) looseElements(s *symbol, terms ...word) (elements []word) {
	todo := slices.Clone(terms)
	slices.Reverse(todo)
	for len(todo) > 0 {
		w := todo[len(todo)-1].Deref()
		todo = todo[:len(todo)-1]
		switch {
		case !s.list.IsChunk(w):
			elements = append(elements, w)
		case w.Has(heap.Suspended | heap.Loose):
			todo = append(todo, w.Field(1), w.Field(0))
		default:
			elements = rope.AppendChunk(elements, w)
		}
		if int64(len(elements))*heap.WordSize > e.store.Limit() {
			panic(heap.ErrFull)
		}
	}
	return elements
}

// looseList returns the list to match against for terms that may not be evaluated. Nor may its
// elements be; loosen turns a part of it back into a term.
func (e *Engine) looseList(s *symbol, terms ...word) word {
	elements := e.looseElements(s, terms...)
	if s.identity != 0 {
		elements = slices.DeleteFunc(elements, func(w word) bool { return e.equal(w, s.identity) })
	}
	if s.op.Comm {
		slices.SortStableFunc(elements, e.compare)
		for i := 1; i < len(elements); i++ {
			if e.equal(elements[i-1], elements[i]) {
				elements[i] = elements[i-1]
			}
		}
	}
	if s.op.Idem {
		elements = slices.CompactFunc(elements, e.equal)
	}
	return s.list.Build(elements)
}

func (e *Engine) loosen(s *symbol, list word) word {
	if !s.list.IsChunk(list) {
		return list
	}
	return e.suspend(s, rope.AppendChunk(nil, list))
}

// skipSegment returns the index after the elements of part, if they stand in list from lo on and
// end by hi; else -1.
func (e *Engine) skipSegment(k *rope.Kind, list, part word, lo, hi int) int {
	n := k.Len(part)
	if lo+n > hi {
		return -1
	}
	for i := range n {
		if !e.equal(k.At(list, lo+i), k.At(part, i)) {
			return -1
		}
	}
	return lo + n
}

// A runSearch finds the places in a sequence where a run of single elements may match.
type runSearch struct {
	engine  *Engine
	kind    *rope.Kind
	marks   []landmark
	waiting []int // places that fit as far as the leaves so far go
}

// A landmark is what the element at an offset in the run must be: one with the symbol at its top,
// or else one of the known terms.
type landmark struct {
	offset, symbol, known int
	term                  word // the known one, during a search
	atom                  bool
}

func (f *runSearch) holds(m *landmark, element word) bool {
	if m.atom {
		return element == m.term
	}
	return f.resembles(m, element)
}

func (f *runSearch) resembles(m *landmark, element word) bool {
	if m.symbol != 0 {
		return f.engine.head(element) == m.symbol
	}
	return f.engine.equal(element, m.term)
}

// next takes a list, the last place tried, the last place to try and the known terms.
func (f *runSearch) next(args []word) word {
	list, i, limit, known := args[0], int(args[1].Int())+1, int(args[2].Int()), args[3:]
	for i := range f.marks {
		if m := &f.marks[i]; m.symbol == 0 {
			m.term = known[m.known]
			m.atom = !m.term.Has(unsettled) && isAtom(m.term)
		}
	}
	if i > limit {
		return 0
	}
	if !f.kind.IsChunk(list) {
		return when(f.holds(&f.marks[0], list), index(i))
	}
	// The first landmark is sought leaf by leaf. Where the others lie beyond its leaf, the next leaf is awaited.
	first, found := &f.marks[0], -1
	f.waiting = f.waiting[:0]
	rope.Leaves(list, i+first.offset, func(run []word) bool {
		found = f.resume(run, i)
		for j := f.skip(run); found < 0 && j < len(run) && i+j <= limit; j++ {
			if f.holds(first, run[j]) && f.fits(run, i, i+j) {
				found = i + j
			}
		}
		i += len(run)
		return found < 0 && (i <= limit || len(f.waiting) > 0)
	})
	return index(found)
}

// skip returns how many places at the start of a leaf fail on the first two landmarks, if those are atoms. That is
// the commonest search, and words can be compared in a tight loop.
func (f *runSearch) skip(run []word) (j int) {
	first, second := &f.marks[0], &f.marks[min(1, len(f.marks)-1)]
	if !first.atom || !second.atom {
		return 0
	}
	x, y, later := first.term, second.term, run[min(second.offset-first.offset, len(run)):]
	for j < len(later) && (run[j]^x)|(later[j]^y) != 0 {
		j++
	}
	return j
}

// fits reports whether the landmarks after the first hold at a place, given a leaf and the place that it starts
// at. If the leaf ends before that is known, the place is put among those that wait.
func (f *runSearch) fits(run []word, start, place int) bool {
	for n := 1; n < len(f.marks); n++ {
		m := &f.marks[n]
		switch at := place - start + m.offset - f.marks[0].offset; {
		case at >= len(run):
			f.waiting = append(f.waiting, place)
			return false
		case at >= 0 && !f.holds(m, run[at]):
			return false
		}
	}
	return true
}

// resume returns the first waiting place that fits with the next leaf, or -1.
func (f *runSearch) resume(run []word, start int) int {
	waiting := f.waiting
	f.waiting = f.waiting[:0]
	for _, place := range waiting {
		if f.fits(run, start, place) {
			return place
		}
	}
	return -1
}

// pairings lists the ways to see w as an application of the binary s: each is a tuple of two
// arguments and the next way. The first tuple only heads the list, and a small integer ends it.
func (e *Engine) pairings(s *symbol, w word, overlap, vanish bool) word {
	ways := heap.Int(0)
	add := func(a, b word) { ways = e.store.New(heap.Header(tupleSymbol, 0, 3), a, b, ways) }
	w = w.Deref()
	if overlap && s.op.Idem {
		add(w, w)
	}
	if vanish {
		if !e.equal(w, s.identity) {
			add(s.identity, w)
		}
		add(w, s.identity)
	}
	if w.IsNode() && w.Symbol() == s.id {
		if s.op.Comm && !e.equal(w.Field(0), w.Field(1)) {
			add(w.Field(1), w.Field(0))
		}
		add(w.Field(0), w.Field(1))
	}
	add(ways, ways)
	return ways
}
