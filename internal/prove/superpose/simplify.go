package superpose

import (
	"slices"

	"focc/internal/prove/clause"
	"focc/internal/prove/logic"
	"focc/internal/term"
	"focc/internal/term/index"
)

// A rule is one direction of a unit equation.
type rule struct {
	owner       *entry
	relation    *logic.Symbol
	left, right *term.Term
}

// enlist lets a unit clause simplify others.
func (s *Search) enlist(e *entry) {
	if len(e.Lits) != 1 {
		return
	}
	lit := e.Lits[0]
	units := s.unitsOf(lit.Positive)
	for _, atom := range s.readings(lit.Atom) {
		pattern, _ := term.Canonical(atom, atom)
		units.Insert(pattern, e)
		e.undo = append(e.undo, func() { units.Delete(pattern, e) })
	}
	relation := s.theory.Relation(lit.Atom)
	if relation == nil || !lit.Positive {
		return
	}
	s.noteLaw(lit.Atom)
	for _, atom := range s.readings(lit.Atom) {
		left, right := term.Canonical(atom.Args[0], atom.Args[1])
		r := &rule{e, relation, left, right}
		switch {
		case left.IsVar() || right.VarLimit() > left.VarLimit() || s.order.Greater(right, left):
		case s.order.Greater(left, right):
			if s.rules[relation] == nil {
				s.rules[relation] = new(index.Tree[*rule])
			}
			s.rules[relation].Insert(left, r)
			e.undo = append(e.undo, func() { s.rules[relation].Delete(left, r) })
		default:
			s.permutative[left.Op] = append(s.permutative[left.Op], r)
		}
	}
}

func (s *Search) unitsOf(positive bool) *index.Tree[*entry] {
	if positive {
		return &s.units[1]
	}
	return &s.units[0]
}

// readings returns an atom, and an equation also the other way round.
func (s *Search) readings(atom *term.Term) []*term.Term {
	if s.theory.Relation(atom) == nil {
		return []*term.Term{atom}
	}
	return []*term.Term{atom, term.New(atom.Op, atom.Args[1], atom.Args[0])}
}

// simplify returns c in its simplest form, or nil if it is redundant.
func (s *Search) simplify(c *clause.Clause) *clause.Clause {
	lits, steps, keep := s.reduce(c.Lits, []clause.Step{{Clause: c}})
	switch {
	case !keep:
		return nil
	case len(steps) > 1 || len(lits) < len(c.Lits):
		c = clause.Derive(lits, steps)
	}
	return s.solve(c)
}

// conclude returns the simplest form of what follows from steps, or nil if it is redundant.
func (s *Search) conclude(lits []clause.Literal, steps []clause.Step) *clause.Clause {
	lits, steps, keep := s.reduce(lits, steps)
	if !keep {
		return nil
	}
	return s.solve(clause.Derive(lits, steps))
}

// solve removes a condition x = t by putting t for x. It also notices the empty clause.
func (s *Search) solve(c *clause.Clause) *clause.Clause {
	if len(c.Lits) == 0 {
		s.empty = c
	}
	if subst := c.Solution(s.lang); subst != nil {
		return s.conclude(c.Instance(subst), []clause.Step{{Clause: c, Subst: subst}})
	}
	return c
}

// reduce rewrites the literals and drops those known to be false, and adds the steps that show it.
// It reports false if the clause is known to be true.
func (s *Search) reduce(
	lits []clause.Literal, steps []clause.Step,
) (kept []clause.Literal, _ []clause.Step, keep bool) {
	s.work += 4
	for _, lit := range lits {
		r := rewriter{Search: s}
		atom := r.inside(lit.Atom, nil)
		if len(r.moves) > 0 {
			steps = append(steps, clause.Step{Literal: lit, Moves: r.moves})
			lit.Atom = atom
		}
		truth, known, why := s.evaluate(lit)
		switch {
		case known && truth == lit.Positive:
			return nil, nil, false
		case known:
			steps = append(steps, why...)
			continue
		}
		i := slices.IndexFunc(kept, func(other clause.Literal) bool { return s.sameAtom(other.Atom, lit.Atom) })
		if i < 0 {
			kept = append(kept, lit)
		} else if kept[i].Positive != lit.Positive {
			return nil, nil, false
		}
	}
	return kept, steps, true
}

func (s *Search) sameAtom(a, b *term.Term) bool {
	return a.Op == b.Op && (term.Equal(a, b) ||
		s.theory.Relation(a) != nil && term.Equal(a.Args[0], b.Args[1]) && term.Equal(a.Args[1], b.Args[0]))
}

// evaluate finds the truth of a literal's atom, if the theory or a unit clause settles it. The steps
// are given only when they make the literal false.
func (s *Search) evaluate(lit clause.Literal) (truth, known bool, why []clause.Step) {
	atom := lit.Atom
	if relation := s.theory.Relation(atom); relation != nil {
		a, b := atom.Args[0], atom.Args[1]
		switch {
		case term.Equal(a, b), lit.Positive && (s.isPermutation(a, b, relation) || s.isInstance(a, b, relation)):
			return true, true, nil
		case relation.Role == logic.Equal && a.Op != b.Op && s.lang.IsValue(a) && s.lang.IsValue(b):
			return false, true, []clause.Step{s.theory.Distinct(a, b)}
		}
	}
	for _, truth := range []bool{!lit.Positive, lit.Positive} {
		if unit, _, found := s.unitsOf(truth).Match(atom.Op, atom.Args); found {
			for _, reading := range s.readings(atom) {
				if subst := make(term.Subst, unit.Vars); subst.Match(unit.Lits[0].Atom, reading) {
					return truth, true, []clause.Step{{Clause: unit.Clause, Subst: subst}}
				}
			}
		}
	}
	return false, false, nil
}

// isInstance reports whether a and b differ in one place, by an instance of a unit equation.
func (s *Search) isInstance(a, b *term.Term, relation *logic.Symbol) bool {
	for a.Op == b.Op && !a.IsVar() {
		differs := -1
		for i := range a.Args {
			if !term.Equal(a.Args[i], b.Args[i]) {
				if differs >= 0 {
					return false
				}
				differs = i
			}
		}
		relation = s.theory.Inner(s.lang.Head(a), differs, relation)
		if relation == nil {
			return false
		}
		a, b = a.Args[differs], b.Args[differs]
		if _, _, found := s.units[1].Match(relation.Op, []*term.Term{a, b}); found {
			return true
		}
	}
	return false
}

// maxMoves bounds the rewriting of one literal, which a definition could make very long.
const maxMoves = 400

// A rewriter takes one atom to its normal form, innermost first.
type rewriter struct {
	*Search
	path  term.Position
	moves []clause.Move
}

// inside normalizes the arguments of t, whose values are compared by outer.
func (r *rewriter) inside(t *term.Term, outer *logic.Symbol) *term.Term {
	var args []*term.Term
	for i, arg := range t.Args {
		if arg.IsVar() {
			continue
		}
		r.path = append(r.path, int32(i))
		if normal := r.normalize(arg, r.theory.Inner(r.lang.Head(t), i, outer)); normal != arg {
			if args == nil {
				args = slices.Clone(t.Args)
			}
			args[i] = normal
		}
		r.path = r.path[:len(r.path)-1]
	}
	if args == nil {
		return t
	}
	return term.New(t.Op, args...)
}

func (r *rewriter) normalize(t *term.Term, allowed *logic.Symbol) *term.Term {
	for allowed != nil && !t.IsVar() && len(r.moves) < maxMoves && t.Size() < maxSize*maxSize {
		t = r.inside(t, allowed)
		by, next := r.step(t, allowed)
		if by == nil {
			break
		}
		move := clause.Move{At: slices.Clone(r.path), To: next, Relation: by.relation, Rule: by.owner.Clause}
		r.moves = append(r.moves, move)
		t = next
	}
	return t
}

// step rewrites t at its top.
func (s *Search) step(t *term.Term, allowed *logic.Symbol) (*rule, *term.Term) {
	s.work++
	for relation := allowed; ; relation = s.lang.Equality(allowed.Args[0]) {
		if tree := s.rules[relation]; tree != nil {
			if r, subst, found := tree.Match(t.Op, t.Args); found {
				return r, subst.Apply(r.right)
			}
		}
		if relation.Role == logic.Equal {
			break
		}
	}
	var buffer [8]*term.Term
	for _, r := range s.permutative[t.Op] {
		if r.owner.retired || r.left.Size() > t.Size() || !clause.Permits(allowed, r.relation) {
			continue
		}
		s.work++
		if subst := append(term.Subst(buffer[:0]), make(term.Subst, r.left.VarLimit())...); subst.Match(r.left, t) {
			if next := subst.Apply(r.right); s.order.Greater(t, next) {
				return r, next
			}
		}
	}
	return nil, nil
}

// simplifies reports whether a unit clause rewrites or refutes a literal of e.
func (s *Search) simplifies(unit clause.Literal, e *entry) bool {
	relation := s.theory.Relation(unit.Atom)
	for _, atom := range s.readings(unit.Atom) {
		subst := make(term.Subst, atom.VarLimit())
		for _, lit := range e.Lits {
			s.work++
			clear(subst)
			if lit.Positive != unit.Positive && subst.Match(atom, lit.Atom) {
				return true
			}
			if relation == nil || !unit.Positive || atom.Args[0].IsVar() || !lit.Atom.Encompasses(atom.Args[0]) {
				continue
			}
			for _, p := range s.within(lit.Atom, nil, nil, nil) {
				if clear(subst); clause.Permits(p.relation, relation) && subst.Match(atom.Args[0], p.term) &&
					!slices.Contains(subst, nil) && s.order.Greater(p.term, subst.Apply(atom.Args[1])) {
					return true
				}
			}
		}
	}
	return false
}
