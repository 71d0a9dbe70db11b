package ocaml_test

import (
	"fmt"
	"math"
	"testing"

	"focc/internal/testing/loadtest"
	"focc/internal/testing/testenv"
)

func TestFunctorsMakeCollectionsAtRunTime(t *testing.T) {
	t.Parallel()
	const main = `let sum k =
  let module Scaled = Gen.Collection_field.Make_scaled (struct let k = Z.of_int k end) (Gen.Collection_field.B) in
  let module Shifted = Gen.Collection_field.Make_shifted (struct let k = Z.one end) (Scaled) in
  Shifted.(to_int (plus (of_int (Z.of_int 3)) (of_int (Z.of_int 4))))
let () = List.iter (fun k -> print_endline (Z.to_string (sum k))) [ 2; -3 ]
`
	program := loadtest.Files(t, testenv.Path(t, "testdata/accept/collection_field.foc"))
	expectOutput(t, generate(t, program, big), main, "10\n-12\n")
}

// BenchmarkCollectionsAtRunTime reports the least processor time of one loop on a top-level collection, and
// the ratio to that of the same loop on a local collection and on the result of a functor.
func BenchmarkCollectionsAtRunTime(b *testing.B) {
	files := generate(b, loadtest.Files(b, "testdata/local"), big)
	program := build(b, files, read(b, "testdata/local/main.ml"), "release")
	best := map[string]float64{"top": math.Inf(1), "local": math.Inf(1), "functor": math.Inf(1)}
	results := map[string]bool{}
	for b.Loop() {
		for way := range best {
			var result string
			var seconds float64
			if _, err := fmt.Sscan(testenv.Run(b, ".", program, way), &result, &seconds); err != nil {
				b.Fatal(err)
			}
			best[way], results[result] = min(best[way], seconds), true
		}
	}
	if len(results) != 1 {
		b.Fatalf("the loops give different results: %v", results)
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(best["top"]*1000, "top-level-ms")
	b.ReportMetric(best["local"]/best["top"], "local-ratio")
	b.ReportMetric(best["functor"]/best["top"], "functor-ratio")
}
