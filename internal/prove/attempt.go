package prove

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"focc/internal/oblige"
	"focc/internal/prove/cache"
	"focc/internal/prove/coqc"
	"focc/internal/prove/search"
	"focc/internal/prove/translate"
	"focc/syntax"
	"focc/typing"
)

// An attempt is the state of one goal.
type attempt struct {
	goal    *oblige.Goal // in the latest project
	script  string
	settled bool // it needs no search

	written   syntax.Span // where the user wrote the script; the zero Span if the prover did
	classical bool
	tentative bool

	failure        *syntax.Diagnostic // why it has no script, though it was meant to
	stuck          bool               // the failure is that the prover found no proof
	counterexample string
}

func (a *attempt) stands() bool { return a.script != "" && a.failure == nil }

func (a *attempt) isAutomatic() bool { return a.goal.Proof != nil && a.goal.Proof.Kind == syntax.Auto }

// subject names the goal in a message.
func (a *attempt) subject() string {
	o := a.goal.Obligation
	name := o.Name
	if o.Kind != oblige.Theorem {
		name = "the " + string(o.Kind) + " obligation of " + name
	}
	if a.goal.Step != "" {
		return "step " + a.goal.Step + " of " + name
	}
	return name
}

// inParallel calls do for each item, with progress.
func inParallel[T any](ctx context.Context, r *run, phase string, items []T, do func(T)) error {
	var group errgroup.Group
	var done atomic.Int64
	group.SetLimit(r.Jobs)
	for _, item := range items {
		if ctx.Err() != nil {
			break
		}
		group.Go(func() error {
			r.Progress(phase, int(done.Load()), len(items))
			do(item)
			done.Add(1)
			return nil
		})
	}
	_ = group.Wait()
	return ctx.Err()
}

func (r *run) findScripts(ctx context.Context) error {
	if err := r.translate(); err != nil {
		return err
	}
	waiting := slices.DeleteFunc(slices.Clone(r.attempts), func(a *attempt) bool { return a.settled })
	r.stale = r.stale || len(waiting) > 0
	return inParallel(ctx, r, "proving goals", waiting, func(a *attempt) {
		r.settle(a, func(problem search.Problem, steps int) (finding, bool) {
			f := r.find(ctx, a, problem, steps)
			return f, ctx.Err() == nil
		})
	})
}

// A finder searches for a proof. It reports false if it was interrupted.
type finder func(problem search.Problem, steps int) (finding, bool)

// settle gives a goal its script, or its failure. It reports false if that takes a search, and find
// is nil.
func (r *run) settle(a *attempt, find finder) bool {
	proof := a.goal.Proof
	switch {
	case a.isAutomatic():
		if !r.search(a, r.Steps, find) {
			return false
		}
	case proof != nil && proof.Kind == syntax.Script:
		if a.adopt(proof.Script); a.stands() && isForFocalizec(proof.Script) {
			// It counts on the names and the prelude of another compiler, so it is the second choice.
			automatic := attempt{goal: withTopLevel(a.goal)}
			if !r.search(&automatic, min(patience, r.Steps), find) {
				return false
			}
			if automatic.stands() && !automatic.tentative && !automatic.classical {
				automatic.goal = a.goal
				*a = automatic
			}
		}
	}
	r.recallRejection(a)
	return true
}

// withTopLevel returns the goal with the top-level definitions that it mentions, which a script may
// unfold without citing them.
func withTopLevel(goal *oblige.Goal) *oblige.Goal {
	wider := *goal
	typing.Visitor{Expr: func(e typing.Expr) {
		if ref, ok := e.(*typing.Ref); ok && ref.Def.Group.Place == typing.AtTop && !ref.Def.Group.Rec {
			wider.Defs = append(slices.Clip(wider.Defs), oblige.Definition{Def: ref.Def})
		}
	}}.Walk(goal.Conclusion)
	return &wider
}

func isForFocalizec(code syntax.Code) bool {
	return code.Source != nil && strings.HasSuffix(code.Source.Name, ".fcl") && !strings.Contains(code.Text, "admit")
}

// adopt takes a script of the user's, unless it could do more than prove its goal.
func (a *attempt) adopt(code syntax.Code) {
	tactics, givenUp := oblige.Tactics(code.Text)
	if givenUp {
		return
	}
	a.script, a.written = tactics, code.Span
	if v := coqc.Vet(a.script); v != nil {
		a.failure = syntax.Errorf(a.within(v.Start, v.End), "script", "%s", v.Reason).
			Hintf("the script is left out, so %s is not proved", a.subject())
	}
	a.script += "\n"
}

// within returns a part of the user's script.
func (a *attempt) within(start, end int) syntax.Span {
	last := int(a.written.End)
	return a.written.Source.Span(min(int(a.written.Start)+start, last), min(int(a.written.Start)+end, last))
}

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
func (r *run) search(a *attempt, steps int, find finder) bool {
	problem, text, err := translate.Problem(a.goal)
	if err != nil {
		a.failure = syntax.Errorf(a.goal.Span, "unproved", "%s is beyond the prover: %v", a.subject(), err)
		return true
	}
	key := cache.Key("proof", r.version, text)
	var f finding
	if data, found := r.Cache.Get(key); !found || json.Unmarshal(data, &f) != nil || !r.isFinal(f, steps) {
		if find == nil {
			return false
		}
		if f, found = find(problem, steps); !found {
			return false
		}
		data, _ = json.Marshal(f)
		r.Cache.Put(key, data)
	}
	if f.Proof != nil {
		a.script, a.classical, a.tentative = f.Proof.Script, f.Proof.Classical(), f.Proof.Tentative
		return true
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
	return true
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
	if f.Proof, more = s.Continue(limited, min(patience, steps)); f.Proof == nil || f.Proof.Tentative {
		if f.Refuted = r.refute(ctx, a.goal); f.Refuted != "" {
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
