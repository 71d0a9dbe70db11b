package main

import (
	"context"
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"focc/internal/base/report"
	"focc/internal/load"
	"focc/internal/obj"
	"focc/internal/obj/deep"
	"focc/syntax"
)

func checkCommand(l *loader) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "check FILE…",
		Short:   "Say whether sources are well formed",
		Long:    "Say whether sources are well formed. A folder stands for its files, and - for standard input.",
		Example: "  focc check ring.foc\n  focc check -I lib --json src",
		Args:    cobra.MinimumNArgs(1),
	}
	asJSON := cmd.Flags().Bool("json", false, "print the diagnostics as one JSON array")
	deeply := cmd.Flags().Bool("deep", false,
		"also check that OBJ modules terminate, are confluent, sort-decreasing and complete")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		diagnostics, err := checkSources(cmd.Context(), l, args)
		if unread := syntax.DiagnosticsOf(err); unread != nil {
			// A file that is too large to read is a finding like any other, also in JSON.
			return printFindings(unread, *asJSON)
		}
		if err != nil {
			return err
		}
		if *deeply {
			findings, err := checkDeeply(cmd.Context(), l, args, *asJSON)
			if err != nil {
				return err
			}
			diagnostics = append(diagnostics, findings...)
		}
		return printFindings(diagnostics, *asJSON)
	}
	return cmd
}

// printFindings returns errRejected if there is an error among them.
func printFindings(diagnostics syntax.Diagnostics, asJSON bool) error {
	if !asJSON {
		return printDiagnostics(diagnostics)
	}
	if err := report.JSON(os.Stdout, diagnostics); err != nil {
		return err
	}
	if diagnostics.HasErrors() {
		return errRejected
	}
	return nil
}

// checkSources checks the species among its arguments as one program, and then each OBJ source.
func checkSources(ctx context.Context, l *loader, args []string) (syntax.Diagnostics, error) {
	paths, err := load.Expand(args, isSource)
	if err != nil {
		return nil, err
	}
	program, err := l.check(ctx, slices.DeleteFunc(slices.Clone(paths), obj.IsSource), defaultIntegers)
	if err != nil {
		return nil, err
	}
	var ofModules syntax.Diagnostics
	for _, path := range slices.DeleteFunc(paths, load.IsSpecies) {
		_, found, err := l.modules(path)
		if err != nil {
			return nil, err
		}
		ofModules = append(ofModules, found...)
	}
	// Several sources may read one file.
	return append(program.Diagnostics, withoutRepeats(ofModules)...), nil
}

// checkDeeply returns the findings that --deep adds. Unless quiet, it prints the verdicts.
func checkDeeply(ctx context.Context, l *loader, args []string, quiet bool) (syntax.Diagnostics, error) {
	paths, err := load.Expand(args, isSource)
	if err != nil {
		return nil, err
	}
	ctx, stop := interruptible(ctx)
	defer stop()
	var findings syntax.Diagnostics
	for _, path := range slices.DeleteFunc(paths, load.IsSpecies) {
		in, faults, err := l.modules(path)
		if err != nil {
			return nil, err
		}
		if faults.HasErrors() {
			continue // what is left of its modules is not what the user meant
		}
		reports, err := deep.Library(ctx, in.Library)
		if err != nil {
			return nil, err
		}
		for _, report := range reports {
			if !quiet {
				fmt.Print(report)
			}
			findings = append(findings, report.Findings()...)
		}
	}
	// A module repeats the findings on those that it imports.
	return withoutRepeats(findings), nil
}

func withoutRepeats(diagnostics syntax.Diagnostics) (distinct syntax.Diagnostics) {
	seen := map[string]bool{}
	for _, d := range diagnostics {
		if !seen[d.Error()] {
			seen[d.Error()] = true
			distinct = append(distinct, d)
		}
	}
	return distinct
}
