package ocaml_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"focc/emit"
	"focc/internal/testing/loadtest"
	"focc/internal/testing/testenv"
)

// runOnSmallStack runs a program with a megabyte of stack, which a frame for each element would overflow.
func runOnSmallStack(t *testing.T, files []emit.File) string {
	t.Helper()
	return testenv.Run(t, ".", "sh", "-c", `ulimit -s 1024 && exec "$0"`, build(t, files, "", "dev"))
}

// The expected output is the rewriter's, which makes no loops.
func TestRecursionAlongAListTakesNoStack(t *testing.T) {
	t.Parallel()
	program := loadtest.Files(t, "testdata/loops")
	for _, options := range []emit.Options{big, native} {
		got := runOnSmallStack(t, generate(t, program, options))
		if diff := cmp.Diff(read(t, "testdata/loops/expected"), got); diff != "" {
			t.Errorf("with %+v, output (-want +got):\n%s", options, diff)
		}
	}
}
