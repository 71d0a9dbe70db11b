package code

import (
	"math/bits"

	"focc/internal/rewrite/heap"
)

// bottom is the return word of the outermost call.
var bottom = heap.Int(-1)

type registers heap.Word

func (r registers) get(reg Reg) heap.Word    { return *heap.Word(r).At(int(reg)) }
func (r registers) set(reg Reg, w heap.Word) { *heap.Word(r).At(int(reg)) = w }

// interpret runs from in until the outermost call returns. All functions use the same registers:
// a call pushes those that it keeps, and then a word that names the call.
func (m *Machine) interpret(in *Instr) heap.Word {
	s, r := m.Store, registers(m.Registers)
	for {
		var result heap.Word
		jump := false
		switch in.Op {
		case Move:
			r.set(in.Dst, r.get(in.A))
		case Load:
			r.set(in.Dst, r.get(in.A).Field(int(in.N)))
		case Pick:
			r.set(in.Dst, r.get(in.A).Field(int(in.N)+int(r.get(in.B).Int())))
		case Alloc:
			if s.Next > s.Trigger {
				m.pause(in, NoEquation)
			}
			w := s.Next
			s.Next += heap.Word(len(in.Args)+1) * heap.WordSize
			*w.At(0) = in.Word
			for i, arg := range in.Args {
				*w.At(i + 1) = r.get(arg)
			}
			r.set(in.Dst, w)
		case SymbolOf:
			r.set(in.Dst, heap.Int(int64(r.get(in.A).Symbol())))
		case Size:
			r.set(in.Dst, heap.Int(int64(r.get(in.A).Size())))
		case Height:
			r.set(in.Dst, heap.Int(r.get(in.A).Height()))
		case Raise:
			r.set(in.Dst, r.get(in.A).Raise(r.get(in.B).Int()))
		case Update:
			s.Update(r.get(in.A), r.get(in.B))
		case Count:
			s.Fuel -= r.get(in.A).Int()
		case Poll:
			s.Idle++
			fallthrough
		case Fire:
			s.Fuel--
			if s.Fuel < 0 {
				m.pause(in, in.N)
			}
		case Do:
			for i, arg := range in.Args {
				s.Args[i] = r.get(arg)
			}
			w := m.Help(in.Helper, len(in.Args))
			jump = w == 0 && in.jump != nil
			if !jump {
				r.set(in.Dst, w)
			}
		case Add, Sub, Mul, Quo, Rem, Div, Mod:
			n, ok := Arithmetic(in.Op, r.get(in.A).Int(), r.get(in.B).Int())
			jump = !ok
			if ok {
				r.set(in.Dst, heap.Int(n))
			}
		case IfSame:
			jump = r.get(in.A) == r.get(in.B)
		case IfDiffer:
			jump = r.get(in.A) != r.get(in.B)
		case IfLess:
			jump = int64(r.get(in.A)) < int64(r.get(in.B))
		case IfNotLess:
			jump = int64(r.get(in.A)) >= int64(r.get(in.B))
		case IfApart:
			a, b := r.get(in.A), r.get(in.B)
			jump = !(a | b).IsNode() || a.Symbol() != b.Symbol()
		case IfNotInt:
			jump = !r.get(in.A).IsInt()
		case IfNotNode:
			jump = !r.get(in.A).IsNode()
		case IfNotNumeral:
			jump = !r.get(in.A).Over(in.Word)
		case IfNotSymbol:
			jump = r.get(in.A).Symbol() != int(in.N)
		case IfNotSort:
			jump = uint8(*(in.Word + heap.Word(r.get(in.A).Sort())).At(0)) == 0
		case IfLacks:
			jump = in.Word&^r.get(in.A) != 0
		case IfFlag:
			jump = r.get(in.A).Has(in.Word)
		case Jump:
			jump = true
		case Switch:
			// A word that is not on the grid gets high bits, and so is out of range.
			if i := bits.RotateLeft64(uint64(r.get(in.A)-in.Word), -int(in.N)); i < uint64(len(in.cases)) {
				in = in.cases[i]
				continue
			}
			jump = true
		case Call:
			sp := s.SP
			for _, reg := range in.Kept {
				sp -= heap.WordSize
				*sp.At(0) = r.get(reg)
			}
			s.SP = sp - heap.WordSize
			*s.SP.At(0) = in.resume
			fallthrough
		case TailCall:
			id := in.N
			if id == Dynamic {
				id = FunctionID(r.get(in.A).Symbol(), Enter)
			}
			// The arguments may lie in the registers that they go to, so all are read before any is set. Up to two fit
			// in local variables, and more pass through Args.
			if m.Native == nil && len(in.Args) <= 2 {
				a, b := r.get(in.A), r.get(in.B)
				r.set(0, a)
				r.set(1, b)
				in = &m.Function(id).Code[0]
				continue
			}
			for i, arg := range in.Args {
				s.Args[i] = r.get(arg)
			}
			if m.Native == nil {
				for i := range in.Args {
					r.set(Reg(i), s.Args[i])
				}
				in = &m.Function(id).Code[0]
				continue
			}
			result = m.Native(id)
			goto leave
		case Return:
			result = r.get(in.A)
			goto leave
		}
		if jump {
			in = in.jump
		} else {
			in = in.next
		}
		continue
	leave:
		resume := s.Pop()
		if resume == bottom {
			return result
		}
		in = m.calls[resume.Int()]
		m.restore(in.Kept)
		r.set(in.Dst, result)
		in = in.next
	}
}

// pause puts the live registers on the stack, where the collector finds and updates them.
func (m *Machine) pause(in *Instr, equation int32) {
	for _, reg := range in.Live {
		m.Push(*m.Registers.At(int(reg)))
	}
	m.Pause(equation)
	m.restore(in.Live)
}

func (m *Machine) restore(saved []Reg) {
	s := m.Store
	for i := len(saved) - 1; i >= 0; i-- {
		*s.Registers.At(int(saved[i])) = s.Pop()
	}
}

// Arithmetic does what the instruction op does to two small integers.
func Arithmetic(op Opcode, a, b int64) (n int64, ok bool) {
	switch {
	case op == Add:
		n = a + b
	case op == Sub:
		n = a - b
	case op == Mul:
		if high, low := bits.Mul64(uint64(max(a, -a)), uint64(max(b, -b))); high != 0 || low > -heap.MinInt {
			return 0, false
		}
		n = a * b
	case b == 0 || b == -1:
		return 0, false
	default:
		quo, rem := a/b, a%b
		if op >= Div && rem != 0 && rem^b < 0 {
			quo, rem = quo-1, rem+b
		}
		n = quo
		if op == Rem || op == Mod {
			n = rem
		}
	}
	return n, heap.MinInt <= n && n <= heap.MaxInt
}
