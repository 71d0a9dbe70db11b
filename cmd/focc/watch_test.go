//go:build unix

package main

import (
	"bufio"
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"focc/internal/prove/cache"
)

func TestWatchFollowsAFileAndItsImport(t *testing.T) {
	dir := t.TempDir()
	save := func(name, text string) {
		t.Helper()
		draft := filepath.Join(dir, "draft") // as editors do
		if err := os.WriteFile(draft, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
		if err := os.Rename(draft, filepath.Join(dir, name)); err != nil {
			t.Fatal(err)
		}
	}
	save("claim.foc", "open step\ntheorem grows : all n in int, n < next(n);;\n")

	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, "focc", "prove", "--watch", "--no-coq", "claim.foc")
	cmd.Dir, cmd.Env = dir, append(os.Environ(), cache.Variable+"="+t.TempDir())
	output, _ := cmd.StdoutPipe()
	cmd.Stderr = cmd.Stdout
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	lines := bufio.NewScanner(output)
	expect := func(wanted ...string) {
		t.Helper()
		for _, text := range append(wanted, "waiting for a change") {
			for found := false; !found; found = strings.Contains(lines.Text(), text) {
				if !lines.Scan() {
					t.Fatalf("the output ends before %q", text)
				}
			}
		}
	}
	expect("error[")
	save("step.foc", "let next(n in int) in int = n - 1;;\n")
	expect("claim.foc:2: grows is false", "failed  grows")
	save("step.foc", "let next(n in int) in int = n + 10;;\n")
	expect("claim.foc:2: found a proof of grows", "found  grows")
	if err := cmd.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	if err := cmd.Wait(); err != nil {
		t.Errorf("after Ctrl-C: %v", err)
	}
}
