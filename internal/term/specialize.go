package term

import "slices"

// A Membership asks that a term have a sort.
type Membership struct {
	Term *Term
	Sort *Sort
}

// Specializations returns the maximal specializations under which all the goals hold. A
// specialization replaces variables by variables of the same number and a lower sort.
func Specializations(goals ...Membership) []Subst {
	var terms []*Term
	limit := 0
	for _, goal := range goals {
		terms, limit = append(terms, goal.Term), max(limit, goal.Term.VarLimit())
	}
	declared := make(assignment, limit)
	for _, v := range Vars(terms...) {
		declared[v.Number()] = v.Sort
	}
	solutions := []assignment{declared}
	for _, goal := range goals {
		solutions = lower(solutions, goal.Term, goal.Sort)
	}
	specializations := make([]Subst, len(solutions))
	for i, solution := range solutions {
		specializations[i] = make(Subst, limit)
		for number, sort := range solution {
			if sort != declared[number] {
				specializations[i][number] = Var(number, sort)
			}
		}
	}
	return specializations
}

// An assignment gives a sort to each variable number.
type assignment = []*Sort

// lower returns the maximal assignments, each below one of from, under which t has the sort.
func lower(from []assignment, t *Term, sort *Sort) []assignment {
	if len(from) == 0 || t.Sort.Leq(sort) {
		return from
	}
	var found []assignment
	if t.IsVar() {
		for _, sorts := range from {
			for _, meet := range sorts[t.Number()].Meets(sort) {
				found = append(found, slices.Replace(slices.Clone(sorts), t.Number(), t.Number()+1, meet))
			}
		}
		return maximal(found, AllLeq)
	}
	for _, rank := range t.Op.RanksBelow(sort) {
		solutions := from
		for i, arg := range t.Args {
			solutions = lower(solutions, arg, rank.Args[i])
		}
		found = append(found, solutions...)
	}
	return maximal(found, AllLeq)
}

// SortDecreasing reports whether, under every specialization, the lowest sort of right is at most
// that of left. If not, it returns one under which that fails.
//
// Lowest sorts fall with the sorts of the variables, so for each sort it is enough to try the maximal
// specializations that give left that sort.
func SortDecreasing(left, right *Term) (witness Subst, ok bool) {
	if !right.Sort.Leq(left.Sort) {
		return nil, false
	}
	if left.Sort == nil {
		return nil, true
	}
	for _, sort := range left.Sort.below {
		for _, specialization := range Specializations(Membership{left, sort}) {
			if !specialization.Apply(right).Sort.Leq(sort) {
				return specialization, false
			}
		}
	}
	return nil, true
}
