package typing

// A field that returns a collection is a method like any other, and so is late-bound. Its value is the tuple of
// the functions of that collection, over the representation. Only "let collection" can call it, and hides the
// representation again behind a new carrier.

import (
	"focc/internal/base/lists"
	"focc/syntax"
)

// Parameters returns what stands in the species for each parameter of the collection field at the site.
func (s *Site) Parameters() []*Local {
	return lists.Map(s.checker.methods[0].Params, func(param *Local) *Local { return s.capture(Use(param)) })
}

// tuple returns the body of a collection field. It is padded, since a tuple has two components at least.
func (s *Site) tuple(at syntax.Span, w want) Expr {
	c, made := s.checker, s.made
	elems := lists.Map(made.Functions, func(name string) Expr {
		return c.method(made.Carrier, syntax.Ident{Span: at, Name: name}, at)
	})
	for len(elems) < 2 {
		elems = append(elems, unitAt(at))
	}
	revealed := s.revealer().typ(&Product{lists.Map(elems, TypeOf)})
	c.expect(at, revealed, w)
	return &Tuple{Node{at, revealed}, elems}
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
