//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"focc/internal/load"
	"focc/internal/oblige"
	"focc/internal/prove"
	"focc/internal/prove/cache"
	"focc/internal/testing/testenv"
)

// runTimed runs a command that may exit with 1, and returns its wall-clock and processor time.
func runTimed(b *testing.B, dir string, command ...string) (wall, processor time.Duration) {
	cmd := exec.CommandContext(b.Context(), command[0], command[1:]...)
	cmd.Dir = dir
	start := time.Now()
	output, err := cmd.CombinedOutput()
	if cmd.ProcessState == nil || cmd.ProcessState.ExitCode() > 1 {
		b.Fatalf("%v: %v\n%s", command, err, output)
	}
	return time.Since(start), cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
}

// BenchmarkProveFocalizeStdlib compares focc prove on FoCaLiZe's stdlib, from an empty cache and from
// a full one, with focalizec, Zenon and coqc. Zenon and zvtov have to be beside focalizec.
func BenchmarkProveFocalizeStdlib(b *testing.B) {
	testenv.Need(b, "coqc")
	f := installedFocalize(b, "")
	stdlib, focc := f.includes[0], buildFocc(b)
	b.Setenv(cache.Variable, b.TempDir())
	wall, processor := runTimed(b, stdlib, focc, "prove", "--int", "big", ".")
	againWall, againProcessor := runTimed(b, stdlib, focc, "prove", "--int", "big", ".")

	b.Setenv("PATH", filepath.Dir(f.compiler)+string(os.PathListSeparator)+os.Getenv("PATH"))
	zenon := strings.TrimSpace(testenv.Run(b, stdlib, "zenon", "-where"))
	for _, prelude := range []string{"coq_builtins.v", "sets_externals.v"} {
		testenv.Run(b, stdlib, "coqc", "-Q", zenon, "", prelude)
	}
	start := time.Now()
	if sources, _ := filepath.Glob(filepath.Join(stdlib, "*.fcl")); len(f.acceptedIn(b, "src/stdlib")) != len(sources) {
		b.Fatal("focalizec does not build its stdlib")
	}
	b.ReportMetric(time.Since(start).Seconds(), "peer-wall-s")
	b.ReportMetric(f.spent.Seconds(), "peer-cpu-s")
	b.ReportMetric(float64(wall), "ns/op")
	b.ReportMetric(processor.Seconds(), "cpu-s")
	b.ReportMetric(againWall.Seconds(), "again-wall-s")
	b.ReportMetric(againProcessor.Seconds(), "again-cpu-s")
}

// BenchmarkProveFocalizeSteps counts the steps that FoCaLiZe's sources hand to Zenon, and those of
// them for which Coq accepts the prover's proof.
func BenchmarkProveFocalizeSteps(b *testing.B) {
	testenv.Need(b, "coqc")
	f := installedFocalize(b, "-no-coq-code")
	for name, folders := range map[string][]string{
		"stdlib": {"src/stdlib"},
		"others": {"src/extlib/algebra", "src/contribs/utils", "src/contribs/voter"},
	} {
		b.Run(name, func(b *testing.B) {
			program, err := load.Files(f.acceptedIn(b, folders...), f.includes)
			if err != nil || program.Diagnostics.HasErrors() {
				b.Fatal(err, program.Diagnostics)
			}
			list := oblige.List(program.Units, oblige.Options{})
			report, err := prove.Run(b.Context(), list, program.Roots, prove.Options{
				Name: "gen", Steps: prove.DefaultSteps, Limit: prove.DefaultLimit,
				Jobs: runtime.GOMAXPROCS(0), Brief: true,
			})
			if err != nil {
				b.Fatal(err)
			}
			b.ReportMetric(float64(report.Goals), "steps")
			b.ReportMetric(float64(report.Closed), "closed")
		})
	}
}
