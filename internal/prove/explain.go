package prove

import (
	"context"
	"maps"
	"slices"

	"focc/internal/oblige"
	"focc/internal/prove/cite"
	"focc/typing"
)

// explain adds to each failure of the prover the goal, and a counterexample or the missing citations.
func (r *run) explain(ctx context.Context) error {
	var stuck []*attempt
	for _, a := range r.attempts {
		if a.stuck && !a.isGeneral() {
			stuck = append(stuck, a)
		}
	}
	missing := r.missingCitations(ctx, stuck)
	r.findStuckCases(ctx, stuck)
	for _, a := range stuck {
		for _, fact := range a.goal.Facts {
			// Properties can be looked up by name, but what a step or a hypothesis says depends on where.
			if fact.Hyp != nil || fact.Step != nil {
				a.failure.Hintf("given %s: %s", fact.Name, typing.Format(fact.Statement))
			}
		}
		a.failure.Hintf("goal: %s", typing.Format(a.goal.Conclusion))
		for _, line := range a.tried {
			a.failure.Hintf("%s", line)
		}
		o := a.goal.Obligation
		if a.counterexample != "" {
			a.failure.Hintf("it is false: %s", a.counterexample)
			if o.Kind == oblige.Overflow {
				a.failure.Hintf("guard the operation, or choose integers without bound: --int big")
			}
		} else if o.Kind.IsBeyondSource() {
			a.failure.Hintf("prove it in Coq: focc obligations --edit %s %s", a.goal.ID, o.Unit.File.Source.Name)
		} else if more := missing[a.goal]; more != nil {
			a.failure.Hintf("the prover closes it if you also cite %s", more.Format(o.Unit.File.Notation))
			if cite.CanWrite(a.goal) {
				a.failure.Hintf("focc prove --fix adds that to the source")
			}
		} else if r.isAskedFor(a.goal.Obligation) {
			if o.Kind == oblige.Theorem && o.Species != nil && len(r.list.TrialsOf(o)) == 0 {
				a.failure.Hintf("it may be false: no collection implements %s, so no values were tried", o.Species.Name)
			}
			verb := "cite"
			if cite.CanWrite(a.goal) && cite.IsBare(a.goal) {
				verb = "state" // all that there is to cite has been tried
			}
			a.failure.Hintf("%s a lemma, split it into steps, give a longer --timeout, "+
				"or prove it in Coq: focc obligations --edit %s %s", verb, a.goal.ID, o.Unit.File.Source.Name)
		}
	}
	return ctx.Err()
}

// findStuckCases says where the proof of each bare goal got stuck once it had citations. Complete has
// made those searches, so the cache has them.
func (r *run) findStuckCases(ctx context.Context, stuck []*attempt) {
	searches := map[*attempt]*cite.Search{}
	for _, a := range stuck {
		if o := a.goal.Obligation; a.counterexample == "" && cite.CanWrite(a.goal) && cite.IsBare(a.goal) {
			searches[a] = cite.New(r.list, a.goal, r.allowance(o, false))
		}
	}
	_ = inParallel(ctx, r, "explaining failures", slices.Collect(maps.Keys(searches)), func(a *attempt) {
		if f, _, err := r.find(ctx, searches[a].Likeliest(), r.effort(2)); err == nil && f.Stuck != nil {
			a.tried = f.Stuck
		}
	})
}

// missingCitations looks for what the failed goals lack, but for those that Complete has tried already.
func (r *run) missingCitations(ctx context.Context, stuck []*attempt) map[*oblige.Goal]cite.Citations {
	var goals []*oblige.Goal
	for _, a := range stuck {
		wasSought := cite.CanWrite(a.goal) && (r.Mend || cite.IsBare(a.goal))
		if !r.Brief && !wasSought && a.counterexample == "" && r.isAskedFor(a.goal.Obligation) {
			goals = append(goals, a.goal)
		}
	}
	missing := map[*oblige.Goal]cite.Citations{}
	for level := range 2 {
		maps.Copy(missing, r.citations(ctx, goals, r.effort(level), strict, nil))
		goals = slices.DeleteFunc(goals, func(goal *oblige.Goal) bool { return missing[goal] != nil })
	}
	return missing
}
