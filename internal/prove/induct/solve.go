package induct

import (
	"slices"

	"focc/internal/prove/logic"
)

// tactics says what may still be tried on the way to a sequent's leaves.
type tactics struct {
	closing    bool // no lemma is invented, and each hypothesis is used as it comes
	lemmas     int  // how deeply the lemmas that are invented may nest
	guesses    int  // the cases made so far that only a definition suggests
	unfoldings int  // those of them that a function with no recursion suggests
	conditions int  // the cases made on conditions of rules
	rounds     int  // of instances
	relieving  int  // how many proofs of conditions it is within
	fertilized bool
	consulted  bool // the engines have had the whole sequent
	retargeted bool
}

// Limits on the cases along one branch.
const (
	usualGuesses  = 4 // by their prices
	maxUnfoldings = 24
	maxConditions = 8
	maxGeneration = 3
)

// prove returns a proof of a formula, or nil. It may change s.
func (s *sequent) prove(f *expr) *proof {
	switch {
	case s.level >= maxLevel:
		return nil
	case f.role == logic.Forall || f.role == logic.Implies || f.role == logic.Not && !isDecidable(f):
		return s.introduce(f)
	case f.role == logic.And || f.role == logic.Iff && !isDecidable(f):
		left, right := s.halves(f)
		first := s.fork().prove(left)
		if first == nil {
			return nil
		}
		return wrap(s.prove(right), func(second *proof) *proof { return say("@Focc.conj", left, right, first, second) })
	case f.role == logic.Truth:
		return say("Focc.I")
	case isDecidable(f):
		b, _ := s.reflect(f)
		return wrap(s.aim(s.equal(b, s.yes)), func(by *proof) *proof { return s.fromTrue(f, by) })
	}
	return s.aim(f)
}

func wrap(by *proof, around func(*proof) *proof) *proof {
	if by == nil {
		return nil
	}
	return around(by)
}

func (s *sequent) introduce(f *expr) *proof {
	t := s.inside()
	var parameters []any
	for {
		switch {
		case f.role == logic.Forall:
			v := s.local(s.bound(f).sort, t.level)
			t.usual = append(t.usual, equation{left: s.bound(f), right: v})
			parameters, f = append(parameters, v), s.open(f, v)
		case f.role == logic.Implies || f.role == logic.Not && !isDecidable(f):
			h := s.assumption(f.args[0], t.level)
			t.assume(h)
			parameters, f = append(parameters, h), slices.Concat(f.args, []*expr{s.falsity})[1]
		default:
			return wrap(t.prove(f), func(body *proof) *proof { return bind(t.level, parameters, body) })
		}
	}
}

// aim proves another goal from the same hypotheses.
func (s *sequent) aim(goal *expr) *proof {
	s.goal = goal
	return s.solve()
}

func (s *sequent) absurd(contradiction *proof) *proof {
	if s.goal == s.falsity {
		return contradiction
	}
	return say("Focc.False_ind", s.goal, contradiction)
}

// solve takes the steps that lose nothing, in the order of their cost, and then makes its guesses.
func (s *sequent) solve() *proof {
	for s.level < maxLevel && !s.tired() {
		if contradiction := s.saturate(); contradiction != nil {
			return s.absurd(contradiction)
		}
		if by, done := s.simplifyGoal(); done {
			return by
		}
		s.reopen()
		s.discharge(false)
		if len(s.waiting) > 0 {
			continue
		}
		if by := s.closeByArithmetic(); by != nil {
			return by
		}
		if subject := s.forced(); subject != nil {
			return s.split(subject)
		}
		if s.instantiate() {
			continue
		}
		if subject := s.disjunct(); subject != nil {
			return s.split(subject)
		}
		open := s.discharge(true)
		if len(s.waiting) > 0 || s.equateCalls() {
			continue
		}
		if by := s.byLaws(); by != nil {
			return by
		}
		if open != nil && s.conditions < maxConditions {
			s.conditions++
			return s.split(s.scrutinee(open))
		}
		return s.guess()
	}
	return nil
}

// simplifyGoal reports whether it has replaced the goal by others, and then returns the outcome.
func (s *sequent) simplifyGoal() (by *proof, done bool) {
	if goal := s.goal; goal.isBranching() {
		step := s.normalize(goal)
		if step.right == goal {
			return nil, false
		}
		return wrap(s.prove(step.right), step.flipped().carry), true
	}
	if s.goal.role != logic.Equal {
		return nil, false
	}
	a, b := s.goal.args[0], s.goal.args[1]
	if b == s.yes && s.isEquality(a) {
		// This goes first, so that the sides stay where the induction hypothesis has them.
		formula, spec := s.decided(a)
		asTest := func(by *proof) *proof { return say("Focc.Step.is_true", a, formula, spec, by) }
		return wrap(s.aim(formula), asTest), true
	}
	left, right := s.normalize(a), s.normalize(b)
	switch {
	case left.right != a || right.right != b:
		return s.between(left, right), true
	case a == b:
		return unchanged(a).proof(), true
	case a.isValue() && b.isValue() && a.symbol == b.symbol:
		return s.byArguments(), true
	case a.isValue() && b.isValue():
		goal := s.goal
		return wrap(s.aim(s.falsity), func(by *proof) *proof { return say("Focc.False_ind", goal, by) }), true
	case a.sort != s.lang.Bool:
		return nil, false
	case a.isValue():
		return wrap(s.aim(s.equal(b, a)), func(by *proof) *proof { return equation{b, a, by}.flipped().by }), true
	case b.isValue():
		t := s.inside()
		h := s.assumption(s.equal(a, s.truth(b == s.no)), t.level)
		t.assume(h)
		name := either(b == s.yes, "Focc.Step.must_be_true", "Focc.Step.must_be_false")
		return wrap(t.aim(s.falsity), func(by *proof) *proof { return say(name, a, bind(t.level, []any{h}, by)) }), true
	}
	return nil, false
}

// between proves the goal from the equation between what its two sides have been rewritten to.
func (s *sequent) between(left, right equation) *proof {
	if left.right == right.right {
		return left.then(right.flipped()).proof()
	}
	return wrap(s.aim(s.equal(left.right, right.right)), func(by *proof) *proof {
		return left.then(equation{left.right, right.right, by}).then(right.flipped()).proof()
	})
}

// byArguments proves the equation between two terms with one head, argument by argument.
func (s *sequent) byArguments() *proof {
	a, b := s.goal.args[0], s.goal.args[1]
	result := unchanged(a)
	for i := range a.args {
		if a.args[i] == b.args[i] {
			continue
		}
		by := s.fork().aim(s.equal(a.args[i], b.args[i]))
		if by == nil {
			return nil
		}
		result = result.then(s.atArg(result.right, i, equation{a.args[i], b.args[i], by}))
	}
	return result.proof()
}

func (s *sequent) closeByArithmetic() *proof {
	if s.goal.role == logic.Equal && s.goal.args[0].sort == s.lang.Int {
		return s.byArithmetic(&relation{logic.Equal, s.goal.args[0], s.goal.args[1], true})
	}
	return wrap(s.byArithmetic(nil), s.absurd)
}

// forced returns what an if, a match or a projection waits for, or nil.
func (s *sequent) forced() *expr {
	for part := range parts(s.terms()...) {
		switch {
		case part.isBranching():
			return s.scrutinee(part)
		case part.role == logic.Projection && part.args[0].role != logic.Projection:
			return s.scrutinee(part.args[0])
		}
	}
	return nil
}

// disjunct returns an atom of a Boolean that leaves a choice, or nil.
func (s *sequent) disjunct() *expr {
	for _, e := range s.terms() {
		if s.isConnective(e) {
			return s.scrutinee(e)
		}
	}
	for _, h := range s.hypotheses {
		// An equation between two Booleans says nothing to arithmetic or to a rule until they have values.
		hasTest := h.left.role == logic.Test || h.right.role == logic.Test
		if hasTest && !h.right.isValue() {
			return s.scrutinee(h.right)
		}
	}
	if s.goal.role == logic.Equal && s.goal.args[0].sort == s.lang.Bool {
		for _, side := range s.goal.args {
			if s.closing || side.role == logic.Test {
				return s.scrutinee(side)
			}
		}
	}
	return nil
}

// split proves the goal for each constructor of the subject. A case whose proof makes no use of that
// serves for all, so a split in vain costs little.
func (s *sequent) split(subject *expr) *proof {
	if subject.isValue() || subject.sort.Constructors() == nil {
		return nil
	}
	generation := 0
	for _, v := range subject.vars {
		generation = max(generation, v.generation+1)
	}
	whole := []any{s.cases(subject.sort), subject, s.goal}
	for _, c := range subject.sort.Constructors() {
		t := s.inside()
		var parameters []any
		var args []*expr
		for _, sort := range c.Args {
			v := s.local(sort, t.level)
			v.generation = generation
			parameters, args = append(parameters, v), append(args, v)
		}
		h := s.assumption(s.equal(subject, s.apply(c, args...)), t.level)
		t.assume(h)
		t.rounds = min(t.rounds, maxRounds-1)
		by := t.solve()
		if by == nil || !by.levels.has(t.level) {
			return by
		}
		whole = append(whole, bind(t.level, append(parameters, h), by))
	}
	return say(whole...)
}
