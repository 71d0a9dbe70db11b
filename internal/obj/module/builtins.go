package module

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"focc/internal/obj/signature"
	"focc/internal/rewrite"
)

// builtins holds the functions of the prelude that the rewriter does not have itself.
var builtins = map[string]rewrite.Builtin{
	"positive-distance": onRationals(func(a, b *big.Rat) any {
		return atLeastOne(new(big.Int).Abs(a.Sub(a, b).Num()))
	}),
	"positive-quo": onRationals(func(a, b *big.Rat) any { return atLeastOne(quotient(a, b)) }),
	"rational-rem": onRationals(func(a, b *big.Rat) any {
		whole := new(big.Rat).SetInt(quotient(a, b))
		return a.Sub(a, whole.Mul(whole, b))
	}),
	"near": near,

	"numbers-lt": numberOrder(func(sign int) bool { return sign < 0 }),
	"numbers-le": numberOrder(func(sign int) bool { return sign <= 0 }),
	"numbers-gt": numberOrder(func(sign int) bool { return sign > 0 }),
	"numbers-ge": numberOrder(func(sign int) bool { return sign >= 0 }),
}

// builtinArities gives the number of arguments of each of those that a declaration can name.
var builtinArities = map[string]int{"positive-distance": 2, "positive-quo": 2, "rational-rem": 2, "near": 3}

// onRationals applies f to two numbers, of which the second is not zero.
func onRationals(f func(a, b *big.Rat) any) rewrite.Builtin {
	return func(args []rewrite.Node) (any, error) {
		if a, b := rational(args[0]), rational(args[1]); a != nil && b != nil && b.Sign() != 0 {
			return f(a, b), nil
		}
		return nil, nil
	}
}

func rational(n rewrite.Node) *big.Rat {
	switch v := n.Value().(type) {
	case *big.Int:
		return new(big.Rat).SetInt(v)
	case *big.Rat:
		return v
	}
	return nil
}

// quotient rounds toward zero.
func quotient(a, b *big.Rat) *big.Int {
	q := new(big.Rat).Quo(a, b)
	return new(big.Int).Quo(q.Num(), q.Denom())
}

func atLeastOne(n *big.Int) *big.Int {
	if n.Sign() == 0 {
		return big.NewInt(1)
	}
	return n
}

// near is "x =[ tolerance ] y".
func near(args []rewrite.Node) (any, error) {
	var floats [3]float64
	for i, arg := range args {
		x, isFloat := arg.Value().(float64)
		if !isFloat {
			return nil, nil
		}
		floats[i] = x
	}
	return math.Abs(floats[0]-floats[2]) < floats[1], nil
}

// confineOrder keeps the built-in order of numbers from comparing identifiers, where a program has
// extended it to a sort, such as that of expressions, which holds both.
func (f *Flat) confineOrder(symbol *rewrite.Operator) {
	if builtins["numbers-"+symbol.Builtin] == nil {
		return
	}
	ops := symbol.Origin.(*signature.Layer).Ops
	for _, s := range f.Sorts {
		takes := func(op *signature.Op) bool { return f.Leq(s, op.Arity[0]) }
		if s.Literals.IsText() && slices.ContainsFunc(ops, takes) &&
			!slices.ContainsFunc(ops, func(op *signature.Op) bool { return op.Builtin != "" && takes(op) }) {
			symbol.Builtin = "numbers-" + symbol.Builtin
			return
		}
	}
}

func numberOrder(holds func(sign int) bool) rewrite.Builtin {
	return func(args []rewrite.Node) (any, error) {
		if a, b := rational(args[0]), rational(args[1]); a != nil && b != nil {
			return holds(a.Cmp(b)), nil
		}
		a, isFloat := args[0].Value().(float64)
		if b, also := args[1].Value().(float64); isFloat && also {
			return holds(cmp.Compare(a, b)), nil
		}
		return nil, nil
	}
}
