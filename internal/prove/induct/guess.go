package induct

import (
	"cmp"
	"slices"

	"focc/internal/prove/logic"
)

// guess tries in turn the steps that may lead nowhere, on a sequent in which nothing else moves.
func (s *sequent) guess() *proof {
	if by, done := s.retarget(); done {
		return by
	}
	if test := s.remainder(); test != nil {
		return s.split(test)
	}
	if s.closing {
		if by := s.byEngines(); by != nil {
			return by
		}
		return s.unblock(true, true)
	}
	if call := s.followed(); call != nil && call.symbol == s.along.symbol && s.guesses < s.maxGuesses {
		// The hypothesis can apply only once that call has been unfolded.
		if _, subject := s.unfold(call); subject != nil && !subject.isDefined() && s.known[call].left == nil {
			return s.split(subject)
		}
	}
	for call := range parts(s.terms()...) {
		if call.isDefined() && isPlain(call.symbol) {
			// No lemma is lost by the cases of a variable that no induction could be on.
			if _, subject := s.unfold(call); subject != nil && subject.role == variable && s.isFinite(subject.sort) {
				return s.split(subject)
			}
		}
	}
	return s.tryEach()
}

// tryEach tries to close the sequent as it is, and then the ways that lead to a lemma.
func (s *sequent) tryEach() *proof {
	// sparingly keeps a step from using up what the later ones need.
	sparingly := func(step func(*sequent) *proof) func(*sequent) *proof {
		return func(t *sequent) *proof {
			limit := s.limit
			defer func() { s.limit = limit }()
			s.limit = s.Spent() + (limit-s.Spent())/2
			return step(t)
		}
	}
	closing := func(t *sequent) *proof {
		t.closing, t.rounds = true, 0
		return t.solve()
	}
	near := func(t *sequent) *proof { return t.unblock(true, false) }
	far := func(t *sequent) *proof { return t.unblock(false, true) }
	steps := []func(*sequent) *proof{closing, (*sequent).byFertilizing}
	if s.lemmas > 0 {
		steps = []func(*sequent) *proof{
			(*sequent).byDescent, sparingly(closing), (*sequent).byFertilizing, (*sequent).byCongruence,
			sparingly(near), (*sequent).byLemma, far,
		}
	}
	s.want()
	for i, step := range steps {
		if by := step(s.fork()); by != nil || s.tired() {
			s.lastStuck = s
			return by
		}
		s.consulted = s.consulted || i > 0 || s.lemmas == 0
	}
	s.lastStuck = s
	return nil
}

// retarget turns the search for a contradiction into that for an equation which a hypothesis denies.
func (s *sequent) retarget() (by *proof, done bool) {
	var denied equation
	for _, h := range s.hypotheses {
		isCandidate := s.isEquality(h.left) && !s.isAboutIntegers(h.left) && h.right == s.no && h.left.size() > 3
		if isCandidate && (denied.left == nil || h.size() > denied.size()) {
			denied = h
		}
	}
	if s.goal != s.falsity || s.retargeted || denied.left == nil {
		return nil, false
	}
	s.retargeted = true
	formula, spec := s.decided(denied.left)
	return wrap(s.aim(formula), func(by *proof) *proof {
		return say("Focc.Step.fails", denied.left, formula, spec, denied.proof(), by)
	}), true
}

// remainder returns the next test on the value of a remainder by a small number, if the sequent has
// products, in which the engines can use only an equation.
func (s *sequent) remainder() *expr {
	const smallDivisor = 4
	test := s.equalities[s.lang.Int]
	for part := range parts(s.terms()...) {
		if part.role != logic.Mod || !isInterpreted(part) || test == nil || !s.needsEngines() {
			continue
		}
		divisor := part.args[1].symbol.Value
		for rest := int64(0); divisor.IsInt64() && divisor.Int64() <= smallDivisor && rest < divisor.Int64(); rest++ {
			if b := s.normalize(s.apply(test, part, s.of(s.lang.Small(rest)))).right; !b.isValue() {
				return b
			}
		}
	}
	return nil
}

// followed returns the call whose recursion the induction follows, as it stands now, or nil.
func (s *sequent) followed() *expr {
	if s.along == nil {
		return nil
	}
	call := s.along
	for _, u := range s.usual {
		call = s.subst(call, []*expr{u.left}, []*expr{u.right})
	}
	return s.withNormalArgs(call)
}

// unblock makes cases on what a call waits for. The flags say whether that may be near at hand, as the
// second list is for a function that walks two, and whether it may be anything else.
func (s *sequent) unblock(near, far bool) *proof {
	type candidate struct {
		subject           *expr
		plain             bool
		class, generation int
		votes, price      int
	}
	var candidates []*candidate
	followed := s.followed()
	for call := range parts(s.terms()...) {
		if !call.isDefined() {
			continue
		}
		_, subject := s.unfold(call)
		if subject == nil || subject == call || subject.sort.Constructors() == nil {
			continue
		}
		c := &candidate{subject: subject, plain: call.symbol.Definition.Plain}
		for _, v := range subject.vars {
			c.generation = max(c.generation, v.generation)
		}
		c.price = s.price(call, subject, c.generation)
		switch {
		case call == followed && s.guesses < s.maxGuesses && !subject.isDefined():
			c.class, c.price = -4, 0
		case followed != nil && call.symbol == s.along.symbol && subject.sort != s.lang.Bool:
			continue // the induction hypothesis speaks of it
		case c.plain && (s.unfoldings >= maxUnfoldings || c.generation >= maxGeneration && subject.sort != s.lang.Bool):
			continue
		case c.plain && subject.isDefined() && isPlain(subject.symbol) && subject.sort != s.lang.Bool:
			continue // its own cases say more
		case !c.plain && (s.guesses+c.price > s.maxGuesses || subject.isDefined() && !s.isOpaque(subject)):
			continue
		case s.alternatives(call) != nil:
			c.class = 2 // arithmetic knows its cases already
		case c.plain && call.sort != s.lang.Int && slices.Contains(s.explained, call):
			c.class = 1
		case c.plain && (call.sort != s.lang.Int || subject.sort == s.lang.Bool):
			// What builds data goes first, then what tests it, and last what only reads a number from it.
			c.class = either(call.sort == s.lang.Int, -1, either(call.sort == s.lang.Bool, -2, -3))
		}
		i := slices.IndexFunc(candidates, func(other *candidate) bool { return other.subject == subject })
		if i < 0 {
			i, candidates = len(candidates), append(candidates, c)
		}
		candidates[i].votes++
		candidates[i].class = min(candidates[i].class, c.class)
		candidates[i].generation = min(candidates[i].generation, c.generation)
		candidates[i].price = min(candidates[i].price, c.price)
	}
	for part := range parts(s.terms()...) {
		// A pair or a variant that is compared as a whole says more by its cases.
		if part.role == variable && len(candidates) == 0 && s.guesses < s.maxGuesses && s.isFinite(part.sort) {
			candidates = append(candidates, &candidate{subject: part, price: 1})
		}
	}
	if len(candidates) == 0 {
		return nil
	}
	best := slices.MinFunc(candidates, func(a, b *candidate) int {
		if a.class < 0 && a.class == b.class {
			return 0
		}
		return cmp.Or(a.class-b.class, a.price-b.price, a.generation-b.generation, b.votes-a.votes)
	})
	isNear := !best.plain && best.price <= 1 && best.subject.role == variable
	switch {
	case isNear && !near || !isNear && !far:
		return nil
	case best.plain:
		s.unfoldings++
	case s.closing || isNear || best.price == 0:
		s.guesses += best.price
	default:
		s.guesses += best.price + 1
	}
	s.rounds, s.fertilized = 0, false
	return s.split(best.subject)
}

// price says how far-fetched it is to make cases on what a call waits for. It is near at hand if other
// arguments have their constructors already, and least so for what an earlier case has brought in.
func (s *sequent) price(call, subject *expr, generation int) int {
	f := s.shapeOf(call.symbol)
	for i, arg := range call.args {
		if f.inspected[i] && arg.isValue() {
			return 1
		}
	}
	switch {
	case call.symbol.Definition.Plain || !isRecursive(subject.sort):
		return 1
	case generation == 0 || call.sort == s.lang.Bool:
		return 2
	}
	return 3
}

// isOpaque reports whether no other case would tell more of a call than one on its own value.
func (s *sequent) isOpaque(call *expr) bool {
	_, blocker := s.unfold(call)
	return blocker == call || len(call.sort.Constructors()) == 1 || call.sort == s.lang.Bool
}

func (p *Prover) isFinite(sort *logic.Sort) bool {
	return sort.Constructors() != nil && !isRecursive(sort)
}

// byFertilizing uses the induction hypotheses on one side of the goal, which they may then no longer help.
func (s *sequent) byFertilizing() *proof {
	if s.goal.role != logic.Equal || s.fertilized {
		return nil
	}
	a, b := s.goal.args[0], s.goal.args[1]
	for _, way := range []struct{ onLeft, backward bool }{{true, false}, {false, true}, {false, false}, {true, true}} {
		left, right := unchanged(a), unchanged(b)
		if way.onLeft {
			left = s.fertilize(a, way.backward)
		} else {
			right = s.fertilize(b, way.backward)
		}
		if left.right == a && right.right == b {
			continue
		}
		t := s.fork()
		t.fertilized, t.guesses = true, max(s.guesses, s.maxGuesses-2)
		if by := t.between(left, right); by != nil {
			return by
		}
	}
	return nil
}

// byCongruence proves that two calls of one function are equal by their arguments, if tests say they are.
func (s *sequent) byCongruence() *proof {
	if s.goal.role != logic.Equal {
		return nil
	}
	a, b := s.goal.args[0], s.goal.args[1]
	if !a.isCall() || a.symbol != b.symbol {
		return nil
	}
	for i := range a.args {
		if !s.survives(conjecture{premises: s.premises(), conclusion: equation{left: a.args[i], right: b.args[i]}}) {
			return nil
		}
	}
	return s.byArguments()
}
