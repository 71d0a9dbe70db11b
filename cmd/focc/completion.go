package main

import (
	"strings"

	"github.com/spf13/cobra"

	"focc/internal/load"
	"focc/internal/tools/graph"
	"focc/internal/tools/show"
)

// addShellCompletion finishes the commands that cobra makes, and tells shells what each command takes.
// It runs once all commands are registered.
func addShellCompletion(root *cobra.Command, l *loader) {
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
			cmd.ValidArgsFunction = l.completeSpecies
		case strings.Contains(cmd.Use, "FILE"):
			cmd.ValidArgsFunction = completeSources
		}
		for flag, values := range map[string][]string{"int": {"big", "native"}, "format": {"dot", "svg"}} {
			choices := cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)
			_ = cmd.RegisterFlagCompletionFunc(flag, choices) // a command without the flag refuses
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
func (l *loader) completeSpecies(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	if len(args) != 1 || args[0] == load.Stdin {
		return completeSources(cmd, args, typed)
	}
	program, err := l.check(cmd.Context(), args, defaultIntegers)
	if err != nil {
		return completeSources(cmd, args, typed)
	}
	var names []string
	for _, item := range graph.Items(program.Roots) {
		if name := show.Name(item); strings.HasPrefix(name, typed) {
			names = append(names, name)
		}
	}
	if len(names) == 0 {
		return completeSources(cmd, args, typed)
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}
