package prove

// The proofs of the library come with focc (shipped), so that nobody has to wait for their search.

import (
	"context"
	"slices"

	"focc/internal/oblige"
	"focc/internal/oblige/tactics"
	"focc/internal/prove/search"
	"focc/internal/prove/shipped"
	"focc/internal/prove/translate"
	"focc/species"
	"focc/syntax"
)

// isSearched reports whether a goal gets its script from the prover.
func isSearched(goal *oblige.Goal) bool {
	return goal.Proof.Kind == syntax.Auto && !goal.Obligation.Kind.IsBeyondSource()
}

// takeShipped gives a goal the proof that comes with focc, if there is one. A copy of a library unit gets
// those too, as far as its goals are the same.
func (a *attempt) takeShipped() bool {
	proofs := shipped.Of(a.goal.Obligation.Unit.Name)
	if len(proofs) == 0 {
		return false
	}
	problem, err := translate.Goal(a.goal)
	proof := search.Proof{Script: proofs[shipped.Key(problem.Text)]}
	if err != nil || proof.Script == "" {
		return false
	}
	a.script = &tactics.Script{Text: proof.Script, Terms: problem.Terms, Classical: proof.Classical()}
	a.shipped = true
	return true
}

// LibraryProofs returns the proofs that come with focc for the library's units in a program. It never searches.
func LibraryProofs(list *oblige.Program) tactics.Proofs {
	var goals []*oblige.Goal
	for _, o := range list.Obligations {
		if isEmbedded(o.Unit) {
			goals = append(goals, o.Goals()...)
		}
	}
	proofs := tactics.Proofs{}
	for ; len(goals) > 0; goals = goals[1:] {
		a := &attempt{goal: goals[0]}
		if a.goal.Proof.Kind == syntax.Auto && a.goal.Obligation.Kind.IsBeyondSource() {
			proofs[a.goal] = &tactics.Script{} // the emitter has the text
		} else if proofs[a.goal] == nil && isSearched(a.goal) && a.takeShipped() {
			proofs[a.goal] = a.script
			for _, theorem := range a.script.GeneralForms() {
				goals = append(goals, theorem.General.Goals...)
			}
		}
	}
	return proofs
}

// searchedGoals returns those of a unit, with the goals of the general forms of its theorems.
func searchedGoals(list *oblige.Program, unit *species.Unit) (goals []*oblige.Goal) {
	for _, o := range list.Of([]*species.Unit{unit}) {
		goals = append(goals, o.Goals()...)
		if o.General != nil {
			goals = append(goals, o.General.Goals...)
		}
	}
	return slices.DeleteFunc(goals, func(goal *oblige.Goal) bool { return !isSearched(goal) })
}

// Ship proves a unit of the library, and returns the proofs to store for it. It keeps each stored one that
// still holds. The report says what is not proved.
func Ship(
	ctx context.Context, list *oblige.Program, unit *species.Unit, options Options,
) (shipped.Proofs, *Report, error) {
	r := newRun(list, []*species.Unit{unit}, options)
	if err := r.perform(ctx); err != nil {
		return nil, nil, err
	}
	proofs := shipped.Proofs{}
	for _, goal := range searchedGoals(list, unit) {
		a := r.byGoal[goal]
		if a == nil {
			// It is a general form that only other units may need. Coq has not seen it, so its proof must be sure.
			a = &attempt{goal: goal}
			r.search(ctx, a, patience)
			a.withheld = a.tentative
		}
		if a.stands() {
			problem, _ := translate.Goal(goal)
			proofs[shipped.Key(problem.Text)] = a.script.Text
		}
	}
	return proofs, r.report(), ctx.Err()
}
