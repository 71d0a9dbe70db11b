//go:build amd64 && unix

package native

import (
	"slices"

	"focc/internal/rewrite/code"
	"focc/internal/rewrite/heap"
)

// places says which register of the code each register of the pool holds, and each slot of the
// frame, from the first that was pushed. A slot that is free still holds some term.
type places struct {
	regs  [len(pool)]code.Reg
	frame []code.Reg
}

func noPlaces() (p places) {
	for i := range p.regs {
		p.regs[i] = code.None
	}
	return p
}

// keep frees the places of all but the live registers.
func (p *places) keep(live []code.Reg) {
	for _, held := range [][]code.Reg{p.regs[:], p.frame} {
		for i, r := range held {
			if r != code.None && !code.Contains(live, r) {
				held[i] = code.None
			}
		}
	}
}

// rename gives the places of one register to another.
func (p *places) rename(from, to code.Reg) {
	for _, held := range [][]code.Reg{p.regs[:], p.frame} {
		if i := slices.Index(held, from); i >= 0 {
			held[i] = to
		}
	}
}

func (p *places) clone() *places { return &places{p.regs, slices.Clone(p.frame)} }

// slot is the address of slot i in a frame of the given size.
func slot(i, size int) operand { return at(rsp, (size-1-i)*heap.WordSize) }

// find returns the best operand for r.
func (t *translator) find(r code.Reg) operand {
	if r < 0 {
		return immediate(int64(*t.runtime.Registers.At(int(r))))
	}
	if i := slices.Index(t.regs[:], r); i >= 0 {
		return pool[i]
	}
	return slot(slices.Index(t.frame, r), len(t.frame))
}

// use brings r into a register: the scratch one if r is a constant.
func (t *translator) use(r code.Reg, scratch operand) operand {
	if o := t.find(r); o.kind == isRegister {
		return o
	}
	if r >= 0 {
		i := t.take(r)
		t.move(pool[i], t.find(r))
		t.regs[i] = r
		return pool[i]
	}
	t.move(scratch, t.find(r))
	return scratch
}

// define returns the register for a new value of r, once the instruction at hand has read all but
// one of its arguments. The register may be that of the last.
func (t *translator) define(r code.Reg) operand {
	t.rename(r, code.None)
	t.keep(t.source.Code[t.pc+1].Live)
	i := t.take(r)
	t.regs[i] = r
	return pool[i]
}

// take frees a register of the pool for r. It leaves rax, rdx and the flags alone.
func (t *translator) take(r code.Reg) int {
	if i := t.wish(r); i >= 0 && t.regs[i] == code.None {
		return i
	}
	// The last registers are the least likely to be wished for.
	for i, held := range slices.Backward(t.regs[:]) {
		if held == code.None {
			return i
		}
	}
	victim, farthest := 0, -1
	for i, held := range t.regs {
		if distance := t.nextUse(held); distance > farthest {
			victim, farthest = i, distance
		}
	}
	t.save(t.regs[victim])
	t.regs[victim] = code.None
	return victim
}

const lookAhead = 24

func (t *translator) ahead() []code.Instr {
	return t.source.Code[t.pc:min(t.pc+lookAhead, len(t.source.Code))]
}

// wish returns the register in which the next call or return wants r, or -1.
func (t *translator) wish(r code.Reg) int {
	ahead := t.ahead()
	for pc := range ahead {
		if in := &ahead[pc]; in.Op == code.Call || in.Op == code.TailCall || in.Op == code.Return {
			return slices.Index(in.Args[:min(len(in.Args), len(pool))], r)
		}
	}
	return -1
}

func (t *translator) nextUse(r code.Reg) int {
	ahead := t.ahead()
	for pc := range ahead {
		if slices.Contains(ahead[pc].Args, r) {
			return pc
		}
	}
	return lookAhead
}

// save puts r in the frame, unless it is there.
func (t *translator) save(r code.Reg) {
	if slices.Contains(t.frame, r) {
		return
	}
	if i := slices.Index(t.frame, code.None); i >= 0 {
		t.move(slot(i, len(t.frame)), t.find(r))
		t.frame[i] = r
		return
	}
	t.push(t.find(r))
	t.frame = append(t.frame, r)
}

// resize changes the number of slots, and leaves the flags alone.
func (t *translator) resize(from, to int) {
	if from != to {
		t.loadAddress(rsp, at(rsp, (from-to)*heap.WordSize))
	}
}

// A transfer is one of several moves that happen at once.
type transfer struct{ to, from operand }

// shuffle makes the moves, in an order in which none overwrites what another needs.
func (t *translator) shuffle(moves []transfer) {
	moves = slices.DeleteFunc(moves, func(m transfer) bool { return m.to == m.from })
	for len(moves) > 0 {
		i := slices.IndexFunc(moves, func(m transfer) bool {
			return !slices.ContainsFunc(moves, func(other transfer) bool { return other.from == m.to })
		})
		if i >= 0 {
			t.move(moves[i].to, moves[i].from)
			moves = slices.Delete(moves, i, i+1)
			continue
		}
		blocked := moves[0].to
		t.move(rdx, blocked)
		for j := range moves {
			if moves[j].from == blocked {
				moves[j].from = rdx
			}
		}
	}
}

// fits reports whether all is already where a label expects it.
func (p *places) fits(want *places) bool {
	holds := func(have, want code.Reg) bool { return want == code.None || have == want }
	return slices.EqualFunc(p.regs[:], want.regs[:], holds) && slices.EqualFunc(p.frame, want.frame, holds)
}

// conform moves all to where a label expects it. The places at hand are then void.
func (t *translator) conform(want *places) {
	have := len(t.frame)
	size := max(have, len(want.frame))
	t.resize(have, size)
	for len(t.frame) < size {
		t.frame = append(t.frame, code.None)
	}
	var moves []transfer
	for i, r := range want.frame {
		switch {
		case r == code.None && i >= have:
			moves = append(moves, transfer{slot(i, size), immediate(int64(heap.Int(0)))})
		case r != code.None && t.frame[i] != r:
			moves = append(moves, transfer{slot(i, size), t.find(r)})
		}
	}
	for i, r := range want.regs {
		if r != code.None {
			moves = append(moves, transfer{pool[i], t.find(r)})
		}
	}
	t.shuffle(moves)
	t.resize(size, len(want.frame))
}
