// Package load turns paths into a checked program. Its phases: find and parse the files, and those
// that they name; put them in order, rejecting cycles; check each once all that it imports is checked.
// Parsing and checking run in parallel, and the result does not depend on how they interleave.
package load

import (
	"cmp"
	"maps"
	"slices"

	"focc/deps"
	"focc/internal/base/lists"
	"focc/species"
	"focc/syntax"
)

// A Program is a set of checked units. If it has errors, only its diagnostics and names are of use.
//
// The public focc.Program is defined as this type, so an exported field here is promised for ever.
type Program struct {
	Units       []*species.Unit // those without an error, each after those that it imports
	Roots       []*species.Unit // those that were asked for, in that order
	Diagnostics syntax.Diagnostics
	NativeInt   bool // int is the machine's: by default, where all the roots are .fcl

	sources []*syntax.Source // those that were asked for
	finder  *finder
	files   map[*species.Unit]*file
	visits  map[*file]visit // kept here and not in the file, since programs share those of the library
}

// A file is a source on its way to being a unit.
type file struct {
	place
	tree    *syntax.File
	imports []reference
	standIn *file // what programs get in its place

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

// Options say where to find the units that a source names.
type Options struct {
	IncludeDirs []string
	Unsaved     []*syntax.Source // each hides the file that has its name
	Previous    *Program         // the units of the embedded library that it has checked are not checked again
}

// Files checks the species sources at paths, where a folder stands for its files and "-" for
// standard input. The error is about reading them; all else is among the diagnostics.
func Files(paths, includeDirs []string) (*Program, error) {
	sources, err := ReadAll(paths)
	if err != nil {
		return nil, err
	}
	return Sources(sources, includeDirs), nil
}

// Sources is Files for sources that are already read.
func Sources(sources []*syntax.Source, includeDirs []string) *Program {
	return Check(sources, Options{IncludeDirs: includeDirs})
}

// Check checks sources and all that they import. Each source hides the file that has its name.
func Check(sources []*syntax.Source, options Options) *Program {
	p := &Program{sources: sources, finder: newFinder(options)}
	p.files, p.visits = map[*species.Unit]*file{}, map[*file]visit{}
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
	isFOC := func(unit *species.Unit) bool { return unit.File.Notation == syntax.FOC }
	p.NativeInt = !slices.ContainsFunc(p.Roots, isFOC)
	return p
}

// Again checks the program anew, with some of its sources replaced. It reads no file that it has read before.
func (p *Program) Again(changed map[*syntax.Source]*syntax.Source) *Program {
	latest := func(source *syntax.Source) *syntax.Source { return cmp.Or(changed[source], source) }
	options := Options{IncludeDirs: p.finder.includeDirs, Previous: p}
	for _, f := range p.finder.files {
		if !f.embedded {
			options.Unsaved = append(options.Unsaved, latest(f.tree.Source))
		}
	}
	next := Check(lists.Map(p.sources, latest), options)
	next.NativeInt = p.NativeInt
	return next
}

// Checked returns each unit that was read, also those with errors, in no order.
func (p *Program) Checked() []*species.Unit { return slices.Collect(maps.Keys(p.files)) }

// Fork returns a copy of p, which Continue can extend while p stays as it is.
func (p *Program) Fork() *Program {
	fork := *p
	fork.Units = slices.Clone(p.Units)
	fork.Diagnostics = slices.Clone(p.Diagnostics)
	fork.finder = p.finder.fork()
	fork.files = maps.Clone(p.files)
	fork.visits = maps.Clone(p.visits)
	return &fork
}

// Continue checks more phrases where a unit ends, such as an expression or the input at a prompt.
// Unless there is an error, the result joins Units, after any unit that it is the first to import.
func (p *Program) Continue(unit *species.Unit, tree *syntax.File) (*species.Unit, syntax.Diagnostics) {
	more := &file{place: p.files[unit].place, tree: tree}
	p.finder.resolve(more)
	p.finder.parsing.Wait()

	// What goes wrong here is about these phrases, and must not make the whole program a rejected one.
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
	p.files[next] = more
	if !diagnostics.HasErrors() {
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

// importedUnits waits until the imports are checked. It cannot wait for ever, since order has cut each cycle.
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
	fresh := order(roots, p.visits)
	if len(fresh) == 0 {
		return
	}
	keepScriptedGoals(fresh)
	// One look at all the trees finds the names that could lie on a cycle, so each species searches only those.
	var trees []*syntax.File
	for _, f := range p.finder.files {
		trees = append(trees, f.tree)
	}
	tangles := deps.FindTangles(trees)
	for _, f := range fresh {
		// A file of the library may come checked from an earlier program.
		if f.unit == nil {
			go f.check(tangles)
		}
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
	f.unit = unit
	if f.diagnostics.HasErrors() {
		diagnostics = withoutFollowOns(diagnostics, f.tree, f.diagnostics)
	}
	f.diagnostics = append(f.diagnostics, diagnostics...)
	byPlace := func(a, b *syntax.Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) }
	slices.SortStableFunc(f.diagnostics, byPlace)
	importsBroken := slices.ContainsFunc(f.targets(), func(target *file) bool { return target.broken })
	f.broken = f.diagnostics.HasErrors() || importsBroken
}
