package deep

import (
	"slices"
	"strings"

	"focc/internal/obj/complete/spec"
	"focc/internal/rewrite"
	"focc/internal/term"
	"focc/internal/term/order"
)

// effort bounds the search for an order, for each rule.
const effort = 20_000

// Termination looks for an order in which each left side is above its right side and its condition,
// and failing that, for a descent in every recursion (descent.go).
//
// Operators that the prelude or an attribute interprets may stand on the right. Then the order is an
// LPO with the literals lowest and those operators next, so that their own steps fall too; and the
// rules must be left-linear, so that no step by an attribute can make a redex.
func (c *Checker) Termination() *Result {
	return c.result("rewriting terminates", func(r *Result) {
		c.doubtUntranslated(r, "termination")
		isConditional := func(constraint *rewrite.Constraint) bool { return constraint.Condition != nil }
		if slices.ContainsFunc(c.Theory.Constraints, isConditional) {
			r.doubt(c.Span, "termination", "no order was tried on the conditions of the sort constraints")
		}
		var candidates []*spec.Rule
		interpreted, modulo := false, false
		for _, rule := range c.Rules {
			symbols := term.Symbols(rule.Terms()...)
			interpreted = interpreted || slices.ContainsFunc(symbols, c.Interpreted)
			modulo = modulo || slices.ContainsFunc(symbols, c.Modulo)
		}
		for _, rule := range c.Rules {
			symbols := term.Symbols(rule.Left)
			i := slices.IndexFunc(symbols, c.Interpreted)
			switch loop := c.loop(rule); {
			case loop != nil:
				texts := c.Texts(rule.Left, loop)
				r.refute(rule.Span, "termination",
					"the rule loops: %s rewrites to a term that evaluates its instance %s", texts[0], texts[1])
			case i >= 0:
				r.doubt(rule.Span, "termination", "no order was tried, as the left side has %s",
					c.Interpretation(symbols[i]))
			case modulo && !rule.Left.Linear():
				r.doubt(rule.Span, "termination",
					"no order was tried, as the left side compares terms modulo attributes")
			default:
				candidates = append(candidates, rule)
			}
		}
		c.analyzable = r.Verdict == Shown
		c.orient(r, candidates, interpreted)
	})
}

func (c *Checker) orient(r *Result, rules []*spec.Rule, interpreted bool) {
	kinds, given := order.Kinds, order.Empty(c.Signature)
	if interpreted {
		kinds, given = []order.Kind{order.LPO}, order.Layers(c.Signature, c.level)
	}
	var all []order.Goal
	var sides []*term.Term
	for _, rule := range rules {
		all, sides = append(all, goals(rule)...), append(sides, rule.Terms()...)
	}
	if found := order.Find(all, kinds, given, effort*min(len(rules)+2, 200)); found != nil {
		if len(rules) > 0 {
			r.Reason = strings.Join(found.Describe(term.Symbols(sides...)), "; ")
		}
		return
	}
	for _, rule := range c.suspects(rules, everywhere) {
		r.doubt(rule.Span, "termination",
			"no order was found for the rules, and this one may recur with no smaller argument")
	}
	r.Reason = "every chain of recursive calls takes an argument to a subterm"
}

// suspects lists the rules for which no descent is shown.
func (c *Checker) suspects(rules []*spec.Rule, replaces replacement) []*spec.Rule {
	// The prelude may produce its own operators, and no call shows that.
	if slices.ContainsFunc(rules, func(rule *spec.Rule) bool { return c.level(rule.Left.Op) < 2 }) {
		return rules
	}
	return undescending(rules, replaces)
}

// ReductionTermination is Termination, unless only the annotations are shown to make reduction end,
// as with an infinite list.
func (c *Checker) ReductionTermination() *Result {
	plain := c.Termination()
	annotated := func(f *term.Symbol, argument int) bool {
		strategy := c.Operator(f).Strategy
		return strategy == nil || c.Interpreted(f) || slices.Contains(strategy, argument+1)
	}
	if plain.Verdict == Shown || !c.analyzable || len(c.suspects(c.Rules, annotated)) > 0 {
		return plain
	}
	return &Result{Property: "reduction terminates under the annotations"}
}

// level places a symbol in the precedence: values lowest, then what the prelude computes, then the rest.
func (c *Checker) level(f *term.Symbol) int {
	switch op := c.Operator(f); {
	case c.IsValue(f):
		return 0
	case op.Builtin != "" || c.PlaceOf(op) == spec.Prelude:
		return 1
	}
	return 2
}

func goals(rule *spec.Rule) []order.Goal {
	var all []order.Goal
	for _, smaller := range rule.Terms()[1:] {
		all = append(all, order.Goal{Left: rule.Left, Right: smaller})
	}
	return all
}

// loop returns an instance of the left side that the right side evaluates, if reducing the left side
// then does run into the limits.
func (c *Checker) loop(rule *spec.Rule) *term.Term {
	if rule.Condition != nil {
		return nil
	}
	for todo := []*term.Term{rule.Right}; len(todo) > 0; todo = todo[1:] {
		t := todo[0]
		if make(term.Subst, rule.Left.VarLimit()).Match(rule.Left, t) {
			if _, err := c.engine.Reduce(c.ctx, rule.Source.Left); err == nil || c.ctx.Err() != nil {
				return nil
			}
			return t
		}
		if t.IsVar() || len(t.Args) == 0 {
			continue
		}
		for _, i := range c.Theory.Strategy(c.Operator(t.Op)) {
			if i == 0 {
				break // an equation may discard the other arguments
			}
			todo = append(todo, t.Args[i-1])
		}
	}
	return nil
}
