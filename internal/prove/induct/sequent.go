package induct

import (
	"maps"
	"slices"

	"focc/internal/prove/logic"
)

// A sequent is a goal within a proof. Its hypotheses are equations that rewrite from left to right,
// and each is normal with respect to the others. Slices are shared, so they never change in place.
type sequent struct {
	*Prover
	goal  *expr // an equation, False, or a formula that only the engines can prove
	level int   // of the innermost binder around it

	waiting    []equation // assumed, but not yet among the hypotheses
	hypotheses []equation
	known      map[*expr]equation // the hypotheses, by their left sides
	normal     map[*expr]equation // what normalize has found since they last changed

	formulas  []hypothesis // those that are no equation
	undecided []hypothesis // those that are an if or a match
	rules     []*rule      // their readings
	beyond    bool         // these leave something out
	usual     []equation   // the value that a quantified variable of the claim has here
	along     *expr        // the call that has the measure of the induction, if any
	pending   []instance   // whose conditions are not settled
	tried     []uint64     // the instances that have been taken
	explained []*expr      // the calls that facts have spoken of

	tactics
	nesting, chaining int // of the rewriter
}

func (p *Prover) newSequent() *sequent {
	return &sequent{Prover: p, known: map[*expr]equation{}, normal: map[*expr]equation{}}
}

func (s *sequent) fork() *sequent {
	t := *s
	s.work += 10 + len(s.known)
	t.known = maps.Clone(s.known)
	t.waiting, t.hypotheses, t.formulas = slices.Clip(s.waiting), slices.Clip(s.hypotheses), slices.Clip(s.formulas)
	t.rules, t.usual = slices.Clip(s.rules), slices.Clip(s.usual)
	t.pending, t.tried = slices.Clip(s.pending), slices.Clip(s.tried)
	return &t
}

// inside returns a copy of s for the body of one more binder.
func (s *sequent) inside() *sequent {
	t := s.fork()
	t.level = min(t.level+1, maxLevel)
	return t
}

// assume adds a hypothesis of any form.
func (s *sequent) assume(h hypothesis) {
	switch f := h.formula; {
	case isDecidable(f):
		s.waiting = append(s.waiting, s.asTrue(f, h.proof))
	case f.role == logic.Equal:
		s.waiting = append(s.waiting, equation{f.args[0], f.args[1], h.proof})
	case f.role == logic.And:
		s.assume(hypothesis{f.args[0], say("Focc.proj1", h.proof)})
		s.assume(hypothesis{f.args[1], say("Focc.proj2", h.proof)})
	case f.isBranching():
		s.undecided = append(slices.Clip(s.undecided), h)
	case f.role != logic.Truth:
		s.beyond = !s.assumeGeneral(h) || s.beyond
	}
}

// assumeGeneral adds a hypothesis as rules, and reports whether they say all that it does.
func (s *sequent) assumeGeneral(h hypothesis) bool {
	rules, whole := s.rulesOf(h)
	for _, r := range rules {
		r.local = true
	}
	s.formulas, s.rules = append(s.formulas, h), append(s.rules, rules...)
	return whole
}

// reopen assumes what has become of each hypothesis that waited for a case.
func (s *sequent) reopen() {
	undecided := s.undecided
	s.undecided = nil
	for _, h := range undecided {
		step := s.normalize(h.formula)
		if step.right != h.formula {
			h = hypothesis{step.right, step.carry(h.proof)}
		}
		s.assume(h)
	}
}

// maxPasses bounds how often the hypotheses simplify each other.
const maxPasses = 30

// saturate takes in the equations that wait. It returns a proof of False if that comes up.
func (s *sequent) saturate() *proof {
	for pass := 0; len(s.waiting) > 0; pass++ {
		for len(s.waiting) > 0 {
			next := s.waiting[0]
			s.waiting = s.waiting[1:]
			if absurd := s.add(s.simplified(next)); absurd != nil {
				return absurd
			}
		}
		if pass > maxPasses || s.tired() {
			break
		}
		s.revise()
	}
	return nil
}

func (s *sequent) simplified(e equation) equation {
	left, right := s.normalize(e.left), s.normalize(e.right)
	if left.right == e.left && right.right == e.right {
		return e
	}
	return left.flipped().then(e).then(right)
}

// revise makes each hypothesis wait again that the others can now simplify.
func (s *sequent) revise() {
	var kept []equation
	for _, h := range s.hypotheses {
		isStale := s.withNormalArgs(h.left) != h.left || s.normalize(h.right).right != h.right
		if !isStale && h.left.role != variable {
			// A rule may prove it with its own help, which must not cost the hypothesis.
			step, ok := s.stepByLaws(h.left)
			isStale = ok && step.right != h.right
		}
		if isStale {
			s.waiting = append(s.waiting, h)
		} else {
			kept = append(kept, h)
		}
	}
	if len(s.waiting) > 0 {
		s.hypotheses, s.normal = kept, map[*expr]equation{}
		for _, h := range s.waiting {
			delete(s.known, h.left)
		}
	}
}

// add takes in an equation between normal terms. It returns a proof of False if that is absurd.
func (s *sequent) add(e equation) *proof {
	a, b := e.left, e.right
	switch {
	case a == b:
		return nil
	case a.isValue() && b.isValue() && a.symbol != b.symbol:
		return say(s.distinct(a, b), e.proof())
	case a.isValue() && b.isValue():
		for i := range a.args {
			if a.args[i] != b.args[i] {
				s.waiting = append(s.waiting, s.injected(e, i))
			}
		}
		return nil
	case s.precedes(b, a):
		e = e.flipped()
	}
	consequences := s.consequences(e.left, e.right)
	for _, c := range consequences {
		s.waiting = append(s.waiting, equation{c.left, c.right, c.from(itself, e.proof())})
	}
	if consequences == nil {
		s.hypotheses, s.known[e.left], s.normal = append(s.hypotheses, e), e, map[*expr]equation{}
	}
	return nil
}

// precedes reports whether a hypothesis should rewrite a to b, rather than the reverse.
func (s *sequent) precedes(a, b *expr) bool {
	class := func(e *expr) int {
		switch {
		case e.role == variable:
			return 3
		case e.isValue():
			return 0
		case e.isArithmetic() || s.isConnective(e) || e.stuck:
			return 1
		}
		return 2
	}
	switch {
	case a.contains(b) || b.contains(a):
		return a.contains(b)
	case class(a) != class(b):
		return class(a) > class(b)
	}
	return s.greater(a, b, true)
}

// isSolved reports whether a hypothesis only gives the value of a variable, which then occurs nowhere else.
func isSolved(h equation) bool { return h.left.role == variable }

// terms returns those of the goal, and then those of the hypotheses, newest first.
func (s *sequent) terms() []*expr {
	var terms []*expr
	if s.goal.role == logic.Equal {
		terms = append(terms, s.goal.args...)
	} else if s.goal.isBranching() {
		terms = append(terms, s.goal)
	}
	for _, h := range s.undecided {
		terms = append(terms, h.formula)
	}
	for _, h := range slices.Backward(s.hypotheses) {
		if !isSolved(h) {
			terms = append(terms, h.left, h.right)
		}
	}
	return terms
}
