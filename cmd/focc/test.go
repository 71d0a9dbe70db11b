package main

import (
	"errors"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"focc"
	"focc/internal/base/report"
	"focc/internal/run/refute"
)

func testCommand(l *loader) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "test FILE…",
		Short: "Look for counterexamples",
		Long: "Look for counterexamples to the properties of each collection, to the compatibility of its functions\n" +
			"with eq, and to their termination. The exit status is 1 if one is found.",
		Example: "  focc test ring.foc\n  focc test --cases 100000 --seed 7 src",
		Args:    cobra.MinimumNArgs(1),
	}
	defaults := refute.Defaults()
	options := focc.TestOptions{Timeout: defaults.Limit}
	flags := cmd.Flags()
	flags.IntVar(&options.Cases, "cases", defaults.Cases, "try `N` cases of each claim")
	flags.Uint64Var(&options.Seed, "seed", defaults.Seed, "draw the random cases from `SEED`")
	flags.Int64Var(&options.Steps, "steps", defaults.Steps, "give each case `N` rewrites")
	flags.Var((*timeLimit)(&options.Timeout), "timeout", "test one claim for at most this long")
	asJSON := flags.Bool("json", false, "print the results as one JSON array")
	integers := addIntFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if options.Cases <= 0 || options.Steps <= 0 || options.Timeout <= 0 {
			return errors.New("--cases, --steps and --timeout must be above zero")
		}
		program, err := l.program(cmd.Context(), args, *integers)
		if err != nil {
			return err
		}
		if !*asJSON {
			options.Progress = printVerdict
		}
		ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt)
		defer stop()
		results, err := focc.Test(ctx, program, options)
		if ctx.Err() != nil {
			return errors.New("interrupted")
		}
		if err != nil {
			return err
		}
		if *asJSON {
			err = printVerdictsAsJSON(results)
		} else {
			_, err = fmt.Println(totalOfVerdicts(results))
		}
		isRefuted := func(r focc.TestResult) bool { return r.Verdict == focc.Refuted }
		if err == nil && slices.ContainsFunc(results, isRefuted) {
			return errRejected
		}
		return err
	}
	return cmd
}

// printVerdict prints a line for a result, and for a refutation also the statement and its place.
func printVerdict(r focc.TestResult) {
	name := qualified(r.Species, r.Name)
	if r.Kind != focc.Theorem {
		name += " (" + string(r.Kind) + ")"
	} else if r.InBlock {
		name += " (testing block)"
	}
	fmt.Printf("%-10s  %s: %s\n", r.Verdict, name, evidence(r))
	if r.Verdict == focc.Refuted {
		fmt.Printf("%12s%s: %s\n", "", r.At.Position(), r.Statement)
	}
}

// evidence says what a verdict rests on.
func evidence(r focc.TestResult) string {
	values := ""
	if r.Counterexample != "" {
		values = " for " + r.Counterexample
	}
	switch r.Verdict {
	case focc.Refuted:
		return "false" + values
	case focc.Suspect:
		return r.Reason + values
	case focc.Untestable:
		return r.Reason
	}
	text := fmt.Sprintf("%d cases", r.Cases)
	if r.Cases == 1 {
		text = "1 case"
	}
	if r.Exhaustive {
		text = "all " + text
	}
	if r.Met+r.Skipped < r.Cases {
		text += fmt.Sprintf(", %d met the hypotheses", r.Met)
	}
	if r.Skipped > 0 {
		text += fmt.Sprintf(", %d skipped", r.Skipped)
	}
	if r.Reason != "" {
		text += " (" + r.Reason + ")"
	}
	return text
}

func totalOfVerdicts(results []focc.TestResult) string {
	if len(results) == 0 {
		return "nothing to test: the properties of a species are tested in the collections that implement it"
	}
	counts := map[focc.Verdict]int{}
	for _, r := range results {
		counts[r.Verdict]++
	}
	var parts []string
	for _, verdict := range []focc.Verdict{focc.Passed, focc.Refuted, focc.Suspect, focc.Untestable} {
		if counts[verdict] > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", counts[verdict], verdict))
		}
	}
	return strings.Join(parts, ", ")
}

func printVerdictsAsJSON(results []focc.TestResult) error {
	type row struct {
		Species        string       `json:"species"`
		Name           string       `json:"name"`
		Kind           focc.Kind    `json:"kind"`
		Status         focc.Verdict `json:"status"`
		Counterexample string       `json:"counterexample"`
		Cases          int          `json:"cases"`
		Met            int          `json:"met"`
		Skipped        int          `json:"skipped"`
		Reason         string       `json:"reason"`
	}
	var rows []row
	for _, r := range results {
		rows = append(rows, row{
			Species: r.Species, Name: r.Name, Kind: r.Kind, Status: r.Verdict, Counterexample: r.Counterexample,
			Cases: r.Cases, Met: r.Met, Skipped: r.Skipped, Reason: r.Reason,
		})
	}
	return report.Array(os.Stdout, rows)
}
