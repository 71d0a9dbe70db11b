package obj

import (
	"iter"
	"slices"

	"focc/internal/obj/reader"
	"focc/internal/rewrite"
	"focc/syntax"
)

// A place is a part of a term: an argument of its parent, or several of an associative operator.
type place struct {
	term     *rewrite.Term
	parent   *place // nil for the whole term
	indexes  []int  // among the parent's arguments
	isSubset bool   // what replaces it goes before the other arguments
}

func (p place) child(indexes ...int) place {
	child := place{term: p.term.Args[indexes[0]], parent: &p, indexes: indexes}
	if len(indexes) > 1 {
		child.term = rewrite.App(p.term.Op)
		for _, i := range indexes {
			child.term.Args = append(child.term.Args, p.term.Args[i])
		}
	}
	return child
}

// replace returns the whole term with t at this place.
func (p place) replace(t *rewrite.Term) *rewrite.Term {
	for ; p.parent != nil; p = *p.parent {
		var args []*rewrite.Term
		if p.isSubset {
			args = append(args, t)
		}
		for i, arg := range p.parent.term.Args {
			if i == p.indexes[0] && !p.isSubset {
				args = append(args, t)
			} else if !slices.Contains(p.indexes, i) {
				args = append(args, arg)
			}
		}
		if len(args) > 1 || len(p.indexes) == 1 {
			t = rewrite.App(p.parent.term.Op, args...)
		}
	}
	return t
}

// places yields p and the places under it, the outer first, then from the left. After each it asks
// whether to enter it.
func (p place) places(enter func(place) bool) iter.Seq[place] {
	return func(yield func(place) bool) {
		for todo := []place{p}; len(todo) > 0; {
			next := todo[len(todo)-1]
			todo = todo[:len(todo)-1]
			if !yield(next) {
				return
			} else if !enter(next) {
				continue
			}
			for i := range slices.Backward(next.term.Args) {
				todo = append(todo, next.child(i))
			}
		}
	}
}

// selectPlace follows selectors from the whole term inwards.
func selectPlace(whole *rewrite.Term, selectors []reader.Selector) (p place, d *syntax.Diagnostic) {
	p.term = whole
	for _, s := range selectors {
		if s.Text == "(" {
			p, d = p.occurrence(s)
		} else {
			p, d = p.operands(s)
		}
		if d != nil {
			break
		}
	}
	return p, d
}

// occurrence counts arguments as they are written, so an associative operator has two: its first
// operand and the rest.
func (p place) occurrence(s reader.Selector) (place, *syntax.Diagnostic) {
	for _, n := range s.Numbers {
		switch {
		case p.term.Op == nil || n < 1 || n > p.term.Op.Arity():
			return p, syntax.Errorf(s.Span, "apply", "the term has no argument %d there", n)
		case n == 2 && p.term.Op.Assoc:
			p = p.child(interval(2, len(p.term.Args))...)
		default:
			p = p.child(n - 1)
		}
	}
	return p, nil
}

// operands takes a segment of an associative operator, or a subset of one that is commutative too.
func (p place) operands(s reader.Selector) (place, *syntax.Diagnostic) {
	op, isSubset := p.term.Op, s.Text == "{"
	if op == nil || !op.Assoc || isSubset && !op.Comm {
		return p, syntax.Errorf(s.Span, "apply",
			"[…] selects under an associative operator, and {…} under one that is commutative too")
	}
	if len(s.Numbers) == 0 || slices.Min(s.Numbers) < 1 || slices.Max(s.Numbers) > len(p.term.Args) {
		return p, syntax.Errorf(s.Span, "apply", "the operands there are numbered from 1 to %d", len(p.term.Args))
	}
	if !isSubset {
		return p.child(interval(slices.Min(s.Numbers), slices.Max(s.Numbers))...), nil
	}
	var indexes []int
	for _, n := range s.Numbers {
		if !slices.Contains(indexes, n-1) {
			indexes = append(indexes, n-1)
		}
	}
	subset := p.child(indexes...)
	subset.isSubset = true
	return subset, nil
}

// interval lists the indexes of the operands from first to last, which count from 1.
func interval(first, last int) []int {
	var indexes []int
	for n := first; n <= last; n++ {
		indexes = append(indexes, n-1)
	}
	return indexes
}
