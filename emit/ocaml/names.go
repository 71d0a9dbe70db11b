package ocaml

import (
	"slices"

	"focc/internal/base/naming"
	"focc/species"
	"focc/typing"
)

var (
	keywords = naming.Fields(`and as asr assert begin class constraint do done downto effect else end
		exception external false for fun function functor if in include inherit initializer land lazy let
		lor lsl lsr lxor match method mod module mutable new nonrec object of open or private rec self sig
		struct then to true try type val virtual when while with`)

	// standardValues are those of Stdlib that generated code uses.
	standardValues = naming.Fields("fst snd not string_of_int print_string print_endline print_newline")

	// reservedTypes includes t, the carrier within a collection.
	reservedTypes = naming.Fields("t int bool string unit float char list option")

	// linkedModules are those that neither the library nor one of its units may hide.
	linkedModules = naming.Fields("Z Q Zarith Big_int_Z Stdlib Std_exit")
)

// A global is the OCaml name of something that a unit defines.
type global struct {
	unit *unit
	name string
}

// A namespace gathers the definitions of one kind in a unit.
type namespace struct {
	keys  []any
	names []string
}

func (n *namespace) add(key any, name string) {
	n.keys, n.names = append(n.keys, key), append(n.names, name)
}

// assign names the latest definitions first, since those are what the unit's users see.
func (n *namespace) assign(u *unit, spell func(string) string, avoided ...naming.Set) *naming.Pool {
	slices.Reverse(n.keys)
	slices.Reverse(n.names)
	pool := naming.NewPool(avoided...)
	for i, name := range pool.TakeAll(n.names, spell) {
		u.globals[n.keys[i]] = global{u, name}
	}
	return pool
}

func (p *program) name(sources []*species.Unit, library string) {
	p.globals, p.methods = map[any]global{}, map[string]string{}
	modules := naming.NewPool(linkedModules, naming.Set{library: true, library + "__": true, runtimeModule: true})
	files := naming.NewFiles(library, runtimeModule)
	moduleOf := map[*species.Unit]string{}
	for _, source := range naming.InModuleOrder(sources, func(u *species.Unit) string { return u.File.Source.Name }) {
		moduleOf[source] = files.Take(modules, naming.Module(source.Name))
	}
	var methods []string
	for _, source := range sources {
		u := &unit{program: p, source: source, module: moduleOf[source]}
		p.units = append(p.units, u)
		methods = append(methods, u.nameItems()...)
	}
	p.unitModules = modules.Taken
	slices.Sort(methods)
	methods = slices.Compact(methods)
	pool := naming.NewPool(keywords, naming.Set{"obj": true})
	for i, name := range pool.TakeAll(methods, naming.Lower) {
		p.methods[methods[i]] = name
	}
	p.methodNames = pool.Taken
}

// nameItems names what u defines, and returns the methods that it declares.
func (u *unit) nameItems() (methods []string) {
	var values, types, constructors, labels, modules namespace
	for _, item := range u.source.Items {
		switch item := item.(type) {
		case *typing.TypeGroup:
			for _, def := range item.Defs {
				types.add(def, def.Name)
				for _, constructor := range def.Constructors {
					constructors.add(constructor, constructor.Name)
				}
				for _, label := range def.Labels {
					labels.add(label, label.Name)
				}
			}
		case *typing.Group:
			for _, def := range executable(item) {
				values.add(def, def.Name)
			}
		case *species.Species:
			if item.Local == nil {
				types.add(item, item.Name)
			}
			for _, declaration := range item.Declarations {
				if !declaration.Logical {
					methods = append(methods, declaration.Name)
				}
			}
		case *species.Collection:
			modules.add(item.Carrier, item.Name)
		}
	}
	u.values = values.assign(u, naming.Lower, keywords)
	u.constructors = constructors.assign(u, naming.Upper).Taken
	u.modules = modules.assign(u, naming.Upper)
	types.assign(u, naming.Lower, keywords, reservedTypes)
	labels.assign(u, naming.Lower, keywords)
	return methods
}

// path returns the name by which u knows something that a unit defines.
func (u *unit) path(key any) string {
	g := u.globals[key]
	if g.unit == u {
		return g.name
	}
	return u.qualified(g.unit.module, g.name)
}

// qualified returns module.name, through an alias where a collection of u hides the module.
func (u *unit) qualified(module, name string) string { return u.outerModule(module) + "." + name }

func (u *unit) outerModule(module string) string {
	if !u.modules.Taken[module] {
		return module
	}
	if u.aliases[module] == "" {
		u.aliases[module] = u.modules.Take(pick(module == "Z", "Zarith", "Outer_"+module))
	}
	return u.aliases[module]
}

func (u *unit) constructor(c *typing.Constructor) string {
	if code, ok := u.external(c.External); ok {
		return code
	}
	switch {
	case c.Of == typing.Option && u.constructors[c.Name]:
		return u.qualified("Stdlib", "Option."+c.Name)
	case c.Of == typing.Option, c.Of == typing.List:
		return c.Name
	}
	return u.path(c)
}

func (u *unit) label(l *typing.Label) string {
	if code, ok := u.external(l.External); ok {
		return code
	}
	return u.path(l)
}
