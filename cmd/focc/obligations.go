package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"focc/emit"
	"focc/emit/coq"
	"focc/internal/base/report"
	"focc/internal/load"
	"focc/internal/oblige"
	"focc/internal/oblige/handproof"
)

func init() {
	var asJSON bool
	var edit string
	cmd := &cobra.Command{
		Use:     "obligations FILE…",
		Short:   "List what is to be proved, and what is assumed",
		Example: "  focc obligations ring.foc\n  focc obligations --json ring.foc\n  focc obligations --edit ring.zero_absorbs ring.foc",
		Args:    cobra.MinimumNArgs(1),
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the list as one JSON array")
	cmd.Flags().StringVar(&edit, "edit", "", "write a Coq file in which to prove the obligation `NAME` by hand, and print its path")
	cmd.MarkFlagsMutuallyExclusive("json", "edit")
	flags := addEmitFlags(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		program, err := loadProgram(args)
		if err != nil {
			return err
		}
		project, err := coq.Project(program.Units, flags.options(program), oblige.Prover{})
		if err != nil {
			return err
		}
		if cmd.Flags().Changed("edit") {
			return startProof(program, flags.options(program), project.Of(program.Roots), edit)
		}
		rows := oblige.Rows(project.Of(program.Roots))
		if asJSON {
			return report.Array(os.Stdout, rows)
		}
		return oblige.List(os.Stdout, rows)
	}
	root.AddCommand(cmd)
}

func startProof(program *load.Program, options emit.Options, among []*oblige.Obligation, name string) error {
	unit, id, err := oblige.Find(among, name)
	if err != nil {
		return err
	}
	path := handproof.Path(unit, id)
	if err := saveProofFiles(program, options, path); err != nil {
		return err
	}
	_, err = fmt.Println(path)
	return err
}

// saveProofFiles brings the files of proofs by hand up to date, and makes the wanted one unless that is "".
func saveProofFiles(program *load.Program, options emit.Options, wanted string) error {
	drafts, err := coq.Drafts(program.Units, options, wanted)
	if err != nil {
		return err
	}
	return handproof.SaveAll(program.Roots, drafts, os.Stderr)
}
