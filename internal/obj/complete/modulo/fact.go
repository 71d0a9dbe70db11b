package modulo

import (
	"slices"

	"focc/internal/obj/complete/derive"
	"focc/internal/term"
	"focc/internal/term/ac"
)

// maxSize bounds the terms of a completion, and so the depth of recursion on them.
const maxSize = 2000

// A fact is an equation in canonical form, with its derivation. As in package derive, two chains of steps lead
// from a peak to a renaming of its sides.
type fact struct {
	ac.Rule
	axiom *derive.Equation // that it restates; nil if it has a peak

	peak            *term.Term
	toLeft, toRight []step

	retired bool // it was a rule, and is no longer in use
}

// A step rewrites with an instance of a fact, somewhere in a term.
type step struct {
	using  *fact
	by     ac.Instance
	result *term.Term // the whole term
}

// renamed numbers the variables from 0, those of left first.
func renamed(left, right *term.Term) ac.Rule {
	left, right = term.Canonical(left, right)
	return ac.Rule{Left: ac.Canonical(left), Right: ac.Canonical(right)}
}

func given(axiom *derive.Equation) *fact {
	return &fact{Rule: renamed(axiom.Left, axiom.Right), axiom: axiom}
}

func derived(peak *term.Term, toLeft, toRight []step) *fact {
	return &fact{Rule: renamed(end(peak, toLeft), end(peak, toRight)), peak: peak, toLeft: toLeft, toRight: toRight}
}

func end(from *term.Term, steps []step) *term.Term {
	if len(steps) == 0 {
		return from
	}
	return steps[len(steps)-1].result
}

func (f *fact) size() int { return f.Left.Size() + f.Right.Size() }

// across is the step from the left side of f to its right side.
func (f *fact) across() []step { return []step{{using: f, result: f.Right}} }

func (f *fact) reversed() *fact { return derived(f.Left, f.across(), nil) }

// equation returns f for the user: as it was written, if it is an axiom.
func (f *fact) equation() *derive.Equation {
	if f.axiom != nil {
		return f.axiom
	}
	return derive.NewAxiom(f.Left, f.Right)
}

// A rewriter normalizes innermost first. Once its budget is spent, what it returns may not be normal.
type rewriter struct {
	rules  []*fact
	budget *ac.Budget
}

// rewrite finds a rule for the top of t.
func (r rewriter) rewrite(t *term.Term) (*fact, ac.Instance) {
	if t.Size() > maxSize {
		r.budget.Steps = -1
	}
	for _, rule := range r.rules {
		if rule.Left.Op != t.Op || !r.budget.Spend(1) {
			continue
		}
		if match, rest, ok := ac.Match(rule.Left, t, r.budget); ok {
			return rule, ac.Instance{Match: match, Rest: rest}
		}
	}
	return nil, ac.Instance{}
}

func (r rewriter) reducible(t *term.Term) bool {
	if t.IsVar() {
		return false
	}
	rule, _ := r.rewrite(t)
	return rule != nil || slices.ContainsFunc(ac.Args(t), r.reducible)
}

// normalForms returns those of two terms.
func (r rewriter) normalForms(s, t *term.Term) (*term.Term, *term.Term) {
	normal := map[*term.Term]bool{}
	var normalize func(t *term.Term) *term.Term
	normalize = func(t *term.Term) *term.Term {
		for !t.IsVar() && !normal[t] && r.budget.Spend(2) {
			t = ac.Map(t, normalize)
			if rule, by := r.rewrite(t); rule != nil {
				t = rule.Result(by)
				r.budget.Spend(t.Size() / 2)
			} else {
				normal[t] = true
			}
		}
		return t
	}
	return normalize(s), normalize(t)
}

// trace lists the steps to a normal form. It starts afresh after each, so it is kept for what may become a rule.
func (r rewriter) trace(t *term.Term) (steps []step) {
	for again := true; again && r.budget.Spend(t.Size()); {
		again = false
		for sub, around := range ac.Places(t) {
			if rule, by := r.rewrite(sub); rule != nil {
				t = around(rule.Result(by))
				steps, again = append(steps, step{rule, by, t}), true
				break
			}
		}
	}
	return steps
}

// simplify normalizes the sides of f.
func (r rewriter) simplify(f *fact) *fact {
	toLeft, toRight := r.trace(f.Left), r.trace(f.Right)
	if len(toLeft)+len(toRight) == 0 {
		return f
	}
	return derived(f.Left, toLeft, append(f.across(), toRight...))
}

// criticalPair returns the fact that an overlap gives.
func criticalPair(outer, inner *fact, o ac.Overlap) *fact {
	return derived(o.Peak, []step{{inner, o.Inner, o.ByInner}}, []step{{outer, o.Outer, o.ByOuter}})
}
