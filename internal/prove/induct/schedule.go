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
	explored  int  // the steps spent on laws since then
	cost      int  // of that attempt
	finals    int  // the attempts since the exploration ended
	advanced  bool // it has proved a lemma
	hurried   bool // it has run out of steps somewhere
	cancelled bool
}

// The steps that one attempt may take.
const (
	firstSteps = 100_000
	goalSteps  = 50_000
	caseSteps  = 600_000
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
		cuts, known := p.cuts, len(p.proved)
		p.settle(p.goal, depth, true)
		p.hurried, p.advanced = p.cuts > cuts, len(p.proved) > known
		p.wanting, p.effort = false, lowEffort
		p.tried, p.explored, p.cost = len(p.proved), 0, p.Spent()-before
		if p.Spent() >= allowed || p.cancelled {
			// It was cut short, so a search that is taken up again starts here.
			p.stage, p.tried = stage, -1
		}
	}
	p.stage++
	switch {
	case stage == 0:
		within(goalSteps)
		p.effort = lowEffort
		p.reorder(p.goal.body)
		p.bounds(p.goal.body)
		if slices.ContainsFunc(p.functions(p.goal.body), isPlain) {
			// Their cases may be many, though none is a guess.
			tryGoal(0, caseSteps, lowEffort)
		} else {
			tryGoal(0, goalSteps, lowEffort)
		}
	case stage == 1:
		tryGoal(2, 2*goalSteps+p.cost, 2*lowEffort)
	case stage == 2 && p.hurried && p.advanced:
		tryGoal(2, 2*goalSteps, 2*lowEffort)
	case (p.tried != len(p.proved) || p.hurried) && p.explorer != nil && p.explored > 2*p.cost:
		tryGoal(2, max(goalSteps, p.Spent()/4), 2*lowEffort)
	case p.explore(within):
		p.explored += p.Spent() - before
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
	if again := x.next(true); next == nil || again != nil && again.usual && !next.usual {
		next = again
	}
	if next == nil && p.tried != len(p.proved) {
		p.explored = 2*p.cost + 1
		return true
	}
	if next == nil {
		return x.grow()
	}
	within(lawSteps * (1 + next.attempts))
	if next.usual {
		within(4 * lawSteps)
	}
	x.try(next)
	return true
}
