package rewrite

import (
	"fmt"
	"slices"
	"sync"
)

// A Sort is a sort of one Signature. Sorts are numbered from 1 in the order they were added.
type Sort int32

const (
	// NoSort is the answer where there is no sort.
	NoSort Sort = 0
	// Any lies above every sort. It makes a rank polymorphic: as the result, it stands for the
	// least sort above the arguments at which the rank has Any.
	Any Sort = -1
)

// A Signature is a partial order of sorts. It must not change once an Engine uses it.
type Signature struct {
	names     []string
	above     []sortSet // reflexive and transitive
	component []Sort
	retracts  map[[2]Sort]*Operator
	lock      sync.Mutex // of retracts, which engines add to as they run
}

type sortSet []uint64

func (s sortSet) has(x Sort) bool { return int(x>>6) < len(s) && s[x>>6]&(1<<(x&63)) != 0 }

func (s sortSet) with(x Sort) sortSet {
	for int(x>>6) >= len(s) {
		s = append(s, 0)
	}
	s[x>>6] |= 1 << (x & 63)
	return s
}

func (s sortSet) union(t sortSet) sortSet {
	for len(s) < len(t) {
		s = append(s, 0)
	}
	for i, bits := range t {
		s[i] |= bits
	}
	return s
}

// NewSignature returns a signature with no sorts.
func NewSignature() *Signature {
	return &Signature{names: []string{"?"}, above: []sortSet{nil}, component: []Sort{NoSort}}
}

// AddSort adds a new sort. The name serves only in messages and need not be unique.
func (g *Signature) AddSort(name string) Sort {
	s := Sort(len(g.names))
	g.names = append(g.names, name)
	g.above = append(g.above, sortSet(nil).with(s))
	g.component = append(g.component, s)
	return s
}

// AddSubsort declares low < high. It fails, and changes nothing, if that would make a cycle.
func (g *Signature) AddSubsort(low, high Sort) error {
	if g.Leq(high, low) {
		return fmt.Errorf("subsort %s < %s makes a cycle", g.Name(low), g.Name(high))
	}
	kept, merged := min(g.component[low], g.component[high]), max(g.component[low], g.component[high])
	for s := range g.above {
		if g.above[s].has(low) {
			g.above[s] = g.above[s].union(g.above[high])
		}
		if g.component[s] == merged {
			g.component[s] = kept
		}
	}
	return nil
}

// NumSorts is the number of sorts: they are 1 to NumSorts.
func (g *Signature) NumSorts() int { return len(g.names) - 1 }

// Name returns the name that s was added with.
func (g *Signature) Name(s Sort) string {
	if s == Any {
		return "Universal"
	}
	return g.names[s]
}

// Leq reports whether a is b or a subsort of b.
func (g *Signature) Leq(a, b Sort) bool { return b == Any || a > 0 && g.above[a].has(b) }

// Component names the connected component of s by the first sort in it.
func (g *Signature) Component(s Sort) Sort {
	if s == Any {
		return Any
	}
	return g.component[s]
}

// Connected reports whether a and b lie in one connected component. Any is connected to all.
func (g *Signature) Connected(a, b Sort) bool {
	return a == Any || b == Any || g.component[a] == g.component[b]
}

// Members lists the sorts of the connected component of s.
func (g *Signature) Members(s Sort) []Sort {
	var members []Sort
	for t := Sort(1); int(t) < len(g.names); t++ {
		if g.Connected(s, t) {
			members = append(members, t)
		}
	}
	return members
}

// Join returns a minimal sort above both a and b, or NoSort.
func (g *Signature) Join(a, b Sort) Sort {
	switch {
	case g.Leq(a, b):
		return b
	case g.Leq(b, a):
		return a
	}
	join := NoSort
	for s := Sort(1); int(s) < len(g.names); s++ {
		if g.Leq(a, s) && g.Leq(b, s) && (join == NoSort || g.Leq(s, join)) {
			join = s
		}
	}
	return join
}

// Fits reports whether arguments of the given sorts may be passed to the rank.
func (g *Signature) Fits(args []Sort, rank Rank) bool {
	return slices.EqualFunc(args, rank.Args, g.Leq)
}

// LowestSort returns the lowest sort of op applied to arguments of the given sorts, or NoSort if no
// rank fits. An associative operator takes two arguments or more; a commutative one, either order.
func (g *Signature) LowestSort(op *Operator, args ...Sort) Sort {
	if op.Assoc && len(args) > 2 {
		s := args[0]
		for _, next := range args[1:] {
			s = g.LowestSort(op, s, next)
		}
		return s
	}
	lowest := NoSort
	for _, rank := range op.Ranks {
		if !g.Fits(args, rank) && (!op.Comm || len(args) != 2 || !g.Fits([]Sort{args[1], args[0]}, rank)) {
			continue
		}
		if s := g.result(rank, args); s != NoSort && (lowest == NoSort || g.Leq(s, lowest)) {
			lowest = s
		}
	}
	return lowest
}

// result is the sort that a rank gives to arguments that fit it.
func (g *Signature) result(rank Rank, args []Sort) Sort {
	if rank.Result != Any {
		return rank.Result
	}
	first := slices.Index(rank.Args, Any)
	if first < 0 {
		return Any
	}
	join := args[first]
	for i, s := range args {
		if rank.Args[i] == Any {
			join = g.Join(join, s)
		}
	}
	return join
}

// Retract returns the operator r:from>to, the same one at every call. The engine removes it from
// an argument whose sort has come down to `to`.
func (g *Signature) Retract(from, to Sort) *Operator {
	g.lock.Lock()
	defer g.lock.Unlock()
	key := [2]Sort{from, to}
	if g.retracts[key] == nil {
		if g.retracts == nil {
			g.retracts = map[[2]Sort]*Operator{}
		}
		g.retracts[key] = &Operator{
			Name:    "r:" + g.Name(from) + ">" + g.Name(to),
			Ranks:   []Rank{{Args: []Sort{from}, Result: to}},
			Retract: true,
		}
	}
	return g.retracts[key]
}
