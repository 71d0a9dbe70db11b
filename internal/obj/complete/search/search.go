// Package search is the default strategy of completion. No one order suits every problem, so it
// makes many short runs (run.go), each under a plan of its own (plans.go), and gives more work to
// those that look like converging (lane.go).
//
// Work is counted in steps, not in time, and the lanes keep pace with each other, so the answer is
// the same on every machine that has the time to reach it.
package search

import (
	"context"
	"math/rand/v2"
	"sync"

	"focc/internal/obj/complete/infer"
)

// round is the work that each lane does before their results are compared.
const round = 250_000

// A lane gives up once that many runs in a row have ended at an equation that no order orients.
const maxFailures = 400

// styles lists the lanes. They differ in what they take for a good sign.
var styles = []style{
	{unit: 30_000, score: bulk, plans: (*lane).evolved},
	{unit: 30_000, score: backlog, plans: (*lane).evolved},
	{unit: 1_000_000, score: meanSize, plans: (*lane).plain},
}

// Progress tells how far a search has come.
type Progress struct{ Runs, Rules int }

// Complete searches until it has a convergent system, all runs fail, or ctx ends. If progress is not
// nil it is called after each round.
func Complete(ctx context.Context, problem *infer.Problem, progress func(Progress)) *infer.Outcome {
	size := 0
	for _, e := range problem.Axioms {
		size += e.Size()
	}
	lanes, suited := make([]*lane, len(styles)), suitedKinds(ctx, problem)
	for i, style := range styles {
		style.unit += 200 * size
		lanes[i] = &lane{style: style, problem: problem, suited: suited, random: rand.New(rand.NewPCG(1, uint64(i+1)))}
	}
	// The first lane starts alone: it keeps the axioms as they are written, which is the answer to prefer.
	for active := lanes[:1]; ; active = lanes {
		if r := race(ctx, active); r != nil {
			outcome := r.state.Outcome(r.order)
			outcome.Complete = true
			return outcome
		}
		best := lanes[0].shown(ctx)
		if ctx.Err() != nil || lanes[0].failures > maxFailures {
			return best.state.Outcome(best.order)
		}
		if progress != nil {
			now := Progress{Rules: len(best.state.Rules)}
			for _, l := range lanes {
				now.Runs += l.started
			}
			progress(now)
		}
	}
}

// race gives each lane one round, and returns the completed run of the first that has one.
func race(ctx context.Context, lanes []*lane) *run {
	results := make([]*run, len(lanes))
	var running sync.WaitGroup
	for i, l := range lanes {
		running.Add(1)
		go func() {
			defer running.Done()
			results[i] = l.work(ctx, round)
		}()
	}
	running.Wait()
	for _, r := range results {
		if r != nil {
			return r
		}
	}
	return nil
}
