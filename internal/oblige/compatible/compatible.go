// Package compatible states that a function respects the equalities of setoids (section 5.2 of the
// FOC paper): related arguments give related results.
//
// Two values of a setoid are related by its equality, two data structures part by part, two functions
// if they take related arguments to related results, and other values if they are equal.
package compatible

import (
	"slices"
	"strconv"

	"focc/internal/oblige/recursion"
	"focc/syntax"
	"focc/typing"
)

// maxStructures bounds the types that one statement takes apart. A type may lead to ever larger ones.
const maxStructures = 64

type builder struct {
	at         syntax.Span
	equalityOf func(*typing.Carrier) string
	names      int
	structures int
	relations  typing.Group // of the recursive types
}

// Statement returns the compatibility of a method of self. EqualityOf gives the method that compares
// the values of a carrier, or "". The result is nil if no argument holds a value of a setoid, or if
// nothing can compare two results.
func Statement(at syntax.Span, name string, t typing.Type, equalityOf func(*typing.Carrier) string) typing.Expr {
	b := &builder{at: at, equalityOf: equalityOf, relations: typing.Group{Span: at, Rec: true}}
	params, _ := typing.Uncurry(t)
	if !slices.ContainsFunc(params, b.holdsSetoid) {
		return nil
	}
	method := &typing.Method{Node: b.node(t), Of: typing.Self, Name: name}
	statement := b.functions(method, method)
	if statement == nil || len(b.relations.Defs) == 0 {
		return statement
	}
	return &typing.Let{Node: b.node(typing.Prop), Group: &b.relations, Body: statement}
}

func (b *builder) node(t typing.Type) typing.Node { return typing.Node{Span: b.at, Type: t} }

// pair returns two new variables.
func (b *builder) pair(t typing.Type) (x, y *typing.Local) {
	b.names++
	named := func(letter string) *typing.Local {
		return &typing.Local{Span: b.at, Name: letter + strconv.Itoa(b.names), Type: t}
	}
	return named("x"), named("y")
}

func (b *builder) holdsSetoid(t typing.Type) bool {
	seen := map[*typing.TypeDef]bool{}
	var leads func(typing.Type) bool
	leads = func(part typing.Type) bool {
		switch part := part.(type) {
		case *typing.Carrier:
			return b.equalityOf(part) != ""
		case *typing.Named:
			if !seen[part.Def] {
				seen[part.Def] = true
				leadsOn := func(held typing.Type) bool { return typing.Mentions(held, leads) }
				return slices.ContainsFunc(append(part.Def.Contents(), part.Def.Alias), leadsOn)
			}
		}
		return false
	}
	return typing.Mentions(t, leads)
}

// functions relates two functions. Both get the same argument where nothing else can relate two.
func (b *builder) functions(f, g typing.Expr) typing.Expr {
	params, result := typing.Uncurry(typing.TypeOf(f))
	var vars []*typing.Local
	var premises, lefts, rights []typing.Expr
	for _, t := range params {
		x, y := b.pair(t)
		var premise typing.Expr
		if b.holdsSetoid(t) {
			premise = b.related(typing.Use(x), typing.Use(y))
		}
		vars = append(vars, x)
		if premise == nil {
			y = x
		} else {
			vars, premises = append(vars, y), append(premises, premise)
		}
		lefts, rights = append(lefts, typing.Use(x)), append(rights, typing.Use(y))
	}
	statement := b.related(typing.Call(f, result, lefts...), typing.Call(g, result, rights...))
	for _, premise := range slices.Backward(premises) {
		statement = recursion.Implies(premise, statement)
	}
	return recursion.ForAll(vars, statement)
}

// related states that two values of one type are related, or returns nil.
func (b *builder) related(x, y typing.Expr) typing.Expr {
	switch t := typing.Expand(typing.TypeOf(x)).(type) {
	case *typing.Arrow:
		return b.functions(x, y)
	case *typing.Product:
		if len(t.Elems) == 2 && b.holdsSetoid(t) {
			first := b.related(b.primitive(typing.Fst, t.Elems[0], x), b.primitive(typing.Fst, t.Elems[0], y))
			second := b.related(b.primitive(typing.Snd, t.Elems[1], x), b.primitive(typing.Snd, t.Elems[1], y))
			if first == nil || second == nil {
				return nil
			}
			return recursion.Both(first, second)
		}
	case *typing.Named:
		if t == typing.Prop {
			return &typing.Connective{Node: b.node(t), Op: syntax.Iff, Args: []typing.Expr{x, y}}
		}
	}
	known := len(b.relations.Defs)
	test := b.test(x, y)
	if test == nil {
		b.relations.Defs = b.relations.Defs[:known]
		return nil
	}
	return &typing.Holds{Node: b.node(typing.Prop), Expr: test}
}

func (b *builder) primitive(op typing.Primitive, result typing.Type, args ...typing.Expr) typing.Expr {
	return typing.Call(&typing.Prim{Node: b.node(functionOf(args, result)), Op: op}, result, args...)
}

func functionOf(args []typing.Expr, result typing.Type) typing.Type {
	for _, arg := range slices.Backward(args) {
		result = typing.Curry(typing.TypeOf(arg), result)
	}
	return result
}
