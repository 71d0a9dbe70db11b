package superpose

import (
	"container/heap"
	"slices"
	"sort"

	"focc/internal/prove/clause"
	"focc/internal/term"
)

// A queue holds the clauses that wait. It gives out the lightest, and now and then the oldest, so
// that each has its turn.
type queue struct {
	byWeight entryHeap
	byAge    []*entry
	count    int
	pops     int
	wanted   map[*term.Symbol]bool // the symbols of the goal
	seen     map[uint64]bool
}

const (
	oldestEvery = 7
	maxWaiting  = 60_000 // beyond this the heavier half is dropped, which bounds the memory
)

// favour makes lighter the symbols that the goal mentions.
func (q *queue) favour(clauses []*clause.Clause) {
	q.wanted, q.seen = map[*term.Symbol]bool{}, map[uint64]bool{}
	for _, c := range clauses {
		if c.Goal {
			for _, op := range term.Symbols(atoms([]*clause.Clause{c})...) {
				q.wanted[op] = true
			}
		}
	}
}

// push adds a clause, unless it has been here before. An urgent one goes before all others.
func (q *queue) push(c *clause.Clause, urgent bool) {
	e := &entry{Clause: c, age: q.count}
	var hash uint64
	for _, lit := range c.Lits {
		h := lit.Atom.Hash() * 0x9E3779B97F4A7C15
		if lit.Positive {
			h = ^h
		}
		hash += h ^ h>>31
		e.weight += q.weigh(lit.Atom)
	}
	if q.seen[hash] && !urgent {
		return
	}
	q.seen[hash] = true
	q.count++
	switch {
	case urgent:
		e.weight = e.weight/16 - maxSize
	case !c.Goal:
		e.weight += e.weight / 4
	}
	heap.Push(&q.byWeight, e)
	q.byAge = append(q.byAge, e)
	if len(q.byWeight) > maxWaiting {
		q.shed()
	}
}

func (q *queue) shed() {
	sort.Sort(q.byWeight) // a sorted slice is a heap
	for _, e := range q.byWeight[maxWaiting/2:] {
		e.taken = true
	}
	isTaken := func(e *entry) bool { return e.taken }
	q.byWeight, q.byAge = slices.DeleteFunc(q.byWeight, isTaken), slices.DeleteFunc(q.byAge, isTaken)
	clear(q.seen)
}

func (q *queue) weigh(t *term.Term) int {
	weight := 4
	if t.IsVar() || q.wanted[t.Op] {
		weight = 3
	}
	for _, arg := range t.Args {
		weight += q.weigh(arg)
	}
	return weight
}

func (q *queue) pop() *entry {
	q.pops++
	for len(q.byWeight) > 0 && len(q.byAge) > 0 {
		var e *entry
		if q.pops%oldestEvery == 0 {
			e, q.byAge = q.byAge[0], q.byAge[1:]
		} else {
			e = heap.Pop(&q.byWeight).(*entry)
		}
		if !e.taken {
			e.taken = true
			return e
		}
	}
	return nil
}

type entryHeap []*entry

func (h entryHeap) Len() int      { return len(h) }
func (h entryHeap) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h entryHeap) Less(i, j int) bool {
	return h[i].weight < h[j].weight || h[i].weight == h[j].weight && h[i].age < h[j].age
}
func (h *entryHeap) Push(e any) { *h = append(*h, e.(*entry)) }
func (h *entryHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
