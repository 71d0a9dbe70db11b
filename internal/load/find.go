package load

import (
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"focc/internal/base/suggest"
	"focc/stdlib"
	"focc/syntax"
)

// A place says which unit a file is, and where it looks for those that it names.
type place struct {
	id, name string
	dir      string
	embedded bool
	notation syntax.Notation
}

// A finder finds and parses files, each once.
type finder struct {
	includeDirs []string
	roots       map[string]*file          // by the name of the unit
	unsaved     map[string]*syntax.Source // by identity

	parsing sync.WaitGroup
	mutex   sync.Mutex
	files   map[string]*file // by identity
}

func newFinder(options Options) *finder {
	fd := &finder{
		includeDirs: options.IncludeDirs,
		roots:       map[string]*file{},
		unsaved:     map[string]*syntax.Source{},
		files:       map[string]*file{},
	}
	for _, source := range options.Unsaved {
		fd.unsaved[identity(source.Name)] = source
	}
	if options.Previous != nil {
		// Only the embedded library is sure not to have changed since.
		for id, f := range options.Previous.finder.files {
			if f.embedded {
				fd.files[id] = f
			}
		}
	}
	return fd
}

// fork returns a finder that knows the same files, and keeps those that it finds later to itself.
func (fd *finder) fork() *finder {
	return &finder{includeDirs: fd.includeDirs, roots: fd.roots, unsaved: fd.unsaved, files: maps.Clone(fd.files)}
}

// claim returns the file at a path, and whether the caller is the first to ask, and so must parse it.
func (fd *finder) claim(path string) (*file, bool) {
	at := place{id: path, name: unitName(path), dir: filepath.Dir(path)}
	at.embedded = strings.HasPrefix(path, stdlib.Prefix)
	at.notation, _ = syntax.NotationOf(path)
	if !at.embedded {
		at.id = identity(path)
	}
	fd.mutex.Lock()
	defer fd.mutex.Unlock()
	if known := fd.files[at.id]; known != nil {
		return known, false
	}
	fd.files[at.id] = &file{place: at, checked: make(chan struct{})}
	return fd.files[at.id], true
}

// parseRoots parses the sources and all that they name. No parser starts until every root is claimed,
// or an import could read from disk a file that one of the sources hides.
func (fd *finder) parseRoots(sources []*syntax.Source) []*file {
	var roots []*file
	var starts []func()
	for _, source := range sources {
		f, first := fd.claim(source.Name)
		roots = append(roots, f)
		if first {
			starts = append(starts, func() { fd.parse(f, source) })
		}
		if fd.roots[f.name] == nil {
			fd.roots[f.name] = f
		}
	}
	for _, start := range starts {
		fd.parsing.Go(start)
	}
	fd.parsing.Wait()
	return roots
}

func (fd *finder) parse(f *file, source *syntax.Source) {
	f.tree, f.diagnostics = syntax.Parse(source, f.notation)
	if isFocalizecBasics(f.name, source) {
		f.standIn = fd.start(stdlib.Prefix+"basics.fcl", libraryUnit("basics.fcl"))
	}
	fd.resolve(f)
}

// isFocalizecBasics recognizes the basics unit that comes with focalizec. It rests on that
// compiler's own prelude, so programs get the embedded one in its place.
func isFocalizecBasics(name string, source *syntax.Source) bool {
	return name == "basics" && strings.Contains(source.Text, `coq_require "coq_builtins"`)
}

func (fd *finder) start(path string, source *syntax.Source) *file {
	f, first := fd.claim(path)
	if first {
		fd.parsing.Go(func() { fd.parse(f, source) })
	}
	return f
}

// resolve finds the units that a file names.
func (fd *finder) resolve(f *file) {
	var names []syntax.Ident
	for _, item := range f.tree.Items {
		if directive, ok := item.(*syntax.Import); ok && directive.Kind != syntax.CoqRequire {
			names = append(names, directive.Unit)
		}
	}
	for _, qualifier := range f.tree.Qualifiers {
		if f.tree.Notation == syntax.FOC && qualifier.Name != f.name {
			names = append(names, qualifier)
		}
	}
	seen := map[string]bool{}
	for _, name := range names {
		if !seen[name.Name] {
			seen[name.Name] = true
			f.imports = append(f.imports, reference{name, fd.find(f, name)})
		}
	}
}

// find looks beside the file, on the include path, in the embedded library, and at last among the
// files that were asked for.
func (fd *finder) find(from *file, name syntax.Ident) *file {
	extensions := []string{".foc", ".FOC", ".fcl", ".FCL"}
	if from.notation == syntax.FoCaLiZe {
		extensions = []string{".fcl", ".FCL", ".foc", ".FOC"}
	}
	for _, dir := range fd.searchPath(from) {
		for _, extension := range extensions {
			path := filepath.Join(dir, name.Name+extension)
			// A file that names its own unit may mean another of that name, further along the path.
			if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || identity(path) == from.id {
				continue
			}
			source, err := fd.read(path)
			if located := syntax.DiagnosticsOf(err); len(located) > 0 {
				from.diagnostics = append(from.diagnostics, located[0].Notef(name.Span, "it is named here"))
				return nil
			}
			if err != nil {
				from.diagnostics.Errorf(name.Span, "unbound", "the unit %s cannot be read: %v", name.Name, err)
				return nil
			}
			if !isFocalizecBasics(name.Name, source) {
				return fd.start(path, source)
			}
		}
	}
	for _, extension := range extensions {
		if source := libraryUnit(name.Name + extension); source != nil {
			return fd.start(source.Name, source)
		}
	}
	if name.Name == from.name {
		return fd.known(from.id)
	}
	if fd.roots[name.Name] == nil {
		fd.notFound(from, name)
	}
	return fd.roots[name.Name]
}

func (fd *finder) read(path string) (*syntax.Source, error) {
	if source := fd.unsaved[identity(path)]; source != nil {
		return source, nil
	}
	return Read(path)
}

func (fd *finder) known(id string) *file {
	fd.mutex.Lock()
	defer fd.mutex.Unlock()
	return fd.files[id]
}

func (fd *finder) searchPath(from *file) []string {
	if from.embedded {
		return nil
	}
	return append([]string{from.dir}, fd.includeDirs...)
}

func libraryUnit(base string) *syntax.Source {
	data, err := stdlib.Units.ReadFile(base)
	if err != nil {
		return nil
	}
	return syntax.NewSource(stdlib.Prefix+base, data)
}

func (fd *finder) notFound(from *file, name syntax.Ident) {
	candidates, _ := fs.Glob(stdlib.Units, "*")
	for _, dir := range fd.searchPath(from) {
		found, _ := filesIn(dir, IsSpecies)
		candidates = append(candidates, found...)
	}
	for i, path := range candidates {
		candidates[i] = unitName(path)
	}
	d := from.diagnostics.Errorf(name.Span, "unbound",
		"there is no unit %s: no %[1]s.foc or %[1]s.fcl is beside this file, on the include path or in the library",
		name.Name)
	suggest.Hint(d, name.Name, slices.Values(candidates)).Hintf("if it is in another folder, name that with -I")
}
