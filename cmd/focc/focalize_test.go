//go:build unix

package main

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"focc/internal/load"
	"focc/syntax"
)

// A focalize is a scratch copy of FoCaLiZe's sources, with its compiler. FOCALIZE names a clone of
// its repository, and FOCALIZEC the compiler.
type focalize struct {
	compiler, root string
	stop           string // the flag that says how far the compiler goes
	includes       []string
	accepted       map[string]bool // the verdict on each file compiled so far
	spent          time.Duration   // processor time, on the accepted ones
}

func installedFocalize(t testing.TB, stop string) *focalize {
	repository, compiler := os.Getenv("FOCALIZE"), os.Getenv("FOCALIZEC")
	if repository == "" || compiler == "" {
		t.Skip("set FOCALIZE to a clone of FoCaLiZe, and FOCALIZEC to its compiler")
	}
	f := &focalize{compiler: compiler, root: t.TempDir(), stop: stop, accepted: map[string]bool{}}
	for _, folder := range []string{"src/stdlib", "src/extlib", "src/contribs", "tests"} {
		original := os.DirFS(filepath.Join(repository, "focalizec", folder))
		if err := os.CopyFS(filepath.Join(f.root, folder), original); err != nil {
			t.Fatal(err)
		}
	}
	for _, folder := range []string{"src/stdlib", "src/contribs/utils", "src/extlib/algebra"} {
		f.includes = append(f.includes, filepath.Join(f.root, folder))
	}
	return f
}

func includeFlags(dirs []string) (flags []string) {
	for _, dir := range dirs {
		flags = append(flags, "-I", dir)
	}
	return flags
}

// compile runs focalizec alone, without OCaml, Zenon or Coq, and returns its complaint, or "" if it has none.
func (f *focalize) compile(t testing.TB, path string, includes []string) (string, time.Duration) {
	args := strings.Fields("-no-ansi-escape -no-stdlib-path -no-ocaml-code -no-test-code " + f.stop)
	args = append(args, includeFlags(includes)...)
	cmd := exec.CommandContext(t.Context(), f.compiler, append(args, filepath.Base(path))...)
	cmd.Dir = filepath.Dir(path)
	output, err := cmd.CombinedOutput()
	if cmd.ProcessState == nil {
		t.Fatal(err)
	}
	spent := cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
	if err == nil {
		return "", spent
	}
	return strings.Join(strings.Fields(string(output)), " ") + " (" + err.Error() + ")", spent
}

func (f *focalize) searchPath(path string) []string {
	return append([]string{filepath.Dir(path)}, f.includes...)
}

// accepts compiles a file after those that it imports.
func (f *focalize) accepts(t testing.TB, path string) bool {
	if verdict, known := f.accepted[path]; known {
		return verdict
	}
	f.accepted[path] = false
	for _, item := range parseFile(t, path).Items {
		if directive, ok := item.(*syntax.Import); ok {
			for _, dir := range f.searchPath(path) {
				imported := filepath.Join(dir, directive.Unit.Name+".fcl")
				if _, err := os.Stat(imported); err == nil {
					f.accepts(t, imported)
					break
				}
			}
		}
	}
	if complaint, spent := f.compile(t, path, f.searchPath(path)); complaint == "" {
		f.accepted[path], f.spent = true, f.spent+spent
	}
	return f.accepted[path]
}

// acceptedIn returns the files under some folders that focalizec accepts.
func (f *focalize) acceptedIn(t testing.TB, folders ...string) (accepted []string) {
	for _, folder := range folders {
		err := filepath.WalkDir(filepath.Join(f.root, folder), func(path string, _ fs.DirEntry, err error) error {
			if filepath.Ext(path) == ".fcl" && f.accepts(t, path) {
				accepted = append(accepted, path)
			}
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return accepted
}

func parseFile(t testing.TB, path string) *syntax.File {
	source, err := load.Read(path)
	if err != nil {
		t.Fatal(err)
	}
	tree, _ := syntax.Parse(source, syntax.FoCaLiZe)
	return tree
}

// BenchmarkFocalizeLibrary compares one focc check of FoCaLiZe's library with focalizec's front end.
func BenchmarkFocalizeLibrary(b *testing.B) {
	f := installedFocalize(b, "-no-coq-code")
	files := f.acceptedIn(b, "src")
	command := append([]string{buildFocc(b), "check"}, includeFlags(f.includes)...)
	ours := leastCost(b, 5, f.root, append(command, files...)...)
	b.ReportMetric(float64(ours.time), "ns/op")
	b.ReportMetric(ours.peak/1024, "MB")
	b.ReportMetric(float64(len(files)), "files")
	b.ReportMetric(f.spent.Seconds(), "focalizec-s")
	b.ReportMetric(float64(f.spent)/float64(ours.time), "x-faster")
}
