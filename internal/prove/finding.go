package prove

import (
	"context"
	"encoding/json"
	"fmt"
	"time"

	"focc/internal/oblige/tactics"
	"focc/internal/prove/cache"
	"focc/internal/prove/search"
	"focc/internal/prove/translate"
	"focc/syntax"
)

// A finding is the outcome of a search, as the cache holds it.
type finding struct {
	Proof   *search.Proof
	Refuted string // a counterexample
	Sources string // the digest of the program that has it
	Fault   string
	// The limit that the search ran into, if it did not end by itself.
	Steps int
	Limit time.Duration
}

// patience is for how many steps a goal is searched before it is suspected of being false.
const patience = 200_000

// search is settle for the prover.
func (r *run) search(ctx context.Context, a *attempt, steps int) {
	problem, err := translate.Goal(a.goal)
	if err != nil {
		a.failure = syntax.Errorf(a.goal.Span, "unproved", "%s is beyond the prover: %v", a.subject(), err)
		return
	}
	key := cache.Key("proof", r.version, problem.Text)
	var f finding
	if data, found := r.Cache.Get(key); !found || json.Unmarshal(data, &f) != nil || !r.isFinal(f, steps) {
		f = r.find(ctx, a, problem.Problem, steps)
		if ctx.Err() != nil {
			return
		}
		data, _ = json.Marshal(f)
		r.Cache.Put(key, data)
	}
	if f.Proof != nil {
		a.script = &tactics.Script{Text: f.Proof.Script, Terms: problem.Terms, Classical: f.Proof.Classical()}
		a.tentative = f.Proof.Tentative
		return
	}
	a.stuck, a.counterexample = true, f.Refuted
	a.failure = syntax.Errorf(a.goal.Span, "unproved", "found no proof of %s", a.subject())
	if f.Limit > 0 {
		a.failure.Message += fmt.Sprintf(" in %v", f.Limit)
	} else if f.Steps > 0 {
		a.failure.Message += fmt.Sprintf(" in %d steps", f.Steps)
	}
	if f.Fault != "" {
		a.failure.Hintf("one attempt ended in a fault of focc's, which you may want to report: %s", f.Fault)
	}
}

// isFinal reports whether to search again, for so many steps, would find no more.
func (r *run) isFinal(f finding, steps int) bool {
	if f.Refuted != "" {
		// A counterexample comes from the collections, which are no part of the goal.
		return f.Sources == r.sources()
	}
	return (f.Steps == 0 || f.Steps >= steps) && (f.Limit == 0 || f.Limit >= r.Limit)
}

// find searches for a proof. If there is none soon, it looks for a counterexample before it goes on.
func (r *run) find(ctx context.Context, a *attempt, problem search.Problem, steps int) (f finding) {
	defer func() {
		// One goal must not take the others with it.
		if cause := recover(); cause != nil {
			f = finding{Fault: fmt.Sprint(cause)}
		}
	}()
	limited, cancel := context.WithTimeout(ctx, r.Limit)
	defer cancel()
	s, more := search.New(problem), false
	f.Proof, more = s.Continue(limited, min(patience, steps))
	if (f.Proof == nil || f.Proof.Tentative) && !a.isGeneral() {
		f.Refuted = r.refute(ctx, a.goal)
		if f.Refuted != "" {
			return finding{Refuted: f.Refuted, Sources: r.sources()}
		}
	}
	if more {
		f.Proof, more = s.Continue(limited, steps)
	}
	if f.Proof == nil {
		f.Proof = s.LastResort()
	}
	if more && limited.Err() != nil {
		f.Limit = r.Limit
	} else if more {
		f.Steps = steps
	}
	if s.Fault != nil {
		f.Fault = s.Fault.Error()
	}
	return f
}
