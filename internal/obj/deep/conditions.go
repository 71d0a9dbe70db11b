package deep

import (
	"math/bits"
	"slices"

	"focc/internal/rewrite"
)

// maxAtoms bounds the truth table of a set of conditions.
const maxAtoms = 12

// A formula gives a truth value to each assignment, in which bit i is the value of atom i.
type formula func(assignment int) bool

// possible reports whether the conditions may all have the given value. It reduces them, and then
// reads them as formulas of propositional logic, in which the comparisons of numbers are related.
func (c *Checker) possible(conditions []*rewrite.Term, value bool) bool {
	p := &propositions{Checker: c}
	var formulas []formula
	for _, condition := range conditions {
		if normal := c.normal(condition); normal != nil {
			formulas = append(formulas, p.read(normal))
		}
	}
	if len(p.atoms) > maxAtoms {
		return true
	}
	groups := p.related()
	for assignment := range 1 << len(p.atoms) {
		differs := func(f formula) bool { return f(assignment) != value }
		if trichotomous(groups, assignment) && !slices.ContainsFunc(formulas, differs) {
			return true
		}
	}
	return false
}

type propositions struct {
	*Checker
	atoms []atom
}

// An atom is a relation between two terms, or a term alone.
type atom struct {
	relation    string
	left, right *rewrite.Term
}

func (p *propositions) read(t *rewrite.Term) formula {
	if t.Op == nil {
		return p.atom(atom{"", t, t})
	}
	switch name := t.Op.Builtin; name {
	case "not":
		return not(p.read(t.Args[0]))
	case "and", "or", "xor":
		return p.connective(name, t.Args)
	case "lt", "equal":
		return p.atom(atom{name, t.Args[0], t.Args[1]})
	case "gt":
		return p.atom(atom{"lt", t.Args[1], t.Args[0]})
	case "ge":
		return not(p.atom(atom{"lt", t.Args[0], t.Args[1]}))
	case "le":
		return not(p.atom(atom{"lt", t.Args[1], t.Args[0]}))
	case "unequal":
		return not(p.atom(atom{"equal", t.Args[0], t.Args[1]}))
	}
	if t.Op == p.Theory.True || t.Op == p.Theory.False {
		return func(int) bool { return t.Op == p.Theory.True }
	}
	return p.atom(atom{"", t, t})
}

func not(f formula) formula { return func(assignment int) bool { return !f(assignment) } }

func (p *propositions) connective(name string, args []*rewrite.Term) formula {
	parts := make([]formula, len(args))
	for i, arg := range args {
		parts[i] = p.read(arg)
	}
	return func(assignment int) bool {
		holding := 0
		for _, part := range parts {
			if part(assignment) {
				holding++
			}
		}
		return name == "and" && holding == len(parts) || name == "or" && holding > 0 || name == "xor" && holding%2 == 1
	}
}

func (p *propositions) atom(a atom) formula {
	i := p.find(a)
	if i < 0 {
		i, p.atoms = len(p.atoms), append(p.atoms, a)
	}
	return func(assignment int) bool { return assignment>>i&1 == 1 }
}

func (p *propositions) find(a atom) int {
	if len(p.atoms) > maxAtoms {
		return 0 // the table will not be built
	}
	return slices.IndexFunc(p.atoms, func(b atom) bool {
		return a.relation == b.relation && (p.same(a.left, b.left) && p.same(a.right, b.right) ||
			a.relation == "equal" && p.same(a.left, b.right) && p.same(a.right, b.left))
	})
}

// related lists, for each atom x < y, the bits of itself, y < x and x == y.
func (p *propositions) related() (groups []int) {
	for i, a := range p.atoms {
		if a.relation != "lt" {
			continue
		}
		group := 1 << i
		for _, other := range []atom{{"lt", a.right, a.left}, {"equal", a.left, a.right}} {
			if j := p.find(other); j >= 0 {
				group |= 1 << j
			}
		}
		groups = append(groups, group)
	}
	return groups
}

// trichotomous reports whether at most one atom of each group holds, and one does if all three are there.
func trichotomous(groups []int, assignment int) bool {
	return !slices.ContainsFunc(groups, func(group int) bool {
		holding := bits.OnesCount(uint(assignment & group))
		return holding > 1 || holding == 0 && bits.OnesCount(uint(group)) == 3
	})
}
