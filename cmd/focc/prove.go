package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"strings"
	"syscall"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"focc"
	"focc/emit"
	"focc/internal/base/report"
	"focc/internal/prove"
	"focc/internal/prove/cache"
)

func proveCommand(l *loader) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "prove FILE…",
		Short: "Prove the obligations, and have Coq check the proofs",
		Long: "Prove the obligations, and have Coq check the proofs. The exit status is 0 only if Coq reports that\n" +
			"nothing is assumed. Results are cached in $" + cache.Variable + ", or else in the user's cache folder.",
		Example: "  focc prove ring.foc\n  focc prove --timeout 30s -o checked src",
		Args:    cobra.MinimumNArgs(1),
	}
	options := focc.ProveOptions{Timeout: prove.DefaultLimit, RefreshProofFiles: true, Notes: os.Stderr}
	emitted := addEmitFlags(cmd)
	flags := cmd.Flags()
	dir := flags.StringP("output", "o", "", "write the whole Coq project, with the proofs, into `DIR`")
	asJSON := flags.Bool("json", false, "print the results as one JSON array")
	flags.Var((*timeLimit)(&options.Timeout), "timeout",
		"search this long for the proof of one goal, in place of counting steps")
	flags.IntVar(&options.Steps, "steps", prove.DefaultSteps, "give up on a goal after `N` steps; 0 for no bound")
	flags.IntVarP(&options.Jobs, "jobs", "j", runtime.GOMAXPROCS(0),
		"run `N` searches, or processes of Coq's, at once")
	flags.BoolVar(&options.Classical, "classical", false, "do not count the excluded middle as an assumption")
	flags.BoolVar(&options.NoHints, "no-hints", false, "do not advise on the citations that a failed goal lacks")
	flags.BoolVar(&options.Fix, "fix", false, "write the citations and measures that were found into the sources")
	flags.BoolVar(&options.NoCache, "no-cache", false, "neither read nor write the cache")
	flags.BoolVar(&options.NoCoq, "no-coq", false, "only search: report what is found, and call nothing proved")
	flags.StringArrayVar(&options.Only, "only", nil, "prove only `NAME`, and what it rests on")
	watches := flags.Bool("watch", false, "prove again whenever a source changes")
	once := func(ctx context.Context, paths []string) error {
		program, err := l.program(ctx, paths, *emitted.integers)
		if err != nil {
			return err
		}
		outcome, err := runProver(ctx, program, options, *watches)
		if err != nil {
			return err
		}
		if *asJSON {
			err = printStatusesAsJSON(outcome.Results)
		} else {
			err = printStatuses(outcome.Results)
		}
		if err == nil && *dir != "" {
			err = emit.Write(*dir, map[string][]emit.File{focc.Coq: outcome.Files})
		}
		if err == nil && !outcome.AllProved {
			return errRejected
		}
		return err
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if options.Timeout <= 0 || options.Jobs <= 0 || options.Steps < 0 {
			return errors.New("--timeout and --jobs must be above zero, and --steps may not be below")
		}
		if options.NoCoq && *dir != "" {
			return errors.New("-o keeps what Coq has checked, so it does not go with --no-coq")
		}
		onlyTimed := flags.Changed("timeout") && !flags.Changed("steps")
		if onlyTimed || options.Steps == 0 {
			options.Steps = -1 // no bound
		}
		options.Name, options.OnlyNeeded, options.NoFiles = emitted.library(), true, *dir == ""
		if *watches {
			return l.watch(cmd.Context(), args, func(ctx context.Context) error { return once(ctx, args) })
		}
		return once(cmd.Context(), args)
	}
	return cmd
}

// runProver shows its progress, and then why each failed proof has failed. Where someone is watching, it
// also shows each proof and counterexample as it is found.
func runProver(
	ctx context.Context, program *focc.Program, options focc.ProveOptions, isWatched bool,
) (*focc.ProveReport, error) {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	defer debug.SetGCPercent(debug.SetGCPercent(250))
	progress := prove.NewProgress(os.Stderr)
	options.Progress = progress.Update
	if isWatched || report.IsTerminal(os.Stderr) {
		options.News = func(news focc.ProveNews) { progress.Println(describeNews(news)) }
	}
	outcome, err := focc.Prove(ctx, program, options)
	progress.Clear()
	if ctx.Err() != nil {
		return nil, errors.New("interrupted; the cache has what was finished")
	}
	if err != nil {
		return nil, err
	}
	report.Text(os.Stderr, outcome.Diagnostics...)
	for _, path := range outcome.Fixed {
		fmt.Fprintf(os.Stderr, "%s: wrote what was found into the source\n", path)
	}
	return outcome, nil
}

func describeNews(news focc.ProveNews) string {
	at := news.At.Position()
	if news.Counterexample != "" {
		return fmt.Sprintf("%s:%d: %s is false: %s", at.File, at.Line, news.Title, news.Counterexample)
	}
	return fmt.Sprintf("%s:%d: found a proof of %s", at.File, at.Line, news.Title)
}

// printStatuses prints a line for each obligation, and then the totals.
func printStatuses(results []focc.ProveResult) error {
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	for _, result := range results {
		name := qualified(result.Species, result.Name)
		if result.Kind != focc.Theorem && result.Kind != focc.Assumption {
			name += " (" + string(result.Kind) + ")"
		}
		if result.Status == focc.Conditional {
			name += ": rests on " + strings.Join(result.RestsOn, ", ")
		}
		at := result.At.Position()
		fmt.Fprintf(table, "%s:%d:\t%s\t%s\n", at.File, at.Line, result.Status, name)
	}
	fmt.Fprintln(table, totalOfStatuses(results))
	return table.Flush()
}

func totalOfStatuses(results []focc.ProveResult) string {
	if len(results) == 0 {
		return "nothing to prove"
	}
	counts := map[focc.Status]int{}
	for _, result := range results {
		counts[result.Status]++
	}
	total := fmt.Sprintf("%d of %d proved", counts[focc.Proved], len(results))
	for _, status := range []focc.Status{focc.Found, focc.Conditional, focc.Open, focc.Failed} {
		if counts[status] > 0 {
			total += fmt.Sprintf(", %d %s", counts[status], status)
		}
	}
	return total
}

func printStatusesAsJSON(results []focc.ProveResult) error {
	type row struct {
		obligationRow
		RestsOn []string `json:"rests_on"`
	}
	var rows []row
	for _, result := range results {
		restsOn := append([]string{}, result.RestsOn...) // an array even if it is empty, and never null
		rows = append(rows, row{newObligationRow(result.Obligation, string(result.Status)), restsOn})
	}
	return report.Array(os.Stdout, rows)
}
