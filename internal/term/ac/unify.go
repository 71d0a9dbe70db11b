package ac

import (
	"slices"

	"focc/internal/term"
)

// Unify calls found with each of a complete set of order-sorted unifiers of s and t, which need not be
// minimal. The new variables in them are numbered from fresh, which must be above those of s and t.
//
// It is Stickel's method, run with no regard to sorts. The sorts of the variables left free are then lowered
// in each maximal way that gives every bound variable a value of its sort, as term.Unify does.
func Unify(s, t *term.Term, fresh int, budget *Budget, found func(term.Subst)) {
	if clash(s, t) {
		return
	}
	variables := term.Vars(s, t)
	u := &unifier{budget: budget, found: func(unsorted term.Subst) {
		if s.Sort == nil {
			found(unsorted)
			return
		}
		goals := make([]term.Membership, len(variables))
		for i, v := range variables {
			goals[i] = term.Membership{Term: unsorted.Apply(v), Sort: v.Sort}
		}
		for _, lower := range term.Specializations(goals...) {
			sorted := make(term.Subst, fresh)
			for i, v := range variables {
				sorted[v.Number()] = lower.Apply(goals[i].Term)
			}
			found(sorted)
		}
	}}
	u.solve([]equality{{s, t}}, make(term.Subst, fresh), fresh)
}

// clash is a quick proof that s and t do not unify.
func clash(s, t *term.Term) bool {
	switch {
	case s.IsVar() || t.IsVar():
		return false
	case s.Op != t.Op:
		return true
	case s.Op.Comm:
		return false
	}
	return !slices.EqualFunc(s.Args, t.Args, func(a, b *term.Term) bool { return !clash(a, b) })
}

type equality struct{ left, right *term.Term }

type unifier struct {
	budget *Budget
	found  func(term.Subst)
}

// solve goes on from a substitution for the first variables, which has been applied to the equalities.
// It solves sums last, when the other equalities have told all that they can.
func (u *unifier) solve(todo []equality, solved term.Subst, fresh int) {
	if len(todo) == 0 {
		u.found(solved)
		return
	}
	i := max(0, slices.IndexFunc(todo, func(e equality) bool { return !IsSum(e.left) || e.left.Op != e.right.Op }))
	s, t := todo[i].left, todo[i].right
	todo = slices.Concat(todo[:i], todo[i+1:])
	if t.IsVar() && (!s.IsVar() || t.Number() > s.Number()) {
		s, t = t, s
	}
	switch {
	case !u.budget.Spend(1 + (s.Size()+t.Size())/4):
	case term.Equal(s, t):
		u.solve(todo, solved, fresh)
	case s.IsVar():
		u.bind(s, t, todo, solved, fresh)
	case s.Op != t.Op:
	case IsSum(s):
		u.sums(s, t, todo, solved, fresh)
	default:
		u.solve(pairwise(s.Args, t.Args, todo), solved, fresh)
		if s.Op.Comm {
			u.solve(pairwise(s.Args, []*term.Term{t.Args[1], t.Args[0]}, todo), solved, fresh)
		}
	}
}

func pairwise(lefts, rights []*term.Term, then []equality) (all []equality) {
	for i, left := range lefts {
		all = append(all, equality{left, rights[i]})
	}
	return append(all, then...)
}

func (u *unifier) bind(v, value *term.Term, todo []equality, solved term.Subst, fresh int) {
	if value.Contains(v) {
		return
	}
	one := append(make(term.Subst, v.Number()), value)
	apply := func(t *term.Term) *term.Term {
		if t == nil || !u.budget.Spend(1+t.Size()/4) {
			return t
		}
		return Apply(one, t)
	}
	solved = slices.Clone(solved)
	for i, earlier := range solved {
		solved[i] = apply(earlier)
	}
	if v.Number() < len(solved) {
		solved[v.Number()] = value
	}
	for i, e := range todo {
		todo[i] = equality{apply(e.left), apply(e.right)}
	}
	if !u.budget.Spent() {
		u.solve(todo, solved, fresh)
	}
}

// sums unifies two sums. Each minimal solution of the equation between their multiplicities stands for a new
// variable, and says how often each summand holds it. A unifier comes of each choice of solutions that gives
// every summand something, and one variable alone to a summand that is an application.
func (u *unifier) sums(s, t *term.Term, todo []equality, solved term.Subst, fresh int) {
	columns := multiplicities(Args(s), Args(t))
	var kind *term.Sort
	if s.Sort != nil {
		kind = s.Sort.Kind
	}
	covers(columns, basis(columns, u.budget), u.budget, func(chosen []solution) {
		var more []equality
		for i, c := range columns {
			var summands []*term.Term
			for n, each := range chosen {
				summands = append(summands, slices.Repeat([]*term.Term{term.Var(fresh+n, kind)}, each[i])...)
			}
			more = append(more, equality{c.summand, nest(s.Op, summands)})
		}
		// Applications go first, as they are what may fail.
		slices.SortStableFunc(more, func(a, b equality) int { return Compare(b.left, a.left) })
		u.solve(append(more, todo...), solved, fresh+len(chosen))
	})
}

// multiplicities counts the summands on the left as positive and those on the right as negative, and leaves
// out those that cancel.
func multiplicities(left, right []*term.Term) (columns []column) {
	all := slices.Concat(left, right)
	slices.SortFunc(all, Compare)
	for _, t := range slices.CompactFunc(all, term.Equal) {
		if n := occurrences(t, left) - occurrences(t, right); n != 0 {
			columns = append(columns, column{t, n})
		}
	}
	return columns
}
