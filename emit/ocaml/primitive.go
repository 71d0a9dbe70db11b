package ocaml

import (
	"slices"

	"focc/internal/base/layout"
	"focc/typing"
)

// An operator is infix in OCaml. One that is not rightward does not associate.
type operator struct {
	sign      string
	level     level
	rightward bool
}

var (
	operators = map[typing.Primitive]operator{
		typing.And:        {"&&", conjunction, true},
		typing.Or:         {"||", disjunction, true},
		typing.Concat:     {"^", concatenation, true},
		typing.Equal:      {"=", comparison, false},
		typing.NotEqual:   {"<>", comparison, false},
		typing.Xor:        {"<>", comparison, false},
		typing.Less:       {"<", comparison, false},
		typing.LessEq:     {"<=", comparison, false},
		typing.StringLess: {"<", comparison, false},
		typing.Greater:    {">", comparison, false},
		typing.GreaterEq:  {">=", comparison, false},
	}

	// bigFunctions are in the runtime, and replace operators on big integers.
	bigFunctions = map[typing.Primitive]string{
		typing.Equal: "equal", typing.Less: "lt", typing.LessEq: "leq", typing.Greater: "gt", typing.GreaterEq: "geq",
	}

	runtimeFunctions = map[typing.Primitive]string{
		typing.Add: "add", typing.Sub: "sub", typing.Mul: "mul", typing.Neg: "neg",
		typing.Abs: "abs", typing.Min: "min", typing.Max: "max",
		typing.Div: "div", typing.Mod: "modulo", typing.Quot: "quot", typing.Rem: "rem",
		typing.Fail: "fail", typing.IntOfString: "int_of_string",
		"gcd": "gcd", "power": "power", "shift_left": "shift_left", "shift_right": "shift_right",
		"low_bits": "low_bits", "sqrt": "sqrt", "bit_length": "bit_length",
	}

	standardFunctions = map[typing.Primitive]string{
		typing.Not: "not", typing.Fst: "fst", typing.Snd: "snd", typing.StringOfInt: "string_of_int",
		typing.PrintLine: "print_endline", typing.PrintString: "print_string", typing.PrintNewline: "print_newline",
	}
)

// primitive applies a primitive to any number of arguments.
func (s *scope) primitive(prim *typing.Prim, args []typing.Expr) (doc, level) {
	types, _ := typing.Uncurry(prim.Type)
	operand := types[0]
	if s.rep != nil {
		operand = typing.Reveal(operand, s.rep)
	}
	operand = typing.Expand(operand)
	arity := prim.Op.Arity()
	if len(args) > arity {
		// The result is a function. OCaml warns of arguments to what it knows to fail, unless it has a name.
		value, _ := s.primitive(prim, args[:arity])
		name := s.fresh("f")
		call, _ := s.call(text(name), args[arity:]...)
		return layout.Group(letIn(text(name+" : _ -> _"), value), layout.Line, call), anyExpr
	}
	if name := s.functionFor(prim.Op, operand); name != "" {
		return s.call(text(name), args...)
	}
	if len(args) == arity {
		return s.operation(prim.Op, operand, args)
	}
	params := make([]typing.Expr, arity)
	for i := range params {
		params[i] = s.temporary([]string{"x", "y"}[i], types[i])
	}
	body, _ := s.operation(prim.Op, operand, params)
	binders := layout.Join(text(" "), translator(s.expr).all(params, atom))
	return s.call(layout.Hang(text("(fun "), binders, text(" -> "), body, text(")")), args...)
}

// functionFor returns the OCaml function that is op on the given type, or "".
func (s *scope) functionFor(op typing.Primitive, operand typing.Type) string {
	switch {
	case op == typing.StringOfInt && !s.NativeInt:
		return s.qualified("Z", "to_string")
	case bigFunctions[op] != "" && operand == typing.Int && !s.NativeInt:
		return s.qualified(runtimeModule, bigFunctions[op])
	case runtimeFunctions[op] != "":
		return s.qualified(runtimeModule, runtimeFunctions[op])
	case standardFunctions[op] != "":
		return s.standard(standardFunctions[op])
	}
	return ""
}

// operation translates a primitive that has no function of its own, given all its arguments.
func (s *scope) operation(op typing.Primitive, operand typing.Type, args []typing.Expr) (doc, level) {
	switch {
	case op == typing.Pair:
		return translator(s.expr).tuple(args), atom
	case op == typing.PrintInt:
		digits, _ := s.call(text(s.functionFor(typing.StringOfInt, operand)), args...)
		return layout.Hang(text(s.standard("print_string")), layout.Line, parensIf(true, digits)), application
	case op == typing.NotEqual && operand == typing.Int && !s.NativeInt:
		equal, _ := s.call(text(s.functionFor(typing.Equal, operand)), args...)
		return layout.Cat(text(s.standard("not")), text(" "), parensIf(true, equal)), application
	}
	o := operators[op]
	left, rightLevel := s.expr(args[0], o.level+1), o.level+1
	if o.rightward {
		rightLevel = o.level
	}
	// OCaml compares through a slow generic function unless it is told the type.
	if o.level == comparison && slices.Contains(scalars, operand) && !slices.ContainsFunc(args, isLiteral) {
		left = layout.Cat(text("("), left, text(" : "), s.typ(operand, arrowType), text(")"))
	}
	return layout.Group(left, layout.Line, text(o.sign), text(" "), s.expr(args[1], rightLevel)), o.level
}

var scalars = []typing.Type{typing.Int, typing.Bool, typing.Char, typing.String, typing.Float}

func isLiteral(e typing.Expr) bool {
	_, ok := e.(*typing.Literal)
	return ok
}
