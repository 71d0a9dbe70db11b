package ocaml_test

import (
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"focc/emit"
	"focc/emit/ocaml"
	"focc/internal/testing/loadtest"
	"focc/internal/testing/testenv"
)

// chain returns a line of species, each of which adds a method, and the collection c of the last.
func chain(length int) string {
	var source strings.Builder
	source.WriteString("species s0 = rep = unit; let m0(x in int) in int = x; end\n")
	for i := 1; i < length; i++ {
		fmt.Fprintf(&source, "species s%d inherits s%d = let m%[1]d(x in int) in int = m%[2]d(x) + 1; end\n", i, i-1)
	}
	return fmt.Sprintf("%scollection c implements s%d;;\n", &source, length-1)
}

// BenchmarkChains gives the size of the OCaml for a chain, and the processor time that dune takes to build it.
func BenchmarkChains(b *testing.B) {
	testenv.Need(b, "dune", "ocamlopt")
	for _, length := range []int{500, 1000, 2000, 4000} {
		b.Run(fmt.Sprint(length), func(b *testing.B) {
			program := loadtest.Source(b, "chain.foc", chain(length))
			files, err := ocaml.Generate(program.Units, emit.Options{Name: "gen"})
			if err != nil {
				b.Fatal(err)
			}
			build := exec.CommandContext(b.Context(), "dune", "build", "--root", ".")
			build.Dir = b.TempDir()
			if err := emit.Write(build.Dir, map[string][]emit.File{"ocaml": files}); err != nil {
				b.Fatal(err)
			}
			if output, err := build.CombinedOutput(); err != nil {
				b.Fatalf("%v\n%s", err, output)
			}
			size := 0
			for _, file := range files {
				size += len(file.Text)
			}
			b.ReportMetric(float64(build.ProcessState.UserTime()+build.ProcessState.SystemTime()), "ns/op")
			b.ReportMetric(float64(size)/1000, "kB")
		})
	}
}
