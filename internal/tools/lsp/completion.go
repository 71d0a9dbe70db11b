package lsp

import (
	"context"
	"regexp"
	"slices"

	"go.lsp.dev/protocol"

	"focc/internal/tools/show"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

var methodCall = regexp.MustCompile(`([\w']*)![\w']*$`)

// Completion offers the methods of what stands before a "!", and elsewhere the local variables,
// the top-level names and the methods of self.
func (s *server) Completion(ctx context.Context, params *protocol.CompletionParams) (protocol.CompletionResult, error) {
	items := protocol.CompletionItemSlice{}
	d := s.documents[params.TextDocument.URI]
	if d == nil || d.unit == nil {
		return items, nil
	}
	offset := offsetOf(d.source, params.Position)
	of, call := typing.Self, methodCall.FindStringSubmatch(d.lineBefore(offset))
	if call == nil {
		locals := d.localsAt(offset)
		for _, name := range locals {
			items = append(items, protocol.CompletionItem{Label: name, Kind: protocol.CompletionItemKindVariable})
		}
		for _, name := range slices.Sorted(d.unit.Names()) {
			if typing.FormatName(name) == name && !slices.Contains(locals, name) {
				items = append(items, protocol.CompletionItem{Label: name, Kind: protocol.CompletionItemKindValue})
			}
		}
	} else if call[1] != "" && call[1] != "self" && call[1] != "Self" {
		local, isLocal := s.localBefore(ctx, d, offset)
		if isLocal && local == nil {
			return items, nil
		}
		if isLocal {
			return append(items, methodItems(species.Instance{Species: local}, &typing.Carrier{Name: call[1]})...), nil
		}
		of = d.carrierNamed(call[1], offset)
	}
	within := d.speciesAt(offset)
	if of == nil || of == typing.Self && within == nil {
		return items, nil
	}
	return append(items, methodItems(interfaceOf(of, within), of)...), nil
}

// methodItems returns the methods that can be called through a carrier.
func methodItems(instance species.Instance, of *typing.Carrier) (items []protocol.CompletionItem) {
	for _, field := range instance.Fields() {
		if field.Decl.Type == typing.Unknown || field.Decl.Private && of != typing.Self {
			continue
		}
		item := protocol.CompletionItem{
			Label: typing.FormatName(field.Name), Kind: protocol.CompletionItemKindMethod,
			Detail:        protocol.NewOptional(show.Declaration(seenThrough(of, field))),
			Documentation: protocol.String(field.Doc()),
		}
		if field.IsStatement() {
			item.Kind = protocol.CompletionItemKindProperty
		}
		items = append(items, item)
	}
	return items
}

// speciesAt returns the species in whose text the cursor is, or nil. One that is being typed may not be closed yet.
func (d *document) speciesAt(offset int32) *species.Species {
	var name syntax.Span
	for _, item := range d.unit.File.Items {
		if item.Where().Start > offset {
			break
		}
		switch item := item.(type) {
		case *syntax.Species:
			name = item.Name.Span
		case *syntax.Collection:
			name = item.Name.Span
		default:
			name = syntax.Span{}
		}
	}
	for _, item := range d.unit.Items {
		if s, ok := item.(*species.Species); ok && s.Span == name {
			return s
		}
	}
	return nil
}

// carrierNamed returns the parameter or the collection that a name stands for at the cursor, or nil.
func (d *document) carrierNamed(name string, offset int32) *typing.Carrier {
	if within := d.speciesAt(offset); within != nil {
		for _, param := range within.Params {
			if param.Carrier != nil && param.Carrier.Name == name && param.Carrier.Methods != nil {
				return param.Carrier
			}
		}
	}
	for _, unit := range d.units() {
		for _, item := range unit.Items {
			if c, ok := item.(*species.Collection); ok && c.Name == name {
				return c.Carrier
			}
		}
	}
	return nil
}
