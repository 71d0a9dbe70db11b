package ocaml

import (
	"slices"

	"focc/internal/base/layout"
	"focc/internal/base/naming"
	"focc/species"
	"focc/typing"
)

// functions returns the fields that exist at run time, each after those that it uses.
func functions(instance species.Instance) []species.Field {
	return slices.DeleteFunc(instance.Fields(), func(f species.Field) bool { return f.Decl.Logical })
}

func isPrivate(f species.Field) bool { return f.Decl.Private }

// collection returns a module that holds each body, with the arguments in place of the parameters.
func (u *unit) collection(c *species.Collection) (ml, mli doc) {
	fields := functions(c.Implements)
	members := naming.Set{}
	for _, f := range fields {
		members[u.methods[f.Name]] = true
	}
	s := u.newScope(members)
	s.rep = c.Implements.Rep()

	shared := s.shareEntities(c.Implements)
	var groups []*typing.Group
	seen := map[*species.Definition]bool{}
	for _, f := range fields {
		if !seen[f.Def] {
			seen[f.Def] = true
			groups = append(groups, shared.ArgsOf(f).Group(f.Def.Group))
		}
	}
	var definitions []doc
	methodName := func(def *typing.Def) string { return u.methods[def.Name] }
	for _, group := range groups {
		definitions = append(definitions, s.definitions(group, methodName)...)
	}
	definitions = append(s.entityBindings(shared), definitions...)

	var body, object, signature listing
	body.add(layout.Hang(text("type t ="), layout.Line, s.typ(s.rep, arrowType)))
	body.paragraph()
	for _, hidden := range s.outer {
		body.add(text("let " + hidden.name + " = " + hidden.target))
	}
	body.add(definitions...)
	signature.add(text("type t"))
	signature.paragraph()
	for _, f := range fields {
		name := u.methods[f.Name]
		if isPrivate(f) {
			body.add(text("let _ = " + name)) // OCaml would warn of one that only statements use
			continue
		}
		object.add(text("method " + name + " = " + name))
		signature.add(documented(f.Doc(), s.declaration("val "+name, f.Type())))
	}
	if !u.classless[c.Implements.Species] || u.given[c.Carrier] {
		body.add(layout.Hang(text("let obj ="), layout.Line, object.between(text("object"))))
		signature.add(documented("The collection as an argument for a class.",
			layout.Hang(text("val obj :"), layout.Line, s.objectType(c.Implements, typing.Self, false))))
	}

	heading := "module " + u.path(c.Carrier)
	return body.between(text(heading + " = struct")), documented(c.Doc, signature.between(text(heading+" : sig")))
}
