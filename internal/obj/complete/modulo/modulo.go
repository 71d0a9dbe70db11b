// Package modulo completes equations modulo associativity and commutativity, after Peterson and Stickel. A rule
// whose left side is a sum also rewrites a part of a longer one, critical pairs come of unification modulo the
// laws, and the order is an AC-RPO.
//
//	modulo.go  the search among orders
//	run.go     one completion
//	fact.go    rewriting, and the record of how each equation follows from the axioms
//	verify.go  the check of a result, which trusts none of the others
//
// Work is counted in steps, so a success is the same on every machine that has the time to reach it.
package modulo

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"focc/internal/obj/complete/derive"
	"focc/internal/obj/complete/infer"
	"focc/internal/term"
	"focc/internal/term/order"
)

const (
	unit        = 150_000 // the steps that a run gets at a time, at first
	maxFailures = 100     // of runs in a row, after which the search gives up
)

// Needed reports whether some symbol of the equations has laws that this package is for.
func Needed(equations []*derive.Equation) bool {
	return slices.ContainsFunc(term.Symbols(derive.Sides(equations)...), func(f *term.Symbol) bool { return f.Comm })
}

// Complete searches until it has a system that is convergent modulo the laws, all runs fail, or ctx ends.
//
// The first run, under the order that suits algebra, gets half of all the work for as long as it has not failed.
// The other half goes to runs under other orders, most of which are cut short early.
func Complete(ctx context.Context, problem *infer.Problem) *infer.Outcome {
	random := rand.New(rand.NewPCG(1, 1))
	usual := algebraic(problem)
	first := newRun(ctx, problem, usual, true, random)
	for n, failures := 1, 0; ctx.Err() == nil && (failures < maxFailures || first.status == running); n++ {
		work := unit * (n & -n)
		first.advance(work)
		if first.status == completed {
			break
		}
		other := newRun(ctx, problem, varied(usual, n, random), random.IntN(3) == 0, random)
		other.advance(work)
		switch other.status {
		case completed:
			return other.outcome()
		case failed:
			failures++
		default:
			failures = 0
		}
	}
	return first.outcome()
}

func varied(usual *order.Order, n int, random *rand.Rand) *order.Order {
	if n%3 == 0 {
		return usual.Shuffled(random, 0)
	}
	for range n % 5 {
		usual = usual.Nudged(random)
	}
	return usual
}

// algebraic returns the order in which sums of products are normal. A symbol is above those that it distributes
// over. Among the others, constants are lowest, then come the sums, and then such symbols as their inverses.
func algebraic(problem *infer.Problem) *order.Order {
	height := map[*term.Symbol]int{}
	for range 4 {
		for _, e := range problem.Axioms {
			for _, sides := range [][2]*term.Term{{e.Left, e.Right}, {e.Right, e.Left}} {
				for _, g := range distributes(sides[0], sides[1]) {
					height[sides[0].Op] = max(height[sides[0].Op], height[g]+1)
				}
			}
		}
	}
	class := func(f *term.Symbol) int {
		switch {
		case f.Arity == 0:
			return 0
		case f.Assoc:
			return 1
		}
		return 2
	}
	return order.Sorted(order.ACRPO, problem.Precedence, func(f, g *term.Symbol) int {
		return cmp.Or(height[f]-height[g], class(f)-class(g))
	})
}

// distributes lists the symbols that the top of left distributes over, if right is a sum of its applications.
func distributes(left, right *term.Term) (over []*term.Symbol) {
	isOther := func(t *term.Term) bool { return t.Op != left.Op }
	if len(right.Args) != 2 || !isOther(right) || slices.ContainsFunc(right.Args, isOther) {
		return nil
	}
	for _, arg := range left.Args {
		if len(arg.Args) == 2 && isOther(arg) {
			over = append(over, arg.Op, right.Op)
		}
	}
	return over
}
