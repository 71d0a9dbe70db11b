package derive

import (
	"fmt"
	"slices"

	"focc/internal/term"
)

// History returns the equations and all that they rest on, each after its premises.
func History(equations ...*Equation) []*Equation {
	var history []*Equation
	seen := map[*Equation]bool{}
	var visit func(e *Equation)
	visit = func(e *Equation) {
		if seen[e] {
			return
		}
		seen[e] = true
		for _, step := range slices.Concat(e.ToLeft, e.ToRight) {
			visit(step.Using)
		}
		history = append(history, e)
	}
	for _, e := range equations {
		visit(e)
	}
	return history
}

// Replay checks, by matching alone, that the equations follow from the axioms as their records say.
func Replay(axioms, equations []*Equation) error {
	for _, e := range History(equations...) {
		if e.By == Axiom {
			if !slices.Contains(axioms, e) {
				return fmt.Errorf("%v is not one of the axioms", e)
			}
			continue
		}
		left, right := follow(e.Peak, e.ToLeft), follow(e.Peak, e.ToRight)
		if left == nil || right == nil {
			return fmt.Errorf("a step in the derivation of %v does not apply", e)
		}
		if reached := NewAxiom(left, right); !reached.Same(e) {
			return fmt.Errorf("the derivation of %v leads to %v", e, reached)
		}
	}
	return nil
}

// follow returns where the steps lead from t, or nil if one does not apply.
func follow(t *term.Term, steps []Step) *term.Term {
	for _, step := range steps {
		t, _ = step.Apply(t)
		if t == nil {
			return nil
		}
	}
	return t
}

// Apply takes the step on t. It returns the new term and the instance of the equation that was used,
// or nil if the step does not apply.
func (step Step) Apply(t *term.Term) (*term.Term, term.Subst) {
	redex, match := t.At(step.At), make(term.Subst, step.Using.VarLimit())
	if redex == nil || !match.Match(step.Using.Left, redex) {
		return nil, nil
	}
	if step.Result != nil && !match.Match(step.Using.Right, step.Result) || slices.Contains(match, nil) {
		return nil, nil
	}
	return t.Replace(step.At, match.Apply(step.Using.Right)), match
}
