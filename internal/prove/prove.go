// Package prove closes the obligations of a program, and has Coq check the result.
//
// A run has four phases. It finds a script for each goal (attempt.go), by the prover or from the
// source. It has Coq check the project, and leaves out each script that Coq rejects until the rest
// is accepted (check.go). It asks Coq what each obligation rests on (audit.go). And it explains each
// failure (explain.go).
//
// Nothing here is trusted but the third phase. The prover itself is in the subpackages: translate,
// then search, which drives the engines ground and superpose; clause writes their proofs in Coq.
package prove

import (
	"context"
	"fmt"
	"math"
	"os"
	"slices"
	"sync"
	"time"

	"focc/emit"
	"focc/emit/coq"
	"focc/internal/base/naming"
	"focc/internal/load"
	"focc/internal/oblige"
	"focc/internal/prove/cache"
	"focc/internal/prove/coqc"
	"focc/syntax"
)

// Status is what a run has found out about an obligation.
type Status string

// The statuses.
const (
	Proved      Status = "proved"      // Coq has checked it, and it rests on nothing
	Conditional Status = "conditional" // Coq has checked it, but it rests on something that is not proved
	Open        Status = "open"        // the source gives no proof of it, or of a step
	Failed      Status = "failed"      // the prover found no proof, or Coq rejected the script
)

// The usual limits. The steps take a few seconds, and are the same on every machine; the time is for
// when they take far longer.
const (
	DefaultSteps = 3_000_000
	DefaultLimit = time.Minute
)

// Options say how to prove.
type Options struct {
	emit.Options
	Steps     int           // the most that the search for one goal takes; 0 for no bound
	Limit     time.Duration // likewise, in time; it also bounds one sentence of Coq's
	Jobs      int           // how many searches, or processes of Coq's, run at once
	Classical bool          // the excluded middle is no assumption
	Brief     bool          // look for no citations that would close a failed goal
	Cache     *cache.Cache
	Progress  func(phase string, done, total int) // called from any goroutine; may be nil
}

// A Result is the outcome for one obligation.
type Result struct {
	*oblige.Obligation
	Status  Status
	RestsOn []string // if it is conditional: obligations, axioms, or "the excluded middle"
	Reasons syntax.Diagnostics

	attempts []*attempt
}

// A Report is the outcome of a run.
type Report struct {
	// Results has the obligations of the files that were asked for, and those of the units that they
	// import which are not proved.
	Results  []*Result
	Imported []*Result       // the others
	Project  *oblige.Project // as Coq checked it

	// Goals counts the goals that those files leave to the prover; Closed, those with a checked proof.
	Goals, Closed int

	unchecked syntax.Diagnostics
}

// AllProved reports whether Coq has accepted the whole project, and nothing is left to prove.
func (r *Report) AllProved() bool {
	return len(r.unchecked) == 0 && !slices.ContainsFunc(r.Results, func(result *Result) bool { return result.Status != Proved })
}

type run struct {
	Options
	program *load.Program
	session *coqc.Session
	sources func() string // a digest of the program
	version string        // of this prover, for the cache

	project   *oblige.Project
	attempts  []*attempt // in the order in which the back end asks for them
	stale     bool       // the scripts have changed since the project was made
	built     map[string]*coqc.Result
	results   []*Result
	described map[string]string // the name in a report of each constant of Coq's
}

// coqMargin is added to the time limit for one sentence of Coq's, which includes loading libraries.
const coqMargin = 10 * time.Second

// Run proves what it can. The error is never about a proof: it says that Coq could not be run, that
// the program has no translation, or that ctx has ended.
func Run(ctx context.Context, program *load.Program, options Options) (*Report, error) {
	r := &run{Options: options, program: program}
	if r.Steps == 0 {
		r.Steps = math.MaxInt
	}
	if r.Progress == nil {
		r.Progress = func(string, int, int) {}
	}
	executable, _ := os.Executable()
	r.version = cache.Program(executable)
	r.sources = sync.OnceValue(func() string {
		texts := []string{fmt.Sprint(r.Options.Options)}
		for _, unit := range program.Units {
			texts = append(texts, unit.File.Source.Text)
		}
		return cache.Key(texts...)
	})
	var err error
	if r.session, err = coqc.Open(coqc.Options{Library: naming.Module(r.Name), Limit: r.Limit + coqMargin, Jobs: r.Jobs, Cache: r.Cache}); err != nil {
		return nil, err
	}
	defer r.session.Close()
	defer r.Cache.Trim()
	for _, phase := range []func(context.Context) error{r.findScripts, r.check, r.audit, r.explain} {
		if err := phase(ctx); err != nil {
			return nil, err
		}
	}
	return r.report(), nil
}

// translate makes the project anew, with the scripts that stand so far. The first time, those are the
// ones that need no search, so a run that finds all in the cache translates once.
func (r *run) translate() (err error) {
	next, classical := 0, r.isClassical()
	r.project, err = coq.Project(r.program.Units, r.Options.Options, oblige.Prover{
		Classical: classical,
		Script: func(goal *oblige.Goal) (string, bool) {
			if next == len(r.attempts) {
				r.attempts = append(r.attempts, &attempt{goal: goal})
				r.attempts[next].settled = r.settle(r.attempts[next], nil)
			}
			a := r.attempts[next]
			a.goal, next = goal, next+1
			return a.script, a.stands()
		},
	})
	r.stale = classical != r.isClassical()
	return err
}

func (r *run) isClassical() bool {
	return slices.ContainsFunc(r.attempts, func(a *attempt) bool { return a.stands() && a.classical })
}

func (r *run) isAskedFor(o *oblige.Obligation) bool {
	return slices.Contains(r.program.Roots, o.Unit)
}

func (r *run) report() *Report {
	report := &Report{Project: r.project, unchecked: r.unchecked()}
	for _, result := range r.results {
		if r.isAskedFor(result.Obligation) || result.Status != Proved {
			report.Results = append(report.Results, result)
		} else {
			report.Imported = append(report.Imported, result)
		}
	}
	for _, a := range r.attempts {
		if r.isAskedFor(a.goal.Obligation) && a.isAutomatic() {
			report.Goals++
			if a.stands() && r.built[a.goal.Path].OK() {
				report.Closed++
			}
		}
	}
	return report
}
