package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"focc/internal/testing/testenv"
)

func TestLinearAlgebraGivesKnownValues(t *testing.T) {
	t.Parallel()
	table, err := os.ReadFile(testenv.Path(t, "testdata/library/linear_algebra.txt"))
	if err != nil {
		t.Fatal(err)
	}
	var source, want strings.Builder
	source.WriteString("open lists\nopen numbers\nopen linear_algebra;;\n")
	for _, line := range strings.Split(string(table), "\n") {
		if line == "" || strings.HasPrefix(line, "#") {
			continue
		}
		call, value, _ := strings.Cut(line, " => ")
		source.WriteString(call + ";;\n")
		want.WriteString(value + "\n")
	}
	path := filepath.Join(t.TempDir(), "program.foc")
	writeFile(t, path, source.String())
	if diff := cmp.Diff(want.String(), runBoth(t, path)); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}
