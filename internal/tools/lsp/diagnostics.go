package lsp

import (
	"context"
	"slices"
	"strings"
	"unicode"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"focc/species"
	"focc/syntax"
)

// report returns the diagnostics of the document. Of each other file it gives the first error.
func (d *document) report() []protocol.Diagnostic {
	found := []protocol.Diagnostic{}
	reported := map[*syntax.Source]bool{}
	for _, diagnostic := range slices.Concat(d.diagnostics, faultsOf(d.marks)) {
		switch source := diagnostic.Span.Source; {
		case source == d.source:
			found = append(found, translate(diagnostic))
		case diagnostic.Severity == syntax.Error && !reported[source]:
			reported[source] = true
			elsewhere := syntax.Errorf(d.importOf(source), diagnostic.Code, "%s", diagnostic).
				Notef(diagnostic.Span, "%s", diagnostic.Message)
			found = append(found, translate(elsewhere))
		}
	}
	return found
}

// importOf returns the directive through which the document gets a source, or else its start.
func (d *document) importOf(source *syntax.Source) syntax.Span {
	if d.unit == nil {
		return d.source.Span(0, 0)
	}
	for _, item := range d.unit.File.Items {
		directive, ok := item.(*syntax.Import)
		if ok && slices.ContainsFunc(d.unit.Imports, func(unit *species.Unit) bool {
			isOfSource := func(u *species.Unit) bool { return u.File.Source == source }
			return unit.Name == directive.Unit.Name && slices.ContainsFunc(reached(unit), isOfSource)
		}) {
			return directive.Span
		}
	}
	return d.source.Span(0, 0)
}

func translate(d *syntax.Diagnostic) protocol.Diagnostic {
	out := protocol.Diagnostic{
		Range:    rangeOf(d.Span),
		Severity: protocol.DiagnosticSeverityError,
		Code:     protocol.String(d.Code),
		Source:   protocol.NewOptional("focc"),
	}
	if d.Severity == syntax.Warning {
		out.Severity = protocol.DiagnosticSeverityWarning
	}
	message := d.Message
	for _, note := range d.Notes {
		if location := locationOf(note.Span); location != nil {
			related := protocol.DiagnosticRelatedInformation{Location: *location, Message: note.Message}
			out.RelatedInformation = append(out.RelatedInformation, related)
		} else {
			message += "\n" + note.Message
		}
	}
	out.Message = protocol.String(message)
	return out
}

// CodeAction offers to add what an incomplete collection lacks, and to write the citations that were found.
func (s *server) CodeAction(
	_ context.Context, params *protocol.CodeActionParams,
) (actions []protocol.CommandOrCodeAction, _ error) {
	d := s.documents[params.TextDocument.URI]
	if d == nil || d.unit == nil {
		return nil, nil
	}
	from, to := offsetOf(d.source, params.Range.Start), offsetOf(d.source, params.Range.End)
	for _, item := range d.unit.File.Items {
		written, ok := item.(*syntax.Collection)
		if !ok || to < written.Start || written.End < from {
			continue
		}
		i := slices.IndexFunc(d.diagnostics, func(found *syntax.Diagnostic) bool {
			return found.Code == "incomplete" && found.Span == written.Name.Span
		})
		if i < 0 {
			continue
		}
		// The advice ends the diagnostic: a line of words, then the lines to add.
		notes := d.diagnostics[i].Notes
		edits := d.addFields(written, strings.Split(notes[len(notes)-1].Message, "\n")[1:])
		actions = append(actions, &protocol.CodeAction{
			Title: "Add the fields that " + written.Name.Name + " lacks", Kind: new(protocol.CodeActionKindQuickFix),
			Diagnostics: []protocol.Diagnostic{translate(d.diagnostics[i])},
			Edit:        &protocol.WorkspaceEdit{Changes: map[uri.URI][]protocol.TextEdit{d.uri: edits}},
		})
	}
	if action := d.citationAction(params.Range); action != nil {
		actions = append(actions, action)
	}
	return actions, nil
}

// addFields puts lines into a collection. One of FoCaLiZe has no fields, so it gets a new species to implement.
func (d *document) addFields(collection *syntax.Collection, lines []string) (edits []protocol.TextEdit) {
	replace := func(start, end int32, text string) {
		edits = append(edits, protocol.TextEdit{Range: rangeOf(d.source.Span(int(start), int(end))), NewText: text})
	}
	text := "\n  " + strings.Join(lines, "\n  ")
	implements := collection.Implements
	switch {
	case d.unit.File.Notation == syntax.FoCaLiZe:
		heir, start := collection.Name.Name+"_complete", d.beforeComments(collection.Start)
		for strings.Contains(d.source.Text, heir) {
			heir += "_"
		}
		replace(start, start, "species "+heir+" =\n  inherit "+implements.Excerpt()+";"+text+"\nend;;\n\n")
		replace(implements.Start, implements.End, heir)
	case collection.End == implements.End:
		replace(collection.End, collection.End, " ="+text+"\nend")
	default:
		end := collection.End - int32(len("end"))
		if code := d.beforeBlanks(d.beforeComments(end)); len(collection.Fields) > 0 && d.source.Text[code-1] != ';' {
			replace(code, code, ";")
		}
		last := d.beforeBlanks(end)
		if !strings.Contains(d.source.Text[last:end], "\n") {
			replace(last, end, text+"\n")
		} else {
			replace(last, last, text)
		}
	}
	return edits
}

func (d *document) beforeBlanks(offset int32) int32 {
	return int32(len(strings.TrimRightFunc(d.source.Text[:offset], unicode.IsSpace)))
}

// beforeComments returns the start of the comments that stand just before an offset, or else that offset.
func (d *document) beforeComments(offset int32) int32 {
	for _, comment := range slices.Backward(d.unit.File.Comments) {
		if d.beforeBlanks(comment.End) == d.beforeBlanks(offset) {
			offset = comment.Start
		}
	}
	return offset
}
