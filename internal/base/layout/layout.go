// Package layout breaks generated text into lines, in the manner of Wadler's pretty printer.
package layout

import "strings"

// A Doc is text with the places where its lines may end. The nil Doc is empty.
type Doc interface{ isDoc() }

func (Text) isDoc()     {}
func (Verbatim) isDoc() {}
func (IfBroken) isDoc() {}
func (Break) isDoc()    {}
func (Sequence) isDoc() {}
func (group) isDoc()    {}
func (nest) isDoc()     {}

// Text is a string without a line break.
type Text string

// A Sequence is its parts side by side.
type Sequence []Doc

// Verbatim is text whose lines are neither broken nor indented.
type Verbatim string

// IfBroken is text that is there only if its group does not fit on one line.
type IfBroken string

// A Break is a place where a line may end.
type Break int

// The breaks.
const (
	Line   Break = iota // a space, unless its group does not fit on one line
	Soft                // nothing, unless its group does not fit on one line
	Fill                // a space, unless what comes before the next break does not fit
	Hard                // always ends the line
	Broken              // nothing, but the groups around it do not fit on one line
)

type (
	group []Doc
	nest  struct {
		by    int
		parts []Doc
	}
)

// Cat puts parts side by side.
func Cat(parts ...Doc) Doc { return Sequence(parts) }

// Group keeps parts on one line if they fit.
func Group(parts ...Doc) Doc { return group(parts) }

// Nest indents the lines that start within parts.
func Nest(by int, parts ...Doc) Doc { return nest{by, parts} }

// Hang is a group whose later lines are indented by two.
func Hang(parts ...Doc) Doc { return group{nest{2, parts}} }

// Join puts a separator between the parts that are not nil.
func Join(separator Doc, parts []Doc) Doc {
	joined := make(Sequence, 0, 2*len(parts))
	for _, part := range parts {
		if part == nil {
			continue
		}
		if len(joined) > 0 {
			joined = append(joined, separator)
		}
		joined = append(joined, part)
	}
	return joined
}

// Width is the length that lines keep to where they can.
const Width = 100

// maxIndent keeps deeply nested text from growing with the square of its depth.
const maxIndent = 60

type task struct {
	doc    Doc
	indent int
	flat   bool
}

// Render returns doc as lines.
func Render(doc Doc) string { return render(doc, false) }

// Flat returns doc on one line, but for its Verbatim parts.
func Flat(doc Doc) string { return render(doc, true) }

func render(doc Doc, oneLine bool) string {
	var out strings.Builder
	column, owed := 0, 0 // indentation is written only before text, so that no line ends in spaces
	write := func(text string) {
		if text != "" {
			out.WriteString(strings.Repeat(" ", owed))
			out.WriteString(text)
			column, owed = column+len(text), 0
		}
	}
	for stack := []task{{doc, 0, oneLine}}; len(stack) > 0; {
		t := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		switch d := t.doc.(type) {
		case Text:
			write(string(d))
		case Verbatim:
			write(string(d))
			if i := strings.LastIndexByte(string(d), '\n'); i >= 0 {
				column = len(d) - i - 1
			}
		case IfBroken:
			if !t.flat {
				write(string(d))
			}
		case Break:
			if oneLine || d == Broken || d != Hard && t.flat || d == Fill && fits(Width-column-1, nil, stack, true) {
				write(d.flat())
				continue
			}
			out.WriteByte('\n')
			column, owed = t.indent, t.indent
		case group:
			t.flat = t.flat || fits(Width-column, []task{{Sequence(d), 0, true}}, stack, false)
			stack = push(stack, t)
		default:
			stack = push(stack, t)
		}
	}
	return out.String()
}

func (b Break) flat() string {
	if b == Soft || b == Broken {
		return ""
	}
	return " "
}

// push replaces a compound task by its parts.
func push(stack []task, t task) []task {
	var parts []Doc
	switch d := t.doc.(type) {
	case Sequence:
		parts = d
	case group:
		parts = d
	case nest:
		parts, t.indent = d.parts, min(t.indent+d.by, maxIndent)
	}
	for i := len(parts) - 1; i >= 0; i-- {
		stack = append(stack, task{parts[i], t.indent, t.flat})
	}
	return stack
}

// fits reports whether the pending tasks, and then rest up to its first break, take at most room.
// If whole is set, the groups of rest count as unbroken.
func fits(room int, pending, rest []task, whole bool) bool {
	for room >= 0 {
		if len(pending) == 0 {
			if len(rest) == 0 {
				return true
			}
			pending, rest = append(pending, rest[len(rest)-1]), rest[:len(rest)-1]
		}
		t := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch d := t.doc.(type) {
		case Text:
			room -= len(d)
		case Verbatim:
			if strings.Contains(string(d), "\n") {
				return !t.flat
			}
			room -= len(d)
		case IfBroken:
		case Break:
			if d == Hard || d == Broken || !t.flat {
				return !t.flat
			}
			room -= len(d.flat())
		case group:
			t.flat = t.flat || whole
			pending = push(pending, t)
		default:
			pending = push(pending, t)
		}
	}
	return false
}
