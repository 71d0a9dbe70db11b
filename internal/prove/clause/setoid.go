package clause

import (
	"math"
	"slices"

	"focc/internal/prove/logic"
	"focc/internal/term"
)

// FindSetoids returns the theory in which each relation that the clauses call reflexive, symmetric
// and transitive is an equality, and the clauses that the theory does not stand for. It returns nil
// if there is no such relation.
func FindSetoids(l *logic.Language, clauses []*Clause) (*Theory, []*Clause) {
	th := NewTheory(l)
	found := map[*logic.Symbol]*equivalence{}
	for _, c := range clauses {
		relation := onlyRelation(l, c)
		if relation == nil {
			continue
		}
		if found[relation] == nil {
			found[relation] = new(equivalence)
		}
		if c.Vars == 1 && len(c.Lits) == 1 {
			found[relation].reflexive = law{c, c.Lits[0].Atom.Args[:1]}
		}
	}
	for _, c := range slices.Concat(clauses, clauses) { // twice, since symmetry can help with transitivity
		relation := onlyRelation(l, c)
		laws := found[relation]
		if laws != nil && laws.reflexive.clause != nil && th.setoids[relation.Args[0]] == nil && laws.add(c) {
			th.setoids[relation.Args[0]], th.relations[relation] = relation, laws
		}
	}
	if len(th.setoids) == 0 {
		return nil, nil
	}
	return th, slices.DeleteFunc(slices.Clone(clauses), func(c *Clause) bool {
		return th.relations[onlyRelation(l, c)] != nil && connects(c) || th.addCongruence(c)
	})
}

// onlyRelation returns the binary predicate that c speaks of, if it does so on a few variables and
// nothing else, and concludes it once.
func onlyRelation(l *logic.Language, c *Clause) *logic.Symbol {
	const few = 4
	premises, conclusion := horn(c)
	if conclusion == nil || c.Vars > few || len(conclusion.Args) != 2 || l.Head(conclusion).Role >= logic.Equal ||
		slices.ContainsFunc(append(premises, conclusion), func(atom *term.Term) bool {
			return atom.Op != conclusion.Op || !isFlat(atom)
		}) {
		return nil
	}
	if s := l.Head(conclusion); s.Args[0] == s.Args[1] {
		return s
	}
	return nil
}

// connects reports whether the premises of such a clause link the two sides of its conclusion, so
// that it is true of any equivalence.
func connects(c *Clause) bool {
	premises, conclusion := horn(c)
	reached := []*term.Term{conclusion.Args[0]}
	for range premises {
		for _, p := range premises {
			if logic.Index(reached, p.Args[0]) >= 0 || logic.Index(reached, p.Args[1]) >= 0 {
				reached = append(reached, p.Args...)
			}
		}
	}
	return logic.Index(reached, conclusion.Args[1]) >= 0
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

// add takes symmetry and transitivity from c, where an instance of it says that, and reports whether
// the laws are complete. So both follow from reflexivity and the congruence of the relation itself.
func (e *equivalence) add(c *Clause) bool {
	x, y, z := term.Var(0, nil), term.Var(1, nil), term.Var(2, nil)
	if e.symmetric.clause == nil {
		e.symmetric = e.specialize(c, []*term.Term{x, y}, [2]*term.Term{y, x})
	}
	if e.transitive.clause == nil {
		e.transitive = e.specialize(c, []*term.Term{x, y, z}, [2]*term.Term{x, z})
	}
	return e.symmetric.clause != nil && e.transitive.clause != nil
}

// specialize returns the law that a chain of related variables relates the two ends, if an instance
// of c says so once its trivial premises are left out.
func (e *equivalence) specialize(c *Clause, chain []*term.Term, ends [2]*term.Term) law {
	op := c.Lits[0].Atom.Op
	var lits []Literal
	for i := range chain[1:] {
		lits = append(lits, Literal{term.New(op, chain[i], chain[i+1]), false})
	}
	lits = append(lits, Literal{term.New(op, ends[:]...), true})
	if slices.EqualFunc(c.Lits, lits, Literal.Equal) {
		return law{c, chain}
	}
	isExtra := func(lit Literal) bool {
		a, b := lit.Atom.Args[0], lit.Atom.Args[1]
		mirrored := e.symmetric.clause != nil &&
			slices.ContainsFunc(lits, Literal{term.New(op, b, a), lit.Positive}.Equal)
		return !mirrored && !slices.ContainsFunc(lits, lit.Equal) && (lit.Positive || !term.Equal(a, b))
	}
	subst := make(term.Subst, c.Vars)
	for choice := range int(math.Pow(float64(len(chain)), float64(c.Vars))) {
		for i := range subst {
			subst[i], choice = chain[choice%len(chain)], choice/len(chain)
		}
		if !slices.ContainsFunc(c.Instance(subst), isExtra) {
			steps := []Step{{Clause: c, Subst: subst}}
			for _, v := range chain {
				steps = append(steps, e.reflexive.on(v))
				for _, other := range chain {
					if e.symmetric.clause != nil {
						steps = append(steps, e.symmetric.on(v, other))
					}
				}
			}
			derived := Derive(lits, steps)
			derived.axiomatic = true
			return law{derived, chain}
		}
	}
	return law{}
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
		j := slices.IndexFunc(premises, func(p *term.Term) bool {
			return th.Relation(p) != nil && relates(p, old, to.Args[i])
		})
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
			at := site{th.lang.Head(from), i, outer}
			th.congruences[at] = congruence{law{c, slices.Concat(from.Args, to.Args)}, relation}
		}
	}
	return true
}
