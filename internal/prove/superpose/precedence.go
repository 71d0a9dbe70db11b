package superpose

import (
	"cmp"
	"slices"

	"focc/internal/prove/clause"
	"focc/internal/prove/logic"
	"focc/internal/term"
	"focc/internal/term/order"
)

// chooseOrder returns an order under which definitions unfold, and laws tend to read as an
// algebraist would apply them: an inverse goes inwards, and a product is multiplied out.
func chooseOrder(l *logic.Language, kind order.Kind, clauses []*clause.Clause) *order.Order {
	all := atoms(clauses)
	uses, height := map[*term.Symbol]int{}, map[*term.Symbol]int{}
	for _, atom := range all {
		for part := range atom.Subterms() {
			uses[part.Op]++
		}
	}
	for range 3 {
		for _, atom := range all {
			if outer, inner := Distribution(atom); outer != nil {
				height[outer] = max(height[outer], height[inner]+1)
			}
		}
	}
	class := func(op *term.Symbol) int {
		switch s := l.Symbols()[op.ID]; {
		case s.Definition != nil:
			return 5
		case s.Role == logic.Constructor || s.Role == logic.Literal:
			return 0
		case op.Arity == 0:
			return 1
		case s.Role >= logic.Add:
			return 2
		}
		return 3
	}
	unary := func(op *term.Symbol) int {
		if op.Arity == 1 {
			return 1
		}
		return 0
	}
	defined := func(op *term.Symbol) int { return callDepth(l, l.Symbols()[op.ID], nil) }
	ops := term.Symbols(all...)
	slices.SortStableFunc(ops, func(f, g *term.Symbol) int {
		return cmp.Or(class(g)-class(f), defined(g)-defined(f), height[g]-height[f], unary(g)-unary(f), uses[f]-uses[g])
	})
	return order.Ranked(kind, l.Signature, ops)
}

// callDepth is greater for a defined function than for those that it calls, but do not call it.
func callDepth(l *logic.Language, s *logic.Symbol, callers []*logic.Symbol) (depth int) {
	const deepest = 4
	if s.Definition == nil || slices.Contains(callers, s) || len(callers) == deepest {
		return 0
	}
	for _, op := range term.Symbols(s.Definition.Body) {
		depth = max(depth, callDepth(l, l.Symbols()[op.ID], append(callers, s)))
	}
	return depth + 1
}

// Distribution recognizes an equation between f(..., g(...), ...) and g(f(...), f(...)).
func Distribution(atom *term.Term) (f, g *term.Symbol) {
	if len(atom.Args) != 2 {
		return nil, nil
	}
	for i, side := range atom.Args {
		other := atom.Args[1-i]
		if len(other.Args) == 2 && !side.IsVar() && side.Op != other.Op &&
			other.Args[0].Op == side.Op && other.Args[1].Op == side.Op &&
			slices.ContainsFunc(side.Args, func(arg *term.Term) bool { return len(arg.Args) == 2 }) {
			return side.Op, other.Op
		}
	}
	return nil, nil
}
