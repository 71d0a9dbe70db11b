// Package order proves termination: it compares terms by reduction orders (lpo.go, kbo.go, acrpo.go), and
// searches for an order that orients given rules (solve.go for precedences, tune.go for weights).
//
// The orders ignore sorts, since rules that terminate without them terminate with them.
package order

import (
	"fmt"
	"slices"
	"strings"

	"focc/internal/term"
)

// A Kind is a family of orders.
type Kind string

// The families.
const (
	LPO     Kind = "lpo"     // the lexicographic path order, with status
	KBO     Kind = "kbo"     // the Knuth-Bendix order, with status and subterm coefficients
	Layered Kind = "layered" // KBO's weights, with ties broken layer by layer

	// ACRPO is the recursive path order modulo associativity and commutativity. It is the only one that
	// respects those laws, and is of no use without them, so Kinds leaves it out.
	ACRPO Kind = "ac-rpo"
)

// Kinds lists the families, simplest first.
var Kinds = []Kind{LPO, KBO, Layered}

// An Order is immutable. Its slices are indexed by symbol.
type Order struct {
	kind  Kind
	sig   term.Signature
	given *Precedence // what every precedence derived from this one must include

	rank        []int   // the place in the precedence, from 0 for the least
	backwards   []bool  // the status: arguments are compared from right to left
	weight      []int   // nil if all are 1; a variable weighs 1
	coefficient [][]int // by argument; a nil entry if all are 1
}

// New returns the plainest order of a kind whose precedence includes given: later symbols are
// greater, and all weigh the same.
func New(kind Kind, given *Precedence) *Order {
	n := len(given.sig)
	o := &Order{kind: kind, sig: given.sig, given: given,
		rank: make([]int, n), backwards: make([]bool, n), weight: make([]int, n), coefficient: make([][]int, n)}
	for i := range n {
		o.rank[i], o.weight[i] = i, 1
	}
	o.rank = given.linearize(o.rank)
	return o
}

// Ranked returns an order in which all symbols weigh the same, and the listed ones descend. It is only
// for comparing terms over those, and takes no time in the rest of the signature.
func Ranked(kind Kind, sig term.Signature, descending []*term.Symbol) *Order {
	o := &Order{kind: kind, sig: sig, rank: make([]int, len(sig)), backwards: make([]bool, len(sig))}
	for i, f := range descending {
		o.rank[f.ID] = len(descending) - i
	}
	return o
}

// Kind returns the family of o.
func (o *Order) Kind() Kind { return o.kind }

func (o *Order) clone() *Order {
	c := *o
	c.rank, c.backwards = slices.Clone(o.rank), slices.Clone(o.backwards)
	c.weight, c.coefficient = slices.Clone(o.weight), slices.Clone(o.coefficient)
	return &c
}

// Greater reports whether s is above t, and so each instance of s above that of t in any context.
func (o *Order) Greater(s, t *term.Term) bool {
	if o.kind.isPath() {
		return o.kind.path(o, s, t)
	}
	return o.kbo(s, t)
}

// isPath reports whether the orders of the kind have a precedence and statuses alone, and no weights.
func (k Kind) isPath() bool { return k == LPO || k == ACRPO }

// path reports whether s > t in the path order of the kind.
func (k Kind) path(o oracle, s, t *term.Term) bool {
	if k == ACRPO {
		return acrpo(o, s, t)
	}
	return lpo(o, s, t)
}

func (o *Order) above(f, g *term.Symbol) bool { return o.rank[f.ID] > o.rank[g.ID] }

func (o *Order) rightToLeft(f *term.Symbol) bool { return o.backwards[f.ID] }

// Check returns an error unless the parameters make o well founded.
func (o *Order) Check() error {
	for i, rank := range slices.Sorted(slices.Values(o.rank)) {
		if rank != i {
			return fmt.Errorf("the precedence is not a total order")
		}
	}
	for _, f := range o.sig {
		tooSmall := func(c int) bool { return c < 1 }
		if !o.kind.isPath() &&
			(o.weight[f.ID] < o.leastWeight(f) || slices.ContainsFunc(o.coefficient[f.ID], tooSmall)) {
			return fmt.Errorf("the weight of %s is not admissible", f.Name)
		}
	}
	return nil
}

// leastWeight is 1 for a constant, and for a unary symbol that would add nothing to its argument,
// unless that is the greatest symbol.
func (o *Order) leastWeight(f *term.Symbol) int {
	if f.Arity == 0 || f.Arity == 1 && o.factor(f, 0) == 1 && o.rank[f.ID] < len(o.rank)-1 {
		return 1
	}
	return 0
}

// Describe states the order on the symbols, in full, as lines of text.
func (o *Order) Describe(symbols []*term.Symbol) []string {
	descending := func(f, g *term.Symbol) int { return o.rank[g.ID] - o.rank[f.ID] }
	symbols = slices.SortedFunc(slices.Values(symbols), descending)
	var names, weights, backwards []string
	for _, f := range symbols {
		names, weights = append(names, f.Name), append(weights, o.describeWeight(f))
		if o.backwards[f.ID] && f.Arity > 1 && (o.kind != ACRPO || !f.Assoc && !f.Comm) {
			backwards = append(backwards, f.Name)
		}
	}
	lines := []string{map[Kind]string{LPO: "LPO", KBO: "KBO", Layered: "layered KBO", ACRPO: "AC-RPO"}[o.kind]}
	if len(symbols) > 0 {
		lines[0] += " with precedence " + strings.Join(names, " > ")
	}
	if len(symbols) > 0 && !o.kind.isPath() {
		lines = append(lines, "weights "+strings.Join(weights, ", ")+"; a variable weighs 1")
	}
	if len(backwards) > 0 {
		lines = append(lines, "arguments compared from right to left: "+strings.Join(backwards, " "))
	}
	return lines
}

func (o *Order) describeWeight(f *term.Symbol) string {
	text := fmt.Sprintf("%s = %d", f.Name, o.weight[f.ID])
	for i, c := range o.coefficient[f.ID] {
		if c > 1 {
			text += fmt.Sprintf(" (argument %d times %d)", i+1, c)
		}
	}
	return text
}

// Sorted returns an order whose precedence includes given, and otherwise rises as compare says. Its symbols
// compare their arguments from the right.
func Sorted(kind Kind, given *Precedence, compare func(f, g *term.Symbol) int) *Order {
	o := New(kind, given)
	for rank, f := range slices.SortedStableFunc(slices.Values(o.sig), compare) {
		o.rank[f.ID], o.backwards[f.ID] = rank, true
	}
	return o.admitted()
}
