package coq

import (
	"slices"
	"strings"

	"focc/internal/base/naming"
	"focc/internal/oblige"
	"focc/internal/oblige/duty"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// A global is a name at the top level of a file.
type global struct {
	unit *unit
	name string
}

// Keys of globals that one part of the source has besides its own.
type (
	generatorsOf struct{ *species.Species }
	makerOf      struct{ *typing.TypeDef } // the constructor of a record
	deciderOf    struct{ *typing.TypeDef }
	modelOf      struct{ *typing.TypeDef } // an external type with one of its values
)

// nameMethods spells each method in one way for the whole program.
func (p *program) nameMethods(units []*species.Unit) {
	var names []string
	for _, source := range units {
		for _, item := range source.Items {
			if s, ok := item.(*species.Species); ok {
				if s.Invariant != nil {
					names = append(names, besideInvariant...)
				}
				for _, decl := range s.Declarations {
					names = append(names, decl.Name)
					if decl.Type != nil {
						names = append(names, decl.Name+syntax.CompatibleSuffix)
					}
				}
			}
		}
	}
	slices.Sort(names)
	names = slices.Compact(names)
	p.methodNames = map[string]string{}
	for i, spelled := range naming.NewPool(p.keywords).TakeAll(names, spell) {
		p.methodNames[names[i]] = spelled
	}
}

// spell returns the name of a method, or of its compatibility, as a word.
func spell(name string) string {
	if name == duty.OfDefault {
		return "rep_invariant"
	}
	if name == species.Conditions {
		return "conditions"
	}
	if duty.IsGivenByInvariant(name) {
		return strings.TrimPrefix(name, "rep.")
	}
	if function, ok := strings.CutSuffix(name, syntax.CompatibleSuffix); ok {
		return naming.Word(function) + "_compatible"
	}
	return naming.Word(name)
}

// nameItems names what the unit defines. Values and collections keep their names before anything
// else does, and of two with one name the later, which hides the other.
func (u *unit) nameItems() {
	u.names, u.modules = naming.NewPool(u.keywords), naming.NewPool(u.keywords, supportModules)
	u.methods = naming.Set{}
	var values, collections roster
	addMethods := func(instance species.Instance) {
		for _, f := range instance.Fields() {
			u.methods[u.methodNames[f.Name]] = true
			if instance.Species.Equality() != "" {
				u.methods[u.methodNames[f.Name+syntax.CompatibleSuffix]] = true
			}
		}
		if instance.Species.Invariant != nil {
			for _, name := range besideInvariant {
				u.methods[u.methodNames[name]] = true
			}
		}
		for _, name := range besideMethods {
			u.methods[beside(instance.Species, name)] = true
		}
	}
	for _, item := range slices.Backward(u.source.Items) {
		switch item := item.(type) {
		case *typing.Group:
			for _, def := range item.Defs {
				values.add(def, def.Name)
			}
		case *typing.Theorem:
			values.add(u.list.At(item, oblige.Own)[0].Claim, item.Name)
		case *typing.TypeGroup:
			for _, def := range item.Defs {
				for _, constructor := range def.Constructors {
					values.add(constructor, constructor.Name)
				}
			}
		case *species.Collection:
			collections.add(item.Carrier, item.Name)
			addMethods(item.Implements)
		case *species.Species:
			addMethods(species.Instance{Species: item})
		}
	}
	values.name(u, u.names)
	collections.name(u, u.modules)
}

type roster struct {
	keys  []any
	names []string
}

func (r *roster) add(key any, name string) {
	r.keys, r.names = append(r.keys, key), append(r.names, name)
}

func (r *roster) name(u *unit, pool *naming.Pool) {
	for i, name := range pool.TakeAll(r.names, naming.Word) {
		u.globals[r.keys[i]] = global{u, name}
	}
}

// besideMethods is what the module of an interface or a collection holds besides its methods.
var besideMethods = []string{"T", "T_some", "t", "mk", "record"}

// besideInvariant is what a collection holds for an invariant, in an order in which it can be defined.
var besideInvariant = append([]string{duty.OfDefault}, duty.GivenByInvariant...)

// beside returns one of besideMethods, with primes if the species has a method of that name.
func beside(s *species.Species, name string) string {
	if _, taken := s.Field(name); taken {
		return beside(s, name+"'")
	}
	return name
}

// define names one more thing at the top level.
func (u *unit) define(key any, name string) string {
	u.globals[key] = global{u, u.names.Take(naming.Word(name))}
	return u.globals[key].name
}

func (u *unit) defineModule(key any, name string) string {
	u.globals[key] = global{u, u.modules.Take(name)}
	return u.globals[key].name
}

// qualifier returns how this unit names another, or itself.
func (u *unit) qualifier(other *unit) string {
	// Nothing can hide a full name. A library that a script has loaded might hide the short one.
	if u.modules.Taken[other.name] || other.name == u.library || u.exposed {
		return u.library + "." + other.name + "."
	}
	return other.name + "."
}

// ref returns the name of a global in this unit.
func (u *unit) ref(key any) string {
	g := u.globals[key]
	if g.unit == u && !u.methods[g.name] && !strings.HasPrefix(g.name, proverPrefix) {
		return g.name
	}
	return u.qualifier(g.unit) + g.name
}

// module is ref for a module, which no method can hide. If it has the name of its own unit, a later
// top-level name would hide one of its fields.
func (u *unit) module(key any) string {
	g := u.globals[key]
	if g.unit == u && g.name != u.name {
		return g.name
	}
	return u.qualifier(g.unit) + g.name
}
