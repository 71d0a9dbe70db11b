package coq

// A theory is a Coq file of the library's, with mathematics that several of its scripts need. It comes
// into a project only if a script names it, as in Focc_ring.rearrange. It is loaded
// and never imported, and it knows nothing of generated code, so it cannot change a statement.

import (
	"io/fs"
	"slices"
	"strings"
	"sync"

	"focc/emit"
	"focc/internal/base/coqtext"
	"focc/internal/base/naming"
	"focc/internal/oblige/project"
	"focc/stdlib"
)

// loadFromProject starts the line by which a theory loads another. It is written for the default name.
const loadFromProject = "From Gen Require "

// theories returns the text of each theory, by its module.
var theories = sync.OnceValue(func() map[string]string {
	texts := map[string]string{}
	files, _ := fs.ReadDir(stdlib.Theories, "coq") // reading what is embedded cannot fail
	for _, file := range files {
		data, _ := fs.ReadFile(stdlib.Theories, "coq/"+file.Name())
		texts[strings.TrimSuffix(file.Name(), ".v")] = string(data)
	}
	return texts
})

// theoryModules returns the names that no unit can have.
func theoryModules() naming.Set {
	modules := naming.Set{}
	for module := range theories() {
		modules[module] = true
	}
	return modules
}

// theoriesIn returns the theories that a text names, in order.
func theoriesIn(code string) []string {
	if !strings.Contains(code, "Focc_") {
		return nil
	}
	var named []string
	for _, name := range coqtext.Scan(code).Names() {
		module, _, _ := strings.Cut(name, ".")
		if _, isTheory := theories()[module]; isTheory {
			named = append(named, module)
		}
	}
	slices.Sort(named)
	return slices.Compact(named)
}

// theories returns those that the scripts of a unit name.
func (u *unit) theories() []string {
	var scripts strings.Builder
	for _, c := range u.chunks {
		if c.goal != nil {
			scripts.WriteString(c.lines())
		}
	}
	return theoriesIn(scripts.String())
}

// theoryFiles returns the theories that the units need, each after those that it loads.
func (p *program) theoryFiles() []project.Source {
	var named []string
	for _, source := range p.list.Units {
		named = append(named, p.units[source].theories()...)
	}
	return p.withLoaded(named)
}

// withLoaded returns the files of some theories, each after those that it loads.
func (p *program) withLoaded(modules []string) []project.Source {
	var files []project.Source
	added := map[string]bool{}
	var add func(module string)
	add = func(module string) {
		if added[module] {
			return
		}
		added[module] = true
		text := theories()[module]
		loaded := slices.DeleteFunc(theoriesIn(text), func(other string) bool { return other == module })
		for _, other := range loaded {
			add(other)
		}
		text = strings.ReplaceAll(text, loadFromProject, "From "+p.library+" Require ")
		file := emit.File{Path: module + ".v", Text: text}
		files = append(files, project.Source{File: file, Requires: paths(append(loaded, supportModule))})
	}
	for _, module := range modules {
		add(module)
	}
	return files
}
