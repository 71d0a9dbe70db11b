package deep

import (
	"slices"

	"focc/internal/obj/complete/spec"
	"focc/internal/rewrite"
	"focc/internal/term"
)

// A term can get stuck: it then reduces to neither true nor false, and to no value of its sort. An argument by
// cases on the values, or on the truth of a condition, holds only of terms that cannot. This file tells which.

// yields reports whether t reduces to a value wherever its variables are values, if its reduction ends. The
// operators of a parameter are taken to give values, and so are those of the prelude, but for the floats'.
func (c *Checker) yields(t *rewrite.Term) bool {
	op := t.Op
	switch {
	case op == nil || op.Builtin == "equal" || op.Builtin == "unequal":
		return true
	case op.Retract || slices.ContainsFunc(t.Args, func(arg *rewrite.Term) bool { return !c.yields(arg) }):
		return false
	case c.PlaceOf(op) == spec.Prelude:
		result := op.Ranks[0].Result
		operands := t.Args
		if op.Builtin == "if" {
			operands = operands[:1]
		}
		return !c.extended(op) && !slices.ContainsFunc(operands, c.mayBeStranger) &&
			(result == rewrite.Any || c.Declared.Sort(result).Literals != "float")
	}
	return c.PlaceOf(op) == spec.Loose || c.isConstructor(op) || c.totals()[op]
}

// mayBeStranger reports whether t, which yields a value, may yield one that the user has added to the prelude's.
func (c *Checker) mayBeStranger(t *rewrite.Term) bool {
	switch op := t.Op; {
	case t.Value != nil || !c.hasStrangers(c.Theory.SortOf(t)):
		return false
	case op == nil:
		return true
	case op.Builtin == "if":
		return slices.ContainsFunc(t.Args[1:], c.mayBeStranger)
	case c.PlaceOf(op) == spec.Prelude:
		return op.Builtin == "" && len(t.Args) > 0
	}
	return c.isConstructor(t.Op) || c.passesStrangers(t.Op, map[*rewrite.Operator]bool{})
}

// passesStrangers is mayBeStranger for any call of op, by its right sides. Those of the operators in seen are
// being looked at already.
func (c *Checker) passesStrangers(op *rewrite.Operator, seen map[*rewrite.Operator]bool) bool {
	seen[op] = true
	var passes func(t *rewrite.Term) bool
	passes = func(t *rewrite.Term) bool {
		switch {
		case t.Op != nil && t.Op.Builtin == "if":
			return slices.ContainsFunc(t.Args[1:], passes)
		case t.Op != nil && c.defined(t.Op):
			return !seen[t.Op] && c.passesStrangers(t.Op, seen)
		}
		return c.mayBeStranger(t)
	}
	return op.Identity != nil || op.Idem ||
		slices.ContainsFunc(c.rulesOf(op), func(rule *spec.Rule) bool { return passes(rule.Source.Right) })
}

// extended reports whether the user has given an operator of the prelude more sorts or more equations.
func (c *Checker) extended(op *rewrite.Operator) bool {
	return len(c.rulesOf(op)) > 0 || slices.ContainsFunc(spec.Declarations(op), c.IsUsers)
}

func (c *Checker) rulesOf(op *rewrite.Operator) []*spec.Rule {
	if c.byOperator == nil {
		c.byOperator = map[*rewrite.Operator][]*spec.Rule{}
		for _, rule := range c.Rules {
			c.byOperator[rule.Source.Left.Op] = append(c.byOperator[rule.Source.Left.Op], rule)
		}
	}
	return c.byOperator[op]
}

// totals returns the defined operators that give a value for all values. It starts from all of them, and takes
// back each that has a case left open, or a right side that may get stuck, until none does. That the others may
// rest on each other follows by induction on the length of a reduction.
func (c *Checker) totals() map[*rewrite.Operator]bool {
	if c.total != nil {
		return c.total
	}
	c.total = map[*rewrite.Operator]bool{}
	if slices.ContainsFunc(c.Theory.Operators, c.isLazy) {
		return c.total // a pattern may meet an argument that is not evaluated
	}
	for _, op := range c.Theory.Operators {
		c.total[op] = c.defined(op)
	}
	mayGetStuck := func(rule *spec.Rule) bool {
		_, decreasing := term.SortDecreasing(rule.Left, rule.Right)
		return !decreasing || !c.yields(rule.Source.Right)
	}
	for changed := true; changed; {
		changed = false
		for _, op := range c.Theory.Operators {
			if c.total[op] && (slices.ContainsFunc(c.rulesOf(op), mayGetStuck) || !c.covers(op)) {
				c.total[op], changed = false, true
			}
		}
	}
	return c.total
}

// valuesOnly reports whether every ground term equals a value, so that what holds of those holds of all.
func (c *Checker) valuesOnly() bool {
	addsTerms := func(op *rewrite.Operator) bool {
		if place := c.PlaceOf(op); place == spec.Prelude || place == spec.Loose {
			return place == spec.Prelude && c.extended(op)
		}
		return !c.isConstructor(op) && !c.totals()[op]
	}
	return c.Termination().Verdict == Shown && !slices.ContainsFunc(c.Theory.Operators, addsTerms) &&
		len(c.strangerSorts()) == 0
}

// isLazy reports whether the annotation of an operator of the user's can leave a redex in a result.
func (c *Checker) isLazy(op *rewrite.Operator) bool {
	if op.Strategy == nil || c.PlaceOf(op) == spec.Prelude {
		return false
	}
	isSkipped := func(i int) bool { return i > 0 && !slices.Contains(op.Strategy, i) }
	return c.skipsTop(op) || slices.ContainsFunc(rewrite.Eager(op.Arity()), isSkipped)
}

// skipsTop reports whether reduction may leave a term with op on top although one of its equations applies.
func (c *Checker) skipsTop(op *rewrite.Operator) bool {
	n := len(op.Strategy)
	return op.Strategy != nil && len(c.rulesOf(op)) > 0 && (n == 0 || op.Strategy[n-1] != 0)
}

// ComparesUnevaluated lists the rules with a comparison that may see terms which are not in normal form. Its
// answer then depends on the order of evaluation.
func (c *Checker) ComparesUnevaluated() []*spec.Rule {
	lazy := c.lazyKinds()
	sees := func(f *term.Symbol) bool {
		switch op := c.Operator(f); {
		case op == nil:
			return false
		case op.Builtin == "equal" || op.Builtin == "unequal":
			return lazy[f.Ranks[0].Args[0].Kind]
		default:
			return op.Builtin == "identical" || op.Builtin == "unidentical"
		}
	}
	return slices.DeleteFunc(slices.Clone(c.Rules), func(rule *spec.Rule) bool {
		return !slices.ContainsFunc(term.Symbols(rule.Terms()...), sees)
	})
}

// lazyKinds returns the components whose results can hold a lazy operator.
func (c *Checker) lazyKinds() map[*term.Sort]bool {
	lazy := map[*term.Sort]bool{}
	holdsLazy := func(s rewrite.Sort) bool { return s == rewrite.Any && len(lazy) > 0 || s > 0 && lazy[c.Sort(s).Kind] }
	for known := -1; known < len(lazy); {
		known = len(lazy)
		for _, op := range c.Theory.Operators {
			rank := op.Ranks[0]
			if c.PlaceOf(op) != spec.Prelude && rank.Result > 0 &&
				(c.isLazy(op) || slices.ContainsFunc(rank.Args, holdsLazy)) {
				lazy[c.Sort(rank.Result).Kind] = true
			}
		}
	}
	return lazy
}

// deterministic reports whether at most one rule applies to any term that comes of these. What a term with
// variables reduces to then tells what its instances do. Otherwise an earlier equation may catch an instance.
func (c *Checker) deterministic(terms []*term.Term) bool {
	symbols := term.Symbols(terms...)
	for next := 0; next < len(symbols); next++ {
		rules := c.rulesOf(c.Operator(symbols[next]))
		for i, rule := range rules {
			overlaps := func(other *spec.Rule) bool { return !term.Clash(other.Left, rule.Left) }
			isFree := func(f *term.Symbol) bool { return !c.Interpreted(f) && len(c.rulesOf(c.Operator(f))) == 0 }
			inside := slices.DeleteFunc(term.Symbols(rule.Left.Args...), isFree)
			if len(inside) > 0 || c.Interpreted(rule.Left.Op) || slices.ContainsFunc(rules[:i], overlaps) {
				return false
			}
			for _, f := range term.Symbols(rule.Terms()...) {
				if !slices.Contains(symbols, f) {
					symbols = append(symbols, f)
				}
			}
		}
	}
	return true
}
