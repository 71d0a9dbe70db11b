package induct

import (
	"fmt"
	"slices"
	"strings"

	"focc/internal/base/lists"
	"focc/internal/prove/logic"
)

// An Engine proves a closed formula with no induction, in about as many steps as effort says. It returns
// the tactics or "", the facts that they cite, and the steps that it took.
type Engine func(facts []logic.Fact, goal *logic.Term, effort int) (script string, cites []string, spent int)

// maxDelegated is the size of a formula beyond which the engines take long even to start.
const maxDelegated = 400

// delegate has the engines prove a formula, as a lemma. It returns nil if they cannot.
func (p *Prover) delegate(statement *expr, facts []logic.Fact) *proof {
	if p.tired() || statement.size() > maxDelegated {
		return nil
	}
	text, cites, spent := p.engine(facts, statement.term, p.effort)
	p.delegated += spent
	if text == "" {
		return nil
	}
	made, name := p.newLemma(statement)
	made.cites = cites
	for _, earlier := range p.proved {
		if strings.Contains(text, earlier.name) {
			made.needs = append(made.needs, earlier)
		}
	}
	made.tactics = func() string { return fmt.Sprintf("assert (%s : %s).\n{ %s}\n", made.name, p.coq(statement), text) }
	return name
}

// isDescribed reports whether e applies a function that is known only by the facts about it.
func (p *Prover) isDescribed(e *expr) bool {
	return e.role == logic.Free && !e.isDefined() && p.described[e.symbol]
}

// byLaws closes a sequent whose literals about described functions contradict the laws of those, as
// "a < b" and "b < a" do in an order. The tests tell which literals matter, so the engines get few.
func (s *sequent) byLaws() *proof {
	c := s.conjecture()
	isAbstract := func(e equation) bool { return s.isDescribed(e.left) || s.isDescribed(e.right) }
	c.premises = slices.DeleteFunc(c.premises, func(e equation) bool { return !isAbstract(e) })
	if !isAbstract(c.conclusion) {
		c.conclusion = equation{left: s.no, right: s.yes}
		if len(c.premises) == 0 {
			return nil
		}
	}
	for _, call := range slices.Collect(parts(c.terms()...)) {
		if call.isDefined() {
			v := s.fresh(call.sort)
			c = s.naming(c, v, call, func(e *expr) *expr { return s.replace(e, call, v) })
		}
	}
	if !s.survives(c) {
		return nil
	}
	return s.use(s.minimize(c), func(made *claim) {
		if made.proof == nil && made.effort < s.effort {
			made.effort, made.proof = s.effort, s.delegate(made.statement, s.laws)
		}
	})
}

// needsEngines reports whether the sequent holds something that only the engines understand.
func (s *sequent) needsEngines() bool {
	if s.beyond || s.goal.role != logic.Equal && s.goal != s.falsity {
		return true
	}
	for part := range parts(s.terms()...) {
		isProduct := part.role == logic.Mul && !part.args[0].isValue() && !part.args[1].isValue()
		isUnknown := s.isDescribed(part) && part.isCall() && s.value(part, 0) == nil
		if isProduct || isUnknown || part.isArithmetic() && !isInterpreted(part) {
			return true
		}
	}
	return false
}

// byEngines hands over the whole sequent.
func (s *sequent) byEngines() *proof {
	if s.consulted || s.relieving > 0 || !s.needsEngines() {
		return nil
	}
	// Where a function recurs on integers, each guard that is settled brings new products.
	s.consulted = s.guesses > 1 || s.unfoldings > 0
	var premises []hypothesis
	if s.beyond || s.goal.role != logic.Equal && s.goal != s.falsity {
		premises = slices.Clone(s.formulas)
	}
	mentioned := union(s.goal.vars, varsOf(lists.Map(premises, func(h hypothesis) *expr { return h.formula })...))
	for _, h := range s.hypotheses {
		if !isSolved(h) || slices.Contains(mentioned, h.left) {
			premises = append(premises, hypothesis{s.formula(h), h.proof()})
		}
	}
	formulas := lists.Map(premises, func(h hypothesis) *expr { return h.formula })
	vars := union(varsOf(formulas...), s.goal.vars)
	facts := s.facts
	if !s.beyond && s.goal.role != logic.Exists && !s.hasUnknown() {
		facts = nil
	}
	return wrap(s.delegate(s.forall(vars, formulas, s.goal), facts), func(name *proof) *proof {
		return applied(name, vars, lists.Map(premises, func(h hypothesis) *proof { return h.proof })...)
	})
}

func (s *sequent) hasUnknown() bool {
	return slices.ContainsFunc(s.terms(), func(e *expr) bool { return e.has(s.isDescribed) })
}
