// Package handproof keeps the proofs that users write in a Coq editor, one file for each, in a folder
// beside the source.
//
// A file has three parts. The header makes it self-contained and ends in the statement; the footer
// closes the header's modules. Both are focc's, and are written anew when the program changes. The
// script between them is the user's, and no function here ever changes or drops it.
package handproof

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"

	"focc/species"
	"focc/syntax"
)

const (
	folder    = "proofs"
	separator = "__" // Coq takes a file only if its name is an identifier

	format     = "1"
	firstLine  = "(* focc proof, format " + format + " *)\n"
	scriptMark = "(* focc: your script starts below this line"
	footerMark = "(* focc: your script ends above this line *)"
)

var (
	formatOf = regexp.MustCompile(`(?m)^\(\* focc proof, format (\S+) \*\)`)
	startOf  = regexp.MustCompile(regexp.QuoteMeta(scriptMark) + `(?: \[(\w*)\])? \*\)[ \t]*\n?`)
)

// AssumesEquality reports whether a file of the unit was written for a goal that rests on the
// equality of an abstract type. Only the name and the source of the unit need to be known.
func AssumesEquality(unit *species.Unit) bool {
	return slices.ContainsFunc(Open(unit).Present(), func(path string) bool {
		text, _ := os.ReadFile(path) // Read reports a failure
		return bytes.Contains(text, []byte("Focc_assumed.equality"))
	})
}

// A file is one that has been read.
type file struct {
	script syntax.Code
	digest string // of its header and footer as focc wrote them
	edited bool   // they have changed since
}

// Read returns the script in a file. The error is a diagnostic if the file could be read.
func Read(path string) (syntax.Code, error) {
	f, err := read(path)
	return f.script, err
}

func read(path string) (file, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return file{}, err
	}
	source := syntax.NewSource(path, data)
	text := source.Text
	if at := formatOf.FindStringSubmatchIndex(text); at != nil && text[at[2]:at[3]] != format {
		return file{}, syntax.Errorf(source.Span(at[2], at[3]), "script",
			"this focc reads proofs of format %s only", format).
			Hintf("use the focc that wrote the file, or a later one")
	}
	end := strings.LastIndex(text, footerMark)
	start := findStart(text, end)
	if start == nil {
		return file{}, syntax.Errorf(source.Span(0, 0), "script",
			"the script in this file cannot be found, since a line that marks it is gone").
			Hintf("put the script between these two lines:\n%s *)\n%s", scriptMark, footerMark)
	}
	f := file{script: syntax.Code{Span: source.Span(start[1], end), Language: "coq", Text: text[start[1]:end]}}
	if start[2] >= 0 {
		f.digest = text[start[2]:start[3]]
	}
	f.edited = f.digest != digest(text[:start[0]], text[end:])
	return f, nil
}

// findStart returns the mark at which the script starts, as a match of startOf, or nil. The header may hold
// the same words in a string or a comment. The true mark has the digest of all around the script, or if that
// was edited, it follows the opening of the proof.
func findStart(text string, end int) []int {
	if end < 0 {
		return nil
	}
	marks := startOf.FindAllStringSubmatchIndex(text[:end], -1)
	isIntact := func(mark []int) bool {
		return mark[2] >= 0 && text[mark[2]:mark[3]] == digest(text[:mark[0]], text[end:])
	}
	opensProof := func(mark []int) bool { return strings.HasSuffix(strings.TrimSpace(text[:mark[0]]), "\nProof.") }
	startsLine := func(mark []int) bool { return strings.HasSuffix(text[:mark[0]], "\n") }
	for _, fits := range []func([]int) bool{isIntact, opensProof, startsLine, func([]int) bool { return true }} {
		if i := slices.IndexFunc(marks, fits); i >= 0 {
			return marks[i]
		}
	}
	return nil
}

// digest ignores spacing, which editors change by themselves.
func digest(header, footer string) string {
	return fmt.Sprintf("%.8x", sha256.Sum256([]byte(strings.Join(strings.Fields(header+footer), " "))))
}
