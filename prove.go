package focc

import (
	"cmp"
	"context"
	"errors"
	"io"
	"runtime"
	"time"

	"focc/emit"
	"focc/internal/load"
	"focc/internal/oblige"
	"focc/internal/prove"
	"focc/internal/prove/cache"
	"focc/internal/prove/coqc"
	"focc/syntax"
)

// Status is what [Prove] has found out about an obligation.
type Status string

// The statuses.
const (
	Proved      Status = "proved"      // Coq has checked it, and all that it rests on
	Conditional Status = "conditional" // Coq has checked it, but it rests on something that is not proved
	Open        Status = "open"        // the source gives no proof of it, or of a step
	Failed      Status = "failed"      // the prover found no proof, or Coq rejected the script
)

// ProveOptions say how to prove. A limit that is zero has the default of the command focc prove.
type ProveOptions struct {
	Name      string        // of the Coq library; by default "gen"
	Steps     int           // the most that the search for one goal takes; negative for no bound
	Timeout   time.Duration // likewise, in time; it also bounds one sentence of Coq's
	Jobs      int           // how many searches, or processes of Coq's, run at once
	Classical bool          // the excluded middle is no assumption
	NoHints   bool          // do not advise on the citations that a failed goal lacks

	// Fix adds to the citations of each proof that fails for lack of some, and writes those, the ones that
	// were found for each bare auto, and the measures that were found into the files of the roots.
	Fix bool

	CacheDir string // where answers are remembered; by default $FOCC_CACHE, or else in the user's cache folder
	NoCache  bool   // neither read nor write the cache

	// RefreshProofFiles first brings the files of [StartProof] up to date with the program, and tells
	// Notes of it if that is set. Otherwise nothing is written into proofs/.
	RefreshProofFiles bool
	Notes             io.Writer

	// Progress, if set, is told how far each phase is. It is called from any goroutine.
	Progress func(phase string, done, total int)
}

// A ProveResult is the outcome for one obligation.
type ProveResult struct {
	Obligation
	Status  Status
	RestsOn []string // if it is conditional: obligations, axioms, or "the excluded middle"
}

// A ProveReport is the outcome of [Prove].
type ProveReport struct {
	// AllProved says that Coq has accepted the whole project, and that nothing is left to prove.
	AllProved bool
	// Results has the obligations of the roots, and those of the units that they import which are not proved.
	Results []ProveResult
	// Diagnostics says why each failed obligation has failed.
	Diagnostics syntax.Diagnostics
	// Files is the project that Coq checked, which stock Coq can check again.
	Files []emit.File
	// Fixed has the paths of the sources that [ProveOptions.Fix] has changed.
	Fixed []string

	// Document also needs the statuses of what is imported, and has to know whose they are.
	program   *Program
	completed *load.Program // with the citations that were found
	whole     *prove.Report
}

// Prove looks for the proofs that a program leaves to the prover, and has Coq check those and all the
// others. It needs coqc on the PATH.
//
// A bare auto finds its citations. Prove writes them into a copy of the program and proves that, so an heir
// that loses such a proof has a result of its own for the theorem.
func Prove(ctx context.Context, program *Program, options ProveOptions) (*ProveReport, error) {
	if err := ready(ctx, program); err != nil {
		return nil, err
	}
	if options.Timeout < 0 || options.Jobs < 0 {
		return nil, errors.New("neither Timeout nor Jobs may be negative")
	}
	if options.RefreshProofFiles {
		if err := saveProofFiles(program, oblige.Wanted{}, options.Notes); err != nil {
			return nil, err
		}
	}
	if err := coqc.Installed(); err != nil {
		return nil, err
	}
	settings := options.forProver()
	completed, err := prove.Complete(ctx, program.loaded(), settings)
	if err != nil {
		return nil, err
	}
	obligations, err := listObligations(ctx, (*Program)(completed.Program.Program))
	if err != nil {
		return nil, err
	}
	statuses, err := prove.Run(ctx, obligations, completed.Roots, settings)
	if ctx.Err() != nil {
		// A search that was cut short must not pass for one that failed.
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, backInSource(completed, err)
	}
	report := newProveReport(program, completed, statuses)
	if options.Fix {
		report.Fixed, err = completed.ToSave(statuses).Save()
	}
	return report, err
}

// backInSource moves the diagnostics of an error from the completed program to the user's text.
func backInSource(completed *prove.Completion, err error) error {
	if diagnostics := syntax.DiagnosticsOf(err); diagnostics != nil {
		return completed.BackAll(diagnostics).Err()
	}
	return err
}

// forProver fills in the defaults.
func (o ProveOptions) forProver() prove.Options {
	return prove.Options{
		Name:      cmp.Or(o.Name, defaultName),
		Steps:     max(cmp.Or(o.Steps, prove.DefaultSteps), 0), // to the prover, 0 is no bound
		Limit:     cmp.Or(o.Timeout, prove.DefaultLimit),
		Jobs:      cmp.Or(o.Jobs, runtime.GOMAXPROCS(0)),
		Classical: o.Classical,
		Mend:      o.Fix,
		Brief:     o.NoHints,
		Cache:     o.cache(),
		Progress:  o.Progress,
	}
}

func (o ProveOptions) cache() *cache.Cache {
	switch {
	case o.NoCache:
		return cache.InMemory()
	case o.CacheDir != "":
		return cache.At(o.CacheDir)
	}
	return cmp.Or(cache.Default(), cache.InMemory())
}

func newProveReport(program *Program, completed *prove.Completion, whole *prove.Report) *ProveReport {
	report := &ProveReport{
		AllProved:   whole.AllProved(),
		Diagnostics: completed.BackAll(whole.Diagnostics()),
		Files:       whole.Project.Files(),
		program:     program,
		completed:   completed.Program.Program,
		whole:       whole,
	}
	for _, r := range whole.Results {
		result := ProveResult{Obligation: describe(r.Obligation), Status: Status(r.Status), RestsOn: r.RestsOn}
		result.At = completed.Back(result.At)
		report.Results = append(report.Results, result)
	}
	return report
}
