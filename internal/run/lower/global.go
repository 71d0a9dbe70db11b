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

// Value returns a top-level value or function.
func (p *Program) Value(def *typing.Def) *rewrite.Term { return p.call(callee{op: p.global(def)}, nil) }

// Method returns a function or a constant of a collection, applied to any number of arguments.
func (p *Program) Method(c *species.Collection, name string, args ...*rewrite.Term) *rewrite.Term {
	return p.call(callee{op: p.method(c, name)}, args)
}

func (p *Program) global(def *typing.Def) *operator {
	return p.once(def, func() *operator {
		op := p.schedule(def, p.newBody(def.Name, nil))
		op.Builtin = arrayBuiltin(def)
		return op
	})
}

// method resolves late binding: each collection has its own copy of the definition that it ends up with.
func (p *Program) method(c *species.Collection, name string) *operator {
	return p.once(methodKey{c, name}, func() *operator {
		field, _ := c.Implements.Field(name)
		return p.schedule(field.Function(), p.newBody(c.Name+"!"+name, c))
	})
}

// schedule returns the operator of a definition. Its body waits, so that a long chain of
// definitions takes no stack.
func (p *Program) schedule(def *typing.Def, b *body) *operator {
	op := p.function(b.name, len(def.Params), &Function{Span: def.Span})
	b.stated = def.Logical
	p.pending = append(p.pending, func() { b.define(op, b.bindAll(def.Params), def.Body) })
	return op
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
		for _, arg := range p.argumentsOf(item).Arguments {
			constants = append(constants, p.entity(item, arg))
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
