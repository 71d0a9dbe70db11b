// Package term holds the first-order terms that completion works on: sorts and symbols
// (signature.go), terms and positions (term.go), substitution and matching (subst.go), order-sorted
// unification (unify.go) and specialization (specialize.go).
//
// Terms are immutable, so they are shared freely, between goroutines too. In an unsorted signature
// every sort is nil.
package term

import (
	"iter"
	"slices"
)

// A Term is a symbol applied to arguments, or a variable if Op is nil.
type Term struct {
	Op   *Symbol
	Args []*Term
	Sort *Sort // the lowest sort; the kind, if the term is ill formed

	maxVar int32 // the highest variable number, or -1 in a ground term
	size   int32
}

// hugeSize is where sizes stop growing: a shared subterm counts at each occurrence.
const hugeSize = 1 << 30

// Var returns the variable with that number and sort. Within an equation a number has one sort.
func Var(number int, sort *Sort) *Term {
	return &Term{Sort: sort, maxVar: int32(number), size: 1}
}

// New applies op to a copy of args.
func New(op *Symbol, args ...*Term) *Term {
	t := allocate(len(args))
	t.Op, t.maxVar = op, -1
	size := 1
	for i, arg := range args {
		t.Args[i] = arg
		t.maxVar = max(t.maxVar, arg.maxVar)
		size += int(arg.size)
	}
	t.size = int32(min(size, hugeSize))
	if op.Ranks != nil {
		t.Sort = op.lowestSort(t.Args)
	}
	return t
}

// allocate puts a term and its arguments in one object where it can, which halves the collector's work.
func allocate(arity int) *Term {
	switch arity {
	case 0:
		return new(Term)
	case 1, 2:
		both := new(struct {
			Term
			args [2]*Term
		})
		both.Args = both.args[:arity]
		return &both.Term
	}
	return &Term{Args: make([]*Term, arity)}
}

// IsVar reports whether t is a variable.
func (t *Term) IsVar() bool { return t.Op == nil }

// Number returns the number of the variable t.
func (t *Term) Number() int { return int(t.maxVar) }

// VarLimit returns a number above those of all the variables of t; it is 0 if t is ground.
func (t *Term) VarLimit() int { return int(t.maxVar) + 1 }

// Size counts the occurrences of symbols and variables in t.
func (t *Term) Size() int { return int(t.size) }

// Equal reports whether s and t are the same term.
func Equal(s, t *Term) bool {
	if s == t {
		return true
	}
	if s.Op != t.Op || s.size != t.size || s.maxVar != t.maxVar || s.Sort != t.Sort {
		return false
	}
	for i, arg := range s.Args {
		if !Equal(arg, t.Args[i]) {
			return false
		}
	}
	return true
}

// Contains reports whether the variable v occurs in t.
func (t *Term) Contains(v *Term) bool {
	if t.IsVar() || t.maxVar < v.maxVar {
		return t.maxVar == v.maxVar
	}
	return slices.ContainsFunc(t.Args, func(arg *Term) bool { return arg.Contains(v) })
}

// Vars returns the variables of the terms, in the order of their first occurrences.
func Vars(terms ...*Term) []*Term {
	var vars []*Term
	for _, t := range terms {
		for sub := range t.Subterms() {
			if sub.IsVar() && !slices.ContainsFunc(vars, sub.Contains) {
				vars = append(vars, sub)
			}
		}
	}
	return vars
}

// Subterms yields t and all the terms inside it, in prefix order.
func (t *Term) Subterms() iter.Seq[*Term] {
	return func(yield func(*Term) bool) { t.walk(yield) }
}

func (t *Term) walk(yield func(*Term) bool) bool {
	if !yield(t) {
		return false
	}
	for _, arg := range t.Args {
		if !arg.walk(yield) {
			return false
		}
	}
	return true
}

// Hash returns a number that equal terms share, and that is the same in every run.
func (t *Term) Hash() uint64 {
	if t.IsVar() {
		return uint64(t.maxVar)*2 + 1
	}
	hash := uint64(t.Op.ID)*2 + 2
	for _, arg := range t.Args {
		hash = (hash ^ hash>>29 + arg.Hash()) * 0x9E3779B97F4A7C15
	}
	return hash
}

// A Position is the way down to a subterm: the index, from 0, of the argument taken at each level.
type Position []int32

// Position returns where the nth of t's Subterms stands, counting from 0.
func (t *Term) Position(n int) Position {
	var at Position
	for n > 0 {
		n--
		i := 0
		for ; n >= t.Args[i].Size(); i++ {
			n -= t.Args[i].Size()
		}
		at, t = append(at, int32(i)), t.Args[i]
	}
	return at
}

// At returns the subterm of t at a position, or nil if t has no such position.
func (t *Term) At(at Position) *Term {
	for _, i := range at {
		if int(i) >= len(t.Args) {
			return nil
		}
		t = t.Args[i]
	}
	return t
}

// Replace returns t with by in the place of its subterm at a position.
func (t *Term) Replace(at Position, by *Term) *Term {
	if len(at) == 0 {
		return by
	}
	var buffer [4]*Term
	args := append(buffer[:0], t.Args...)
	args[at[0]] = args[at[0]].Replace(at[1:], by)
	return New(t.Op, args...)
}

// Linear reports whether no variable occurs twice in t.
func (t *Term) Linear() bool {
	seen := make([]bool, t.VarLimit())
	for sub := range t.Subterms() {
		if sub.IsVar() {
			if seen[sub.Number()] {
				return false
			}
			seen[sub.Number()] = true
		}
	}
	return true
}
