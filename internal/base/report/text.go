// Package report prints diagnostics, for people and as JSON.
package report

import (
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/term"

	"focc/syntax"
)

// maxExcerpt is how many characters of a source line are shown around a marked place.
const maxExcerpt = 160

const (
	bold   = "1"
	red    = "1;31"
	yellow = "1;33"
	cyan   = "36"
)

// IsTerminal reports whether w is a terminal.
func IsTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// Text writes each diagnostic with its source line and notes, in colour if w is a terminal.
func Text(w io.Writer, diagnostics ...*syntax.Diagnostic) {
	p := printer{colour: IsTerminal(w) && os.Getenv("NO_COLOR") == ""}
	for _, d := range diagnostics {
		p.diagnostic(d)
	}
	fmt.Fprint(w, p.String())
}

type printer struct {
	strings.Builder
	colour bool
}

func (p *printer) paint(style, text string) string {
	if !p.colour {
		return text
	}
	return "\x1b[" + style + "m" + text + "\x1b[0m"
}

func (p *printer) diagnostic(d *syntax.Diagnostic) {
	style := red
	if d.Severity == syntax.Warning {
		style = yellow
	}
	label := p.paint(style, fmt.Sprintf("%s[%s]:", d.Severity, d.Code))
	fmt.Fprintf(p, "%s%s %s\n", place(d.Span), label, p.paint(bold, d.Message))
	if d.Span.Source != nil {
		p.excerpt(d.Span, style)
	}
	for _, note := range d.Notes {
		message := strings.ReplaceAll(note.Message, "\n", "\n    ")
		fmt.Fprintf(p, "  %s%s %s\n", place(note.Span), p.paint(cyan, "note:"), message)
	}
}

func place(at syntax.Span) string {
	if at.Source == nil {
		return ""
	}
	return at.Position().String() + ": "
}

// excerpt shows the line of a span with carets under it.
func (p *printer) excerpt(at syntax.Span, style string) {
	position := at.Position()
	line := []rune(strings.Map(printable, at.Source.Line(position.Line)))
	marked, _, _ := strings.Cut(at.Excerpt(), "\n")
	start := min(position.Column-1, len(line))
	// A long line is cut around the marked place, so that the carets stay in sight.
	if start > maxExcerpt*3/4 {
		line = append([]rune("…"), line[start-maxExcerpt/2:]...)
		start = maxExcerpt/2 + 1
	}
	if len(line) > maxExcerpt {
		line = append(line[:maxExcerpt], '…')
	}
	carets := strings.Repeat("^", max(1, min(len([]rune(marked)), len(line)-start)))
	fmt.Fprintf(p, "%5d | %s\n", position.Line, string(line))
	fmt.Fprintf(p, "      | %s%s\n", strings.Repeat(" ", start), p.paint(style, carets))
}

// printable keeps carets aligned, and control characters away from the terminal.
func printable(r rune) rune {
	if r < ' ' || 0x7F <= r && r <= 0xA0 {
		return ' '
	}
	return r
}
