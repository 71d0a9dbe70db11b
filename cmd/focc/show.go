package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"focc/internal/show"
)

func init() {
	root.AddCommand(&cobra.Command{
		Use:   "show FILE NAME",
		Short: "Print the normal form of a species or a collection",
		Long: "Print the normal form of a species or a collection: each field with its type, its origin and\n" +
			"its dependencies, and each erased proof with its cause.",
		Example: "  focc show ring.foc modular",
		Args:    cobra.ExactArgs(2),
		RunE: func(_ *cobra.Command, args []string) error {
			program, err := loadProgram(args[:1])
			if err != nil {
				return err
			}
			item, err := show.Find(program.Units, args[1])
			if err != nil {
				return err
			}
			_, err = fmt.Print(show.NormalForm(item))
			return err
		},
	})
}
