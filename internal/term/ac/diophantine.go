package ac

import (
	"slices"

	"focc/internal/term"
)

// A column is an unknown of a linear equation whose right side is 0.
type column struct {
	summand     *term.Term
	coefficient int
}

// A solution gives a natural number to each column.
type solution []int

func (s solution) includes(other solution) bool {
	return slices.EqualFunc(s, other, func(a, b int) bool { return a >= b })
}

// basis returns the minimal solutions that a unifier can use. It is Fortenbacher's search: level by level, a
// candidate whose sum is off to one side grows in a column that brings it back.
func basis(columns []column, budget *Budget) (minimal []solution) {
	type candidate struct {
		solution
		sum int
	}
	level := []candidate{{solution: make(solution, len(columns))}}
	for len(level) > 0 {
		var next []candidate
		for _, from := range level {
			for i, c := range columns {
				if (c.coefficient < 0) != (from.sum > 0) || !admits(columns, from.solution, i) {
					continue
				}
				if !budget.Spend(1 + (len(next)+len(minimal))/8) {
					return nil
				}
				grown := slices.Clone(from.solution)
				grown[i]++
				isSame := func(other candidate) bool { return slices.Equal(grown, other.solution) }
				switch {
				case slices.ContainsFunc(minimal, grown.includes) || slices.ContainsFunc(next, isSame):
				case from.sum+c.coefficient == 0:
					minimal = append(minimal, grown)
				default:
					next = append(next, candidate{grown, from.sum + c.coefficient})
				}
			}
		}
		level = next
	}
	return minimal
}

// admits reports whether column i of s may grow. An application is one summand, and so takes a variable once,
// and shares it only with applications that it may unify with.
func admits(columns []column, s solution, i int) bool {
	t := columns[i].summand
	if t.IsVar() {
		return true
	}
	for j, c := range columns {
		if s[j] > 0 && (j == i || clash(t, c.summand)) {
			return false
		}
	}
	return true
}

// covers calls found with each subset of the solutions whose sum is at least 1 in every column, and exactly 1
// in that of an application.
func covers(columns []column, solutions []solution, budget *Budget, found func([]solution)) {
	lastUse := slices.Repeat([]int{-1}, len(columns))
	for n, s := range solutions {
		for i, count := range s {
			if count > 0 {
				lastUse[i] = n
			}
		}
	}
	var extend func(n int, chosen []solution, sum solution)
	extend = func(n int, chosen []solution, sum solution) {
		for i, c := range columns {
			if sum[i] == 0 && lastUse[i] < n || sum[i] > 1 && !c.summand.IsVar() {
				return
			}
		}
		if !budget.Spend(1) {
			return
		}
		if n == len(solutions) {
			found(chosen)
			return
		}
		extend(n+1, chosen, sum)
		more := slices.Clone(sum)
		for i, count := range solutions[n] {
			more[i] += count
		}
		extend(n+1, append(slices.Clip(chosen), solutions[n]), more)
	}
	extend(0, nil, make(solution, len(columns)))
}
