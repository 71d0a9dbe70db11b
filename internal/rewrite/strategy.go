package rewrite

import "slices"

// Strategy returns the E-strategy of op: the one given, or else OBJ3's default.
func (th *Theory) Strategy(op *Operator) []int {
	var equations []*Equation
	for _, eq := range th.Equations {
		if eq.Left.Op == op {
			equations = append(equations, eq)
		}
	}
	return th.strategy(op, equations)
}

func (th *Theory) strategy(op *Operator, equations []*Equation) []int {
	arity := op.Arity()
	switch {
	case op.Strategy != nil:
		return slices.DeleteFunc(slices.Clone(op.Strategy), func(i int) bool { return i < 0 || i > arity })
	case op.Builtin == "if":
		return []int{1, 0}
	case op.Builtin == "identical" || op.Builtin == "unidentical":
		return []int{0}
	case op.Builtin != "" || op.Retract || op.Idem || op.Identity != nil:
		return Eager(arity)
	case len(equations) == 0:
		return Eager(arity)[:arity]
	case op.Assoc || op.Comm || !slices.ContainsFunc(equations, changesTop):
		return Eager(arity)
	}
	return th.lazyStrategy(op, equations)
}

func changesTop(eq *Equation) bool { return eq.Right.Op != eq.Left.Op }

// lazyStrategy evaluates the arguments that an equation looks into, tries the equations, and then
// evaluates the others. Where an equation compares two of those others, it tries again: OBJ3 would
// leave eq(2, 2) for eq(1 + 1, 2).
func (th *Theory) lazyStrategy(op *Operator, equations []*Equation) []int {
	var first, last []int
	again := false
	for i := range op.Arity() {
		if slices.ContainsFunc(equations, func(eq *Equation) bool { return th.looksInto(eq.Left, i) }) {
			first = append(first, i+1)
			continue
		}
		last = append(last, i+1)
		again = again || slices.ContainsFunc(equations, func(eq *Equation) bool {
			return occurrences(eq.Left.Args[i], eq.Left) > 1
		})
	}
	if again {
		last = append(last, 0)
	}
	return slices.Concat(first, []int{0}, last)
}

// looksInto reports whether matching left depends on the value of its argument i: that is no
// variable, or one of too low a sort, or one that is compared with a part of another argument.
func (th *Theory) looksInto(left *Term, i int) bool {
	arg := left.Args[i]
	return !arg.IsVar() ||
		slices.ContainsFunc(left.Op.Ranks, func(r Rank) bool { return !th.Leq(r.Args[i], arg.Sort) }) ||
		slices.ContainsFunc(left.Args, func(other *Term) bool { return !other.IsVar() && occurrences(arg, other) > 0 })
}

// occurrences counts the variable v in t.
func occurrences(v, t *Term) int {
	if t.IsVar() && t.Name == v.Name && t.Sort == v.Sort {
		return 1
	}
	n := 0
	for _, arg := range t.Args {
		n += occurrences(v, arg)
	}
	return n
}
