package modulo

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"focc/internal/obj/complete/derive"
	"focc/internal/obj/complete/infer"
	"focc/internal/term"
	"focc/internal/term/ac"
	"focc/internal/term/order"
)

// verify returns nothing only if the rules are a convergent presentation of the axioms modulo the laws: they
// follow from the axioms, fall in the order and are sort-decreasing, and the axioms and all critical pairs join.
// It uses no criterion that skips pairs. Those that do not join are returned, and any other fault is an error.
func verify(ctx context.Context, axioms []*derive.Equation, rules []*fact, by *order.Order) ([]*fact, error) {
	if err := by.Check(); err != nil {
		return nil, err
	}
	replayed := map[*fact]bool{}
	for _, rule := range rules {
		if !follows(rule, axioms, replayed) {
			return nil, fmt.Errorf("the rule %v does not follow as recorded", rule.equation())
		}
		if !infer.Admissible(rule.equation()) || by.Kind() != order.ACRPO || !by.Greater(rule.Left, rule.Right) {
			return nil, fmt.Errorf("the rule %v does not decrease", rule.equation())
		}
	}
	var unjoined []*fact
	r := rewriter{rules, &ac.Budget{Steps: maxSteps}}
	for _, axiom := range axioms {
		if f := given(axiom); !term.Equal(r.normalForms(f.Left, f.Right)) {
			unjoined = append(unjoined, f)
		}
	}
	for i, outer := range rules {
		for j, inner := range rules {
			ac.Overlaps(outer.Rule, inner.Rule, i >= j, r.budget, func(o ac.Overlap) {
				if !term.Equal(r.normalForms(o.ByInner, o.ByOuter)) {
					unjoined = append(unjoined, criticalPair(outer, inner, o))
				}
			})
			if r.budget.Spent() || ctx.Err() != nil {
				return nil, errors.New("the critical pairs were not all joined within the limits")
			}
			r.budget.Steps = maxSteps
		}
	}
	return unjoined, nil
}

// follows checks the derivation of f by substitution and comparison alone, with no matching or unification.
func follows(f *fact, axioms []*derive.Equation, checked map[*fact]bool) bool {
	if checked[f] {
		return true
	}
	var restated ac.Rule
	if f.axiom != nil {
		if !slices.Contains(axioms, f.axiom) {
			return false
		}
		restated = given(f.axiom).Rule
	} else {
		restated = derived(f.peak, f.toLeft, f.toRight).Rule
	}
	for _, chain := range [][]step{f.toLeft, f.toRight} {
		for i, s := range chain {
			if !follows(s.using, axioms, checked) || !s.applies(end(f.peak, chain[:i])) {
				return false
			}
		}
	}
	checked[f] = term.Equal(restated.Left, f.Left) && term.Equal(restated.Right, f.Right)
	return checked[f]
}

// applies reports whether the step leads from t to its result.
func (s step) applies(t *term.Term) bool {
	for _, v := range term.Vars(s.using.Left, s.using.Right) {
		if !s.by.Match.Apply(v).Sort.Leq(v.Sort) {
			return false
		}
	}
	if s.by.Rest != nil && !ac.IsSum(s.using.Left) {
		return false
	}
	redex, result := s.using.Sides(s.by)
	if term.Equal(t, redex) {
		return term.Equal(result, s.result)
	}
	for sub, around := range ac.Places(t) {
		if term.Equal(sub, redex) && term.Equal(around(result), s.result) {
			return true
		}
	}
	return false
}
