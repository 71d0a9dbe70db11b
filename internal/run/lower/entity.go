package lower

import (
	"focc/internal/rewrite"
	"focc/internal/run/entity"
	"focc/species"
	"focc/typing"
)

// argumentsOf returns the entity arguments of a collection. It takes nil for the top level, which has none.
func (p *Program) argumentsOf(c *species.Collection) *entity.Shared {
	if c == nil {
		return &entity.Shared{}
	}
	if p.entities[c] == nil {
		p.entities[c] = entity.Share(c.Implements, needsConstant)
	}
	return p.entities[c]
}

// needsConstant refuses what is a value, or has a constant already.
func needsConstant(e typing.Expr) bool {
	switch e.(type) {
	case *typing.Literal, *typing.Ref, *typing.Method:
		return false
	}
	return true
}

// entity returns the constant that holds an argument.
func (p *Program) entity(c *species.Collection, arg *entity.Argument) *term {
	return rewrite.App(p.once(arg, func() *operator {
		b := p.newBody(c.Name+"!"+arg.Local.Name, c)
		b.defining = arg
		return p.schedule(&typing.Def{Span: arg.Expanded.Where(), Body: arg.Expanded}, b)
	}))
}

// argumentAt returns the constant for e if that is an argument, and else nil.
func (b *body) argumentAt(e typing.Expr) *term {
	if arg := b.arguments.CopyOf(e); arg != nil && arg != b.defining {
		return b.entity(b.self, arg)
	}
	return nil
}

// argumentCalledBy returns the constant for an argument that is a partial application, if e applies it
// further, and what e adds. Substitution has made one application of the two.
func (b *body) argumentCalledBy(e *typing.Apply) (constant *term, rest []typing.Expr) {
	for _, arg := range b.arguments.Arguments {
		given, ok := arg.Expanded.(*typing.Apply)
		if !ok || given.Fun.Where() != e.Fun.Where() || len(given.Args) >= len(e.Args) {
			continue
		}
		start := &typing.Apply{Node: given.Node, Fun: e.Fun, Args: e.Args[:len(given.Args)]}
		if found := b.argumentAt(start); found != nil && (constant == nil || len(e.Args)-len(given.Args) < len(rest)) {
			constant, rest = found, e.Args[len(given.Args):]
		}
	}
	return constant, rest
}
