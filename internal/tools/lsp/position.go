package lsp

import (
	"os"
	"path/filepath"
	"strings"
	"unicode/utf16"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"focc/internal/base/atomicfile"
	"focc/stdlib"
	"focc/syntax"
)

// positionOf counts columns in units of UTF-16, as the protocol does.
func positionOf(source *syntax.Source, offset int32) protocol.Position {
	at := syntax.Span{Source: source, Start: offset, End: offset}
	before := source.Text[strings.LastIndexByte(source.Text[:offset], '\n')+1 : offset]
	return protocol.Position{Line: uint32(at.Position().Line - 1), Character: uint32(len(utf16.Encode([]rune(before))))}
}

func rangeOf(at syntax.Span) protocol.Range {
	return protocol.Range{Start: positionOf(at.Source, at.Start), End: positionOf(at.Source, at.End)}
}

// offsetOf is the inverse of positionOf. A position past the end of its line is that end.
func offsetOf(source *syntax.Source, position protocol.Position) int32 {
	start := 0
	for range position.Line {
		end := strings.IndexByte(source.Text[start:], '\n')
		if end < 0 {
			return int32(len(source.Text))
		}
		start += end + 1
	}
	column := uint32(0)
	for i, r := range source.Text[start:] {
		if column >= position.Character || r == '\n' {
			return int32(start + i)
		}
		column += uint32(utf16.RuneLen(r))
	}
	return int32(len(source.Text))
}

// locationOf returns nil for no place. An embedded source is copied into the cache, where an editor can open it.
func locationOf(at syntax.Span) *protocol.Location {
	if at.Source == nil {
		return nil
	}
	path := at.Source.Name
	name, inLibrary := strings.CutPrefix(path, stdlib.Prefix)
	isPrelude := path == "prelude.obj" && at.Source.Text == string(stdlib.Prelude)
	// An editor can open only a file, so what is embedded is copied into the cache.
	if inLibrary || isPrelude {
		cache, err := os.UserCacheDir()
		path = filepath.Join(cache, "focc", "stdlib", name)
		if present, _ := os.ReadFile(path); err == nil && string(present) != at.Source.Text {
			err = atomicfile.Replace(atomicfile.Text{Path: path, Content: at.Source.Text})
		}
		if err != nil {
			return nil
		}
	}
	return &protocol.Location{URI: uri.File(absolute(path)), Range: rangeOf(at)}
}

// holds reports whether the cursor is within a span of the document, or just after it.
func (d *document) holds(at syntax.Span, offset int32) bool {
	return at.Source == d.source && at.Start <= offset && offset <= at.End
}
