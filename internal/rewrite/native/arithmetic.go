//go:build amd64 && unix

package native

import (
	"math/bits"

	"focc/internal/rewrite/code"
)

// The small integer n is the word 2n+1, so it leaves its range just where the word overflows.

func (t *translator) calculate(in *code.Instr) {
	t.move(rax, t.find(in.A))
	b, op := t.find(in.B), uint8(add)
	if in.Op == code.Sub {
		op = sub
	}
	switch {
	case in.Op == code.Mul:
		t.arithmetic(sub, rax, immediate(1))
		t.untag(rdx, in.B, func(n operand) { t.move(rdx, n) })
		t.multiply(rax, rdx)
	case b.kind == isImmediate:
		t.arithmetic(op, rax, immediate(b.n-1))
	case in.Op == code.Add:
		t.arithmetic(sub, rax, immediate(1))
		fallthrough
	default:
		t.arithmetic(op, rax, b)
	}
	t.jumpIf(overflow, in.Target)
	if in.Op == code.Mul || in.Op == code.Sub && b.kind != isImmediate {
		t.arithmetic(or, rax, immediate(1))
	}
	t.move(t.define(in.Dst), rax)
}

func (t *translator) division(in *code.Instr) {
	a, b := t.find(in.A), t.find(in.B)
	// Either way rax gets the quotient toward zero, and rdx twice the remainder.
	if b.kind == isImmediate && b.n>>1 > 1 {
		t.divideByConstant(a, b.n>>1)
	} else {
		twice := argument(0)
		t.move(rax, b)
		t.arithmetic(sub, rax, immediate(1))
		t.jumpIf(equal, in.Target)
		t.move(twice, rax)
		t.arithmetic(cmp, rax, immediate(-2)) // the one divisor that can overflow
		t.jumpIf(equal, in.Target)
		t.move(rax, a)
		t.arithmetic(sub, rax, immediate(1))
		t.divide(twice)
	}
	if in.Op == code.Div || in.Op == code.Mod {
		t.roundDown(b)
	}
	if in.Op == code.Quo || in.Op == code.Div {
		t.defineInt(in.Dst)
	} else {
		t.loadAddress(t.define(in.Dst), at(rdx, 1))
	}
}

// divideByConstant multiplies by the reciprocal, after Granlund and Montgomery.
func (t *translator) divideByConstant(a operand, divisor int64) {
	log := bits.Len64(uint64(divisor - 1))
	high, low := bits.Mul64(1<<62, 1<<log)
	reciprocal, _ := bits.Div64(high, low, uint64(divisor))
	t.move(rdx, a)
	t.arithmetic(sub, rdx, immediate(1))
	t.move(rax, immediate(int64(reciprocal+1)))
	t.multiplyWide(rdx)
	t.shift(sar, rdx, log-1)
	t.move(rax, a)
	t.shift(shr, rax, 63)
	t.arithmetic(add, rax, rdx)
	t.move(rdx, immediate(-2*divisor))
	t.multiply(rdx, rax)
	if a.kind == isImmediate {
		t.move(argument(0), rax)
		t.move(rax, a)
		t.arithmetic(add, rdx, rax)
		t.move(rax, argument(0))
	} else {
		t.arithmetic(add, rdx, a)
	}
	t.arithmetic(sub, rdx, immediate(1))
}

// roundDown mends the quotient and the remainder where that has not the sign of the divisor b.
func (t *translator) roundDown(b operand) {
	t.arithmetic(cmp, rdx, immediate(0))
	exact := t.jump(equal)
	t.move(argument(0), rax)
	t.move(rax, b)
	t.arithmetic(xor, rax, rdx)
	alike := t.jump(notLess)
	t.move(rax, b)
	t.loadAddress(rdx, indexed(rdx, rax, 0, -1))
	t.arithmetic(sub, argument(0), immediate(1))
	t.land(alike)
	t.move(rax, argument(0))
	t.land(exact)
}
