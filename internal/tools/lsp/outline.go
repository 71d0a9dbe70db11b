package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"focc/syntax"
)

func (s *server) DocumentSymbol(
	_ context.Context, params *protocol.DocumentSymbolParams,
) (protocol.DocumentSymbolResult, error) {
	switch d := s.documents[params.TextDocument.URI]; {
	case d == nil:
		return nil, nil
	case d.unit == nil:
		return d.outlineOfOBJ(), nil
	default:
		return outline(d.unit.File.Items, protocol.SymbolKindFunction), nil
	}
}

func symbol(
	name syntax.Ident, whole syntax.Span, kind protocol.SymbolKind, children []protocol.DocumentSymbol,
) protocol.DocumentSymbol {
	return protocol.DocumentSymbol{
		Name: name.Name, Kind: kind, Range: rangeOf(whole), SelectionRange: rangeOf(name.Span), Children: children,
	}
}

// outline lists items or fields, where a let is of the given kind.
func outline[N syntax.Node](nodes []N, let protocol.SymbolKind) protocol.DocumentSymbolSlice {
	symbols := protocol.DocumentSymbolSlice{}
	for _, node := range nodes {
		switch n := syntax.Node(node).(type) {
		case *syntax.Species:
			fields := outline(n.Fields, protocol.SymbolKindMethod)
			symbols = append(symbols, symbol(n.Name, n.Span, protocol.SymbolKindClass, fields))
		case *syntax.Collection:
			fields := outline(n.Fields, protocol.SymbolKindMethod)
			symbols = append(symbols, symbol(n.Name, n.Span, protocol.SymbolKindModule, fields))
		case *syntax.CollectionField:
			fields := outline(n.Collection.Fields, protocol.SymbolKindMethod)
			symbols = append(symbols, symbol(n.Collection.Name, n.Span, protocol.SymbolKindModule, fields))
		case *syntax.Sig:
			symbols = append(symbols, symbol(n.Name, n.Span, let, nil))
		case *syntax.Theorem:
			symbols = append(symbols, symbol(n.Name, n.Span, protocol.SymbolKindProperty, nil))
		case *syntax.ProofOf:
			for _, name := range n.Names {
				symbols = append(symbols, symbol(name, n.Span, protocol.SymbolKindProperty, nil))
			}
		case *syntax.Let:
			for _, def := range n.Defs {
				symbols = append(symbols, symbol(def.Name, n.Span, let, nil))
			}
		case *syntax.TypeGroup:
			for _, def := range n.Defs {
				symbols = append(symbols, symbol(def.Name, n.Span, protocol.SymbolKindEnum, nil))
			}
		}
	}
	return symbols
}
