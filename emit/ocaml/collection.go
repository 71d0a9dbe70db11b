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
	s := u.moduleScope(c.Implements)
	body := s.structure(c.Implements, func() []doc { return nil })
	notes := u.moduleNotes(c)
	signature := s.signature(c.Implements, &notes)
	if !u.classless[c.Implements.Species] || u.given[c.Carrier] {
		var object listing
		for _, f := range slices.DeleteFunc(functions(c.Implements), isPrivate) {
			object.add(text("method " + u.methods[f.Name] + " = " + u.methods[f.Name]))
		}
		body.add(layout.Hang(text("let obj ="), layout.Line, object.between(text("object"))))
		signature.add(documented(comment{"The collection as an argument for a class."},
			layout.Hang(text("val obj :"), layout.Line, s.objectType(c.Implements, typing.Self, false))))
	}

	heading := "module " + u.path(c.Carrier)
	about := append(written(c.Doc, c.Span), notes.on(nil)...)
	return body.between(text(heading + " = struct")), documented(about, signature.between(text(heading+" : sig")))
}

// moduleScope returns the scope of a module whose values are the methods of a complete instance.
func (u *unit) moduleScope(instance species.Instance) *scope {
	members := naming.Set{}
	for _, f := range functions(instance) {
		members[u.methods[f.Name]] = true
	}
	s := u.newScope(members)
	s.rep = instance.Rep()
	return s
}

// structure returns the items of such a module. Given returns those that bind what it has used of its arguments.
func (s *scope) structure(instance species.Instance, given func() []doc) (body listing) {
	fields, shared := functions(instance), s.shareEntities(instance)
	var definitions []doc
	methodName := func(def *typing.Def) string { return s.methods[def.Name] }
	seen := map[*species.Definition]bool{}
	for _, f := range fields {
		if !seen[f.Def] {
			seen[f.Def] = true
			definitions = append(definitions, s.definitions(shared.ArgsOf(f).Group(f.Def.Group), methodName)...)
		}
	}
	definitions = append(s.entityBindings(shared), definitions...)

	body.add(layout.Hang(text("type t ="), layout.Line, s.typ(s.rep, arrowType)))
	body.paragraph()
	for _, hidden := range s.outer {
		body.add(text("let " + hidden.name + " = " + hidden.target))
	}
	body.add(append(given(), definitions...)...)
	for _, f := range fields {
		if isPrivate(f) {
			body.add(text("let _ = " + s.methods[f.Name])) // OCaml would warn of one that only statements use
		}
	}
	return body
}

// body translates the body of a definition. That of a collection field forgets the representation, since an heir may
// choose another. The source cannot give a value of one call to a function of another, so that is safe.
func (s *scope) body(def *typing.Def) doc {
	if def.Hides == nil {
		return s.expr(def.Body, anyExpr)
	}
	hidden := layout.Hang(text(s.qualified("Stdlib", "Obj.magic")), layout.Line, s.expr(def.Body, atom))
	return parensIf(true, layout.Hang(hidden, text(" :"), layout.Line, s.typ(typing.TypeOf(def.Body), arrowType)))
}
