package deep

import (
	"slices"
	"strings"

	"focc/internal/base/lists"
	"focc/internal/obj/complete/derive"
	"focc/internal/obj/complete/spec"
	"focc/internal/rewrite"
	"focc/internal/term"
)

// inhabited finds the sorts that no ground term has. Those of a parameter are taken to have some.
func (c *Checker) inhabited() *Result {
	return c.result("no sort is empty", func(r *Result) {
		surely, possibly := c.filledSorts(true), c.filledSorts(false)
		for i, s := range c.Declared.Sorts {
			if c.PlaceOfSort(s) != spec.Own || surely(rewrite.Sort(i+1)) {
				continue
			}
			if possibly(rewrite.Sort(i + 1)) {
				r.doubt(s.Span, "empty-sort",
					"the sort %s may be empty: no term was found that a constraint gives it", s.Name)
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

// Filled tells the sorts that surely have a term, if the given variables have values.
func (c *Checker) Filled(variables []*term.Term) func(*term.Sort) bool {
	filled := c.filledSorts(true, lists.Map(variables, func(v *term.Term) rewrite.Sort { return c.Number(v.Sort) })...)
	return func(s *term.Sort) bool { return filled(c.Number(s)) }
}

// filledSorts tells the sorts that surely have a ground term, or else those that may. It starts from those that
// need no operator, and adds the result of each rank whose arguments are filled, and the sort of each constraint
// whose variables are, until there is no more to add.
func (c *Checker) filledSorts(surely bool, seeds ...rewrite.Sort) func(rewrite.Sort) bool {
	filled := func(s rewrite.Sort) bool {
		return slices.ContainsFunc(seeds, func(low rewrite.Sort) bool { return c.Theory.Leq(low, s) })
	}
	for i, s := range c.Declared.Sorts {
		if s.Literals != "" || c.PlaceOfSort(s) == spec.Loose {
			seeds = append(seeds, rewrite.Sort(i+1))
		}
	}
	inDoubt := func(constraint spec.Constraint) bool { return !c.mayHold(constraint, surely) }
	holding := slices.DeleteFunc(slices.Clone(c.Constraints), inDoubt)
	for known := -1; known < len(seeds); {
		known = len(seeds)
		for _, constraint := range holding {
			isEmpty := func(v *term.Term) bool { return !filled(c.Number(v.Sort)) }
			if !filled(constraint.Source.Sort) &&
				(constraint.Term == nil || !slices.ContainsFunc(term.Vars(constraint.Term), isEmpty)) {
				seeds = append(seeds, constraint.Source.Sort)
			}
		}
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

// mayHold reports whether a constraint holds of some term if its variables have values: surely, or possibly.
func (c *Checker) mayHold(constraint spec.Constraint, surely bool) bool {
	switch {
	case constraint.Term == nil:
		return !surely
	case !surely:
		return !constraint.Conditional || constraint.Source.Condition.Op != c.Theory.False
	}
	isRetract := func(f *term.Symbol) bool { return !c.IsValue(f) && c.Operator(f).Retract }
	wellFormed := !constraint.Term.Sort.IsKind() && !slices.ContainsFunc(term.Symbols(constraint.Term), isRetract)
	return !constraint.Conditional && wellFormed || len(c.constrained(constraint, valueDepth-1)) > 0
}

// sortDecreasing checks that no rule, and no law of an identity or of idempotence, raises the sort of a term.
// That could leave its context ill formed.
func (c *Checker) sortDecreasing() *Result {
	return c.result("the rules are sort-decreasing", func(r *Result) {
		c.doubtUntranslated(r, "sort-decreasing")
		for _, rule := range c.Rules {
			variants, all := c.variants(rule)
			if !all {
				r.doubt(rule.Span, "sort-decreasing", "the variables of this rule can vanish in too many ways to check")
			}
			for _, variant := range append([]*spec.Rule{rule}, variants...) {
				if c.ctx.Err() != nil || !variant.Left.IsVar() && c.raises(r, variant) {
					break
				}
			}
		}
		for _, law := range slices.Concat(c.IdentityRules(), c.idempotenceRules()) {
			if c.ctx.Err() == nil {
				c.raises(r, law)
			}
		}
	})
}

// idempotenceRules returns the laws of the operators that the user has declared idempotent.
func (c *Checker) idempotenceRules() (laws []*spec.Rule) {
	for _, op := range c.Theory.Operators {
		if !op.Idem || c.PlaceOf(op) == spec.Prelude || slices.Contains(op.Ranks[0].Args, rewrite.Any) {
			continue
		}
		f := c.Symbol(op)
		for _, s := range c.Sorts {
			x := term.Var(0, s)
			if twice := term.New(f, x, x); !s.IsKind() && !twice.Sort.IsKind() {
				laws = append(laws, &spec.Rule{Equation: derive.NewAxiom(twice, x), Span: spec.Declarations(op)[0].Span})
			}
		}
	}
	return laws
}

// raises adds a finding if the rule may raise a sort, and reports whether it did.
func (c *Checker) raises(r *Result, rule *spec.Rule) bool {
	witness, ok := term.SortDecreasing(rule.Left, rule.Right)
	if ok {
		constraint := c.lowering(rule)
		if constraint != nil {
			r.doubt(rule.Span, "sort-decreasing",
				"a constraint may give the left side, or a part of it, the sort %s, and leave the right side higher",
				constraint.Sort.Name)
		}
		return constraint != nil
	}
	left, right := witness.Apply(rule.Left), witness.Apply(rule.Right)
	report := r.refute
	if rule.Condition != nil || len(c.Constraints) > 0 {
		report = r.doubt // the condition or a constraint may exclude the witness
	}
	texts := c.Texts(left, right)
	d := report(rule.Span, "sort-decreasing",
		"the rule is not sort-decreasing: %s has sort %s, and rewrites to %s of sort %s%s",
		texts[0], left.Sort.Name, texts[1], right.Sort.Name, c.sortsOf(left, right))
	if _, ok := term.SortDecreasing(rule.Right, rule.Left); ok && rule.Reversed().IsRule() {
		d.Hintf("the reversed equation is sort-decreasing")
	}
	return true
}

// lowering returns a constraint that may take the left side of a rule below its right side, or nil. It can hold
// of the whole, or of a part if the sort of the whole depends on those.
func (c *Checker) lowering(rule *spec.Rule) *spec.Constraint {
	top := rule.Left.Op
	overloaded := slices.ContainsFunc(top.Ranks, func(rank term.Rank) bool { return !rule.Right.Sort.Leq(rank.Result) })
	for i, constraint := range c.Constraints {
		for t := range rule.Left.Subterms() {
			if t.IsVar() || c.Operator(t.Op) != constraint.Source.Term.Op {
				continue
			}
			modulo := constraint.Term == nil || slices.ContainsFunc(term.Symbols(t, constraint.Term), c.Interpreted)
			matters := t == rule.Left && !rule.Right.Sort.Leq(constraint.Sort) || t != rule.Left && overloaded
			if matters && (modulo || !term.Clash(t, constraint.Term)) {
				return &c.Constraints[i]
			}
		}
	}
	return nil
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
