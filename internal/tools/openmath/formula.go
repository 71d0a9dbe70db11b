package openmath

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"focc/internal/base/lists"
	"focc/internal/base/naming"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// A formula is one property on its way to being an object.
type formula struct {
	*writer
	holder species.Item // what self stands for; nil at the top level
	at     syntax.Span
	names  *naming.Pool
	bound  map[any]*element // by a Local, a local Def, or a type variable
}

func (w *writer) formula(holder species.Item, at syntax.Span) *formula {
	return &formula{w, holder, at, naming.NewPool(), map[any]*element{}}
}

// fresh returns a variable that no other of the formula is named as, since a substitution may have
// brought two of one name together.
func (f *formula) fresh(name string) *element {
	if name == "_" {
		name = "any"
	}
	return variable(f.names.Take(word(name)))
}

func (f *formula) introduce(key any, name string) *element {
	f.bound[key] = f.fresh(name)
	return f.bound[key]
}

// own applies a symbol of the language's dictionary, or returns it if there is no argument.
func (f *formula) own(name string, args ...*element) *element {
	return applyToAny(f.symbol(builtIn(name), f.at), args...)
}

var connectives = map[syntax.Logic]string{
	syntax.Not: "logic1#not", syntax.And: "logic1#and", syntax.Or: "logic1#or",
	syntax.Implies: "logic1#implies", syntax.Iff: "logic1#equivalent",
}

func (f *formula) exprs(all []typing.Expr) []*element { return lists.Map(all, f.expr) }

// expr translates an expression, a statement, or a pattern whose variables are introduced.
func (f *formula) expr(e typing.Expr) *element {
	switch e := e.(type) {
	case *typing.Literal:
		return f.literal(e)
	case *typing.Variable:
		return f.lookUp(e.Local, e.Span)
	case *typing.Ref:
		if takesTypes(e.Def) {
			return apply(f.lookUp(e.Def, e.Span), lists.Map(e.TypeArgs, f.typ)...)
		}
		return f.lookUp(e.Def, e.Span)
	case *typing.Method:
		return f.symbol(member{f.owner(e.Of), e.Name}, e.Span)
	case *typing.Prim:
		return f.primitive(e, nil)
	case *typing.Apply:
		if prim, ok := e.Fun.(*typing.Prim); ok {
			return f.primitive(prim, f.exprs(e.Args))
		}
		return apply(f.expr(e.Fun), f.exprs(e.Args)...)
	case *typing.Lambda:
		return f.function(e.Params, e.Body)
	case *typing.Let:
		return f.let(e)
	case *typing.If:
		return conditional(f.expr(e.Cond), f.expr(e.Then), f.expr(e.Else))
	case *typing.Match:
		return f.own("match", append([]*element{f.expr(e.Subject)}, lists.Map(e.Cases, f.matchCase)...)...)
	case *typing.Binder:
		if e.Pattern == nil {
			return f.bound[e]
		}
		return f.own("alias", f.expr(e.Pattern), f.bound[e])
	case *typing.Tuple:
		return f.own("tuple", f.exprs(e.Elems)...)
	case *typing.Construct:
		return f.construct(e)
	case *typing.Record:
		return f.record(e)
	case *typing.Projection:
		return apply(f.symbol(e.Label, e.Span), f.expr(e.Record))
	case *typing.Sequence:
		return f.own("sequence", f.exprs(e.Exprs)...)
	case *typing.External:
		var parts []*element
		for _, code := range e.Code {
			parts = append(parts, f.text(code.Language), f.text(code.Text))
		}
		return apply(f.own("external"), parts...)
	case *typing.Holds:
		return f.expr(e.Expr)
	case *typing.Connective:
		return call(connectives[e.Op], f.exprs(e.Args)...)
	case *typing.Quantifier:
		return f.quantified(e.Exists, e.Vars, func([]*element) *element { return f.expr(e.Body) })
	}
	return f.refuse(e.Where())
}

func (f *formula) lookUp(key any, at syntax.Span) *element {
	if bound := f.bound[key]; bound != nil {
		return bound
	}
	return f.symbol(key, at)
}

func (f *formula) literal(e *typing.Literal) *element {
	switch e.Kind {
	case syntax.Int:
		return leaf("OMI", e.Value)
	case syntax.Float:
		value, _ := strconv.ParseFloat(e.Value, 64) // one that is too large is infinite
		decimal := strings.Replace(strconv.FormatFloat(value, 'g', -1, 64), "e+", "e", 1)
		if math.IsInf(value, 0) {
			decimal = strings.ToUpper(strings.TrimPrefix(decimal, "+"))
		}
		return node("OMF").with("dec", decimal)
	case syntax.Char:
		return f.own("character", f.text(e.Value))
	case syntax.String:
		return f.text(e.Value)
	case syntax.Bool:
		return standard("logic1#" + e.Value)
	}
	return f.own("nothing")
}

func (f *formula) text(text string) *element {
	if strings.ContainsFunc(text, func(r rune) bool { return !isXML(r) }) {
		return f.own("string_of_bytes", byteArray(text))
	}
	return leaf("OMSTR", text)
}

// quantified binds variables, each within the set of its type.
func (f *formula) quantified(exists bool, locals []*typing.Local, body func([]*element) *element) *element {
	var variables, ranges []*element
	for _, local := range locals {
		v := f.introduce(local, local.Name)
		variables, ranges = append(variables, v), append(ranges, f.isIn(v, local.Type))
	}
	return ranging(exists, variables, ranges, body(variables))
}

func ranging(exists bool, variables, ranges []*element, body *element) *element {
	switch {
	case len(variables) == 0:
		return body
	case exists:
		return bind(standard("quant1#exists"), variables, call("logic1#and", append(ranges, body)...))
	case len(ranges) > 1:
		ranges = []*element{call("logic1#and", ranges...)}
	}
	return bind(standard("quant1#forall"), variables, call("logic1#implies", ranges[0], body))
}

// function takes its parameters one at a time, as the language does.
func (f *formula) function(params []*typing.Local, body typing.Expr) *element {
	if len(params) == 0 {
		return f.expr(body)
	}
	parameter := f.typed(f.introduce(params[0], params[0].Name), params[0].Type)
	return lambda(parameter, f.function(params[1:], body))
}

func (f *formula) let(e *typing.Let) *element {
	names := lists.Map(e.Group.Defs, func(def *typing.Def) *element { return f.introduce(def, def.Name) })
	values := lists.Map(e.Group.Defs, f.localValue)
	if e.Group.Rec {
		return bind(f.own("letrec"), names, f.own("tuple", append(values, f.expr(e.Body))...))
	}
	return apply(lambda(names[0], f.expr(e.Body)), values[0])
}

func (f *formula) localValue(def *typing.Def) *element {
	if !takesTypes(def) {
		return f.function(def.Params, def.Body)
	}
	types := lists.Map(def.Group.TypeParams, f.introduceType)
	value := f.function(def.Params, def.Body)
	for _, parameter := range slices.Backward(types) {
		value = lambda(parameter, value)
	}
	return value
}

// stateBody says that a function equals its body, unless that is written in another language.
func (f *formula) stateBody(entry *element, kind string, symbol *element, def *typing.Def) {
	if _, isExternal := def.Body.(*typing.External); isExternal {
		return
	}
	entry.state(kind, "", f.forTypes(def.Group.TypeParams, func() *element {
		return f.quantified(false, def.Params, func(params []*element) *element {
			return call("relation1#eq", applyToAny(f.atOwnTypes(symbol, def), params...), f.expr(def.Body))
		})
	}))
}

// matchCase binds the variables of a pattern, and one for each wildcard.
func (f *formula) matchCase(c typing.Case) *element {
	var variables []*element
	typing.Visitor{Expr: func(e typing.Expr) {
		binder, ok := e.(*typing.Binder)
		switch {
		case !ok:
			return
		case binder.Local == nil:
			f.introduce(binder, "_")
		default:
			f.bound[binder] = f.introduce(binder.Local, binder.Local.Name)
		}
		variables = append(variables, f.bound[binder])
	}}.Walk(c.Pattern)
	return bind(f.own("pattern"), variables, f.own("case", f.expr(c.Pattern), f.expr(c.Body)))
}

func (f *formula) construct(e *typing.Construct) *element {
	switch e.Constructor {
	case typing.Nil:
		return call("list1#list")
	case typing.Cons:
		return f.own("cons", f.exprs(e.Args)...)
	case typing.None:
		return f.own("none")
	case typing.Some:
		return f.own("some", f.exprs(e.Args)...)
	}
	return applyToAny(f.symbol(e.Constructor, e.Span), f.exprs(e.Args)...)
}

// record names the record that it copies from, so that this is written once.
func (f *formula) record(e *typing.Record) *element {
	if e.Base == nil {
		return apply(f.symbol(recordOf{e.Def}, e.Span), f.exprs(e.Values)...)
	}
	base := f.fresh("record")
	fields := make([]*element, len(e.Values))
	for i, value := range e.Values {
		if value == nil {
			fields[i] = apply(f.symbol(e.Def.Labels[i], e.Span), base)
		} else {
			fields[i] = f.expr(value)
		}
	}
	return apply(lambda(base, apply(f.symbol(recordOf{e.Def}, e.Span), fields...)), f.expr(e.Base))
}

// officialPrimitives mean just what the symbol does. Division is not among them, since it is total.
var officialPrimitives = map[typing.Primitive]string{
	typing.Add: "arith1#plus", typing.Sub: "arith1#minus", typing.Mul: "arith1#times",
	typing.Neg: "arith1#unary_minus", typing.Abs: "arith1#abs",
	typing.Less: "relation1#lt", typing.LessEq: "relation1#leq", typing.Greater: "relation1#gt",
	typing.GreaterEq: "relation1#geq", typing.Equal: "relation1#eq", typing.NotEqual: "relation1#neq",
	typing.And: "logic1#and", typing.Or: "logic1#or", typing.Xor: "logic1#xor", typing.Not: "logic1#not",
}

// primitive writes a function for the arguments that are missing, since official symbols are not curried.
func (f *formula) primitive(prim *typing.Prim, args []*element) *element {
	arity := prim.Op.Arity()
	if len(args) < arity {
		params, _ := typing.Uncurry(prim.Type)
		next := f.fresh("x")
		return lambda(f.typed(next, params[len(args)]), f.primitive(prim, append(args, next)))
	}
	var result *element
	switch symbol, operands := officialPrimitives[prim.Op], args[:arity]; {
	case symbol != "":
		result = call(symbol, operands...)
	case prim.Op == typing.Min || prim.Op == typing.Max:
		result = call("minmax1#"+string(prim.Op), call("set1#set", operands...))
	case prim.Op == typing.Pair:
		result = f.own("tuple", operands...)
	default:
		result = f.own(string(prim.Op), operands...)
	}
	return applyToAny(result, args[arity:]...)
}
