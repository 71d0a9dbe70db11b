package load

import (
	"io/fs"

	"focc/stdlib"
	"focc/syntax"
)

// Library checks the embedded algebra library.
func Library() *Program { return Sources(LibrarySources(), nil) }

// LibrarySources returns the sources of the embedded algebra library.
func LibrarySources() []*syntax.Source {
	names, _ := fs.Glob(stdlib.Units, "*.foc") // the pattern is well formed
	sources := make([]*syntax.Source, len(names))
	for i, name := range names {
		sources[i] = libraryUnit(name)
	}
	return sources
}
