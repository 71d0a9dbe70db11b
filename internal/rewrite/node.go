package rewrite

import (
	"math/big"

	"focc/internal/rewrite/heap"
)

// A Node is a term in the store of an Engine: a small value, to be copied freely. The arguments of
// an associative operator are flattened; those of a commutative one are in a fixed order.
type Node struct {
	engine *Engine
	shape  word // settled, to be looked at
	term   word // as it lies in the store, to be evaluated
}

func (e *Engine) node(w word) Node {
	if w.Has(unsettled) {
		return Node{e, e.settle(w), w}
	}
	return Node{e, w, w}
}

// Op returns the operator, or nil for a literal or a variable.
func (n Node) Op() *Operator { return n.engine.symbols[n.engine.head(n.shape)].op }

// Arity is the number of arguments.
func (n Node) Arity() int {
	if n.shape.IsNumeral() {
		return int(min(n.shape.Height(), 1))
	}
	return n.engine.children(n.shape)
}

// Top is Op and Arity in one call, for a walk through a large term.
func (n Node) Top() (op *Operator, arity int) {
	if w := n.shape; w.IsNode() && w.Header()&heap.Inner == 0 {
		return n.engine.symbols[w.Symbol()].op, w.Size()
	}
	return n.Op(), n.Arity()
}

// Arg returns an argument, counting from 0.
func (n Node) Arg(i int) Node {
	if w := n.shape; w.IsNode() && w.Header()&heap.Inner == 0 && !w.Field(i).Has(unsettled) {
		return Node{n.engine, w.Field(i), w.Field(i)}
	}
	return n.engine.node(n.engine.child(n.shape, i))
}

// Sort returns the lowest sort.
func (n Node) Sort() Sort { return n.engine.codeSort(n.engine.sortOf(n.shape)) }

// Value returns a literal's value (see [Term]), or nil.
func (n Node) Value() any { return valueOf(n.shape) }

// Int64 returns a small integer without allocating. Where it fails, Value may still be a *big.Int.
func (n Node) Int64() (int64, bool) { return n.shape.Int(), n.shape.IsInt() }

// Skip goes down a chain of one unary operator by at most limit levels, and stops on the chain's
// last. It goes only as far as it can in one step, which for most terms is not at all.
func (n Node) Skip(limit int) (levels int, below Node) {
	if !n.shape.IsNumeral() {
		return 0, n
	}
	levels = int(max(min(n.shape.Height()-1, int64(limit)), 0))
	return levels, n.engine.node(n.shape.Raise(int64(-levels)))
}

// Name returns the name of a variable, or "".
func (n Node) Name() string { return n.engine.symbols[n.engine.head(n.shape)].name }

// Equal reports whether n and m are equal modulo the attributes.
func (n Node) Equal(m Node) bool { return n.engine.equal(n.shape, m.shape) }

// Term copies n out of the store, keeping shared subterms shared.
func (n Node) Term() *Term {
	type frame struct {
		node Node
		term *Term
	}
	var root *Term
	var stack []frame
	copied := map[word]*Term{}
	// As in fold, a chain of unary operators is shared only at its head.
	start := func(n Node, shareable bool) *Term {
		arity := n.Arity()
		shareable = arity > 1 || arity == 1 && shareable
		if shareable && copied[n.term] != nil {
			return copied[n.term]
		}
		t := &Term{Op: n.Op(), Name: n.Name(), Value: n.Value(), Sort: n.Sort()}
		if arity > 0 {
			t.Args = make([]*Term, arity)
			stack = append(stack, frame{n, t})
		}
		if shareable {
			copied[n.term] = t
		}
		return t
	}
	for root = start(n, false); len(stack) > 0; {
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for i := range top.term.Args {
			top.term.Args[i] = start(top.node.Arg(i), len(top.term.Args) > 1)
		}
	}
	return root
}

// result stores what a Builtin of the caller's has returned for s, or gives 0.
func (e *Engine) result(s *symbol, value any) word {
	switch v := value.(type) {
	case nil:
		return 0
	case bool:
		return e.truth(v)
	case int64:
		return e.result(s, big.NewInt(v))
	case Node:
		return v.term
	case *Term:
		return e.load(v)
	}
	sort := s.ranks[len(s.ranks)-1].Result
	if e.theory.LiteralSort(sort, value) == NoSort {
		return 0
	}
	return e.literal(sort, value)
}
