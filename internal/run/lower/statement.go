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
