package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"focc/internal/run/eval"
	"focc/internal/tools/show"
)

func init() {
	var asOBJ bool
	var integers intMode
	cmd := &cobra.Command{
		Use:   "show FILE NAME",
		Short: "Print the normal form of a species or a collection",
		Long: "Print the normal form of a species or a collection: each field with its type, its origin and\n" +
			"its dependencies, and each erased proof with its cause.\n" +
			"With --obj, print the theory that the rewriter runs: of a collection, an expression, or with no NAME the file.",
		Example: "  focc show ring.foc modular",
		Args: func(cmd *cobra.Command, args []string) error {
			if asOBJ {
				return cobra.RangeArgs(1, 2)(cmd, args)
			}
			return cobra.ExactArgs(2)(cmd, args)
		},
		RunE: func(_ *cobra.Command, args []string) error {
			program, err := loadProgram(args[:1])
			if err != nil {
				return err
			}
			if asOBJ {
				session := eval.NewSession(program, eval.Options{NativeInt: integers.native(program)}, io.Discard)
				text, err := session.OBJ(strings.Join(args[1:], ""))
				if err == nil {
					_, err = fmt.Print(text)
				}
				return err
			}
			item, err := show.Find(program.Units, args[1])
			if err != nil {
				return err
			}
			_, err = fmt.Print(show.NormalForm(item))
			return err
		},
	}
	cmd.Flags().BoolVar(&asOBJ, "obj", false, "print an OBJ module, which focc run reads")
	integers.addFlag(cmd)
	root.AddCommand(cmd)
}
