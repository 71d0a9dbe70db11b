package lower

import (
	"math/big"
	"slices"

	"focc/internal/rewrite"
	"focc/syntax"
	"focc/typing"
)

// The range of OCaml's integers.
var minNative, maxNative = big.NewInt(-1 << 62), big.NewInt(1<<62 - 1)

// direct has the primitives that are one built-in.
var direct = map[typing.Primitive]struct {
	builtin, symbol string
	overflows       bool
}{
	typing.Add: {"add", "+", true}, typing.Sub: {"sub", "-", true}, typing.Mul: {"mul", "*", true},
	typing.Neg: {"neg", "-", true}, typing.Abs: {"abs", "abs", true},
	typing.Div: {"div0", "/", true}, typing.Mod: {"mod0", "%", false},
	typing.Quot: {"quo0", "/", true}, typing.Rem: {"rem0", "%", false},
	typing.Min: {"min", "min", false}, typing.Max: {"max", "max", false},
	typing.Less: {"lt", "<", false}, typing.LessEq: {"le", "<=", false},
	typing.Greater: {"gt", ">", false}, typing.GreaterEq: {"ge", ">=", false},
	typing.Equal: {"equal", "=", false}, typing.NotEqual: {"unequal", "<>", false},
	typing.Xor: {"unequal", "<>", false}, typing.StringLess: {"lt", "<", false},
	typing.Concat: {"concat", "^", false}, typing.StringOfInt: {"decimal", "string_of_int", false},
	typing.PrintString: {printBuiltin, "print_string", false},
}

type (
	builtinKey   string
	componentKey int
	fitKey       struct{}
)

func (p *Program) builtin(name, symbol string, args ...*term) *term {
	return rewrite.App(p.once(builtinKey(name), func() *operator {
		op := p.function(name, len(args), Primitive(symbol))
		op.Builtin = name
		return op
	}), args...)
}

func (p *Program) conditional(condition, then, otherwise *term) *term {
	t := p.builtin("if", "if", condition, then, otherwise)
	t.Op.Strategy = []int{1, 0}
	return t
}

func (p *Program) primitive(op typing.Primitive, at syntax.Span, args []*term) *term {
	if d, ok := direct[op]; ok {
		result := p.performs(op, p.builtin(d.builtin, d.symbol, args...))
		if d.overflows {
			return p.fit(result, at)
		}
		return result
	}
	if integerFunctions[op] != nil {
		return p.fit(p.builtin(integerPrefix+string(op), string(op), append(slices.Clip(args), p.place(at))...), at)
	}
	then := func(next typing.Primitive, args ...*term) *term { return p.primitive(next, at, args) }
	switch op {
	case typing.And:
		return p.conditional(args[0], args[1], p.no)
	case typing.Or:
		return p.conditional(args[0], p.yes, args[1])
	case typing.Not:
		return p.conditional(args[0], p.no, p.yes)
	case typing.Pair:
		return p.Tuple(args...)
	case typing.Fst:
		return p.component("fst", 0, args[0])
	case typing.Snd:
		return p.component("snd", 1, args[0])
	case typing.PrintLine:
		return then(typing.PrintString, then(typing.Concat, args[0], p.Literal("\n")))
	case typing.PrintInt:
		return then(typing.PrintString, then(typing.StringOfInt, args[0]))
	case typing.PrintNewline:
		return then(typing.PrintString, then(typing.Snd, p.Tuple(args[0], p.Literal("\n"))))
	case typing.IntOfString:
		return p.fit(p.performs(op, p.builtin("integer", "int_of_string", args[0], p.place(at))), at)
	case typing.Fail:
		return p.performs(op, p.builtin("fail", "fail", args[0], p.place(at)))
	}
	return p.builtin("external", "external", p.Literal(string(op)), p.place(at))
}

func (p *Program) component(name string, index int, pair *term) *term {
	return rewrite.App(p.once(componentKey(index), func() *operator {
		op, x := p.function(name, 1, nil), p.variables("X", 2)
		p.equate(rewrite.App(op, p.Tuple(x...)), x[index])
		return op
	}), pair)
}

// place returns a string by which a built-in finds where to report its error.
func (p *Program) place(at syntax.Span) *term {
	name := ""
	if at.Source != nil {
		name = at.Position().String()
	}
	p.places[name] = at
	return p.Literal(name)
}

// Checked is the origin of the operator that gives its first argument unless that overflows.
type Checked struct{}

func (p *Program) fit(n *term, at syntax.Span) *term {
	if !p.nativeInt {
		return n
	}
	return rewrite.App(p.once(fitKey{}, func() *operator {
		op, x := p.function("checked", 2, Checked{}), p.variables("X", 2)
		overflow := p.builtin("overflow", "overflow", x...)
		below := p.conditional(p.builtin("le", "<=", x[0], p.Literal(maxNative)), x[0], overflow)
		within := p.conditional(p.builtin("le", "<=", p.Literal(minNative), x[0]), below, overflow)
		p.equate(rewrite.App(op, x...), within)
		return op
	}), n, p.place(at))
}

func (p *Program) fitLiteral(literal *term, at syntax.Span) *term {
	if n, isInt := literal.Value.(*big.Int); isInt && (n.Cmp(minNative) < 0 || n.Cmp(maxNative) > 0) {
		return p.fit(literal, at)
	}
	return literal
}
