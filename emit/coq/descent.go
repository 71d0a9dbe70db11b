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
	differs := func(def *typing.Def) bool {
		return !typing.EqualTypes(recursion.ResultType(def), recursion.ResultType(c.Defs[0]))
	}
	if !slices.ContainsFunc(c.Defs, differs) {
		return s.typeTerm(recursion.ResultType(c.Defs[0]))
	}
	var cases []layout.Doc
	for i, def := range c.Defs {
		cases = append(cases, branch(s.injection(c, i, []term{word("_")}).doc, s.typeTerm(recursion.ResultType(def))))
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

// anyResults returns some result for each argument, or false.
func (s *scope) anyResults(c *recursion.Component) (term, bool) {
	all := true
	given := func(t typing.Type) bool {
		_, ok := s.witness(t)
		return ok
	}
	return s.byMember(c, "", func(def *typing.Def) term {
		if value, ok := s.witness(recursion.ResultType(def)); ok {
			return value
		}
		result := c.SomeResult(def, s.rep, given)
		if result == nil {
			all = false
			return word("_")
		}
		return s.expr(result)
	}), all
}

// hasResult states that there is such a result.
func (s *scope) hasResult(c *recursion.Component) term {
	b := s.block()
	defer b.end()
	x := b.fresh("call")
	return forall([]layout.Doc{binder(x, s.domain(c.Defs).doc)}, s.resultAt(c, x))
}

// byMeasures returns the descent of a Measured component, given some result for each argument.
func (s *scope) byMeasures(c *recursion.Component, results term) term {
	descent, combinator := results, "@Focc.by_measure"
	for i := range slices.Backward(c.Measures(c.Defs[0])) {
		measure := s.byMember(c, s.std("Z"), func(def *typing.Def) term { return s.expr(c.Measures(def)[i]) })
		descent, combinator = call(combinator, s.domain(c.Defs), s.results(c), measure, descent), "@Focc.before"
	}
	return descent
}

// someResults is anyResults where there have to be some.
func (s *scope) someResults(c *recursion.Component) term {
	results, ok := s.anyResults(c)
	if !ok {
		s.diagnostics.Errorf(c.Defs[0].Span, "type",
			"Coq cannot take the function %s: nothing shows that it has a result", c.Defs[0].Name).
			Hintf("make it a method or a top-level function, or pass it a value of that type")
	}
	return results
}

// localDescent is the fixpoint of a local component. Its obligation stands before the definition that holds it.
func (s *scope) localDescent(c *recursion.Component) term {
	results := s.someResults(c)
	descent := call("@Focc.by_nothing", s.domain(c.Defs), s.results(c), results)
	return call("@Focc.fixpoint", s.domain(c.Defs), s.results(c), s.step(c), descent)
}
