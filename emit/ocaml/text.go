package ocaml

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"focc/internal/base/layout"
)

type (
	doc  = layout.Doc
	text = layout.Text
)

var blankLine = layout.Cat(layout.Hard, layout.Hard)

func pick(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}

func parensIf(needed bool, d doc) doc {
	if !needed {
		return d
	}
	return layout.Cat(text("("), layout.Nest(1, d), text(")"))
}

// quote returns bytes as a literal between two delimiters.
func quote(text string, delimiter rune) string {
	var out strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case r == delimiter || r == '\\':
			out.WriteString(`\` + string(r))
		case r == '\n':
			out.WriteString(`\n`)
		case r == '\t':
			out.WriteString(`\t`)
		case r != utf8.RuneError && unicode.IsPrint(r):
			out.WriteRune(r)
		default:
			fmt.Fprintf(&out, `\%03d`, text[0])
			size = 1
		}
		text = text[size:]
	}
	return string(delimiter) + out.String() + string(delimiter)
}

// A listing sets items on successive lines, with a blank line around each that takes several.
type listing struct {
	parts    []doc
	lastTall bool
}

// indentRoom is the indentation that a listing allows for when it judges whether an item fits a line.
const indentRoom = 4

func (l *listing) add(items ...doc) {
	for _, item := range items {
		text := layout.Render(item)
		tall := len(text) > layout.Width-indentRoom || strings.Contains(text, "\n")
		if len(l.parts) > 0 && (tall || l.lastTall) {
			item = layout.Cat(layout.Hard, item)
		}
		l.parts, l.lastTall = append(l.parts, item), tall
	}
}

// paragraph puts a blank line before the next item.
func (l *listing) paragraph() { l.lastTall = true }

func (l *listing) between(opening doc) doc {
	if len(l.parts) == 0 {
		return layout.Cat(opening, text(" end"))
	}
	return layout.Cat(opening, layout.Nest(2, layout.Hard, layout.Join(layout.Hard, l.parts)), layout.Hard, text("end"))
}
