package clause

import (
	"slices"

	"focc/internal/complete/term"
	"focc/internal/prove/logic"
)

// FindSetoids returns the theory in which each relation that the clauses call reflexive, symmetric
// and transitive is an equality, and the clauses that the theory does not stand for. It returns nil
// if there is no such relation.
func FindSetoids(l *logic.Language, clauses []*Clause) (*Theory, []*Clause) {
	th := NewTheory(l)
	found := map[*logic.Symbol]*equivalence{}
	owner := map[*Clause]*logic.Symbol{}
	for _, c := range clauses {
		premises, conclusion := horn(c)
		if conclusion == nil || len(conclusion.Args) != 2 || l.Is(conclusion, logic.Equal) {
			continue
		}
		relation := l.Head(conclusion)
		if found[relation] == nil {
			found[relation] = new(equivalence)
		}
		laws := found[relation]
		if laws.add(c, premises, conclusion) {
			owner[c] = relation
		}
		if laws.reflexive.clause != nil && laws.symmetric.clause != nil && laws.transitive.clause != nil && th.setoids[relation.Args[0]] == nil {
			th.setoids[relation.Args[0]], th.relations[relation] = relation, laws
		}
	}
	if len(th.setoids) == 0 {
		return nil, nil
	}
	return th, slices.DeleteFunc(slices.Clone(clauses), func(c *Clause) bool { return th.relations[owner[c]] != nil || th.addCongruence(c) })
}

// horn takes apart a clause with one positive literal. For any other the conclusion is nil.
func horn(c *Clause) (premises []*term.Term, conclusion *term.Term) {
	for _, lit := range c.Lits {
		switch {
		case !lit.Positive:
			premises = append(premises, lit.Atom)
		case conclusion != nil:
			return nil, nil
		default:
			conclusion = lit.Atom
		}
	}
	return premises, conclusion
}

func isFlat(t *term.Term) bool {
	return !t.IsVar() && !slices.ContainsFunc(t.Args, func(arg *term.Term) bool { return !arg.IsVar() })
}

// relates reports whether the atom is about a and b, in either order.
func relates(atom, a, b *term.Term) bool {
	x, y := atom.Args[0], atom.Args[1]
	return term.Equal(x, a) && term.Equal(y, b) || term.Equal(x, b) && term.Equal(y, a)
}

// add records c, and reports true, if it is one of the three laws.
func (e *equivalence) add(c *Clause, premises []*term.Term, conclusion *term.Term) bool {
	if !isFlat(conclusion) || slices.ContainsFunc(premises, func(p *term.Term) bool { return p.Op != conclusion.Op || !isFlat(p) }) {
		return false
	}
	x, z := conclusion.Args[0], conclusion.Args[1]
	switch {
	case c.Vars != len(premises)+1:
		return false
	case c.Vars == 1:
		e.reflexive = law{c, []*term.Term{x}}
	case term.Equal(x, z):
		return false
	case c.Vars == 2 && relates(premises[0], x, z):
		e.symmetric = law{c, []*term.Term{z, x}}
	case c.Vars == 3:
		y := term.Var(3-x.Number()-z.Number(), nil)
		chains := func(a, b *term.Term) bool { return relates(a, x, y) && relates(b, y, z) }
		if !chains(premises[0], premises[1]) && !chains(premises[1], premises[0]) {
			return false
		}
		e.transitive = law{c, []*term.Term{x, y, z}}
	default:
		return false
	}
	return true
}

// addCongruence records c, and reports true, if it says that a symbol respects some setoids.
func (th *Theory) addCongruence(c *Clause) bool {
	premises, to := horn(c)
	if to == nil {
		return false
	}
	var from *term.Term
	outer := th.Relation(to)
	if outer != nil {
		from, to = to.Args[0], to.Args[1]
	} else if i := slices.IndexFunc(premises, func(p *term.Term) bool { return p.Op == to.Op }); i >= 0 {
		from = premises[i]
		premises = slices.Delete(premises, i, i+1)
	}
	if from == nil || !isFlat(from) || !isFlat(to) || from.Op != to.Op || th.lang.Is(from, logic.Skolem) ||
		len(premises) == 0 || c.Vars != len(from.Args)+len(premises) || len(term.Vars(from, to)) != c.Vars {
		return false
	}
	inner := make([]*logic.Symbol, len(from.Args))
	for i, old := range from.Args {
		if term.Equal(old, to.Args[i]) {
			continue
		}
		j := slices.IndexFunc(premises, func(p *term.Term) bool { return th.Relation(p) != nil && relates(p, old, to.Args[i]) })
		if j < 0 {
			return false
		}
		inner[i] = th.Relation(premises[j])
		premises = slices.Delete(premises, j, j+1)
	}
	if len(premises) > 0 {
		return false
	}
	for i, relation := range inner {
		if relation != nil && relation.Role != logic.Equal {
			th.congruences[site{th.lang.Head(from), i, outer}] = congruence{law{c, slices.Concat(from.Args, to.Args)}, relation}
		}
	}
	return true
}
