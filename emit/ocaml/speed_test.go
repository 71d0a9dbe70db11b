package ocaml_test

import (
	"fmt"
	"math"
	"testing"

	"focc/internal/testing/loadtest"
	"focc/internal/testing/testenv"
)

// BenchmarkAgainstHandWritten reports the least processor time of generated code, and its ratio to
// that of the same algorithm written by hand.
func BenchmarkAgainstHandWritten(b *testing.B) {
	files := generate(b, loadtest.Files(b, "testdata/speed"), big)
	program := build(b, files, read(b, "testdata/speed/main.ml"), "release")
	for _, task := range []string{"power", "product", "gcd"} {
		b.Run(task, func(b *testing.B) {
			var results [2]string
			best := [2]float64{math.Inf(1), math.Inf(1)}
			for b.Loop() {
				for i, author := range []string{"generated", "by-hand"} {
					var seconds float64
					output := testenv.Run(b, ".", program, task, author)
					if _, err := fmt.Sscan(output, &results[i], &seconds); err != nil {
						b.Fatal(err)
					}
					best[i] = min(best[i], seconds)
				}
			}
			if results[0] != results[1] {
				b.Fatalf("generated code gives %s, and the hand-written %s", results[0], results[1])
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(best[0]*1000, "generated-ms")
			b.ReportMetric(best[1]*1000, "by-hand-ms")
			b.ReportMetric(best[0]/best[1], "ratio")
		})
	}
}
