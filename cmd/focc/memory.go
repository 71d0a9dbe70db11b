package main

import (
	"slices"

	"focc/internal/load"
	"focc/syntax"
)

// outOfMemory reports that the command with the given arguments has run into the limit of ulimit -v.
func outOfMemory(args []string) error {
	path := load.Stdin
	if i := slices.IndexFunc(args, isSource); i >= 0 {
		path = args[i]
	}
	full := syntax.Errorf(syntax.NewSource(path, nil).Span(0, 0), "limit",
		"this needs more memory than the process is allowed").
		Hintf("raise ulimit -v, or give focc less at a time")
	return printFindings(syntax.Diagnostics{full}, slices.Contains(args, "check") && slices.Contains(args, "--json"))
}
