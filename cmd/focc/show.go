package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"focc"
	"focc/internal/load"
	"focc/internal/run/eval"
	"focc/internal/tools/show"
)

func showCommand(l *loader) *cobra.Command {
	var asOBJ bool
	cmd := &cobra.Command{
		Use:   "show FILE NAME",
		Short: "Print the normal form of a species or a collection",
		Long: "Print the normal form of a species or a collection: each field with its type, its origin and\n" +
			"its dependencies, and each erased proof with its cause.\n" +
			"With --obj, print the theory that the rewriter runs: of a collection, an expression, " +
			"or with no NAME the file.",
		Example: "  focc show ring.foc modular",
		Args: func(cmd *cobra.Command, args []string) error {
			if asOBJ {
				return cobra.RangeArgs(1, 2)(cmd, args)
			}
			return cobra.ExactArgs(2)(cmd, args)
		},
	}
	cmd.Flags().BoolVar(&asOBJ, "obj", false, "print an OBJ module, which focc run reads")
	integers := addIntFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		program, err := l.program(cmd.Context(), args[:1], *integers)
		if err != nil {
			return err
		}
		if asOBJ {
			return showTheory(program, strings.Join(args[1:], ""))
		}
		item, err := show.Find(program.Units, args[1])
		if err != nil {
			return err
		}
		_, err = fmt.Print(show.NormalForm(item))
		return err
	}
	return cmd
}

// showTheory prints the OBJ module for a collection, for an expression, or with no subject for the file.
func showTheory(program *focc.Program, subject string) error {
	session := eval.NewSession((*load.Program)(program), eval.Options{NativeInt: program.NativeInt}, io.Discard)
	text, err := session.OBJ(subject)
	if err != nil {
		return err
	}
	_, err = fmt.Print(text)
	return err
}
