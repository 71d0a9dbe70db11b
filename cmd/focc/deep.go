package main

import (
	"fmt"
	"slices"

	"focc/internal/load"
	"focc/internal/obj"
	"focc/internal/obj/deep"
	"focc/syntax"
)

// checkDeeply adds the findings of check --deep to those of check. Unless quiet, it prints the verdicts.
func checkDeeply(args []string, found syntax.Diagnostics, quiet bool) (syntax.Diagnostics, error) {
	paths, err := load.Expand(args, isSource)
	if err != nil {
		return nil, err
	}
	ctx, stop := interruptible()
	defer stop()
	seen := map[string]bool{} // a module repeats the findings on those that it imports
	for _, path := range slices.DeleteFunc(paths, load.IsSpecies) {
		in, faults, err := obj.Load(path, includeDirs, objCommands)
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
			for _, d := range report.Findings() {
				if !seen[d.Error()] {
					seen[d.Error()], found = true, append(found, d)
				}
			}
		}
	}
	return found, nil
}
