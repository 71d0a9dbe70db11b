package ocaml

import (
	"slices"

	"focc/internal/base/layout"
	"focc/internal/base/naming"
	"focc/species"
	"focc/typing"
)

// unusedInFunctor silences OCaml about the parts of an argument that a functor does not need.
const unusedInFunctor = `[@@warning "-32-34-60-67"]`

// A functorOf is the key of the functor of a species.
type functorOf struct{ *species.Species }

// nameFunctors gives one to each complete species with parameters. They take the names that are left.
func (u *unit) nameFunctors() {
	for _, item := range u.source.Items {
		sp, ok := item.(*species.Species)
		if !ok || len(sp.Params) == 0 || sp.Local != nil || sp.Rep == nil || u.classless[sp] {
			continue
		}
		if len(species.Instance{Species: sp}.Missing()) == 0 {
			u.globals[functorOf{sp}] = global{u, u.modules.Take(naming.Upper("make_" + naming.Word(sp.Name)))}
			u.functors = append(u.functors, sp)
		}
	}
}

// functor returns what makes a collection of a species at run time. It takes a module for each parameter.
func (u *unit) functor(sp *species.Species) (ml, mli doc) {
	// Its effects wait until it is applied.
	defer func(runs bool) { u.runs = runs }(u.runs)
	whole := species.Instance{Species: sp}
	s := u.moduleScope(whole)
	s.arguments = map[*typing.Carrier]string{}
	taken := naming.NewPool(u.modules.Taken, u.unitModules)
	var params []doc
	entities := map[*typing.Local]string{}
	for _, param := range sp.Params {
		var signature listing
		var module string
		if entity := param.Entity; entity != nil {
			name := naming.NewPool(keywords).Take(naming.Lower(entity.Name))
			module = taken.Take(naming.Upper("arg_" + naming.Word(entity.Name)))
			signature.add(s.declaration("val "+name, entity.Type))
			s.bind(entity, entity.Name)
			entities[entity] = module + "." + name
		} else {
			module = taken.Take(naming.Upper("arg_" + naming.Word(param.Carrier.Name)))
			s.arguments[param.Carrier] = "" // its interface may mention it
			signature = s.signature(species.InterfaceOf(param.Carrier), nil)
			s.arguments[param.Carrier] = module + "."
		}
		params = append(params, layout.Hard, signature.between(text("("+module+" : sig")), text(")"))
	}
	body := s.structure(whole, func() (items []doc) {
		for _, param := range sp.Params {
			if param.Entity != nil && s.used[param.Entity] {
				items = append(items, text("let "+s.names[param.Entity]+" = "+entities[param.Entity]))
			}
		}
		return items
	})
	notes := u.moduleNotes(sp)
	signature := s.signature(whole, &notes)
	about := comment{
		"Makes a collection of the species " + code(harmless(sp.Name)) + ".",
		"Its theorems need the properties of the arguments, which OCaml does not check.",
	}
	heading := layout.Cat(text("module "+u.path(functorOf{sp})), layout.Nest(4, params...))
	quiet := layout.Cat(layout.Hard, text(unusedInFunctor))
	return layout.Cat(heading, body.between(text(" = struct")), quiet),
		documented(append(about, notes.on(nil)...),
			layout.Cat(heading, signature.between(text(" : sig")), quiet))
}

// signature returns the abstract carrier of an instance, and its public functions. With notes, they have comments.
func (s *scope) signature(instance species.Instance, notes *notes) (signature listing) {
	signature.add(text("type t"))
	if notes != nil {
		signature.paragraph()
	}
	for _, f := range slices.DeleteFunc(functions(instance), isPrivate) {
		var about comment
		if notes != nil {
			about = notes.onField(f)
		}
		signature.add(documented(about, s.declaration("val "+s.methods[f.Name], f.Type())))
	}
	return signature
}
