package infer

import (
	"focc/internal/obj/complete/derive"
	"focc/internal/obj/complete/rules"
)

// A pending pair is the equation in outer or, if it has an inner, a critical pair. Most of those
// are never taken, so only their place is kept, and the terms are built again on demand.
type pending struct {
	outer, inner    *rules.Rule
	subterm, choice int32
	size, age       int32
}

// orphaned reports whether a parent of the critical pair is gone, which makes it needless.
func (p pending) orphaned() bool { return p.inner != nil && (p.outer.Retired || p.inner.Retired) }

// equation returns nil if the pair is too large.
func (p pending) equation() *derive.Equation {
	if p.inner == nil {
		return p.outer.Equation
	}
	return rules.OverlapAt(p.outer.Equation, p.inner.Equation, int(p.subterm), int(p.choice)).Pair()
}

// A queue is a heap of pairs, by size and then by age.
type queue []pending

func (q queue) Len() int      { return len(q) }
func (q queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(p any)   { *q = append(*q, p.(pending)) }

func (q queue) Less(i, j int) bool {
	return q[i].size < q[j].size || q[i].size == q[j].size && q[i].age < q[j].age
}

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
