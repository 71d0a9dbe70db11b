package modulo

import (
	"context"
	"math/rand/v2"
	"slices"

	"focc/internal/obj/complete/infer"
	"focc/internal/term"
	"focc/internal/term/ac"
	"focc/internal/term/order"
)

// maxSteps bounds one inference. A run that needs more for one has failed.
const maxSteps = 3_000_000

// A run is one completion. When its order cannot orient a pair, it looks for another that orients the pair and
// all the rules so far.
type run struct {
	ctx       context.Context
	problem   *infer.Problem
	order     *order.Order
	asWritten bool // bend the order to keep the axioms in their direction
	random    *rand.Rand

	rewriter
	queue     []pair     // the smallest last
	meetings  [][2]*fact // rules whose critical pairs are still to be computed
	postponed []*fact    // what could not be oriented
	status    status
}

type status int

const (
	running status = iota
	completed
	failed
)

type pair struct {
	*fact
	size    int
	parents []*fact // it is needless once one of them is retired
}

func newRun(ctx context.Context, problem *infer.Problem, by *order.Order, asWritten bool, random *rand.Rand) *run {
	r := &run{ctx: ctx, problem: problem, order: by, asWritten: asWritten, random: random}
	r.budget = new(ac.Budget)
	for _, axiom := range problem.Axioms {
		r.enqueue(pair{fact: given(axiom)})
	}
	if !problem.Keeps(by) && !r.bend() {
		r.status = failed
	}
	return r
}

// enqueue keeps the oldest of equal pairs in front, which is fair.
func (r *run) enqueue(p pair) {
	i, _ := slices.BinarySearchFunc(r.queue, p, func(a, b pair) int { return b.size - a.size })
	r.queue = slices.Insert(r.queue, i, p)
}

// advance goes on until the run ends or has done about that much more work.
func (r *run) advance(work int) {
	for r.status == running && work > 0 && r.ctx.Err() == nil {
		r.budget.Steps = maxSteps
		r.infer()
		if r.budget.Spent() {
			r.status = failed
		}
		work -= 10 + maxSteps - r.budget.Steps
	}
}

// infer takes the smallest pair, unless two smaller rules have yet to meet.
func (r *run) infer() {
	r.meetings = slices.DeleteFunc(r.meetings, func(m [2]*fact) bool { return m[0].retired || m[1].retired })
	weight := func(m [2]*fact) int { return max(m[0].size(), m[1].size()) }
	last := len(r.queue) - 1
	if len(r.meetings) > 0 {
		next := slices.MinFunc(r.meetings, func(a, b [2]*fact) int { return weight(a) - weight(b) })
		if last < 0 || weight(next) < r.queue[last].size {
			r.meetings = slices.DeleteFunc(r.meetings, func(m [2]*fact) bool { return m == next })
			r.deduce(next[0], next[1])
			return
		}
	}
	if last < 0 {
		r.finish()
		return
	}
	p := r.queue[last]
	r.queue = r.queue[:last]
	if !slices.ContainsFunc(p.parents, func(parent *fact) bool { return parent.retired }) {
		r.process(p.fact)
	}
}

// deduce adds the critical pairs of two rules that do not join.
func (r *run) deduce(one, other *fact) {
	overlap := func(outer, inner *fact, atTop bool) {
		ac.Overlaps(outer.Rule, inner.Rule, atTop, r.budget, func(o ac.Overlap) {
			// Where a rule applies within the value of a variable, smaller overlaps stand for this one.
			isReducible := func(t *term.Term) bool { return t != nil && r.reducible(t) }
			if slices.ContainsFunc(o.Outer.Match, isReducible) || slices.ContainsFunc(o.Inner.Match, isReducible) {
				return
			}
			if left, right := r.normalForms(o.ByInner, o.ByOuter); !term.Equal(left, right) {
				r.enqueue(pair{criticalPair(outer, inner, o), left.Size() + right.Size(), []*fact{one, other}})
			}
		})
	}
	overlap(one, other, true)
	if one != other {
		overlap(other, one, false)
	}
}

func (r *run) process(f *fact) {
	if term.Equal(r.normalForms(f.Left, f.Right)) {
		return
	}
	insist := f.axiom != nil && r.asWritten
	f = r.simplify(f)
	isSame := func(old *fact) bool { return term.Equal(old.Left, f.Left) && term.Equal(old.Right, f.Right) }
	if term.Equal(f.Left, f.Right) || r.budget.Spent() || slices.ContainsFunc(r.postponed, isSame) {
		return
	}
	if rule := r.orient(f, insist); rule != nil {
		r.add(rule)
	} else {
		r.postponed = append(r.postponed, f)
	}
}

// orient returns f or its reverse, whichever becomes a rule, or nil.
func (r *run) orient(f *fact, insist bool) *fact {
	isNoRule := func(way *fact) bool { return !r.problem.Admits(way.equation()) }
	ways := slices.DeleteFunc([]*fact{f, f.reversed()}, isNoRule)
	for _, way := range ways {
		r.budget.Spend(4 * way.size())
		if r.order.Greater(way.Left, way.Right) || way == f && insist && r.bend(way) {
			return way
		}
	}
	for _, way := range ways {
		if r.bend(way) {
			return way
		}
	}
	return nil
}

// bend tries to change the order so that it orients some more rules too.
func (r *run) bend(more ...*fact) bool {
	goals := infer.Goals(r.problem.Fixed...)
	for _, rule := range slices.Concat(more, r.rules) {
		goals = append(goals, order.Goal{Left: rule.Left, Right: rule.Right})
	}
	allowance := 2000 + 100*len(goals)
	effort := allowance
	bent := r.order.Adapt(goals, r.random, &effort)
	r.budget.Spend(5 * (allowance - effort))
	if bent != nil {
		r.order = bent
	}
	return bent != nil
}

// add puts a rule in use. The rules and the postponed pairs that it rewrites go back in the queue.
func (r *run) add(rule *fact) {
	alone := rewriter{[]*fact{rule}, r.budget}
	retire := func(f *fact) bool {
		rewritten := alone.reducible(f.Left) || alone.reducible(f.Right)
		if rewritten {
			f.retired = true
			r.enqueue(pair{fact: f, size: min(f.size(), rule.size())})
		}
		return rewritten
	}
	r.postponed = slices.DeleteFunc(r.postponed, retire)
	r.rules = append(slices.DeleteFunc(r.rules, retire), rule)
	rule.retired = false
	for _, other := range r.rules {
		r.meetings = append(r.meetings, [2]*fact{rule, other})
	}
}

// finish is reached when nothing is left to take or to deduce. Pairs were skipped on the way, and the order
// may have changed, so verify may yet find some that do not join.
func (r *run) finish() {
	if len(r.postponed) > 0 {
		r.status = failed
		return
	}
	unjoined, err := verify(r.ctx, r.problem.Axioms, r.rules, r.order)
	r.budget.Spend(unit)
	switch {
	case err != nil:
		r.status = failed
	case len(unjoined) == 0:
		r.status = completed
	}
	for _, f := range unjoined {
		r.enqueue(pair{fact: f, size: f.size()})
	}
}

func (r *run) outcome() *infer.Outcome {
	outcome := &infer.Outcome{Complete: r.status == completed, Order: r.order}
	for _, rule := range r.rules {
		outcome.Rules = append(outcome.Rules, rule.equation())
	}
	for _, f := range r.postponed {
		outcome.Unoriented = append(outcome.Unoriented, f.equation())
	}
	return outcome
}
