//go:build amd64 && unix

package native

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"focc/internal/rewrite/code"
	"focc/internal/rewrite/heap"
)

var integers = []int64{heap.MinInt, -1 << 40, -1000003, -7, -2, -1, 0, 1, 2, 3, 10, 1 << 31, 1<<40 + 1, heap.MaxInt}

const functions = 4

// Function id has this many parameters. The last ones have more than the processor has registers.
func parameters(id int32) int { return 1 + 5*int(id) }

// A generator writes a random function on small integers, which calls only those with lower IDs.
// Each of its variables is set at the start and counts in the result, so all stay live throughout.
type generator struct {
	*code.Builder
	store     *heap.Store
	random    *rand.Rand
	id        int32
	variables []code.Reg
}

func generate(s *heap.Store, seed uint64, id int32) *code.Function {
	g := &generator{Builder: code.NewBuilder(parameters(id)), store: s, id: id}
	g.random = rand.New(rand.NewPCG(seed, uint64(id)))
	for r := range parameters(id) {
		g.variables = append(g.variables, code.Reg(r))
	}
	for range g.random.IntN(12) {
		g.variables = append(g.variables, g.emit(code.Instr{Op: code.Move}, g.operand()))
	}
	g.block(3)
	result := g.emit(code.Instr{Op: code.Do, Helper: digest}, g.variables...)
	if id > 0 && g.random.IntN(2) == 0 {
		args := g.operands(parameters(id - 1))
		args[0] = result
		g.emit(code.Instr{Op: code.TailCall, N: id - 1}, args...)
	}
	g.emit(code.Instr{Op: code.Return}, result)
	return g.Function(id)
}

func digest(args []heap.Word) heap.Word {
	var sum heap.Word
	for _, w := range args {
		sum = (sum^w)*1099511628211 + sum>>29
	}
	return sum | 1
}

// halve is a helper that fails on odd numbers.
func halve(args []heap.Word) heap.Word {
	if args[0].Int()%2 != 0 {
		return 0
	}
	return heap.Int(args[0].Int() / 2)
}

func (g *generator) emit(in code.Instr, args ...code.Reg) code.Reg {
	in.Dst, in.Args = g.NewReg(), args
	g.Emit(in, nil)
	return in.Dst
}

func (g *generator) constant(w heap.Word) code.Reg { return code.Reg(g.store.Constant(w)) }
func (g *generator) variable() code.Reg            { return g.variables[g.random.IntN(len(g.variables))] }

func (g *generator) operand() code.Reg {
	if g.random.IntN(3) == 0 {
		return g.constant(heap.Int(integers[g.random.IntN(len(integers))]))
	}
	return g.variable()
}

func (g *generator) operands(n int) (args []code.Reg) {
	for range n {
		args = append(args, g.operand())
	}
	return args
}

func (g *generator) assign(value code.Reg) {
	g.Emit(code.Instr{Op: code.Move, Dst: g.variable(), Args: []code.Reg{value}}, nil)
}

// block emits groups of statements. One that fails skips the rest of its group.
func (g *generator) block(depth int) {
	for range 1 + g.random.IntN(4) {
		skip := g.NewLabel()
		for range 1 + g.random.IntN(3) {
			g.statement(depth, skip)
		}
		g.Place(skip)
	}
}

func (g *generator) statement(depth int, fail *code.Label) {
	switch kind := g.random.IntN(12); {
	case kind == 0:
		g.assign(g.operand())
	case kind == 1:
		g.If(code.IfSame+code.Opcode(g.random.IntN(4)), fail, g.operands(2)...)
	case kind == 2:
		g.Emit(code.Instr{Op: code.Do, Dst: g.variable(), Args: g.operands(1), Helper: halve}, fail)
	case kind == 3 && g.id > 0:
		callee := g.random.Int32N(g.id)
		g.assign(g.emit(code.Instr{Op: code.Call, N: callee}, g.operands(parameters(callee))...))
	case kind == 4:
		g.node(depth, fail)
	case kind == 5:
		g.numeral(fail)
	case kind == 6 && depth > 0:
		g.loop(depth)
	case kind == 7 && depth > 0:
		g.table(depth, fail)
	default:
		op := code.Add + code.Opcode(g.random.IntN(7))
		g.Emit(code.Instr{Op: op, Dst: g.variable(), Args: g.operands(2)}, fail)
	}
}

// node allocates, holds the node across other statements, which may move it, and then looks at it.
func (g *generator) node(depth int, fail *code.Label) {
	size, flags := 1+g.random.IntN(4), heap.Loose*heap.Word(g.random.IntN(2))
	header := heap.Header(g.random.IntN(3), 0, size) | flags
	node := g.emit(code.Instr{Op: code.Alloc, Word: header}, g.operands(size)...)
	other := g.emit(code.Instr{Op: code.Alloc, Word: heap.Header(1, 0, 1) | heap.Suspended}, node)
	if depth > 0 {
		g.block(depth - 1)
	}
	g.assign(g.emit(code.Instr{Op: code.Load, N: g.random.Int32N(int32(size))}, node))
	index := g.emit(code.Instr{Op: code.Add}, g.remainder(int64(size)), g.constant(heap.Int(1)))
	g.assign(g.emit(code.Instr{Op: code.Pick, N: -1}, node, index))
	g.assign(g.emit(code.Instr{Op: code.SymbolOf + code.Opcode(g.random.IntN(2))}, node))
	tests := []code.Instr{
		{Op: code.IfApart, Args: []code.Reg{node, other}},
		{Op: code.IfApart, Args: []code.Reg{node, g.variable()}},
		{Op: code.IfNotSymbol, N: 1, Args: []code.Reg{node}},
		{Op: code.IfFlag, Word: heap.Loose, Args: []code.Reg{node}},
		{Op: code.IfNotInt, Args: []code.Reg{node}},
		{Op: code.IfNotNode, Args: []code.Reg{node}},
		{Op: code.IfLacks, Word: 6, Args: g.operands(1)},
	}
	g.Emit(tests[g.random.IntN(len(tests))], fail)
	g.emit(code.Instr{Op: code.Update}, other, g.operand())
	g.assign(g.emit(code.Instr{Op: code.Load}, other))
}

// remainder returns a value from 0 to n-1 that depends on a variable.
func (g *generator) remainder(n int64) code.Reg {
	return g.emit(code.Instr{Op: code.Mod}, g.variable(), g.constant(heap.Int(n)))
}

func (g *generator) numeral(fail *code.Label) {
	height := g.remainder(100)
	g.emit(code.Instr{Op: code.Count}, height)
	numeral := g.emit(code.Instr{Op: code.Raise}, g.constant(heap.Zero(g.random.IntN(2))), height)
	numeral = g.emit(code.Instr{Op: code.Raise}, numeral, g.constant(heap.Int(2)))
	g.Emit(code.Instr{Op: code.IfNotNumeral, Word: heap.Zero(0), Args: []code.Reg{numeral}}, fail)
	g.assign(g.emit(code.Instr{Op: code.Height}, numeral))
}

func (g *generator) loop(depth int) {
	left, head := g.remainder(3), g.NewLabel()
	g.Place(head)
	g.emit(code.Instr{Op: code.Fire + code.Opcode(g.random.IntN(2))})
	g.block(depth - 1)
	g.Emit(code.Instr{Op: code.Sub, Dst: left, Args: []code.Reg{left, g.constant(heap.Int(1))}}, nil)
	g.If(code.IfNotLess, head, left, g.constant(heap.Int(0)))
}

// table has cases for 1 and 2, out of the four values from 0 to 3.
func (g *generator) table(depth int, fail *code.Label) {
	cases, end := []*code.Label{g.NewLabel(), g.NewLabel()}, g.NewLabel()
	g.Emit(code.Instr{Op: code.Switch, Word: heap.Int(1), N: 1, Args: []code.Reg{g.remainder(4)}}, fail, cases...)
	for _, l := range cases {
		g.Place(l)
		g.block(depth - 1)
		g.Jump(end)
	}
	g.Place(end)
}

// outcomes runs the program of a seed on some arguments, and tells each result with its count of rewrites.
func outcomes(t *testing.T, seed uint64, native bool) (text string) {
	const limit = 64 << 20
	s, err := heap.NewStore(limit)
	if err != nil {
		t.Fatal(err)
	}
	defer s.Free()
	s.Stress = true
	m := &code.Machine{Store: s, Compile: func(id int32) *code.Function { return generate(s, seed, id) }}
	m.Pause = func(int32) {
		s.Collect()
		s.Refuel(3)
	}
	if native {
		stop, err := Start(m)
		if err != nil {
			t.Skipf("the system refuses native code: %v", err)
		}
		defer stop()
	}
	random := rand.New(rand.NewPCG(seed, functions))
	for call := range int32(2 * functions) {
		// The callers come first, so that their callees are translated on demand.
		id := functions - 1 - call%functions
		args := make([]heap.Word, parameters(id))
		for i := range args {
			args[i] = heap.Int(integers[random.IntN(len(integers))])
		}
		s.Begin(limit)
		result := m.Call(id, args...)
		text += fmt.Sprintf("function %d: %d after %d rewrites\n", id, result.Int(), s.Rewrites())
	}
	return text
}

func TestNativeCodeAgreesWithTheInterpreter(t *testing.T) {
	for seed := range uint64(60) {
		if got, want := outcomes(t, seed, true), outcomes(t, seed, false); got != want {
			t.Fatalf("seed %d: native code gives\n%sand the interpreter\n%s", seed, got, want)
		}
	}
}
