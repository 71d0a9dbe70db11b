// Package ac works on terms modulo the laws of their symbols: commutativity, alone or with associativity.
// It matches (match.go), unifies (unify.go, diophantine.go) and finds critical pairs (overlap.go).
//
// Terms stay binary. One is canonical if each sum, the nest of one associative and commutative symbol, leans
// to the right with its summands in order, and each commutative symbol has its arguments in order. Canonical
// terms are equal modulo the laws exactly if they are equal. Every function here takes canonical terms and
// gives canonical terms, unless it says otherwise.
//
// A symbol that is associative and not commutative counts as free, so callers must keep it out of patterns.
// The sort of a term must not depend on how it is arranged: see [KeepsSorts].
package ac

import (
	"cmp"
	"iter"
	"slices"

	"focc/internal/term"
)

// IsSum reports whether the top of t is associative and commutative.
func IsSum(t *term.Term) bool { return t.Op != nil && t.Op.Assoc && t.Op.Comm }

// Compare is the order of summands. Variables come first.
func Compare(s, t *term.Term) int {
	switch {
	case s == t:
		return 0
	case s.IsVar() && t.IsVar():
		return s.Number() - t.Number()
	case s.IsVar():
		return -1
	case t.IsVar():
		return 1
	}
	if sign := cmp.Or(s.Op.ID-t.Op.ID, s.Size()-t.Size()); sign != 0 {
		return sign
	}
	return slices.CompareFunc(s.Args, t.Args, Compare)
}

// Summands lists those of t under op, which is t alone if it has another top.
func Summands(op *term.Symbol, t *term.Term) []*term.Term { return appendSummands(nil, op, t) }

func appendSummands(to []*term.Term, op *term.Symbol, t *term.Term) []*term.Term {
	for ; t.Op == op; t = t.Args[1] {
		to = appendSummands(to, op, t.Args[0])
	}
	return append(to, t)
}

// Args returns the summands of a sum, and the arguments of any other term. The caller must not change them.
func Args(t *term.Term) []*term.Term {
	if IsSum(t) {
		return Summands(t.Op, t)
	}
	return t.Args
}

// New applies op to args. An associative and commutative op takes one argument or more.
func New(op *term.Symbol, args ...*term.Term) *term.Term {
	switch {
	case op.Assoc && op.Comm:
		var summands []*term.Term
		for _, arg := range args {
			summands = appendSummands(summands, op, arg)
		}
		slices.SortFunc(summands, Compare)
		return nest(op, summands)
	case op.Comm && Compare(args[0], args[1]) > 0:
		return term.New(op, args[1], args[0])
	}
	return term.New(op, args...)
}

// nest returns the sum of summands that are in order, or nil if there are none.
func nest(op *term.Symbol, summands []*term.Term) (sum *term.Term) {
	for _, t := range slices.Backward(summands) {
		if sum == nil {
			sum = t
		} else {
			sum = term.New(op, t, sum)
		}
	}
	return sum
}

// Canonical returns the canonical form of any term.
func Canonical(t *term.Term) *term.Term {
	if len(t.Args) == 0 {
		return t
	}
	args := slices.Clone(Args(t))
	for i, arg := range args {
		args[i] = Canonical(arg)
	}
	return New(t.Op, args...)
}

// Map replaces each of the Args of t by its image. It returns t itself if none changes.
func Map(t *term.Term, image func(*term.Term) *term.Term) *term.Term {
	args := Args(t)
	var changed []*term.Term
	for i, arg := range args {
		mapped := image(arg)
		if mapped != arg && changed == nil {
			changed = slices.Clone(args)
		}
		if changed != nil {
			changed[i] = mapped
		}
	}
	if changed == nil {
		return t
	}
	return New(t.Op, changed...)
}

// Apply returns the instance of t under s.
func Apply(s term.Subst, t *term.Term) *term.Term {
	if t.IsVar() || t.VarLimit() == 0 {
		return s.Apply(t)
	}
	return Map(t, func(arg *term.Term) *term.Term { return Apply(s, arg) })
}

// A Context puts a term in the place of a subterm, and returns the whole.
type Context func(*term.Term) *term.Term

// Places yields each subterm of t that is no variable, with its context. Those inside a term come before it.
// A part of a sum is no subterm, and of equal summands only one is visited.
func Places(t *term.Term) iter.Seq2[*term.Term, Context] {
	return func(yield func(*term.Term, Context) bool) {
		places(t, func(whole *term.Term) *term.Term { return whole }, yield)
	}
}

func places(t *term.Term, around Context, yield func(*term.Term, Context) bool) bool {
	if t.IsVar() {
		return true
	}
	args := Args(t)
	for i, arg := range args {
		if t.Op.Comm && i > 0 && term.Equal(arg, args[i-1]) {
			continue
		}
		put := func(by *term.Term) *term.Term {
			return around(New(t.Op, slices.Replace(slices.Clone(args), i, i+1, by)...))
		}
		if !places(arg, put, yield) {
			return false
		}
	}
	return yield(t, around)
}

// KeepsSorts reports whether the terms that the laws of op make equal have the same lowest sort.
func KeepsSorts(op *term.Symbol) bool {
	if op.Ranks == nil {
		return true
	}
	var samples []*term.Term
	for _, s := range op.Ranks[0].Args[0].Kind.Below() {
		samples = append(samples, term.Var(0, s))
	}
	for _, x := range samples {
		for _, y := range samples {
			xy := term.New(op, x, y)
			regroupingShows := func(z *term.Term) bool {
				return term.New(op, xy, z).Sort != term.New(op, x, term.New(op, y, z)).Sort
			}
			if op.Comm && xy.Sort != term.New(op, y, x).Sort ||
				op.Assoc && slices.ContainsFunc(samples, regroupingShows) {
				return false
			}
		}
	}
	return true
}

// A Budget bounds a search, which modulo these laws can be exponential. It counts steps, so that the outcome
// is the same on every machine. A search that finds it spent stops, and its answer may then lack something.
type Budget struct{ Steps int }

// Spent reports whether a search has been cut short.
func (b *Budget) Spent() bool { return b.Steps < 0 }

// Spend takes n steps off, and reports whether there were as many.
func (b *Budget) Spend(n int) bool {
	b.Steps -= n
	return b.Steps >= 0
}
