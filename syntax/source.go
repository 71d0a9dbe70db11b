package syntax

import (
	"fmt"
	"sort"
	"strings"
	"unicode/utf8"

	"focc/internal/base/textfile"

	"golang.org/x/text/encoding/charmap"
)

// A Source is the decoded text of one file: UTF-8, with "\n" ending each line.
type Source struct {
	Name string // the path as the user wrote it
	Text string

	lineStarts []int
	latin1     bool
}

// NewSource decodes the bytes of a file, in whichever encoding and with whichever line endings
// they were saved.
func NewSource(name string, data []byte) *Source {
	s := &Source{Name: name, latin1: textfile.EncodingOf(data) == charmap.Windows1252}
	return s.WithText(decode(data))
}

// WithText returns the source that s becomes when it is edited. Each line of the text ends in "\n".
func (s *Source) WithText(text string) *Source {
	s = &Source{Name: s.Name, Text: text, lineStarts: []int{0}, latin1: s.latin1}
	for line := range strings.Lines(text) {
		if strings.HasSuffix(line, "\n") {
			s.lineStarts = append(s.lineStarts, s.lineStarts[len(s.lineStarts)-1]+len(line))
		}
	}
	return s
}

// Span returns the part of s between two byte offsets.
func (s *Source) Span(start, end int) Span {
	return Span{Source: s, Start: int32(start), End: int32(end)}
}

// Line returns the text of a line, counted from 1, without its ending.
func (s *Source) Line(number int) string {
	line, _, _ := strings.Cut(s.Text[s.lineStarts[number-1]:], "\n")
	return line
}

// A Span is a range of bytes in a source. The zero Span is no place.
type Span struct {
	Source     *Source
	Start, End int32
}

// Where returns s, so that a node that embeds its span can be located.
func (s Span) Where() Span { return s }

// Through returns the span from the start of s to the end of last.
func (s Span) Through(last Span) Span {
	s.End = max(s.End, last.End)
	return s
}

// Excerpt returns the text that s covers.
func (s Span) Excerpt() string {
	if s.Source == nil {
		return ""
	}
	return s.Source.Text[s.Start:s.End]
}

// Position returns where s starts.
func (s Span) Position() Position {
	if s.Source == nil {
		return Position{}
	}
	line := sort.SearchInts(s.Source.lineStarts, int(s.Start)+1)
	before := s.Source.Text[s.Source.lineStarts[line-1]:s.Start]
	return Position{File: s.Source.Name, Line: line, Column: utf8.RuneCountInString(before) + 1}
}

// A Position is a place as people name it. Lines and columns count from 1, columns in characters.
type Position struct {
	File         string
	Line, Column int
}

func (p Position) String() string { return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column) }
