package rewrite

import "focc/internal/rewrite/heap"

// hashBudget is how much of each argument the hash of a memo key looks at.
const hashBudget = 512

// A memoTable finds the results of memo operators. Entry i has its key and its result in the roots
// of the store, at 2i and 2i+1.
type memoTable struct {
	latest  map[uint64]int32 // by hash, the newest entry plus one
	earlier []int32          // for each entry, the one before it with the same hash, plus one
}

// memoKey returns a tuple of the hash of an application, its symbol and its arguments.
func (e *Engine) memoKey(s *symbol, args []word) word {
	key := e.store.Alloc(heap.Header(tupleSymbol, 0, len(args)+2))
	fields := key.Fields()
	copy(fields[2:], args)
	h := uint64(s.id)
	for i, arg := range args {
		// A key must not change when its argument is evaluated.
		arg = arg.Deref()
		if arg.Has(heap.Suspended | heap.Loose) {
			arg = e.freeze(arg)
		}
		budget := hashBudget
		fields[i+2], h = arg, (h^h>>29)*0x9e3779b97f4a7c15+e.hash(arg, &budget)
	}
	fields[0], fields[1] = word(h|1), heap.Int(int64(s.id))
	return key
}

// recall returns the result that was noted for a key, or 0.
func (e *Engine) recall(key word) word {
entries:
	for i := e.memo.latest[uint64(key.Field(0))]; i > 0; i = e.memo.earlier[i-1] {
		known := e.store.Roots[2*i-2]
		for f := 1; f < key.Size(); f++ {
			if !e.equal(key.Field(f), known.Field(f)) {
				continue entries
			}
		}
		return e.store.Roots[2*i-1]
	}
	return 0
}

func (e *Engine) remember(key, result word) {
	if e.memo.latest == nil {
		e.memo.latest = map[uint64]int32{}
	}
	h := uint64(key.Field(0))
	e.memo.earlier = append(e.memo.earlier, e.memo.latest[h])
	e.memo.latest[h] = int32(len(e.memo.earlier))
	e.store.Roots = append(e.store.Roots, key, result)
}

// forget empties the table, whose entries may be what filled the memory.
func (e *Engine) forget() {
	e.memo = memoTable{}
	e.store.DropRoots()
}

// cellOf returns the node that becomes an indirection to the value of a constant. That of a memo
// constant stays so; the others are emptied before each reduction.
func (e *Engine) cellOf(s *symbol) word {
	if s.cell == 0 {
		s.cell = e.store.Static(func() word { return e.store.Alloc(heap.IndirectHeader) })
		emptyCell(s.cell)
		e.store.Keep(s.cell)
		if !s.op.Memo {
			e.cachedCells = append(e.cachedCells, s.cell)
		}
	}
	return s.cell
}

func emptyCell(cell word) { *cell.At(0), *cell.At(1) = heap.Header(tupleSymbol, 0, 1), heap.Int(0) }
