package coq

import (
	"slices"

	"focc/internal/base/layout"
	"focc/internal/base/lists"
	"focc/internal/oblige"
	"focc/internal/oblige/recursion"
	"focc/syntax"
	"focc/typing"
)

func (s *scope) exprs(es []typing.Expr) []term { return lists.Map(es, s.expr) }

func (s *scope) expr(e typing.Expr) term {
	switch e := e.(type) {
	case *typing.Literal:
		return s.literal(e, false)
	case *typing.Variable:
		return word(s.bound[e.Local])
	case *typing.Ref:
		return s.use(e.Def, e.TypeArgs)
	case *typing.Method:
		return s.method(e)
	case *typing.Prim:
		return s.primitive(e, nil)
	case *typing.Apply:
		if oblige.IsIdentity(e) {
			return infix(s.expr(e.Args[0]), "=", s.expr(e.Args[1]), compared, 0)
		}
		if prim, ok := e.Fun.(*typing.Prim); ok {
			return s.primitive(prim, s.exprs(e.Args))
		}
		for i := range e.Args {
			if inner, ok := s.bound[keeping{e, i}]; ok {
				return call(inner, s.exprs(slices.Concat(e.Args[:i], e.Args[i+1:]))...)
			}
		}
		return apply(s.expr(e.Fun), s.exprs(e.Args)...)
	case *typing.Lambda:
		b := s.block()
		defer b.end()
		return lambda(b.variables(e.Params), s.expr(e.Body))
	case *typing.Let:
		return s.let(e.Group, func() term { return s.expr(e.Body) })
	case *typing.If:
		return term{layout.Group(s.conditional(e)), top}
	case *typing.Match:
		return s.match(e)
	case *typing.Tuple:
		return tuple(s.exprs(e.Elems))
	case *typing.Construct:
		if name, ok := s.bound[rebuilds{s.rebuilt[e]}]; ok {
			return word(name)
		}
		return s.construct(e)
	case *typing.Record:
		return s.record(e)
	case *typing.Projection:
		return s.project(e.Label, s.expr(e.Record))
	case *typing.Sequence:
		t := s.expr(e.Exprs[len(e.Exprs)-1])
		for _, step := range slices.Backward(e.Exprs[:len(e.Exprs)-1]) {
			t = letIn(text("_"), s.expr(step), t)
		}
		return t
	case *typing.External:
		return s.external(e)
	case *oblige.Terminates:
		return s.terminates(e.Component)
	case *oblige.Unfolds:
		return s.descends(s.recursions[e.Component.Defs[0]])
	case *oblige.HasResult:
		return s.hasResult(e.Component)
	case *recursion.AnyValue:
		return s.someValue(e.Type)
	}
	return s.statement(e)
}

func (s *scope) statement(e typing.Expr) term {
	switch e := e.(type) {
	case *typing.Holds:
		return infix(s.expr(e.Expr).tight(), "=", word(s.std("true")), compared, 0)
	case *typing.Quantifier:
		b := s.block()
		defer b.end()
		vars, body := e.Vars, e.Body
		for next, ok := body.(*typing.Quantifier); ok && next.Exists == e.Exists; next, ok = body.(*typing.Quantifier) {
			vars, body = slices.Concat(vars, next.Vars), next.Body
		}
		if e.Exists {
			return abstraction("exists", b.variables(vars), ",", s.expr(body))
		}
		return forall(b.variables(vars), s.expr(body))
	}
	c := e.(*typing.Connective)
	if holds, ok := c.Args[0].(*typing.Holds); ok && c.Op == syntax.Not {
		return infix(s.expr(holds.Expr).tight(), "<>", word(s.std("true")), compared, 0)
	}
	args := s.exprs(c.Args)
	switch c.Op {
	case syntax.Not:
		return term{layout.Cat(text("~ "), args[0].at(negated)), negated}
	case syntax.And:
		return infix(args[0], `/\`, args[1], both, 1)
	case syntax.Or:
		return infix(args[0], `\/`, args[1], either, 1)
	case syntax.Iff:
		return infix(args[0], "<->", args[1], iff, 0)
	}
	return infix(args[0], "->", args[1], arrow, 1)
}

// tight keeps the parentheses of an operand that reads badly without.
func (t term) tight() term { return term{t.at(applied), min(t.level, applied)} }

// use returns a local or a top-level definition. Within its let rec it is already at its types.
func (s *scope) use(def *typing.Def, typeArgs []typing.Type) term {
	if name, inside := s.bound[recursing{def}]; inside {
		return word(name)
	}
	name, local := s.bound[def]
	if !local {
		name = s.ref(def)
	}
	return call(name, s.typeArgs(def.Group.TypeParams, typeArgs)...)
}

func (s *scope) conditional(e *typing.If) layout.Doc {
	heading := layout.Hang(text("if "), s.expr(e.Cond).at(arrow), text(" then"), layout.Line, s.expr(e.Then).at(arrow))
	if next, ok := e.Else.(*typing.If); ok {
		return layout.Cat(heading, layout.Line, text("else "), s.conditional(next))
	}
	return layout.Cat(heading, layout.Line, layout.Hang(text("else"), layout.Line, s.expr(e.Else).at(top)))
}

func (s *scope) match(e *typing.Match) term {
	subjects, rows := recursion.Columns(e)
	commas := func(terms []term) layout.Doc {
		return layout.Join(text(", "), lists.Map(terms, func(t term) layout.Doc { return t.at(arrow) }))
	}
	heading := commas(lists.Map(subjects, func(subject typing.Expr) term {
		if typing.Expand(e.Type) == typing.Prop && addsOrMultiplies(subject) {
			// Within a statement, Coq would take + and * for the sum and the product of types.
			return term{layout.Cat(text("("), s.expr(subject).at(top), text(")%Z")), atom}
		}
		return s.expr(subject)
	}))
	var cases []layout.Doc
	for i, row := range rows {
		b := s.block()
		cases = append(cases, branch(commas(lists.Map(row, b.pattern)), s.expr(e.Cases[i].Body)))
		b.end()
	}
	// Without a return type Coq would try to make one that depends on the subject.
	return matching(layout.Cat(heading, text(" return "), s.typ(e.Type).at(arrow)), cases)
}

func addsOrMultiplies(e typing.Expr) (does bool) {
	typing.Visitor{Expr: func(part typing.Expr) {
		prim, ok := part.(*typing.Prim)
		does = does || ok && (prim.Op == typing.Add || prim.Op == typing.Mul)
	}}.Walk(e)
	return does
}

func (b *block) pattern(p typing.Pattern) term {
	if construct, ok := p.(*typing.Construct); ok && b.bound[rebuilds{construct}] != "" {
		return namedPattern(b.plainPattern(p), b.bind(rebuilds{construct}, "part"))
	}
	return b.plainPattern(p)
}

func namedPattern(inner term, name string) term {
	return word(layout.Flat(layout.Cat(text("("), inner.at(atom), text(" as "+name+")"))))
}

func (b *block) plainPattern(p typing.Pattern) term {
	switch p := p.(type) {
	case *typing.Literal:
		return b.literal(p, true)
	case *typing.Tuple:
		return tuple(lists.Map(p.Elems, b.pattern))
	case *typing.Record:
		return call(b.ref(makerOf{p.Def}), lists.Map(p.Values, b.pattern)...)
	case *typing.Construct:
		switch args := lists.Map(p.Args, b.pattern); p.Constructor {
		case typing.Nil:
			return word("[]")
		case typing.Cons:
			return infix(args[0], "::", args[1], consed, 1)
		default:
			return call(b.constructor(p.Constructor), args...)
		}
	}
	switch named := p.(*typing.Binder); {
	case named.Local == nil:
		return word("_")
	case named.Pattern == nil:
		return patternVariable(b.bind(named.Local, named.Local.Name))
	default:
		return namedPattern(b.pattern(named.Pattern), b.bind(named.Local, named.Local.Name))
	}
}

func (s *scope) constructor(c *typing.Constructor) string {
	switch {
	case c == typing.Nil:
		return s.std("nil")
	case c == typing.Cons:
		return s.std("cons")
	case c.Of == typing.Option:
		return s.std(c.Name)
	}
	return s.ref(c)
}

func (s *scope) construct(e *typing.Construct) term {
	if e.Constructor.Of != typing.List {
		return s.build(s.constructor(e.Constructor), e.Type, e.Constructor.Args, s.exprs(e.Args))
	}
	var elems []term
	var rest typing.Expr = e
	for cell, ok := e, true; ok && cell.Constructor == typing.Cons; cell, ok = rest.(*typing.Construct) {
		elems, rest = append(elems, s.expr(cell.Args[0])), cell.Args[1]
	}
	if len(elems) == 0 {
		return s.build(s.std("nil"), e.Type, nil, nil)
	}
	if _, closed := rest.(*typing.Construct); closed {
		return enclosed("[", ";", "]", elems)
	}
	list := s.expr(rest)
	for _, elem := range slices.Backward(elems) {
		list = infix(elem, "::", list, consed, 1)
	}
	return list
}

// build applies a constructor of t, with the type's arguments unless those that it holds give them all.
func (s *scope) build(constructor string, t typing.Type, holds []typing.Type, args []term) term {
	named := s.reveal(t).(*typing.Named)
	typeArgs := s.typeDefArgs(named)
	if len(typeArgs) > len(named.Args) || slices.ContainsFunc(named.Def.Params, func(v *typing.Var) bool {
		return !slices.ContainsFunc(holds, func(held typing.Type) bool { return occurs(v, held) })
	}) {
		return call("@"+constructor, append(typeArgs, args...)...)
	}
	return call(constructor, args...)
}

func (s *scope) record(e *typing.Record) term {
	b := s.block()
	defer b.end()
	var base term
	var name string
	if e.Base != nil {
		base, name = s.expr(e.Base), b.fresh("base")
	}
	values := make([]term, len(e.Values))
	for i, value := range e.Values {
		if value == nil {
			values[i] = s.project(e.Def.Labels[i], word(name))
		} else {
			values[i] = s.expr(value)
		}
	}
	built := s.build(s.ref(makerOf{e.Def}), e.Type, e.Def.Contents(), values)
	if e.Base == nil {
		return built
	}
	return letIn(text(name), base, built)
}

func (s *scope) project(label *typing.Label, record term) term { return call(s.ref(label), record) }

// let translates local definitions, and what they scope over.
func (s *scope) let(group *typing.Group, body func() term) term {
	b := s.block()
	defer b.end()
	var wrappers []func(term) term
	for _, c := range recursion.Components(group, s.rep) {
		inner := s.block()
		typeBinders := inner.typeParams(group.TypeParams)
		functions := s.functions(c, s.localDescent)
		inner.end()
		for i, def := range c.Defs {
			f, name := functions[i], b.bind(def, def.Name)
			heading := layout.Cat(text(name), layout.Nest(2, spaced(slices.Concat(typeBinders, f.binders))))
			wrappers = append(wrappers, func(rest term) term { return letIn(heading, f.value, rest) })
		}
	}
	t := body()
	for _, wrap := range slices.Backward(wrappers) {
		t = wrap(t)
	}
	return t
}
