package induct

import (
	"slices"

	"focc/internal/base/lists"
	"focc/internal/prove/logic"
)

// Limits that end a rewriting which would not end by itself.
const (
	maxNesting  = 120
	maxTermSize = 3000
	maxChaining = 2 // conditions of the rules that prove a condition
)

// normalize evaluates a term as far as the definitions, the rules and the hypotheses allow.
func (s *sequent) normalize(e *expr) equation {
	if done, known := s.normal[e]; known {
		return done
	}
	if s.nesting > maxNesting || s.tired() {
		return unchanged(e)
	}
	s.nesting++
	result, computed := s.normalizeArgs(e)
	if computed {
		result = result.then(s.normalize(result.right))
	} else if step, ok := s.step(result.right); ok {
		result = result.then(step).then(s.normalize(step.right))
	}
	s.nesting--
	s.normal[e] = result
	return result
}

// withNormalArgs returns what normalizeArgs makes of a term.
func (s *sequent) withNormalArgs(e *expr) *expr {
	result, _ := s.normalizeArgs(e)
	return result.right
}

// normalizeArgs stops early if an argument lets Coq compute the whole, and reports that.
func (s *sequent) normalizeArgs(e *expr) (result equation, computed bool) {
	result = unchanged(e)
	if e.role == logic.Forall || e.role == logic.Exists {
		return result, false // Coq cannot put equals for equals under a binder
	}
	for i, arg := range e.active() {
		step := s.normalize(arg)
		if e.isCall() && step.right.isArithmetic() {
			step = step.then(s.collect(step.right))
		}
		result = result.then(s.atArg(result.right, i, step))
		if result.right.symbol != e.symbol || result.right.args[i] != step.right {
			return result, true
		}
	}
	return result, false
}

// step rewrites a term whose arguments are normal.
func (s *sequent) step(e *expr) (equation, bool) {
	if known, ok := s.known[e]; ok {
		return known, true
	}
	return s.stepByLaws(e)
}

func (s *sequent) stepByLaws(e *expr) (equation, bool) {
	switch {
	case e.role == logic.AndB || e.role == logic.OrB:
		return s.connect(e)
	case e.role == logic.Test:
		return s.test(e)
	case !e.isCall() && !e.isDefined() || e.stuck || e.size() > maxTermSize:
		return equation{}, false
	}
	if e.isDefined() && !e.symbol.Definition.Plain {
		if step, blocker := s.unfold(e); blocker == nil {
			return step, true
		}
	}
	for _, r := range s.rewrites[e.symbol] {
		if step, ok := s.rewrite(r, e); ok {
			return step, true
		}
	}
	if e.isDefined() && e.symbol.Definition.Plain {
		step, blocker := s.unfold(e)
		return step, blocker == nil
	}
	return equation{}, false
}

// connect simplifies a conjunction or a disjunction whose second operand is known.
func (s *sequent) connect(e *expr) (equation, bool) {
	a, b := e.args[0], e.args[1]
	switch {
	case b == s.yes && e.role == logic.AndB:
		return equation{e, a, say("Focc.Step.and_true", a)}, true
	case b == s.no && e.role == logic.AndB:
		return equation{e, b, say("Focc.Step.and_false", a)}, true
	case b == s.yes:
		return equation{e, b, say("Focc.Step.or_true", a)}, true
	case b == s.no:
		return equation{e, a, say("Focc.Step.or_false", a)}, true
	}
	return equation{}, false
}

// test evaluates a Test, or else brings an equality into the one form that its sides have.
func (s *sequent) test(e *expr) (equation, bool) {
	a, b := e.args[0], e.args[len(e.args)-1]
	if !s.isEquality(e) {
		switch {
		case !a.isValue() || !b.isValue():
			return equation{}, false
		case s.isComparison(e):
			sign := a.symbol.Value.Cmp(b.symbol.Value)
			return equation{e, s.truth(sign < 0 || sign == 0 && s.meaning(e) == logic.LessEq), nil}, true
		}
		// The only other test is the exclusive or.
		return equation{e, s.truth(a != b), nil}, true
	}
	if s.equalities[a.sort] == nil {
		s.equalities[a.sort] = e.symbol
	}
	usual, name := s.apply(s.equalities[a.sort], a, b), "Focc.Step.same_test"
	if a.id < b.id {
		usual, name = s.apply(usual.symbol, b, a), "Focc.Step.flipped_test"
	}
	clash := a.isValue() && b.isValue() && a.symbol != b.symbol
	if a != b && !clash && usual == e {
		return equation{}, false
	}
	formula, spec := s.decided(e)
	switch {
	case a == b:
		return equation{e, s.yes, say("Focc.Step.is_true", e, formula, spec, unchanged(a).proof())}, true
	case clash:
		return equation{e, s.no, say("Focc.Step.is_false", e, formula, spec, s.distinct(a, b))}, true
	}
	_, usualSpec := s.decided(usual)
	return equation{e, usual, say(name, a.sort, a, b, e, usual, spec, usualSpec)}, true
}

func (s *sequent) rewrite(r *rule, e *expr) (equation, bool) {
	var buffer [8]*expr
	values := append(buffer[:0], make([]*expr, len(r.vars))...)
	if !s.match(r.left, e, r.vars, values) || len(r.conditions) > 0 && s.chaining >= maxChaining {
		return equation{}, false
	}
	in := instance{r, slices.Clone(values)}
	if r.ordered && !s.greater(e, s.at(in)(r.right), true) {
		return equation{}, false
	}
	s.chaining++
	step, status := s.fire(in, false)
	s.chaining--
	return step, status == s.yes
}

// fire returns the conclusion of an instance if its conditions hold, and then the status is true. That
// is false if one of them fails, and else the first Boolean that is not settled, or nil if that is no
// Boolean. Unless thorough is set, it leaves arithmetic alone.
func (s *sequent) fire(in instance, thorough bool) (conclusion equation, status *expr) {
	at := s.at(in)
	given, status := make([]*proof, len(in.conditions)), s.yes
	for i, c := range in.conditions {
		if c.right == nil {
			continue
		}
		left, right := s.normalize(at(c.left)), s.normalize(at(c.right))
		if thorough && right.right.isValue() {
			left = left.then(s.decide(left.right))
		}
		switch a, b := left.right, right.right; {
		case a == b:
			given[i] = left.then(right.flipped()).proof()
		case a.isValue() && b.isValue() && a.symbol != b.symbol:
			return equation{}, s.no
		case status != s.yes:
		case a.sort == s.lang.Bool && !a.isValue():
			status = a
		default:
			status = nil
		}
	}
	for i, c := range in.conditions {
		if c.right == nil && status == s.yes {
			given[i] = s.relieve(at(c.left), thorough)
			if given[i] == nil {
				status = nil
			}
		}
	}
	if status != s.yes {
		return equation{}, status
	}
	return equation{at(in.left), at(in.right), in.prove(at, given)}, status
}

// relieve proves a condition that is no equation.
func (s *sequent) relieve(f *expr, thorough bool) *proof {
	for _, h := range s.formulas {
		if s.lang.Same(h.formula.term, f.term) {
			return h.proof
		}
	}
	if !thorough || s.relieving >= maxChaining {
		return nil
	}
	inner := s.fork()
	inner.closing, inner.relieving, inner.pending, inner.tried = true, s.relieving+1, nil, nil
	inner.guesses, inner.rounds = s.maxGuesses, 0
	return inner.prove(f)
}

// unfold replaces a call by its definition, if its arguments settle which part of that applies. If they
// do not, it returns the term whose cases would help.
//
// A recursive function unfolds as soon as its patterns have matched, since that is what makes its
// argument smaller. Any other waits for all its guards, so that the laws about it can still apply.
func (s *sequent) unfold(call *expr) (step equation, blocker *expr) {
	if !call.isDefined() {
		return equation{}, call
	}
	def := call.symbol.Definition
	step = unchanged(s.bodyOf(call))
	written := s.of(def.Body)
	matched := written.role == logic.Match && call.body.symbol != written.symbol
	guarded := matched || written.role == logic.If && call.body.symbol != written.symbol
	for {
		e := step.right
		isGuard := !def.Plain && !guarded && (e.role == logic.AndB || e.role == logic.OrB)
		if !e.isBranching() && !isGuard {
			break
		}
		if matched && !def.Plain && e.role == logic.If {
			break
		}
		subject := s.normalize(e.args[0])
		if !def.Plain && !matched {
			subject = subject.then(s.decide(subject.right))
		}
		step = step.then(s.atArg(e, 0, subject))
		if step.right.symbol != e.symbol || e.role != logic.Match && subject.right.isValue() {
			matched, guarded = matched || e.role == logic.Match, true
			continue
		}
		blocked := subject.right
		if e.role == logic.Match {
			blocked = s.of(s.lang.Blocked(step.right.term))
		}
		if def.Plain || !matched || call.contains(blocked) {
			return equation{}, s.scrutinee(blocked)
		}
		break
	}
	if def.Plain {
		return equation{call, step.right, step.by}, nil
	}
	recurs := !matched && step.right.has(func(e *expr) bool { return e.symbol == call.symbol })
	if recurs && !guarded {
		return equation{}, s.firstGuard(call, step.right)
	}
	if recurs && s.isSmaller(call) {
		return equation{}, call
	}
	return equation{call, call.body, applied(s.equations[call.symbol], call.args)}.then(step), nil
}

func (p *Prover) bodyOf(call *expr) *expr {
	if def := call.symbol.Definition; call.body == nil {
		call.body = p.subst(p.of(def.Body), lists.Map(def.Params, p.of), call.args)
	}
	return call.body
}

// isSmaller reports whether the hypothesis of an induction along a measure speaks of a call. To unfold
// that would only lead away from it.
func (s *sequent) isSmaller(call *expr) bool {
	if s.along == nil || s.along.symbol != call.symbol || call.loose {
		return false
	}
	def := call.symbol.Definition
	measure := func(call *expr) *expr {
		return s.normalize(s.subst(s.of(def.Measure), lists.Map(def.Params, s.of), call.args)).right
	}
	return s.byArithmetic(&relation{logic.Less, measure(call), measure(s.followed()), true}) != nil
}

// firstGuard returns what a body that starts with no guard makes its first cases on, or else the call.
func (s *sequent) firstGuard(call, body *expr) *expr {
	for part := range parts(body) {
		if part.isBranching() {
			if subject := s.normalize(part.args[0]).right; !subject.isValue() {
				return s.scrutinee(subject)
			}
		}
	}
	return call
}

// scrutinee returns the part of a normal term on which to make cases, so as to learn its value.
func (s *sequent) scrutinee(e *expr) *expr {
	if e.stuck {
		for part := range parts(e) {
			if part.isBranching() {
				return s.scrutinee(s.of(s.lang.Blocked(part.term)))
			}
		}
	}
	if s.isConnective(e) {
		return s.scrutinee(e.args[slices.IndexFunc(e.args, func(arg *expr) bool { return !arg.isValue() })])
	}
	return e
}
