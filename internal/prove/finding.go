package prove

import (
	"context"
	"encoding/json"
	"fmt"
	"time"

	"focc/internal/base/lists"
	"focc/internal/oblige"
	"focc/internal/oblige/tactics"
	"focc/internal/prove/cache"
	"focc/internal/prove/search"
	"focc/internal/prove/translate"
	"focc/internal/run/refute"
	"focc/syntax"
	"focc/typing"
)

// A finding is the outcome of one search, as the cache holds it.
type finding struct {
	Proof *search.Proof
	// Gamble is set if Proof only hands the goal to a procedure of Coq's, since the search has failed.
	Gamble bool
	Spent  int
	Fault  string
	Stuck  []string // the likeliest induction that has failed, and where
	// The limit that the search ran into, if it did not end by itself.
	Steps int
	Limit time.Duration
}

// isSure reports whether the search has a proof that Coq will accept.
func (f finding) isSure() bool { return f.Proof != nil && !f.Proof.Tentative }

// patience is for how many steps a goal is searched before it is suspected of being false.
const patience = 200_000

// place returns where a failure is shown: at the proof, or at what is to be proved if the source writes none.
func (a *attempt) place() syntax.Span {
	if a.goal.Start == a.goal.End && a.goal.Obligation.Source != nil {
		return a.goal.Obligation.Span
	}
	return a.goal.Span
}

// search is settle for the prover. If there is no proof soon, it looks for a counterexample before it
// goes on.
func (r *run) search(ctx context.Context, a *attempt, steps int) { r.searchIf(ctx, a, steps, true) }

// searchIf is search, but unless suspect is set it looks for a counterexample only where its proof
// would be a computation.
func (r *run) searchIf(ctx context.Context, a *attempt, steps int, suspect bool) {
	if a.goal.Obligation.Kind.IsBeyondSource() {
		a.script, a.tentative = &tactics.Script{}, true // the emitter has the text
		return
	}
	if !a.outdated && a.takeShipped() {
		return
	}
	f, problem, err := r.find(ctx, a.goal, min(patience, steps))
	if err != nil {
		a.failure = syntax.Errorf(a.place(), "unproved", "%s is beyond the prover: %v", a.subject(), err)
		return
	}
	if !f.isSure() && !a.isGeneral() && (suspect || f.Proof != nil && !f.Gamble) {
		a.counterexample = r.refute(ctx, a.goal)
	}
	if a.counterexample != "" {
		f = finding{}
	} else if f.Steps > 0 && steps > patience {
		f, problem, _ = r.find(ctx, a.goal, steps)
	}
	if f.Proof != nil {
		a.script = &tactics.Script{Text: f.Proof.Script, Terms: problem.Terms, Classical: f.Proof.Classical()}
		a.tentative, a.gamble = f.Proof.Tentative, f.Gamble
		return
	}
	a.stuck, a.failure = true, syntax.Errorf(a.place(), "unproved", "found no proof of %s", a.subject())
	a.tried = f.Stuck
	if f.Limit > 0 {
		a.failure.Message += fmt.Sprintf(" in %v", f.Limit)
	} else if f.Steps > 0 {
		a.failure.Message += fmt.Sprintf(" in %d steps", f.Steps)
	}
	if f.Fault != "" {
		a.failure.Hintf("one attempt ended in a fault of focc's, which you may want to report: %s", f.Fault)
	}
}

// find returns the outcome of a search of so many steps. The cache never gives more than that search
// would. The error says why the prover cannot state the goal.
func (r *run) find(ctx context.Context, goal *oblige.Goal, steps int) (finding, translate.Problem, error) {
	problem, err := translate.Goal(goal)
	if err != nil {
		return finding{}, problem, err
	}
	// A search that ends by itself ends in the same way with any more steps.
	ended := cache.Key("search", r.version, problem.Text)
	stopped := cache.Key(ended, fmt.Sprint(steps))
	if f, found := r.recall(ended); found && f.Spent < steps {
		return f, problem, nil
	}
	if f, found := r.recall(stopped); found && (f.Limit == 0 || f.Limit >= r.Limit) {
		return f, problem, nil
	}
	f := r.solve(ctx, problem, steps)
	key := stopped
	if f.Limit == 0 && f.Steps == 0 && f.Spent < steps {
		key = ended
	}
	if data, err := json.Marshal(f); err == nil && ctx.Err() == nil {
		r.Cache.Put(key, data)
	}
	return f, problem, nil
}

func (r *run) recall(key string) (f finding, found bool) {
	data, found := r.Cache.Get(key)
	return f, found && json.Unmarshal(data, &f) == nil
}

func (r *run) solve(ctx context.Context, problem translate.Problem, steps int) (f finding) {
	defer func() {
		// One goal must not take the others with it.
		if cause := recover(); cause != nil {
			f = finding{Fault: fmt.Sprint(cause)}
		}
	}()
	limited, cancel := context.WithTimeout(ctx, r.Limit)
	defer cancel()
	s, more := search.New(problem.Problem), false
	f.Proof, more = s.Continue(limited, steps)
	f.Spent = s.Spent()
	if f.Proof == nil {
		f.Proof = s.LastResort()
		f.Gamble, f.Stuck = f.Proof != nil, s.Stuck()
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

// refute returns a counterexample to the goal, or "".
func (r *run) refute(ctx context.Context, goal *oblige.Goal) string {
	// A counterexample comes from the collections, which are no part of the goal.
	unit := goal.Obligation.Unit.File.Source.Name
	cited := lists.Map(goal.Facts, func(fact oblige.Fact) string { return fact.Name })
	statement := typing.Format(goal.Conclusion)
	key := cache.Key("counterexample", r.version, r.sources(), unit, goal.ID, statement, fmt.Sprint(cited))
	if text, found := r.Cache.Get(key); found {
		return string(text)
	}
	options := refute.Defaults()
	options.Limit, options.NativeInt = min(r.Limit, time.Second), r.list.NativeInt
	options.Narrowing /= 20 // most goals are true, and wait meanwhile
	text := refute.Counterexample(ctx, r.list, goal, options)
	if ctx.Err() == nil {
		r.Cache.Put(key, []byte(text))
	}
	return text
}
