package search

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"focc/internal/obj/complete/derive"
	"focc/internal/obj/complete/infer"
	"focc/internal/obj/complete/rules"
	"focc/internal/term/order"
)

// A plan says how one run goes about its work.
type plan struct {
	order *order.Order

	asWritten bool // bend the order to keep the axioms in their direction
	shrinking bool // bend the order to put the larger side of a derived pair on the left
}

// A run is one completion. When its order cannot orient a pair, it looks for another that orients
// the pair and all the rules so far.
type run struct {
	plan
	problem *infer.Problem
	state   *infer.State
	random  *rand.Rand

	bending  int    // the work spent on changing the order
	history  uint64 // a hash of the rules made, by which runs that went the same way are known
	reopened bool   // the postponed pairs have had another try since the last new rule
	status   status
}

type status int

const (
	running status = iota
	completed
	failed
)

func (r *run) work() int { return r.state.Work() + r.bending }

// advance goes on until the run ends or has done that much work in all.
func (r *run) advance(ctx context.Context, until int) {
	for r.status == running && r.work() < until && ctx.Err() == nil {
		size, pending := r.state.Smallest()
		next := r.nextToDeduce()
		switch {
		case r.state.Overflow:
			r.status = failed
		case next != nil && (!pending || size > next.Size()):
			r.state.Deduce(next)
		case pending:
			r.process(r.state.Take())
		default:
			r.finish(ctx)
		}
	}
}

// nextToDeduce returns the smallest rule or postponed pair whose critical pairs are still to come.
func (r *run) nextToDeduce() *rules.Rule {
	var smallest *rules.Rule
	for _, list := range [][]*rules.Rule{r.state.Rules, r.state.Postponed} {
		for _, rule := range list {
			if !rule.Deduced && (smallest == nil || rule.Size() < smallest.Size()) {
				smallest = rule
			}
		}
	}
	return smallest
}

func (r *run) process(e *derive.Equation) {
	if e == nil {
		return
	}
	axiom := e.By == derive.Axiom
	e = r.state.SimplifyRight(r.state.SimplifyLeft(e))
	if e.Trivial() || r.state.Known(e) {
		return
	}
	rule := r.orient(e, axiom)
	if rule == nil {
		r.state.Postpone(e)
		return
	}
	r.history = (r.history+rule.Left.Hash())*31 + rule.Right.Hash()
	r.reopened = false
	r.state.Interreduce(r.state.Orient(rule))
}

// orient returns e or its reverse, whichever becomes a rule, or nil.
func (r *run) orient(e *derive.Equation, axiom bool) *derive.Equation {
	ways := []*derive.Equation{e, e.Reversed()}
	insist := axiom && r.asWritten
	if !insist && e.Left.Size() != e.Right.Size() {
		insist = r.shrinking
		if e.Left.Size() < e.Right.Size() {
			slices.Reverse(ways)
		}
	}
	ways = slices.DeleteFunc(ways, func(way *derive.Equation) bool { return !r.problem.Admits(way) })
	for i, way := range ways {
		if r.order.Greater(way.Left, way.Right) || i == 0 && insist && r.bend(way) {
			return way
		}
	}
	for i, way := range ways {
		if (i > 0 || !insist) && r.bend(way) {
			return way
		}
	}
	return nil
}

// bend tries to change the order so that it also orients e. Failures may take only a share of the work.
func (r *run) bend(e *derive.Equation) bool {
	if r.bending > 20_000+r.state.Work()/2 && e.By != derive.Axiom && !r.reopened {
		return false
	}
	goals := infer.Goals(slices.Concat([]*derive.Equation{e}, r.problem.Fixed, r.state.Equations())...)
	allowance := 3000 + 200*len(goals)
	effort := allowance
	bent := r.order.Adapt(goals, r.random, &effort)
	r.bending += allowance - effort + 10*len(goals)
	if bent != nil {
		r.order = bent
	}
	return bent != nil
}

// finish is reached when nothing is left to take or to deduce.
func (r *run) finish(ctx context.Context) {
	if len(r.state.Postponed) > 0 {
		if r.reopened {
			r.status = failed
			return
		}
		r.reopened = true
		r.state.Resume(func(*derive.Equation) bool { return true })
		return
	}
	if !r.keepsFixed() {
		r.status = failed
		return
	}
	// Changes of order void the argument that skipped pairs join, so Verify may find one that does not.
	var unjoined *infer.Unjoined
	switch err := infer.Verify(ctx, r.problem.Axioms, r.state.Equations(), r.order); {
	case err == nil:
		r.status = completed
	case errors.As(err, &unjoined) && unjoined.Pair != nil:
		r.state.Add(unjoined.Pair)
	default:
		r.status = failed
	}
}

// keepsFixed reports whether the order orients the fixed rules too, or can be bent to.
func (r *run) keepsFixed() bool {
	r.reopened = true // which lifts the limit on bending
	return r.problem.Keeps(r.order) || r.bend(r.problem.Fixed[0])
}
