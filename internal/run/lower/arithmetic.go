package lower

import (
	"math/big"

	"focc/typing"
)

// defaultMaxBits is the bound that the OCaml runtime has too.
const defaultMaxBits = 1 << 30

const integerPrefix = "int."

// An integerFunction gives nil if its result would have more bits than the limit. One that has a single
// argument gets it twice.
type integerFunction func(a, b *big.Int, limit int64) *big.Int

// integerFunctions has the primitives of the library's unit of arithmetic.
var integerFunctions = map[typing.Primitive]integerFunction{
	"gcd":         func(a, b *big.Int, _ int64) *big.Int { return new(big.Int).GCD(nil, nil, a, b) },
	"power":       power,
	"shift_left":  shift,
	"shift_right": func(a, n *big.Int, limit int64) *big.Int { return shift(a, new(big.Int).Neg(n), limit) },
	"low_bits":    lowBits,
	"sqrt":        squareRoot,
	"bit_length":  func(a, _ *big.Int, _ int64) *big.Int { return big.NewInt(int64(a.BitLen())) },
}

func exceeds(n *big.Int, limit int64) bool { return n.CmpAbs(big.NewInt(limit)) > 0 }

func power(a, n *big.Int, limit int64) *big.Int {
	switch {
	case n.Sign() < 0:
		return new(big.Int)
	case n.Sign() == 0:
		return big.NewInt(1)
	case a.BitLen() <= 1:
		// Only the parity of the exponent matters to 0, 1 and -1.
		n = big.NewInt(2 - int64(n.Bit(0)))
	case exceeds(n, limit/int64(a.BitLen()-1)):
		return nil
	}
	return new(big.Int).Exp(a, n, nil)
}

func shift(a, n *big.Int, limit int64) *big.Int {
	switch {
	case a.Sign() == 0:
		return a
	case n.Sign() < 0 && exceeds(n, int64(a.BitLen())):
		return big.NewInt(int64(min(a.Sign(), 0)))
	case n.Sign() < 0:
		return new(big.Int).Rsh(a, uint(-n.Int64()))
	case exceeds(n, limit):
		return nil
	}
	return new(big.Int).Lsh(a, uint(n.Int64()))
}

func lowBits(a, n *big.Int, limit int64) *big.Int {
	if n.Sign() < 0 || a.Sign() >= 0 && exceeds(n, int64(a.BitLen())) {
		return a
	}
	one := big.NewInt(1)
	mask := shift(one, n, max(limit, int64(a.BitLen())))
	if mask == nil {
		return nil
	}
	return mask.And(a, mask.Sub(mask, one))
}

func squareRoot(a, _ *big.Int, _ int64) *big.Int {
	if a.Sign() < 0 {
		return new(big.Int)
	}
	return new(big.Int).Sqrt(a)
}
