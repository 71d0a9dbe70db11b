package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"focc/internal/load"
	"focc/internal/obj"
	"focc/internal/run/eval"
	"focc/internal/tools/repl"
	"focc/syntax"
)

func init() {
	cmd := &cobra.Command{
		Use:   "eval FILE EXPR",
		Short: "Print the value of an expression",
		Long: "Print the value of an expression, read where FILE ends. Only what the expression needs is run.\n" +
			"Write -- before an expression that starts with a minus.",
		Example: "  focc eval ring.foc 'z7!mult(z7!one, z7!zero)'\n  focc eval --trace lists.fcl 'length([1; 2])'",
		Args:    cobra.ExactArgs(2),
	}
	flags := addRunFlags(cmd, addLimitFlags(cmd))
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		return flags.with(args[:1], func(ctx context.Context, s *eval.Session) error { return s.Eval(ctx, args[1]) })
	}
	root.AddCommand(cmd)
}

// isSpeciesFile leaves out standard input, which run and repl read as OBJ.
func isSpeciesFile(path string) bool { return path != load.Stdin && load.IsSpecies(path) }

// runFlags are those of each command that runs species.
type runFlags struct {
	*limits
	integers intMode
	trace    bool
}

func addRunFlags(cmd *cobra.Command, l *limits) *runFlags {
	flags := &runFlags{limits: l}
	flags.integers.addFlag(cmd)
	cmd.Flags().BoolVar(&flags.trace, "trace", false, "show each call of a function or a method on standard error")
	return flags
}

// with loads species sources, or else an empty one, and uses a session on them.
func (f *runFlags) with(paths []string, use func(context.Context, *eval.Session) error) error {
	if slices.ContainsFunc(paths, func(path string) bool { return path != load.Stdin && obj.IsSource(path) }) {
		return errors.New("species and OBJ modules do not share a session; give the .obj files to a \"focc run\" of their own")
	}
	program := load.Sources([]*syntax.Source{syntax.NewSource("entry.foc", nil)}, includeDirs)
	if len(paths) > 0 {
		var err error
		if program, err = loadProgram(paths); err != nil {
			return err
		}
	}
	options := eval.Options{Options: f.engineOptions(), Timeout: f.timeout, NativeInt: f.integers.native(program)}
	if f.trace {
		options.Steps = os.Stderr
	}
	ctx, stop := interruptible()
	defer stop()
	return use(ctx, eval.NewSession(program, options, os.Stdout))
}

func replSpecies(ctx context.Context, s *eval.Session) error {
	failed := exitStatus(s.Run(ctx)) != 0
	if repl.IsInteractive() {
		fmt.Println("Type an expression or a definition, and quit or Ctrl-D to leave.")
	}
	err := repl.Run(repl.Language{
		Prompt: func() string { return "foc> " }, Unfinished: s.Unfinished, Words: s.Words,
		Run: func(ctx context.Context, entry string) bool {
			if eval.IsQuit(entry) {
				return true
			}
			failed = exitStatus(s.Enter(ctx, entry)) != 0 || failed
			return false
		},
	})
	if err == nil && failed && !repl.IsInteractive() {
		return errRejected
	}
	return err
}
