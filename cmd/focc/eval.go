package main

import (
	"os"
	"os/signal"

	"github.com/spf13/cobra"

	"focc/internal/eval"
)

func init() {
	var integers intMode
	var trace bool
	cmd := &cobra.Command{
		Use:   "eval FILE EXPR",
		Short: "Print the value of an expression",
		Long: "Print the value of an expression, read where FILE ends. Only what the expression needs is run.\n" +
			"Write -- before an expression that starts with a minus.",
		Example: "  focc eval ring.foc 'z7!mult(z7!one, z7!zero)'\n  focc eval --trace lists.fcl 'length([1; 2])'",
		Args:    cobra.ExactArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error {
			program, err := loadProgram(args[:1])
			if err != nil {
				return err
			}
			options := eval.Options{NativeInt: integers.native(program)}
			if trace {
				options.Steps = os.Stderr
			}
			ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt)
			defer stop()
			return eval.NewSession(program, options, os.Stdout).Eval(ctx, args[1])
		},
	}
	integers.addFlag(cmd)
	cmd.Flags().BoolVar(&trace, "trace", false, "show each call on standard error")
	root.AddCommand(cmd)
}
