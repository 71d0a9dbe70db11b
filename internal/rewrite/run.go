package rewrite

import (
	"cmp"
	"context"
	"errors"
	"os"
	"slices"

	"focc/internal/rewrite/code"
	"focc/internal/rewrite/heap"
	"focc/internal/rewrite/native"
)

const (
	maxSlice  = 2048 // steps between two checks of the limits
	samples   = 64
	maxFiring = 5
)

// runState is what the engine knows of the reduction under way.
type runState struct {
	ctx      context.Context
	rewrites int64
	// The rule that fires at each pause is noted. Slices are of random length, so that the notes
	// are a fair sample, even of a loop.
	sample [samples]*rule
	pauses int
	random uint32
	stall  stall
}

// A stall is a stretch of a reduction with no rewrite, in which the stack grows from one condition to the next.
type stall struct {
	rewrites int64
	since    int64 // the idle steps before it
	stack    word
}

// minStall is how many steps a stall may take under the lowest limit on rewrites.
const minStall = 1 << 20

// A failure is the panic that ends a reduction with an error.
type failure struct{ err error }

// guard turns the panics of the engine and of the store into errors.
func (e *Engine) guard(work func()) (err error) {
	defer func() {
		switch p := recover().(type) {
		case nil:
		case failure:
			err = p.err
		default:
			if cause, _ := p.(error); !errors.Is(cause, heap.ErrFull) {
				panic(p)
			}
			err = e.limitError(ErrMemory)
		}
	}()
	work()
	return nil
}

// attempt runs work once under the limits.
func (e *Engine) attempt(ctx context.Context, work func() word) (Node, error) {
	if e.store == nil {
		return Node{}, errors.New("the engine is closed")
	}
	e.begin(ctx)
	if ctx.Done() != nil {
		defer context.AfterFunc(ctx, func() { e.machine.Attention.Store(true) })()
	}
	var result Node
	err := e.guard(func() {
		e.checkContext()
		e.pauseIfDue()
		result = e.node(work())
		e.checkRewrites()
	})
	e.run.rewrites, e.run.ctx = e.rewritesSoFar(), nil
	if errors.Is(err, ErrMemory) {
		e.forget()
	}
	if err != nil {
		return Node{}, err
	}
	return result, nil
}

func (e *Engine) begin(ctx context.Context) {
	if tracing := e.Options.Trace != nil; tracing != e.tracing {
		e.tracing = tracing
		e.machine.Forget()
	}
	if e.Options.NoNative || e.machine.Native == nil {
		e.stopNative()
	}
	if e.tier.steps >= e.tier.hot {
		e.startNative()
	}
	for _, cell := range e.cachedCells {
		emptyCell(cell)
	}
	e.run = runState{ctx: ctx, random: 1}
	e.scratch.frames = e.scratch.frames[:0]
	e.machine.Attention.Store(false)
	e.store.Begin(cmp.Or(max(e.Options.MaxMemory, 0), DefaultMaxMemory))
}

func (e *Engine) pauseIfDue() {
	if e.store.Due() || e.machine.Attention.Load() {
		e.pause(code.NoEquation)
	}
}

// pause collects and checks the limits. All terms are on the stack.
func (e *Engine) pause(index int32) {
	s, run := e.store, &e.run
	if index != code.NoEquation {
		run.sample[run.pauses%samples] = e.rules[index]
		run.pauses++
		e.checkStall()
	}
	e.checkRewrites()
	e.checkContext()
	if s.Due() && !s.Collect() {
		panic(heap.ErrFull)
	}
	if s.Fuel >= 0 {
		return
	}
	run.random = run.random*1664525 + 1013904223
	// Slices start short, for a low limit on rewrites to get its sample, and for the general engine to count steps.
	longest := int64(maxSlice)
	if e.Options.MaxRewrites > 0 || e.machine.Native == nil {
		longest = min(s.Granted/16+1, maxSlice)
	}
	slice := int64(run.random>>8) % longest
	if limit := e.Options.MaxRewrites; limit > 0 {
		slice = min(slice, limit-s.Rewrites())
	}
	s.Refuel(slice)
	e.tier.steps += slice + 1
	if e.tier.steps >= e.tier.hot {
		e.startNative()
	}
}

// defaults is a variable for the tests, which run whole programs in each tier.
var defaults = struct {
	hot    int64 // the steps after which native code pays for its translation
	stress bool
}{hot: 20_000}

// tier is what decides on native code.
type tier struct {
	steps, hot int64 // taken in all reductions so far, and needed
	stop       func()
	refused    bool
}

func (e *Engine) startNative() {
	if e.tier.stop != nil || e.tier.refused || e.Options.NoNative || e.tracing {
		return
	}
	if os.Getenv("FOCC_NATIVE") != "off" {
		e.tier.stop, _ = native.Start(&e.machine) // without it, the results are the same
	}
	e.tier.refused = e.tier.stop == nil
}

func (e *Engine) stopNative() {
	if e.tier.stop != nil {
		e.tier.stop()
		e.tier.stop = nil
	}
}

func (e *Engine) checkRewrites() {
	if limit := e.Options.MaxRewrites; limit > 0 && e.store.Rewrites() > limit {
		panic(failure{e.limitError(ErrRewrites)})
	}
}

// checkStall lets the limit on rewrites stop a condition that needs itself, and so never gets to a rewrite.
func (e *Engine) checkStall() {
	s, last := e.store, &e.run.stall
	if s.Rewrites() != last.rewrites || s.SP >= last.stack {
		last.rewrites, last.since = s.Rewrites(), s.Idle
	}
	last.stack = s.SP
	if limit := e.Options.MaxRewrites; limit > 0 && s.Idle-last.since > max(limit, minStall) {
		panic(failure{e.limitError(ErrRewrites)})
	}
}

// checkContext may be called at any time. Nodes are also compared when no reduction is under way.
func (e *Engine) checkContext() {
	if e.run.ctx != nil && e.run.ctx.Err() != nil {
		panic(failure{e.limitError(e.run.ctx.Err())})
	}
}

func (e *Engine) rewritesSoFar() int64 {
	if limit := e.Options.MaxRewrites; limit > 0 {
		return min(e.store.Rewrites(), limit)
	}
	return e.store.Rewrites()
}

func (e *Engine) limitError(cause error) *LimitError {
	var firing []*Equation
	count := map[*Equation]int{}
	// The older half of a short run is how it got into the loop, not the loop.
	for i := max(e.run.pauses-samples, e.run.pauses/2); i < e.run.pauses; i++ {
		if eq := e.run.sample[i%samples].equation; eq != nil {
			count[eq]++
			if count[eq] == 1 {
				firing = append(firing, eq)
			}
		}
	}
	slices.SortStableFunc(firing, func(a, b *Equation) int { return count[b] - count[a] })
	return &LimitError{Cause: cause, Rewrites: e.rewritesSoFar(), Firing: firing[:min(len(firing), maxFiring)]}
}

// trace tells Options.Trace of a step.
func (e *Engine) trace(eq *Equation, redex, result word) {
	e.Options.Trace(Step{Equation: eq, Redex: e.node(redex), Result: e.node(result)})
}
