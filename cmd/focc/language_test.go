package main

import (
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// Each form of the language goes through each tool. A program with an error gets that error from them.
func TestEachToolTakesEachForm(t *testing.T) {
	if testing.Short() {
		t.Skip("it starts focc some hundred times")
	}
	for _, pattern := range []string{"language/*.foc", "accept/*collection_*.foc"} {
		eachCase(t, pattern, func(t *testing.T, _, text string) {
			t.Parallel()
			c := toolCase{t, t.TempDir()}
			writeFile(t, filepath.Join(c.dir, "a.foc"), text)
			if stated := regexp.MustCompile(`\(\* error: (\w+)`).FindStringSubmatch(text); stated != nil {
				for _, tool := range []string{"graph", "doc", "obligations", "test"} {
					c.expect(1, `a\.foc:\d+:\d+: error\[`+stated[1], tool, "a.foc")
				}
				c.formats()
				return
			}
			c.expect(0, "digraph", "graph", "a.foc")
			c.expect(0, "", "doc", "-o", "site", "a.foc")
			for _, item := range regexp.MustCompile(`(?m)^(species|collection) (\w+)`).FindAllStringSubmatch(text, -1) {
				c.expect(0, `(?s)^`+item[0]+`.*\n  rep.*\nend\n$`, "show", "a.foc", item[2])
				c.expect(0, "digraph", "graph", "a.foc", item[2])
				if page := c.read("site/a." + item[2] + ".html"); !strings.Contains(page, `id="rep"`) {
					t.Errorf("the page of %s has no carrier", item[2])
				}
			}
			if regexp.MustCompile(`\(\* (refuted|unproved):`).MatchString(text) {
				c.expect(1, `(?m)^refuted .*: false`, "test", "--cases", "20", "a.foc")
			} else {
				c.expect(0, "", "test", "--cases", "20", "a.foc")
			}
			c.edits()
			c.formats()
		})
	}
}

// A toolCase runs focc on the file a.foc of a folder.
type toolCase struct {
	*testing.T
	dir string
}

// expect requires an exit status, and output that matches a pattern.
func (c toolCase) expect(status int, pattern string, args ...string) string {
	c.Helper()
	command := exec.CommandContext(c.Context(), "focc", args...)
	command.Dir = c.dir
	output, err := command.CombinedOutput()
	if exited := (*exec.ExitError)(nil); err != nil && !errors.As(err, &exited) {
		c.Fatal(err)
	}
	if got := command.ProcessState.ExitCode(); got != status || !regexp.MustCompile(pattern).Match(output) {
		c.Errorf("focc %v ends with %d, want %d and %q:\n%s", args, got, status, pattern, output)
	}
	return string(output)
}

func (c toolCase) read(path string) string {
	text, err := os.ReadFile(filepath.Join(c.dir, path))
	if err != nil {
		c.Fatal(err)
	}
	return string(text)
}

func (c toolCase) formats() {
	c.expect(0, "", "fmt", "-w", "a.foc")
	once := c.read("a.foc")
	c.expect(0, "", "fmt", "-w", "a.foc")
	if twice := c.read("a.foc"); twice != once {
		c.Errorf("formatting this again:\n%s\ngives:\n%s", once, twice)
	}
}

// edits writes a proof file for an obligation of each kind.
func (c toolCase) edits() {
	var listed []struct{ Species, Name, Kind string }
	if err := json.Unmarshal([]byte(c.expect(0, "", "obligations", "--json", "a.foc")), &listed); err != nil {
		c.Fatal(err)
	}
	written := map[string]bool{}
	for _, o := range listed {
		if written[o.Kind] {
			continue
		}
		written[o.Kind] = true
		name := strings.TrimPrefix(o.Species+"."+o.Name, ".")
		name += map[string]string{"compatibility": ".compatible", "invariant": ".invariant"}[o.Kind]
		c.expect(0, `proofs.*\.v\n`, "obligations", "--edit", name, "a.foc")
	}
	c.expect(0, "", "check", "a.foc")
}

func TestPagesShowCollectionsAtRunTime(t *testing.T) {
	c := toolCase{t, t.TempDir()}
	writeFile(t, filepath.Join(c.dir, "a.foc"), `
		species box(n in int) = rep = int; let make in self = n; property positive : 0 < n; end
		species maker =
		  rep = unit;
		  collection up(k in int) implements box(k) = proof of positive: assumed; end;
		  private let secret = let collection unseen implements box(1) = proof of positive: auto; end in 1;
		end
		let f(n) = let collection m implements box(1) = proof of positive: auto; end in n;;`)
	c.expect(0, "", "doc", "-o", "site", "a.foc")
	tags := regexp.MustCompile(`<[^>]*>|\s+`)
	for page, parts := range map[string][]string{
		"site/a.maker.html": {"collectionup(kinint)implementsbox(k)", "up:open"},
		"site/a.html":       {"Makesthecollectionmofbox", "m:unchecked(auto)"},
	} {
		text := tags.ReplaceAllString(c.read(page), "")
		for _, part := range parts {
			if !strings.Contains(text, part) || strings.Contains(text, "unseen") {
				t.Errorf("%s lacks %s, or shows what is private:\n%s", page, part, text)
			}
		}
	}
}

func TestEachEditorKnowsEachKeyword(t *testing.T) {
	words := strings.Fields("collection implements private invariant default when measure structural")
	for _, path := range []string{"emacs/focc.el", "nvim/syntax/foc.vim", "vscode/syntaxes/foc.json"} {
		text := toolCase{t, "../../editors"}.read(path)
		for _, word := range words {
			listed := regexp.MustCompile(`"` + word + `"|[(|]` + word + `[|)]|syntax keyword.* ` + word + `\b`)
			if !listed.MatchString(text) {
				t.Errorf("%s does not highlight %s", path, word)
			}
		}
	}
}
