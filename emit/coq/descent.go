package coq

// A recursion that is not structural is Focc.fixpoint of a step. The step takes one argument: the
// tuple of the parameters, tagged by inl and inr with the member of the let rec that is called.

import (
	"slices"

	"focc/internal/base/layout"
	"focc/internal/base/lists"
	"focc/internal/oblige/recursion"
	"focc/typing"
)

func (s *scope) injection(c *recursion.Component, member int, args []term) term {
	t := tuple(args)
	if member < len(c.Defs)-1 {
		t = call(s.std("inl"), t)
	}
	for range member {
		t = call(s.std("inr"), t)
	}
	return t
}

func (s *scope) domain(defs []*typing.Def) term {
	t := defs[0].Params[0].Type
	if params := defs[0].Params; len(params) > 1 {
		product := &typing.Product{}
		for _, param := range params {
			product.Elems = append(product.Elems, param.Type)
		}
		t = product
	}
	if len(defs) == 1 {
		return s.typeTerm(t)
	}
	return call(s.std("sum"), s.typeTerm(t), s.domain(defs[1:]))
}

// byMember returns a function on the domain, given its value for each member's parameters. It has
// the type of that member's result, unless its type is given.
func (s *scope) byMember(c *recursion.Component, t string, value func(*typing.Def) term) term {
	b := s.block()
	defer b.end()
	x := b.fresh("call")
	var cases []layout.Doc
	for i, def := range c.Defs {
		inner := s.block()
		inner.variables(def.Params)
		params := lists.Map(def.Params, func(param *typing.Local) term { return patternVariable(s.bound[param]) })
		cases = append(cases, branch(s.injection(c, i, params).doc, value(def)))
		inner.end()
	}
	returns := word(t)
	if t == "" {
		returns = s.resultAt(c, x)
	}
	subject := binder(x, s.domain(c.Defs).doc)
	heading := layout.Cat(text(x+" return "), returns.at(arrow))
	return lambda([]layout.Doc{subject}, matching(heading, cases))
}

// resultAt returns the type of the result for the argument x.
func (s *scope) resultAt(c *recursion.Component, x string) term {
	differs := func(def *typing.Def) bool { return !typing.EqualTypes(resultType(def), resultType(c.Defs[0])) }
	if !slices.ContainsFunc(c.Defs, differs) {
		return s.typeTerm(resultType(c.Defs[0]))
	}
	var cases []layout.Doc
	for i, def := range c.Defs {
		cases = append(cases, branch(s.injection(c, i, []term{word("_")}).doc, s.typeTerm(resultType(def))))
	}
	return matching(text(x+" return Type"), cases)
}

// results returns the type of the result, as a function on the domain.
func (s *scope) results(c *recursion.Component) term {
	b := s.block()
	defer b.end()
	x := b.fresh("call")
	return lambda([]layout.Doc{binder(x, s.domain(c.Defs).doc)}, s.resultAt(c, x))
}

// unpacked returns a member in terms of a function on the domain.
func (s *scope) unpacked(c *recursion.Component, member int, packed string) term {
	b := s.block()
	defer b.end()
	params := c.Defs[member].Params
	return lambda(b.variables(params), call(packed, s.injection(c, member, s.named(params))))
}

func (s *scope) step(c *recursion.Component) term {
	b := s.block()
	defer b.end()
	packed, x := b.fresh("recurse"), b.fresh("call")
	members := make([]term, len(c.Defs))
	for i := range c.Defs {
		members[i] = s.unpacked(c, i, packed)
	}
	names := lists.Map(c.Defs, func(def *typing.Def) term { return word(b.bind(keyOf(def), localName(def))) })
	body := s.byMember(c, "", func(def *typing.Def) term { return s.expr(def.Body) })
	for i, def := range slices.Backward(c.Defs) {
		body = letIn(layout.Cat(names[i].doc, text(" : "), s.typ(def.Type).at(top)), members[i], body)
	}
	domain := binder(x, s.domain(c.Defs).doc)
	results := forall([]layout.Doc{domain}, s.resultAt(c, x)).doc
	return lambda([]layout.Doc{binder(packed, results)}, body)
}

// anyResults returns some result for each argument, or false. It takes values of abstract types from
// the parameters, and from the parts of the bodies that need nothing else.
func (s *scope) anyResults(c *recursion.Component) (term, bool) {
	all := true
	return s.byMember(c, "", func(def *typing.Def) term {
		b := s.block()
		defer b.end()
		offer := func(e typing.Expr) {
			if t := typing.Expand(typing.TypeOf(e)); s.bound[inhabits{t}] == "" {
				if _, known := s.witness(t); !known && s.canSpell(e, c) {
					b.alias(inhabits{t}, s.expr(e))
				}
			}
		}
		for _, param := range def.Params {
			offer(typing.Use(param))
		}
		for _, member := range c.Defs {
			var offerParts func(e typing.Expr)
			offerParts = func(e typing.Expr) {
				offer(e)
				for i, child := range typing.Children(e) {
					if _, match := e.(*typing.Match); !match || i%2 == 0 { // the others are patterns
						offerParts(child)
					}
				}
			}
			offerParts(member.Body)
		}
		value, ok := s.witness(resultType(def))
		all = all && ok
		if !ok {
			return word("_")
		}
		return value
	}), all
}

// canSpell reports whether all that e names is in scope here, and is no member of c.
func (s *scope) canSpell(e typing.Expr, c *recursion.Component) bool {
	inner, ok := map[any]bool{}, true
	typing.Visitor{
		Local: func(local *typing.Local) { inner[local] = true },
		Expr: func(e typing.Expr) {
			switch e := e.(type) {
			case *typing.Let:
				inner[e.Group] = true
			case *typing.Variable:
				ok = ok && (inner[e.Local] || s.bound[e.Local] != "")
			case *typing.Ref:
				ok = ok && (e.Def.Group.Place != typing.InExpr || inner[e.Def.Group] || s.bound[e.Def] != "")
			}
			ok = ok && recursion.Member(c.Defs, e) == nil
		},
	}.Walk(e)
	return ok
}

func (s *scope) measure(c *recursion.Component) term {
	return s.byMember(c, s.std("Z"), func(def *typing.Def) term { return s.expr(def.Termination.Measure) })
}

// localDescent is the fixpoint of a local component. Its obligation stands before the definition that holds it.
func (s *scope) localDescent(c *recursion.Component) term {
	results, ok := s.anyResults(c)
	if !ok {
		s.diagnostics.Errorf(c.Defs[0].Span, "type",
			"Coq cannot take the local function %s: nothing shows that it has a result", c.Defs[0].Name).
			Hintf("make it a method, or a top-level function")
	}
	descent := call("@Focc.by_nothing", s.domain(c.Defs), s.results(c), results)
	return call("@Focc.fixpoint", s.domain(c.Defs), s.results(c), s.step(c), descent)
}
