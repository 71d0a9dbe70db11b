// Package loadtest gives tests a checked program.
package loadtest

import (
	"strings"
	"testing"

	"focc/internal/base/report"
	"focc/internal/load"
	"focc/syntax"
)

// Source checks a text as the file with the given name. The test fails if it has an error.
func Source(t testing.TB, name, text string) *load.Program {
	t.Helper()
	return accepted(t, load.Sources([]*syntax.Source{syntax.NewSource(name, []byte(text))}, nil))
}

// Files checks files. The test fails if they have an error.
func Files(t testing.TB, paths ...string) *load.Program {
	t.Helper()
	program, err := load.Files(paths, nil)
	if err != nil {
		t.Fatal(err)
	}
	return accepted(t, program)
}

func accepted(t testing.TB, program *load.Program) *load.Program {
	t.Helper()
	if program.Diagnostics.HasErrors() {
		var text strings.Builder
		report.Text(&text, program.Diagnostics...)
		t.Fatalf("the program is rejected:\n%s", &text)
	}
	return program
}
