package agree_test

import (
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"focc/internal/testing/loadtest"
	"focc/internal/testing/testenv"
)

// BenchmarkBesideOCaml runs each program under testdata with focc, and as ocamlopt compiles it. It
// reports the processor time of the whole process, which for focc includes checking and lowering.
func BenchmarkBesideOCaml(b *testing.B) {
	focc := filepath.Join(b.TempDir(), "focc")
	testenv.Run(b, ".", "go", "build", "-o", focc, "focc/cmd/focc")
	programs := map[string][]string{
		"big":    {"calls", "trees", "closures", "bignums"},
		"native": {"calls", "trees", "closures"},
	}
	for mode, names := range programs {
		for _, name := range names {
			b.Run(mode+"/"+name, func(b *testing.B) {
				compareTimes(b, focc, mode, filepath.Join("testdata", name+".foc"))
			})
		}
	}
}

func compareTimes(b *testing.B, focc, mode, path string) {
	compiled := buildOCaml(b, loadtest.Files(b, path), mode == "native")
	var ours, theirs time.Duration
	for b.Loop() {
		if got, want := timed(b, &ours, focc, "run", "--int", mode, path), timed(b, &theirs, compiled); got != want {
			b.Fatalf("focc prints %s and OCaml %s", got, want)
		}
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(ours.Seconds()*1000/float64(b.N), "focc-ms")
	b.ReportMetric(theirs.Seconds()*1000/float64(b.N), "ocaml-ms")
	b.ReportMetric(ours.Seconds()/theirs.Seconds(), "ratio")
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
