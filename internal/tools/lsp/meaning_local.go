package lsp

// Typed terms have no local collection: each has become local definitions. So the index says where one is named,
// and the species that it leaves behind says what its methods are.

import (
	"context"
	"regexp"

	"focc/internal/tools/show"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// mayMakeCollections spares the index for most texts. A comment may stand between the two words.
var mayMakeCollections = regexp.MustCompile(`(let|\*\))\s+collection\b`)

// localMeaning returns the meaning of a local collection at the cursor, or of one of its methods, or nil.
func (d *document) localMeaning(offset int32) *meaning {
	if !mayMakeCollections.MatchString(d.source.Text) {
		return nil
	}
	names := newIndex([]*species.Unit{d.unit})
	at, ok := names.at(d.source, offset)
	if !ok {
		return nil
	}
	if local := names.localCollections[at.of.Span]; local != nil {
		return &meaning{use: at.Span, definition: local.Name.Span, heading: localHeading(local)}
	}
	local := names.localCalls[at.Span]
	if local == nil {
		return nil
	}
	field, _ := names.species[local.Name.Span].Field(at.of.Name)
	field = seenThrough(&typing.Carrier{Name: local.Name.Name}, field)
	return &meaning{
		use: at.Span, definition: field.Where(), doc: field.Doc(),
		heading: show.Declaration(field), details: show.Details(field),
	}
}

func localHeading(e *syntax.LetCollection) string {
	if e.Call != nil {
		return "let collection " + e.Name.Name + " = " + e.Call.Where().Excerpt()
	}
	return "let collection " + e.Name.Name + " implements " + e.Collection.Implements.Excerpt()
}

// localBefore returns the species of the local collection whose method is being typed at the cursor, or nil. It
// reports whether there is such a collection. The text is completed as in localsAt, and checked again.
func (s *server) localBefore(ctx context.Context, d *document, offset int32) (*species.Species, bool) {
	text := d.source.Text
	if !mayMakeCollections.MatchString(text) {
		return nil, false
	}
	calledIn := func(names *index, source *syntax.Source) *syntax.LetCollection {
		for name, local := range names.localCalls {
			if name.Source == source && name.Start <= offset && offset < name.End {
				return local
			}
		}
		return nil
	}
	for _, ending := range endings {
		completed := d.source.WithText(text[:offset] + "x" + ending + text[offset:])
		file, _ := syntax.Parse(completed, d.unit.File.Notation)
		r := newResolver(newIndex(nil), file)
		walkEach(r, file.Items)
		if calledIn(r.index, completed) == nil {
			continue
		}
		sources := []*syntax.Source{completed}
		for _, other := range s.documents {
			if other != d && other.unit != nil {
				sources = append(sources, other.source)
			}
		}
		program, err := s.loadAll(ctx, sources)
		if err != nil {
			return nil, true
		}
		names := newIndex(program.Roots)
		if local := calledIn(names, completed); local != nil {
			return names.species[local.Name.Span], true
		}
	}
	return nil, false
}
