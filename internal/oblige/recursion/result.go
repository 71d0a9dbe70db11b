package recursion

// Coq defines a recursion that is not structural only if it has some result for each argument, which
// stands for a call that is not smaller. Which result does not matter, since no proof can see it. For a
// type variable or an abstract carrier it has to come from the arguments, and the body shows how.

import (
	"maps"
	"slices"

	"focc/typing"
)

// AnyValue is a value of a type that has one whatever the program is, or that comes with one.
type AnyValue struct{ typing.Node }

// ResultType returns the type of def once it has its parameters.
func ResultType(def *typing.Def) typing.Type {
	t := def.Type
	for range def.Params {
		t = typing.Expand(t).(*typing.Arrow).To
	}
	return t
}

// SomeResult returns an expression of the result type of a member, which may use its parameters and
// calls no member; or nil. Rep is the representation of self, or nil. Given tells the type variables
// and the abstract carriers that come with a value.
func (c *Component) SomeResult(def *typing.Def, rep typing.Type, given func(typing.Type) bool) typing.Expr {
	fuel := maxSearch
	s := resultSearch{c: c, wanted: ResultType(def), rep: rep, given: given, fuel: &fuel}
	return s.within(def)
}

// maxSearch bounds how many types and expressions one search looks at.
const maxSearch = 100_000

// A resultSearch is a place in a body. It is copied on the way down.
type resultSearch struct {
	c      *Component
	wanted typing.Type
	rep    typing.Type
	given  func(typing.Type) bool
	fuel   *int

	have    []typing.Expr // what can be written here
	entered []*typing.Def // the members whose bodies lead here
}

func (s resultSearch) tired() bool {
	*s.fuel--
	return *s.fuel < 0
}

func (s resultSearch) reveal(t typing.Type) typing.Type {
	if s.rep == nil {
		return t
	}
	return typing.Reveal(t, s.rep)
}

func (s resultSearch) within(def *typing.Def) typing.Expr {
	s.entered = append(slices.Clip(s.entered), def)
	return s.binding(def.Params).in(def.Body)
}

func (s resultSearch) binding(locals []*typing.Local) resultSearch {
	for _, local := range locals {
		s = s.having(typing.Use(local))
	}
	return s
}

// having adds e, and its parts if it is a tuple or a record.
func (s resultSearch) having(e typing.Expr) resultSearch {
	t := s.reveal(typing.TypeOf(e))
	if s.tired() || s.find(t) != nil {
		return s
	}
	s.have = append(slices.Clip(s.have), e)
	switch t := typing.Expand(t).(type) {
	case *typing.Product:
		for i := range t.Elems {
			s = s.having(component(e, t, i))
		}
	case *typing.Named:
		for _, label := range t.Def.Labels {
			node := typing.Node{Span: e.Where(), Type: typing.Instantiate(label.Type, t.Def.Params, t.Args)}
			if held, ok := typing.Expand(node.Type).(*typing.Named); !ok || !held.Reaches(t.Def) {
				s = s.having(&typing.Projection{Node: node, Record: e, Label: label})
			}
		}
	}
	return s
}

func component(tuple typing.Expr, t *typing.Product, index int) typing.Expr {
	part := &typing.Local{Name: "part", Type: t.Elems[index]}
	pattern := &typing.Tuple{Node: typing.Node{Type: t}}
	for _, elem := range t.Elems {
		pattern.Elems = append(pattern.Elems, &typing.Binder{Node: typing.Node{Type: elem}})
	}
	pattern.Elems[index].(*typing.Binder).Local = part
	cases := []typing.Case{{Pattern: pattern, Body: typing.Use(part)}}
	return &typing.Match{Node: typing.Node{Span: tuple.Where(), Type: part.Type}, Subject: tuple, Cases: cases}
}

func (s resultSearch) find(t typing.Type) typing.Expr {
	t = s.reveal(t)
	for _, e := range s.have {
		if typing.EqualTypes(s.reveal(typing.TypeOf(e)), t) {
			return e
		}
	}
	return nil
}

// in looks for the result with the help of e, all of whose free names are in scope.
func (s resultSearch) in(e typing.Expr) typing.Expr {
	if value := s.value(s.wanted, nil); value != nil {
		return value
	}
	var ways []typing.Expr
	s.eachPart(e, map[any]bool{}, func(part typing.Expr, writable func(typing.Expr) bool) {
		if writable(part) {
			s = s.having(part)
		} else if s.leadsOn(part, writable) {
			ways = append(ways, part)
		}
	})
	if value := s.value(s.wanted, nil); value != nil {
		return value
	}
	for _, way := range ways {
		if value := s.follow(way); value != nil {
			return value
		}
	}
	return nil
}

// eachPart visits the expressions within e. Inner holds what is bound on the way to them.
func (s resultSearch) eachPart(e typing.Expr, inner map[any]bool, visit func(typing.Expr, func(typing.Expr) bool)) {
	if s.tired() {
		return
	}
	visit(e, func(part typing.Expr) bool { return s.avoids(part, inner) })
	children := typing.Children(e)
	bound := typing.Binds(e)
	if match, ok := e.(*typing.Match); ok {
		children = []typing.Expr{match.Subject}
		for _, k := range match.Cases {
			children, bound = append(children, k.Body), append(bound, variablesOf(k.Pattern)...)
		}
	}
	let, isLet := e.(*typing.Let)
	if isLet || len(bound) > 0 {
		inner = maps.Clone(inner)
	}
	for _, local := range bound {
		inner[local] = true
	}
	if isLet {
		inner[let.Group] = true
		if len(let.Group.TypeParams) > 0 {
			children = []typing.Expr{let.Body} // the rest speaks of types that are not in scope
		}
	}
	for _, child := range children {
		s.eachPart(child, inner, visit)
	}
}

func variablesOf(pattern typing.Pattern) (locals []*typing.Local) {
	typing.Visitor{Local: func(local *typing.Local) { locals = append(locals, local) }}.Walk(pattern)
	return locals
}

// avoids reports whether e names no member, and nothing among inner.
func (s resultSearch) avoids(e typing.Expr, inner map[any]bool) bool {
	ok := true
	typing.Visitor{Expr: func(e typing.Expr) {
		switch e := e.(type) {
		case *typing.Variable:
			ok = ok && !inner[e.Local]
		case *typing.Ref:
			ok = ok && !inner[e.Def.Group]
		}
		ok = ok && Member(s.c.Defs, e) == nil
	}}.Walk(e)
	return ok
}

// leadsOn reports whether e brings names into scope that have values.
func (s resultSearch) leadsOn(e typing.Expr, writable func(typing.Expr) bool) bool {
	var needed []typing.Expr
	switch e := e.(type) {
	case *typing.Match:
		needed = []typing.Expr{e.Subject}
	case *typing.Let:
		needed = []typing.Expr{under(e.Group, True(e.Span))}
	default:
		callee, args := s.c.Call(e)
		if callee == nil || len(args) < len(callee.Params) || slices.Contains(s.entered, callee) {
			return false
		}
		needed = args[:len(callee.Params)]
	}
	return !slices.ContainsFunc(needed, func(e typing.Expr) bool { return !writable(e) })
}

func under(group *typing.Group, body typing.Expr) typing.Expr {
	return &typing.Let{Node: typing.Node{Span: group.Span, Type: typing.TypeOf(body)}, Group: group, Body: body}
}

// follow looks for the result where a match, a let or a call of another member leads.
func (s resultSearch) follow(e typing.Expr) typing.Expr {
	node := typing.Node{Span: e.Where(), Type: s.wanted}
	switch e := e.(type) {
	case *typing.Match:
		cases := slices.Clone(e.Cases)
		for i, k := range cases {
			cases[i].Body = s.binding(variablesOf(k.Pattern)).in(k.Body)
			if cases[i].Body == nil {
				return nil
			}
		}
		return &typing.Match{Node: node, Subject: e.Subject, Cases: cases}
	case *typing.Let:
		if body := s.in(e.Body); body != nil {
			return under(e.Group, body)
		}
		return nil
	}
	callee, args := s.c.Call(e)
	body := s.within(callee)
	if body == nil {
		return nil
	}
	return typing.Call(lambda(callee.Params, body), s.wanted, args[:len(callee.Params)]...)
}

func lambda(params []*typing.Local, body typing.Expr) typing.Expr {
	t := typing.TypeOf(body)
	for _, param := range slices.Backward(params) {
		t = typing.Curry(param.Type, t)
	}
	return &typing.Lambda{Node: typing.Node{Span: body.Where(), Type: t}, Params: params, Body: body}
}

// value builds a value of a type from what is at hand. Building holds the types that wait for it.
func (s resultSearch) value(t typing.Type, building []typing.Type) typing.Expr {
	same := func(other typing.Type) bool { return typing.EqualTypes(t, other) }
	if s.tired() || len(building) > maxBuilding || slices.ContainsFunc(building, same) {
		return nil
	}
	if built := s.build(t, append(slices.Clip(building), t)); built != nil {
		return built
	}
	return s.find(t)
}

// maxBuilding bounds the depth of a value, since an irregular type leads to ever larger ones.
const maxBuilding = 40

func (s resultSearch) build(t typing.Type, building []typing.Type) typing.Expr {
	node := typing.Node{Type: t}
	switch t := typing.Expand(t).(type) {
	case *typing.Arrow:
		param := []*typing.Local{{Name: "_", Type: t.From}}
		if body := s.binding(param).value(t.To, building); body != nil {
			return lambda(param, body)
		}
	case *typing.Product:
		if elems, ok := s.values(t.Elems, nil, building); ok {
			return &typing.Tuple{Node: node, Elems: elems}
		}
	case *typing.Named:
		return s.construct(t, building)
	default:
		if t == typing.Self && s.rep != nil {
			return s.value(s.rep, building)
		}
		if s.given(t) {
			return &AnyValue{node}
		}
	}
	return nil
}

func (s resultSearch) construct(t *typing.Named, building []typing.Type) typing.Expr {
	node := typing.Node{Type: t}
	if len(t.Def.Constructors)+len(t.Def.Labels) == 0 {
		return &AnyValue{node}
	}
	if len(t.Def.Labels) > 0 {
		if values, ok := s.values(t.Def.Contents(), t, building); ok {
			return &typing.Record{Node: node, Def: t.Def, Values: values}
		}
	}
	simplestFirst := slices.SortedStableFunc(slices.Values(t.Def.Constructors), func(a, b *typing.Constructor) int {
		return len(a.Args) - len(b.Args)
	})
	for _, constructor := range simplestFirst {
		if args, ok := s.values(constructor.Args, t, building); ok {
			return &typing.Construct{Node: node, Constructor: constructor, Args: args}
		}
	}
	return nil
}

// values is value for each type. The types are those that holder holds, if that is set.
func (s resultSearch) values(types []typing.Type, holder *typing.Named, building []typing.Type) ([]typing.Expr, bool) {
	values := make([]typing.Expr, len(types))
	for i, t := range types {
		if holder != nil {
			t = typing.Instantiate(t, holder.Def.Params, holder.Args)
		}
		values[i] = s.value(t, building)
		if values[i] == nil {
			return nil, false
		}
	}
	return values, true
}
