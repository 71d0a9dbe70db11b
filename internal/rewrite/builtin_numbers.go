package rewrite

import (
	"math"
	"math/big"

	"focc/internal/rewrite/heap"
)

// A numeric function has a version for each kind of literal that it applies to. A unary one gets
// its argument twice. It does not apply where it returns nil, or a float that is not finite.
type numeric struct {
	arity    int
	integer  func(z, a, b *big.Int) *big.Int
	division *division // in the place of integer
	rational func(z, a, b *big.Rat) *big.Rat
	float    func(a, b float64) float64
	// other is tried on any literals where no version applies. It returns a literal's value or nil.
	other func(e *Engine, a, b any) any
}

var one = big.NewInt(1)

var numericFunctions = map[string]*numeric{
	"add": {
		arity: 2, integer: (*big.Int).Add, rational: (*big.Rat).Add,
		float: func(a, b float64) float64 { return a + b },
	},
	"sub": {
		arity: 2, integer: (*big.Int).Sub, rational: (*big.Rat).Sub,
		float: func(a, b float64) float64 { return a - b },
	},
	"mul": {
		arity: 2, integer: (*big.Int).Mul, rational: (*big.Rat).Mul,
		float: func(a, b float64) float64 { return a * b },
	},
	"neg": {
		arity: 1, integer: unary((*big.Int).Neg), rational: unary((*big.Rat).Neg),
		float: func(a, _ float64) float64 { return -a },
	},
	"abs": {arity: 1, integer: unary((*big.Int).Abs), rational: unary((*big.Rat).Abs), float: ofFloat(math.Abs)},
	"min": {arity: 2, integer: extreme[*big.Int](-1), rational: extreme[*big.Rat](-1), float: math.Min},
	"max": {arity: 2, integer: extreme[*big.Int](1), rational: extreme[*big.Rat](1), float: math.Max},

	"succ": {arity: 1, integer: func(z, a, _ *big.Int) *big.Int { return z.Add(a, one) }},
	"pred": {arity: 1, integer: func(z, a, _ *big.Int) *big.Int { return z.Sub(a, one) }},
	"distance": {
		arity:    2,
		integer:  func(z, a, b *big.Int) *big.Int { return z.Abs(z.Sub(a, b)) },
		rational: func(z, a, b *big.Rat) *big.Rat { return z.Abs(z.Sub(a, b)) },
	},
	"pow":    {arity: 2, float: math.Pow, other: power},
	"divide": {arity: 2, rational: exactQuotient, float: func(a, b float64) float64 { return a / b }},

	"quo":  {arity: 2, division: &division{}},
	"rem":  {arity: 2, division: &division{remainder: true}, float: math.Mod},
	"div":  {arity: 2, division: &division{floor: true}},
	"mod":  {arity: 2, division: &division{floor: true, remainder: true}},
	"quo0": {arity: 2, division: &division{total: true}},
	"rem0": {arity: 2, division: &division{total: true, remainder: true}},
	"div0": {arity: 2, division: &division{total: true, floor: true}},
	"mod0": {arity: 2, division: &division{total: true, floor: true, remainder: true}},
	"gcd":  {arity: 2, integer: func(z, a, b *big.Int) *big.Int { return z.GCD(nil, nil, a, b) }},

	"divides": {arity: 2, other: divides},
	"exp":     {arity: 1, float: ofFloat(math.Exp)},
	"log":     {arity: 1, float: ofFloat(math.Log)},
	"sqrt":    {arity: 1, float: ofFloat(math.Sqrt)},
	"sin":     {arity: 1, float: ofFloat(math.Sin)},
	"cos":     {arity: 1, float: ofFloat(math.Cos)},
	"atan":    {arity: 1, float: ofFloat(math.Atan)},
	"pi":      {},
	"float":   {arity: 1, other: toFloat},
	"trunc":   {arity: 1, other: truncate},
}

func (f *numeric) apply(e *Engine, s *symbol, args []word) word {
	if f.arity == 0 {
		return e.result(s, math.Pi)
	}
	a, b := args[0], args[f.arity-1]
	switch kind := commonKind(a, b); {
	case kind == integerSymbol && (f.integer != nil || f.division != nil):
		return e.calculate(s, f, integerOf(a, &e.scratch.x), integerOf(b, &e.scratch.y))
	case (kind == integerSymbol || kind == rationalSymbol) && f.rational != nil:
		if r := f.rational(new(big.Rat), rationalOf(a), rationalOf(b)); r != nil {
			return e.result(s, r)
		}
	case kind == floatSymbol && f.float != nil:
		if x := f.float(floatOf(a), floatOf(b)); finite(x) {
			return e.result(s, x)
		}
	case f.other != nil:
		return e.result(s, f.other(e, valueOf(a), valueOf(b)))
	}
	return 0
}

// calculate lets f write its result straight to where it will be stored.
func (e *Engine) calculate(s *symbol, f *numeric, a, b *big.Int) word {
	start := e.store.Next
	room := limbs(e.store.AllocRaw(integerSymbol, 0, heap.WordSize+(len(a.Bits())+len(b.Bits())+2)*limbSize))
	e.store.Next = start
	n := e.scratch.z.SetBits(room[:0])
	if f.division != nil {
		n = f.division.apply(n, &e.scratch.spare, a, b)
	} else {
		n = f.integer(n, a, b)
	}
	if n == nil || s.numbers >= 0 && e.theory.Numbers[s.numbers].IntegerSort(n.Sign()) == NoSort {
		return 0
	}
	return e.integer(s.numbers, s.ranks[0].Result, n)
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

func unary[T any](f func(z, a T) T) func(z, a, b T) T { return func(z, a, _ T) T { return f(z, a) } }

func ofFloat(f func(float64) float64) func(a, b float64) float64 {
	return func(a, _ float64) float64 { return f(a) }
}

func extreme[T interface{ Cmp(T) int }](sign int) func(z, a, b T) T {
	return func(_, a, b T) T {
		if a.Cmp(b) == sign {
			return a
		}
		return b
	}
}

func exactQuotient(z, a, b *big.Rat) *big.Rat {
	if b.Sign() == 0 {
		return nil
	}
	return z.Quo(a, b)
}

// A division of integers rounds toward zero or down. If it is total, a divisor of zero gives zero
// and leaves all of the dividend.
type division struct{ floor, remainder, total bool }

// apply sets z to the result that is asked for, and spare to the other.
func (d *division) apply(z, spare, a, b *big.Int) *big.Int {
	switch {
	case b.Sign() != 0:
	case !d.total:
		return nil
	case d.remainder:
		return a
	default:
		return b
	}
	quo, rem := z, spare
	if d.remainder {
		quo, rem = spare, z
	}
	quo.QuoRem(a, b, rem)
	if d.floor && rem.Sign()*b.Sign() < 0 {
		quo.Sub(quo, one)
		rem.Add(rem, b)
	}
	return z
}

func divides(_ *Engine, a, b any) any {
	divisor, _ := a.(*big.Int)
	n, _ := b.(*big.Int)
	if divisor == nil || n == nil || divisor.Sign() == 0 {
		return nil
	}
	return n.Rem(n, divisor).Sign() == 0
}

func power(e *Engine, a, b any) any {
	base := asRational(a)
	exponent, _ := b.(*big.Int)
	if base == nil || exponent == nil || base.Sign() == 0 && exponent.Sign() < 0 {
		return nil
	}
	if exponent.Sign() < 0 {
		base.Inv(base)
		exponent.Neg(exponent)
	}
	// Nothing can stop the multiplications once they have begun.
	times, _ := exponent.Float64()
	if size := max(base.Num().BitLen(), base.Denom().BitLen()) - 1; float64(size)*times > float64(e.store.Limit()) {
		panic(heap.ErrFull)
	}
	base.Num().Exp(base.Num(), exponent, nil)
	if base.IsInt() {
		return base.Num()
	}
	base.Denom().Exp(base.Denom(), exponent, nil)
	return base
}

func toFloat(_ *Engine, a, _ any) any {
	if r := asRational(a); r != nil {
		if x, _ := r.Float64(); finite(x) {
			return x
		}
	}
	return nil
}

func truncate(_ *Engine, a, _ any) any {
	r := asRational(a)
	if x, isFloat := a.(float64); isFloat {
		r = new(big.Rat).SetFloat64(x)
	}
	if r == nil {
		return nil
	}
	return new(big.Int).Quo(r.Num(), r.Denom())
}
