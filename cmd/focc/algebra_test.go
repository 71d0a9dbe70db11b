package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"focc/internal/testing/testenv"
)

// Each line of testdata/library/algebra.txt holds a task of examples/algebra, a size, a seed, and what
// PARI/GP 2.15 gives for them.
func TestAlgebraTasksAtSmallSizes(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds the whole library")
	}
	testenv.Need(t, "dune")
	t.Parallel()
	table, err := os.ReadFile(testenv.Path(t, "testdata/library/algebra.txt"))
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	var source, want strings.Builder
	for line := range strings.Lines(string(table)) {
		fields := strings.SplitN(line, " ", 4)
		// A name with a hyphen cannot be qualified, so each task is run from a file of its own.
		driver := "run_" + strings.ReplaceAll(fields[0], "-", "_")
		if !strings.Contains(source.String(), "use "+driver+";;") {
			writeFile(t, filepath.Join(dir, driver+".foc"), fmt.Sprintf("open %q;;\nlet task = run;;\n", fields[0]))
			fmt.Fprintf(&source, "use %s;;\n", driver)
		}
		fmt.Fprintf(&source, "print(%q ^ %s#task(%s, %s));;\n", fields[0]+" ", driver, fields[1], fields[2])
		want.WriteString(fields[0] + " " + fields[3])
	}
	main, tasks, out := filepath.Join(dir, "tasks.foc"), testenv.Path(t, "examples/algebra"), filepath.Join(dir, "out")
	writeFile(t, main, source.String())

	if diff := cmp.Diff(want.String(), results(t, "run", "-I", tasks, main)); diff != "" {
		t.Errorf("-PARI/GP +rewriter:\n%s", diff)
	}
	results(t, "ocaml", "-I", tasks, "-o", out, main)
	if diff := cmp.Diff(want.String(), testenv.Run(t, out, "dune", "exec", "--root", ".", "run/main.exe")); diff != "" {
		t.Errorf("-PARI/GP +OCaml:\n%s", diff)
	}
}
