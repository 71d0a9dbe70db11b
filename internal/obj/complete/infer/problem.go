package infer

import (
	"slices"

	"focc/internal/obj/complete/derive"
	"focc/internal/term"
	"focc/internal/term/order"
)

// A Problem is what a strategy is given.
type Problem struct {
	Axioms []*derive.Equation

	// Fixed holds rules that stay in force beside the result, as imported ones do. They are among the
	// axioms, and the order must orient them as they are written.
	Fixed []*derive.Equation

	Values []*term.Symbol // constants that no rule may rewrite, such as true

	Kinds      []order.Kind      // the orders to try
	Precedence *order.Precedence // what their precedences must include
}

// Admits reports whether e, read from left to right, may become a rule.
func (p *Problem) Admits(e *derive.Equation) bool {
	return Admissible(e) && !slices.Contains(p.Values, e.Left.Op)
}

// Keeps reports whether an order orients the fixed rules.
func (p *Problem) Keeps(by *order.Order) bool {
	return !slices.ContainsFunc(p.Fixed, func(e *derive.Equation) bool { return !by.Greater(e.Left, e.Right) })
}

// An Outcome is what a strategy has reached.
type Outcome struct {
	Complete bool // the rules have passed Verify
	Rules    []*derive.Equation
	Order    *order.Order // orients the rules; nil if some were oriented by hand and none was found

	Unoriented []*derive.Equation
}

// Outcome returns the rules so far, and the pairs that could not be oriented.
func (s *State) Outcome(by *order.Order) *Outcome {
	outcome := &Outcome{Rules: s.Equations(), Order: by}
	for i := 0; i < len(s.Postponed); i += 2 {
		outcome.Unoriented = append(outcome.Unoriented, s.Postponed[i].Equation)
	}
	return outcome
}
