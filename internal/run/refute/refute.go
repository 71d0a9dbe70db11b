// Package refute looks for counterexamples to what a program claims, by running it on the rewriter.
//
//	claims   statements, compatibility with eq, and termination come from the list of obligations (claim.go)
//	values   small ones in order of size (domain.go), then random ones (random.go); those of a
//	         carrier come from its collection's operations (pool.go)
//	judging  the rewriter reduces a statement to connectives and quantifiers, which are explored in a
//	         logic that tells what is certain from what sampling suggests (judge.go)
//	trial    the cases of one claim are counted (trial.go); if none fails, narrowing looks further
//	         (narrowing.go); a failure is made small (shrink.go)
package refute

import (
	"cmp"
	"context"
	"hash/fnv"
	"math/big"
	"math/rand/v2"
	"time"

	"focc/internal/oblige"
	"focc/internal/rewrite"
	"focc/internal/run/eval"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// Options say how hard to look.
type Options struct {
	Seed      uint64
	Cases     int           // for each claim
	Steps     int64         // rewrites for each case
	Limit     time.Duration // for each claim
	Narrowing int           // its steps, for each of Cases
	NativeInt bool
}

// Defaults returns the options for a user who gives none.
func Defaults() Options {
	return Options{Seed: 1, Cases: 1000, Steps: 100_000, Narrowing: 30_000, Limit: 5 * time.Second}
}

// limits gives a case so many steps, and memory to match: that also bounds one multiplication.
func limits(steps int64) rewrite.Options {
	const bytesPerStep, least = 40, 4 << 20
	memory := max(min(steps, rewrite.DefaultMaxMemory/bytesPerStep)*bytesPerStep, least)
	return rewrite.Options{MaxRewrites: steps, MaxMemory: memory}
}

// A tester holds the program and the values for the claims of one collection.
type tester struct {
	*eval.Machine
	options Options
	levels  map[levelKey][]*term
	pools   map[*species.Collection]*pool
	recipes map[*term]recipe
	numbers map[any]uint64

	// Of the claim at hand:
	ctx        context.Context
	random     *rand.Rand
	typeParams []*typing.Var
	mentioned  []*big.Int // the integers in its equations
	frugal     bool       // a case ran into the step limit, so integers stay small
	depth      int        // of the quantifiers being explored
}

// maxBits skips the cases with a huge power or shift, which would count as one step and take seconds.
const maxBits = 1 << 14

func newTester(options Options, notation syntax.Notation) *tester {
	t := &tester{
		Machine: eval.NewMachine(eval.Options{
			Options: limits(options.Steps), NativeInt: options.NativeInt, Notation: notation,
		}),
		options: options,
		levels:  map[levelKey][]*term{},
		pools:   map[*species.Collection]*pool{},
		recipes: map[*term]recipe{},
		numbers: map[any]uint64{},
	}
	t.MaxBits = maxBits
	return t
}

// Run tests the claims of units, and reports each result as it comes. It stops early only if ctx ends.
func Run(ctx context.Context, list *oblige.Program, units []*species.Unit, options Options, report func(Result)) error {
	for _, unit := range units {
		for _, item := range unit.Items {
			t := newTester(options, unit.File.Notation)
			for _, c := range claimsOf(list, item) {
				r := t.test(ctx, c)
				if ctx.Err() != nil {
					t.Close()
					return ctx.Err()
				}
				report(r)
			}
			t.Close()
		}
	}
	return nil
}

func (t *tester) test(ctx context.Context, c claim) Result {
	var cancel context.CancelFunc
	t.ctx, cancel = context.WithTimeout(ctx, t.options.Limit)
	defer cancel()
	result := c.result()
	stream := fnv.New64a()
	_, _ = stream.Write([]byte(result.Species + "!" + c.Name))
	t.random, t.typeParams, t.frugal = rand.New(rand.NewPCG(t.options.Seed, stream.Sum64())), c.TypeParams, false

	newTrial := t.statementTrial
	if c.Kind == Termination {
		newTrial = t.terminationTrial
	}
	trial := newTrial(c)
	t.mentioned = t.Integers()
	trial.conduct(&result, cmp.Or(c.cases, t.options.Cases), cmp.Or(c.size, largestRandom))
	if t.ctx.Err() != nil {
		clear(t.levels) // they may have been cut short
		clear(t.pools)
	}
	return result
}
