package main

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"focc/internal/testing/testenv"
)

var (
	fence        = regexp.MustCompile("(?ms)^```([^\n]*)\n(.*?)^```$")
	fileOfFence  = regexp.MustCompile(`\bfile=(\S+)`)
	externalTool = regexp.MustCompile(`\b(dune|coqc|coq_makefile|ocamlfind|maude|focc prove|ocaml --prove)\b`)
	progressLine = regexp.MustCompile(`(?m)^[a-zA-Z ]+: \d+ of \d+\n`) // shown only when the machine is slow
	markdownLink = regexp.MustCompile(`\]\(([^)#:\s]+)[^):\s]*\)`)
)

func pages(t *testing.T) []string {
	found, _ := filepath.Glob(testenv.Path(t, "docs/*.md"))
	return append(found, testenv.Path(t, "README.md"))
}

// TestDocs runs the examples of each page in one folder, which starts with a copy of examples/.
// A block with file=NAME is written to that file. In a console block each "$ command" is followed
// by its output, where "..." stands for any text.
func TestDocs(t *testing.T) {
	for _, page := range pages(t) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(page)
			if err != nil {
				t.Fatal(err)
			}
			dir := t.TempDir()
			if err := os.CopyFS(filepath.Join(dir, "examples"), os.DirFS(testenv.Path(t, "examples"))); err != nil {
				t.Fatal(err)
			}
			for _, block := range fence.FindAllStringSubmatch(string(text), -1) {
				if name := fileOfFence.FindStringSubmatch(block[1]); name != nil {
					writeFile(t, filepath.Join(dir, name[1]), block[2])
				} else if block[1] == "console" {
					runSession(t, dir, block[2])
				}
			}
		})
	}
}

func writeFile(t testing.TB, path, text string) {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func runSession(t *testing.T, dir, session string) {
	for _, exchange := range strings.Split("\n"+session, "\n$ ")[1:] {
		command, want, _ := strings.Cut(exchange, "\n")
		for _, tool := range externalTool.FindAllString(command, -1) {
			testenv.Need(t, strings.NewReplacer("focc prove", "coqc", "ocaml --prove", "coqc").Replace(tool))
		}
		ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
		cmd := exec.CommandContext(ctx, "sh", "-c", command)
		cmd.Dir, cmd.WaitDelay = dir, time.Second
		cmd.Env = append(os.Environ(), "FOCC_CACHE="+filepath.Join(dir, ".cache"))
		output, err := cmd.CombinedOutput()
		cancel()
		got, want := strings.TrimSpace(progressLine.ReplaceAllString(string(output), "")), strings.TrimSpace(want)
		pattern := strings.NewReplacer(`\.\.\.`+"\n", `(.*\n)?`, `\.\.\.`, `.*`).Replace(regexp.QuoteMeta(want))
		// A page shows a failure by its message, so a command that it says nothing of has to succeed.
		silent := strings.Trim(want, ".\n") == ""
		if !regexp.MustCompile(`(?s)^`+pattern+`$`).MatchString(got) || silent && err != nil {
			t.Fatalf("$ %s\n%s\n(%v), but the page says:\n%s", command, got, err, want)
		}
	}
}

func TestDocsLinkToFilesThatExist(t *testing.T) {
	for _, page := range pages(t) {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		prose := regexp.MustCompile("`[^`\n]*`").ReplaceAllString(fence.ReplaceAllString(string(text), ""), "")
		for _, link := range markdownLink.FindAllStringSubmatch(prose, -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), link[1])); err != nil {
				t.Errorf("%s: %v", filepath.Base(page), err)
			}
		}
	}
}
