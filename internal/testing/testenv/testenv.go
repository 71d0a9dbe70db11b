// Package testenv gives tests the external tools and the files of the repository.
package testenv

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"
)

// toolLimit bounds one run of an external tool, since coqc and maude may loop.
const toolLimit = 5 * time.Minute

// Need skips the test under -short or where a tool is missing. Under CI a missing tool fails it.
func Need(t testing.TB, tools ...string) {
	t.Helper()
	if testing.Short() {
		t.Skipf("-short leaves out tests that run %v", tools)
	}
	for _, tool := range tools {
		if _, err := exec.LookPath(tool); err == nil {
			continue
		}
		if os.Getenv("CI") != "" {
			t.Fatalf("%s is not installed", tool)
		}
		t.Skipf("%s is not installed", tool)
	}
}

// Run runs a tool in dir and returns all that it printed. The test fails if the tool does.
func Run(t testing.TB, dir, tool string, args ...string) string {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), toolLimit)
	defer cancel()
	cmd := exec.CommandContext(ctx, tool, args...)
	cmd.Dir = dir
	cmd.WaitDelay = time.Second
	output, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s %v: %v\n%s", tool, args, err, output)
	}
	return string(output)
}

// Path returns the absolute path of a file named from the root of the repository.
func Path(t testing.TB, name string) string {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for ; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return filepath.Join(dir, filepath.FromSlash(name))
		}
	}
	t.Fatal("no go.mod above the test's folder")
	return ""
}
