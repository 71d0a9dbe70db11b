package main

import (
	"strings"

	"github.com/spf13/cobra"

	"focc/internal/load"
	"focc/internal/tools/graph"
	"focc/internal/tools/show"
)

// addCompletion finishes the commands that cobra makes, and tells shells what each command takes.
// It runs once all commands are registered.
func addCompletion() {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	_ = root.MarkPersistentFlagDirname("include") // the flag exists
	for _, cmd := range root.Commands() {
		switch name := cmd.Name(); {
		case name == "help":
			cmd.Example = "  focc help prove"
		case name == "completion":
			cmd.Example = "  source <(focc completion bash)\n  focc completion fish | source"
		case name == "show" || name == "graph":
			cmd.ValidArgsFunction = completeSpecies
		case strings.Contains(cmd.Use, "FILE"):
			cmd.ValidArgsFunction = completeSources
		}
		for flag, values := range map[string][]string{"int": {"big", "native"}, "format": {"dot", "svg"}} {
			// A command without the flag refuses.
			_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
		}
	}
}

func completeSources(cmd *cobra.Command, _ []string, _ string) ([]string, cobra.ShellCompDirective) {
	if cmd.Name() == "complete" {
		return nil, cobra.ShellCompDirectiveDefault // it also reads rewrite systems
	}
	return []string{"foc", "fcl", "obj"}, cobra.ShellCompDirectiveFilterFileExt
}

// completeSpecies offers the species and collections of the file that is named first, and else sources.
func completeSpecies(cmd *cobra.Command, args []string, typed string) (names []string, _ cobra.ShellCompDirective) {
	if len(args) == 1 && args[0] != load.Stdin {
		if program, err := load.Files(args, includeDirs); err == nil {
			for _, item := range graph.Items(program.Roots) {
				if name := show.Name(item); strings.HasPrefix(name, typed) {
					names = append(names, name)
				}
			}
		}
	}
	if len(names) == 0 {
		return completeSources(cmd, args, typed)
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}
