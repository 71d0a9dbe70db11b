package order

import (
	"slices"

	"focc/internal/term"
)

// A solver searches for a precedence and statuses under which a path order orients all its goals.
//
// It runs the comparison itself, and decides each question that the partial precedence leaves open
// when the comparison asks it. To backtrack it reverses the latest decision and compares again. A
// goal that fails often is moved to the front, where its conflict is found at once. Given effort
// enough, the search is complete.
type solver struct {
	near   *Order
	goals  []weighedGoal
	effort *int
	floor  int // the effort at which this restart ends

	partial
	hopeful  bool   // decide for the left side, and not as near does
	reversed []bool // for each decision of this comparison, whether it takes the second choice
	decided  int
}

type weighedGoal struct {
	Goal
	holds    bool // under near
	failures int
}

type partial struct {
	precedence *Precedence
	status     []status
}

type status struct {
	of        *term.Symbol
	backwards bool
}

func (o *Order) solve(goals []Goal, effort *int) *Order {
	s := &solver{near: o, effort: effort}
	for _, goal := range goals {
		weighed := weighedGoal{Goal: goal, holds: o.Greater(goal.Left, goal.Right)}
		if !weighed.holds {
			weighed.failures = 1
		}
		s.goals = append(s.goals, weighed)
	}
	for allowance := 4 * cost(goals...); *effort > 0; allowance += allowance/2 + 1 {
		slices.SortStableFunc(s.goals, func(a, b weighedGoal) int { return b.failures - a.failures })
		s.floor = max(0, *effort-allowance)
		if s.extend(0, partial{precedence: o.given}) {
			found := o.clone()
			found.rank = s.precedence.linearize(found.rank)
			for _, status := range s.status {
				found.backwards[status.of.ID] = status.backwards
			}
			return found
		}
		if *effort > s.floor {
			break // all was tried
		}
	}
	return nil
}

// extend reports whether some extension of from orients the goals from the ith on.
func (s *solver) extend(i int, from partial) bool {
	if i == len(s.goals) {
		s.partial = from
		return true
	}
	goal := &s.goals[i]
	var reversed []bool
	for *s.effort > s.floor {
		*s.effort -= cost(goal.Goal)
		s.partial, s.hopeful, s.reversed, s.decided = from, !goal.holds, reversed, 0
		oriented := s.near.kind.path(s, goal.Left, goal.Right)
		reversed = s.reversed
		if oriented && s.extend(i+1, s.partial) {
			return true
		}
		if !oriented {
			goal.failures++
		}
		for len(reversed) > 0 && reversed[len(reversed)-1] {
			reversed = reversed[:len(reversed)-1]
		}
		if len(reversed) == 0 {
			break
		}
		reversed[len(reversed)-1] = true
	}
	return false
}

func (s *solver) decide(first bool) bool {
	s.decided++
	if s.decided > len(s.reversed) {
		s.reversed = append(s.reversed, false)
	}
	return first != s.reversed[s.decided-1]
}

func (s *solver) above(f, g *term.Symbol) bool {
	if !s.precedence.above(f.ID, g.ID) && !s.precedence.above(g.ID, f.ID) {
		*s.effort -= 8 + len(s.precedence.rows)/2
		if s.decide(s.hopeful || s.near.above(f, g)) {
			s.precedence = s.precedence.with(f.ID, g.ID)
		} else {
			s.precedence = s.precedence.with(g.ID, f.ID)
		}
	}
	return s.precedence.above(f.ID, g.ID)
}

func (s *solver) rightToLeft(f *term.Symbol) bool {
	i := slices.IndexFunc(s.status, func(known status) bool { return known.of == f })
	if i < 0 {
		i, s.status = len(s.status), append(slices.Clip(s.status), status{f, s.decide(s.near.backwards[f.ID])})
	}
	return s.status[i].backwards
}
