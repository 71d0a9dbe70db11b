package focc

import (
	"cmp"
	"context"
	"errors"
	"time"

	"focc/internal/oblige"
	"focc/internal/run/refute"
	"focc/syntax"
)

// A Verdict is what [Test] has found out about a claim. None of them is a proof.
type Verdict string

// The verdicts.
const (
	Passed     Verdict = "passed"     // no case was false
	Refuted    Verdict = "refuted"    // there is a counterexample
	Suspect    Verdict = "suspect"    // a case ran into the step limit, and did not end with far more
	Untestable Verdict = "untestable" // no case could be run
)

// TestOptions say how hard to look. A limit that is zero has the default of the command focc test.
type TestOptions struct {
	Seed    uint64        // of the random cases; the command's default is 1
	Cases   int           // for each claim
	Steps   int64         // rewrites for each case
	Timeout time.Duration // for each claim

	// Progress, if set, is given each result as soon as it is known, in order.
	Progress func(TestResult)
}

// A TestResult is what testing found of one claim.
type TestResult struct {
	Species   string // the collection, or "" at the top level
	Name      string
	Kind      Kind
	InBlock   bool // a testing block asked for it
	Statement string
	At        syntax.Span

	Verdict        Verdict
	Counterexample string // the values of the variables, if it is refuted or suspect
	Reason         string // why it is suspect or untestable, or why a case was skipped

	Cases      int  // how many were tried
	Met        int  // those that met the hypotheses
	Skipped    int  // those that failed to run
	Exhaustive bool // the variables have no other values
}

// Test runs the claims of the roots of a program on the rewriter, and looks for counterexamples: to
// the properties of each collection, to the compatibility of its functions, and to their termination.
func Test(ctx context.Context, program *Program, options TestOptions) ([]TestResult, error) {
	if err := ready(ctx, program); err != nil {
		return nil, err
	}
	if options.Cases < 0 || options.Steps < 0 || options.Timeout < 0 {
		return nil, errors.New("none of Cases, Steps and Timeout may be negative")
	}
	var results []TestResult
	collect := func(r refute.Result) {
		result := newTestResult(r)
		results = append(results, result)
		if options.Progress != nil {
			options.Progress(result)
		}
	}
	// What is wrong with a proof does not keep its statement from being tried.
	obligations := oblige.List(program.Units, program.obliging())
	if err := refute.Run(ctx, obligations, program.Roots, options.forRefuter(program), collect); err != nil {
		return nil, err
	}
	return results, nil
}

// forRefuter fills in the defaults.
func (o TestOptions) forRefuter(program *Program) refute.Options {
	defaults := refute.Defaults()
	return refute.Options{
		Seed:      o.Seed,
		Cases:     cmp.Or(o.Cases, defaults.Cases),
		Steps:     cmp.Or(o.Steps, defaults.Steps),
		Limit:     cmp.Or(o.Timeout, defaults.Limit),
		Narrowing: defaults.Narrowing,
		NativeInt: program.NativeInt,
	}
}

func newTestResult(r refute.Result) TestResult {
	return TestResult{
		Species: r.Species, Name: r.Name, Kind: Kind(r.Kind), InBlock: r.InBlock, Statement: r.Statement, At: r.At,
		Verdict: Verdict(r.Status), Counterexample: r.Counterexample, Reason: r.Reason,
		Cases: r.Cases, Met: r.Met, Skipped: r.Skipped, Exhaustive: r.Exhaustive,
	}
}
