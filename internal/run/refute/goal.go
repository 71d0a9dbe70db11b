package refute

import (
	"context"
	"slices"

	"focc/internal/oblige"
	"focc/species"
)

// Counterexample returns values that make the obligation of a goal false, and where, or "". It
// tries the collections that rest on the obligation, and then its species if that can run. It
// stays silent where a cited fact is false too, since the goal may then follow from it.
func Counterexample(ctx context.Context, list *oblige.Program, goal *oblige.Goal, options Options) string {
	o := goal.Obligation
	testable := []oblige.Kind{Theorem, Compatibility, oblige.Overflow, oblige.Invariant}
	if !slices.Contains(testable, o.Kind) || goal.Step != "" {
		return ""
	}
	if o.Kind == oblige.Overflow {
		options.NativeInt = false // the statement compares the exact result with the bounds
	}
	for _, trial := range list.TrialsOf(o) {
		c := claim{Trial: trial}
		t := newTester(options, o.Unit.File.Notation)
		r := t.test(ctx, c)
		refuted := r.Status == Refuted && !t.refutesCitation(ctx, goal, c)
		t.Close()
		if !refuted {
			continue
		}
		text := r.Counterexample
		if text == "" {
			text = "it evaluates to false"
		}
		if c.Collection != nil && c.Collection.Carrier != nil {
			text += ", in the collection " + c.Collection.Name
		}
		return text
	}
	return ""
}

func (t *tester) refutesCitation(ctx context.Context, goal *oblige.Goal, c claim) bool {
	if s := goal.Obligation.Species; s != nil && s.Local != nil {
		// Its trial has the conditions for a premise, and its other facts cannot run apart.
		isOther := func(fact oblige.Fact) bool { return fact.Field.Name != species.Conditions }
		return slices.ContainsFunc(goal.Facts, isOther)
	}
	return slices.ContainsFunc(goal.Facts, func(fact oblige.Fact) bool {
		cited := oblige.Trial{
			Collection: c.Collection, TypeParams: fact.TypeParams, Statement: c.Args.Expr(fact.Statement),
		}
		return t.test(ctx, claim{Trial: cited}).Status == Refuted
	})
}
