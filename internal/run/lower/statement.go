package lower

import (
	"focc/internal/rewrite"
	"focc/species"
	"focc/typing"
)

// A Quantifier is the origin of the value of all or ex.
//
// The value of a statement is true, false, or a constructor for a test to explore. A connective,
// whose origin is its syntax.Logic, holds the value of its first side, and then any second side as
// a function of (). A quantifier holds its body as a function of the variables.
type Quantifier struct {
	*typing.Quantifier
	Self *species.Collection
}

func (b *body) connective(e *typing.Connective) *term {
	sides := []*term{b.expr(e.Args[0])}
	if len(e.Args) == 2 {
		sides = append(sides, b.lambda(e.Span, []*typing.Local{{Name: "_"}}, e.Args[1]))
	}
	op := b.once(e.Op, func() *operator { return b.constructor("connective", len(sides), e.Op) })
	return rewrite.App(op, sides...)
}

func (b *body) quantifier(e *typing.Quantifier) *term {
	return rewrite.App(b.constructor("quantifier", 1, &Quantifier{e, b.self}), b.lambda(e.Span, e.Vars, e.Body))
}

// Identity is the origin of the statement that two values are one, at a type where code could not
// ask that. It holds the values.
type Identity struct{ OfStatements bool }

func (b *body) identity(e *typing.Apply) *term {
	origin := Identity{typing.IsLogical(typing.TypeOf(e.Args[0]))}
	op := b.once(origin, func() *operator { return b.constructor("identity", 2, origin) })
	return rewrite.App(op, b.exprs(e.Args)...)
}

// convert applies pack or unpack. Code owes the invariant, so there both give their argument. A
// statement does not, and means what it does in Coq: that pack gives the default for any other value.
func (b *body) convert(method *typing.Method, value *term) *term {
	if !b.stated || method.Name == typing.Unpack {
		return value
	}
	c := b.collectionOf(method.Of)
	return rewrite.App(b.once(methodKey{c, typing.Pack}, func() *operator {
		invariant := c.Implements.Invariant()
		v := invariant.Holds.Params[0]
		checked := &typing.If{Cond: invariant.Holds.Body, Then: typing.Use(v), Else: invariant.Default}
		return b.schedule(&typing.Def{Params: []*typing.Local{v}, Body: checked}, b.newBody(c.Name+"!pack", c))
	}), value)
}
