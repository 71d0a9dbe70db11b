package rewrite

import (
	"context"
	"errors"
)

// An Engine reduces the terms of one Theory, for one goroutine at a time.
type Engine struct {
	// Options may be changed between reductions.
	Options Options
	theory  *Theory
}

// New returns an engine for th. It is cheap: operators are compiled as they are met. It fails on an
// equation whose left side is no application or lacks a variable, and on an unknown built-in.
func New(th *Theory, options Options) (*Engine, error) {
	return &Engine{Options: options, theory: th}, nil
}

// Close frees the store at once, and with it every Node. It need not be called.
func (e *Engine) Close() {}

// Reduce evaluates t by the strategies. The Node is valid until the engine is used again. The
// error is a *LimitError or that of a Builtin.
func (e *Engine) Reduce(ctx context.Context, t *Term) (Node, error) {
	return Node{}, errors.ErrUnsupported
}

// Normalize is Reduce, going on into the arguments that the strategies left unevaluated.
func (e *Engine) Normalize(ctx context.Context, t *Term) (Node, error) {
	return Node{}, errors.ErrUnsupported
}

// Rewrites is the number of rewrites in the last reduction.
func (e *Engine) Rewrites() int64 { return 0 }

// Canonical returns t modulo the attributes, with nothing rewritten.
func (e *Engine) Canonical(t *Term) (Node, error) { return Node{}, errors.ErrUnsupported }

// A Match is one way in which a pattern matches a term.
type Match struct {
	Bindings Substitution
	// Before and After are what the pattern left over of the arguments of an associative operator.
	// Either may be nil; under a commutative operator Before always is.
	Before, After *Term
	op            *Operator
}

// Replace returns the term that was matched, with the instance of right in place of the pattern.
func (m Match) Replace(right *Term) *Term {
	t := m.Bindings.Apply(right)
	if m.Before != nil {
		t = App(m.op, m.Before, t)
	}
	if m.After != nil {
		t = App(m.op, t, m.After)
	}
	return t
}

// Matches returns at most limit matches of pattern, which may be a variable, at the top of subject,
// modulo the attributes and with nothing rewritten. With extend, a pattern headed by an associative
// operator may match a part of the arguments.
func (e *Engine) Matches(ctx context.Context, pattern, subject *Term, extend bool, limit int) ([]Match, error) {
	return nil, errors.ErrUnsupported
}

// A Node is a term in the store of an Engine: a small value, to be copied freely. The arguments of
// an associative operator are flattened; those of a commutative one are in a fixed order.
type Node struct{}

// Op returns the operator, or nil for a literal or a variable.
func (n Node) Op() *Operator { return nil }

// Arity is the number of arguments.
func (n Node) Arity() int { return 0 }

// Arg returns an argument, counting from 0.
func (n Node) Arg(i int) Node { return n }

// Sort returns the lowest sort.
func (n Node) Sort() Sort { return NoSort }

// Value returns a literal's value (see [Term]), or nil.
func (n Node) Value() any { return nil }

// Int64 returns a small integer without allocating. Where it fails, Value may still be a *big.Int.
func (n Node) Int64() (int64, bool) { return 0, false }

// Name returns the name of a variable, or "".
func (n Node) Name() string { return "" }

// Equal reports whether n and m are equal modulo the attributes.
func (n Node) Equal(m Node) bool { return false }

// Term copies n out of the store, keeping shared subterms shared.
func (n Node) Term() *Term { return nil }
