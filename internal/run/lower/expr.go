package lower

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"focc/internal/rewrite"
	"focc/internal/run/entity"
	"focc/species"
	"focc/typing"
)

// A body lowers one global definition. All its equations draw on one set of variables, so an
// inner operator captures a variable by taking it as an argument, under the same name.
type body struct {
	*Program
	name      string
	self      *species.Collection
	locals    map[*typing.Local]*term
	functions map[*typing.Def]callee // local definitions; one with no operator is the value captured[0]
	arguments *entity.Shared
	defining  *entity.Argument // the one that this is the body of, if any
	stated    bool             // it belongs to a statement, or to a logical definition
	count     int              // of variables
}

func (p *Program) newBody(name string, self *species.Collection) *body {
	return &body{
		Program: p, name: name, self: self,
		locals: map[*typing.Local]*term{}, functions: map[*typing.Def]callee{}, arguments: p.argumentsOf(self),
	}
}

func (b *body) variable(name string) *term {
	b.count++
	return rewrite.Var(strings.ToUpper(name)+"."+strconv.Itoa(b.count), b.sort)
}

func (b *body) bindAll(locals []*typing.Local) []*term {
	vars := make([]*term, len(locals))
	for i, local := range locals {
		vars[i] = b.variable(local.Name)
		b.locals[local] = vars[i]
	}
	return vars
}

func (b *body) exprs(list []typing.Expr) []*term {
	terms := make([]*term, len(list))
	for i, e := range list {
		terms[i] = b.expr(e)
	}
	return terms
}

func (b *body) expr(e typing.Expr) *term {
	if constant := b.argumentAt(e); constant != nil {
		return constant
	}
	switch e := e.(type) {
	case *typing.Literal:
		return b.fitLiteral(b.literal(e), e.Span)
	case *typing.Variable:
		return b.locals[e.Local]
	case *typing.Ref, *typing.Method, *typing.Prim, *typing.External:
		return b.application(e, nil)
	case *typing.Apply:
		if prim, ok := e.Fun.(*typing.Prim); ok && prim.Op == typing.Equal && e.Type == typing.Prop {
			return b.identity(e)
		}
		if constant, rest := b.argumentCalledBy(e); constant != nil {
			return b.Apply(constant, b.exprs(rest)...)
		}
		return b.application(e.Fun, b.exprs(e.Args))
	case *typing.Lambda:
		return b.lambda(e.Span, e.Params, e.Body)
	case *typing.Let:
		return b.let(e)
	case *typing.If:
		return b.conditional(b.expr(e.Cond), b.expr(e.Then), b.expr(e.Else))
	case *typing.Match:
		return b.match(e)
	case *typing.Tuple:
		return b.Tuple(b.exprs(e.Elems)...)
	case *typing.Construct:
		return b.Construct(e.Constructor, b.exprs(e.Args)...)
	case *typing.Record:
		return b.record(e)
	case *typing.Projection:
		return rewrite.App(b.projection(e.Label), b.expr(e.Record))
	case *typing.Sequence:
		return b.sequence(e.Exprs)
	case *typing.Holds:
		return b.expr(e.Expr)
	case *typing.Connective:
		return b.connective(e)
	case *typing.Quantifier:
		return b.quantifier(e)
	}
	panic(fmt.Sprintf("lower: %T is no expression", e))
}

func (b *body) application(fun typing.Expr, args []*term) *term {
	if b.argumentAt(fun) == nil {
		switch fun := fun.(type) {
		case *typing.Ref:
			if local, isLocal := b.functions[fun.Def]; isLocal {
				return b.call(local, args)
			}
			return b.call(callee{op: b.global(fun.Def)}, args)
		case *typing.Method:
			if typing.IsConversion(fun) {
				return b.saturate("convert", 1, args, func(args []*term) *term { return b.convert(fun, args[0]) })
			}
			return b.Method(b.collectionOf(fun.Of), fun.Name, args...)
		case *typing.Prim:
			inLine := func(args []*term) *term { return b.primitive(fun.Op, fun.Span, args) }
			return b.saturate(string(fun.Op), fun.Op.Arity(), args, inLine)
		case *typing.External:
			return b.external(fun, args)
		}
	}
	return b.Apply(b.expr(fun), args...)
}

func (b *body) collectionOf(carrier *typing.Carrier) *species.Collection {
	if carrier == typing.Self {
		return b.self
	}
	return species.CollectionOf(carrier)
}

func (b *body) let(e *typing.Let) *term {
	if def := e.Group.Defs[0]; len(def.Params) == 0 {
		value := b.expr(def.Body)
		if value.Op == nil {
			b.functions[def] = callee{captured: []*term{value}}
			return b.expr(e.Body)
		}
		x := b.variable(def.Name)
		b.functions[def] = callee{captured: []*term{x}}
		return b.call(b.inner("let", e.Span, []*term{x}, b.clauses([]*term{x}, nil, e.Body)), []*term{value})
	}
	captured := b.capturedBy(e.Group)
	for _, def := range e.Group.Defs {
		origin := &Function{Span: def.Span, Hidden: len(captured)}
		b.functions[def] = callee{b.function(b.name+"/"+def.Name, len(captured)+len(def.Params), origin), captured}
	}
	for _, def := range e.Group.Defs {
		b.define(b.functions[def].op, slices.Concat(captured, b.bindAll(def.Params)), def.Body)
	}
	return b.expr(e.Body)
}

// capturedBy returns the variables from outside that local functions use. It goes by the source,
// for a recursive call needs the answer before the bodies are lowered.
func (b *body) capturedBy(group *typing.Group) []*term {
	var used []*term
	inside := map[any]bool{}
	for _, def := range group.Defs {
		inside[def] = true
	}
	typing.Visitor{
		Local: func(local *typing.Local) { inside[local] = true },
		Expr: func(e typing.Expr) {
			switch e := e.(type) {
			case *typing.Let:
				for _, def := range e.Group.Defs {
					inside[def] = true
				}
			case *typing.Variable:
				if !inside[e.Local] && b.locals[e.Local] != nil {
					used = append(used, b.locals[e.Local])
				}
			case *typing.Ref:
				if !inside[e.Def] {
					used = append(used, b.functions[e.Def].captured...)
				}
			}
		},
	}.Group(group)
	return variablesOf(used, nil)
}

// sequence keeps the last expression a tail call, so that a loop that prints takes no stack.
func (b *body) sequence(list []typing.Expr) *term {
	rest := b.expr(list[len(list)-1])
	for _, e := range slices.Backward(list[:len(list)-1]) {
		ignored := []*term{b.variable("_")}
		rest = b.call(b.inner("then", e.Where(), ignored, []clause{{right: rest}}), []*term{b.expr(e)})
	}
	return rest
}

// record builds a record. An operator of its own takes the values first, where they are not written in
// the order of the type.
func (b *body) record(e *typing.Record) *term {
	if e.Base == nil && slices.IsSorted(e.Order()) {
		return b.Record(e.Def, b.exprs(e.Values)...)
	}
	fields := b.variables("X", len(e.Values))
	var params, args []*term
	if e.Base != nil {
		params, args = []*term{b.Record(e.Def, slices.Clone(fields)...)}, []*term{b.expr(e.Base)}
	}
	for _, i := range e.Order() {
		fields[i] = b.variable(e.Def.Labels[i].Name)
		params, args = append(params, fields[i]), append(args, b.expr(e.Values[i]))
	}
	return b.call(b.inner("with", e.Span, params, []clause{{right: b.Record(e.Def, fields...)}}), args)
}
