package agree_test

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"focc/internal/load/loadtest"
	"focc/internal/testenv"
)

// BenchmarkBesideOCaml runs each program under testdata with focc, and as ocamlopt compiles it. It
// reports the processor time of the whole process, which for focc includes checking and lowering.
func BenchmarkBesideOCaml(b *testing.B) {
	focc := filepath.Join(b.TempDir(), "focc")
	testenv.Run(b, ".", "go", "build", "-o", focc, "focc/cmd/focc")
	paths, _ := filepath.Glob("testdata/*.foc")
	for _, path := range paths {
		b.Run(strings.TrimSuffix(filepath.Base(path), ".foc"), func(b *testing.B) {
			compiled := buildOCaml(b, loadtest.Files(b, path))
			var ours, theirs time.Duration
			for b.Loop() {
				if got, want := timed(b, &ours, focc, "run", path), timed(b, &theirs, compiled); got != want {
					b.Fatalf("focc prints %s and OCaml %s", got, want)
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(ours.Seconds()*1000/float64(b.N), "focc-ms")
			b.ReportMetric(theirs.Seconds()*1000/float64(b.N), "ocaml-ms")
			b.ReportMetric(ours.Seconds()/theirs.Seconds(), "ratio")
		})
	}
}

func timed(b *testing.B, total *time.Duration, name string, args ...string) string {
	cmd := exec.CommandContext(b.Context(), name, args...)
	output, err := cmd.Output()
	if err != nil {
		b.Fatal(err)
	}
	*total += cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
	return string(output)
}
