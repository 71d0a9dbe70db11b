package main

import (
	"os"

	"github.com/spf13/cobra"

	"focc/emit/coq"
	"focc/internal/obligation"
	"focc/internal/report"
)

func init() {
	var asJSON bool
	cmd := &cobra.Command{
		Use:     "obligations FILE…",
		Short:   "List what is to be proved, and what is assumed",
		Example: "  focc obligations ring.foc\n  focc obligations --json ring.foc",
		Args:    cobra.MinimumNArgs(1),
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the list as one JSON array")
	flags := addEmitFlags(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		program, err := loadProgram(args)
		if err != nil {
			return err
		}
		project, err := coq.Project(program.Units, flags.options(program), obligation.Prover{})
		if err != nil {
			return err
		}
		rows := obligation.Rows(project.Of(program.Roots))
		if asJSON {
			return report.Array(os.Stdout, rows)
		}
		return obligation.List(os.Stdout, rows)
	}
	root.AddCommand(cmd)
}
