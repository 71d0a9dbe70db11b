package ocaml

import (
	"slices"

	"focc/internal/base/layout"
	"focc/internal/base/lists"
	"focc/species"
	"focc/typing"
)

// An implementation stands for the type of the object that fills a collection parameter.
type implementation struct{ *typing.Carrier }

// class translates a species as in section 4.2 of the FOC paper. The class's type parameters are the
// carrier, unless it is defined, then the carrier and the implementation of each collection parameter.
func (u *unit) class(sp *species.Species) (ml, mli doc) {
	s := u.newScope(nil)
	s.inClass, s.rep = true, sp.Rep
	var typeParams []doc
	if sp.Rep == nil {
		typeParams = append(typeParams, text("'self"))
	}
	var body, signature listing
	for _, param := range sp.Params {
		if param.Entity != nil {
			s.bind(param.Entity, param.Entity.Name)
			continue
		}
		s.bind(param.Carrier, param.Carrier.Name)
		typeParams = append(typeParams, s.typ(param.Carrier, arrowType), text(s.implementation(param.Carrier)))
		left := text("constraint " + s.implementation(param.Carrier) + " =")
		constraint := layout.Hang(left, layout.Line, s.requirement(param.Carrier))
		body.add(constraint)
		signature.add(constraint)
	}
	parents := u.inheritedParents(sp)
	for i, parent := range parents {
		keyword := pick(parents[:i].overriddenBy(parent), "inherit! ", "inherit ")
		body.add(layout.Hang(text(keyword), s.parentClass(parent, false), s.parentArguments(parent)))
		signature.add(layout.Hang(text("inherit "), s.parentClass(parent, true)))
	}
	methods := parents.lacking(sp)
	notes := u.classNotes(sp, methods)
	for _, f := range methods {
		access := pick(isPrivate(f), "private ", "")
		declaration := s.declaration("method "+access+pick(f.Def == nil, "virtual ", "")+u.methods[f.Name], f.Type())
		if !isPrivate(f) || f.Def == nil {
			signature.add(documented(notes.onField(f), declaration))
		}
		if f.Def == nil {
			body.add(declaration)
		} else {
			body.add(s.concreteMethod(f.Function(), pick(parents.defines(f.Name), "method! ", "method ")+access)...)
		}
	}
	for _, name := range parents.privateVirtuals() {
		if f, _ := sp.Field(name); f.Def != nil {
			signature.add(s.declaration("method private "+u.methods[name], f.Type()))
		}
	}

	undefined := func(f species.Field) bool { return !f.Decl.Logical && f.Def == nil }
	virtual := slices.ContainsFunc(species.Instance{Species: sp}.Missing(), undefined)
	heading := layout.Cat(text(pick(virtual, "class virtual ", "class ")), bracketed(typeParams), text(u.path(sp)))
	params, paramTypes := s.classParams(sp.Params)
	object := body.between(text(pick(s.used[typing.Self], "object (self)", "object")))
	defined := layout.Hang(heading, layout.Nest(2, params...), text(" ="))
	declared := layout.Hang(heading, text(" :"), layout.Sequence(paramTypes))
	about := append(written(sp.Doc, sp.Span), notes.on(nil)...)
	return layout.Cat(defined, layout.Nest(2, layout.Hard, object)),
		documented(about, layout.Cat(declared, layout.Nest(2, layout.Hard, signature.between(text("object")))))
}

func bracketed(types []doc) doc {
	if len(types) == 0 {
		return nil
	}
	return layout.Cat(text("["), layout.Join(layout.Cat(text(","), layout.Fill), types), text("] "))
}

func (s *scope) classParams(params []typing.Param) (binders, types []doc) {
	for _, param := range params {
		var name string
		var typ doc
		if param.Entity != nil {
			name, typ = s.binder(param.Entity), s.typ(param.Entity.Type, atomicType)
		} else {
			name, typ = s.binder(param.Carrier), text(s.implementation(param.Carrier))
		}
		binders = append(binders, layout.Fill, layout.Group(text("("), text(name), text(" : "), typ, text(")")))
		types = append(types, layout.Fill, typ, text(" ->"))
	}
	return binders, types
}

func (s *scope) implementation(c *typing.Carrier) string {
	return s.typeVar(implementation{c}, c.Name+"_imp")
}

// requirement returns the type of the objects that may fill a parameter. It names the class of the
// interface where that has just the carrier for a type parameter.
func (s *scope) requirement(c *typing.Carrier) doc {
	instance := species.InterfaceOf(c)
	isCollection := func(p typing.Param) bool { return p.Carrier != nil }
	if instance.Species.Rep != nil || s.classless[instance.Species] ||
		slices.ContainsFunc(instance.Species.Params, isCollection) {
		return s.objectType(instance, c, true)
	}
	return layout.Cat(s.typ(c, atomicType), text(" #"), text(s.path(instance.Species)))
}

// parentClass returns a class with its type arguments. Only an implementation can leave one to inference.
func (s *scope) parentClass(parent species.Instance, inInterface bool) doc {
	var types []doc
	if parent.Species.Rep == nil {
		types = append(types, s.typ(typing.Self, arrowType))
	}
	for _, arg := range arguments(parent) {
		switch c := arg.Carrier; {
		case c == nil:
		case c.Param:
			types = append(types, s.typ(c, arrowType), text(s.implementation(c)))
		case inInterface:
			types = append(types, s.typ(c, arrowType), parensIf(true, s.objectType(species.InterfaceOf(c), c, false)))
		default:
			types = append(types, s.typ(c, arrowType), text("_"))
		}
	}
	return layout.Cat(bracketed(types), text(s.path(parent.Species)))
}

func arguments(instance species.Instance) []typing.Arg {
	if instance.Args == nil {
		return nil
	}
	return instance.Args.Args
}

func (s *scope) parentArguments(parent species.Instance) doc {
	return layout.Cat(lists.Map(arguments(parent), func(arg typing.Arg) doc {
		switch {
		case arg.Carrier == nil:
			s.loud = s.effects.within(arg.Expr)
			return layout.Cat(layout.Fill, s.expr(arg.Expr, atom))
		case arg.Carrier.Param:
			return layout.Cat(layout.Fill, text(s.use(arg.Carrier)))
		}
		return layout.Cat(layout.Fill, text(s.path(arg.Carrier)+".obj"))
	})...)
}

func (s *scope) concreteMethod(def *typing.Def, keywords string) []doc {
	defer s.leave(len(s.bound))
	s.loud = s.effects.inGroup(def.Group)
	s.bindAll(def.Params)
	body := s.body(def)
	result := s.typ(typing.TypeOf(def.Body), arrowType)
	params := lists.Map(def.Params, func(p *typing.Local) doc {
		return layout.Cat(layout.Fill, layout.Group(text("("+s.binder(p)+" : "), s.typ(p.Type, arrowType), text(")")))
	})
	name := text(keywords + s.methods[def.Name])
	heading := layout.Hang(name, layout.Sequence(params), text(" :"), layout.Fill, layout.Group(result), text(" ="))
	if len(def.Params) > 0 || isAtom(def.Body) || isValue(def.Body) {
		return []doc{layout.Hang(heading, layout.Line, body)}
	}

	// A constant is computed on first use: an initializer would run before an heir is ready.
	cache, v := s.freshGlobal(s.methods[def.Name]+"_cache"), s.fresh("v")
	none, some := s.constructor(typing.None), s.constructor(typing.Some)+" "+v
	cacheType := s.appliedType([]typing.Type{def.Type}, "option")
	return []doc{
		layout.Hang(text("val mutable "+cache+" : "), cacheType, text(" = "+none)),
		layout.Hang(heading,
			layout.Hard, text("match "), text(cache), text(" with"),
			layout.Hard, text("| "), text(some), text(" -> "), text(v),
			layout.Hard, text("| "), text(none), text(" ->"), layout.Nest(2,
				layout.Hard, letIn(text(v), body),
				layout.Hard, text(cache), text(" <- "), text(some), text(";"),
				layout.Hard, text(v))),
	}
}
