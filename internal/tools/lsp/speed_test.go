package lsp_test

import (
	"fmt"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"focc/internal/testing/testenv"
)

// source has ten lines for each species, and differs from one edit to the next.
func source(lines, edit int) string {
	var text strings.Builder
	text.WriteString("open numbers\n")
	for i := range lines / 10 {
		fmt.Fprintf(&text, `species s%d inherits integer_ring =
  let square(x in self) = mul(x, x);
  let cube(x in self) = mul(x, square(x));
  let rec sum(l in list(self)) in self =
    match l with [] -> of_int(%d) | x :: rest -> add(x, sum(rest));
  theorem same : all x in self, eq(square(x), mul(x, x))
    proof: def: square decl: eq_refl auto;
end
collection c%[1]d implements s%[1]d;;
let v%[1]d_%[2]d = c%[1]d!print(c%[1]d!cube(c%[1]d!one));;
`, i, edit)
	}
	return text.String()
}

func (e *editor) edit(lines, edit int) {
	if found := e.write("a.foc", source(lines, edit)); len(found) > 0 {
		e.Fatal(found[0])
	}
}

func liveMegabytes() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC() // the second empties the pools
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc) / 1e6
}

func TestEditsLeaveNothingBehind(t *testing.T) {
	e := start(t)
	e.edit(200, 0)
	before := liveMegabytes()
	for i := range 60 {
		e.edit(200, i)
	}
	if after := liveMegabytes(); after > before+0.3 {
		t.Errorf("the heap grows from %.2f MB to %.2f MB", before, after)
	}
}

// BenchmarkEdit times an edit of 2,000 lines up to its diagnostics, and after every tenth a run of focc check.
func BenchmarkEdit(b *testing.B) {
	const lines = 2000
	e := start(b)
	focc := filepath.Join(e.dir, "focc")
	testenv.Run(b, ".", "go", "build", "-o", focc, "focc/cmd/focc")
	e.save("a.foc", source(lines, 0))
	e.edit(lines, 0)
	before := liveMegabytes()
	var checking time.Duration
	edits, checks := 0, 0
	for ; b.Loop(); edits++ {
		e.edit(lines, edits)
		if edits%10 == 0 {
			b.StopTimer()
			started := time.Now()
			testenv.Run(b, e.dir, focc, "check", "a.foc")
			checking, checks = checking+time.Since(started), checks+1
			b.StartTimer()
		}
	}
	b.ReportMetric(float64(checking)/float64(checks), "ns/check")
	b.ReportMetric(before, "MB-before")
	b.ReportMetric(liveMegabytes(), "MB-after")
}
