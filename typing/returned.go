package typing

// A field that returns a collection is a method like any other, and so is late-bound. Its value is the tuple of
// the functions of that collection. Only "let collection" can call it, and gives each call a new carrier.
//
// An heir may choose another representation, so the type of the field must not show it. But the representation
// cannot depend on the arguments, which are values. So that type has a carrier which the owner and the name of the
// field decide, and which a substitution follows with its owner. The definition says what it stands for, in
// Def.Hides; within the body, only the tuple and the lets around it have that carrier in their types.

import (
	"focc/internal/base/lists"
	"focc/syntax"
)

// returnedBy returns the carrier of what a collection field of c returns.
func (c *Carrier) returnedBy(field string) *Carrier {
	known, ok := c.returned.Load(field)
	if !ok {
		known, _ = c.returned.LoadOrStore(field, &Carrier{Name: c.Name + "!" + field, Owner: c, Field: field})
	}
	return known.(*Carrier)
}

// Hidden returns the carrier that a collection field returns, given the type of the field. It returns nil for
// another kind of method, and where no function of the result has its carrier in its type.
func Hidden(field string, t Type) (hidden *Carrier) {
	Mentions(t, func(part Type) bool {
		if c, ok := part.(*Carrier); ok && c.Owner != nil && c.Field == field {
			hidden = c
		}
		return hidden != nil
	})
	return hidden
}

// Parameters returns what stands in the species for each parameter of the collection field at the site.
func (s *Site) Parameters() []*Local {
	return lists.Map(s.checker.methods[0].Params, func(param *Local) *Local { return s.capture(Use(param)) })
}

// tuple returns the body of a collection field. It is padded, since a tuple has two components at least.
func (s *Site) tuple(at syntax.Span, w want) Expr {
	c, made := s.checker, s.made
	elems := lists.Map(made.Functions, func(name string) Expr {
		member, _ := made.Carrier.Methods.Member(name)
		return &Method{Node{at, c.outward().Type(member.Type)}, made.Carrier, name}
	})
	for len(elems) < 2 {
		elems = append(elems, unitAt(at))
	}
	field, hider := c.methods[0].Def, s.revealer()
	rep := hider.rep
	hider.rep = Self.returnedBy(field.Name)
	t := hider.typ(&Product{lists.Map(elems, TypeOf)})
	if Hidden(field.Name, t) != nil {
		field.Hides = rep
	}
	c.expect(at, t, w)
	return &Tuple{Node{at, t}, elems}
}

// open types the call of a collection field, and returns it. It leaves s.made nil after an error.
func (s *Site) open(e *syntax.LetCollection) Expr {
	c := s.checker
	callee, written := e.Call, []syntax.Expr(nil)
	if apply, ok := callee.(*syntax.Apply); ok {
		callee, written = apply.Fun, apply.Args
	}
	owner, name := c.fieldNamed(callee)
	member, ok := c.member(owner, name)
	if ok && !member.Returns {
		c.errorf(callee.Where(), "type", "%s does not return a collection", FormatName(name.Name)).
			Hintf("only a field \"collection %s(…) implements …\" does", FormatName(name.Name))
	}
	if !ok || !member.Returns {
		return c.bad(e.Call.Where())
	}
	if owner.level > 0 {
		member.Type = c.outward().Type(member.Type)
	}
	params, result := Uncurry(member.Type)
	if len(params) != len(written) {
		c.errorf(e.Call.Where(), "type", "%s takes %s, but is given %d",
			FormatName(name.Name), count(len(params), "argument"), len(written))
		return c.bad(e.Call.Where())
	}
	outer, inner := make([]Expr, len(params)), make([]Expr, len(params))
	for i, t := range params {
		arg := c.expr(written[i], want{Type: t, subject: FormatName(name.Name), verb: "expects"})
		outer[i], inner[i] = s.share(letterName(i), arg, t)
	}
	s.made = c.scope.maker.Open(s, e.Name, c.inward().Carrier(owner), name.Name, inner)
	if s.made != nil {
		s.made.Rep = c.inward().Carrier(owner).returnedBy(name.Name)
	}
	var call Expr = &Method{Node{callee.Where(), member.Type}, owner, name.Name}
	if len(outer) > 0 {
		call = newApply(Node{e.Call.Where(), result}, call, outer)
	}
	return call
}

// fieldNamed returns the method that an expression names. The owner is nil after an error.
func (c *Checker) fieldNamed(written syntax.Expr) (*Carrier, syntax.Ident) {
	switch e := written.(type) {
	case *syntax.Method:
		return c.owner(e), e.Name
	case *syntax.Name:
		switch c.resolve(e).(type) {
		case selfMethod:
			return Self, syntax.Ident{Span: e.Span, Name: e.Name}
		case failed:
			return nil, syntax.Ident{}
		}
	}
	c.errorf(written.Where(), "type", "this is no field that returns a collection").
		Hintf("after \"=\" write such a field, as in c!f(x); for a species, write \"implements\" in place of \"=\"")
	return nil, syntax.Ident{}
}

// unpack puts a match on the tuple in the place of a site that calls a field.
func (s *Site) unpack(let *Let) {
	held, c := let.Group.Defs[0], s.revealer()
	pattern := &Tuple{Node: Node{held.Span, held.Type}}
	locals := map[string]*Local{}
	for i, t := range Expand(held.Type).(*Product).Elems {
		binder := &Binder{Node: Node{held.Span, t}}
		if i < len(s.made.Functions) {
			binder.Local = &Local{Span: held.Span, Name: held.Name + "_" + s.made.Functions[i], Type: t}
			locals[s.made.Functions[i]] = binder.Local
		}
		pattern.Elems = append(pattern.Elems, binder)
	}
	c.method = func(n Node, name string) Expr {
		if locals[name] == nil {
			s.checker.errorf(n.Span, "type", "%s is logical, and a field returns only what can be computed", name).
				Hintf("make the collection here, with \"let collection … implements …\"")
			return &Literal{Node: n, Kind: syntax.Unit}
		}
		return &Variable{n, locals[name]}
	}
	subject := &Ref{Node: pattern.Node, Def: held}
	let.Body = &Match{let.Node, subject, []Case{{pattern, c.expr(let.Body)}}}
}
