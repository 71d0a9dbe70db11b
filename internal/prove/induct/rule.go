package induct

import (
	"slices"

	"focc/internal/base/lists"
	"focc/internal/prove/logic"
)

// A rule is one reading of a general fact: for all its variables, the conditions make its sides equal.
type rule struct {
	vars        []*expr
	conditions  []equation // with no proof; one whose right is nil is a formula that is no equation
	left, right *expr
	prove       derivation

	local    bool // it is a hypothesis of the goal, such as that of an induction
	ordered  bool // it rewrites only where that makes a term smaller
	triggers []*expr
	along    *logic.Symbol // the function whose recursion an induction hypothesis follows, if it has a measure
}

// A derivation proves the instance of a rule that at makes, given the proofs of its conditions.
type derivation func(at func(*expr) *expr, conditions []*proof) *proof

// An instance is a rule with values for its variables.
type instance struct {
	*rule
	values []*expr
}

func (p *Prover) at(in instance) func(*expr) *expr {
	return func(e *expr) *expr { return p.subst(e, in.vars, in.values) }
}

// rulesOf returns the readings of a hypothesis. It reports whether they say all that it does.
func (p *Prover) rulesOf(h hypothesis) (rules []*rule, whole bool) {
	whole = true
	var read func(f *expr, r rule)
	var conclude func(r rule)
	conclude = func(r rule) {
		consequences := p.consequences(r.left, r.right)
		for _, c := range consequences {
			part := r
			part.left, part.right = c.left, c.right
			part.prove = func(at func(*expr) *expr, given []*proof) *proof { return c.from(at, r.prove(at, given)) }
			conclude(part)
		}
		if consequences == nil && r.left != r.right {
			rules = append(rules, &r)
		}
	}
	read = func(f *expr, r rule) {
		sofar, count := r.prove, len(r.conditions)
		next := func(wrap func(at func(*expr) *expr, given []*proof, sofar *proof) *proof) rule {
			r.prove = func(at func(*expr) *expr, given []*proof) *proof { return wrap(at, given, sofar(at, given)) }
			return r
		}
		switch {
		case f.role == logic.Forall:
			r.vars = append(slices.Clip(r.vars), p.bound(f))
			read(f.args[0], next(func(at func(*expr) *expr, _ []*proof, sofar *proof) *proof {
				return say(sofar, at(p.bound(f)))
			}))
		case f.role == logic.Implies || f.role == logic.Not && !isDecidable(f):
			premise, rest := f.args[0], p.falsity
			if f.role == logic.Implies {
				rest = f.args[1]
			}
			r.conditions = append(slices.Clip(r.conditions), p.condition(premise))
			read(rest, next(func(at func(*expr) *expr, given []*proof, sofar *proof) *proof {
				if isDecidable(premise) {
					return say(sofar, p.fromTrue(at(premise), given[count]))
				}
				return say(sofar, given[count])
			}))
		case f.role == logic.And || f.role == logic.Iff && !isDecidable(f):
			left, right := p.halves(f)
			for i, half := range []*expr{left, right} {
				read(half, next(func(_ func(*expr) *expr, _ []*proof, sofar *proof) *proof {
					return say([]string{"Focc.proj1", "Focc.proj2"}[i], sofar)
				}))
			}
		case f.role == logic.Equal:
			r.left, r.right = f.args[0], f.args[1]
			conclude(r)
		case f.role == logic.Falsity:
			r.left, r.right = p.no, p.yes
			conclude(next(func(_ func(*expr) *expr, _ []*proof, sofar *proof) *proof {
				return say("Focc.False_ind", p.equal(p.no, p.yes), sofar)
			}))
		case isDecidable(f):
			r.left, _ = p.reflect(f)
			r.right = p.yes
			conclude(next(func(at func(*expr) *expr, _ []*proof, sofar *proof) *proof {
				return p.asTrue(at(f), sofar).by
			}))
		default:
			whole = false
		}
	}
	read(h.formula, rule{prove: func(func(*expr) *expr, []*proof) *proof { return h.proof }})
	return rules, whole && !slices.ContainsFunc(rules, (*rule).hasGeneralCondition)
}

func (r *rule) hasGeneralCondition() bool {
	return slices.ContainsFunc(r.conditions, func(c equation) bool { return c.right == nil })
}

func (p *Prover) halves(f *expr) (left, right *expr) {
	a, b := p.lang.Halves(f.term)
	return p.of(a), p.of(b)
}

func (p *Prover) condition(premise *expr) equation {
	switch {
	case isDecidable(premise):
		b, _ := p.reflect(premise)
		return equation{left: b, right: p.yes}
	case premise.role == logic.Equal:
		return equation{left: premise.args[0], right: premise.args[1]}
	}
	return equation{left: premise}
}

// sides returns the terms of the conclusion, and then those of the conditions that are equations.
func (r *rule) sides() []*expr {
	sides := []*expr{r.left, r.right}
	for _, c := range r.conditions {
		if c.right != nil {
			sides = append(sides, c.left, c.right)
		}
	}
	return sides
}

// covers reports whether a pattern has each variable of the rule that matters.
func (r *rule) covers(pattern *expr) bool {
	return !slices.ContainsFunc(r.vars, func(v *expr) bool { return !pattern.contains(v) })
}

// outerCalls returns the calls within the terms that are within no other call.
func outerCalls(terms ...*expr) (calls []*expr) {
	for _, e := range terms {
		if e.isCall() {
			calls = union(calls, []*expr{e})
		} else {
			calls = union(calls, outerCalls(e.active()...))
		}
	}
	return calls
}

// innerCalls returns the others.
func innerCalls(terms ...*expr) (calls []*expr) {
	for _, outer := range outerCalls(terms...) {
		for part := range parts(outer.args...) {
			if part.isCall() {
				calls = union(calls, []*expr{part})
			}
		}
	}
	return calls
}

// learn makes a general fact available to all that follows: to rewrite with if it can be given a
// direction, and otherwise to take instances of.
func (p *Prover) learn(h hypothesis) {
	rules, _ := p.rulesOf(h)
	for _, r := range rules {
		if p.isTrait(r) {
			p.traits = append(p.traits, r)
		}
		sides := r.sides()
		isAboutDefinitions := slices.ContainsFunc(sides, (*expr).hasDefined)
		isAboutData := slices.ContainsFunc(outerCalls(sides...), func(call *expr) bool {
			return slices.ContainsFunc(call.args, func(arg *expr) bool { return arg.sort.Constructors() != nil })
		})
		if len(r.vars) > 0 && !isAboutDefinitions && !isAboutData {
			// The engines are better at the laws of an order or a ring.
			continue
		}
		if len(r.vars) == 0 || !p.orient(r) || len(r.conditions) > 0 {
			p.general = append(p.general, r)
		}
	}
}

// orient files a rule for rewriting, and reports whether that leaves no other use for it.
func (p *Prover) orient(r *rule) bool {
	reverse := *r
	reverse.left, reverse.right = r.right, r.left
	reverse.prove = func(at func(*expr) *expr, given []*proof) *proof {
		return equation{at(r.left), at(r.right), r.prove(at, given)}.flipped().by
	}
	file := func(r *rule) bool {
		fits := r.left.isCall() && r.covers(r.left) && !r.hasGeneralCondition() && !r.left.stuck
		if fits {
			p.rewrites[r.left.symbol] = append(p.rewrites[r.left.symbol], r)
		}
		return fits
	}
	for _, directed := range []*rule{r, &reverse} {
		if p.greater(directed.left, directed.right, false) {
			return file(directed) && !directed.left.has((*expr).isArithmetic) && p.isNormal(directed.left)
		}
	}
	r.ordered, reverse.ordered = true, true
	forward := file(r)
	values := make([]*expr, len(r.vars))
	isSymmetric := p.match(r.left, r.right, r.vars, values) && p.subst(r.right, r.vars, values) == r.left
	return isSymmetric && forward || file(&reverse) && forward && r.left.size() == r.right.size()
}

// isNormal reports whether evaluation leaves a pattern as it is, so that it can occur in a goal.
func (p *Prover) isNormal(pattern *expr) bool {
	s := p.newSequent()
	_, blocker := s.unfold(pattern)
	isSame := func(arg *expr) bool { return s.normalize(arg).right == arg }
	return (blocker != nil || !pattern.isDefined()) && !slices.Contains(lists.Map(pattern.args, isSame), false)
}
