package deep

import (
	"slices"
	"strings"

	"focc/internal/obj/complete/spec"
	"focc/internal/obj/complete/timely"
	"focc/internal/term"
	"focc/internal/term/order"
)

// effort bounds the search for an order, for each rule.
const effort = 20_000

// Termination looks for an order in which each left side is above its right side and its condition,
// and failing that, for a descent in every recursion (descent.go).
//
// Operators that the prelude or an attribute interprets may stand on the right. Then the order is a path order
// with the literals lowest and the prelude's operators next, so that their own steps fall too. Where a step by an
// attribute can make a redex, that order must respect the attributes.
func (c *Checker) Termination() *Result {
	return c.result("rewriting terminates", func(r *Result) {
		c.doubtUntranslated(r, "termination")
		if slices.ContainsFunc(c.Constraints, func(constraint spec.Constraint) bool { return constraint.Conditional }) {
			r.doubt(c.Span, "termination", "no order was tried on the conditions of the sort constraints")
		}
		if rule := c.rewrittenIdentity(); rule != nil {
			r.doubt(rule.Span, "termination", "this rule may rewrite an identity, which every term holds any number of")
		}
		var candidates []*spec.Rule
		interpreted, modulo, linear := false, false, true
		for _, rule := range c.Rules {
			symbols := term.Symbols(rule.Terms()...)
			interpreted = interpreted || slices.ContainsFunc(symbols, c.Interpreted)
			modulo, linear = modulo || slices.ContainsFunc(symbols, c.Modulo), linear && rule.Left.Linear()
			candidates = append(candidates, c.orientable(r, rule)...)
		}
		kinds, given := order.Kinds, order.Empty(c.Signature)
		if interpreted {
			kinds, given = []order.Kind{order.LPO}, order.Layers(c.Signature, c.level)
		}
		if c.matchesModulo() || modulo && !linear {
			kinds = []order.Kind{order.ACRPO}
		} else {
			c.analyzable = r.Verdict == Shown
		}
		c.orient(r, candidates, kinds, given)
	})
}

// orientable returns the forms of a rule that an order must orient, or adds a finding on why that would not do.
func (c *Checker) orientable(r *Result, rule *spec.Rule) []*spec.Rule {
	if loop := c.loop(rule); loop != nil {
		texts := c.Texts(rule.Left, loop)
		r.refute(rule.Span, "termination",
			"the rule loops: %s rewrites to a term that evaluates its instance %s", texts[0], texts[1])
		return nil
	}
	for _, f := range term.Symbols(rule.Left) {
		if obstacle := c.OrderObstacle(f); obstacle != "" {
			r.doubt(rule.Span, "termination", "no order was tried, as the left side has %s", obstacle)
			return nil
		}
	}
	variants, all := c.variants(rule)
	variants = append(variants, c.vainTests(rule)...)
	if !all || slices.ContainsFunc(variants, func(v *spec.Rule) bool { return v.Left.IsVar() }) {
		r.doubt(rule.Span, "termination", "no order was tried, as too much of the left side can match an identity")
		return nil
	}
	return variants
}

func (c *Checker) orient(r *Result, rules []*spec.Rule, kinds []order.Kind, given *order.Precedence) {
	var all []order.Goal
	var sides []*term.Term
	for _, rule := range rules {
		all, sides = append(all, goals(rule)...), append(sides, rule.Terms()...)
	}
	found, _ := timely.Run(c.ctx, func() *order.Order {
		return order.Find(all, kinds, given, effort*min(len(rules)+2, 200))
	})
	if found != nil {
		if len(rules) > 0 {
			r.Reason = strings.Join(found.Describe(term.Symbols(sides...)), "; ")
		}
		return
	}
	sameEquation := func(a, b *spec.Rule) bool { return a.Written == b.Written }
	for _, rule := range slices.CompactFunc(c.suspects(rules, everywhere), sameEquation) {
		r.doubt(rule.Span, "termination",
			"no order was found for the rules, and this one may recur with no smaller argument")
	}
	r.Reason = "every chain of recursive calls takes an argument to a subterm"
}

// suspects lists the rules for which no descent is shown.
func (c *Checker) suspects(rules []*spec.Rule, replaces replacement) []*spec.Rule {
	// The prelude may produce its own operators, and an attribute its own redexes, and no call shows that.
	isHidden := func(rule *spec.Rule) bool {
		top := rule.Source.Left.Op
		return c.level(rule.Left.Op) < 2 || top.Assoc || top.Comm || top.Identity != nil
	}
	if c.ctx.Err() != nil || slices.ContainsFunc(rules, isHidden) {
		return slices.Clone(rules)
	}
	if found, finished := timely.Run(c.ctx, func() []*spec.Rule { return undescending(rules, replaces) }); finished {
		return found
	}
	return slices.Clone(rules)
}

// ReductionTermination is Termination, unless only the annotations are shown to make reduction end,
// as with an infinite list.
func (c *Checker) ReductionTermination() *Result {
	plain := c.Termination()
	strategies := map[*term.Symbol][]int{}
	for _, f := range c.Signature {
		if op := c.Operator(f); op != nil && !c.Interpreted(f) {
			strategies[f] = op.Strategy
		}
	}
	annotated := func(f *term.Symbol, argument int) bool {
		return strategies[f] == nil || slices.Contains(strategies[f], argument+1)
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
	for todo := []*term.Term{rule.Right}; len(todo) > 0 && c.ctx.Err() == nil; todo = todo[1:] {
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
