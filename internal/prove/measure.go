package prove

import (
	"context"
	"slices"

	"focc/internal/base/lists"
	"focc/internal/oblige"
	"focc/internal/prove/amend"
	"focc/internal/prove/cite"
	"focc/syntax"
)

// guessMeasures gives a measure to each recursion that has no reason to end, if it finds one that it
// can prove in so many steps. It reports whether it has amended the program.
func (c *completer) guessMeasures(ctx context.Context, steps int) bool {
	guesses := map[*oblige.Obligation][]amend.Edit{}
	var waiting []*oblige.Obligation
	for _, o := range c.list.Obligations {
		if !isEmbedded(o.Unit) && o.Unit.File.Notation == syntax.FOC {
			if guesses[o] = cite.Measures(c.list, o); guesses[o] != nil {
				waiting = append(waiting, o)
			}
		}
	}
	var good [][]amend.Edit
	// The same guess of each recursion goes into one trial program, since that has to be checked anew.
	for n := 0; len(waiting) > 0 && ctx.Err() == nil; n++ {
		changes := lists.Map(waiting, func(o *oblige.Obligation) []amend.Edit { return guesses[o][n : n+1] })
		proved := c.provable(ctx, changes, steps)
		waiting = slices.DeleteFunc(waiting, func(o *oblige.Obligation) bool {
			isOpen := func(member *oblige.Obligation) bool { return !proved[keyOf(member, member.ID)] }
			isProved := !slices.ContainsFunc(o.Siblings, isOpen)
			if isProved {
				good = append(good, guesses[o][n:n+1])
			}
			return isProved || n+1 == len(guesses[o])
		})
	}
	return ctx.Err() == nil && c.adopt(good)
}

// provable returns the terminations that some new measures give a proof.
func (c *completer) provable(ctx context.Context, changes [][]amend.Edit, steps int) map[goalKey]bool {
	next, list := c.amended(changes)
	if next == nil {
		return nil
	}
	// Whatever was open is still open in the trial program, where it is another obligation.
	known := map[goalKey]*attempt{}
	for _, a := range c.attempts {
		known[keyOf(a.goal.Obligation, a.goal.ID)] = a
	}
	trial := *c.run
	trial.list, trial.byGoal = list, map[*oblige.Goal]*attempt{}
	var goals []*oblige.Goal
	for _, o := range list.Obligations {
		for _, goal := range o.Goals() {
			trial.byGoal[goal] = known[keyOf(o, goal.ID)]
			if _, edit := next.Undo(goal.Span); edit != nil {
				goals = append(goals, goal)
			}
		}
	}
	proved := map[goalKey]bool{}
	goals = slices.DeleteFunc(goals, func(goal *oblige.Goal) bool {
		proved[keyOf(goal.Obligation, goal.ID)] = trial.trial(ctx, strict)(goal, steps) != nil
		return proved[keyOf(goal.Obligation, goal.ID)]
	})
	for goal, found := range trial.citations(ctx, goals, steps, strict, nil) {
		proved[keyOf(goal.Obligation, goal.ID)] = found != nil
	}
	return proved
}
