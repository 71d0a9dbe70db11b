package lsp

import (
	"context"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"focc/internal/load"
	"focc/internal/oblige/handproof"
	"focc/internal/prove/amend"
	"focc/species"
	"focc/syntax"
)

// usesAt checks the workspace, and finds in it all the occurrences of what is named at the cursor.
func (s *server) usesAt(
	ctx context.Context, at protocol.TextDocumentPositionParams,
) (*load.Program, []occurrence, error) {
	d := s.documents[at.TextDocument.URI]
	if d == nil || d.unit == nil {
		return nil, nil, nil
	}
	program, err := s.loadAll(ctx, s.workspace())
	if err != nil {
		return nil, nil, err
	}
	names := newIndex(program.Roots)
	named, ok := names.at(d.source, offsetOf(d.source, at.Position))
	if !ok {
		return nil, nil, nil
	}
	return program, names.all(named.of), nil
}

func (s *server) References(ctx context.Context, params *protocol.ReferenceParams) ([]protocol.Location, error) {
	_, uses, err := s.usesAt(ctx, params.TextDocumentPositionParams)
	found := []protocol.Location{}
	for _, use := range uses {
		if use.introduces && !params.Context.IncludeDeclaration {
			continue
		}
		if !isEmbedded(use.Source) {
			found = append(found, protocol.Location{URI: s.uriOf(use.Source), Range: rangeOf(use.Span)})
		} else if copied := locationOf(use.Span); copied != nil {
			found = append(found, *copied)
		}
	}
	return found, err
}

// uriOf returns the client's own name for a source that it has open, which need not be a file.
func (s *server) uriOf(source *syntax.Source) uri.URI {
	for _, d := range s.documents {
		if d.source == source {
			return d.uri
		}
	}
	return uri.File(absolute(source.Name))
}

func refusal(format string, args ...any) error {
	return jsonrpc2.Errorf(jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed), format, args...)
}

var plainName = regexp.MustCompile(`^[\pL_][\pL\pN_']*$`)

// Rename changes a name wherever it stands, or refuses if the program would then mean something else.
func (s *server) Rename(ctx context.Context, params *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	program, uses, err := s.usesAt(ctx, params.TextDocumentPositionParams)
	switch {
	case err != nil:
		return nil, err
	case len(uses) == 0:
		return nil, refusal("there is no name here that a .foc or .fcl source defines")
	case !plainName.MatchString(params.NewName) || params.NewName == "_":
		return nil, refusal("%q is not a name", params.NewName)
	}
	if err := checkRenamable(program, uses); err != nil {
		return nil, err
	}
	var edits []amend.Edit
	changes := map[uri.URI][]protocol.TextEdit{}
	for _, use := range uses {
		edits = append(edits, amend.Edit{Span: use.Span, Text: params.NewName})
		file := s.uriOf(use.Source)
		changes[file] = append(changes[file], protocol.TextEdit{Range: rangeOf(use.Span), NewText: params.NewName})
	}
	if err := checkSameMeaning(program, amend.Start(program).With(edits), uses, params.NewName); err != nil {
		return nil, err
	}
	return &protocol.WorkspaceEdit{Changes: changes}, nil
}

// checkRenamable refuses a name of which some use cannot be changed, or may have been missed.
func checkRenamable(program *load.Program, uses []occurrence) error {
	name := uses[0].of.Name
	for _, use := range uses {
		if isEmbedded(use.Source) {
			return refusal("%s belongs to the library (%s), which cannot be changed", name, use.Position())
		}
	}
	if !plainName.MatchString(name) {
		return refusal("%s is an operator; only a word can be renamed", name)
	}
	for _, unit := range program.Checked() {
		source := unit.File.Source
		if !seesAny(unit, uses) || !strings.Contains(source.Text, name) {
			continue
		}
		for _, found := range program.Diagnostics {
			if found.Severity == syntax.Error && found.Span.Source == source {
				return refusal("an error may hide a use of %s; mend it first: %s", name, found)
			}
		}
		for _, path := range handproof.Open(unit).Present() {
			parts := strings.Split(strings.TrimSuffix(filepath.Base(path), ".v"), "__")
			if slices.Contains(parts[1:], strings.ReplaceAll(name, "'", "_prime")) {
				return refusal("the proof in %s is filed under the name %s, and would be lost", path, name)
			}
		}
	}
	return nil
}

// seesAny reports whether a unit holds one of the uses, or imports one that does.
func seesAny(unit *species.Unit, uses []occurrence) bool {
	return slices.ContainsFunc(reached(unit), func(seen *species.Unit) bool {
		return slices.ContainsFunc(uses, func(use occurrence) bool { return use.Source == seen.File.Source })
	})
}

// checkSameMeaning makes sure that the renamed program has no new error, and that the renamed thing has exactly
// the uses that it had. So no use is captured, either by it or from it, and no two methods have become one.
func checkSameMeaning(before *load.Program, after *amend.Program, uses []occurrence, name string) error {
	type fault struct {
		at   syntax.Span
		code string
	}
	known := map[fault]bool{}
	for _, found := range before.Diagnostics {
		known[fault{found.Span, found.Code}] = true
	}
	for _, found := range after.BackAll(after.Diagnostics) {
		if found.Severity == syntax.Error && !known[fault{found.Span, found.Code}] {
			return refusal("the name %s would cause an error: %s", name, found)
		}
	}
	names := newIndex(after.Roots)
	first := slices.IndexFunc(names.occurrences, func(o occurrence) bool { return after.Back(o.Span) == uses[0].Span })
	if first < 0 {
		return refusal("%s would mean something else at %s", name, uses[0].Position())
	}
	missing := map[syntax.Span]bool{}
	for _, use := range uses {
		missing[use.Span] = true
	}
	now := names.all(names.occurrences[first].of)
	for _, o := range now {
		if at := after.Back(o.Span); !missing[at] {
			return refusal("it would clash with the %s at %s", name, at.Position())
		}
	}
	for _, o := range now {
		delete(missing, after.Back(o.Span))
	}
	for _, use := range uses {
		if missing[use.Span] {
			return refusal("another %s would capture the use at %s", name, use.Position())
		}
	}
	if len(obligationsOf(before).Obligations) != len(obligationsOf(after.Program).Obligations) {
		return refusal("the name %s would change what has to be proved, as setoid and its equality do", name)
	}
	return nil
}
