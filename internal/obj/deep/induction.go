package deep

import (
	"slices"

	"focc/internal/obj/complete/derive"
	"focc/internal/obj/complete/rules"
	"focc/internal/term"
)

// inductive reports whether structural induction on one variable proves an equation for all values.
// That needs every term to have a value: the rules must terminate, and their cases be covered.
func (c *Checker) inductive(left, right *term.Term) bool {
	if c.Parameterized || !c.valuesOnly() {
		return false
	}
	var plain []*derive.Equation
	for _, rule := range c.Rules {
		if rule.Condition == nil {
			plain = append(plain, rule.Equation)
		}
	}
	set, fresh := rules.NewSet(plain), max(left.VarLimit(), right.VarLimit())
	return slices.ContainsFunc(term.Vars(left, right), func(v *term.Term) bool {
		values := c.valuesOf(v.Sort)
		return c.ctx.Err() == nil && !values.open &&
			!slices.ContainsFunc(values.constructors, func(f constructor) bool {
				return !inductionStep(set, left, right, v, pattern(f.Symbol, f.args, fresh))
			})
	})
}

// inductionStep proves the case of one constructor. Each hypothesis is used as it stands, with no
// variable instantiated.
func inductionStep(set *rules.Set, left, right, v, value *term.Term) bool {
	sides := func(by *term.Term) (*term.Term, *term.Term) {
		return set.Normalize(binding(v, by).Apply(left)), set.Normalize(binding(v, by).Apply(right))
	}
	a, b := sides(value)
	for _, smaller := range value.Args {
		if from, to := sides(smaller); smaller.Sort.Leq(v.Sort) && a != nil && b != nil && from != nil && to != nil {
			if from.Size() < to.Size() {
				from, to = to, from
			}
			a, b = set.Normalize(replaceAll(a, from, to)), set.Normalize(replaceAll(b, from, to))
		}
	}
	return a != nil && b != nil && term.Equal(a, b)
}

func replaceAll(t, from, to *term.Term) *term.Term {
	switch {
	case term.Equal(t, from):
		return to
	case t.IsVar():
		return t
	}
	args := make([]*term.Term, len(t.Args))
	for i, arg := range t.Args {
		args[i] = replaceAll(arg, from, to)
	}
	return term.New(t.Op, args...)
}
