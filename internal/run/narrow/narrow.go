// Package narrow looks for values that make a Boolean term false, by lazy narrowing.
//
// The term is reduced as a graph, and each argument only when an equation has to look at it
// (reduce.go). The values start as unknowns. One gets a constructor only when the reduction is stuck on
// it, and the search tries each in turn, undoing its changes to the graph in between (search.go). So one
// failure rules out all the values that start alike, which finds what random values miss: those that
// pass a rare hypothesis, that hold equal parts, or that equal a number which the program computes.
//
// Nothing here is trusted. Lazy reduction may end where the program does not, and integers have 64
// bits, so the caller runs the values that are found on the rewriter.
package narrow

import (
	"math/big"

	"focc/internal/rewrite"
)

// A Domain says what an unknown may become.
type Domain struct {
	Integer bool
	Default *rewrite.Term // what it becomes if nothing looks at it
	Shapes  []Shape
	Values  []*rewrite.Term // in place of those: whole values, the simplest first
}

// A Shape is one constructor of a Domain.
type Shape struct {
	Op     *rewrite.Operator
	Fields []*Domain
}

// A Problem is a Boolean term over some unknowns.
type Problem struct {
	Theory  *rewrite.Theory // its operators are free constructors, or have exhaustive equations
	Claim   func(unknowns []*rewrite.Term) *rewrite.Term
	Domains []*Domain
	Integer func(n *big.Int) *rewrite.Term
}

// A node is a part of the graph. Reduction overwrites it, and the trail remembers what it was.
type node struct {
	kind  kind
	op    *operator
	args  []*node
	small int64
	other any   // a literal that is no small integer, or the *Domain of an unknown
	next  *node // what it has become
}

type kind uint8

const (
	call kind = iota
	constructed
	integer
	literal
	unknown
	moved
)

// An operator is one of the theory, with its equations.
type operator struct {
	*rewrite.Operator
	rules []rule
}

type rule struct {
	left  []template
	right template
}

// A template is a side of an equation. It is a variable, a node that never changes, or an application.
type template struct {
	variable int // counted from 1
	fixed    *node
	op       *operator
	args     []template
}

// A machine reduces terms of one theory.
type machine struct {
	operators map[*rewrite.Operator]*operator
	yes, no   *node
	bindings  []*node // of the equations that are being matched, innermost last

	trail []change // oldest first
	steps int
	limit int
	depth int

	eager   bool  // both sides of && and || are reduced, so that either can decide
	stuckOn *node // the unknown that the last reduction needs, or nil if it has given up
	beside  *node // what that unknown is compared with, or nil
}

type change struct {
	at  *node
	was kind
}

func newMachine(theory *rewrite.Theory) *machine {
	m := &machine{operators: map[*rewrite.Operator]*operator{}}
	for _, equation := range theory.Equations {
		m.operator(equation.Left.Op).rules = []rule{}
	}
	for _, equation := range theory.Equations {
		variables := map[string]int{}
		left := m.template(equation.Left, variables)
		left.op.rules = append(left.op.rules, rule{left.args, m.template(equation.Right, variables)})
	}
	m.yes = m.template(rewrite.App(theory.True), nil).fixed
	m.no = m.template(rewrite.App(theory.False), nil).fixed
	return m
}

func (m *machine) operator(op *rewrite.Operator) *operator {
	if m.operators[op] == nil {
		m.operators[op] = &operator{Operator: op}
	}
	return m.operators[op]
}

func (op *operator) isConstructor() bool { return op.rules == nil && op.Builtin == "" }

// template compiles a term, and numbers its new variables.
func (m *machine) template(t *rewrite.Term, variables map[string]int) template {
	switch n, isInteger := t.Value.(*big.Int); {
	case isInteger && n.IsInt64():
		return template{fixed: &node{kind: integer, small: n.Int64()}}
	case t.Value != nil:
		return template{fixed: &node{kind: literal, other: t}}
	case t.IsVar():
		if variables[t.Name] == 0 {
			variables[t.Name] = len(variables) + 1
		}
		return template{variable: variables[t.Name]}
	}
	made := template{op: m.operator(t.Op)}
	for _, arg := range t.Args {
		made.args = append(made.args, m.template(arg, variables))
	}
	if len(t.Args) == 0 && made.op.isConstructor() {
		made.fixed = &node{kind: constructed, op: made.op}
	}
	return made
}

// build makes the graph of a template, whose variables have the given values.
func (m *machine) build(t *template, values []*node) *node {
	switch {
	case t.variable > 0:
		return values[t.variable-1]
	case t.fixed != nil:
		return t.fixed
	}
	m.steps++
	var n *node
	// One allocation serves a node and its few arguments.
	if count := len(t.args); count <= 3 {
		block := new(struct {
			node
			slots [3]*node
		})
		n, block.args = &block.node, block.slots[:count]
	} else {
		n = &node{args: make([]*node, count)}
	}
	n.op = t.op
	if t.op.isConstructor() {
		n.kind = constructed
	}
	for i := range t.args {
		n.args[i] = m.build(&t.args[i], values)
	}
	return n
}

// become makes one node stand for another.
func (m *machine) become(n, next *node) {
	m.trail = append(m.trail, change{n, n.kind})
	n.kind, n.next = moved, next
}

// undo takes back the changes since the trail had the given length.
func (m *machine) undo(length int) {
	for i := len(m.trail) - 1; i >= length; i-- {
		at := m.trail[i].at
		at.kind, at.next = m.trail[i].was, nil
	}
	clear(m.trail[length:])
	m.trail = m.trail[:length]
}
