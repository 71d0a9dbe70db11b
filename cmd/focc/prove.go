package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"strconv"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"focc/emit"
	"focc/internal/base/report"
	"focc/internal/load"
	"focc/internal/prove"
	"focc/internal/prove/cache"
)

func init() {
	var options prove.Options
	var dir string
	var emitted *emitFlags
	var asJSON, noCache bool
	cmd := &cobra.Command{
		Use:   "prove FILE…",
		Short: "Prove the obligations, and have Coq check the proofs",
		Long: "Prove the obligations, and have Coq check the proofs. The exit status is 0 only if Coq reports that\n" +
			"nothing is assumed. Results are cached in $" + cache.Variable + ", or else in the user's cache folder.",
		Example: "  focc prove ring.foc\n  focc prove --timeout 30s -o checked src",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if options.Limit <= 0 || options.Jobs <= 0 || options.Steps < 0 {
				return errors.New("--timeout and --jobs must be above zero, and --steps may not be below")
			}
			if cmd.Flags().Changed("timeout") && !cmd.Flags().Changed("steps") {
				options.Steps = 0
			}
			program, err := loadProgram(args)
			if err != nil {
				return err
			}
			if options.Options = emitted.options(program); !noCache {
				options.Cache = cache.Default()
			}
			if err := saveProofFiles(program, options.Options, ""); err != nil {
				return err
			}
			outcome, err := runProver(cmd.Context(), program, options)
			if err != nil {
				return err
			}
			if asJSON {
				err = outcome.WriteJSON(os.Stdout)
			} else {
				err = outcome.WriteText(os.Stdout)
			}
			if err == nil && dir != "" {
				err = emit.Write(dir, map[string][]emit.File{"coq": outcome.Project.Files})
			}
			if err == nil && !outcome.AllProved() {
				return errRejected
			}
			return err
		},
	}
	flags := cmd.Flags()
	flags.StringVarP(&dir, "output", "o", "", "keep the Coq project that was checked in `DIR`")
	emitted = addEmitFlags(cmd)
	options.Limit = prove.DefaultLimit
	flags.Var((*timeLimit)(&options.Limit), "timeout", "search this long for the proof of one goal, in place of counting steps")
	flags.IntVar(&options.Steps, "steps", prove.DefaultSteps, "give up on a goal after `N` steps; 0 for no bound")
	flags.IntVarP(&options.Jobs, "jobs", "j", runtime.GOMAXPROCS(0), "run `N` searches, or processes of Coq's, at once")
	flags.BoolVar(&options.Classical, "classical", false, "do not count the excluded middle as an assumption")
	flags.BoolVar(&options.Brief, "no-hints", false, "do not search for the citations that a failed goal lacks")
	flags.BoolVar(&noCache, "no-cache", false, "neither read nor write the cache")
	flags.BoolVar(&asJSON, "json", false, "print the results as one JSON array")
	root.AddCommand(cmd)
}

// runProver shows its progress, and then why each failed proof has failed.
func runProver(ctx context.Context, program *load.Program, options prove.Options) (*prove.Report, error) {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	defer debug.SetGCPercent(debug.SetGCPercent(250))
	progress := prove.NewProgress(os.Stderr)
	options.Progress = progress.Update
	outcome, err := prove.Run(ctx, program, options)
	if progress.Clear(); ctx.Err() != nil {
		return nil, errors.New("interrupted; the cache has what was finished")
	} else if err != nil {
		return nil, err
	}
	report.Text(os.Stderr, outcome.Diagnostics()...)
	return outcome, nil
}

// A timeLimit is a flag's duration, in which a bare number counts seconds.
type timeLimit time.Duration

func (t *timeLimit) String() string { return time.Duration(*t).String() }
func (t *timeLimit) Type() string   { return "TIME" }

func (t *timeLimit) Set(text string) error {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	limit, err := time.ParseDuration(text)
	if err != nil {
		return errors.New("write a time such as 500ms, 30s or 2m")
	}
	*t = timeLimit(limit)
	return nil
}
