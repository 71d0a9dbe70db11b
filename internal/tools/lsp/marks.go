package lsp

import (
	"context"
	"slices"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"focc/internal/prove"
	"focc/syntax"
)

// A mark is what the prover has said of an obligation. Only its faults are diagnostics, so a file
// whose proofs hold has none.
type mark struct {
	at      syntax.Span
	title   string
	status  prove.Status
	restsOn []string
	faults  syntax.Diagnostics
}

func (m mark) String() string {
	text := m.title + ": " + string(m.status)
	if len(m.restsOn) > 0 {
		text += " on " + strings.Join(m.restsOn, ", ")
	}
	return text
}

func (d *document) markAt(at syntax.Span, title string) *mark {
	for i, m := range d.marks {
		if m.at == at && m.title == title {
			return &d.marks[i]
		}
	}
	return nil
}

func faultsOf(marks []mark) (all syntax.Diagnostics) {
	for _, m := range marks {
		all = append(all, m.faults...)
	}
	return all
}

// show replaces the marks of a document, and tells the client.
func (s *server) show(d *document, marks []mark) {
	isSame := slices.EqualFunc(faultsOf(d.marks), faultsOf(marks), func(a, b *syntax.Diagnostic) bool {
		return a.Span == b.Span && a.Message == b.Message && slices.Equal(a.Notes, b.Notes)
	})
	d.marks = marks
	s.askForRefresh()
	if !isSame {
		_ = s.publish(s.life, d) // it fails only if the connection has, which ends the server
	}
}

func (s *server) askForRefresh() {
	select {
	case s.marksChanged <- struct{}{}:
	default: // one is waiting already
	}
}

// refreshMarks has a goroutine to itself, since it waits for the client's answer.
func (s *server) refreshMarks() {
	for {
		select {
		case <-s.life.Done():
			return
		case <-s.marksChanged:
			_ = s.refresh(context.WithoutCancel(s.life)) // a client that declines only shows the marks later
		}
	}
}

func (s *server) CodeLens(_ context.Context, params *protocol.CodeLensParams) ([]protocol.CodeLens, error) {
	lenses := []protocol.CodeLens{}
	for _, m := range orZero(s.documents[params.TextDocument.URI]).marks {
		lenses = append(lenses, protocol.CodeLens{Range: rangeOf(m.at), Command: protocol.Command{Title: m.String()}})
	}
	return lenses, nil
}

// InlayHint puts each mark at the end of the line on which its obligation starts.
func (s *server) InlayHint(_ context.Context, params *protocol.InlayHintParams) ([]protocol.InlayHint, error) {
	hints := []protocol.InlayHint{}
	for _, m := range orZero(s.documents[params.TextDocument.URI]).marks {
		rest, _, _ := strings.Cut(m.at.Source.Text[m.at.Start:], "\n")
		at := positionOf(m.at.Source, m.at.Start+int32(len(rest)))
		if params.Range.Start.Line <= at.Line && at.Line <= params.Range.End.Line {
			hint := protocol.InlayHint{Position: at, Label: protocol.String(m.String()), PaddingLeft: new(true)}
			hints = append(hints, hint)
		}
	}
	return hints, nil
}

// citationAction returns the action that writes all that the prover has found for the document, if that
// changes one of the items on some lines. Otherwise it returns nil.
func (d *document) citationAction(lines protocol.Range) *protocol.CodeAction {
	if d.amended == "" || d.amended == d.source.Text {
		return nil
	}
	changed, text := difference(d.source, d.amended)
	if !slices.ContainsFunc(d.unit.File.Items, func(item syntax.Item) bool {
		at := item.Where()
		isChosen := rangeOf(at).Start.Line <= lines.End.Line && lines.Start.Line <= rangeOf(at).End.Line
		return isChosen && at.Start <= changed.End && changed.Start <= at.End
	}) {
		return nil
	}
	edits := []protocol.TextEdit{{Range: rangeOf(changed), NewText: text}}
	return &protocol.CodeAction{
		Title: "Write the citations that were found", Kind: new(protocol.CodeActionKindQuickFix),
		Edit: &protocol.WorkspaceEdit{Changes: map[uri.URI][]protocol.TextEdit{d.uri: edits}},
	}
}

// difference returns the least span of a source, and the text to put there, that turn it into another text.
func difference(source *syntax.Source, other string) (syntax.Span, string) {
	old, fresh := []rune(source.Text), []rune(other)
	start := 0
	for len(old) > 0 && len(fresh) > 0 && old[0] == fresh[0] {
		start += len(string(old[0]))
		old, fresh = old[1:], fresh[1:]
	}
	for len(old) > 0 && len(fresh) > 0 && old[len(old)-1] == fresh[len(fresh)-1] {
		old, fresh = old[:len(old)-1], fresh[:len(fresh)-1]
	}
	return source.Span(start, start+len(string(old))), string(fresh)
}
