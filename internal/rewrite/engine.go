package rewrite

import (
	"context"
	"fmt"
	"runtime"

	"focc/internal/rewrite/code"
	"focc/internal/rewrite/heap"
)

type word = heap.Word

// An Engine reduces the terms of one Theory, for one goroutine at a time.
type Engine struct {
	// Options may be changed between reductions.
	Options Options

	theory  *Theory
	store   *heap.Store
	machine code.Machine
	cleanup runtime.Cleanup

	symbols     []*symbol
	byOperator  map[*Operator]*symbol
	byVariable  map[variable]*symbol
	rules       []*rule
	towers      []*tower
	towerOf     map[Sort]*tower // by component
	sorts       sortTables
	constants   map[word]code.Reg
	yes, no     word // the values of True and False
	none        word // the empty list of an operator with no identity
	lazyValues  bool // some strategy leaves arguments unevaluated for good
	looseValues bool // and that of an operator with attributes
	tracing     bool // the code was compiled to call Options.Trace
	memo        memoTable
	chains      chainIndex
	cachedCells []word // of the constants that are computed once in each reduction

	run     runState
	early   earlyState
	tier    tier
	scratch scratch
}

// New returns an engine for th. It is cheap: operators are compiled as they are met. It fails on an
// equation whose left side is no application or lacks a variable, and on an unknown built-in.
func New(th *Theory, options Options) (*Engine, error) {
	if th.NumSorts() >= heap.MaxSort {
		return nil, fmt.Errorf("there are %d sorts, and the rewriter takes at most %d", th.NumSorts(), heap.MaxSort-1)
	}
	store, err := heap.NewStore(max(options.MaxMemory, DefaultMaxMemory))
	if err != nil {
		return nil, err
	}
	store.Stress = defaults.stress
	e := &Engine{
		Options:    options,
		theory:     th,
		store:      store,
		tier:       tier{hot: defaults.hot},
		byOperator: make(map[*Operator]*symbol, len(th.Operators)),
		byVariable: map[variable]*symbol{},
		towerOf:    map[Sort]*tower{},
		constants:  map[word]code.Reg{},
	}
	e.machine.Store, e.machine.Compile, e.machine.Pause = store, e.compile, e.pause
	e.cleanup = runtime.AddCleanup(e, (*heap.Store).Free, store)
	if err := e.guard(func() { e.addSymbols(); e.addRules() }); err != nil {
		e.Close()
		return nil, err
	}
	return e, nil
}

// Close frees the store at once, and with it every Node. It need not be called.
func (e *Engine) Close() {
	if e.store != nil {
		e.stopNative()
		e.cleanup.Stop()
		e.store.Free()
		e.store = nil
	}
}

// Reduce evaluates t by the strategies. The Node is valid until the engine is used again. The
// error is a *LimitError or that of a Builtin.
func (e *Engine) Reduce(ctx context.Context, t *Term) (Node, error) {
	return e.session(ctx, func() word { return e.force(e.load(t)) })
}

// Normalize is Reduce, going on into the arguments that the strategies left unevaluated.
func (e *Engine) Normalize(ctx context.Context, t *Term) (Node, error) {
	return e.session(ctx, func() word { return e.normalize(e.load(t)) })
}

// Rewrites is the number of rewrites in the last reduction.
func (e *Engine) Rewrites() int64 { return e.run.rewrites }

// Canonical returns t modulo the attributes, with nothing rewritten.
func (e *Engine) Canonical(t *Term) (Node, error) {
	return e.session(context.Background(), func() word { return e.canonical(t) })
}

// force returns the value of w. It moves the terms that are not on the stack.
func (e *Engine) force(w word) word {
	w = w.Deref()
	if !w.Has(heap.Suspended) {
		return w
	}
	return e.machine.Call(code.FunctionID(w.Symbol(), code.Enter), w)
}

// normalize evaluates w, then the arguments of its value, and so on down. Where that changed an
// argument, the equations are tried once more above it.
func (e *Engine) normalize(w word) word {
	type frame struct {
		next, arity int
		changed     bool
	}
	// On the store's stack each frame has its node, and then the arguments that are done.
	s, stack := e.store, []frame{{arity: 1}}
	for {
		stack[len(stack)-1].changed = stack[len(stack)-1].changed || w.Has(heap.Suspended|heap.Indirect)
		w = e.force(w)
		s.Push(w)
		stack = append(stack, frame{arity: e.children(w)})
		e.pauseIfDue()
		for w = 0; w == 0; {
			top := &stack[len(stack)-1]
			if top.next < top.arity {
				w = e.child(*s.SP.At(top.next), top.next)
				break
			}
			args := make([]word, top.arity)
			for i := range args {
				args[top.arity-1-i] = s.Pop()
			}
			node, changed, before := s.Pop(), top.changed, s.Rewrites()
			stack = stack[:len(stack)-1]
			if changed {
				node = e.force(e.suspend(e.symbols[node.Symbol()], args))
			}
			parent := &stack[len(stack)-1]
			parent.changed = parent.changed || changed
			switch {
			case s.Rewrites() != before:
				w = node
			case len(stack) == 1:
				return node
			default:
				s.Push(node)
				parent.next++
			}
		}
	}
}
