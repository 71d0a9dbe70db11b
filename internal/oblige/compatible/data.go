package compatible

import (
	"slices"
	"strconv"

	"focc/syntax"
	"focc/typing"
)

// test returns a Boolean that tells whether two values are related, or nil.
func (b *builder) test(x, y typing.Expr) typing.Expr {
	t := typing.Expand(typing.TypeOf(x))
	if typing.Decidable(t) {
		return b.primitive(typing.Equal, typing.Bool, x, y)
	}
	switch t := t.(type) {
	case *typing.Carrier:
		if name := b.equalityOf(t); name != "" {
			method := &typing.Method{Node: b.node(typing.Curry(t, t, typing.Bool)), Of: t, Name: name}
			return typing.Call(method, typing.Bool, x, y)
		}
	case *typing.Product:
		return b.byParts(x, y)
	case *typing.Named:
		if !isRecursive(t.Def) {
			return b.byParts(x, y)
		}
		if def := b.relation(t); def != nil {
			return typing.Call(&typing.Ref{Node: b.node(def.Type), Def: def}, typing.Bool, x, y)
		}
	}
	return nil
}

func isRecursive(def *typing.TypeDef) bool {
	holder := &typing.Named{Def: &typing.TypeDef{Alias: &typing.Product{Elems: def.Contents()}}}
	return holder.Reaches(def)
}

// relation returns the local function that relates the values of a recursive type, or nil.
func (b *builder) relation(t *typing.Named) *typing.Def {
	for _, def := range b.relations.Defs {
		if typing.EqualTypes(def.Params[0].Type, t) {
			return def
		}
	}
	x, y := b.pair(t)
	def := &typing.Def{
		Span: b.at, Name: "related_" + t.Def.Name, Group: &b.relations,
		Type: typing.Curry(t, t, typing.Bool), Params: []*typing.Local{x, y},
	}
	if slices.ContainsFunc(b.relations.Defs, func(other *typing.Def) bool { return other.Name == def.Name }) {
		def.Name += strconv.Itoa(len(b.relations.Defs))
	}
	b.relations.Defs = append(b.relations.Defs, def)
	def.Body = b.byParts(typing.Use(x), typing.Use(y))
	if def.Body == nil {
		return nil
	}
	return def
}

// A shape is one way to build a value: what it holds, and its pattern.
type shape struct {
	holds   []typing.Type
	pattern func(parts []typing.Expr) typing.Pattern
}

func (b *builder) shapes(t typing.Type) (all []shape) {
	node := b.node(t)
	named, ok := t.(*typing.Named)
	if !ok {
		tuple := func(parts []typing.Expr) typing.Pattern { return &typing.Tuple{Node: node, Elems: parts} }
		return []shape{{t.(*typing.Product).Elems, tuple}}
	}
	held := func(types []typing.Type) []typing.Type {
		return typing.Instantiate(&typing.Product{Elems: types}, named.Def.Params, named.Args).(*typing.Product).Elems
	}
	if len(named.Def.Labels) > 0 {
		return []shape{{held(named.Def.Contents()), func(parts []typing.Expr) typing.Pattern {
			return &typing.Record{Node: node, Def: named.Def, Values: parts}
		}}}
	}
	for _, c := range named.Def.Constructors {
		all = append(all, shape{held(c.Args), func(parts []typing.Expr) typing.Pattern {
			return &typing.Construct{Node: node, Constructor: c, Args: parts}
		}})
	}
	return all
}

// byParts tests that two values have one shape, and related parts.
func (b *builder) byParts(x, y typing.Expr) typing.Expr {
	t := typing.Expand(typing.TypeOf(x))
	shapes := b.shapes(t)
	b.structures++
	if len(shapes) == 0 || b.structures > maxStructures {
		return nil
	}
	both := func(x, y typing.Expr) typing.Expr {
		return &typing.Tuple{Node: b.node(&typing.Product{Elems: []typing.Type{t, t}}), Elems: []typing.Expr{x, y}}
	}
	match := &typing.Match{Node: b.node(typing.Bool), Subject: both(x, y)}
	for _, s := range shapes {
		var lefts, rights []typing.Expr
		all := b.boolean("true")
		for i, held := range s.holds {
			left, right := b.pair(held)
			lefts = append(lefts, &typing.Binder{Node: b.node(held), Local: left})
			rights = append(rights, &typing.Binder{Node: b.node(held), Local: right})
			switch part := b.test(typing.Use(left), typing.Use(right)); {
			case part == nil:
				return nil
			case i == 0:
				all = part
			default:
				all = b.primitive(typing.And, typing.Bool, all, part)
			}
		}
		match.Cases = append(match.Cases, typing.Case{Pattern: both(s.pattern(lefts), s.pattern(rights)), Body: all})
	}
	if len(shapes) > 1 {
		anything := &typing.Binder{Node: b.node(typing.TypeOf(match.Subject))}
		match.Cases = append(match.Cases, typing.Case{Pattern: anything, Body: b.boolean("false")})
	}
	return match
}

func (b *builder) boolean(value string) typing.Expr {
	return &typing.Literal{Node: b.node(typing.Bool), Kind: syntax.Bool, Value: value}
}
