package signature

import (
	"slices"

	"focc/internal/rewrite"
)

// A Family is a set of declarations of one form that name one function, because their ranks
// overlap. Other declarations of that form are other functions, which the parser tells apart by sort.
type Family struct {
	Index int   // in Signature.Families
	Ops   []*Op // in the order of declaration
	Tops  []*Op // the maximal ones, which give the syntax
}

// Family returns the family of a declaration, or nil if it is not in g.
func (g *Signature) Family(op *Op) *Family { return g.families[op] }

// WithForm lists the families that have a form.
func (g *Signature) WithForm(form []string) []*Family { return g.byForm[FormName(form)] }

func (g *Signature) groupFamilies() {
	g.byForm, g.families = make(map[string][]*Family, len(g.Ops)), make(map[*Op]*Family, len(g.Ops))
	for _, op := range g.Ops {
		joined, name := &Family{}, op.Name()
		g.byForm[name] = slices.DeleteFunc(g.byForm[name], func(f *Family) bool {
			same := slices.ContainsFunc(f.Ops, func(other *Op) bool { return g.sameFunction(op, other) })
			if same {
				joined.Ops = append(joined.Ops, f.Ops...)
			}
			return same
		})
		joined.Ops = append(joined.Ops, op)
		g.byForm[name] = append(g.byForm[name], joined)
		for _, member := range joined.Ops {
			g.families[member] = joined
		}
	}
	for _, op := range g.Ops {
		if f := g.families[op]; f.Tops == nil {
			f.Index, f.Tops = len(g.Families), g.maximal(f.Ops)
			g.Families = append(g.Families, f)
		}
	}
}

func (g *Signature) sameFunction(a, b *Op) bool {
	// In a list of lists, the empty element is not the empty list.
	if len(a.Arity) == 0 && a.Coarity != b.Coarity && a.Home.Unaware(b.Home) {
		return false
	}
	return a.IsPolymorphic() == b.IsPolymorphic() && slices.EqualFunc(a.Arity, b.Arity, g.Overlap) &&
		(g.Leq(a.Coarity, b.Coarity) || g.Leq(b.Coarity, a.Coarity))
}

// restricts reports whether the rank of low lies within that of high.
func (g *Signature) restricts(low, high *Op) bool {
	return g.AllLeq(low.Arity, high.Arity) && g.Leq(low.Coarity, high.Coarity)
}

// maximal lists the declarations that restrict no other; of two with one rank, the later.
func (g *Signature) maximal(ops []*Op) []*Op {
	var tops []*Op
	for _, op := range slices.Backward(ops) {
		if !slices.ContainsFunc(tops, func(top *Op) bool { return g.restricts(op, top) }) {
			tops = append(slices.DeleteFunc(tops, func(top *Op) bool { return g.restricts(top, op) }), op)
		}
	}
	slices.Reverse(tops)
	return tops
}

// Lowest returns the declaration in f that gives arguments of these sorts the lowest sort, or nil.
func (g *Signature) Lowest(f *Family, args []*Sort) *Op {
	var lowest *Op
	for _, op := range f.Ops {
		if g.AllLeq(args, op.Arity) && (lowest == nil || g.Leq(op.Coarity, lowest.Coarity) &&
			(op.Coarity != lowest.Coarity || g.AllLeq(op.Arity, lowest.Arity))) {
			lowest = op
		}
	}
	return lowest
}

// An Irregularity is a term with no lowest sort: One and Other both apply to arguments of the sorts
// Args, their results are not comparable, and no declaration that applies has a result below both.
type Irregularity struct {
	One, Other *Op
	Args       []*Sort
	Mend       *Sort // the result that a further declaration on Args needs; nil if there is no such sort
}

// Irregularities lists a witness for each pair of declarations that makes g irregular. Results in
// different connected components are no fault: the context tells them apart.
func (g *Signature) Irregularities() []Irregularity {
	var found []Irregularity
	done := map[*Op]bool{}
	for _, first := range g.Ops {
		if done[first] {
			continue
		}
		var group []*Op
		for _, f := range g.WithForm(first.Form) {
			op := f.Ops[0]
			if len(op.Arity) == len(first.Arity) && !op.IsPolymorphic() && g.Connected(op.Coarity, first.Coarity) {
				group = append(group, f.Ops...)
			}
		}
		for _, op := range group {
			done[op] = true
		}
		if len(group) > 1 {
			found = append(found, g.irregularity(group)...)
		}
	}
	return found
}

func (g *Signature) irregularity(group []*Op) []Irregularity {
	all := &rewrite.Operator{}
	for _, op := range group {
		all.Ranks = append(all.Ranks, g.rank(op))
	}
	fault := g.Order.CheckRegular(all)
	if fault == nil {
		return nil
	}
	declaring := func(rank rewrite.Rank) *Op {
		return group[slices.IndexFunc(all.Ranks, func(r rewrite.Rank) bool {
			return r.Result == rank.Result && slices.Equal(r.Args, rank.Args)
		})]
	}
	found := Irregularity{One: declaring(fault.One), Other: declaring(fault.Other)}
	for _, s := range fault.Args {
		found.Args = append(found.Args, g.Sort(s))
	}
	if fault.Mend.Result != rewrite.NoSort {
		found.Mend = g.Sort(fault.Mend.Result)
	}
	return []Irregularity{found}
}
