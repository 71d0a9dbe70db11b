package typing

// A Primitive is an operation that every back end implements, with the same meaning. Its value is
// the name by which an external of language "focc" refers to it.
type Primitive string

// The primitives. Only Fail and IntOfString can fail.
const (
	Add           Primitive = "add"
	Sub           Primitive = "sub"
	Mul           Primitive = "mul"
	Neg           Primitive = "neg"
	Div           Primitive = "div"  // rounds down; x / 0 = 0
	Mod           Primitive = "mod"  // has the sign of the divisor; x % 0 = x
	Quot          Primitive = "quot" // truncates; x / 0 = 0
	Rem           Primitive = "rem"  // has the sign of the dividend; x % 0 = x
	Abs           Primitive = "abs"
	Min           Primitive = "min"
	Max           Primitive = "max"
	Less          Primitive = "less"
	LessEq        Primitive = "less_eq"
	Greater       Primitive = "greater"
	GreaterEq     Primitive = "greater_eq"
	Equal         Primitive = "equal" // structural
	NotEqual      Primitive = "not_equal"
	And           Primitive = "and" // given both arguments, evaluates the second only if needed
	Or            Primitive = "or"  // likewise
	Xor           Primitive = "xor"
	Not           Primitive = "not"
	Concat        Primitive = "concat"
	StringLess    Primitive = "string_less" // by bytes
	StringOfInt   Primitive = "string_of_int"
	IntOfString   Primitive = "int_of_string" // an optional minus and decimal digits; fails on other text
	Fst           Primitive = "fst"
	Snd           Primitive = "snd"
	Pair          Primitive = "pair"
	PrintLine     Primitive = "print_line"
	PrintString   Primitive = "print_string"
	PrintInt      Primitive = "print_int"
	PrintNewline  Primitive = "print_newline"
	Fail          Primitive = "fail"         // stops the program with a message
	IsWellFounded Primitive = "well_founded" // logical; the relation's first argument is the smaller
)

var (
	varA, varB = &Var{Name: "a"}, &Var{Name: "b"}
	comparable = &Var{Name: "a", Equality: true}

	arithmetic = Curry(Int, Int, Int)
	comparison = Curry(Int, Int, Bool)
	boolean    = Curry(Bool, Bool, Bool)
	pairOfAB   = &Product{[]Type{varA, varB}}
)

type primitiveInfo struct {
	predefined string // its name in .foc, if it has one
	typ        Type
	params     []*Var
}

var primitives = map[Primitive]primitiveInfo{
	Add: {"+", arithmetic, nil}, Sub: {"-", arithmetic, nil}, Mul: {"*", arithmetic, nil},
	Div: {"/", arithmetic, nil}, Mod: {"%", arithmetic, nil},
	Quot: {"", arithmetic, nil}, Rem: {"", arithmetic, nil},
	Min: {"", arithmetic, nil}, Max: {"", arithmetic, nil},
	Neg: {"~-", Curry(Int, Int), nil}, Abs: {"abs", Curry(Int, Int), nil},

	gcd: {"", arithmetic, nil}, power: {"", arithmetic, nil}, lowBits: {"", arithmetic, nil},
	shiftLeft: {"", arithmetic, nil}, shiftRight: {"", arithmetic, nil},
	squareRoot: {"", Curry(Int, Int), nil}, bitLength: {"", Curry(Int, Int), nil},

	Less: {"<", comparison, nil}, LessEq: {"<=", comparison, nil},
	Greater: {">", comparison, nil}, GreaterEq: {">=", comparison, nil},
	Equal:    {"=", Curry(comparable, comparable, Bool), []*Var{comparable}},
	NotEqual: {"<>", Curry(comparable, comparable, Bool), []*Var{comparable}},

	And: {"&&", boolean, nil}, Or: {"||", boolean, nil}, Xor: {"", boolean, nil},
	Not: {"notb", Curry(Bool, Bool), nil},

	Concat:      {"^", Curry(String, String, String), nil},
	StringLess:  {"", Curry(String, String, Bool), nil},
	StringOfInt: {"string_of_int", Curry(Int, String), nil},
	IntOfString: {"", Curry(String, Int), nil},

	Fst:  {"fst", Curry(pairOfAB, varA), []*Var{varA, varB}},
	Snd:  {"snd", Curry(pairOfAB, varB), []*Var{varA, varB}},
	Pair: {"create_pair", Curry(varA, varB, pairOfAB), []*Var{varA, varB}},

	PrintLine:    {"print", Curry(String, Unit), nil},
	PrintString:  {"", Curry(String, Unit), nil},
	PrintInt:     {"", Curry(Int, Unit), nil},
	PrintNewline: {"", Curry(Unit, Unit), nil},

	Fail:          {"", Curry(String, varA), []*Var{varA}},
	IsWellFounded: {"", Curry(Curry(varA, varA, Bool), Prop), []*Var{varA}},
}

// Arity returns how many arguments op takes.
func (op Primitive) Arity() int {
	params, _ := Uncurry(primitives[op].typ)
	return len(params)
}

// A primitiveScheme is a name for a primitive, perhaps at a less general type.
type primitiveScheme struct {
	op     Primitive
	params []*Var
	typ    Type
}

func (op Primitive) scheme() *primitiveScheme {
	return &primitiveScheme{op, primitives[op].params, primitives[op].typ}
}
