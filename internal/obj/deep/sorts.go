package deep

import (
	"slices"
	"strings"

	"focc/internal/obj/complete/spec"
	"focc/internal/rewrite"
	"focc/internal/term"
)

// inhabited finds the sorts that no ground term has. Those of a parameter are taken to have some.
func (c *Checker) inhabited() *Result {
	return c.result("no sort is empty", func(r *Result) {
		filled := c.filledSorts()
		for i, s := range c.Declared.Sorts {
			if c.PlaceOfSort(s) != spec.Own || filled(rewrite.Sort(i+1)) {
				continue
			}
			d := r.refute(s.Span, "empty-sort", "the sort %s is empty: no ground term has it", s.Name)
			for _, rule := range c.Equations {
				hasSort := func(v *rewrite.Term) bool { return v.Sort == rewrite.Sort(i+1) }
				if j := slices.IndexFunc(rule.Variables, hasSort); j >= 0 {
					d.Notef(rule.Span, "this equation says nothing, since %s can have no value", rule.Variables[j].Name)
				}
			}
			d.Hintf("declare a constant of sort %s", s.Name)
		}
	})
}

// filledSorts tells the sorts that may have a ground term. It starts from those that need no operator, and
// adds the result of each rank whose arguments are filled, until there is no more to add.
func (c *Checker) filledSorts() func(rewrite.Sort) bool {
	var seeds []rewrite.Sort
	filled := func(s rewrite.Sort) bool {
		return slices.ContainsFunc(seeds, func(low rewrite.Sort) bool { return c.Theory.Leq(low, s) })
	}
	for i, s := range c.Declared.Sorts {
		if s.Literals != "" || c.PlaceOfSort(s) == spec.Loose {
			seeds = append(seeds, rewrite.Sort(i+1))
		}
	}
	for _, constraint := range c.Theory.Constraints {
		seeds = append(seeds, constraint.Sort) // it may hold of some term
	}
	for known := -1; known < len(seeds); {
		known = len(seeds)
		for _, op := range c.Theory.Operators {
			for _, rank := range op.Ranks {
				isEmpty := func(s rewrite.Sort) bool { return !filled(s) }
				if rank.Result != rewrite.Any && !filled(rank.Result) && !slices.ContainsFunc(rank.Args, isEmpty) {
					seeds = append(seeds, rank.Result)
				}
			}
		}
	}
	return filled
}

// sortDecreasing checks that no rule raises the sort of a term, which could leave its context ill formed.
func (c *Checker) sortDecreasing() *Result {
	return c.result("the rules are sort-decreasing", func(r *Result) {
		c.doubtUntranslated(r, "sort-decreasing")
		for _, rule := range c.Rules {
			witness, ok := term.SortDecreasing(rule.Left, rule.Right)
			if ok {
				continue
			}
			left, right := witness.Apply(rule.Left), witness.Apply(rule.Right)
			report := r.refute
			if rule.Condition != nil || len(c.Theory.Constraints) > 0 {
				report = r.doubt // the condition or a constraint may exclude the witness
			}
			texts := c.Texts(left, right)
			d := report(rule.Span, "sort-decreasing",
				"the rule is not sort-decreasing: %s has sort %s, and rewrites to %s of sort %s%s",
				texts[0], left.Sort.Name, texts[1], right.Sort.Name, c.sortsOf(left, right))
			if _, ok := term.SortDecreasing(rule.Right, rule.Left); ok && rule.Reversed().IsRule() {
				d.Hintf("the reversed equation is sort-decreasing")
			}
		}
	})
}

// sortsOf says which sort each variable of the terms has, or is empty if they are ground.
func (c *Checker) sortsOf(terms ...*term.Term) string {
	variables := term.Vars(terms...)
	names := c.Texts(variables...)
	for i, v := range variables {
		names[i] += " : " + v.Sort.Name
	}
	if len(names) == 0 {
		return ""
	}
	return ", for " + strings.Join(names, ", ")
}

func (c *Checker) doubtUntranslated(r *Result, code string) {
	for _, eq := range c.Untranslated {
		r.doubt(eq.Span, code, "this equation is too large to check, or has a variable of the universal sort")
	}
}
