package lsp

import (
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"focc/internal/obj/module"
	"focc/internal/obj/signature"
	"focc/syntax"
)

func (d *document) ownModules() []*module.Module {
	isForeign := func(m *module.Module) bool { return m.Span.Source != d.source }
	return slices.DeleteFunc(slices.Clone(d.modules.Defined), isForeign)
}

func (d *document) outlineOfOBJ() protocol.DocumentSymbolSlice {
	symbols := protocol.DocumentSymbolSlice{}
	for _, m := range d.ownModules() {
		var children []protocol.DocumentSymbol
		whole := m.Span
		add := func(name string, at syntax.Span, kind protocol.SymbolKind) {
			if at.Source == d.source && at.Start >= m.Span.Start {
				children = append(children, symbol(syntax.Ident{Span: at, Name: name}, at, kind, nil))
				whole = whole.Through(at)
			}
		}
		for _, sort := range m.Sorts {
			add(sort.Name, sort.Span, protocol.SymbolKindClass)
		}
		for _, op := range m.Ops {
			add(signature.FormName(op.Form), op.Span, protocol.SymbolKindOperator)
		}
		name := syntax.Ident{Span: m.Span, Name: m.Name}
		symbols = append(symbols, symbol(name, whole, protocol.SymbolKindModule, children))
	}
	return symbols
}

// meaningInOBJ finds the module, the sort or the operators that have the token at the cursor, as the
// last module that starts before it sees them.
func (d *document) meaningInOBJ(offset int32) *meaning {
	const separators = " \t\n()[]{},"
	text := d.source.Text
	start := strings.LastIndexAny(text[:offset], separators) + 1
	end := int(offset) + strings.IndexAny(text[offset:]+" ", separators)
	token, use := text[start:end], d.source.Span(start, end)
	if m := d.modules.Module(token); m != nil {
		return &meaning{use: use, definition: m.Span, heading: strings.TrimSpace(m.Source())}
	}
	before := slices.DeleteFunc(d.ownModules(), func(m *module.Module) bool { return m.Span.Start > offset })
	if len(before) == 0 {
		return nil
	}
	flat := before[len(before)-1].Flat()
	if sorts := flat.Named(token); len(sorts) > 0 {
		return &meaning{use: use, definition: sorts[0].Span, heading: "sort " + token + " ."}
	}
	var found *meaning
	for _, op := range slices.Backward(flat.All().Ops) {
		if !slices.Contains(op.Form, token) && signature.FormName(op.Form) != token {
			continue
		}
		if found == nil {
			found = &meaning{use: use, definition: op.Span}
		}
		found.heading = strings.TrimSpace(flat.Declaration(op) + "\n" + found.heading)
	}
	return found
}
