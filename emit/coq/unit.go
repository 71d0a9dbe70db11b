package coq

import (
	"slices"

	"focc/internal/base/naming"
	"focc/internal/oblige"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// A unit is one generated file.
type unit struct {
	*program
	source *species.Unit
	name   string

	names     *naming.Pool // at the top level
	modules   *naming.Pool
	methods   naming.Set // the names that its modules and records define
	witnesses bool       // each abstract carrier comes with a value
	assumes   bool
	foreign   []string // the hand-written modules that it requires
	linked    []string // those of them that the code of an external names

	// exposed is set once a user's commands may have run before the text at hand, here or in an import.
	exposed bool

	chunks    []*chunk
	started   []*piece
	depth     int         // of modules
	enclosing string      // the open module, with a full stop
	at        syntax.Span // the item being translated
}

func (u *unit) items() {
	u.witnesses, u.exposed = u.list.CarriersHaveValues(u.source), len(u.foreign) > 0
	for _, source := range u.source.Imports {
		u.exposed = u.exposed || u.units[source].exposed
	}
	u.nameItems()
	u.restoreSettings()
	for _, item := range u.source.Items {
		u.at = item.Where()
		u.findNeeds(func(v typing.Visitor) { species.Walk(item, v) })
		u.item(item)
	}
	for _, item := range u.source.Items {
		if _, isSpecies := item.(*species.Species); !isSpecies {
			u.topLevel().strays(item)
		}
	}
}

func (u *unit) item(item species.Item) {
	top := u.topLevel()
	switch item := item.(type) {
	case *typing.TypeGroup:
		u.typeGroup(item)
	case *typing.Group:
		top.definitions(item, oblige.Context{TypeParams: item.TypeParams})
		for _, def := range item.Defs {
			top.overflows(u.list.At(def, oblige.Arithmetic))
		}
	case *typing.Theorem:
		u.theorem(item)
	case *typing.Evaluation:
		top.overflows(u.list.At(item, oblige.Arithmetic))
	case *species.Species:
		u.species(item)
	case *species.Collection:
		u.collection(item)
	}
}

func (u *unit) theorem(t *typing.Theorem) {
	o := u.list.At(t, oblige.Own)[0]
	name := u.globals[o.Claim].name
	u.topLevel().prove(o, o.Claim, heading{"Theorem", name, t.Doc})
	if u.generalized[o] {
		doc := "The same, at types that have no equality."
		u.topLevel().prove(o, o.General, heading{"Lemma", u.define(o.General, name+"_general"), doc})
	}
}

// required returns the modules that the file loads, besides the one that all do.
func (u *unit) required() []string {
	modules := slices.Clone(u.foreign)
	if u.assumes {
		modules = append(modules, assumedModule)
	}
	for _, imported := range u.source.Imports {
		modules = append(modules, u.units[imported].name)
	}
	return modules
}
