package main

import (
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"focc"
	"focc/internal/base/report"
	"focc/typing"
)

func obligationsCommand(l *loader) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "obligations FILE…",
		Short: "List what is to be proved, and what is assumed",
		Example: "  focc obligations ring.foc\n  focc obligations --json ring.foc\n" +
			"  focc obligations --edit ring.zero_absorbs ring.foc",
		Args: cobra.MinimumNArgs(1),
	}
	asJSON := cmd.Flags().Bool("json", false, "print the list as one JSON array")
	edit := cmd.Flags().String("edit", "",
		"write a Coq file in which to prove the obligation `NAME` by hand, and print its path")
	cmd.MarkFlagsMutuallyExclusive("json", "edit")
	flags := addEmitFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		ctx := cmd.Context()
		program, err := l.program(ctx, args, *flags.integers)
		if err != nil {
			return err
		}
		if cmd.Flags().Changed("edit") {
			path, err := focc.StartProof(ctx, program, *edit, focc.StartProofOptions{Notes: os.Stderr})
			if err != nil {
				return err
			}
			_, err = fmt.Println(path)
			return err
		}
		obligations, err := focc.Obligations(ctx, program)
		if err != nil {
			return err
		}
		if *asJSON {
			return printObligationsAsJSON(obligations)
		}
		return printObligations(obligations)
	}
	return cmd
}

func printObligations(obligations []focc.Obligation) error {
	var text strings.Builder
	for _, o := range obligations {
		at := o.At.Position()
		name := qualified(o.Species, typing.FormatName(o.Name))
		fmt.Fprintf(&text, "%s:%d: %s %s: %s\n    %s\n", at.File, at.Line, o.Kind, name, o.Offer, o.Statement)
	}
	if len(obligations) == 0 {
		text.WriteString("nothing to prove\n")
	}
	_, err := fmt.Print(text.String())
	return err
}

// qualified returns the name of a method with its species, and any other name as it is.
func qualified(species, name string) string {
	if species == "" {
		return name
	}
	return species + "!" + name
}

// An obligationRow is an obligation in JSON, for this command and for prove.
type obligationRow struct {
	Species   string    `json:"species"`
	Name      string    `json:"name"`
	Kind      focc.Kind `json:"kind"`
	Status    string    `json:"status"`
	File      string    `json:"file"`
	Line      int       `json:"line"`
	Statement string    `json:"statement"`
}

func newObligationRow(o focc.Obligation, status string) obligationRow {
	at := o.At.Position()
	return obligationRow{
		Species: o.Species, Name: o.Name, Kind: o.Kind, Status: status,
		File: at.File, Line: at.Line, Statement: o.Statement,
	}
}

func printObligationsAsJSON(obligations []focc.Obligation) error {
	var rows []obligationRow
	for _, o := range obligations {
		rows = append(rows, newObligationRow(o, string(o.Offer)))
	}
	return report.Array(os.Stdout, rows)
}
