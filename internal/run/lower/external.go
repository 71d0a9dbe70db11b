package lower

import (
	"math"
	"math/big"
	"strings"

	"focc/internal/rewrite"
	"focc/typing"
)

// ocamlPrimitives has the OCaml names, without blanks and parentheses, that mean a primitive.
var ocamlPrimitives = map[string]typing.Primitive{
	"print_string": typing.PrintString, "print_endline": typing.PrintLine, "print_int": typing.PrintInt,
	"print_newline": typing.PrintNewline, "print_char": typing.PrintString, "string_of_int": typing.StringOfInt,
	"failwith": typing.Fail, "not": typing.Not, "^": typing.Concat, "fst": typing.Fst, "snd": typing.Snd,
	"+": typing.Add, "-": typing.Sub, "*": typing.Mul, "abs": typing.Abs,
}

const ocamlPrefix = "ocaml."

type ocamlFunction struct {
	typ   typing.Type
	apply rewrite.Builtin
}

// ocamlFunctions has the functions of OCaml's library that the rewriter computes to the same bit.
var ocamlFunctions = map[string]ocamlFunction{
	"+.":        binaryFloat(func(x, y float64) float64 { return x + y }),
	"-.":        binaryFloat(func(x, y float64) float64 { return x - y }),
	"*.":        binaryFloat(func(x, y float64) float64 { return x * y }),
	"/.":        binaryFloat(func(x, y float64) float64 { return x / y }),
	"~-.":       unary(typing.Float, typing.Float, func(x float64) float64 { return -x }),
	"sqrt":      unary(typing.Float, typing.Float, math.Sqrt),
	"abs_float": unary(typing.Float, typing.Float, math.Abs),
	"floor":     unary(typing.Float, typing.Float, math.Floor),
	"ceil":      unary(typing.Float, typing.Float, math.Ceil),
	"float_of_int": unary(typing.Int, typing.Float, func(n *big.Int) float64 {
		x, _ := n.Float64()
		return x
	}),
	"String.length": unary(typing.String, typing.Int, func(s string) int64 { return int64(len(s)) }),
	"Char.code":     unary(typing.Char, typing.Int, func(c string) int64 { return int64(c[0]) }),
}

func unary[A, B any](from, to typing.Type, f func(A) B) ocamlFunction {
	return ocamlFunction{typing.Curry(from, to), func(args []rewrite.Node) (any, error) {
		return f(args[0].Value().(A)), nil
	}}
}

func binaryFloat(f func(x, y float64) float64) ocamlFunction {
	typ := typing.Curry(typing.Float, typing.Float, typing.Float)
	return ocamlFunction{typ, func(args []rewrite.Node) (any, error) {
		return f(args[0].Value().(float64), args[1].Value().(float64)), nil
	}}
}

// external gives an external its meaning where its OCaml code is a known name. Any other is an
// error once it has all its arguments, and not before: it may be passed around and never called.
func (b *body) external(e *typing.External, args []*term) *term {
	var name string
	for _, code := range e.Code {
		if code.Language == "caml" {
			name = strings.TrimPrefix(strings.Trim(code.Text, "() \t\n"), "Stdlib.")
		}
	}
	params, _ := typing.Uncurry(e.Type)
	return b.saturate(b.name, len(params), args, func(args []*term) *term {
		if op, known := ocamlPrimitives[name]; known && op.Arity() == len(args) && !mentionsForeignType(e.Type) {
			return b.primitive(op, e.Span, args)
		}
		if f, known := ocamlFunctions[name]; known && typing.EqualTypes(f.typ, e.Type) {
			return b.builtin(ocamlPrefix+name, name, args...)
		}
		return b.builtin("external", "external", b.Literal(b.name), b.place(e.Span))
	})
}

func mentionsForeignType(t typing.Type) bool {
	return typing.Mentions(t, func(part typing.Type) bool {
		named, ok := typing.Expand(part).(*typing.Named)
		return ok && named.Def.External != nil
	})
}
