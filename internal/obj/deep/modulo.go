package deep

import (
	"slices"

	"focc/internal/obj/complete/spec"
	"focc/internal/term"
	"focc/internal/term/ac"
)

// maxUnification bounds the steps that go into the overlaps of two rules modulo the attributes.
const maxUnification = 200_000

// variants returns the forms of a rule in which its variables vanish, but for those whose condition is then
// false. It reports false if there are too many to list.
func (c *Checker) variants(rule *spec.Rule) (variants []*spec.Rule, all bool) {
	if !slices.ContainsFunc(term.Symbols(rule.Left), c.Modulo) {
		return []*spec.Rule{rule}, true
	}
	variants, all = c.Variants(rule)
	return slices.DeleteFunc(variants, func(v *spec.Rule) bool {
		return v.Condition != nil && !c.possible(c.Lower(v.Condition))
	}), all
}

// matchesModulo reports whether the attributes bear on what some left side matches or overlaps.
func (c *Checker) matchesModulo() bool {
	return c.rewrittenIdentity() != nil || slices.ContainsFunc(c.Rules, func(rule *spec.Rule) bool {
		return slices.ContainsFunc(term.Symbols(rule.Left), c.Modulo)
	})
}

// rewrittenIdentity returns a rule that may rewrite an identity, or nil. Any term has that identity in it, unseen.
func (c *Checker) rewrittenIdentity() *spec.Rule {
	var parts []*term.Term
	for _, law := range c.IdentityRules() {
		parts = slices.AppendSeq(parts, c.Identity(law.Left.Op).Subterms())
	}
	rewritesPart := func(form *spec.Rule) bool {
		return !form.Left.IsVar() && slices.ContainsFunc(parts, func(t *term.Term) bool {
			return t.Op == form.Left.Op && (c.Modulo(t.Op) || !term.Clash(form.Left, t))
		})
	}
	for _, rule := range c.Rules {
		if parts == nil || c.ctx.Err() != nil {
			break
		}
		variants, _ := c.variants(rule) // where some are missing, termination is not shown
		if rewritesPart(rule) || slices.ContainsFunc(variants, rewritesPart) {
			return rule
		}
	}
	return nil
}

// vainTests returns, for each form of a rule whose condition is false and yet calls the user's rules, a rule from
// its left side to that condition. Reduction makes those calls before it finds that the form does not apply.
func (c *Checker) vainTests(rule *spec.Rule) (tests []*spec.Rule) {
	hasRules := func(f *term.Symbol) bool { return len(c.rulesOf(c.Operator(f))) > 0 }
	if rule.Condition == nil || !slices.ContainsFunc(term.Symbols(rule.Condition), hasRules) ||
		!slices.ContainsFunc(term.Symbols(rule.Left), c.Modulo) {
		return nil
	}
	forms, _ := c.Variants(rule)
	for _, form := range forms {
		if !c.possible(c.Lower(form.Condition)) {
			form.Right, form.Condition = form.Condition, nil
			tests = append(tests, form)
		}
	}
	return tests
}

// joinModulo looks at the critical pairs modulo associativity and commutativity, those of the identities too.
func (c *Checker) joinModulo(r *Result) {
	forms := c.IdentityRules()
	laws := len(forms)
	for _, rule := range c.Rules {
		variants, _ := c.variants(rule) // where some are missing or have no top, termination is not shown
		forms = append(forms, slices.DeleteFunc(variants, func(v *spec.Rule) bool { return v.Left.IsVar() })...)
	}
	canonical := make([]ac.Rule, len(forms))
	for i, form := range forms {
		canonical[i] = ac.Rule{Left: ac.Canonical(form.Left), Right: ac.Canonical(form.Right)}
	}
	for i, outer := range forms {
		for j, inner := range forms {
			if max(i, j) < laws || c.ctx.Err() != nil {
				continue
			}
			budget, found := &ac.Budget{Steps: maxUnification}, len(r.Findings)
			ac.Overlaps(canonical[i], canonical[j], i >= j, budget, func(o ac.Overlap) {
				// Two rules can have hundreds of pairs, and a few findings tell all that there is to tell.
				if c.ctx.Err() != nil || len(r.Findings) > found+1 || r.Verdict == Refuted && len(r.Findings) > found {
					budget.Steps = -1
				} else if !term.Equal(o.ByInner, o.ByOuter) {
					both := slices.Concat(conditionOf(inner, o.Inner.Match), conditionOf(outer, o.Outer.Match))
					pair := claim{subject: o.Peak, left: o.ByInner, right: o.ByOuter, conditions: both}
					c.judge(r, outer, inner, pair)
				}
			})
			if budget.Spent() && len(r.Findings) == found {
				r.doubt(outer.Span, "confluence", "this rule has too many critical pairs to check").
					Notef(inner.Span, "the other rule")
			}
		}
	}
}
