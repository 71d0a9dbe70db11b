package ocaml

import (
	"slices"
	"strings"

	"focc/internal/base/layout"
	"focc/internal/base/lists"
	"focc/internal/base/naming"
	"focc/species"
	"focc/typing"
)

// The levels of a type, loosest first.
const (
	arrowType = iota
	productType
	atomicType
)

// maxConstructors is how many constructors with arguments OCaml allows in one type.
const maxConstructors = 246

// typeVar returns the type variable of a Var, a Carrier or an implementation.
func (s *scope) typeVar(key any, name string) string {
	if s.typeVarNames[key] == "" {
		name = strings.ReplaceAll(naming.Lower(name), "'", "_")
		if name[0] == '_' {
			name = "a" + name
		}
		s.typeVarNames[key] = "'" + s.typeVars.Take(name)
	}
	return s.typeVarNames[key]
}

func (s *scope) typ(t typing.Type, level int) doc {
	switch t := t.(type) {
	case *typing.Var:
		return text(s.typeVar(t, t.Name))
	case *typing.Carrier:
		return s.carrier(t, level)
	case *typing.Product:
		return parensIf(level > productType, s.product(t.Elems))
	case *typing.Arrow:
		arrow := layout.Cat(s.typ(t.From, productType), text(" ->"), layout.Fill, s.typ(t.To, arrowType))
		return parensIf(level > arrowType, arrow)
	case *typing.Named:
		return s.appliedType(t.Args, s.typeName(t))
	}
	panic("ocaml: unknown kind of type")
}

func (s *scope) product(types []typing.Type) doc {
	return layout.Join(text(" * "), lists.Map(types, func(t typing.Type) doc { return s.typ(t, atomicType) }))
}

func (s *scope) carrier(c *typing.Carrier, level int) doc {
	switch {
	case c.Owner != nil:
		return text(s.qualified("Stdlib", "Obj.t"))
	case c == typing.Self && !s.inClass:
		return text("t")
	case c == typing.Self && s.rep != nil:
		return s.typ(s.rep, level)
	case c == typing.Self:
		return text("'self")
	case c.Param && s.arguments != nil:
		return text(s.arguments[c] + "t")
	case c.Param:
		return text(s.typeVar(c, c.Name))
	}
	return text(s.path(c) + ".t")
}

func (s *scope) typeName(t *typing.Named) string {
	_, defined := s.globals[t.Def]
	switch {
	case defined:
		return s.path(t.Def)
	case t == typing.Int && !s.NativeInt:
		return s.qualified("Z", "t")
	case t == typing.Prop:
		return "unit" // a statement has no content at run time
	}
	return t.Def.Name
}

func (s *scope) appliedType(args []typing.Type, name string) doc {
	switch len(args) {
	case 0:
		return text(name)
	case 1:
		return layout.Cat(s.typ(args[0], atomicType), text(" "), text(name))
	}
	types := lists.Map(args, func(t typing.Type) doc { return s.typ(t, arrowType) })
	return layout.Cat(text("("), layout.Join(text(", "), types), text(") "+name))
}

// objectType lists the methods of an instance whose carrier is self. An open type allows more.
func (s *scope) objectType(instance species.Instance, self *typing.Carrier, open bool) doc {
	methods := lists.Map(slices.DeleteFunc(functions(instance), isPrivate), func(f species.Field) doc {
		t := f.DeclArgs.WithSelf(self).Type(f.Decl.Type)
		return layout.Hang(text(s.methods[f.Name]+" : "), s.typ(t, arrowType))
	})
	if open {
		methods = append(methods, text(".."))
	}
	return layout.Group(text("< "), layout.Join(layout.Cat(layout.Soft, text("; ")), methods), text(" >"))
}

func (u *unit) typeGroup(group *typing.TypeGroup) translation {
	var both translation
	for i, def := range group.Defs {
		s := u.newScope(nil)
		params := make([]typing.Type, len(def.Params))
		for k, param := range def.Params {
			params[k] = param
		}
		keyword := pick(i == 0, "type ", "and ")
		if _, external := s.external(def.External); external && len(group.Defs) == 1 {
			keyword += "nonrec " // the code may name OCaml's type of the same name
		}
		heading := layout.Cat(text(keyword), s.appliedType(params, u.path(def)))
		ml := layout.Hang(heading, s.typeBody(def, false))
		mli := layout.Hang(heading, s.typeBody(def, true))
		both.add(ml, documented(written(def.Doc, def.Span), mli))
	}
	return both
}

// typeBody returns what follows the name of a defined type.
func (s *scope) typeBody(def *typing.TypeDef, withDocs bool) doc {
	commented := func(member doc, prose string) doc {
		about := written(prose, def.Span)
		if len(about) == 0 || !withDocs {
			return member
		}
		return layout.Cat(member, text("  "), about.doc())
	}
	if name := s.arrayPrimitive(def.Span, def.Name); name != "" {
		return layout.Cat(text(" = "), s.appliedType([]typing.Type{def.Params[0]}, name))
	}
	if code, ok := s.external(def.External); ok {
		return layout.Cat(text(" = "), layout.Verbatim(code))
	}
	switch {
	case def.Alias != nil:
		return layout.Cat(text(" ="), layout.Line, s.typ(def.Alias, arrowType))
	case len(def.Labels) > 0:
		labels := lists.Map(def.Labels, func(l *typing.Label) doc {
			label := layout.Hang(text(s.path(l)+" : "), s.typ(l.Type, arrowType), text(";"))
			return layout.Cat(layout.Line, commented(label, l.Doc))
		})
		return layout.Cat(text(" = {"), layout.Sequence(labels), layout.Nest(-2, layout.Line, text("}")))
	case len(def.Constructors) == 0:
		return nil
	}
	withArgs := 0
	cases := lists.Map(def.Constructors, func(c *typing.Constructor) doc {
		var args doc
		if len(c.Args) > 0 {
			args = layout.Cat(text(" of "), s.product(c.Args))
			withArgs++
		}
		return layout.Cat(layout.Hard, commented(layout.Hang(text("| "), text(s.path(c)), args), c.Doc))
	})
	if withArgs > maxConstructors {
		s.errorf(def.Span, "limit", "split it into several types",
			"%s has %d constructors with arguments, and OCaml allows %d", def.Name, withArgs, maxConstructors)
	}
	return layout.Cat(text(" ="), layout.Sequence(cases))
}
