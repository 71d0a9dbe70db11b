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
	for _, law := range c.IdentityRules() {
		for t := range c.Identity(law.Left.Op).Subterms() {
			for _, rule := range c.rulesOf(c.Operator(t.Op)) {
				if c.Modulo(t.Op) || !term.Clash(rule.Left, t) {
					return rule
				}
			}
		}
	}
	return nil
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
