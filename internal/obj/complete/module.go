package complete

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"focc/internal/obj/complete/derive"
	"focc/internal/obj/complete/infer"
	"focc/internal/obj/complete/spec"
	"focc/internal/obj/module"
	"focc/internal/term"
	"focc/internal/term/order"
)

// A Result is a module after completion. It has the theory of the original only if it is Convergent.
type Result struct {
	*module.Module
	Convergent bool
	Proved     bool   // termination too: rules that the user forced may be convergent only on their word
	Comment    string // OBJ comments that say what is known of it

	failure string // in one line, if it is not convergent
}

// Module completes the equations of m together with those that it imports. The imported ones stay in
// force, so the order must orient them as they are written. What completion cannot handle is kept as
// it is, and named in the comment.
func Module(ctx context.Context, m *module.Module, options Options) (*Result, error) {
	if spec.InPrelude(m.Span) {
		return nil, fmt.Errorf("%s belongs to the prelude, which is built in and cannot be completed", m.Name)
	}
	options.Timeout = cmp.Or(options.Timeout, DefaultTimeout)
	s := spec.New(m)
	if !options.allowsLaws() || !gainsByLaws(s) {
		return completeModule(ctx, s, options, false)
	}
	// If that fails, the equations without attributes may still be completed, in the time that is left.
	withLaws, start := options, time.Now()
	withLaws.Order, withLaws.Timeout = string(order.ACRPO), options.Timeout*4/5
	whole, err := completeModule(ctx, s, withLaws, true)
	if err != nil || whole.Convergent || ctx.Err() != nil || options.Order != "" {
		return whole, err
	}
	options.Timeout = max(options.Timeout-time.Since(start), options.Timeout/5)
	part, err := completeModule(ctx, s, options, false)
	if err != nil || !part.Convergent {
		return whole, nil
	}
	part.Comment += "*** modulo the attributes, " + whole.failure + "\n"
	return part, nil
}

func completeModule(ctx context.Context, s *spec.Module, options Options, withLaws bool) (*Result, error) {
	m, obstacle := s.Declared.Module, s.Interpretation
	if withLaws {
		obstacle = s.Obstacle
	}
	var axioms, fixed []*derive.Equation
	var notes []string
	written := map[*module.Equation]*spec.Rule{}
	for _, rule := range s.Equations {
		if why := uncovered(s, rule, obstacle); why != "" {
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
	problem := &infer.Problem{Axioms: axioms, Fixed: slices.Clip(fixed), Values: values}
	if withLaws {
		addIdentities(s, problem)
	}
	a, err := options.solve(ctx, s.Signature, problem, s.Format)
	if err != nil {
		return nil, err
	}
	completed := m.Reopen()
	isReplaced := func(eq *module.Equation) bool { return written[eq] != nil }
	completed.Equations = slices.DeleteFunc(slices.Clone(m.Equations), isReplaced)
	made, ok := equations(s, a, problem.Fixed)
	if !ok {
		a.Complete, a.why = false, "some rules need a condition, and the module does not import BOOL"
	}
	completed.Equations = append(made, completed.Equations...)
	lines := a.comment(s.Format)
	if a.proved() {
		lines = slices.Insert(lines, 0, summary(m.Name, len(a.Rules), lawsOf(s, problem.Axioms), len(notes) > 0))
	} else if len(fixed) > 0 {
		lines = append(lines, "imported equations keep their direction; if one should not, complete its module first")
	}
	assumed, err := assumedSorts(ctx, s, axioms, a.Rules)
	if err != nil {
		return nil, err
	}
	lines = slices.Concat(lines, notes, assumed, unreached(s, a.Rules), unevaluated(s, a.Rules))
	failure := a.why
	if len(a.Unoriented) > 0 {
		failure += ": could not orient " + s.Format(a.Unoriented[0], "=")
	}
	return &Result{completed, a.Complete, a.proved(), "*** " + strings.Join(lines, "\n*** ") + "\n", failure}, nil
}

func summary(name string, rules int, laws string, partial bool) string {
	count := fmt.Sprint(rules, " rules")
	if rules == 1 {
		count = "1 rule"
	}
	if partial {
		return fmt.Sprintf("%s is completed in part: %s, convergent%s apart from what is not covered",
			name, count, laws)
	}
	return fmt.Sprintf("%s is complete: %s, confluent and sort-decreasing%s", name, count, laws)
}

// uncovered says why completion leaves an equation alone, or is empty.
func uncovered(s *spec.Module, rule *spec.Rule, obstacle func(*term.Symbol) string) string {
	for _, f := range term.Symbols(rule.Left, rule.Right) {
		if why := obstacle(f); why != "" && rule.Condition == nil {
			return "has " + why
		}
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
// It reports false if a condition that one needs cannot be written.
func equations(s *spec.Module, a answer, imported []*derive.Equation) (made []*module.Equation, ok bool) {
	for _, rule := range a.Rules {
		guard, needsGuard := guarded(s, rule, a.Order)
		i := slices.IndexFunc(s.Equations, func(old *spec.Rule) bool { return old.Condition == nil && old.Same(rule) })
		switch {
		case slices.ContainsFunc(imported, rule.Same):
		case needsGuard && guard == nil:
			return made, false
		case needsGuard:
			made = append(made, guard)
		case i >= 0:
			made = append(made, s.Equations[i].Written)
		default:
			sides := s.Lower(rule.Left, rule.Right)
			left := s.Declared.Raise(sides[0])
			right := s.Declared.Raise(sides[1])
			made = append(made, &module.Equation{Left: left, Right: right, Span: s.Span})
		}
	}
	return made, true
}
