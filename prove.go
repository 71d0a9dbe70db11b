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
	Found       Status = "found"       // the prover has a proof, and Coq was not asked: see [ProveOptions.NoCoq]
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

	// Only names the obligations to prove, as "name", "species!name", "species" or by their ID. The report then
	// has just those, and what they rest on.
	Only []string
	// NoCoq stops after the search. Nothing is then Proved, and a script of the user's leaves its obligation Open.
	NoCoq bool
	// OnlyNeeded has Coq check of the library only what the rest of the program rests on, which is far quicker.
	// The report then lacks statuses that [Document] needs.
	OnlyNeeded bool
	// NoFiles saves the time that [ProveReport.Files] takes.
	NoFiles bool

	CacheDir string // where answers are remembered; by default $FOCC_CACHE, or else in the user's cache folder
	NoCache  bool   // neither read nor write the cache

	// RefreshProofFiles first brings the files of [StartProof] up to date with the program, and tells
	// Notes of it if that is set. Otherwise nothing is written into proofs/.
	RefreshProofFiles bool
	Notes             io.Writer

	// Progress, if set, is told how far each phase is. It is called from any goroutine.
	Progress func(phase string, done, total int)
	// News, if set, is told once of each obligation of the roots for which the search finds a proof or a
	// counterexample, as soon as it does. It is called from any goroutine, but from one at a time.
	News func(ProveNews)
}

// ProveNews is what the search has settled about an obligation, before Coq is asked.
type ProveNews struct {
	At             syntax.Span
	Title          string // as in [ProveResult.RestsOn]
	Counterexample string // "" if a proof was found
}

// A ProveResult is the outcome for one obligation.
type ProveResult struct {
	Obligation
	Status  Status
	RestsOn []string // if it is conditional: obligations, axioms, or "the excluded middle"
}

// A ProveReport is the outcome of [Prove].
type ProveReport struct {
	// AllProved says that Coq has accepted all that it was given, and that nothing is left to prove.
	AllProved bool
	// Results has the obligations of the roots, and those of the units that they import which are not proved.
	Results []ProveResult
	// Diagnostics says why each failed obligation has failed.
	Diagnostics syntax.Diagnostics
	// Files is the whole project with its proofs, which stock Coq can check again.
	Files []emit.File
	// Fixed has the paths of the sources that [ProveOptions.Fix] has changed.
	Fixed []string

	// Document also needs the statuses of what is imported, and has to know whose they are.
	program   *Program
	completed *load.Program // with the citations that were found
	whole     *prove.Report
	isPartial bool
}

// Prove looks for the proofs that a program leaves to the prover, and has Coq check those and all the
// others. It needs coqc on the PATH, unless [ProveOptions.NoCoq] is set.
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
	if err := coqc.Installed(); err != nil && !options.NoCoq {
		return nil, err
	}
	settings := options.forProver()
	tell := options.tellerOfNews()
	settings.News = tell
	completed, err := prove.Complete(ctx, program.loaded(), settings)
	if err != nil {
		return nil, err
	}
	settings.News = func(news prove.News) {
		news.At = completed.Back(news.At)
		tell(news)
	}
	if err := completed.List.Errors.Err(); err != nil {
		return nil, err
	}
	statuses, err := prove.Run(ctx, completed.List, completed.Roots, settings)
	if ctx.Err() != nil {
		// A search that was cut short must not pass for one that failed.
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, backInSource(completed, err)
	}
	report := newProveReport(program, completed, statuses)
	report.isPartial = options.NoCoq || options.OnlyNeeded || len(options.Only) > 0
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
		Name:       cmp.Or(o.Name, defaultName),
		Steps:      max(cmp.Or(o.Steps, prove.DefaultSteps), 0), // to the prover, 0 is no bound
		Limit:      cmp.Or(o.Timeout, prove.DefaultLimit),
		Jobs:       cmp.Or(o.Jobs, runtime.GOMAXPROCS(0)),
		Classical:  o.Classical,
		Mend:       o.Fix,
		Brief:      o.NoHints,
		NoCoq:      o.NoCoq,
		Only:       o.Only,
		OnlyNeeded: o.OnlyNeeded,
		NoProject:  o.NoFiles,
		Cache:      o.cache(),
		Progress:   o.Progress,
	}
}

// tellerOfNews returns a function that passes on what is really new.
func (o ProveOptions) tellerOfNews() func(prove.News) {
	type subject struct {
		at    syntax.Span
		title string
	}
	told := map[subject]bool{}
	return func(news prove.News) {
		if of := (subject{news.At, news.Title}); o.News != nil && !told[of] {
			told[of] = true
			o.News(ProveNews(news))
		}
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
		program:     program,
		completed:   completed.Program.Program,
		whole:       whole,
	}
	if whole.Project != nil {
		report.Files = whole.Project.Files()
	}
	for _, r := range whole.Results {
		result := ProveResult{Obligation: describe(r.Obligation), Status: Status(r.Status), RestsOn: r.RestsOn}
		result.At = completed.Back(result.At)
		report.Results = append(report.Results, result)
	}
	return report
}
