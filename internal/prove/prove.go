// Package prove closes the obligations of a program, and has Coq check the result.
//
// A run has four phases. It finds a script for each goal (attempt.go), by the prover or from the
// source. It has the emitter make the project from those, has Coq check what is new in it (ledger), and leaves
// out each script that Coq rejects until the rest is accepted (check.go). It asks Coq what each obligation
// assumes, and the list what else it rests on (audit.go). And it explains each failure (explain.go).
//
// Nothing here is trusted but the third phase. The prover itself is in the subpackages: translate,
// then search, which drives the engines ground and superpose; clause writes their proofs in Coq.
// Beside those, induct proves goals about defined functions, and tests its guesses with sample.
package prove

import (
	"context"
	"fmt"
	"math"
	"os"
	"slices"
	"sync"
	"time"

	"focc/internal/base/naming"
	"focc/internal/oblige"
	"focc/internal/oblige/project"
	"focc/internal/prove/cache"
	"focc/internal/prove/coqc"
	"focc/internal/prove/ledger"
	"focc/species"
	"focc/syntax"
)

// Status is what a run has found out about an obligation.
type Status string

// The statuses.
const (
	Proved      Status = "proved"      // Coq has checked it, and it rests on nothing
	Conditional Status = "conditional" // Coq has checked it, but it rests on something that is not proved
	Found       Status = "found"       // the prover has a proof, and Coq was not asked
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
	Name      string        // of the Coq library
	Steps     int           // the most that the search for one goal takes; 0 for no bound
	Limit     time.Duration // likewise, in time; it also bounds one sentence of Coq's
	Jobs      int           // how many searches, or processes of Coq's, run at once
	Classical bool          // the excluded middle is no assumption
	Mend      bool          // Complete adds to the citations of a proof that fails
	Brief     bool          // look for no citations that would close a failed goal
	NoCoq     bool          // stop after the search (draft.go)
	Only      []string      // the names of the obligations to prove; by default all (only.go)
	// OnlyNeeded leaves out what nothing else rests on of the library, which then has no status.
	OnlyNeeded bool
	NoProject  bool // the report needs none
	Cache      *cache.Cache
	News       func(News)                          // may be nil; it may be told the same twice
	Progress   func(phase string, done, total int) // called from any goroutine; may be nil
}

// A Result is the outcome for one obligation.
type Result struct {
	*oblige.Obligation
	Status  Status
	RestsOn []string // if it is conditional: obligations, axioms, or "the excluded middle"
	Reasons syntax.Diagnostics

	// Own is the status of its own proof, as if all that it cites of its species were proved.
	Own     Status
	assumes []string // what makes that conditional
}

// A Report is the outcome of a run.
type Report struct {
	// Results has the obligations of the files that were asked for, and those of the units that they
	// import which are not proved.
	Results []*Result
	List    *oblige.Program
	Project *project.Project // the whole, with all the proofs; nil if Coq was not asked

	// Goals counts the goals that those files leave to the prover; Closed, those with a checked proof.
	Goals, Closed int

	isChecked bool
	unchecked syntax.Diagnostics
	all       resultTable
}

// AllProved reports whether Coq has accepted all that it was given, and nothing is left to prove.
func (r *Report) AllProved() bool {
	isUnproved := func(result *Result) bool { return result.Status != Proved }
	return r.isChecked && len(r.unchecked) == 0 && !slices.ContainsFunc(r.Results, isUnproved)
}

type run struct {
	Options
	list    *oblige.Program
	roots   []*species.Unit
	ledger  *ledger.Ledger
	sources func() string // a digest of the program
	version string        // of this prover, for the cache
	herald  *herald

	chosen map[*oblige.Obligation]bool // nil for all
	needed map[*oblige.Obligation]bool // those that others rest on

	attempts []*attempt
	byGoal   map[*oblige.Goal]*attempt
	project  *project.Project
	outlined *project.Outline
	harms    []ledger.Complaint // those for which no script is to blame
	outcomes map[string]ledger.Outcome
	results  []*Result
}

// coqMargin is added to the time limit for one sentence of Coq's, which includes loading libraries.
const coqMargin = 10 * time.Second

// Run proves what it can, and reports on the units among roots. The error is never about a proof: it
// says that Coq could not be run, that the program has no translation, or that ctx has ended.
func Run(ctx context.Context, list *oblige.Program, roots []*species.Unit, options Options) (*Report, error) {
	r := newRun(list, roots, options)
	if err := r.perform(ctx); err != nil {
		return nil, err
	}
	return r.report(), nil
}

// perform goes through the phases.
func (r *run) perform(ctx context.Context) error {
	if err := r.restrict(); err != nil {
		return err
	}
	phases := []func(context.Context) error{
		r.startCoq, r.needLibrary, r.findScripts, r.check, r.audit, r.explain, r.assemble,
	}
	if r.NoCoq {
		phases = []func(context.Context) error{r.refuseUntranslatable, r.findScripts, r.draft, r.explain}
	}
	defer r.Cache.Trim()
	for _, phase := range phases {
		if err := phase(ctx); err != nil {
			return err
		}
	}
	return nil
}

func (r *run) startCoq(ctx context.Context) error {
	settings := coqc.Options{Library: naming.Module(r.Name), Limit: r.Limit + coqMargin, Jobs: r.Jobs, Cache: r.Cache}
	session, err := coqc.Open(ctx, settings)
	r.ledger = ledger.New(session, r.Classical, r.Progress)
	return err
}

func newRun(list *oblige.Program, roots []*species.Unit, options Options) *run {
	r := &run{Options: options, list: list, roots: roots, byGoal: map[*oblige.Goal]*attempt{}}
	r.needed = map[*oblige.Obligation]bool{}
	r.herald = &herald{found: map[*oblige.Goal]bool{}}
	if r.Steps == 0 {
		r.Steps = math.MaxInt
	}
	if r.Progress == nil {
		r.Progress = func(string, int, int) {}
	}
	executable, _ := os.Executable()
	r.version = cache.Program(executable)
	r.sources = sync.OnceValue(func() string {
		texts := []string{fmt.Sprint(list.Options)}
		for _, unit := range list.Units {
			texts = append(texts, unit.File.Source.Text)
		}
		return cache.Key(texts...)
	})
	return r
}

func (r *run) isAskedFor(o *oblige.Obligation) bool {
	return slices.Contains(r.roots, o.Unit) && r.isChosen(o)
}

func (r *run) report() *Report {
	report := &Report{List: r.list, Project: r.project, all: resultsByObligation(r.results)}
	for _, result := range r.results {
		isDoubtful := result.Status != Proved && result.Status != Found && r.isChosen(result.Obligation)
		if r.isAskedFor(result.Obligation) || isDoubtful && r.isTried(result.Obligation) {
			report.Results = append(report.Results, result)
		}
	}
	if r.NoCoq {
		return report
	}
	report.isChecked, report.unchecked = true, r.unchecked()
	isChecked := map[*oblige.Goal]bool{}
	for _, piece := range r.ledger.Needed() {
		isChecked[piece.Goal] = r.outcomes[piece.Name()].IsChecked
	}
	for _, a := range r.attempts {
		if r.isAskedFor(a.goal.Obligation) && a.isAutomatic() && !a.isGeneral() {
			report.Goals++
			if a.stands() && isChecked[a.goal] {
				report.Closed++
			}
		}
	}
	return report
}
