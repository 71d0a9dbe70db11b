package code

import (
	"math/big"
	"slices"
	"testing"

	"focc/internal/rewrite/heap"
)

func TestArithmeticIsExactOrFails(t *testing.T) {
	floor := func(a, b *big.Int) *big.Int {
		quotient := new(big.Rat).SetFrac(a, b) // its denominator is positive, so Div rounds down
		return new(big.Int).Div(quotient.Num(), quotient.Denom())
	}
	exact := map[Opcode]func(z, a, b *big.Int) *big.Int{
		Add: (*big.Int).Add, Sub: (*big.Int).Sub, Mul: (*big.Int).Mul, Quo: (*big.Int).Quo, Rem: (*big.Int).Rem,
		Div: func(_, a, b *big.Int) *big.Int { return floor(a, b) },
		Mod: func(z, a, b *big.Int) *big.Int { return z.Sub(a, z.Mul(b, floor(a, b))) },
	}
	edges := []int64{heap.MinInt, heap.MinInt + 1, -1 << 32, -1 << 31, -7, -2, -1, 0, 1, 2, 7, 1 << 31, heap.MaxInt}
	for op, calculate := range exact {
		for _, a := range edges {
			for _, b := range edges {
				want, small := new(big.Int), false
				if op < Quo || b != 0 && b != -1 {
					want = calculate(want, big.NewInt(a), big.NewInt(b))
					small = want.IsInt64() && heap.MinInt <= want.Int64() && want.Int64() <= heap.MaxInt
				}
				if got, ok := Arithmetic(op, a, b); ok != small || ok && got != want.Int64() {
					t.Errorf("opcode %d on %d and %d gives %d, %v; want %v, %v", op, a, b, got, ok, want, small)
				}
			}
		}
	}
}

func emit(b *Builder, op Opcode, args ...Reg) Reg {
	dst := b.NewReg()
	b.Emit(Instr{Op: op, Dst: dst, Args: args}, nil)
	return dst
}

func TestBuilderKnowsWhatIsSetOnEveryPath(t *testing.T) {
	b := NewBuilder(2)
	joined := b.NewLabel()
	before := emit(b, Add, 0, 1)
	b.If(IfLess, joined, 0, 1)
	onOnePath := emit(b, Sub, 0, 1)
	if !b.IsSet(onOnePath) {
		t.Error("a register is not set after its instruction")
	}
	b.Place(joined)
	if !b.IsSet(before) || b.IsSet(onOnePath) {
		t.Errorf("where the paths join, set are: %v and %v", b.IsSet(before), b.IsSet(onOnePath))
	}
	emit(b, Return, before)
	size := b.Len()
	b.Place(b.NewLabel())
	emit(b, Return, 0)
	if b.Reachable() || b.Len() != size {
		t.Error("code is emitted at a label that nothing jumps to")
	}
}

func TestFunctionKeepsOnlyWhatIsNeeded(t *testing.T) {
	b := NewBuilder(3)
	emit(b, Move, emit(b, Add, 0, 2))
	next := b.NewLabel()
	b.Jump(next)
	b.Place(next)
	emit(b, Return, emit(b, Add, emit(b, Call, 0), 1))
	f := b.Function(0)
	var ops []Opcode
	for _, in := range f.Code {
		ops = append(ops, in.Op)
	}
	if !slices.Equal(ops, []Opcode{Call, Add, Return}) {
		t.Fatalf("the opcodes are %v", ops)
	}
	if call := f.Code[0]; !slices.Equal(call.Live, []Reg{0, 1}) || !slices.Equal(call.Kept, []Reg{1}) {
		t.Errorf("the call needs %v and keeps %v", call.Live, call.Kept)
	}
}

func TestReadingAnUnsetRegisterIsCaught(t *testing.T) {
	defer func() {
		if recover() == nil {
			t.Error("the function was accepted")
		}
	}()
	b := NewBuilder(1)
	emit(b, Return, b.NewReg())
	b.Function(0)
}

// countDown is f(n) = if n == 0 then 0 else node(n, f(n - 1)), with one rewrite for each node.
func countDown(s *heap.Store) *Function {
	zero, one := Reg(s.Constant(heap.Int(0))), Reg(s.Constant(heap.Int(1)))
	b := NewBuilder(1)
	done, node := b.NewLabel(), b.NewReg()
	b.If(IfSame, done, 0, zero)
	b.Emit(Instr{Op: Fire}, nil)
	tail := emit(b, Call, emit(b, Sub, 0, one))
	b.Emit(Instr{Op: Alloc, Dst: node, Word: heap.Header(1, 0, 2), Args: []Reg{0, tail}}, nil)
	emit(b, Return, node)
	b.Aside(done, func() { emit(b, Return, zero) })
	return b.Function(0)
}

func TestRegistersSurviveCallsAndCollections(t *testing.T) {
	const depth, limit = 300, 64 << 20
	s, err := heap.NewStore(limit)
	if err != nil {
		t.Fatal(err)
	}
	defer s.Free()
	s.Stress = true
	s.Begin(limit)
	m := &Machine{Store: s, Compile: func(int32) *Function { return countDown(s) }}
	m.Pause = func(int32) {
		s.Collect()
		s.Refuel(7)
	}
	list := m.Call(0, heap.Int(depth))
	for n := int64(depth); n > 0; n, list = n-1, list.Field(1) {
		if !list.IsNode() || list.Field(0) != heap.Int(n) {
			t.Fatalf("the list does not have %d in its place", n)
		}
	}
	if s.Rewrites() != depth || s.Collections < depth-1 {
		t.Errorf("%d rewrites and %d collections", s.Rewrites(), s.Collections)
	}
}
