// Package strategy says what the strategy annotations of an OBJ module guarantee, and mends them,
// after Alpuente, Escobar and Lucas, "Correct and complete (positive) strategy annotations for OBJ":
//
//	analysis.go   the canonical replacement map, regularity, and the least annotations that mend them
//	report.go     theorems 5.1, 5.2 and 5.4, with their hypotheses
//	transform.go  the transformations E and V; declare.go has their new operators
package strategy

import (
	"slices"

	"focc/internal/obj/complete/spec"
	"focc/internal/rewrite"
	"focc/internal/term"
)

// An operator is one of the user's, with what its annotation is and should be.
type operator struct {
	*rewrite.Operator
	strategy  []int
	canonical []int // the arguments that some left side looks into, from 1
	defined   bool
}

type analysis struct {
	*spec.Module
	operators []*operator
	of        map[*rewrite.Operator]*operator
	tested    []rewrite.Sort // the components in which a left side tests the sort of a term
}

func analyze(m *spec.Module) *analysis {
	a := &analysis{Module: m, of: map[*rewrite.Operator]*operator{}}
	for _, op := range m.Theory.Operators {
		if m.PlaceOf(op) != spec.Prelude {
			a.of[op] = &operator{Operator: op, strategy: m.Theory.Strategy(op), defined: op.Builtin != ""}
			a.operators = append(a.operators, a.of[op])
		}
	}
	for _, rule := range m.Rules {
		if top := a.of[rule.Source.Left.Op]; top != nil {
			top.defined = true
		}
		for t := range rule.Left.Subterms() {
			if !t.IsVar() {
				a.demand(t)
			}
		}
	}
	a.demandSorts()
	for _, op := range a.operators {
		if op.Identity != nil || op.Idem || op.Builtin != "" {
			op.canonical = op.all() // its own laws look into them
		}
	}
	return a
}

// demandSorts adds to the canonical map the arguments on which a sort depends that some left side tests.
func (a *analysis) demandSorts() {
	for next := 0; next < len(a.tested); next++ {
		for _, op := range a.operators {
			first := op.Ranks[0]
			differs := func(rank rewrite.Rank) bool { return rank.Result != first.Result }
			varies := a.Theory.Connected(first.Result, a.tested[next]) && slices.ContainsFunc(op.Ranks, differs)
			if !varies && first.Result != rewrite.Any {
				continue
			}
			for i, s := range first.Args {
				takesAnother := func(rank rewrite.Rank) bool { return rank.Args[i] != s }
				if s == rewrite.Any {
					op.demand(i + 1)
				} else if op.Comm || slices.ContainsFunc(op.Ranks, takesAnother) {
					op.demand(i + 1)
					a.tested = appendNew(a.tested, a.Theory.Component(s))
				}
			}
		}
	}
}

func (op *operator) demand(argument int) {
	op.canonical = slices.Sorted(slices.Values(appendNew(op.canonical, argument)))
	if op.Comm || op.Assoc {
		op.canonical = op.all()
	}
}

// demand adds to the canonical map the arguments of a pattern that are not variables. With subsorts,
// a variable that asks for less than the operator accepts counts too: evaluation can lower a sort.
func (a *analysis) demand(t *term.Term) {
	op := a.of[a.Operator(t.Op)]
	for i, arg := range t.Args {
		narrow := slices.ContainsFunc(t.Op.Ranks, func(rank term.Rank) bool { return !rank.Args[i].Leq(arg.Sort) })
		if arg.IsVar() && narrow {
			a.tested = appendNew(a.tested, a.Theory.Component(a.Number(arg.Sort)))
		}
		if op != nil && (!arg.IsVar() || narrow) {
			op.demand(i + 1)
		}
	}
}

func (op *operator) all() []int { return rewrite.Eager(op.Arity())[:op.Arity()] }

// regular holds if the equations are tried last. A default strategy may evaluate arguments after
// that, but only those that no equation looks into, which comes to the same.
func (op *operator) regular() bool {
	return !op.defined || op.Strategy == nil || op.endsInZero()
}

func (op *operator) endsInZero() bool {
	return len(op.strategy) > 0 && op.strategy[len(op.strategy)-1] == 0
}

// skipped returns those of the arguments that the strategy never evaluates.
func (op *operator) skipped(arguments []int) []int {
	return slices.DeleteFunc(slices.Clone(arguments), func(i int) bool { return slices.Contains(op.strategy, i) })
}

// exposed returns the arguments that the strategy skips, though an attribute can bring them to a place that is
// evaluated: commutativity to that of the other argument, and an identity or idempotence to that of the whole.
func (op *operator) exposed() []int {
	skipped := op.skipped(op.all())
	evaluatesOne := len(skipped) == 1
	switch {
	case op.Assoc && evaluatesOne:
		return nil // to evaluate one is to evaluate all
	case op.Identity != nil || op.Idem || op.Comm && evaluatesOne:
		return skipped
	}
	return nil
}

// mended returns the shortest regular strategy that extends the present one and evaluates the arguments.
func (op *operator) mended(arguments []int) []int {
	kept := op.strategy
	if op.endsInZero() {
		kept = kept[:len(kept)-1]
	}
	mended := slices.Concat(kept, op.skipped(arguments))
	if !op.defined {
		return mended
	}
	return append(mended, 0)
}

// constructorsIn returns the paper's C*: the constructors that can occur in a value of the sort. It
// also returns the sorts of the subterms of such a value.
func (a *analysis) constructorsIn(sort rewrite.Sort) (constructors []*operator, sorts []rewrite.Sort) {
	sorts = []rewrite.Sort{sort}
	for next := 0; next < len(sorts); next++ {
		for _, op := range a.operators {
			for _, rank := range op.Ranks {
				if op.defined || a.PlaceOf(op.Operator) == spec.Loose || !a.Theory.Leq(rank.Result, sorts[next]) {
					continue
				}
				constructors = appendNew(constructors, op)
				isAny := func(s rewrite.Sort) bool { return s == rewrite.Any }
				sorts = appendNew(sorts, slices.DeleteFunc(slices.Clone(rank.Args), isAny)...)
			}
		}
	}
	return constructors, sorts
}

func appendNew[T comparable](list []T, more ...T) []T {
	for _, x := range more {
		if !slices.Contains(list, x) {
			list = append(list, x)
		}
	}
	return list
}
