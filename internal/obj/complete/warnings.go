package complete

import (
	"context"
	"fmt"
	"slices"

	"focc/internal/obj/complete/derive"
	"focc/internal/obj/complete/spec"
	"focc/internal/obj/deep"
	"focc/internal/term"
)

// Completion takes every sort to have a term, and a rule to apply at any place. This file warns where a module
// does not bear that out.

// assumedSorts names each sort of a variable in the axioms that may be empty where a new rule applies. An axiom
// says nothing if it is, and yet f(X) = b and f(X) = c give b = c.
func assumedSorts(ctx context.Context, s *spec.Module, axioms, rules []*derive.Equation) ([]string, error) {
	checker, err := deep.New(ctx, s)
	if err != nil {
		return nil, err
	}
	defer checker.Close()
	var doubtful []*term.Sort
	filled := checker.Filled(nil)
	for _, axiom := range axioms {
		for _, v := range term.Vars(axiom.Left, axiom.Right) {
			if !filled(v.Sort) && !slices.Contains(doubtful, v.Sort) {
				doubtful = append(doubtful, v.Sort)
			}
		}
	}
	var notes []string
	for _, sort := range doubtful {
		i := slices.IndexFunc(rules, func(rule *derive.Equation) bool {
			isAxiom := slices.ContainsFunc(axioms, rule.Same) || slices.ContainsFunc(axioms, rule.Reversed().Same)
			return !isAxiom && !checker.Filled(term.Vars(rule.Left))(sort)
		})
		if i >= 0 {
			notes = append(notes, fmt.Sprintf("warning: the sort %s may be empty, and then %s may not follow",
				sort.Name, s.Format(rules[i], "=")))
		}
	}
	return notes, nil
}

// unreached names the operators at which reduction will not use the rules.
func unreached(s *spec.Module, rules []*derive.Equation) []string {
	var notes []string
	for _, rule := range rules {
		op := s.Operator(rule.Left.Op)
		note := "reduce may miss the rules of " + op.Name + ", whose strategy does not end in 0"
		n := len(op.Strategy)
		skipsTop := op.Strategy != nil && (n == 0 || op.Strategy[n-1] != 0)
		if skipsTop && !slices.Contains(notes, note) {
			notes = append(notes, note)
		}
	}
	return notes
}

// unevaluated names the operators under which reduction will not use the rules.
func unevaluated(s *spec.Module, rules []*derive.Equation) (notes []string) {
	for _, op := range s.Theory.Operators {
		if op.Strategy == nil || s.PlaceOf(op) == spec.Prelude || len(rules) == 0 {
			continue
		}
		var skipped []int
		for i := range op.Arity() {
			if !slices.Contains(op.Strategy, i+1) {
				skipped = append(skipped, i+1)
			}
		}
		// An associative operator evaluates all its arguments or none.
		if len(skipped) == 2 || len(skipped) > 0 && !op.Assoc {
			notes = append(notes, fmt.Sprintf(
				"warning: reduce may stop short of a normal form, as %s does not evaluate argument %d",
				op.Name, skipped[0]))
		}
	}
	return notes
}
