package ground

import (
	"slices"

	"focc/internal/base/lists"
	"focc/internal/prove/clause"
)

// A literal is twice the id of an atom, and one more if it is positive.
type literal int

func literalOf(atom int, positive bool) literal {
	if positive {
		return literal(2*atom + 1)
	}
	return literal(2 * atom)
}

func (l literal) atom() int      { return int(l / 2) }
func (l literal) positive() bool { return l&1 == 1 }
func (l literal) not() literal   { return l ^ 1 }

// An instance is a clause of the solver.
type instance struct {
	lits    []literal
	watched [2]literal
	step    clause.Step
}

type atomState struct {
	assigned bool
	value    literal // the literal that is true, or that last was
	tried    bool
	level    int
	reason   *instance
	unit     *clause.Clause // at level 0, value as a clause
	activity float64
	watchers [2][]*instance
}

// A solver learns clauses from conflicts, and keeps the derivation of each. It decides an atom only
// to satisfy a required clause, so that a model mentions no term that is beside the point.
type solver struct {
	search   *Search
	atoms    []atomState
	required []*instance
	checked  int // the required clauses before this one are satisfied
	trail    []literal
	levels   []int // where each decision stands in the trail
	head     int   // the literals before this one have been propagated
	bump     float64
	empty    *clause.Clause
}

func (s *solver) isTrue(l literal) bool {
	return l.atom() < len(s.atoms) && s.atoms[l.atom()].assigned && s.atoms[l.atom()].value == l
}

func (s *solver) add(lits []literal, step clause.Step, required bool) {
	s.backtrack(0)
	s.atoms = append(s.atoms, make([]atomState, len(s.search.nodes)-len(s.atoms))...)
	in := &instance{lits: lits, step: step}
	if required {
		s.required = append(s.required, in)
	} else {
		s.stir(lits)
	}
	open := slices.DeleteFunc(slices.Clone(lits), func(l literal) bool { return s.isTrue(l.not()) })
	switch {
	case s.empty != nil || slices.ContainsFunc(open, s.isTrue):
	case len(open) == 0:
		s.empty = s.settle(in, nil)
	case len(open) == 1:
		s.assign(open[0], in)
	default:
		s.watch(in, open[0], open[1])
	}
}

func (s *solver) watch(in *instance, a, b literal) {
	in.watched = [2]literal{a, b}
	for _, l := range in.watched {
		s.atoms[l.atom()].watchers[l&1] = append(s.atoms[l.atom()].watchers[l&1], in)
	}
}

func (s *solver) assign(l literal, reason *instance) {
	a := &s.atoms[l.atom()]
	a.assigned, a.tried, a.value, a.level, a.reason = true, true, l, len(s.levels), reason
	s.trail = append(s.trail, l)
	if a.level == 0 {
		a.unit = s.settle(reason, []literal{l})
	}
}

// settle derives a clause from an instance whose other literals are false at level 0.
func (s *solver) settle(in *instance, kept []literal) *clause.Clause {
	if len(in.lits) == len(kept) && in.step.Subst == nil {
		return in.step.Clause
	}
	steps := []clause.Step{in.step}
	for _, l := range in.lits {
		if !slices.Contains(kept, l) {
			steps = append(steps, clause.Step{Clause: s.atoms[l.atom()].unit})
		}
	}
	return clause.Derive(lists.Map(kept, s.search.toClause), steps)
}

func (s *solver) backtrack(level int) {
	if level >= len(s.levels) {
		return
	}
	start := s.levels[level]
	for _, l := range s.trail[start:] {
		s.atoms[l.atom()].assigned = false
	}
	s.trail, s.levels, s.head, s.checked = s.trail[:start], s.levels[:level], min(s.head, start), 0
}

// propagate returns a clause that has become false, if any.
func (s *solver) propagate() (conflict *instance) {
	for ; s.head < len(s.trail) && conflict == nil; s.head++ {
		failed := s.trail[s.head].not()
		watchers := &s.atoms[failed.atom()].watchers[failed&1]
		s.search.work += 1 + len(*watchers)/8
		*watchers = slices.DeleteFunc(*watchers, func(in *instance) bool {
			other := in.watched[0] + in.watched[1] - failed
			if conflict != nil || s.isTrue(other) {
				return false
			}
			for _, l := range in.lits {
				if l != other && !s.isTrue(l.not()) {
					in.watched = [2]literal{other, l}
					s.atoms[l.atom()].watchers[l&1] = append(s.atoms[l.atom()].watchers[l&1], in)
					return true
				}
			}
			if s.isTrue(other.not()) {
				conflict = in
			} else {
				s.assign(other, in)
			}
			return false
		})
	}
	return conflict
}

// solve reports whether it has satisfied the required clauses before the work reached limit.
func (s *solver) solve(limit int) bool {
	for s.empty == nil {
		conflict := s.propagate()
		switch {
		case conflict != nil && len(s.levels) == 0:
			s.empty = s.settle(conflict, nil)
		case conflict != nil:
			s.learn(conflict)
			if s.search.work > limit {
				return false
			}
		case !s.decide():
			return true
		}
	}
	return false
}

// decide makes a literal true in the first required clause that has none.
func (s *solver) decide() bool {
	for ; s.checked < len(s.required); s.checked++ {
		lits := s.required[s.checked].lits
		if slices.ContainsFunc(lits, s.isTrue) {
			continue
		}
		best, most := literal(-1), 0.0
		for _, l := range lits {
			a := &s.atoms[l.atom()]
			score := a.activity
			if a.tried && a.value == l {
				score += 2 * (s.bump + 1)
			}
			if !a.assigned && (best < 0 || score > most) {
				best, most = l, score
			}
		}
		s.levels = append(s.levels, len(s.trail))
		s.assign(best, nil)
		return true
	}
	return false
}

// stir raises the activity of atoms that took part in a conflict.
func (s *solver) stir(lits []literal) {
	s.bump++
	for _, l := range lits {
		s.atoms[l.atom()].activity = (s.atoms[l.atom()].activity + s.bump) / 2
	}
}

// learn resolves a conflict back to its first unique implication point, and jumps back.
func (s *solver) learn(conflict *instance) {
	var learnt []literal
	var steps []clause.Step
	seen, pending := map[int]bool{}, 0
	at := len(s.trail)
	for in := conflict; ; in = s.atoms[s.trail[at].atom()].reason {
		steps = append(steps, in.step)
		s.search.work += len(in.lits)
		for _, l := range in.lits {
			switch a := &s.atoms[l.atom()]; {
			case seen[l.atom()]:
			case a.level == 0:
				steps = append(steps, clause.Step{Clause: a.unit})
			case a.level == len(s.levels):
				pending++
			default:
				learnt = append(learnt, l)
			}
			seen[l.atom()] = true
		}
		for at--; !seen[s.trail[at].atom()]; {
			at--
		}
		pending--
		if pending == 0 {
			break
		}
	}
	slices.SortStableFunc(learnt, func(a, b literal) int { return s.atoms[b.atom()].level - s.atoms[a.atom()].level })
	learnt = slices.Insert(learnt, 0, s.trail[at].not())
	in := &instance{lits: learnt, step: clause.Step{Clause: clause.Derive(lists.Map(learnt, s.search.toClause), steps)}}
	s.stir(learnt)
	if len(learnt) == 1 {
		s.backtrack(0)
	} else {
		s.backtrack(s.atoms[learnt[1].atom()].level)
		s.watch(in, learnt[0], learnt[1])
	}
	s.assign(learnt[0], in)
}
