package rewrite_test

import (
	"fmt"
	"io/fs"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"focc/internal/obj"
	"focc/internal/rewrite"
	"focc/internal/testing/testenv"
	"focc/syntax"
)

// transcript returns all that a program prints, the counts of rewrites too.
func transcript(t *testing.T, path string, maxRewrites int64) string {
	var out strings.Builder
	in := obj.New(obj.Options{
		Output: &out,
		Engine: rewrite.Options{MaxRewrites: maxRewrites},
		Report: func(d *syntax.Diagnostic) { fmt.Fprintln(&out, d.Message) },
	})
	defer in.Close()
	if err := in.RunFile(t.Context(), path); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func objPrograms(t *testing.T) (paths []string) {
	err := filepath.WalkDir(testenv.Path(t, "."), func(path string, _ fs.DirEntry, err error) error {
		if obj.IsSource(path) && filepath.Base(filepath.Dir(path)) != "stdlib" {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil || len(paths) == 0 {
		t.Fatal("no programs", err)
	}
	return paths
}

// TestTiersAgreeOnEveryProgram runs each OBJ file of the project. Long reductions are cut short,
// and must then stop after as many rewrites.
func TestTiersAgreeOnEveryProgram(t *testing.T) {
	for _, path := range objPrograms(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			for tinyHeap, limit := range map[bool]int64{false: 50_000, true: 3_000} {
				if testing.Short() {
					limit /= 10
				}
				rewrite.RunIn(t, math.MaxInt64, false)
				want := transcript(t, path, limit)
				for _, steps := range []int64{0, 25, math.MaxInt64} {
					rewrite.RunIn(t, steps, tinyHeap)
					if diff := cmp.Diff(want, transcript(t, path, limit)); diff != "" {
						t.Errorf("native after %d steps, tiny heap %v (-general +got):\n%s", steps, tinyHeap, diff)
					}
				}
			}
		})
	}
}
