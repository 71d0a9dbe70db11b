// Package derive records how each equation follows from the axioms, and replays the records.
//
// All derivations have one shape: a peak term, and two chains of rewrite steps that lead from it to
// the two sides. A critical pair has its overlap as the peak; a simplified or reversed equation has
// the left side of its premise. A checker, or a writer of Coq proofs, needs no other case.
package derive

import (
	"focc/internal/term"
)

// An Inference names the rule of completion that gave an equation.
type Inference string

// The inferences. Deleting an equation derives nothing.
const (
	Axiom    Inference = "axiom"
	Orient   Inference = "orient"   // the premise, reversed
	Deduce   Inference = "deduce"   // a critical pair
	Simplify Inference = "simplify" // an equation with a side rewritten
	Compose  Inference = "compose"  // a rule with its right side rewritten
	Collapse Inference = "collapse" // a rule with its left side rewritten
)

// An Equation is immutable, and numbers its variables as term.Canonical does. Used as a rule, it
// rewrites Left to Right.
type Equation struct {
	Left, Right *term.Term
	By          Inference

	// The steps lead from Peak to a renaming of Left and Right. An axiom has no peak.
	Peak            *term.Term
	ToLeft, ToRight []Step
}

// A Step replaces an instance of the left side of an equation by that of its right side.
type Step struct {
	Using *Equation
	At    term.Position

	// Result is the new subterm. It may be nil if the left side of Using has all its variables.
	Result *term.Term
}

// NewAxiom returns an equation that is given.
func NewAxiom(left, right *term.Term) *Equation {
	return New(Axiom, nil, left, right, nil, nil)
}

// New returns the equation between left and right, to which the steps lead from peak.
func New(by Inference, peak, left, right *term.Term, toLeft, toRight []Step) *Equation {
	left, right = term.Canonical(left, right)
	return &Equation{Left: left, Right: right, By: by, Peak: peak, ToLeft: toLeft, ToRight: toRight}
}

// Rewritten returns the equation between left and right, to which the steps lead from the sides of e.
func (e *Equation) Rewritten(by Inference, left, right *term.Term, toLeft, toRight []Step) *Equation {
	if len(toLeft)+len(toRight) == 0 {
		return e
	}
	return New(by, e.Left, left, right, toLeft, append([]Step{{Using: e, Result: e.Right}}, toRight...))
}

// Reversed returns e from right to left.
func (e *Equation) Reversed() *Equation {
	return New(Orient, e.Left, e.Right, e.Left, []Step{{Using: e, Result: e.Right}}, nil)
}

// Trivial reports whether the two sides are the same.
func (e *Equation) Trivial() bool { return term.Equal(e.Left, e.Right) }

// Size counts the symbols and variables of both sides.
func (e *Equation) Size() int { return e.Left.Size() + e.Right.Size() }

// VarLimit returns the number of variables.
func (e *Equation) VarLimit() int { return max(e.Left.VarLimit(), e.Right.VarLimit()) }

// IsRule reports whether e can rewrite: its left side is no variable, and has all the variables.
func (e *Equation) IsRule() bool {
	return !e.Left.IsVar() && e.Right.VarLimit() <= e.Left.VarLimit()
}

// Same reports whether e and other differ at most in their derivations.
func (e *Equation) Same(other *Equation) bool {
	return term.Equal(e.Left, other.Left) && term.Equal(e.Right, other.Right)
}

// Subsumes reports whether left = right is an instance of e inside some context.
func (e *Equation) Subsumes(left, right *term.Term) bool {
	match := make(term.Subst, e.VarLimit())
	if match.Match(e.Left, left) && match.Match(e.Right, right) {
		return true
	}
	if left.Op != right.Op {
		return false
	}
	differing := -1
	for i, arg := range left.Args {
		if !term.Equal(arg, right.Args[i]) {
			if differing >= 0 {
				return false
			}
			differing = i
		}
	}
	return differing >= 0 && e.Subsumes(left.Args[differing], right.Args[differing])
}

func (e *Equation) String() string { return e.Left.String() + " = " + e.Right.String() }

// Sides returns the sides of all the equations.
func Sides(equations []*Equation) []*term.Term {
	var sides []*term.Term
	for _, e := range equations {
		sides = append(sides, e.Left, e.Right)
	}
	return sides
}
