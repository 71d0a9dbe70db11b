package deep

import (
	"slices"

	"focc/internal/obj/complete/derive"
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
		pairs := 0
		for i, outer := range c.Rules {
			for j, inner := range c.Rules {
				rules.Overlaps(outer.Equation, inner.Equation, func(o rules.Overlap) {
					// An overlap at the top is met from both of its rules, and once is enough.
					if o.Subterm > 0 || i > j {
						pairs++
						c.join(r, outer, inner, o)
					}
				})
			}
		}
		c.raisedSorts(r)
		if r.Verdict == Shown {
			c.conclude(r, pairs)
		}
	})
}

// conclude is called once every critical pair has joined. It checks the hypotheses that make that enough.
func (c *Checker) conclude(r *Result, pairs int) {
	linear, modulo := true, false
	for _, rule := range c.Rules {
		linear, modulo = linear && rule.Left.Linear(), modulo || slices.ContainsFunc(term.Symbols(rule.Right), c.Modulo)
		symbols := term.Symbols(rule.Left)
		if i := slices.IndexFunc(symbols, c.Interpreted); i >= 0 {
			r.doubt(rule.Span, "confluence", "there may be more critical pairs, as the left side has %s",
				c.Interpretation(symbols[i]))
			return
		}
		if op := c.Operator(rule.Left.Op); op == nil || c.PlaceOf(op) == spec.Prelude {
			r.doubt(rule.Span, "confluence",
				"there may be more critical pairs, as the rule rewrites an operator of the prelude")
			return
		}
	}
	switch {
	case c.sortDecreasing().Verdict != Shown:
		r.doubt(c.Span, "confluence",
			"every critical pair joins, but that shows confluence only for sort-decreasing rules")
	case modulo && !linear:
		r.doubt(c.Span, "confluence",
			"every critical pair joins, but a left side compares terms modulo attributes, which may give more")
	case len(c.Theory.Constraints) > 0:
		r.doubt(c.Span, "confluence", "every critical pair joins, but sort constraints may give more")
	case linear && pairs == 0:
		r.Reason = "the rules are left-linear and do not overlap"
	case c.Termination().Verdict == Shown:
		r.Reason = "every critical pair joins"
	default:
		r.doubt(c.Span, "confluence",
			"every critical pair joins, but that shows confluence only for rules that terminate")
	}
}

// join looks at one critical pair. Where it has conditions, only an instance that meets them refutes.
func (c *Checker) join(r *Result, outer, inner *spec.Rule, o rules.Overlap) {
	pair := o.Pair()
	if pair == nil {
		r.doubt(outer.Span, "confluence", "a critical pair of this rule is too large to check")
		return
	}
	claim := criticalClaim(pair, outer, inner)
	verdict, witness := c.decide(claim)
	if verdict == Shown {
		return
	}
	if verdict == Unknown {
		texts := c.Texts(claim.subject, claim.left, claim.right)
		r.doubt(outer.Span, "confluence", "%s may rewrite to %s and to %s, which were not joined",
			texts[0], texts[1], texts[2]).
			Notef(inner.Span, "the other rule")
		return
	}
	r.refute(outer.Span, "confluence", "a critical pair does not join: %s has the normal forms %s and %s",
		c.Brief(witness.subject), c.Brief(witness.left), c.Brief(witness.right)).Notef(inner.Span, "the other rule")
}

// criticalClaim says that the two sides of a pair join wherever the conditions of both rules hold.
func criticalClaim(pair *derive.Equation, outer, inner *spec.Rule) claim {
	left, innerMatch := pair.ToLeft[0].Apply(pair.Peak)
	right, outerMatch := pair.ToRight[0].Apply(pair.Peak)
	critical := claim{subject: pair.Peak, left: left, right: right}
	if inner.Condition != nil {
		critical.conditions = append(critical.conditions, innerMatch.Apply(inner.Condition))
	}
	if outer.Condition != nil {
		critical.conditions = append(critical.conditions, outerMatch.Apply(outer.Condition))
	}
	return critical
}

// raisedSorts looks for what critical pairs miss: a rule that raises the sort of a term takes it out
// of the reach of a variable that matched it.
func (c *Checker) raisedSorts(r *Result) {
	for _, inner := range c.Rules {
		specialization, ok := term.SortDecreasing(inner.Left, inner.Right)
		if ok || inner.Condition != nil {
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
