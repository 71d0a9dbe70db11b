package load_test

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"focc/internal/base/report"
	"focc/internal/load"
	"focc/internal/testing/testenv"
	"focc/syntax"
)

func FuzzFoc(f *testing.F) { fuzzChecker(f, ".foc") }
func FuzzFcl(f *testing.F) { fuzzChecker(f, ".fcl") }

// fuzzChecker feeds a parser and the checker behind it. The engine changes bytes, which seldom
// leaves a program that parses, so each input also has one word replaced by another of its own.
func fuzzChecker(f *testing.F, extension string) {
	seeds, _ := filepath.Glob(testenv.Path(f, "testdata/*/*"+extension))
	if len(seeds) == 0 {
		f.Fatal("there are no seeds")
	}
	for i, path := range seeds {
		text, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(string(text), uint(7*i), uint(11*i))
	}
	dir := f.TempDir()
	f.Fuzz(func(t *testing.T, text string, to, from uint) {
		words := strings.Split(text, " ")
		words[to%uint(len(words))] = words[from%uint(len(words))]
		source := syntax.NewSource(filepath.Join(dir, "fuzzed"+extension), []byte(strings.Join(words, " ")))
		program := load.Sources([]*syntax.Source{source}, nil)
		for _, d := range program.Diagnostics {
			if at := d.Span; at.Source == nil || at.Start > at.End || int(at.End) > len(at.Source.Text) {
				t.Fatalf("%s is at %d-%d", d.Message, at.Start, at.End)
			}
		}
		report.Text(io.Discard, program.Diagnostics...)
		if !program.Diagnostics.HasErrors() && slices.ContainsFunc(program.Roots[0].File.Items, holdsBad) {
			t.Fatal("a phrase is skipped without an error")
		}
	})
}

func holdsBad(item syntax.Item) bool {
	if species, ok := item.(*syntax.Species); ok {
		return slices.ContainsFunc(species.Fields, func(field syntax.Field) bool { return holdsBad(field) })
	}
	_, bad := item.(*syntax.Bad)
	return bad
}
