package main

import (
	"errors"
	"fmt"
	"os"
	"os/signal"

	"github.com/spf13/cobra"

	"focc/internal/base/report"
	"focc/internal/run/refute"
)

func init() {
	options := refute.Defaults()
	var integers intMode
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "test FILE…",
		Short: "Look for counterexamples",
		Long: "Look for counterexamples to the properties of each collection, to the compatibility of its functions\n" +
			"with eq, and to their termination. The exit status is 1 if one is found.",
		Example: "  focc test ring.foc\n  focc test --cases 100000 --seed 7 src",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if options.Cases <= 0 || options.Steps <= 0 || options.Limit <= 0 {
				return errors.New("--cases, --steps and --timeout must be above zero")
			}
			program, err := loadProgram(args)
			if err != nil {
				return err
			}
			options.NativeInt = integers.native(program)
			ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt)
			defer stop()
			var results []refute.Result
			tally := refute.Tally{}
			if err := refute.Run(ctx, program.Roots, options, func(r refute.Result) {
				results = append(results, r)
				if tally[r.Status]++; !asJSON {
					fmt.Println(r)
				}
			}); err != nil {
				return errors.New("interrupted")
			}
			if asJSON {
				err = report.Array(os.Stdout, results)
			} else {
				_, err = fmt.Println(tally)
			}
			if err == nil && tally[refute.Refuted] > 0 {
				return errRejected
			}
			return err
		},
	}
	flags := cmd.Flags()
	flags.IntVar(&options.Cases, "cases", options.Cases, "try `N` cases of each claim")
	flags.Uint64Var(&options.Seed, "seed", options.Seed, "draw the random cases from `SEED`")
	flags.Int64Var(&options.Steps, "steps", options.Steps, "give each case `N` rewrites")
	flags.Var((*timeLimit)(&options.Limit), "timeout", "test one claim for at most this long")
	flags.BoolVar(&asJSON, "json", false, "print the results as one JSON array")
	integers.addFlag(cmd)
	root.AddCommand(cmd)
}
