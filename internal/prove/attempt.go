package prove

import (
	"context"
	"encoding/json"
	"fmt"
	"regexp"
	"strings"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"focc/internal/obligation"
	"focc/internal/prove/cache"
	"focc/internal/prove/coqc"
	"focc/internal/prove/search"
	"focc/internal/prove/translate"
	"focc/syntax"
)

// An attempt is the state of one goal.
type attempt struct {
	goal   *obligation.Goal // in the latest project
	script string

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
	if o.Kind != obligation.Theorem {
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
	return inParallel(ctx, r, "proving goals", r.attempts, func(a *attempt) {
		switch {
		case a.isAutomatic():
			r.search(ctx, a, r.Limit)
		case a.goal.Proof != nil && a.goal.Proof.Kind == syntax.Script:
			a.adopt(a.goal.Proof.Script)
			if a.stands() && isForFocalizec(a.goal.Proof.Script) {
				// It counts on the names and the prelude of another compiler, so it is the second choice.
				automatic := attempt{goal: a.goal}
				if r.search(ctx, &automatic, min(patience, r.Limit)); automatic.stands() && !automatic.tentative && !automatic.classical {
					*a = automatic
				}
			}
		}
	})
}

func isForFocalizec(code syntax.Code) bool {
	return code.Source != nil && strings.HasSuffix(code.Source.Name, ".fcl") && !strings.Contains(code.Text, "admit")
}

// ending is the command with which a script may end its own proof, as those of FoCaLiZe do.
var ending = regexp.MustCompile(`(^|[\s.}])(Qed|Defined|Admitted)\s*\.\s*$`)

// adopt takes a script of the user's, unless it could do more than prove its goal.
func (a *attempt) adopt(code syntax.Code) {
	a.script, a.written = code.Text, code.Span
	if at := ending.FindStringSubmatchIndex(code.Text); at != nil {
		if a.script = code.Text[:at[4]]; code.Text[at[4]:at[5]] == "Admitted" {
			a.script = ""
			return
		}
	}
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
	Limit   time.Duration // that the search ran into; 0 if it ended by itself
	Fault   string
	Refuted string // a counterexample
}

// patience is how long a goal is searched before it is suspected of being false.
const patience = 300 * time.Millisecond

func (r *run) search(ctx context.Context, a *attempt, limit time.Duration) {
	problem, text, err := translate.Problem(a.goal)
	if err != nil {
		a.failure = syntax.Errorf(a.goal.Span, "unproved", "%s is beyond the prover: %v", a.subject(), err)
		return
	}
	key := cache.Key("proof", r.version, text)
	var f finding
	if data, found := r.Cache.Get(key); !found || json.Unmarshal(data, &f) != nil || f.Limit > 0 && f.Limit < limit && f.Refuted == "" {
		if f = r.find(ctx, a, problem, limit); ctx.Err() != nil {
			return
		}
		data, _ = json.Marshal(f)
		r.Cache.Put(key, data)
	}
	if f.Proof != nil {
		a.script, a.classical, a.tentative = f.Proof.Script, f.Proof.Classical(), f.Proof.Tentative
		return
	}
	a.stuck, a.counterexample = true, f.Refuted
	a.failure = syntax.Errorf(a.goal.Span, "unproved", "found no proof of %s", a.subject())
	if f.Limit > 0 && f.Refuted == "" {
		a.failure.Message += fmt.Sprintf(" in %v", f.Limit)
	}
	if f.Fault != "" {
		a.failure.Hintf("one attempt ended in a fault of focc's, which you may want to report: %s", f.Fault)
	}
}

// find searches for a proof. If there is none soon, it looks for a counterexample before it goes on.
func (r *run) find(ctx context.Context, a *attempt, problem search.Problem, limit time.Duration) (f finding) {
	defer func() {
		// One goal must not take the others with it.
		if cause := recover(); cause != nil {
			f = finding{Fault: fmt.Sprint(cause)}
		}
	}()
	s := search.New(problem)
	continueFor := func(limit time.Duration) (ended bool) {
		ctx, cancel := context.WithTimeout(ctx, limit)
		defer cancel()
		f.Proof = s.Continue(ctx)
		return f.Proof != nil || ctx.Err() == nil
	}
	ended := continueFor(min(patience, limit))
	if f.Proof == nil {
		f.Refuted = r.refute(ctx, a.goal)
	}
	if !ended && (f.Refuted != "" || !continueFor(limit-patience)) {
		f.Limit = limit
	}
	if s.Fault != nil {
		f.Fault = s.Fault.Error()
	}
	return f
}
