package deep

import (
	"slices"

	"focc/internal/base/lists"
	"focc/internal/obj/complete/rules"
	"focc/internal/obj/complete/spec"
	"focc/internal/term"
)

// The two verdicts need different evidence. To refute confluence takes one term with two normal forms,
// which holds whatever else is known of the rules. To show it takes the joining of every critical pair, and
// also the hypotheses under which those pairs are all that can go wrong. Where one of these is missing, the
// verdict is unknown, and the finding names it.

// Confluence reduces both sides of each critical pair. If all join, the rules are confluent provided
// that they are sort-decreasing, and terminate or are orthogonal.
func (c *Checker) Confluence() *Result {
	return c.result("rewriting is confluent", func(r *Result) {
		overlapping := true
		if c.matchesModulo() {
			c.joinModulo(r)
		} else {
			overlapping = c.joinPlain(r)
		}
		c.raisedSorts(r)
		if r.Verdict == Shown {
			c.conclude(r, overlapping)
		}
	})
}

// joinPlain looks at the critical pairs of rules that match without attributes, and reports whether there are any.
func (c *Checker) joinPlain(r *Result) (overlapping bool) {
	for i, outer := range c.Rules {
		for j, inner := range c.Rules {
			rules.OverlapsWhile(c.ctx, outer.Equation, inner.Equation, func(o rules.Overlap) {
				// An overlap at the top is met from both of its rules, and once is enough.
				if o.Subterm > 0 || i > j {
					overlapping = true
					c.join(r, outer, inner, o)
				}
			})
		}
	}
	return overlapping
}

// conclude is called once every critical pair has joined. It checks the hypotheses that make that enough.
func (c *Checker) conclude(r *Result, overlapping bool) {
	// Idempotence is a rule that is not left-linear.
	isIdempotent := func(f *term.Symbol) bool { return c.Modulo(f) && c.Operator(f).Idem }
	linear := true
	for _, rule := range c.Rules {
		linear = linear && rule.Left.Linear() && !slices.ContainsFunc(term.Symbols(rule.Right), isIdempotent)
		for _, f := range term.Symbols(rule.Left) {
			if obstacle := c.Obstacle(f); obstacle != "" {
				r.doubt(rule.Span, "confluence", "there may be more critical pairs, as the left side has %s", obstacle)
				return
			}
		}
		if op := c.Operator(rule.Left.Op); op == nil || c.PlaceOf(op) == spec.Prelude {
			r.doubt(rule.Span, "confluence",
				"there may be more critical pairs, as the rule rewrites an operator of the prelude")
			return
		}
	}
	comparing := c.ComparesUnevaluated()
	switch {
	case c.sortDecreasing().Verdict != Shown:
		r.doubt(c.Span, "confluence",
			"every critical pair joins, but that shows confluence only for sort-decreasing rules")
	case len(comparing) > 0:
		r.doubt(comparing[0].Span, "confluence",
			"every critical pair joins, but this rule may compare terms before they are evaluated")
	case len(c.Constraints) > 0:
		r.doubt(c.Span, "confluence", "every critical pair joins, but sort constraints may give more")
	case linear && !overlapping:
		r.Reason = "the rules are left-linear and do not overlap"
	case c.Termination().Verdict != Shown:
		r.doubt(c.Span, "confluence",
			"every critical pair joins, but that shows confluence only for rules that terminate")
	case c.matchesModulo():
		r.Reason = "every critical pair joins, modulo the attributes"
	default:
		r.Reason = "every critical pair joins"
	}
}

func (c *Checker) join(r *Result, outer, inner *spec.Rule, o rules.Overlap) {
	pair := o.Pair()
	if pair == nil {
		r.doubt(outer.Span, "confluence", "a critical pair of this rule is too large to check")
		return
	}
	left, innerMatch := pair.ToLeft[0].Apply(pair.Peak)
	right, outerMatch := pair.ToRight[0].Apply(pair.Peak)
	c.judge(r, outer, inner, claim{subject: pair.Peak, left: left, right: right,
		conditions: slices.Concat(conditionOf(inner, innerMatch), conditionOf(outer, outerMatch))})
}

// conditionOf lists the instance of the condition of a rule, if it has one.
func conditionOf(rule *spec.Rule, match term.Subst) []*term.Term {
	return lists.Map(rule.Terms()[2:], match.Apply)
}

// judge looks at one critical pair. Where it has conditions, only an instance that meets them refutes.
func (c *Checker) judge(r *Result, outer, inner *spec.Rule, pair claim) {
	switch verdict, witness := c.decide(pair); verdict {
	case Unknown:
		texts := c.Texts(pair.subject, pair.left, pair.right)
		r.doubt(outer.Span, "confluence", "%s may rewrite to %s and to %s, which were not joined",
			texts[0], texts[1], texts[2]).Notef(inner.Span, "the other rule")
	case Refuted:
		r.refute(outer.Span, "confluence", "a critical pair does not join: %s has the normal forms %s and %s",
			c.Brief(witness.subject), c.Brief(witness.left), c.Brief(witness.right)).Notef(inner.Span, "the other rule")
	}
}

// raisedSorts looks for what critical pairs miss: a rule that raises the sort of a term takes it out
// of the reach of a variable that matched it.
func (c *Checker) raisedSorts(r *Result) {
	for _, inner := range c.Rules {
		specialization, ok := term.SortDecreasing(inner.Left, inner.Right)
		if ok || inner.Condition != nil || c.ctx.Err() != nil {
			continue
		}
		for _, outer := range c.Rules {
			before := specialization.Apply(inner.Left).Shift(outer.VarLimit())
			after := specialization.Apply(inner.Right).Shift(outer.VarLimit())
			for _, v := range term.Vars(outer.Left) {
				peak, raised := binding(v, before), binding(v, after).Apply(outer.Left)
				if outer.Condition != nil || !before.Sort.Leq(v.Sort) ||
					after.Sort.Leq(v.Sort) || raised.Sort.IsKind() {
					continue
				}
				joins := claim{subject: peak.Apply(outer.Left), left: raised, right: peak.Apply(outer.Right)}
				if verdict, w := c.try(joins, nil); verdict == Refuted {
					r.refute(outer.Span, "confluence", "%s has the normal forms %s and %s",
						c.Brief(w.subject), c.Brief(w.left), c.Brief(w.right)).
						Notef(inner.Span, "this rule raises the sort of %s, so that the other no longer matches",
							c.Texts(before)[0])
				}
			}
		}
	}
}

// binding returns the substitution of a value for one variable.
func binding(v, value *term.Term) term.Subst {
	return append(make(term.Subst, v.Number()), value)
}
