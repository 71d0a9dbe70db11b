package superpose

import (
	"slices"

	"focc/internal/prove/clause"
	"focc/internal/prove/logic"
	"focc/internal/term"
)

// A place is a term within a literal of an active clause.
type place struct {
	owner    *entry
	lit      int
	at       term.Position
	term     *term.Term
	relation *logic.Symbol // the coarsest equality that may rewrite it
}

type signed struct {
	op       *term.Symbol
	positive bool
}

// within appends the places below the top of t, which is at a position, that may be rewritten.
func (s *Search) within(t *term.Term, outer *logic.Symbol, at term.Position, places []place) []place {
	for i, arg := range t.Args {
		if allowed := s.theory.Inner(s.lang.Head(t), i, outer); allowed != nil && !arg.IsVar() {
			below := append(slices.Clip(at), int32(i))
			places = s.within(arg, allowed, below, append(places, place{at: below, term: arg, relation: allowed}))
		}
	}
	return places
}

// eligible returns the literals of c on which inferences are drawn.
func (s *Search) eligible(c *clause.Clause) (indices []int) {
	selected, best := -1, 0
	for i, lit := range c.Lits {
		// Symbols narrow down the partners of a literal, and variables widen them.
		score := 4*lit.Atom.Size() - 5*len(term.Vars(lit.Atom))
		if !lit.Positive && (selected < 0 || score > best) {
			selected, best = i, score
		}
	}
	if selected >= 0 && (!s.Backward || c.Goal) {
		return []int{selected}
	}
	for i, lit := range c.Lits {
		isAbove := func(other clause.Literal) bool { return s.above(other.Atom, lit.Atom) }
		if s.Backward && !c.Goal || !slices.ContainsFunc(c.Lits, isAbove) {
			indices = append(indices, i)
		}
	}
	return indices
}

// above compares atoms. An equation counts as its two sides, and is below any other predicate.
func (s *Search) above(a, b *term.Term) bool {
	aEquates, bEquates := s.theory.Relation(a) != nil, s.theory.Relation(b) != nil
	switch {
	case a == b:
		return false
	case !aEquates && !bEquates:
		return s.order.Greater(a, b)
	case !aEquates || !bEquates:
		return bEquates && !slices.ContainsFunc(term.Vars(b), func(v *term.Term) bool { return !a.Contains(v) })
	}
	for i, high := range a.Args {
		if s.order.Greater(high, b.Args[0]) && s.order.Greater(high, b.Args[1]) {
			return true
		}
		for j, other := range b.Args {
			if term.Equal(high, other) && s.order.Greater(a.Args[1-i], b.Args[1-j]) {
				return true
			}
		}
	}
	return false
}

// An inference has the given clause, renamed apart, as one of its premises.
type inference struct {
	*Search
	given  *entry
	offset int
}

// infer files the places of given, and draws the inferences between it and the active clauses.
func (s *Search) infer(given *entry) {
	in := inference{s, given, s.maxVars}
	eligible := s.eligible(given.Clause)
	var sides, targets, predicates []place
	for _, i := range eligible {
		lit := given.Lits[i]
		relation := s.theory.Relation(lit.Atom)
		minor := func(side int32) bool {
			return relation != nil && s.order.Greater(lit.Atom.Args[1-side], lit.Atom.Args[side])
		}
		for _, p := range s.within(lit.Atom, nil, nil, nil) {
			p.owner, p.lit = given, i
			if !minor(p.at[0]) {
				targets, s.targets[p.term.Op] = append(targets, p), append(s.targets[p.term.Op], p)
			}
		}
		if relation == nil {
			p, key := place{owner: given, lit: i, term: lit.Atom}, signed{lit.Atom.Op, lit.Positive}
			predicates, s.predicates[key] = append(predicates, p), append(s.predicates[key], p)
			continue
		}
		for side := range int32(2) {
			if lit.Positive && !minor(side) {
				p := place{given, i, term.Position{side}, lit.Atom.Args[side], relation}
				sides, s.sides[p.term.Op] = append(sides, p), append(s.sides[p.term.Op], p)
			}
		}
	}
	for _, p := range predicates {
		in.pair(p, s.predicates[signed{p.term.Op, !given.Lits[p.lit].Positive}], in.resolve)
	}
	for _, p := range sides {
		if !p.term.IsVar() {
			in.pair(p, s.targets[p.term.Op], in.superpose)
			continue
		}
		for _, op := range s.lang.Signature {
			in.pair(p, s.targets[op], in.superpose)
		}
	}
	for _, p := range targets {
		for _, op := range []*term.Symbol{p.term.Op, nil} {
			in.pair(p, s.sides[op], func(target, side premise) {
				if side.owner != given {
					in.superpose(side, target)
				}
			})
		}
	}
	s.factor(given.Clause, eligible)
}

// A premise is a place under the unifier of an inference.
type premise struct {
	place
	subst term.Subst
}

// pair draws an inference between a place of the given clause and each partner that unifies with it.
func (in inference) pair(own place, partners []place, draw func(own, partner premise)) {
	shifted := own.term.Shift(in.offset)
	for _, partner := range partners {
		if partner.owner.retired || (in.Backward || in.settled) && !in.given.Goal && !partner.owner.Goal ||
			own.term.IsVar() && own.relation.Args[0] != partner.relation.Args[0] {
			continue
		}
		in.work++
		for _, unifier := range term.Unify(shifted, partner.term) {
			mine := make(term.Subst, in.given.Vars)
			for i := range mine {
				mine[i] = unifier.Apply(term.Var(in.offset+i, nil))
			}
			draw(premise{own, mine}, premise{partner, unifier})
		}
	}
}

// rest returns the other literals of the premise.
func (p premise) rest() []clause.Literal {
	lits := make([]clause.Literal, 0, 2*len(p.owner.Lits))
	for i, lit := range p.owner.Lits {
		if i != p.lit {
			lits = append(lits, clause.Literal{Atom: p.subst.Apply(lit.Atom), Positive: lit.Positive})
		}
	}
	return lits
}

func (p premise) step() clause.Step { return clause.Step{Clause: p.owner.Clause, Subst: p.subst} }

func (in inference) resolve(a, b premise) {
	in.add(append(a.rest(), b.rest()...), a.step(), b.step())
}

// superpose rewrites target by the equation of which side is one side.
func (in inference) superpose(side, target premise) {
	if !clause.Permits(target.relation, side.relation) {
		return
	}
	from := side.subst.Apply(side.term)
	to := side.subst.Apply(side.owner.Lits[side.lit].Atom.Args[1-side.at[0]])
	if term.Equal(from, to) || in.order.Greater(to, from) {
		return
	}
	lit := target.owner.Lits[target.lit]
	lit.Atom = target.subst.Apply(lit.Atom)
	if in.theory.Relation(lit.Atom) != nil &&
		in.order.Greater(lit.Atom.Args[1-target.at[0]], lit.Atom.Args[target.at[0]]) {
		return
	}
	rewritten := clause.Literal{Atom: lit.Atom.Replace(target.at, to), Positive: lit.Positive}
	in.add(append(append(target.rest(), rewritten), side.rest()...), side.step(), target.step(),
		clause.Step{Literal: lit, Moves: []clause.Move{{At: target.at, To: to, Relation: side.relation}}})
}

// factor draws the inferences that have c as their only premise.
func (s *Search) factor(c *clause.Clause, eligible []int) {
	for _, i := range eligible {
		lit := c.Lits[i]
		relation := s.theory.Relation(lit.Atom)
		if relation != nil && !lit.Positive {
			for _, unifier := range term.Unify(lit.Atom.Args[0], lit.Atom.Args[1]) {
				s.add(c.Instance(unifier), clause.Step{Clause: c, Subst: unifier})
			}
		}
		for j, other := range c.Lits {
			if j == i || other.Positive != lit.Positive || other.Atom.Op != lit.Atom.Op {
				continue
			}
			if relation != nil && lit.Positive {
				s.factorEquations(c, i, other.Atom)
				continue
			}
			for _, unifier := range term.Unify(lit.Atom, other.Atom) {
				s.add(c.Instance(unifier), clause.Step{Clause: c, Subst: unifier})
			}
		}
	}
}

// factorEquations derives "t = u -> a = u" from "a = t or a = u", the first of which is literal i.
func (s *Search) factorEquations(c *clause.Clause, i int, other *term.Term) {
	relation := s.lang.Head(other)
	for _, first := range s.readings(c.Lits[i].Atom) {
		for _, second := range s.readings(other) {
			for _, unifier := range term.Unify(first.Args[0], second.Args[0]) {
				a, t, u := unifier.Apply(first.Args[0]), unifier.Apply(first.Args[1]), unifier.Apply(second.Args[1])
				if s.order.Greater(t, a) {
					continue
				}
				lits := c.Instance(unifier)
				lits[i] = clause.Literal{Atom: term.New(relation.Op, t, u)}
				s.add(lits, clause.Step{Clause: c, Subst: unifier}, s.theory.Transitive(relation, a, t, u))
			}
		}
	}
}
