package main

import (
	"context"
	"os"
	"runtime/debug"
	"slices"

	"github.com/spf13/cobra"

	"focc/internal/base/report"
	"focc/internal/load"
	"focc/internal/obj"
	"focc/internal/run/eval"
	"focc/syntax"
)

func runCommand(l *loader) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "run FILE…",
		Short:   "Run programs on the rewriter",
		Long:    "Run programs on the rewriter, one after another in one session. - stands for OBJ on standard input.",
		Example: "  focc run stack.obj\n  echo 'reduce in INT : 6 * 7 .' | focc run -",
		Args:    cobra.MinimumNArgs(1),
	}
	flags := addRunFlags(cmd)
	normalize := cmd.Flags().Bool("normalize", false, "also reduce the arguments that strategies leave unevaluated")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		paths, err := load.Expand(args, isSource)
		if err != nil {
			return err
		}
		if slices.ContainsFunc(paths, isSpeciesFile) {
			session, err := newSession(cmd.Context(), l, paths, flags)
			if err != nil {
				return err
			}
			return runSpecies(cmd.Context(), session)
		}
		in := newInterpreter(l, flags)
		in.Options.Normalize = *normalize
		return runOBJ(cmd.Context(), in, paths)
	}
	return cmd
}

// isSpeciesFile leaves out standard input, which run and repl read as OBJ.
func isSpeciesFile(path string) bool { return path != load.Stdin && load.IsSpecies(path) }

// newSession loads species sources, and returns a session where the last of them ends.
func newSession(ctx context.Context, l *loader, paths []string, flags *runFlags) (*eval.Session, error) {
	program, err := programToRun(ctx, l, paths, *flags.integers)
	if err != nil {
		return nil, err
	}
	return eval.NewSession((*load.Program)(program), eval.Options{
		Options:   flags.engineOptions(),
		Timeout:   flags.timeout,
		NativeInt: program.NativeInt,
		Steps:     flags.traceOutput(),
	}, os.Stdout), nil
}

func runSpecies(ctx context.Context, session *eval.Session) error {
	ctx, stop := interruptible(ctx)
	defer stop()
	return session.Run(ctx)
}

func newInterpreter(l *loader, flags *runFlags) *obj.Interpreter {
	return obj.New(obj.Options{
		Output:      os.Stdout,
		Report:      func(d *syntax.Diagnostic) { report.Text(os.Stderr, d) },
		IncludeDirs: l.includeDirs,
		Engine:      flags.engineOptions(),
		Timeout:     flags.timeout,
		Commands:    objCommands(),
	})
}

func runOBJ(ctx context.Context, in *obj.Interpreter, paths []string) error {
	ctx, stop := interruptible(ctx)
	defer stop()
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
