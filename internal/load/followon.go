package load

import (
	"regexp"
	"slices"

	"focc/internal/base/naming"
	"focc/syntax"
)

var wordPattern = regexp.MustCompile(`[\pL\pN_']+`)

// withoutFollowOns drops each complaint about an unknown name that stands in text which did not parse, or on
// the line of a syntax error. That text may define the name, or may not have meant it as a name.
func withoutFollowOns(found syntax.Diagnostics, tree *syntax.File, earlier syntax.Diagnostics) syntax.Diagnostics {
	doubtful := naming.Set{}
	doubt := func(text string) {
		for _, word := range wordPattern.FindAllString(text, -1) {
			doubtful[word] = true
		}
	}
	lastLine := 0
	for _, d := range earlier {
		if d.Code != "syntax" || d.Span.Source == nil {
			continue
		}
		if line := d.Span.Position().Line; line != lastLine {
			doubt(d.Span.Source.Line(line))
			lastLine = line
		}
	}
	for _, item := range tree.Items {
		for _, phrase := range phrasesOf(item) {
			if bad, ok := phrase.(*syntax.Bad); ok {
				doubt(bad.Excerpt())
			}
		}
	}
	return slices.DeleteFunc(found, func(d *syntax.Diagnostic) bool {
		return d.Code == "unbound" && doubtful[d.Span.Excerpt()]
	})
}

// phrasesOf returns the fields of an item that has some, and otherwise the item.
func phrasesOf(item syntax.Item) []syntax.Field {
	switch item := item.(type) {
	case *syntax.Species:
		return item.Fields
	case *syntax.Collection:
		return item.Fields
	}
	return []syntax.Field{item}
}
