package rewrite

import (
	"slices"

	"focc/internal/rewrite/heap"
)

// In the store a sort is its number. Any has the number after the last, and 0 on a suspended node
// means that its sort has not been asked for yet.

// sortTables caches facts about the order of sorts.
type sortTables struct {
	below    map[Sort]word // the address of a byte for each sort, which is 1 if it is below the key
	top      map[Sort]bool
	integers [3]int // of the small ones below, at and above zero
}

func (e *Engine) sortCode(s Sort) int {
	if s == Any {
		return e.theory.NumSorts() + 1
	}
	return int(s)
}

func (e *Engine) codeSort(code int) Sort {
	if code > e.theory.NumSorts() {
		return Any
	}
	return Sort(code)
}

// belowTable returns the address of the table that IfNotSort reads.
func (e *Engine) belowTable(sort Sort) word {
	if e.sorts.below == nil {
		e.sorts.below = map[Sort]word{}
	}
	if e.sorts.below[sort] == 0 {
		n := e.theory.NumSorts()
		node := e.store.Static(func() word { return e.store.AllocRaw(tupleSymbol, 0, n+2+heap.WordSize) })
		for s := range n + 1 {
			if e.theory.Leq(Sort(s), sort) {
				node.Bytes()[s] = 1
			}
		}
		e.sorts.below[sort] = node + 2*heap.WordSize
	}
	return e.sorts.below[sort]
}

// isTop reports whether sort is above all those of its component.
func (e *Engine) isTop(sort Sort) bool {
	top, known := e.sorts.top[sort]
	if !known {
		if e.sorts.top == nil {
			e.sorts.top = map[Sort]bool{}
		}
		top = !slices.ContainsFunc(e.theory.Members(sort), func(s Sort) bool { return !e.theory.Leq(s, sort) })
		e.sorts.top[sort] = top
	}
	return top
}

func (e *Engine) prepareSorts(s *symbol) {
	for _, rank := range s.op.Ranks {
		isAbove := func(r Rank) bool { return r.Result != rank.Result && e.theory.Leq(rank.Result, r.Result) }
		at := slices.IndexFunc(s.ranks, isAbove)
		if at < 0 {
			at = len(s.ranks)
		}
		s.ranks = slices.Insert(s.ranks, at, rank)
	}
	result := s.ranks[0].Result
	if result != Any && !slices.ContainsFunc(s.ranks, func(r Rank) bool { return r.Result != result }) {
		s.sort = int(result)
	}
}

// sortOf returns the lowest sort of a term, evaluated or not.
func (e *Engine) sortOf(w word) int {
	switch {
	case w.IsNode():
		if sort := w.Sort(); sort != 0 || !w.Has(heap.Suspended|heap.Indirect) {
			return sort
		}
		return e.suspendedSort(w)
	case w.IsInt():
		return e.sorts.integers[min(max(w.Int(), -1), 1)+1]
	}
	return e.towers[w.Tower()].sorts[min(w.Height(), 1)]
}

func (e *Engine) hasSort(w word, sort Sort) bool { return e.theory.Leq(e.codeSort(e.sortOf(w)), sort) }

// suspendedSort finds the sort of w and of the suspended nodes under it, and notes it in each.
func (e *Engine) suspendedSort(w word) int {
	unknown := func(w word) bool { return w.Has(heap.Suspended) && w.Sort() == 0 }
	w = w.Deref()
	if !unknown(w) {
		return e.sortOf(w)
	}
	for stack := []word{w}; len(stack) > 0; {
		top := stack[len(stack)-1]
		s := e.symbols[top.Symbol()]
		args := top.Fields()[:s.arity]
		if i := slices.IndexFunc(args, unknown); i >= 0 {
			stack = append(stack, args[i])
			continue
		}
		stack = stack[:len(stack)-1]
		top.SetSort(e.sortOrHighest(s, e.applicationSort(s, args)))
	}
	return w.Sort()
}

func (e *Engine) sortOrHighest(s *symbol, sort int) int {
	if sort == 0 {
		return e.sortCode(s.ranks[len(s.ranks)-1].Result)
	}
	return sort
}

// applicationSort returns the lowest sort of s applied to args, or 0 if no rank fits.
func (e *Engine) applicationSort(s *symbol, args []word) int {
	var room [8]int
	sorts := room[:0]
	for _, arg := range args {
		sorts = append(sorts, e.sortOf(arg))
	}
	// The arguments mostly have the sorts that they had the last time.
	if s.lastResult == 0 || !slices.Equal(sorts, s.lastSorts) {
		s.lastSorts = append(s.lastSorts[:0], sorts...)
		s.lastResult = e.resultSort(s, sorts...)
	}
	return s.lastResult
}

func (e *Engine) resultSort(s *symbol, args ...int) int {
	var key uint64
	for _, sort := range args {
		key = key<<16 | uint64(sort)
	}
	if sort, known := s.sortOf[key]; known {
		return sort
	}
	sorts := make([]Sort, len(args))
	for i, sort := range args {
		sorts[i] = e.codeSort(sort)
	}
	sort := e.sortCode(e.theory.LowestSort(s.op, sorts...))
	if len(args) <= 4 {
		if s.sortOf == nil {
			s.sortOf = map[uint64]int{}
		}
		s.sortOf[key] = sort
	}
	return sort
}

// retract returns w at the sort `to`, under a retract if it needs one.
func (e *Engine) retract(w word, to Sort) word {
	from := e.codeSort(e.sortOf(w))
	if e.theory.Leq(from, to) || from <= NoSort {
		return w
	}
	header := heap.Header(e.symbol(e.theory.Retract(from, to)).id, int(to), 1)
	if w.Has(heap.Suspended | heap.Indirect) {
		header |= heap.Suspended
	}
	return e.store.New(header, w)
}

// fitArguments puts retracts on args, which fit no rank of s, so that they fit the highest of the
// ranks that need the fewest.
func (e *Engine) fitArguments(s *symbol, args []word) []word {
	best, fewest := s.ranks[0], len(args)
	for _, rank := range s.ranks {
		misfits := 0
		for i, arg := range args {
			if !e.hasSort(arg, rank.Args[i]) {
				misfits++
			}
		}
		if misfits <= fewest {
			best, fewest = rank, misfits
		}
	}
	fitted := make([]word, len(args))
	for i, arg := range args {
		fitted[i] = e.retract(arg, best.Args[i])
	}
	return fitted
}

// lower returns the value w with the sort that a constraint gives it.
func (e *Engine) lower(w word, sort Sort) word {
	// Two constraints with sorts that are not comparable give what lies below both.
	if old := e.codeSort(w.Sort()); !e.theory.Leq(sort, old) {
		sort = append(e.theory.meets(sort, old), sort)[0]
	}
	if w.Size() > 0 {
		w = e.store.New(w.Header(), w.Fields()...)
	}
	w.SetSort(int(sort))
	return w
}
