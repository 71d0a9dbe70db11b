package deep

import (
	"math/bits"
	"slices"

	"focc/internal/base/lists"
	"focc/internal/rewrite"
	"focc/internal/term"
)

// maxAtoms bounds the truth table of a set of conditions.
const maxAtoms = 12

// A truth is the outcome of a condition. Under this order, and is the minimum and or the maximum, as in Kleene's
// logic and in the prelude.
type truth int

const (
	no truth = iota
	stuck
	yes
)

// A formula gives a truth to each assignment, in which bit i is the value of atom i.
type formula func(assignment int) truth

// possible reports whether the conditions may all be true. It reduces them, and then reads them as formulas of
// propositional logic, in which the comparisons of numbers are related.
func (c *Checker) possible(conditions []*rewrite.Term) bool {
	p := &propositions{Checker: c}
	return p.somewhere(c.normals(conditions), func(t truth) bool { return t == yes })
}

// exhaustive reports whether one of the conditions is true whatever values their variables have. An atom that
// may get stuck counts as neither true nor false.
func (c *Checker) exhaustive(conditions []*term.Term) bool {
	lowered := c.Lower(conditions...)
	if c.deterministic(conditions) {
		lowered = c.normals(lowered)
	}
	p := &propositions{Checker: c, wary: true}
	return !p.somewhere(lowered, func(t truth) bool { return t != yes })
}

// normals returns the normal forms that are found within the limits.
func (c *Checker) normals(terms []*rewrite.Term) (found []*rewrite.Term) {
	for _, t := range terms {
		if normal := c.normal(t); normal != nil {
			found = append(found, normal)
		}
	}
	return found
}

type propositions struct {
	*Checker
	atoms []atom
	wary  bool // of atoms that may get stuck
}

// somewhere reports whether there may be an assignment under which each condition has a wanted truth.
func (p *propositions) somewhere(conditions []*rewrite.Term, wanted func(truth) bool) bool {
	formulas := lists.Map(conditions, p.read)
	if len(p.atoms) > maxAtoms {
		return true
	}
	groups := p.related()
	for assignment := range 1 << len(p.atoms) {
		differs := func(f formula) bool { return !wanted(f(assignment)) }
		if trichotomous(groups, assignment) && !slices.ContainsFunc(formulas, differs) {
			return true
		}
	}
	return false
}

// An atom is a relation between two terms, or a term alone.
type atom struct {
	relation    string
	left, right *rewrite.Term
}

func (p *propositions) read(t *rewrite.Term) formula {
	isConnective := t.Op != nil && slices.Contains([]string{"not", "and", "or", "xor"}, t.Op.Builtin) &&
		!p.extended(t.Op)
	if !isConnective && p.wary && (!p.yields(t) || p.mayBeStranger(t)) {
		return constant(stuck)
	}
	if t.Op == nil || p.extended(t.Op) {
		return p.atom(atom{"", t, t}) // the user's equations need not keep its meaning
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
	switch t.Op {
	case p.Theory.True:
		return constant(yes)
	case p.Theory.False:
		return constant(no)
	}
	return p.atom(atom{"", t, t})
}

func constant(t truth) formula { return func(int) truth { return t } }

func not(f formula) formula { return func(assignment int) truth { return yes - f(assignment) } }

func (p *propositions) connective(name string, args []*rewrite.Term) formula {
	parts := lists.Map(args, p.read)
	return func(assignment int) truth {
		all := parts[0](assignment)
		for _, part := range parts[1:] {
			switch next := part(assignment); name {
			case "and":
				all = min(all, next)
			case "or":
				all = max(all, next)
			default:
				all = min(max(all, next), yes-min(all, next))
			}
		}
		return all
	}
}

func (p *propositions) atom(a atom) formula {
	i := p.find(a)
	if i < 0 {
		i, p.atoms = len(p.atoms), append(p.atoms, a)
	}
	return func(assignment int) truth { return yes * truth(assignment>>i&1) }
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
