package main

import (
	"context"
	"os"
	"os/signal"
	"runtime/debug"
	"slices"

	"github.com/spf13/cobra"

	"focc/internal/base/report"
	"focc/internal/load"
	"focc/internal/obj"
	"focc/internal/run/eval"
	"focc/syntax"
)

// objCommands holds the OBJ commands that other parts of focc add, by keyword.
var objCommands = map[string]obj.Command{}

func init() {
	cmd := &cobra.Command{
		Use:     "run FILE…",
		Short:   "Run programs on the rewriter",
		Long:    "Run programs on the rewriter, one after another in one session. - stands for OBJ on standard input.",
		Example: "  focc run stack.obj\n  echo 'reduce in INT : 6 * 7 .' | focc run -",
		Args:    cobra.MinimumNArgs(1),
	}
	limits := addLimitFlags(cmd)
	normalize := cmd.Flags().Bool("normalize", false, "also reduce the arguments that strategies leave unevaluated")
	forSpecies := addRunFlags(cmd, limits)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		paths, err := load.Expand(args, isSource)
		if err != nil {
			return err
		}
		if slices.ContainsFunc(paths, isSpeciesFile) {
			return forSpecies.with(paths, func(ctx context.Context, s *eval.Session) error { return s.Run(ctx) })
		}
		ctx, stop := interruptible()
		defer stop()
		in := newInterpreter(limits)
		in.Options.Normalize = *normalize
		return runOBJ(ctx, in, paths)
	}
	root.AddCommand(cmd)
}

func isSource(path string) bool { return obj.IsSource(path) || load.IsSpecies(path) }

// interruptible returns a context that Ctrl-C cancels. A second Ctrl-C ends the process.
func interruptible() (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}

func newInterpreter(l *limits) *obj.Interpreter {
	return obj.New(obj.Options{
		Output: os.Stdout, Report: func(d *syntax.Diagnostic) { report.Text(os.Stderr, d) }, IncludeDirs: includeDirs,
		Engine: l.engineOptions(), Timeout: l.timeout, Commands: objCommands,
	})
}

func runOBJ(ctx context.Context, in *obj.Interpreter, paths []string) error {
	// Modules stay in use, and the terms of a reduction are not on Go's heap.
	defer debug.SetGCPercent(debug.SetGCPercent(400))
	for _, path := range paths {
		if err := in.RunFile(ctx, path); err != nil {
			return err
		}
	}
	if in.Failed() || ctx.Err() != nil {
		return errRejected
	}
	return nil
}

// checkOBJ loads each OBJ source by itself, without reducing.
func checkOBJ(paths []string) (syntax.Diagnostics, error) {
	var all syntax.Diagnostics
	seen := map[string]bool{} // several sources may read one file
	for _, path := range paths {
		_, found, err := obj.Load(path, includeDirs, objCommands)
		if err != nil {
			return nil, err
		}
		for _, d := range found {
			if !seen[d.Error()] {
				seen[d.Error()], all = true, append(all, d)
			}
		}
	}
	return all, nil
}
