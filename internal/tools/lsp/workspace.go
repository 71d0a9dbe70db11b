package lsp

import (
	"context"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"focc"
	"focc/internal/load"
	"focc/syntax"
)

// workspace returns the open species sources, those beside them and on the include path, and all that are
// below the client's folders. A file that cannot be read is left out.
func (s *server) workspace() (sources []*syntax.Source) {
	seen := map[string]bool{}
	isNew := func(path string) bool {
		if resolved, err := filepath.EvalSymlinks(path); err == nil {
			path = resolved
		}
		before := len(seen)
		seen[absolute(path)] = true
		return len(seen) > before
	}
	dirs := map[string]bool{}
	for _, dir := range s.IncludeDirs {
		dirs[dir] = true
	}
	for _, key := range slices.Sorted(maps.Keys(s.documents)) {
		if d := s.documents[key]; d.unit != nil && isNew(d.source.Name) {
			sources = append(sources, d.source)
			if filepath.IsAbs(d.source.Name) {
				dirs[filepath.Dir(d.source.Name)] = true
			}
		}
	}
	for _, folder := range s.folders {
		addFolders(dirs, folder)
	}
	for _, dir := range slices.Sorted(maps.Keys(dirs)) {
		paths, _ := load.Expand([]string{dir}, load.IsSpecies) // most folders hold none
		for _, path := range paths {
			if !isNew(path) {
				continue
			}
			if source, err := load.Read(path); err == nil {
				sources = append(sources, source)
			}
		}
	}
	return sources
}

// addFolders adds a folder and those below it, but for hidden ones and those that build tools fill.
func addFolders(dirs map[string]bool, root string) {
	// With the separator, a root that is a symbolic link is followed.
	root += string(filepath.Separator)
	_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() {
			return nil
		}
		name := entry.Name()
		if path != root && (name[0] == '.' || name == "_build" || name == "_opam" || name == "node_modules") {
			return filepath.SkipDir
		}
		dirs[filepath.Clean(path)] = true
		return nil
	})
}

// loadAll checks sources as one program, which may have errors.
func (s *server) loadAll(ctx context.Context, sources []*syntax.Source) (*load.Program, error) {
	options := focc.LoadOptions{Sources: sources, IncludeDirs: s.IncludeDirs, Previous: s.latest}
	program, err := focc.Load(ctx, nil, options)
	if program == nil {
		return nil, err
	}
	return (*load.Program)(program), nil
}

// Symbols lists what the outlines of the workspace have under a name that holds the letters of the query, in order.
func (s *server) Symbols(
	_ context.Context, params *protocol.WorkspaceSymbolParams,
) (protocol.WorkspaceSymbolResult, error) {
	found := protocol.SymbolInformationSlice{}
	var add func(source *syntax.Source, container *string, symbols []protocol.DocumentSymbol)
	add = func(source *syntax.Source, container *string, symbols []protocol.DocumentSymbol) {
		for _, each := range symbols {
			if holdsInOrder(strings.ToLower(each.Name), strings.ToLower(params.Query)) {
				base := protocol.BaseSymbolInformation{Name: each.Name, Kind: each.Kind, ContainerName: container}
				at := protocol.Location{URI: s.uriOf(source), Range: each.SelectionRange}
				found = append(found, protocol.SymbolInformation{BaseSymbolInformation: base, Location: at})
			}
			add(source, &each.Name, each.Children)
		}
	}
	for _, source := range s.workspace() {
		notation, _ := syntax.NotationOf(source.Name)
		file, _ := syntax.Parse(source, notation) // what does parse still has its symbols
		add(source, nil, outline(file.Items, protocol.SymbolKindFunction))
	}
	for _, key := range slices.Sorted(maps.Keys(s.documents)) {
		if d := s.documents[key]; d.modules != nil {
			add(d.source, nil, d.outlineOfOBJ())
		}
	}
	return found, nil
}

func holdsInOrder(name, letters string) bool {
	for _, letter := range letters {
		_, rest, found := strings.Cut(name, string(letter))
		if !found {
			return false
		}
		name = rest
	}
	return true
}
