// Package index finds, among many patterns, those that match a term or may unify with it.
//
// It is a perfect discrimination tree: a path from the root spells a pattern in prefix order, with
// its variables, so reaching a leaf is a match and no second pass is needed.
package index

import (
	"slices"

	"focc/internal/term"
)

// A Tree maps patterns to values. Patterns are not variables, and number their variables as
// term.Canonical does. The zero Tree is empty; a Tree serves one goroutine at a time.
type Tree[V comparable] struct {
	root node[V]

	// Visits counts the nodes looked at, as a measure of work that does not depend on the machine.
	Visits int

	todo  []*term.Term // the subterms still to be matched, the next one last
	bound term.Subst
	found V
}

type node[V comparable] struct {
	symbols []edge[V]
	vars    []edge[V]
	values  []V
}

type edge[V comparable] struct {
	op    *term.Symbol
	label *term.Term
	first bool // the label is the first occurrence of its variable
	to    *node[V]
}

// edgeFor returns the list that holds n's edge for the top of t, and its index there or -1.
func (n *node[V]) edgeFor(t *term.Term) (*[]edge[V], int) {
	if t.IsVar() {
		return &n.vars, slices.IndexFunc(n.vars, func(e edge[V]) bool { return term.Equal(e.label, t) })
	}
	return &n.symbols, slices.IndexFunc(n.symbols, func(e edge[V]) bool { return e.op == t.Op })
}

// Insert files value under pattern.
func (tree *Tree[V]) Insert(pattern *term.Term, value V) {
	n, vars := &tree.root, 0
	for t := range pattern.Subterms() {
		first := t.IsVar() && t.Number() == vars
		if first {
			vars++
		}
		edges, i := n.edgeFor(t)
		if i < 0 {
			i, *edges = len(*edges), append(*edges, edge[V]{t.Op, t, first, new(node[V])})
		}
		n = (*edges)[i].to
	}
	n.values = append(n.values, value)
	if pattern.Size() > len(tree.todo) {
		tree.todo, tree.bound = make([]*term.Term, 2*pattern.Size()), make(term.Subst, 2*pattern.Size())
	}
}

// Delete removes a value that was filed under pattern.
func (tree *Tree[V]) Delete(pattern *term.Term, value V) {
	tree.root.delete(slices.Collect(pattern.Subterms()), value)
}

// delete reports whether it left n empty.
func (n *node[V]) delete(path []*term.Term, value V) bool {
	if len(path) == 0 {
		n.values = slices.DeleteFunc(n.values, func(v V) bool { return v == value })
	} else if edges, i := n.edgeFor(path[0]); i >= 0 && (*edges)[i].to.delete(path[1:], value) {
		*edges = slices.Delete(*edges, i, i+1)
	}
	return len(n.values)+len(n.symbols)+len(n.vars) == 0
}

// Match finds a pattern that matches op applied to args, a term that need not be built for it.
// The substitution is valid until the tree is used again.
func (tree *Tree[V]) Match(op *term.Symbol, args []*term.Term) (value V, match term.Subst, ok bool) {
	tree.Visits++
	if n := tree.root.child(op); n != nil && tree.match(n, tree.push(0, args)) {
		return tree.found, tree.bound, true
	}
	return value, nil, false
}

func (n *node[V]) child(op *term.Symbol) *node[V] {
	for i := range n.symbols {
		if n.symbols[i].op == op {
			return n.symbols[i].to
		}
	}
	return nil
}

// push puts args on the stack above its first pending entries, and returns the new height.
func (tree *Tree[V]) push(pending int, args []*term.Term) int {
	for i := len(args) - 1; i >= 0; i-- {
		tree.todo[pending] = args[i]
		pending++
	}
	return pending
}

// match leaves the stack as it found it when it fails.
func (tree *Tree[V]) match(n *node[V], pending int) bool {
	if pending == 0 {
		tree.found = n.values[0]
		return true
	}
	tree.Visits++
	pending--
	t := tree.todo[pending]
	for i := range n.vars {
		e := &n.vars[i]
		if !e.first {
			if !term.Equal(tree.bound[e.label.Number()], t) {
				continue
			}
		} else {
			tree.bound[e.label.Number()] = t
			if !t.Sort.Leq(e.label.Sort) {
				continue
			}
		}
		if tree.match(e.to, pending) {
			return true
		}
	}
	if next := n.child(t.Op); next != nil && tree.match(next, tree.push(pending, t.Args)) {
		return true
	}
	tree.todo[pending] = t
	return false
}

// Unifiable appends to values those whose patterns do not clash with t: all that unify with it,
// and perhaps more.
func (tree *Tree[V]) Unifiable(values []V, t *term.Term) []V {
	if n := tree.root.child(t.Op); n != nil {
		return tree.unifiable(values, n, tree.push(0, t.Args), 0)
	}
	return values
}

// unifiable first passes over skip whole subterms of the patterns, which face a variable of the query.
func (tree *Tree[V]) unifiable(values []V, n *node[V], pending, skip int) []V {
	tree.Visits++
	if skip > 0 {
		for _, e := range n.vars {
			values = tree.unifiable(values, e.to, pending, skip-1)
		}
		for _, e := range n.symbols {
			values = tree.unifiable(values, e.to, pending, skip-1+e.op.Arity)
		}
		return values
	}
	if pending == 0 {
		return append(values, n.values...)
	}
	pending--
	t := tree.todo[pending]
	if t.IsVar() {
		values = tree.unifiable(values, n, pending, 1)
	} else {
		for _, e := range n.vars {
			values = tree.unifiable(values, e.to, pending, 0)
		}
		if next := n.child(t.Op); next != nil {
			values = tree.unifiable(values, next, tree.push(pending, t.Args), 0)
		}
	}
	tree.todo[pending] = t
	return values
}
