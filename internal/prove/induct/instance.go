package induct

import (
	"slices"

	"focc/internal/prove/logic"
	"focc/internal/prove/sample"
)

// Limits on the instances of rules: rounds since the last guess, and new instances of a rule in a round.
const (
	maxRounds    = 3
	maxInstances = 8
)

// A matcher finds the instances of a rule that speak of the calls in a sequent.
type matcher struct {
	*sequent
	calls []*expr
	rule  *rule
	found []instance
}

func (s *sequent) newMatcher(terms ...*expr) *matcher {
	m := &matcher{sequent: s}
	for part := range parts(terms...) {
		if part.isCall() {
			m.calls = append(m.calls, part)
		}
	}
	return m
}

// pattern returns a part of the rule as it would look in the sequent, given some values.
func (m *matcher) pattern(e *expr, values []*expr) *expr {
	return m.normalize(m.subst(e, m.rule.vars, values)).right
}

// matches calls then with each extension of values under which a pattern is one of the calls. An
// argument that does arithmetic on a variable matches anything.
func (m *matcher) matches(pattern *expr, values []*expr, then func(values []*expr)) {
	for _, call := range m.calls {
		if call.symbol != pattern.symbol {
			continue
		}
		extended, fits := slices.Clone(values), true
		for i, arg := range pattern.args {
			isVague := arg.loose && arg.has(func(e *expr) bool { return e.isArithmetic() && e.loose })
			fits = fits && (isVague || m.match(arg, call.args[i], m.rule.vars, extended))
		}
		if fits {
			then(extended)
		}
	}
}

// complete finds values for the remaining variables in the other parts of the rule. For a hypothesis,
// the values that the goal has will do too.
func (m *matcher) complete(values []*expr) {
	r, before := m.rule, len(m.found)
	if len(m.found) >= 4*maxInstances {
		return
	}
	if !slices.Contains(values, nil) {
		m.found = append(m.found, instance{r, values})
		return
	}
	if extended := m.solved(values); !slices.Equal(extended, values) {
		m.complete(extended)
		return
	}
	for _, side := range r.sides() {
		part := m.pattern(side, values)
		for _, call := range slices.Concat(outerCalls(part), innerCalls(part)) {
			if !call.loose {
				continue
			}
			m.matches(call, values, func(extended []*expr) {
				if !slices.Equal(extended, values) {
					m.complete(extended)
				}
			})
			if len(m.found) > before {
				return
			}
		}
	}
	m.byDefault(values)
}

// solved extends values by a condition such as "f(x) = (a, b)", in which the one side is known.
func (m *matcher) solved(values []*expr) []*expr {
	for _, c := range m.rule.conditions {
		if c.right == nil || !c.right.loose {
			continue
		}
		extended, known := slices.Clone(values), m.pattern(c.left, values)
		if !known.loose && m.match(c.right, known, m.rule.vars, extended) && !slices.Equal(extended, values) {
			return extended
		}
	}
	return values
}

func (m *matcher) byDefault(values []*expr) {
	values = slices.Clone(m.solved(values))
	for _, u := range slices.Backward(m.usual) {
		if i := slices.Index(m.rule.vars, u.left); i >= 0 && values[i] == nil && m.rule.local {
			values[i] = m.normalize(u.right).right
		}
	}
	if !slices.Contains(values, nil) {
		m.found = append(m.found, instance{m.rule, values})
	}
}

// instances returns those of a rule in which one of its triggers occurs.
func (m *matcher) instances(r *rule) []instance {
	m.rule, m.found = r, nil
	none := r.unbound()
	if r.local && r.along == nil || len(r.vars) == 0 {
		m.byDefault(none)
	}
	if r.local {
		m.compared()
	}
	triggers := r.triggers
	if triggers == nil {
		triggers = m.triggers()
	}
	if !r.local && len(m.hypotheses) == 0 {
		r.triggers = triggers
	}
	for _, trigger := range triggers {
		m.matches(trigger, none, m.complete)
	}
	return m.found
}

// compared gives a variable the values that the rule compares it with, as "z is in x :: t" does.
func (m *matcher) compared() {
	r := m.rule
	for _, side := range r.sides() {
		for part := range parts(m.pattern(side, r.unbound())) {
			for i := 0; i < 2 && m.isEquality(part); i++ {
				if index := slices.Index(r.vars, part.args[i]); index >= 0 && !part.args[1-i].loose {
					values := r.unbound()
					values[index] = part.args[1-i]
					m.complete(values)
				}
			}
		}
	}
}

// triggers returns the parts of the rule that call for an instance. A fact such as "the length of a
// sorted list is that of the list" is wanted where the inner call occurs, and not for each length.
func (m *matcher) triggers() []*expr {
	var sides []*expr
	for _, side := range m.rule.sides() {
		sides = append(sides, m.pattern(side, m.rule.unbound()))
	}
	inner, outer := innerCalls(sides...), outerCalls(sides[:2]...)
	switch along := m.rule.along; {
	case along != nil:
		isOther := func(call *expr) bool { return call.symbol != along }
		if calls := slices.DeleteFunc(slices.Concat(outerCalls(sides...), inner), isOther); len(calls) > 0 {
			return calls
		}
		return slices.Concat(outerCalls(sides...), inner)
	case len(inner) == 0 && len(m.rule.vars) > 1 && slices.ContainsFunc(outer, m.rule.covers):
		// One that has only some of the variables would pair each call with each other.
		isPartial := func(call *expr) bool { return !m.rule.covers(call) }
		return slices.DeleteFunc(slices.Clone(outerCalls(sides...)), isPartial)
	case len(outer) == 0 || m.rule.local && (len(inner) == 0 || len(m.rule.vars) == 1):
		return slices.Concat(outerCalls(sides...), inner)
	case len(inner) == 0:
		return outer
	}
	isPlain := func(call *expr) bool { return !slices.ContainsFunc(inner, call.contains) }
	return slices.Concat(slices.DeleteFunc(slices.Clone(outer), isPlain), inner)
}

// unbound returns room for the values of the variables.
func (r *rule) unbound() []*expr { return make([]*expr, len(r.vars)) }

// instantiate adds the new instances of rules to those that are pending, and reports whether there are any.
func (s *sequent) instantiate() bool {
	if s.rounds >= maxRounds {
		return false
	}
	s.rounds++
	m, before := s.newMatcher(s.terms()...), len(s.pending)
	for _, r := range slices.Concat(s.rules, s.general) {
		count := 0
		for _, in := range m.instances(r) {
			key := s.identify(in)
			if count < maxInstances && !slices.Contains(s.tried, key) {
				s.tried, s.pending, count = append(s.tried, key), append(s.pending, in), count+1
			}
		}
	}
	return len(s.pending) > before
}

func (s *sequent) identify(in instance) uint64 {
	key := uint64(len(in.conditions))
	for _, e := range slices.Concat(in.sides(), in.values) {
		key = sample.Mix(key, uint64(e.id))
	}
	return key
}

// isHeldBack reports whether an equation is kept for rewriting the goal in a chosen direction.
func (s *sequent) isHeldBack(r *rule) bool {
	isForArithmetic := r.left.sort == s.lang.Int && (!r.local || r.along != nil)
	return !s.closing && s.goal.role == logic.Equal && !isForArithmetic && r.right != s.yes && r.right != s.no
}

// discharge assumes the conclusion of each pending instance whose conditions hold. It returns a
// condition that is open, or nil.
func (s *sequent) discharge(thorough bool) (open *expr) {
	var kept []instance
	var present []*expr
	if thorough && len(s.pending) > 0 {
		present = s.newMatcher(s.terms()...).calls
	}
	// Cases on a condition are worth making only for a conclusion about what is there already.
	isForeign := func(call *expr) bool {
		call = s.withNormalArgs(call)
		return !slices.Contains(present, call) && s.normalize(call).right == call
	}
	for _, in := range s.pending {
		if len(in.conditions) > 0 && s.isKnown(in) {
			continue
		}
		conclusion, status := s.fire(in, thorough)
		switch {
		case status == s.no:
		case status == s.yes && !s.isHeldBack(in.rule):
			s.waiting = append(s.waiting, conclusion)
			// A bound that holds of every call says nothing special of this one.
			if !in.local && len(innerCalls(in.left, in.right)) > 0 {
				s.explained = union(s.explained, innerCalls(conclusion.left, conclusion.right))
			}
		case status == s.yes || status == nil:
			kept = append(kept, in)
		default:
			kept = append(kept, in)
			if open == nil && thorough && (in.local || !slices.ContainsFunc(outerCalls(s.at(in)(in.left)), isForeign)) {
				open = status
			}
		}
	}
	s.pending = kept
	return open
}

// isKnown reports whether the conclusion of an instance would add nothing.
func (s *sequent) isKnown(in instance) bool {
	return s.normalize(s.at(in)(in.left)).right == s.normalize(s.at(in)(in.right)).right
}

// fertilize rewrites one side of the goal by the hypotheses that are general equations, read in one
// direction. It returns what becomes of that side.
func (s *sequent) fertilize(side *expr, backward bool) equation {
	result := unchanged(side)
	var used []*rule
	for range 2 {
		for _, r := range s.rules {
			if r.right == s.yes || r.right == s.no || slices.Contains(used, r) {
				continue
			}
			if step, ok := s.occurrence(r, result.right, backward); ok {
				result = result.then(s.everywhere(result.right, step))
				result, used = result.then(s.normalize(result.right)), append(used, r)
			}
		}
	}
	return result
}

// occurrence returns an instance of a rule whose left side, or else whose right side, is a part of e.
func (s *sequent) occurrence(r *rule, e *expr, backward bool) (equation, bool) {
	m, from := s.newMatcher(), r.left
	m.rule = r
	if backward {
		from = r.right
	}
	pattern := m.pattern(from, r.unbound())
	for part := range parts(e) {
		if values := r.unbound(); pattern.role != variable && s.match(pattern, part, r.vars, values) {
			m.byDefault(values)
		}
	}
	m.byDefault(r.unbound())
	for _, in := range m.found {
		if step, status := s.fire(in, true); status == s.yes {
			step = s.simplified(step)
			if backward {
				step = step.flipped()
			}
			if step.left != step.right && e.contains(step.left) && len(step.left.vars) > 0 {
				return step, true
			}
		}
	}
	return equation{}, false
}
