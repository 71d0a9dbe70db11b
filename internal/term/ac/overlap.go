package ac

import (
	"slices"

	"focc/internal/term"
)

// A Rule rewrites Left, which is no variable and has all the variables, to Right. If Left is a sum, the rule
// rewrites a part of a longer sum too.
type Rule struct{ Left, Right *term.Term }

// An Instance says how a rule applies to a term.
type Instance struct {
	Match term.Subst
	Rest  *term.Term // the other summands, or nil
}

// Sides returns the term that an instance of r rewrites, and what that becomes.
func (r Rule) Sides(by Instance) (redex, result *term.Term) {
	return r.side(r.Left, by), r.Result(by)
}

// Result returns what an instance of r gives.
func (r Rule) Result(by Instance) *term.Term { return r.side(r.Right, by) }

func (r Rule) side(t *term.Term, by Instance) *term.Term {
	if by.Rest == nil {
		return Apply(by.Match, t)
	}
	return New(r.Left.Op, Apply(by.Match, t), by.Rest)
}

// An Overlap is a term that the outer of two rules rewrites at the top, and the inner there or below.
type Overlap struct {
	Peak             *term.Term
	Outer, Inner     Instance
	ByOuter, ByInner *term.Term // the critical pair
}

// Overlaps calls found with the overlaps of inner on outer, extensions included (Peterson and Stickel). Those at
// the top are the same with the rules exchanged, so they are left out unless atTop is set. A rule can overlap
// itself there. If rules terminate modulo the laws and all their critical pairs join, they are confluent.
func Overlaps(outer, inner Rule, atTop bool, budget *Budget, found func(Overlap)) {
	shift := outer.Left.VarLimit() + 1
	inners := inner.extensions(shift)
	fresh := shift + inner.Left.VarLimit() + 1
	overlap := func(out Instance, whole, sub *term.Term, around Context) {
		for _, in := range inners {
			Unify(sub, inner.side(inner.Left, in), fresh, budget, func(unifier term.Subst) {
				o := Overlap{Peak: Apply(unifier, whole), Outer: out.under(unifier), Inner: in.under(unifier)}
				o.ByOuter, o.ByInner = outer.Result(o.Outer), Apply(unifier, around(inner.Result(in)))
				if budget.Spend(o.Peak.Size()) {
					found(o)
				}
			})
		}
	}
	outers := outer.extensions(0)
	for sub, around := range Places(outer.Left) {
		switch {
		case sub.Op != inner.Left.Op || !budget.Spend(sub.Size()):
		case sub != outer.Left:
			overlap(outers[0], outer.Left, sub, around)
		case atTop:
			for _, out := range outers {
				whole := outer.side(outer.Left, out)
				overlap(out, whole, whole, around)
			}
		}
	}
}

// extensions returns the most general instances of r, with variables numbered from first. The one with no rest
// comes first.
func (r Rule) extensions(first int) []Instance {
	renaming := make(term.Subst, r.Left.VarLimit())
	for _, v := range term.Vars(r.Left) {
		renaming[v.Number()] = term.Var(first+v.Number(), v.Sort)
	}
	all := []Instance{{Match: renaming}}
	if !IsSum(r.Left) {
		return all
	}
	for _, s := range summandSorts(r.Left.Op) {
		if !r.absorbs(s) {
			all = append(all, Instance{renaming, term.Var(first+len(renaming), s)})
		}
	}
	return all
}

// summandSorts lists the maximal sorts that op takes.
func summandSorts(op *term.Symbol) (sorts []*term.Sort) {
	if op.Ranks == nil {
		return []*term.Sort{nil}
	}
	for _, rank := range op.Ranks {
		for _, s := range rank.Args {
			if !slices.ContainsFunc(sorts, s.Leq) {
				sorts = append(slices.DeleteFunc(sorts, func(low *term.Sort) bool { return low.Leq(s) }), s)
			}
		}
	}
	return sorts
}

// absorbs reports whether to extend r by a rest of the sort gives an instance of r, as with X + 0 = X.
func (r Rule) absorbs(sort *term.Sort) bool {
	rest := term.Var(r.Left.VarLimit(), sort)
	left, right := r.Sides(Instance{Rest: rest})
	return slices.ContainsFunc(Args(r.Left), func(v *term.Term) bool {
		if !v.IsVar() {
			return false
		}
		more := New(r.Left.Op, v, rest)
		longer := append(make(term.Subst, v.Number()), more)
		return more.Sort.Leq(v.Sort) &&
			term.Equal(Apply(longer, r.Left), left) && term.Equal(Apply(longer, r.Right), right)
	})
}

func (in Instance) under(s term.Subst) Instance {
	composed := Instance{Match: make(term.Subst, len(in.Match))}
	for i, t := range in.Match {
		if t != nil {
			composed.Match[i] = Apply(s, t)
		}
	}
	if in.Rest != nil {
		composed.Rest = Apply(s, in.Rest)
	}
	return composed
}
