// Package amend changes the text of a program in memory, and checks the result.
//
// What focc prove finds, it states as edits to the sources. So the amended program is an ordinary one,
// to which all the rules of the language apply, and focc prove --fix has only to save it (save.go).
// Each place in it can be led back to the text that the user wrote.
package amend

import (
	"cmp"
	"slices"
	"strings"

	"focc/internal/load"
	"focc/syntax"
)

// An Edit puts a text in the place of a span, which is empty for an insertion.
type Edit struct {
	syntax.Span
	Text string
	For  syntax.Span // if set, the place that the new text is about, where messages about it point
	Why  string      // if set, a note for those messages
}

// Insert returns the edit that puts a text at an offset.
func Insert(source *syntax.Source, offset int32, text string) Edit {
	return Edit{Span: syntax.Span{Source: source, Start: offset, End: offset}, Text: text}
}

// A Program is a checked program with its history.
type Program struct {
	*load.Program
	before *Program                  // nil for the user's own
	edits  map[*syntax.Source][]Edit // that led from before to each source that has changed, in order
}

// Start returns a program that nothing has changed yet.
func Start(program *load.Program) *Program { return &Program{Program: program} }

// With returns the program after some edits, which do not overlap. It may have errors.
func (p *Program) With(edits []Edit) *Program {
	bySource := map[*syntax.Source][]Edit{}
	for _, edit := range edits {
		bySource[edit.Source] = append(bySource[edit.Source], edit)
	}
	next := &Program{before: p, edits: map[*syntax.Source][]Edit{}}
	changed := map[*syntax.Source]*syntax.Source{}
	for source, own := range bySource {
		slices.SortStableFunc(own, byPlace)
		changed[source] = source.WithText(apply(source.Text, own, func(offset int32) int { return int(offset) }))
		next.edits[changed[source]] = own
	}
	next.Program = p.Again(changed)
	return next
}

// Text returns what a span holds after some edits within it.
func Text(span syntax.Span, edits []Edit) string {
	slices.SortStableFunc(edits, byPlace)
	return apply(span.Excerpt(), edits, func(offset int32) int { return int(offset - span.Start) })
}

func byPlace(a, b Edit) int { return cmp.Compare(a.Start, b.Start) }

// apply makes edits to a text, in which locate finds their offsets.
func apply(text string, edits []Edit, locate func(offset int32) int) string {
	var out strings.Builder
	done := 0
	for _, edit := range edits {
		out.WriteString(text[done:locate(edit.Start)] + edit.Text)
		done = locate(edit.End)
	}
	return out.String() + text[done:]
}

// Back returns the place in the user's own text that a span has come from. One within new text goes
// to where that was put.
func (p *Program) Back(span syntax.Span) syntax.Span {
	for ; p != nil; p = p.before {
		span, _ = p.Undo(span)
	}
	return span
}

// Undo is Back for the last edits alone. It also returns the one whose text holds the span, or nil.
func (p *Program) Undo(span syntax.Span) (syntax.Span, *Edit) {
	edits := p.edits[span.Source]
	if edits == nil {
		return span, nil
	}
	start, within := undo(edits, span.Start, false)
	if within != nil && within.For.Source != nil {
		return within.For, within
	}
	end, _ := undo(edits, span.End, true)
	return syntax.Span{Source: edits[0].Source, Start: start, End: max(start, end)}, within
}

func undo(edits []Edit, offset int32, isEnd bool) (int32, *Edit) {
	var growth int32
	for i, edit := range edits {
		start := edit.Start + growth
		end := start + int32(len(edit.Text))
		switch {
		case offset < start || offset == start && isEnd:
			return offset - growth, nil
		case offset < end && !isEnd:
			return edit.Start, &edits[i]
		case offset <= end && isEnd:
			return edit.End, &edits[i]
		}
		growth = end - edit.End
	}
	return offset - growth, nil
}

// why returns the reason for the new text that holds a span, if one was given.
func (p *Program) why(span syntax.Span) string {
	for ; p != nil; p = p.before {
		var within *Edit
		if span, within = p.Undo(span); within != nil && within.Why != "" {
			return within.Why
		}
	}
	return ""
}

// BackAll returns copies of diagnostics, with their places in the user's own text.
func (p *Program) BackAll(diagnostics syntax.Diagnostics) (moved syntax.Diagnostics) {
	for _, d := range diagnostics {
		copied := *d
		copied.Span, copied.Notes = p.Back(d.Span), slices.Clone(d.Notes)
		for i, note := range d.Notes {
			copied.Notes[i].Span = p.Back(note.Span)
		}
		if why := p.why(d.Span); why != "" {
			copied.Hintf("%s", why)
		}
		moved = append(moved, &copied)
	}
	return moved
}
