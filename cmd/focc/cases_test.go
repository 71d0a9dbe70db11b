package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"focc/internal/load"
	"focc/internal/testing/loadtest"
	"focc/syntax"
)

// eachCase runs a test on each file under testdata that matches a pattern.
func eachCase(t *testing.T, pattern string, test func(t *testing.T, path, text string)) {
	paths, _ := filepath.Glob("../../testdata/" + pattern)
	if len(paths) == 0 {
		t.Fatalf("no case matches %s", pattern)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			test(t, path, string(text))
		})
	}
}

func diagnosticsOf(t *testing.T, path string) syntax.Diagnostics {
	program, err := load.Files([]string{path}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return program.Diagnostics
}

func wholeMessage(d *syntax.Diagnostic) string {
	text := d.Message
	for _, note := range d.Notes {
		text += " " + note.Message
	}
	return text
}

func TestAcceptedCases(t *testing.T) {
	for _, pattern := range []string{"accept/*.foc", "prove/*.foc"} {
		eachCase(t, pattern, func(t *testing.T, path, _ string) {
			if found := loadtest.Files(t, path).Diagnostics; len(found) > 0 {
				t.Errorf("got %v", found)
			}
		})
	}
}

// A rejected case starts with (* error: CODE WORD… *), and may mark a line with (* here *).
func TestRejectedCases(t *testing.T) {
	header := regexp.MustCompile(`(?m)^\(\* error: (.*) \*\)$`)
	eachCase(t, "reject/*.foc", func(t *testing.T, path, text string) {
		stated := strings.Fields(header.FindStringSubmatch(text)[1])
		var said string
		var lines []int
		for _, d := range diagnosticsOf(t, path) {
			if d.Code != stated[0] {
				t.Errorf("got %v", d)
			}
			said, lines = said+" "+wholeMessage(d), append(lines, d.Span.Position().Line)
		}
		for _, word := range stated[1:] {
			if !regexp.MustCompile(`\b` + word + `\b`).MatchString(said) {
				t.Errorf("%q does not name %s", said, word)
			}
		}
		for i, line := range strings.Split(text, "\n") {
			if strings.Contains(line, "(* here *)") && !slices.Contains(lines, i+1) {
				t.Errorf("nothing is reported at line %d", i+1)
			}
		}
	})
}

// Each diagnostic is marked on its line by (* ERROR code "text" *) or (* WARNING code "text" *),
// where the text is part of the message or of a note. Any other is a follow-on error.
func TestMarkedDiagnostics(t *testing.T) {
	mark := regexp.MustCompile(`\(\* (ERROR|WARNING) (\w+) "(.*?)" \*\)`)
	eachCase(t, "diagnostics/*", func(t *testing.T, path, text string) {
		found := diagnosticsOf(t, path)
		for i, line := range strings.Split(text, "\n") {
			for _, want := range mark.FindAllStringSubmatch(line, -1) {
				k := slices.IndexFunc(found, func(d *syntax.Diagnostic) bool {
					return d.Span.Position().Line == i+1 && strings.EqualFold(string(d.Severity), want[1]) &&
						d.Code == want[2] && strings.Contains(wholeMessage(d), want[3])
				})
				if k < 0 {
					t.Errorf("line %d: missing %s", i+1, want[0])
					continue
				}
				found = slices.Delete(found, k, k+1)
			}
		}
		for _, d := range found {
			t.Errorf("unexpected: %s: %s[%s]: %s", d.Span.Position(), d.Severity, d.Code, wholeMessage(d))
		}
	})
}

func TestLimitsAreErrors(t *testing.T) {
	lines := func(n int, format string) (text string) {
		for i := 1; i <= n; i++ {
			text += fmt.Sprintf(format, i, i-1)
		}
		return text
	}
	for name, text := range map[string]string{
		"a type that doubles":   "let p0(x) = (x, x);;" + lines(30, "let p%d(x) = p%[2]d(p%[2]d(x));;\n"),
		"a value that doubles":  "let v = let x0 = 1 in " + lines(60, "let x%d = (x%[2]d, x%[2]d) in\n") + "1;;",
		"an alias that doubles": "type t0 = int;;" + lines(60, "type t%d = t%[2]d * t%[2]d;;\n"),
		"an argument that doubles": "species s0(n in int) = rep; let v = n; end\n" +
			lines(60, "species s%d(n in int) inherits s%d(n + n) = end\n"),
		"nested parentheses": "let v = " + strings.Repeat("(", 200_000) + "1" + strings.Repeat(")", 200_000),
	} {
		t.Run(name, func(t *testing.T) {
			found := load.Sources([]*syntax.Source{syntax.NewSource("big.foc", []byte(text))}, nil).Diagnostics
			isOther := func(d *syntax.Diagnostic) bool { return d.Code != "limit" }
			if len(found) == 0 || slices.ContainsFunc(found, isOther) {
				t.Errorf("got %v, want error[limit] alone", found)
			}
		})
	}
}

func TestAHugeFileIsNotRead(t *testing.T) {
	path := filepath.Join(t.TempDir(), "huge.foc")
	writeFile(t, path, "")
	if err := os.Truncate(path, 16<<20+1); err != nil {
		t.Fatal(err)
	}
	_, err := load.Files([]string{path}, nil)
	if found := syntax.DiagnosticsOf(err); len(found) != 1 || found[0].Code != "limit" {
		t.Errorf("got %v, want error[limit]", err)
	}
}
