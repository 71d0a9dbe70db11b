package code

import (
	"sync/atomic"

	"focc/internal/rewrite/heap"
)

// A Machine runs functions on a store.
type Machine struct {
	*heap.Store
	// Compile makes the function with the given ID. It is asked once for each.
	Compile func(id int32) *Function
	// Pause is called, with all terms on the stack, when the fuel has run out at an equation or a
	// collection is due. It ends the run by a panic.
	Pause func(equation int32)
	// Attention, which any goroutine may set, brings the next Pause forward.
	Attention atomic.Bool
	// Native, once set, takes over all calls. It finds the arguments in Args.
	Native func(id int32) heap.Word

	functions []*Function
	calls     []*Instr // what the return words on the stack stand for
}

// NoEquation is given to Pause by an allocation.
const NoEquation = -1

// Forget drops all code.
func (m *Machine) Forget() { m.functions, m.calls, m.Native = nil, nil, nil }

// Function returns the function with the given ID.
func (m *Machine) Function(id int32) *Function {
	if int(id) < len(m.functions) && m.functions[id] != nil {
		return m.functions[id]
	}
	return m.load(id)
}

func (m *Machine) load(id int32) *Function {
	f := m.link(m.Compile(id))
	if missing := int(id) + 1 - len(m.functions); missing > 0 {
		m.functions = append(m.functions, make([]*Function, missing)...)
	}
	m.functions[id] = f
	return f
}

func (m *Machine) link(f *Function) *Function {
	for pc := range f.Code {
		in := &f.Code[pc]
		if in.Continues() {
			in.next = &f.Code[pc+1]
		}
		if in.Target != NoTarget {
			in.jump = &f.Code[in.Target]
		}
		if in.Op == Switch {
			for _, target := range in.Table {
				in.cases = append(in.cases, &f.Code[target])
			}
		}
		if in.Op == Call {
			in.resume = heap.Int(int64(len(m.calls)))
			m.calls = append(m.calls, in)
		}
	}
	return f
}

// Help calls a helper on the first n of Args.
func (m *Machine) Help(helper Helper, n int) heap.Word {
	s := m.Store
	w := helper(s.Args[:n])
	if (s.Next > s.Trigger || m.Attention.Load()) && s.Fuel > 0 {
		s.Refuel(0)
	}
	return w
}

// Call returns the result of a function.
func (m *Machine) Call(id int32, args ...heap.Word) heap.Word {
	if m.Native != nil {
		copy(m.Args[:], args)
		return m.Native(id)
	}
	return m.start(m.Function(id), args)
}

// Run returns the result of a function that nothing calls, and that calls nothing.
func (m *Machine) Run(f *Function, args ...heap.Word) heap.Word { return m.start(m.link(f), args) }

func (m *Machine) start(f *Function, args []heap.Word) heap.Word {
	for i, w := range args {
		*m.Registers.At(i) = w
	}
	m.Push(bottom)
	return m.interpret(&f.Code[0])
}
