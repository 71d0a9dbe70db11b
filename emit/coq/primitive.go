package coq

import (
	"focc/internal/base/layout"
	"focc/typing"
)

type operator struct {
	symbol            string
	level, associates int
}

var operators = map[typing.Primitive]operator{
	typing.Add: {"+", sum, -1}, typing.Sub: {"-", sum, -1}, typing.Mul: {"*", product, -1},
	typing.Div: {"/", product, -1}, typing.Mod: {"mod", product, 0},
	typing.Less: {"<?", compared, 0}, typing.LessEq: {"<=?", compared, 0},
	typing.And: {"&&", product, -1}, typing.Or: {"||", sum, -1},
}

var (
	integerFunctions = map[typing.Primitive]string{
		typing.Neg: "opp", typing.Quot: "quot", typing.Rem: "rem",
		typing.Abs: "abs", typing.Min: "min", typing.Max: "max",
		"gcd": "gcd", "power": "pow", "shift_left": "shiftl", "shift_right": "shiftr", "sqrt": "sqrt",
	}
	libraryFunctions = map[typing.Primitive]string{
		typing.Not: "negb", typing.Xor: "xorb", typing.Fst: "fst", typing.Snd: "snd",
	}
	supportFunctions = map[typing.Primitive]string{
		typing.Concat: "concat", typing.StringLess: "string_less", typing.StringOfInt: "string_of_int",
		typing.PrintLine: "print", typing.PrintString: "print", typing.PrintInt: "print", typing.PrintNewline: "print",
		typing.IsWellFounded: "is_well_founded", "low_bits": "low_bits", "bit_length": "bit_length",
	}
)

// primitive applies a primitive to any number of arguments.
func (s *scope) primitive(prim *typing.Prim, args []term) term {
	arity := prim.Op.Arity()
	params, result := typing.Uncurry(prim.Type)
	if len(args) >= arity {
		rest := typing.Curry(append(params[arity:], result)...)
		return apply(s.saturated(prim.Op, params[0], rest, args[:arity]), args[arity:]...)
	}
	b := s.block()
	defer b.end()
	var binders []layout.Doc
	for _, t := range params[len(args):arity] {
		name := b.fresh("x")
		binders, args = append(binders, binder(name, s.typ(t).at(top))), append(args, word(name))
	}
	return lambda(binders, s.primitive(prim, args))
}

func (s *scope) saturated(op typing.Primitive, first, result typing.Type, args []term) term {
	if o, ok := operators[op]; ok {
		return infix(args[0], o.symbol, args[1], o.level, o.associates)
	}
	switch {
	case integerFunctions[op] != "":
		return call(s.std("Z."+integerFunctions[op]), args...)
	case libraryFunctions[op] != "":
		return call(s.std(libraryFunctions[op]), args...)
	case supportFunctions[op] != "":
		return call("Focc."+supportFunctions[op], args...)
	}
	switch op {
	case typing.Greater:
		return infix(args[1], "<?", args[0], compared, 0)
	case typing.GreaterEq:
		return infix(args[1], "<=?", args[0], compared, 0)
	case typing.Equal:
		return s.equal(first, args[0], args[1])
	case typing.NotEqual:
		return call(s.std("negb"), s.equal(first, args[0], args[1]))
	case typing.Pair:
		return tuple(args)
	case typing.IntOfString:
		return call("Focc.int_of_string", s.unknown(typing.Int, s.stringLiteral("not a number", false)), args[0])
	}
	return s.unknown(result, args[0]) // a failure
}
