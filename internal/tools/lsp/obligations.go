package lsp

import (
	"fmt"
	"sync"

	"focc"
	"focc/internal/load"
	"focc/internal/oblige"
)

// listOf returns a function that lists the obligations of a program when they are first wanted. That
// gives nil for a program with errors, which no pass can read.
func listOf(program *focc.Program) func() *oblige.Program {
	return sync.OnceValue(func() *oblige.Program {
		if program.Diagnostics.HasErrors() {
			return nil
		}
		return obligationsOf((*load.Program)(program))
	})
}

// owed returns a line for each obligation that choose picks. It says what the source offers, since
// Coq has not been asked.
func (d *document) owed(choose func(*oblige.Program) []*oblige.Obligation) (lines []string) {
	list := d.obligations()
	if list == nil {
		return nil
	}
	for _, o := range choose(list) {
		line := fmt.Sprintf("obligation %s%s: %s", o.Name, o.Kind.Suffix(), o.Status)
		if o.Kind != oblige.Theorem {
			line += ", `" + o.Statement + "`"
		}
		lines = append(lines, line)
	}
	return lines
}
