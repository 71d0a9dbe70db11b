package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"focc"
	"focc/internal/load"
	"focc/internal/obj"
	"focc/syntax"
)

func evalCommand(l *loader) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "eval FILE EXPR",
		Short: "Print the value of an expression",
		Long: "Print the value of an expression, read where FILE ends. Only what the expression needs is run.\n" +
			"Write -- before an expression that starts with a minus.",
		Example: "  focc eval ring.foc 'z7!mult(z7!one, z7!zero)'\n  focc eval --trace lists.fcl 'length([1; 2])'",
		Args:    cobra.ExactArgs(2),
	}
	flags := addRunFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		program, err := programToRun(cmd.Context(), l, args[:1], *flags.integers)
		if err != nil {
			return err
		}
		ctx, stop := interruptible(cmd.Context())
		defer stop()
		value, err := focc.Eval(ctx, program, args[1], focc.EvalOptions{
			Timeout:     flags.timeout,
			MaxRewrites: flags.maxRewrites,
			MaxMemory:   flags.maxMemory * mebibyte,
			Output:      os.Stdout,
			Trace:       flags.traceOutput(),
		})
		if err != nil {
			return err
		}
		_, err = fmt.Println(value)
		return err
	}
	return cmd
}

// programToRun loads species sources, or an empty one if there are no paths.
func programToRun(ctx context.Context, l *loader, paths []string, integers intMode) (*focc.Program, error) {
	if slices.ContainsFunc(paths, func(path string) bool { return path != load.Stdin && obj.IsSource(path) }) {
		return nil, errors.New("species and OBJ modules do not share a session; " +
			`give the .obj files to a "focc run" of their own`)
	}
	if len(paths) == 0 {
		return l.builtIn(ctx, []*syntax.Source{syntax.NewSource("entry.foc", nil)}, integers)
	}
	return l.program(ctx, paths, integers)
}
