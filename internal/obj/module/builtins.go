package module

import (
	"math"
	"math/big"

	"focc/internal/rewrite"
)

// builtins holds the functions of the prelude that the rewriter does not have itself.
var builtins = map[string]rewrite.Builtin{
	"positive-distance": onRationals(func(a, b *big.Rat) any { return atLeastOne(new(big.Int).Abs(a.Sub(a, b).Num())) }),
	"positive-quo":      onRationals(func(a, b *big.Rat) any { return atLeastOne(quotient(a, b)) }),
	"rational-rem": onRationals(func(a, b *big.Rat) any {
		whole := new(big.Rat).SetInt(quotient(a, b))
		return a.Sub(a, whole.Mul(whole, b))
	}),
	"near": near,
}

// builtinArities gives the number of arguments of each function above.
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
