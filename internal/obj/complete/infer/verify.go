package infer

import (
	"cmp"
	"context"
	"fmt"

	"focc/internal/obj/complete/derive"
	"focc/internal/obj/complete/rules"
	"focc/internal/term"
	"focc/internal/term/order"
)

// Verify returns nil only if system is a convergent presentation of the axioms: its rules follow
// from the axioms, fall in the order, and are sort-decreasing; and the axioms and all critical
// pairs join. It uses nothing that a strategy has kept, and no criterion that skips pairs.
// With a nil order it leaves termination to the caller.
func Verify(ctx context.Context, axioms, system []*derive.Equation, by *order.Order) error {
	if err := derive.Replay(axioms, system); err != nil {
		return err
	}
	if by != nil {
		if err := by.Check(); err != nil {
			return err
		}
	}
	for _, rule := range system {
		if !Admissible(rule) || by != nil && !by.Greater(rule.Left, rule.Right) {
			return fmt.Errorf("the rule %v does not decrease", rule)
		}
	}
	set := rules.NewSet(system)
	for _, e := range axioms {
		if !joined(set.Normalize(e.Left), set.Normalize(e.Right)) {
			return &Unjoined{e}
		}
	}
	for _, outer := range system {
		err := ctx.Err()
		for _, inner := range system {
			rules.OverlapsWhile(ctx, outer, inner, func(o rules.Overlap) {
				err = cmp.Or(err, ctx.Err())
				if err == nil && !joined(set.Join(o)) {
					err = &Unjoined{o.Pair()}
				}
			})
		}
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
	}
	return nil
}

// Unjoined is the error for a pair whose sides have different normal forms. Pair is nil if it was
// too large to build.
type Unjoined struct{ Pair *derive.Equation }

func (u *Unjoined) Error() string { return fmt.Sprintf("the pair %v does not join", u.Pair) }

func joined(left, right *term.Term) bool {
	return left != nil && right != nil && term.Equal(left, right)
}

// Admissible reports whether e, read from left to right, is a sort-decreasing rule.
func Admissible(e *derive.Equation) bool {
	if !e.IsRule() {
		return false
	}
	_, ok := term.SortDecreasing(e.Left, e.Right)
	return ok
}

// Goals asks that each equation decrease from left to right.
func Goals(equations ...*derive.Equation) []order.Goal {
	goals := make([]order.Goal, len(equations))
	for i, e := range equations {
		goals[i] = order.Goal{Left: e.Left, Right: e.Right}
	}
	return goals
}
