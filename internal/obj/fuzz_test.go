package obj_test

import (
	"context"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"strings"
	"testing"
	"time"

	"focc/internal/obj"
	"focc/internal/rewrite"
	"focc/syntax"
)

var (
	comment   = regexp.MustCompile(`(?m)^(---|\*\*\*) [^(].*\n`)
	readsFile = regexp.MustCompile(`(?m)^\s*in(put)?\s`)
	token     = regexp.MustCompile(`[^\s()\[\]{},]+|[^ \t]`)
)

func seedPrograms(tb testing.TB) (programs []string) {
	tb.Helper()
	paths, _ := filepath.Glob("testdata/*.obj")
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			tb.Fatal(err)
		}
		programs = append(programs, comment.ReplaceAllString(string(text), ""))
	}
	return programs
}

// survive runs any text: it must not crash, and each diagnostic must have a place.
func survive(t *testing.T, program string) {
	t.Helper()
	defer func() {
		if thrown := recover(); thrown != nil {
			t.Fatalf("%v\n%s\n%s", thrown, debug.Stack(), program)
		}
	}()
	in := obj.New(obj.Options{
		Engine: rewrite.Options{MaxRewrites: 2000, MaxMemory: 64 << 20},
		Report: func(d *syntax.Diagnostic) {
			if at := d.Span; at.Source == nil || at.Start > at.End || int(at.End) > len(at.Source.Text) {
				t.Errorf("no place for %v", d)
			}
		},
	})
	defer in.Close()
	ctx, cancel := context.WithTimeout(t.Context(), time.Second)
	defer cancel()
	in.Run(ctx, syntax.NewSource("fuzz.obj", []byte(program)))
}

func FuzzRun(f *testing.F) {
	for _, program := range seedPrograms(f) {
		for paragraph := range strings.SplitSeq(program, "\n\n") {
			f.Add(paragraph)
		}
	}
	f.Fuzz(func(t *testing.T, program string) {
		if !readsFile.MatchString(program) {
			survive(t, program)
		}
	})
}

// Whole tokens are dropped, copied and replaced, which reaches the module system far more often
// than changed bytes do.
func TestMutatedProgramsGiveLocatedErrors(t *testing.T) {
	programs, count := seedPrograms(t), uint64(300)
	if testing.Short() {
		count = 20
	}
	for seed := range count {
		r := rand.New(rand.NewPCG(seed, 3))
		program := pick(r, programs...)
		for range 1 + r.IntN(8) {
			spans := token.FindAllStringIndex(program, -1)
			at, from := pick(r, spans...), pick(r, spans...)
			old, other := program[at[0]:at[1]], program[from[0]:from[1]]
			program = program[:at[0]] + pick(r, "", other, other, other, old+" "+other, "Universal") + program[at[1]:]
		}
		survive(t, program)
	}
}
