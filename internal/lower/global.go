package lower

import (
	"focc/internal/rewrite"
	"focc/species"
	"focc/typing"
)

type methodKey struct {
	collection *species.Collection
	name       string
}

// An argument fills an entity parameter. Its value is a constant of the collection.
type argument struct {
	expr typing.Expr
	op   *operator
}

// Value returns a top-level value or function.
func (p *Program) Value(def *typing.Def) *rewrite.Term { return p.call(callee{op: p.global(def)}, nil) }

// Method returns a function or a constant of a collection, applied to any number of arguments.
func (p *Program) Method(c *species.Collection, name string, args ...*rewrite.Term) *rewrite.Term {
	return p.call(callee{op: p.method(c, name)}, args)
}

func (p *Program) global(def *typing.Def) *operator {
	return p.once(def, func() *operator { return p.schedule(def, p.newBody(def.Name, nil)) })
}

// method resolves late binding: each collection has its own copy of the definition that it ends up with.
func (p *Program) method(c *species.Collection, name string) *operator {
	return p.once(methodKey{c, name}, func() *operator {
		field, _ := c.Implements.Field(name)
		b := p.newBody(c.Name+"!"+name, c)
		b.noteArguments(c.Implements.Args)
		b.noteArguments(field.DefArgs)
		return p.schedule(field.Function(), b)
	})
}

// schedule returns the operator of a definition. Its body waits, so that a long chain of
// definitions takes no stack.
func (p *Program) schedule(def *typing.Def, b *body) *operator {
	op := p.function(b.name, len(def.Params), &Function{Span: def.Span})
	p.pending = append(p.pending, func() { b.define(op, b.bindAll(def.Params), def.Body) })
	return op
}

// noteArguments marks the expressions that a substitution has put in place of entity parameters.
func (b *body) noteArguments(subst *typing.Subst) {
	if subst == nil {
		return
	}
	for i, arg := range subst.Args {
		switch arg.Expr.(type) {
		case nil, *typing.Literal, *typing.Ref, *typing.Method:
		default:
			b.entities[arg.Expr] = subst.Params[i].Entity.Name
		}
	}
}

// entity returns the constant that holds the argument of an entity parameter.
func (b *body) entity(e typing.Expr, name string) *term {
	for _, known := range b.arguments[b.self] {
		if typing.EqualExprs(known.expr, e) {
			return rewrite.App(known.op)
		}
	}
	inner := b.newBody(b.self.Name+"!"+name, b.self)
	inner.noteArguments(b.self.Implements.Args)
	delete(inner.entities, e)
	op := b.schedule(&typing.Def{Span: e.Where(), Body: e}, inner)
	b.arguments[b.self] = append(b.arguments[b.self], argument{e, op})
	return rewrite.App(op)
}

// Constants returns what an item computes where it stands: its values, or those of its arguments
// and of its methods that take none.
func (p *Program) Constants(item species.Item) (constants []*rewrite.Term) {
	isConstant := func(def *typing.Def) bool {
		_, external := def.Body.(*typing.External)
		return len(def.Params) == 0 && !def.Logical && !external
	}
	switch item := item.(type) {
	case *typing.Group:
		for _, def := range item.Defs {
			if isConstant(def) {
				constants = append(constants, p.Value(def))
			}
		}
	case *species.Collection:
		if subst := item.Implements.Args; subst != nil {
			b := p.newBody(item.Name, item)
			b.noteArguments(subst)
			for _, arg := range subst.Args {
				if name, computed := b.entities[arg.Expr]; computed {
					constants = append(constants, b.entity(arg.Expr, name))
				}
			}
		}
		for _, field := range item.Implements.Fields() {
			if def := field.Function(); def != nil && isConstant(def) {
				constants = append(constants, p.Method(item, field.Name))
			}
		}
	}
	return constants
}

// Include lowers all that an item defines and that can run.
func (p *Program) Include(item species.Item) {
	switch item := item.(type) {
	case *typing.Group:
		for _, def := range item.Defs {
			if !def.Logical {
				p.global(def)
			}
		}
	case *species.Collection:
		for _, field := range item.Implements.Fields() {
			if !field.IsStatement() && !field.Decl.Logical {
				p.method(item, field.Name)
			}
		}
	}
}
