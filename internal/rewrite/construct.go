package rewrite

import (
	"fmt"
	"slices"

	"focc/internal/rewrite/heap"
)

// construct returns s applied to args in canonical form, as a value: nothing is rewritten.
func (e *Engine) construct(s *symbol, args []word) word {
	switch {
	case s.arity == 0:
		return s.constant
	case s.list != nil:
		return e.join(s, args)
	case s.tower != nil && args[0].Over(s.tower.zero):
		return args[0].Raise(1)
	case s.arity == 2 && s.hasAttributes():
		if w := e.collapse(s, args[0], args[1]); w != 0 {
			return w
		}
		if s.op.Comm && e.compare(args[0], args[1]) > 0 {
			args = []word{args[1], args[0]}
		}
	}
	return e.newNode(s, args)
}

// collapse returns what the identity or idempotence makes of a binary application, or 0.
func (e *Engine) collapse(s *symbol, a, b word) word {
	switch {
	case s.identity != 0 && e.equal(a, s.identity):
		return b
	case s.identity != 0 && e.equal(b, s.identity), s.op.Idem && e.equal(a, b):
		return a
	}
	return 0
}

// newNode allocates an application with its lowest sort, and retracts where no rank fits.
func (e *Engine) newNode(s *symbol, args []word) word {
	sort := e.applicationSort(s, args)
	if sort == 0 {
		args = e.fitArguments(s, args)
		sort = e.sortOrHighest(s, e.applicationSort(s, args))
	}
	return e.store.New(heap.Header(s.id, sort, len(args)), args...)
}

// constructLoose returns the value of a loose symbol, which is kept as it was written.
func (e *Engine) constructLoose(s *symbol, args []word) word {
	sort := e.sortOrHighest(s, e.applicationSort(s, args))
	return e.store.New(heap.Header(s.id, sort, 2)|heap.Loose, args...)
}

func (s *symbol) suspendedHeader() word {
	return heap.Header(s.id, s.sort, max(s.arity, 1)) | heap.Suspended
}

// suspend returns s applied to args, not evaluated.
func (e *Engine) suspend(s *symbol, args []word) word {
	switch n := len(args); {
	case n == 0:
		return e.store.New(s.suspendedHeader(), heap.Int(0))
	case n == s.arity:
		return e.store.New(s.suspendedHeader(), args...)
	case n == 1:
		return args[0]
	case s.loose:
		w := args[n-1]
		for i := n - 2; i >= 0; i-- {
			w = e.store.New(s.suspendedHeader(), args[i], w)
		}
		return w
	default:
		// The equations then meet long lists only a few times.
		return e.store.New(s.suspendedHeader(), e.suspend(s, args[:n/2]), e.suspend(s, args[n/2:]))
	}
}

// build is suspend, but makes a value at once where there is nothing to evaluate.
func (e *Engine) build(s *symbol, args []word) word {
	if !s.inert {
		return e.suspend(s, args)
	}
	for i, arg := range args {
		if arg.Has(heap.Suspended|heap.Indirect) && s.settled[min(i, s.arity-1)] {
			return e.suspend(s, args)
		}
	}
	return e.construct(s, args)
}

// load puts a term in the store, to be evaluated.
func (e *Engine) load(t *Term) word { return e.copyIn(t, e.build) }

// canonical puts a term in the store as a value.
func (e *Engine) canonical(t *Term) word { return e.copyIn(t, e.construct) }

// static is canonical for a term that the code refers to.
func (e *Engine) static(t *Term) word { return e.store.Static(func() word { return e.canonical(t) }) }

// maxKeptMap bounds the map that copyIn keeps, since to clear one takes time in the size that it once had.
const maxKeptMap = 256

func (e *Engine) copyIn(t *Term, apply func(*symbol, []word) word) word {
	var s *symbol
	// To grow a map for each of many small inputs costs as much as to reduce them, so one is kept. The copy may
	// come back here for an identity, and so takes the map out of the engine for the time.
	done := e.scratch.copied
	e.scratch.copied = nil
	if done == nil {
		done = map[*Term]word{}
	}
	w := foldWith(done, t, func(t *Term, args []word) word {
		switch {
		case t.Op == nil:
			return e.leaf(t)
		case s == nil || s.op != t.Op:
			s = e.symbol(t.Op)
		}
		s.checkArity(len(args))
		return apply(s, args)
	})
	if len(done) <= maxKeptMap {
		clear(done)
		e.scratch.copied = done
	}
	return w
}

// leaf puts a literal or a variable in the store.
func (e *Engine) leaf(t *Term) word {
	if t.Value != nil {
		return e.literal(t.Sort, t.Value)
	}
	return e.variableSymbol(variableOf(t)).constant
}

func (s *symbol) checkArity(n int) {
	if n != s.arity && (!s.op.Assoc || n < 2) {
		panic(failure{fmt.Errorf("operator %s takes %d arguments, not %d", s.op.Name, s.arity, n)})
	}
}

// settle follows an indirection, and gives a term that is not evaluated the shape that it would
// have as a value, at least at the top. The result is for looking at, not for evaluating.
func (e *Engine) settle(w word) word {
	w = w.Deref()
	if !w.Has(heap.Suspended | heap.Loose) {
		return w
	}
	if s := e.symbols[w.Symbol()]; s.arity > 0 && s.tower == nil && !s.hasAttributes() {
		return w
	}
	return e.freeze(w)
}

// freeze returns the canonical form of a suspended or loose node.
func (e *Engine) freeze(root word) word {
	type frame struct {
		node word
		args []word
		next int
	}
	open := func(w word) frame {
		s := e.symbols[w.Symbol()]
		if s.list != nil {
			return frame{node: w, args: e.looseElements(s, w)}
		}
		return frame{node: w, args: slices.Clone(w.Fields()[:s.arity])}
	}
	frozen := map[word]word{}
	for stack := []frame{open(root)}; len(stack) > 0; {
		top := &stack[len(stack)-1]
		if top.next == len(top.args) {
			frozen[top.node] = e.construct(e.symbols[top.node.Symbol()], top.args)
			stack = stack[:len(stack)-1]
			continue
		}
		arg := top.args[top.next].Deref()
		if arg.Has(heap.Suspended | heap.Loose) {
			if frozen[arg] == 0 {
				stack = append(stack, open(arg))
				continue
			}
			arg = frozen[arg]
		}
		top.args[top.next] = arg
		top.next++
	}
	return frozen[root]
}
