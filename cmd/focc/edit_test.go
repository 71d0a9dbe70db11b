//go:build unix

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"focc/internal/load"
	"focc/internal/prove/cache"
	"focc/internal/testing/testenv"
)

// besideCoqc reports the least processor time that some work takes, against that of a coqc that only loads
// ZArith and Lia. The two take turns, so that both meet the same machine. Prepare returns the source to prove.
func besideCoqc(b *testing.B, focc string, prepare func(round int) string) {
	dir := b.TempDir()
	write := func(name, text string) {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644); err != nil {
			b.Fatal(err)
		}
	}
	write("Load.v", "From Coq Require Import ZArith Lia.\n")
	least, leastOfCoqc := time.Hour, time.Hour
	for round := range 5 {
		write("work.foc", prepare(round))
		_, spent := runTimed(b, dir, focc, "prove", "work.foc")
		testenv.Run(b, dir, focc, "prove", "work.foc") // it fails unless all is proved
		_, spentByCoqc := runTimed(b, dir, "coqc", "Load.v")
		least, leastOfCoqc = min(least, spent), min(leastOfCoqc, spentByCoqc)
	}
	b.ReportMetric(float64(least), "ns/op")
	b.ReportMetric(leastOfCoqc.Seconds(), "coqc-s")
	b.ReportMetric(float64(least)/float64(leastOfCoqc), "times-coqc")
}

// openingTheLibrary returns the lines that open each of its units.
func openingTheLibrary() string {
	var lines strings.Builder
	for _, source := range load.LibrarySources() {
		fmt.Fprintln(&lines, "open", strings.TrimSuffix(filepath.Base(source.Name), ".foc"))
	}
	return lines.String()
}

// theorems returns a file with so many, which are by turns about integers and proved by induction.
func theorems(count int) string {
	text := "let rec total(l in list(int)) in int = match l with | [] -> 0 | h :: t -> abs(h) + total(t);;\n"
	for i := range count {
		statement := fmt.Sprintf("all l in list(int), 0 <= total(l) + %d proof: def: total auto", i)
		if i%2 == 1 {
			statement = fmt.Sprintf("all x, y in int, x < y -> x + %d < y + %d proof: auto", i, 2*i)
		}
		text += fmt.Sprintf("theorem claim_%d : %s;;\n", i, statement)
	}
	return text
}

// BenchmarkProveAnEdit adds one theorem to a file of 50 or more, which has been proved.
func BenchmarkProveAnEdit(b *testing.B) {
	testenv.Need(b, "coqc")
	focc := buildFocc(b)
	for name, heading := range map[string]string{"alone": "", "opening-the-library": openingTheLibrary()} {
		b.Run(name, func(b *testing.B) {
			b.Setenv(cache.Variable, b.TempDir())
			dir := b.TempDir()
			if err := os.WriteFile(filepath.Join(dir, "work.foc"), []byte(heading+theorems(50)), 0o644); err != nil {
				b.Fatal(err)
			}
			testenv.Run(b, dir, focc, "prove", "work.foc")
			besideCoqc(b, focc, func(round int) string { return heading + theorems(51+round) })
		})
	}
}

// BenchmarkProveFromNothing proves one theorem that cites one of the library's, with an empty cache.
func BenchmarkProveFromNothing(b *testing.B) {
	testenv.Need(b, "coqc")
	focc := buildFocc(b)
	const law = "theorem t : all a in integers, integers!eq(integers!mul(a, integers!zero), integers!zero) " +
		"proof: decl: integers!mul_zero auto;;"
	const gcd = "theorem t : all a, b in integers, integers!divides(integers!gcd(a, b), a) " +
		"proof: decl: integers!gcd_divides auto;;"
	for name, text := range map[string]string{
		"law":                     "open numbers\n" + law,
		"law-opening-the-library": openingTheLibrary() + law,
		"gcd":                     "open numbers\n" + gcd,
	} {
		b.Run(name, func(b *testing.B) {
			besideCoqc(b, focc, func(int) string {
				b.Setenv(cache.Variable, b.TempDir())
				return text
			})
		})
	}
}
