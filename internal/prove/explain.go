package prove

import (
	"context"
	"encoding/json"
	"fmt"
	"strings"

	"focc/internal/oblige"
	"focc/internal/prove/advice"
	"focc/internal/prove/cache"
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
	return inParallel(ctx, r, "looking for missing citations", stuck, func(a *attempt) {
		for _, fact := range a.goal.Facts {
			// Properties can be looked up by name, but what a step or a hypothesis says depends on where.
			if fact.Hyp != nil || fact.Step != nil {
				a.failure.Hintf("given %s: %s", fact.Name, typing.Format(fact.Statement))
			}
		}
		a.failure.Hintf("goal: %s", typing.Format(a.goal.Conclusion))
		o := a.goal.Obligation
		if a.counterexample != "" {
			a.failure.Hintf("it is false: %s", a.counterexample)
			if o.Kind == oblige.Overflow {
				a.failure.Hintf("guard the operation, or choose integers without bound: --int big")
			}
		} else if o.Kind.IsBeyondSource() {
			a.failure.Hintf("prove it in Coq: focc obligations --edit %s %s", a.goal.ID, o.Unit.File.Source.Name)
		} else if r.isAskedFor(a.goal.Obligation) && (r.Brief || !r.advise(ctx, a)) {
			a.failure.Hintf("cite a lemma, split it into steps, give a longer --timeout, "+
				"or prove it in Coq: focc obligations --edit %s %s",
				a.goal.ID, a.goal.Obligation.Unit.File.Source.Name)
		}
	})
}

// advise reports whether it has named citations that close the goal.
func (r *run) advise(ctx context.Context, a *attempt) bool {
	// A false theorem closes anything, and two that have failed could each be advised to cite the other.
	var unusable []string
	for _, other := range r.attempts {
		o, own := other.goal.Obligation, a.goal.Obligation
		if other.counterexample != "" || other.stuck && o.Species == own.Species && o.Start > own.Start {
			unusable = append(unusable, o.Name)
		}
	}
	wider := advice.Widen(r.list, a.goal, unusable)
	key := cache.Key("citations", r.version, fmt.Sprint(r.Steps, r.Limit), wider.Text())
	var missing *advice.Citations
	if data, found := r.Cache.Get(key); !found || json.Unmarshal(data, &missing) != nil {
		limited, cancel := context.WithTimeout(ctx, r.Limit)
		defer cancel()
		missing = wider.Search(limited, min(r.Steps, DefaultSteps)/2)
		if ctx.Err() != nil {
			return false
		}
		data, _ = json.Marshal(missing)
		r.Cache.Put(key, data)
	}
	if missing != nil {
		isFocalize := strings.HasSuffix(a.goal.Obligation.Source.Name, ".fcl")
		a.failure.Hintf("the prover closes it if you also cite %s", missing.Format(isFocalize))
	}
	return missing != nil
}
