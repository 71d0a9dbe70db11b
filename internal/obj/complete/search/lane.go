package search

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"focc/internal/obj/complete/infer"
	"focc/internal/term/order"
)

// Each rung allows four times the work of the one below.
const (
	selectivity = 4 // one run in this many is promoted
	kept        = 6 // runs waiting on a rung
)

// A lane shares its work among many runs by successive halving: each new run gets a little, and of
// those that reach the end of a rung, the most promising go on to the next.
type lane struct {
	style
	problem *infer.Problem
	suited  []order.Kind // those to try most often
	random  *rand.Rand

	rungs    []*rung
	current  *run
	level    int // the rung of current
	started  int
	failures int  // of runs, since one last reached the end of a rung
	best     *run // what to show if the search ends without an answer
}

type style struct {
	unit  int            // the work allowed on the first rung
	score func(*run) int // lower is better
	plans func(*lane) plan
}

type rung struct {
	waiting   []scored // best first
	elite     []scored // the best ever, as parents for new runs
	seen      map[uint64]bool
	unmatched int // arrivals since the last promotion
}

type scored struct {
	score int
	run   *run
	plan  plan
	goals []order.Goal
}

// work goes on for about that much work, and returns a completed run if it gets one.
func (l *lane) work(ctx context.Context, amount int) *run {
	for amount > 0 && ctx.Err() == nil {
		if l.current == nil {
			l.schedule(ctx)
			amount -= 500
		}
		r, limit := l.current, l.unit<<(2*l.level)
		before := r.work()
		r.advance(ctx, min(limit, before+amount))
		amount -= r.work() - before
		switch {
		case r.status == completed:
			return r
		case r.status == failed:
			l.current = nil
			l.failures++
			if l.best == nil {
				l.best = r
			}
		case r.work() >= limit:
			l.current, l.failures = nil, 0
			l.arrive(r)
		}
	}
	return nil
}

// schedule promotes a run, on the highest rung that has earned it, or else starts one.
func (l *lane) schedule(ctx context.Context) {
	for level, rung := range slices.Backward(l.rungs) {
		if rung.unmatched >= selectivity && len(rung.waiting) > 0 {
			l.current, l.level = rung.waiting[0].run, level+1
			rung.waiting, rung.unmatched = slices.Delete(rung.waiting, 0, 1), 0
			return
		}
	}
	p := l.plans(l)
	if !l.problem.Keeps(p.order) {
		effort := 50_000
		p.order = cmp.Or(p.order.Adapt(infer.Goals(l.problem.Fixed...), l.random, &effort), p.order)
	}
	state := infer.NewState(ctx, l.problem.Axioms)
	l.current, l.level = &run{plan: p, problem: l.problem, state: state, random: l.random}, 0
	l.started++
}

func (l *lane) arrive(r *run) {
	if l.level == len(l.rungs) {
		l.rungs = append(l.rungs, &rung{seen: map[uint64]bool{}})
	}
	rung := l.rungs[l.level]
	rung.unmatched++
	if rung.seen[r.history] {
		return
	}
	rung.seen[r.history] = true
	score := l.score(r)
	rung.waiting = ranked(rung.waiting, scored{score: score, run: r})
	rung.elite = ranked(rung.elite, scored{score: score, plan: r.plan, goals: infer.Goals(r.state.Equations()...)})
	if l.level == 0 && rung.elite[0].score == score {
		l.best = r
	}
}

func ranked(list []scored, entry scored) []scored {
	i, _ := slices.BinarySearchFunc(list, entry, func(a, b scored) int { return a.score - b.score })
	list = slices.Insert(list, i, entry)
	return slices.Delete(list, min(kept, len(list)), len(list))
}

// shown returns the run to report if the search ends without an answer.
func (l *lane) shown(ctx context.Context) *run {
	if l.best == nil && l.current == nil {
		l.schedule(ctx)
	}
	return cmp.Or(l.best, l.current)
}
