package induct

import (
	"context"
	"slices"
)

// A schedule says how far the attempts have come. The goal is tried with no lemma, then with lemmas of
// its own making, and then again whenever an exploration has brought something new.
type schedule struct {
	stage     int
	explorer  *explorer
	tried     int  // how many lemmas there were at the last attempt on the goal
	laws      int  // the steps spent on laws since then
	cost      int  // of that attempt
	finals    int  // the attempts since the exploration ended
	hurried   bool // it has run out of steps somewhere
	cancelled bool
	origins   []equation
}

// The steps that one attempt may take.
const (
	firstSteps = 300_000
	goalSteps  = 50_000
	growSteps  = 300_000
	lawSteps   = 15_000
	finalSteps = 900_000
)

// The efforts of the engines.
const (
	lowEffort  = 1 << 12
	highEffort = 1 << 15
)

// Step makes the next attempt, which ends at the latest when the steps taken in all reach allowed. It
// reports whether there is more to try.
func (p *Prover) Step(ctx context.Context, allowed int) bool {
	p.ctx, p.cancelled = ctx, false
	p.maxGuesses = usualGuesses
	defer p.tidy()
	before, stage := p.Spent(), p.stage
	within := func(steps int) { p.limit = min(allowed, p.Spent()+steps) }
	tryGoal := func(depth, steps, effort int) {
		within(steps)
		clear(p.wanted)
		p.wanting, p.effort = true, effort
		cuts := p.cuts
		p.settle(p.goal, depth, true)
		p.hurried = p.cuts > cuts
		p.wanting, p.effort = false, lowEffort
		p.tried, p.schedule.laws, p.cost = len(p.proved), 0, p.Spent()-before
		if p.Spent() >= allowed || p.cancelled {
			// It was cut short, so a search that is taken up again starts here.
			p.stage, p.tried = stage, -1
		}
	}
	p.stage++
	switch {
	case stage == 0:
		within(lawSteps)
		p.effort = lowEffort
		p.bounds(p.goal.body)
		if slices.ContainsFunc(p.functions(p.goal.body), isPlain) {
			// Their cases may be many, though none is a guess.
			tryGoal(0, firstSteps, lowEffort)
		} else {
			tryGoal(0, goalSteps, lowEffort)
		}
	case stage == 1:
		tryGoal(2, 2*goalSteps+p.cost, 2*lowEffort)
	case (p.tried != len(p.proved) || p.hurried) && p.explorer != nil && p.schedule.laws > p.cost:
		tryGoal(2, max(goalSteps, 2*p.cost), 2*lowEffort)
	case p.explore(within):
		p.schedule.laws += p.Spent() - before
	default:
		p.finals++
		p.maxGuesses += 2
		tryGoal(3, finalSteps, highEffort)
		return p.goal.proof == nil && (p.tried < 0 || p.finals < 2 && p.explorer.next(true) != nil)
	}
	return p.goal.proof == nil
}

// tidy lets go of what only the last attempt needed.
func (p *Prover) tidy() {
	for _, e := range p.tested {
		e.values = slices.Clone(e.values[:fewSamples])
	}
	p.tested, p.passing = nil, newTable()
	clear(p.linears)
	clear(p.conflicts)
}

// explore takes one step of the exploration, and reports whether there was one to take.
func (p *Prover) explore(within func(steps int)) bool {
	within(growSteps)
	if p.explorer == nil {
		p.explorer = p.newExplorer(p.goal.body)
	}
	x := p.explorer
	if !slices.ContainsFunc(p.functions(p.goal.body), isRecursiveFunction) {
		return false
	}
	next := x.next(false)
	if next == nil {
		next = x.next(true)
	}
	if next == nil && p.tried != len(p.proved) {
		p.schedule.laws = p.cost + 1
		return true
	}
	if next == nil {
		return x.grow()
	}
	within(lawSteps)
	x.try(next)
	return true
}

// next returns the law to try now, or nil: a new one, or else one that later lemmas may have helped.
func (x *explorer) next(again bool) *law {
	var first *law
	for _, l := range x.laws {
		isDue := l.attempts == 0
		if again {
			isDue = l.attempts > 0 && l.attempts < 3 && l.known < len(x.proved)
		}
		if !isDue {
			continue
		}
		if x.isWanted(l) {
			return l
		}
		if first == nil && (!again || l.attempts == 1) {
			first = l
		}
	}
	return first
}
