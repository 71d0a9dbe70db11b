//go:build amd64 && unix

package native

import (
	"encoding/binary"
	"unsafe"

	"focc/internal/rewrite/heap"
)

// An operand is a register, a word of memory or a number.
type operand struct {
	kind  uint8
	reg   uint8 // or the base of an address
	index uint8 // of an indexed address, which is scaled by 1<<scale
	scale uint8
	n     int64 // the number, the displacement, or the place in the code
}

const (
	isRegister = iota + 1
	isImmediate
	isMemory
	isIndexed
	isInCode
)

func register(number uint8) operand { return operand{kind: isRegister, reg: number} }
func immediate(n int64) operand     { return operand{kind: isImmediate, n: n} }
func inCode(at int) operand         { return operand{kind: isInCode, n: int64(at)} }
func at(base operand, offset int) operand {
	return operand{kind: isMemory, reg: base.reg, n: int64(offset)}
}

func indexed(base, index operand, scale uint8, offset int) operand {
	return operand{kind: isIndexed, reg: base.reg, index: index.reg, scale: scale, n: int64(offset)}
}

func (o operand) isSmall() bool { return o.kind == isImmediate && o.n == int64(int32(o.n)) }

// rax and rdx are scratch. The pool holds terms, and passes the first arguments and the result.
var (
	rax, rdx, rsp, rbp = register(0), register(2), register(4), register(5)
	fuel, state, next  = register(13), register(14), register(15)

	pool = [...]operand{
		register(3), register(1), register(6), register(7), register(8), register(9), register(10),
		register(11), register(12), rbp,
	}
)

// The fields of the store's state.
var (
	stateNext       = at(state, int(unsafe.Offsetof(heap.State{}.Next)))
	stateTrigger    = at(state, int(unsafe.Offsetof(heap.State{}.Trigger)))
	stateSP         = at(state, int(unsafe.Offsetof(heap.State{}.SP)))
	stateYoung      = at(state, int(unsafe.Offsetof(heap.State{}.Young)))
	stateRemembered = at(state, int(unsafe.Offsetof(heap.State{}.Remembered)))
	stateFuel       = at(state, int(unsafe.Offsetof(heap.State{}.Fuel)))
	stateIdle       = at(state, int(unsafe.Offsetof(heap.State{}.Idle)))
)

func argument(i int) operand {
	return at(state, int(unsafe.Offsetof(heap.State{}.Args))+i*heap.WordSize)
}

// A condition is the code of a conditional jump. Its opposite differs in the lowest bit.
type condition uint8

const (
	overflow condition = 0x0
	notBelow condition = 0x3
	equal    condition = 0x4
	differ   condition = 0x5
	above    condition = 0x7
	negative condition = 0x8
	less     condition = 0xc
	notLess  condition = 0xd
	always   condition = 0x10
)

// The operations of arithmetic and of shift, as they are numbered in the instructions.
const (
	add, or, sub, xor, cmp = 0, 1, 5, 6, 7
	ror, shl, shr, sar     = 1, 4, 5, 7
)

// The prefixes for the size of the operands.
const (
	bits32 = 0
	bits8  = 0x40
	bits64 = 0x48
)

// An assembler encodes x86-64 instructions, for the place in the code where they will lie.
type assembler struct {
	origin int
	bytes  []byte
}

func (a *assembler) here() int { return a.origin + len(a.bytes) }

func (a *assembler) emit(bytes ...byte) { a.bytes = append(a.bytes, bytes...) }

func (a *assembler) emit32(n int64) { a.bytes = binary.LittleEndian.AppendUint32(a.bytes, uint32(n)) }

// encode emits an instruction with a register, or more bits of the opcode, and an operand. If that
// is in the code, no number may follow.
func (a *assembler) encode(size byte, reg uint8, o operand, opcode ...byte) {
	if rex := size | reg>>3<<2 | o.index>>3<<1 | o.reg>>3; rex != 0 {
		a.emit(0x40 | rex)
	}
	a.emit(opcode...)
	reg, base := reg&7<<3, o.reg&7
	switch o.kind {
	case isRegister:
		a.emit(0xc0 | reg | base)
		return
	case isInCode:
		a.emit(reg | 5)
		a.emit32(o.n - int64(a.here()+4))
		return
	}
	mode := byte(0x80)
	if o.n == 0 && base != rbp.reg {
		mode = 0
	} else if o.n == int64(int8(o.n)) {
		mode = 0x40
	}
	switch {
	case o.kind == isIndexed:
		a.emit(mode|reg|4, o.scale<<6|o.index&7<<3|base)
	case base == rsp.reg:
		a.emit(mode|reg|4, 0x24)
	default:
		a.emit(mode | reg | base)
	}
	switch mode {
	case 0x40:
		a.emit(byte(o.n))
	case 0x80:
		a.emit32(o.n)
	}
}

// move leaves the flags alone. It goes through rax where one instruction will not do.
func (a *assembler) move(to, from operand) {
	switch {
	case to == from:
	case to.kind == isRegister && from.kind != isImmediate:
		a.encode(bits64, to.reg, from, 0x8b)
	case from.kind == isRegister:
		a.encode(bits64, from.reg, to, 0x89)
	case from.isSmall():
		a.encode(bits64, 0, to, 0xc7)
		a.emit32(from.n)
	case to.kind == isRegister:
		a.emit(bits64|to.reg>>3, 0xb8|to.reg&7)
		a.bytes = binary.LittleEndian.AppendUint64(a.bytes, uint64(from.n))
	default:
		a.move(rax, from)
		a.move(to, rax)
	}
}

// arithmetic goes through rdx for a large number.
func (a *assembler) arithmetic(op uint8, to, from operand) {
	switch {
	case from.kind == isImmediate && from.n == int64(int8(from.n)):
		a.encode(bits64, op, to, 0x83)
		a.emit(byte(from.n))
	case from.isSmall():
		a.encode(bits64, op, to, 0x81)
		a.emit32(from.n)
	case from.kind == isImmediate:
		a.move(rdx, from)
		a.arithmetic(op, to, rdx)
	default:
		a.encode(bits64, to.reg, from, op<<3|3)
	}
}

func (a *assembler) shift(op uint8, o operand, n int) {
	if n != 0 {
		a.encode(bits64, op, o, 0xc1)
		a.emit(byte(n))
	}
}

func (a *assembler) loadAddress(to, address operand) { a.encode(bits64, to.reg, address, 0x8d) }

func (a *assembler) load32(to, from operand) { a.encode(bits32, to.reg, from, 0x8b) }

func (a *assembler) load16(to, from operand) { a.encode(bits32, to.reg, from, 0x0f, 0xb7) }

func (a *assembler) loadSigned32(to, from operand) { a.encode(bits64, to.reg, from, 0x63) }

func (a *assembler) testByte(o operand, mask heap.Word) {
	a.encode(bits8, 0, o, 0xf6)
	a.emit(byte(mask))
}

func (a *assembler) compareByte(o operand, n byte) {
	a.encode(bits8, cmp, o, 0x80)
	a.emit(n)
}

func (a *assembler) compare32(o, with operand) {
	if with.kind == isImmediate {
		a.encode(bits32, cmp, o, 0x81)
		a.emit32(with.n)
	} else {
		a.encode(bits32, o.reg, with, cmp<<3|3)
	}
}

func (a *assembler) multiply(to, by operand) { a.encode(bits64, to.reg, by, 0x0f, 0xaf) }

// multiplyWide sets rdx and rax to the signed product of rax and o.
func (a *assembler) multiplyWide(o operand) { a.encode(bits64, 5, o, 0xf7) }

// divide sets rax to the signed quotient of rax and o, and rdx to the remainder.
func (a *assembler) divide(o operand) {
	a.emit(bits64, 0x99)
	a.encode(bits64, 7, o, 0xf7)
}

func (a *assembler) push(reg operand) { a.short(0x50, reg) }

func (a *assembler) pop(reg operand) { a.short(0x58, reg) }

func (a *assembler) short(opcode byte, reg operand) {
	if reg.reg >= 8 {
		a.emit(0x41)
	}
	a.emit(opcode | reg.reg&7)
}

func (a *assembler) ret() { a.emit(0xc3) }

func (a *assembler) jumpThrough(o operand) { a.encode(bits32, 4, o, 0xff) }

func (a *assembler) callThrough(o operand) { a.encode(bits32, 2, o, 0xff) }

// jump and call return their site: the place after them, by which point finds their target.
func (a *assembler) jump(c condition) (site int) {
	if c == always {
		a.emit(0xe9, 0, 0, 0, 0)
	} else {
		a.emit(0x0f, 0x80|byte(c), 0, 0, 0, 0)
	}
	return a.here()
}

func (a *assembler) call() (site int) {
	a.emit(0xe8, 0, 0, 0, 0)
	return a.here()
}

// point makes the four bytes before site the distance from there to target.
func (a *assembler) point(site, target int) {
	binary.LittleEndian.PutUint32(a.bytes[site-4-a.origin:], uint32(target-site))
}

// land makes a jump come to the present place.
func (a *assembler) land(site int) { a.point(site, a.here()) }
