package complete

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"focc/internal/obj/complete/derive"
	"focc/internal/obj/complete/infer"
	"focc/internal/obj/complete/spec"
	"focc/internal/obj/module"
	"focc/internal/term"
)

// A Result is a module after completion. It has the theory of the original only if it is Convergent.
type Result struct {
	*module.Module
	Convergent bool
	Proved     bool   // termination too: rules that the user forced may be convergent only on their word
	Comment    string // OBJ comments that say what is known of it
}

// Module completes the equations of m together with those that it imports. The imported ones stay in
// force, so the order must orient them as they are written. What completion cannot handle is kept as
// it is, and named in the comment.
func Module(ctx context.Context, m *module.Module, options Options) (*Result, error) {
	if spec.InPrelude(m.Span) {
		return nil, fmt.Errorf("%s belongs to the prelude, which is built in and cannot be completed", m.Name)
	}
	s := spec.New(m)
	var axioms, fixed []*derive.Equation
	var notes []string
	written := map[*module.Equation]*spec.Rule{}
	for _, rule := range s.Equations {
		if why := uncovered(s, rule); why != "" {
			notes = append(notes, fmt.Sprintf("not covered, as it %s: %s", why, s.Declared.EquationText(rule.Written)))
			continue
		}
		axioms, written[rule.Written] = append(axioms, rule.Equation), rule
		if !slices.Contains(m.Equations, rule.Written) && rule.IsRule() {
			fixed = append(fixed, rule.Equation)
		}
	}
	for _, eq := range s.Untranslated {
		reason := "not covered, as it is too large or has a variable of the universal sort: the equation at "
		notes = append(notes, reason+eq.Span.Position().String())
	}
	if len(s.Theory.Constraints) > 0 {
		notes = append(notes, "not covered: the sort constraints")
	}
	values := slices.DeleteFunc(slices.Clone(s.Signature), func(f *term.Symbol) bool { return !s.IsValue(f) })
	a, err := options.solve(ctx, s.Signature, &infer.Problem{Axioms: axioms, Fixed: fixed, Values: values}, s.Format)
	if err != nil {
		return nil, err
	}
	completed := m.Reopen()
	isReplaced := func(eq *module.Equation) bool { return written[eq] != nil }
	completed.Equations = slices.DeleteFunc(slices.Clone(m.Equations), isReplaced)
	completed.Equations = append(equations(s, a.Rules, fixed), completed.Equations...)
	lines := a.comment(s.Format)
	if a.proved() {
		lines = slices.Insert(lines, 0, summary(m.Name, len(a.Rules), len(notes) > 0))
	} else if len(fixed) > 0 {
		lines = append(lines, "imported equations keep their direction; if one should not, complete its module first")
	}
	lines = slices.Concat(lines, notes, unreached(s, a.Rules))
	return &Result{completed, a.Complete, a.proved(), "*** " + strings.Join(lines, "\n*** ") + "\n"}, nil
}

func summary(name string, rules int, partial bool) string {
	count := fmt.Sprint(rules, " rules")
	if rules == 1 {
		count = "1 rule"
	}
	if partial {
		return fmt.Sprintf("%s is completed in part: %s, convergent apart from what is not covered", name, count)
	}
	return fmt.Sprintf("%s is complete: %s, confluent and sort-decreasing", name, count)
}

// uncovered says why completion leaves an equation alone, or is empty.
func uncovered(s *spec.Module, rule *spec.Rule) string {
	symbols := term.Symbols(rule.Left, rule.Right)
	if i := slices.IndexFunc(symbols, s.Interpreted); i >= 0 && rule.Condition == nil {
		return "has " + s.Interpretation(symbols[i])
	}
	switch imported := !slices.Contains(s.Declared.Module.Equations, rule.Written); {
	case rule.Condition != nil:
		return "is conditional"
	case imported && rule.IsRule() && !infer.Admissible(rule.Equation):
		return "is imported and not sort-decreasing"
	}
	return ""
}

// equations returns the rules that are not imported. One that was written keeps its labels and names.
func equations(s *spec.Module, rules, imported []*derive.Equation) []*module.Equation {
	var made []*module.Equation
	for _, rule := range rules {
		i := slices.IndexFunc(s.Equations, func(old *spec.Rule) bool { return old.Condition == nil && old.Same(rule) })
		switch {
		case slices.ContainsFunc(imported, rule.Same):
		case i >= 0:
			made = append(made, s.Equations[i].Written)
		default:
			sides := s.Lower(rule.Left, rule.Right)
			left := s.Declared.Raise(sides[0])
			right := s.Declared.Raise(sides[1])
			made = append(made, &module.Equation{Left: left, Right: right, Span: s.Span})
		}
	}
	return made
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
