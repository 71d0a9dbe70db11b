package rewrite

import (
	"slices"

	"focc/internal/rewrite/rope"
)

// demands say what the parts of a pattern that are still to be matched can take of a bag, as far as sorts and
// multiplicities tell. That takes one pass over the bag, where the search that it spares is exponential.
type demands struct {
	engine *Engine
	kind   *rope.Kind
	parts  []demand
	open   bool // elements may be left over
}

// A demand is that of one part, which occurs so many times in the pattern.
type demand struct {
	copies int
	empty  bool   // it may take nothing
	sorts  []Sort // if not nil, each of its elements is below one of them
	core   []Sort // if not nil, one of its elements at least is below one of them
}

// restricts reports whether feasible can fail on a bag that is long enough.
func (d *demands) restricts() bool {
	return slices.ContainsFunc(d.parts, func(p demand) bool { return p.sorts != nil || p.copies > 1 })
}

func (e *Engine) hasOneOf(w word, sorts []Sort) bool {
	return sorts == nil || slices.ContainsFunc(sorts, func(s Sort) bool { return e.hasSort(w, s) })
}

// takes reports whether the part can have an element of which the bag holds count copies.
func (d *demands) takes(p demand, element word, count int) bool {
	return count >= p.copies && d.engine.hasOneOf(element, p.sorts)
}

// feasible reports whether each part that needs an element finds one, and each element finds parts to take it.
func (d *demands) feasible(bag word) bool {
	e, all := d.engine, d.kind.Append(d.engine.scratch.elements[:0], bag)
	e.scratch.elements = all
	served := make([]bool, len(d.parts))
	for i, j := 0, 1; i < len(all); i, j = j, j+1 {
		for j < len(all) && all[i] == all[j] {
			j++
		}
		unit := 0
		for n, p := range d.parts {
			if d.takes(p, all[i], j-i) {
				unit, served[n] = gcd(unit, p.copies), served[n] || e.hasOneOf(all[i], p.core)
			}
		}
		if !d.open && (unit == 0 || (j-i)%unit != 0) {
			return false
		}
	}
	for n, p := range d.parts {
		if !served[n] && !p.empty {
			return false
		}
	}
	return true
}

// leaves reports whether the parts have no use for an element, so that another must take all its copies.
func (d *demands) leaves(element word, count int) bool {
	return d != nil && !d.open &&
		!slices.ContainsFunc(d.parts, func(p demand) bool { return d.takes(p, element, count) })
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// coreSorts lists sorts such that each list of the given sort has an element below one of them.
func (e *Engine) coreSorts(s *symbol, sort Sort) []Sort {
	core := []Sort{sort}
	isCore := func(s Sort) bool {
		return slices.ContainsFunc(core, func(high Sort) bool { return e.theory.Leq(s, high) })
	}
	for known := 0; known < len(core); {
		known = len(core)
		for _, rank := range s.ranks {
			if isCore(rank.Result) && !slices.ContainsFunc(rank.Args, isCore) {
				core = append(core, rank.Args...)
			}
		}
	}
	return core
}
