package main

import (
	"os"
	"runtime/debug"
	"slices"

	"github.com/spf13/cobra"

	"focc/internal/base/report"
	"focc/internal/load"
	"focc/internal/obj"
	"focc/syntax"
)

func init() {
	var asJSON, deep bool
	cmd := &cobra.Command{
		Use:     "check FILE…",
		Short:   "Say whether sources are well formed",
		Long:    "Say whether sources are well formed. A folder stands for its files, and - for standard input.",
		Example: "  focc check ring.foc\n  focc check -I lib --json src",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			diagnostics, err := checkSources(args)
			if unread := syntax.DiagnosticsOf(err); unread != nil {
				diagnostics, err = unread, nil
			} else if err == nil && deep {
				diagnostics, err = checkDeeply(args, diagnostics, asJSON)
			}
			if err != nil {
				return err
			}
			if !asJSON {
				return printDiagnostics(diagnostics)
			}
			if err := report.JSON(os.Stdout, diagnostics); err != nil || !diagnostics.HasErrors() {
				return err
			}
			return errRejected
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the diagnostics as one JSON array")
	cmd.Flags().BoolVar(&deep, "deep", false, "also check that OBJ modules terminate, are confluent, sort-decreasing and complete")
	root.AddCommand(cmd)
}

// checkSources checks the species among its arguments as one program, and then each OBJ source.
func checkSources(args []string) (syntax.Diagnostics, error) {
	paths, err := load.Expand(args, isSource)
	if err != nil {
		return nil, err
	}
	program, err := checkFiles(slices.DeleteFunc(slices.Clone(paths), obj.IsSource))
	if err != nil {
		return nil, err
	}
	found, err := checkOBJ(slices.DeleteFunc(paths, load.IsSpecies))
	return append(program.Diagnostics, found...), err
}

func checkFiles(paths []string) (*load.Program, error) {
	// Most of what checking allocates stays in use, so collecting often finds little.
	defer debug.SetGCPercent(debug.SetGCPercent(400))
	return load.Files(paths, includeDirs)
}

// loadProgram checks species sources, prints their diagnostics, and returns them only if they are accepted.
func loadProgram(paths []string) (*load.Program, error) {
	program, err := checkFiles(paths)
	if err != nil {
		return nil, err
	}
	if err := printDiagnostics(program.Diagnostics); err != nil {
		return nil, err
	}
	return program, nil
}

// printDiagnostics returns errRejected if there is an error among them.
func printDiagnostics(diagnostics syntax.Diagnostics) error {
	report.Text(os.Stderr, diagnostics...)
	if diagnostics.HasErrors() {
		return errRejected
	}
	return nil
}
