//go:build unix

package main

import (
	"context"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"focc/internal/testing/loadtest"
	"focc/internal/testing/testenv"
)

// Each shape gives the parents of species number i > 0.
var shapes = map[string]func(i int, random *rand.Rand) []int{
	"wide": func(int, *rand.Rand) []int { return []int{0} },
	"deep": func(i int, _ *rand.Rand) []int { return []int{i - 1} },
	"diamonds": func(i int, _ *rand.Rand) []int {
		if i%3 == 0 {
			return []int{i - 2, i - 1}
		}
		return []int{i - i%3}
	},
	"tangled": func(i int, random *rand.Rand) []int {
		return []int{max(0, i-1-random.IntN(20)), max(0, i-1-random.IntN(20))}
	},
}

// library returns a source of about the given length. Each species adds methods and a proof that
// use those of a parent, and redefines one; each tenth has a collection.
func library(shape string, lines int) string {
	random := rand.New(rand.NewPCG(1, 2))
	var text strings.Builder
	text.WriteString("species s0 = rep = int; let make(x in int) in self = x; " +
		"let f0(x in self) in self = x; let g0(x in self) in int = x; end\n")
	for i := 1; i < lines/10; i++ {
		parents := shapes[shape](i, random)
		var names []string
		for _, parent := range parents {
			names = append(names, fmt.Sprint("s", parent))
		}
		fmt.Fprintf(&text, `species s%[1]d inherits %[3]s =
  let f%[1]d(x in self) in self = if g%[2]d(x) < %[1]d then f%[2]d(x) else x + 1;
  let g%[1]d(x in self) in int = let y = f%[1]d(x) in y * y - g%[2]d(y);
  let h%[1]d(x, y) = match (x, y) with | ([], _) -> make(0) | (z :: _, n) -> f%[1]d(z + n);
  let c%[1]d = f%[1]d(make(%[1]d));
  let make(x in int) in self = x %% %[1]d;
  theorem t%[1]d : all x in self, g%[1]d(x) = g%[1]d(x) or g%[2]d(c%[1]d) < 0
    proof: def: g%[1]d auto;
end
`, i, parents[0], strings.Join(names, ", "))
		if i%10 == 0 {
			fmt.Fprintf(&text, "collection k%d implements s%[1]d", i)
		}
		text.WriteString("\n")
	}
	return text.String()
}

func TestGeneratedLibrariesAreWellFormed(t *testing.T) {
	for shape := range shapes {
		if items := loadtest.Source(t, "library.foc", library(shape, 1000)).Roots[0].Items; len(items) != 109 {
			t.Errorf("%s: %d items, want 100 species and 9 collections", shape, len(items))
		}
	}
}

// A cost is the processor time and the peak memory of a whole process.
type cost struct {
	time time.Duration
	peak float64
}

// leastCost runs a command several times, and returns the least of each figure.
func leastCost(b *testing.B, runs int, dir string, command ...string) cost {
	least := cost{time.Hour, 1 << 62}
	for range runs {
		cmd := exec.CommandContext(b.Context(), command[0], command[1:]...)
		cmd.Dir = dir
		if output, err := cmd.CombinedOutput(); err != nil {
			b.Fatalf("%v: %v\n%s", command, err, output)
		}
		state := cmd.ProcessState
		peak := float64(state.SysUsage().(*syscall.Rusage).Maxrss)
		least = cost{min(least.time, state.UserTime()+state.SystemTime()), min(least.peak, peak)}
	}
	return least
}

func buildFocc(b *testing.B) string {
	focc := filepath.Join(b.TempDir(), "focc")
	testenv.Run(b, ".", "go", "build", "-o", focc, ".")
	return focc
}

func writeLibrary(b *testing.B, shape string, lines int) (dir string) {
	dir = b.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "library.foc"), []byte(library(shape, lines)), 0o644); err != nil {
		b.Fatal(err)
	}
	return dir
}

// BenchmarkCheckScaling compares focc check on 5,000 lines and on 50,000.
func BenchmarkCheckScaling(b *testing.B) {
	focc := buildFocc(b)
	for _, shape := range slices.Sorted(maps.Keys(shapes)) {
		b.Run(shape, func(b *testing.B) {
			small := leastCost(b, 9, writeLibrary(b, shape, 5_000), focc, "check", "library.foc")
			large := leastCost(b, 9, writeLibrary(b, shape, 50_000), focc, "check", "library.foc")
			b.ReportMetric(float64(large.time), "ns/op")
			b.ReportMetric(large.peak/1024, "MB")
			b.ReportMetric(float64(large.time)/float64(small.time), "x-time")
			b.ReportMetric(large.peak/small.peak, "x-memory")
		})
	}
}

// BenchmarkCheckBesideOcamlc compares focc check with ocamlc -c on the OCaml generated from the same 5,000 lines.
func BenchmarkCheckBesideOcamlc(b *testing.B) {
	testenv.Need(b, "ocamlfind")
	focc := buildFocc(b)
	for _, shape := range slices.Sorted(maps.Keys(shapes)) {
		b.Run(shape, func(b *testing.B) {
			dir := writeLibrary(b, shape, 5_000)
			testenv.Run(b, dir, focc, "ocaml", "--all-classes", "-o", "out", "library.foc")
			ours := leastCost(b, 9, dir, focc, "check", "library.foc")
			theirs, finished := timeOcamlc(b, filepath.Join(dir, "out/lib"))
			unit := "x-ocamlc"
			if !finished {
				unit += "-at-least"
			}
			b.ReportMetric(float64(ours.time), "ns/op")
			b.ReportMetric(theirs.Seconds(), "ocamlc-s")
			b.ReportMetric(float64(theirs)/float64(ours.time), unit)
		})
	}
}

// timeOcamlc returns the processor time that compiling the library took. Hundreds of classes that inherit
// from one another take ocamlc minutes and gigabytes, so it is stopped early.
func timeOcamlc(b *testing.B, dir string) (spent time.Duration, finished bool) {
	zarith := strings.TrimSpace(testenv.Run(b, dir, "ocamlfind", "query", "zarith"))
	testenv.Run(b, dir, "ocamlc", "-I", zarith, "-c", "focc.ml")
	ctx, cancel := context.WithTimeout(b.Context(), 20*time.Second)
	defer cancel()
	cmd := exec.CommandContext(ctx, "ocamlc", "-I", zarith, "-c", "library.mli", "library.ml")
	cmd.Dir = dir
	output, err := cmd.CombinedOutput()
	if err != nil && ctx.Err() == nil {
		b.Fatalf("ocamlc: %v\n%s", err, output)
	}
	return cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime(), err == nil
}
