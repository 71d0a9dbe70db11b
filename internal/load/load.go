// Package load turns paths into a checked program. Its phases: find and parse the files, and those
// that they name; put them in order, rejecting cycles; check each once all that it imports is checked.
// Parsing and checking run in parallel, and the result does not depend on how they interleave.
package load

import (
	"cmp"
	"slices"

	"focc/deps"
	"focc/species"
	"focc/syntax"
)

// A Program is a set of checked units. If it has errors, only its diagnostics and names are of use.
type Program struct {
	Units       []*species.Unit // those without an error, each after those that it imports
	Roots       []*species.Unit // those that were asked for, in that order
	Diagnostics syntax.Diagnostics

	finder *finder
	files  map[*species.Unit]*file
}

// A file is a source on its way to being a unit.
type file struct {
	place
	tree    *syntax.File
	imports []reference
	standIn *file // what programs get in its place

	state       visit
	checked     chan struct{}
	unit        *species.Unit
	diagnostics syntax.Diagnostics
	broken      bool // it has an error, or imports a file that has
}

// A reference is a unit's name in a file, with the file that it stands for, or nil if there is none.
type reference struct {
	syntax.Ident
	target *file
}

// Files checks the species sources at paths, where a folder stands for its files and "-" for
// standard input. The error is about reading them; all else is among the diagnostics.
func Files(paths, includeDirs []string) (*Program, error) {
	paths, err := Expand(paths, IsSpecies)
	if err != nil {
		return nil, err
	}
	sources := make([]*syntax.Source, len(paths))
	for i, path := range paths {
		if sources[i], err = Read(path); err != nil {
			return nil, err
		}
	}
	return Sources(sources, includeDirs), nil
}

// Sources is Files for sources that are already read. Each hides the file that has its name.
func Sources(sources []*syntax.Source, includeDirs []string) *Program {
	return newFinder(includeDirs).program(sources)
}

func (fd *finder) program(sources []*syntax.Source) *Program {
	p := &Program{finder: fd, files: map[*species.Unit]*file{}}
	roots := p.finder.parseRoots(sources)
	p.check(roots)
	for _, root := range roots {
		if root.standIn != nil {
			root = root.standIn
		}
		if !slices.Contains(p.Roots, root.unit) {
			p.Roots = append(p.Roots, root.unit)
		}
	}
	return p
}

// Continue checks more phrases where a unit ends, such as an expression or the input at a prompt.
// Unless there is an error, the result joins Units, after any unit that it is the first to import.
func (p *Program) Continue(unit *species.Unit, tree *syntax.File) (*species.Unit, syntax.Diagnostics) {
	more := &file{place: p.files[unit].place, tree: tree}
	p.finder.resolve(more)
	p.finder.parsing.Wait()

	before := len(p.Diagnostics)
	p.check(more.targets())
	diagnostics := slices.Concat(p.Diagnostics[before:], more.diagnostics)
	p.Diagnostics = p.Diagnostics[:before]

	next, found := unit.Continue(tree, more.importedUnits())
	diagnostics = append(diagnostics, found...)
	for _, ref := range more.imports {
		if ref.target != nil && ref.target.broken && !diagnostics.HasErrors() {
			diagnostics.Errorf(ref.Span, "unbound", "the unit %s has errors", ref.Name)
		}
	}
	if p.files[next] = more; !diagnostics.HasErrors() {
		p.Units = append(p.Units, next)
	}
	return next, diagnostics
}

func (f *file) targets() (targets []*file) {
	for _, ref := range f.imports {
		if ref.target != nil {
			targets = append(targets, ref.target)
		}
	}
	return targets
}

func (f *file) importedUnits() map[string]*species.Unit {
	units := map[string]*species.Unit{}
	for _, ref := range f.imports {
		if ref.target != nil {
			<-ref.target.checked
			units[ref.Name] = ref.target.unit
		}
	}
	return units
}

// check checks the files that roots reach, but for those that are checked already.
func (p *Program) check(roots []*file) {
	fresh := order(roots)
	if len(fresh) == 0 {
		return
	}
	var trees []*syntax.File
	for _, f := range p.finder.files {
		trees = append(trees, f.tree)
	}
	tangles := deps.FindTangles(trees)
	for _, f := range fresh {
		go f.check(tangles)
	}
	for _, f := range fresh {
		<-f.checked
		p.files[f.unit] = f
		p.Diagnostics = append(p.Diagnostics, f.diagnostics...)
		if f.standIn == nil && !f.broken {
			p.Units = append(p.Units, f.unit)
		}
	}
}

func (f *file) check(tangles *deps.Tangles) {
	defer close(f.checked)
	unit, diagnostics := species.Check(f.name, f.tree, f.importedUnits(), tangles)
	f.unit, f.diagnostics = unit, append(f.diagnostics, diagnostics...)
	slices.SortStableFunc(f.diagnostics, func(a, b *syntax.Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	f.broken = f.diagnostics.HasErrors() || slices.ContainsFunc(f.targets(), func(target *file) bool { return target.broken })
}
