package term

import "slices"

// A Sort is an element of the sort order. Each connected component also has a kind: a sort above
// all the others, which is the only one that an ill-formed term has.
type Sort struct {
	Name string
	Kind *Sort

	id    int
	leq   []bool  // by id
	below []*Sort // the sorts less than or equal to this one
}

// NewSorts returns one sort for each name, ordered by leq, which must be reflexive and transitive.
func NewSorts(names []string, leq func(i, j int) bool) []*Sort {
	sorts := make([]*Sort, len(names))
	for i, name := range names {
		sorts[i] = &Sort{Name: name, id: i, leq: make([]bool, len(names))}
	}
	for i, s := range sorts {
		for j, above := range sorts {
			s.leq[j] = leq(i, j)
			if s.leq[j] {
				above.below = append(above.below, s)
			}
		}
	}
	for _, s := range sorts {
		if s.Kind == nil {
			kind := &Sort{Name: "[" + s.Name + "]", id: -1}
			kind.Kind, kind.below = kind, []*Sort{kind}
			kind.gather(s, sorts)
		}
	}
	return sorts
}

// gather puts the connected component of s under the kind.
func (kind *Sort) gather(s *Sort, sorts []*Sort) {
	s.Kind, kind.below = kind, append(kind.below, s)
	for _, other := range sorts {
		if other.Kind == nil && (s.leq[other.id] || other.leq[s.id]) {
			kind.gather(other, sorts)
		}
	}
}

// IsKind reports whether s is the sort of ill-formed terms.
func (s *Sort) IsKind() bool { return s != nil && s.Kind == s }

// Leq reports whether s is other, or a subsort of it.
func (s *Sort) Leq(other *Sort) bool {
	return s == other || other == s.Kind || s.id >= 0 && other.id >= 0 && s.leq[other.id]
}

// Below returns s and its subsorts. The caller must not change the result.
func (s *Sort) Below() []*Sort { return s.below }

// Meets returns the maximal sorts below both s and other.
func (s *Sort) Meets(other *Sort) []*Sort {
	if s.Leq(other) {
		return []*Sort{s}
	}
	common := slices.DeleteFunc(slices.Clone(s.below), func(low *Sort) bool { return !low.Leq(other) })
	return maximal(common, (*Sort).Leq)
}

// maximal returns the elements that are below no other, keeping the first of equal ones.
func maximal[T any](all []T, leq func(a, b T) bool) []T {
	var kept []T
	for _, a := range all {
		if !slices.ContainsFunc(kept, func(b T) bool { return leq(a, b) }) {
			kept = append(slices.DeleteFunc(kept, func(b T) bool { return leq(b, a) }), a)
		}
	}
	return kept
}

// AllLeq extends the sort order to lists of the same length.
func AllLeq(low, high []*Sort) bool { return slices.EqualFunc(low, high, (*Sort).Leq) }

// A Rank is one declaration of an operator.
type Rank struct {
	Args   []*Sort
	Result *Sort
}

// A Symbol is an operator with all its overloadings on subsorts.
type Symbol struct {
	Name  string
	ID    int // the index in its Signature
	Arity int
	Ranks []Rank // nil in an unsorted signature

	// Assoc and Comm are laws of a binary symbol. Only package ac and the order ACRPO take them into account.
	Assoc, Comm bool
}

// lowestSort returns the least result among the ranks that accept args.
func (op *Symbol) lowestSort(args []*Term) *Sort {
	lowest := op.Ranks[0].Result.Kind
	for _, rank := range op.Ranks {
		if rank.Result.Leq(lowest) && rank.Accepts(args) {
			lowest = rank.Result
		}
	}
	return lowest
}

// RanksBelow returns the ranks with maximal arguments among those whose result is at most sort.
func (op *Symbol) RanksBelow(sort *Sort) []Rank {
	fitting := slices.DeleteFunc(slices.Clone(op.Ranks), func(rank Rank) bool { return !rank.Result.Leq(sort) })
	return maximal(fitting, func(a, b Rank) bool { return AllLeq(a.Args, b.Args) })
}

// Accepts reports whether each of args has the sort that the rank asks for.
func (rank Rank) Accepts(args []*Term) bool {
	return slices.EqualFunc(args, rank.Args, func(arg *Term, s *Sort) bool { return arg.Sort.Leq(s) })
}

// A Signature lists symbols, each at the index that is its ID.
type Signature []*Symbol

// Add declares a symbol and returns it.
func (sig *Signature) Add(name string, arity int, ranks ...Rank) *Symbol {
	op := &Symbol{Name: name, ID: len(*sig), Arity: arity, Ranks: ranks}
	*sig = append(*sig, op)
	return op
}

// Symbols returns the symbols of the terms, in the order of their first occurrences.
func Symbols(terms ...*Term) []*Symbol {
	var ops []*Symbol
	for _, t := range terms {
		for sub := range t.Subterms() {
			if !sub.IsVar() && !slices.Contains(ops, sub.Op) {
				ops = append(ops, sub.Op)
			}
		}
	}
	return ops
}
