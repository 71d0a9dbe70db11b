//go:build unix

package main

import (
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"focc/internal/testing/testenv"
)

var algebraScale = flag.Float64("scale", 1, "by how much BenchmarkAlgebra multiplies the size of each task")

// BenchmarkAlgebra runs each task of examples/algebra in OCaml, and by turns its twin in PARI/GP, which states
// the size. It reports the least processor time of each.
func BenchmarkAlgebra(b *testing.B) {
	testenv.Need(b, "dune", "gp")
	focc, peers := buildFocc(b), testenv.Path(b, "testdata/library/pari")
	tasks, _ := filepath.Glob(filepath.Join(peers, "*.gp"))
	for _, task := range tasks {
		text, err := os.ReadFile(task)
		if err != nil {
			b.Fatal(err)
		}
		stated := regexp.MustCompile(`size (\d+)`).FindSubmatch(text)
		if stated == nil {
			continue // it only makes the input
		}
		size, _ := strconv.ParseFloat(string(stated[1]), 64)
		name := strings.TrimSuffix(filepath.Base(task), ".gp")
		b.Run(name, func(b *testing.B) {
			dir, call := b.TempDir(), fmt.Sprintf("print(run(%d, 77));", int(math.Round(size**algebraScale)))
			writeFile(b, filepath.Join(dir, "driver.foc"), fmt.Sprintf("open %q;;\n%s;\n", name, call))
			writeFile(b, filepath.Join(dir, "driver.gp"), call+" quit\n")
			testenv.Run(b, dir, focc, "ocaml", "-I", testenv.Path(b, "examples/algebra"), "-o", ".", "driver.foc")
			testenv.Run(b, dir, "dune", "build", "--root", ".", "--profile", "release", "run/main.exe")
			least, leastOfPeer := time.Hour, time.Hour
			for b.Loop() {
				_, spent := runTimed(b, dir, filepath.Join(dir, "_build/default/run/main.exe"))
				_, spentByPeer := runTimed(b, dir, "gp", "-q", "-f", "-s", "2000000000", "--default", "nbthreads=1",
					filepath.Join(peers, "random.gp"), task, "driver.gp")
				least, leastOfPeer = min(least, spent), min(leastOfPeer, spentByPeer)
			}
			b.ReportMetric(float64(least), "ns/op")
			b.ReportMetric(leastOfPeer.Seconds(), "gp-s")
			b.ReportMetric(float64(least)/float64(leastOfPeer), "times-gp")
		})
	}
}
