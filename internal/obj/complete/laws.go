package complete

import (
	"context"
	"slices"
	"strings"

	"focc/internal/obj/complete/derive"
	"focc/internal/obj/complete/infer"
	"focc/internal/obj/complete/modulo"
	"focc/internal/obj/complete/spec"
	"focc/internal/obj/module"
	"focc/internal/term"
	"focc/internal/term/order"
)

// allowsLaws reports whether the options leave completion free to work modulo the attributes.
func (o Options) allowsLaws() bool {
	return !o.ByHand && o.Strategy == nil && (o.Order == "" || o.Order == string(order.ACRPO))
}

// solveModulo is solve for a problem with symbols that are commutative, and perhaps associative.
func (o Options) solveModulo(ctx context.Context, sig term.Signature, problem *infer.Problem) (answer, error) {
	var err error
	problem.Precedence, err = order.Empty(sig).Extend(o.Precedence)
	if err != nil {
		return answer{}, err
	}
	run := func(ctx context.Context) *infer.Outcome { return modulo.Complete(ctx, problem) }
	return o.within(ctx, problem, run), nil
}

// gainsByLaws reports whether completion covers more of a module if it works modulo the attributes.
func gainsByLaws(s *spec.Module) bool {
	return slices.ContainsFunc(s.Equations, func(rule *spec.Rule) bool {
		return uncovered(s, rule, s.Obstacle) == "" && uncovered(s, rule, s.Interpretation) != ""
	})
}

// addIdentities makes a fixed rule of each identity, and keeps the identity itself from being rewritten.
func addIdentities(s *spec.Module, problem *infer.Problem) {
	for _, law := range s.IdentityRules() {
		if s.Obstacle(law.Left.Op) == "" {
			problem.Axioms, problem.Fixed = append(problem.Axioms, law.Equation), append(problem.Fixed, law.Equation)
			problem.Values = append(problem.Values, s.Identity(law.Left.Op).Op)
		}
	}
}

// guarded reports whether a rule needs a condition, and returns it with one. Reduction lets a variable stand
// for an identity, and -(X + Y) = -X + -Y would so rewrite -a for ever.
func guarded(s *spec.Module, rule *derive.Equation, by *order.Order) (eq *module.Equation, needed bool) {
	if len(s.Vanishing(rule.Left)) == 0 {
		return nil, false
	}
	variants, all := s.Variants(&spec.Rule{Equation: rule})
	rises := func(v *spec.Rule) bool {
		return !infer.Admissible(derive.NewAxiom(v.Left, v.Right)) || !by.Greater(v.Left, v.Right)
	}
	if all && !slices.ContainsFunc(variants, rises) {
		return nil, false
	}
	return s.Guard(rule), true
}

// lawsOf names the operators of the rules whose attributes completion has worked modulo, after a space.
func lawsOf(s *spec.Module, axioms []*derive.Equation) string {
	var names []string
	for _, f := range term.Symbols(derive.Sides(axioms)...) {
		if s.Modulo(f) {
			names = append(names, f.Name)
		}
	}
	if names == nil {
		return ""
	}
	return " modulo the attributes of " + strings.Join(names, " ")
}
