package rewrite_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"focc/internal/testing/testenv"
)

// A usage is the processor time that the runs of one command took.
type usage struct{ time time.Duration }

// run returns the results that a command prints, without their spaces and parentheses.
func (u *usage) run(b *testing.B, native string, command ...string) string {
	// Maude recurses on its own stack.
	args := append([]string{"-c", `ulimit -s "$(ulimit -H -s)"; exec "$@"`, "sh"}, command...)
	cmd := exec.CommandContext(b.Context(), "sh", args...)
	cmd.Env = append(os.Environ(), "FOCC_NATIVE="+native)
	output, err := cmd.Output()
	_, results, found := strings.Cut(string(output), "\nresult ")
	if err != nil || !found {
		b.Fatalf("%v printed no result: %v", command, err)
	}
	u.time += cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
	result, _, _ := strings.Cut(results, "\n")
	return strings.NewReplacer(" ", "", "(", "", ")", "").Replace(result)
}

// BenchmarkBesideMaude runs each program under testdata/speed with Maude, with focc, and with
// focc's general engine alone. It reports the processor time of the whole process.
func BenchmarkBesideMaude(b *testing.B) {
	testenv.Need(b, "maude")
	focc := filepath.Join(b.TempDir(), "focc")
	testenv.Run(b, ".", "go", "build", "-o", focc, "focc/cmd/focc")
	paths, _ := filepath.Glob("testdata/speed/*.obj")
	for _, path := range paths {
		b.Run(strings.TrimSuffix(filepath.Base(path), ".obj"), func(b *testing.B) {
			var maude, native, general usage
			for b.Loop() {
				want := maude.run(b, "", "maude", "-no-banner", "-no-wrap", "-no-advise", path)
				if native.run(b, "on", focc, "run", path) != want || general.run(b, "off", focc, "run", path) != want {
					b.Fatal("the results differ")
				}
			}
			b.ReportMetric(0, "ns/op")
			for name, u := range map[string]usage{"maude": maude, "focc": native, "general": general} {
				b.ReportMetric(u.time.Seconds()/float64(b.N), name+"-s")
			}
			b.ReportMetric(maude.time.Seconds()/native.time.Seconds(), "times-maude")
		})
	}
}
