package rules

import (
	"context"

	"focc/internal/obj/complete/derive"
	"focc/internal/term"
)

// An Overlap is a unifier of the left side of Inner with a subterm, not a variable, of the left
// side of Outer. Its peak rewrites in two ways, which give a critical pair.
type Overlap struct {
	Outer, Inner *derive.Equation
	Subterm      int // which of the subterms of Outer.Left, in prefix order
	Choice       int // which of the unifiers at that place

	unifier term.Subst
	shift   int // what renamed Inner apart
}

// Overlaps calls found with each overlap of inner on outer, but for that of a rule on itself at the top.
func Overlaps(outer, inner *derive.Equation, found func(Overlap)) {
	OverlapsWhile(context.Background(), outer, inner, found)
}

// OverlapsWhile is Overlaps until ctx ends. Two deep terms take time in the product of their depths.
func OverlapsWhile(ctx context.Context, outer, inner *derive.Equation, found func(Overlap)) {
	var apart *term.Term
	n := -1
	for sub := range outer.Left.Subterms() {
		n++
		if sub.Op != inner.Left.Op || sub.IsVar() || term.Clash(sub, inner.Left) {
			continue
		}
		if ctx.Err() != nil {
			return
		}
		if apart == nil {
			apart = inner.Left.Shift(outer.VarLimit())
		}
		overlapsAt(outer, inner, n, sub, apart, found)
	}
}

// OverlapAt finds again the overlap that had these fields.
func OverlapAt(outer, inner *derive.Equation, subterm, choice int) Overlap {
	shift := outer.VarLimit()
	unifiers := term.Unify(outer.Left.At(outer.Left.Position(subterm)), inner.Left.Shift(shift))
	return Overlap{outer, inner, subterm, choice, unifiers[choice], shift}
}

func overlapsAt(outer, inner *derive.Equation, n int, sub, apart *term.Term, found func(Overlap)) {
	if n == 0 && outer == inner && outer.IsRule() {
		return
	}
	for choice, unifier := range term.Unify(sub, apart) {
		found(Overlap{outer, inner, n, choice, unifier, outer.VarLimit()})
	}
}

// OverlapsOn calls found with each overlap on outer of a rule of the set that wanted accepts.
func (s *Set) OverlapsOn(outer *derive.Equation, wanted func(inner *Rule, n int) bool, found func(*Rule, Overlap)) {
	var candidates []*Rule
	n := 0
	for sub := range outer.Left.Subterms() {
		candidates = s.index.Unifiable(candidates[:0], sub)
		for _, inner := range candidates {
			if wanted(inner, n) {
				renamed := inner.Left.Shift(outer.VarLimit())
				overlapsAt(outer, inner.Equation, n, sub, renamed, func(o Overlap) { found(inner, o) })
			}
		}
		n++
	}
}

// Peak returns the term that both rules rewrite, and where Inner applies.
func (o Overlap) Peak() (*term.Term, term.Position) {
	return o.unifier.Apply(o.Outer.Left), o.Outer.Left.Position(o.Subterm)
}

// results returns what Inner makes of its redex, and what Outer makes of the peak.
func (o Overlap) results() (inner, outer *term.Term) {
	inner = o.Inner.Right.MapVars(func(v *term.Term) *term.Term {
		if n := v.Number() + o.shift; n < len(o.unifier) && o.unifier[n] != nil {
			return o.unifier[n]
		}
		return term.Var(v.Number()+o.shift, v.Sort)
	})
	return inner, o.unifier.Apply(o.Outer.Right)
}

// Pair returns the critical pair with its derivation: first the side that Inner gives. It returns
// nil if the peak is too large to work on.
func (o Overlap) Pair() *derive.Equation {
	peak, at := o.Peak()
	inner, outer := o.results()
	if max(peak.Size(), inner.Size(), outer.Size()) > MaxSize {
		return nil
	}
	return derive.New(derive.Deduce, peak, peak.Replace(at, inner), outer,
		[]derive.Step{{Using: o.Inner, At: at, Result: inner}}, []derive.Step{{Using: o.Outer, Result: outer}})
}

// Join returns normal forms of the two sides of the critical pair, either being nil as for Normalize.
func (s *Set) Join(o Overlap) (left, right *term.Term) {
	peak, at := o.Peak()
	inner, outer := o.results()
	return s.Normalize(peak.Replace(at, inner)), s.Normalize(outer)
}

// Composite reports whether a rule applies strictly inside the inner redex. The pair of such an
// overlap joins if those of the smaller overlaps do (Kapur, Musser and Narendran), so completion
// may skip it.
func (s *Set) Composite(o Overlap) bool {
	for _, arg := range o.Outer.Left.At(o.Outer.Left.Position(o.Subterm)).Args {
		arg = o.unifier.Apply(arg)
		if arg.Size() <= MaxSize && s.Reducible(arg) {
			return true
		}
	}
	return false
}
