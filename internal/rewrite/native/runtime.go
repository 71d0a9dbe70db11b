//go:build amd64 && unix

package native

import (
	"encoding/binary"
	"errors"
	"fmt"
	goruntime "runtime"
	"unsafe"

	"golang.org/x/sys/unix"

	"focc/internal/base/space"
	"focc/internal/rewrite/code"
	"focc/internal/rewrite/heap"
)

// One mapping holds, in this order, the table of each symbol's Enter, the control block and the
// code. Places in it are offsets from the start of the code. No page is writable and executable at once.
const (
	tableSize   = 64 << 20
	controlSize = 64 << 10
	codeSize    = 256 << 20
	controlAt   = -controlSize
	tableAt     = controlAt - tableSize
)

// control is how Go and the generated code speak to each other.
type control struct {
	goSP, goBP, goPC heap.Word
	value            heap.Word // the result of the outermost call
	target           heap.Word // the function to start
}

// The kinds of request. A request has its kind in the low bits, and its argument above them.
const (
	wantHelper = iota
	wantPause
	wantFunction
	wantEnter
	finished
	kindBits = 3
)

type helper struct {
	run  code.Helper
	args int
}

// A function is translated, or else has a stub that asks for that.
type function struct {
	at         int
	translated bool
	callers    []int // the jumps to mend once it is translated
}

type runtime struct {
	*code.Machine
	memory    []byte
	control   *control
	base      heap.Word // the address of the code
	used      int
	functions map[int32]*function
	helpers   []helper

	// The routines that all functions share.
	leave, resume, start, ask, finish int
}

// Start makes m run all further calls as native code. The function that it returns frees that code.
func Start(m *code.Machine) (stop func(), err error) {
	// OpenBSD ends a process whose stack pointer leaves memory that was mapped as a stack. Nor does native
	// code commit what it uses.
	if goruntime.GOOS == "openbsd" || heap.Commits || !space.Allows(tableSize+controlSize+codeSize) {
		return nil, errors.ErrUnsupported
	}
	memory, err := unix.Mmap(-1, 0, tableSize+controlSize+codeSize, unix.PROT_NONE, unix.MAP_PRIVATE|unix.MAP_ANON)
	if err != nil {
		return nil, err
	}
	r := &runtime{Machine: m, memory: memory, functions: map[int32]*function{}}
	r.base = heap.Word(uintptr(unsafe.Pointer(&r.bytes(0)[0])))
	if err = unix.Mprotect(memory[:-tableAt], unix.PROT_READ|unix.PROT_WRITE); err == nil {
		r.control = (*control)(unsafe.Pointer(&r.bytes(controlAt)[0]))
		err = r.install(r.routines())
	}
	free := func(memory []byte) { _ = unix.Munmap(memory) } // nothing can be done if it fails
	if err != nil {
		free(memory)
		return nil, err
	}
	cleanup := goruntime.AddCleanup(r, free, memory)
	m.Native = r.call
	return func() {
		cleanup.Stop()
		free(memory)
		m.Native = nil
	}, nil
}

func (r *runtime) bytes(at int) []byte { return r.memory[at-tableAt:] }

func (r *runtime) address(at int) heap.Word { return r.base + heap.Word(at) }

// write changes the code.
func (r *runtime) write(at int, bytes []byte) error {
	if at+len(bytes) > codeSize {
		return unix.ENOMEM
	}
	from := at &^ (unix.Getpagesize() - 1)
	pages := r.bytes(from)[:at+len(bytes)-from]
	if err := unix.Mprotect(pages, unix.PROT_READ|unix.PROT_WRITE); err != nil {
		return err
	}
	copy(r.bytes(at), bytes)
	return unix.Mprotect(pages, unix.PROT_READ|unix.PROT_EXEC)
}

const alignment = 32

func (r *runtime) newAssembler() *assembler { return &assembler{origin: r.used} }

func (r *runtime) install(a *assembler) error {
	r.used = (a.here() + alignment - 1) &^ (alignment - 1)
	return r.write(a.origin, a.bytes)
}

// routines makes the code that passes control between Go and the functions.
func (r *runtime) routines() *assembler {
	a := r.newAssembler()
	field := func(offset uintptr) operand { return inCode(controlAt + int(offset)) }
	var c control
	goSP, goBP, goPC := field(unsafe.Offsetof(c.goSP)), field(unsafe.Offsetof(c.goBP)), field(unsafe.Offsetof(c.goPC))
	value := field(unsafe.Offsetof(c.value))

	// An entry of the table that is still 0 leads here.
	a.move(rax, immediate(wantEnter))
	r.ask = a.here()
	for i, reg := range pool {
		a.move(argument(i), reg)
	}
	toLeave := a.jump(always)

	r.finish = a.here()
	a.move(value, pool[0])
	a.move(rax, immediate(finished))

	a.land(toLeave)
	r.leave = a.here()
	a.move(stateNext, next)
	a.move(stateFuel, fuel)
	a.move(stateSP, rsp)
	a.move(rsp, goSP)
	a.move(rbp, goBP)
	a.jumpThrough(goPC)

	r.resume = a.here()
	a.move(goPC, rax)
	a.move(goSP, rsp)
	a.move(goBP, rbp)
	a.move(state, immediate(int64(uintptr(unsafe.Pointer(&r.State)))))
	a.move(next, stateNext)
	a.move(fuel, stateFuel)
	a.move(rsp, stateSP)
	a.ret()

	r.start = a.here()
	for i, reg := range pool {
		a.move(reg, argument(i))
	}
	a.jumpThrough(field(unsafe.Offsetof(c.target)))
	return a
}

// enter runs the code at the address on top of the store's stack, and serves its requests.
func enter(r *runtime, resume uintptr)

func (r *runtime) call(id int32) heap.Word {
	r.Push(r.address(r.finish))
	r.prepareStart(id)
	enter(r, uintptr(r.address(r.resume)))
	return r.control.value
}

// serve does what the code has asked for. It returns the result of a helper, and whether the code is to go on.
//
//nolint:unused // enter calls it
func serve(r *runtime, request int64) (result heap.Word, goOn bool) {
	argument := request >> kindBits
	switch request & (1<<kindBits - 1) {
	case wantHelper:
		h := &r.helpers[argument]
		return r.Help(h.run, h.args), true
	case wantPause:
		r.Pause(int32(argument))
	case wantFunction:
		r.prepareStart(int32(argument))
	case wantEnter:
		symbol := r.Args[0].Symbol()
		at := r.prepareStart(code.FunctionID(symbol, code.Enter))
		binary.LittleEndian.PutUint32(r.memory[4*symbol:tableSize], uint32(at))
	default:
		return 0, false
	}
	return 0, true
}

// prepareStart makes the code go on with a function, whose arguments are in Args.
func (r *runtime) prepareStart(id int32) (at int) {
	f := r.functions[id]
	if f == nil || !f.translated {
		f = r.translate(id)
	}
	r.control.target = r.address(f.at)
	r.Push(r.address(r.start))
	return f.at
}

func (r *runtime) translate(id int32) *function {
	source, f := r.Function(id), r.functions[id]
	if f == nil {
		f = &function{}
		r.functions[id] = f
	}
	a := r.newAssembler()
	f.at, f.translated = a.origin, true
	translate(r, a, source)
	err := r.install(a)
	for _, site := range f.callers {
		if err == nil {
			err = r.write(site-4, binary.LittleEndian.AppendUint32(nil, uint32(f.at-site)))
		}
	}
	f.callers = nil
	if err != nil {
		r.Native = nil // the interpreter takes over from the next reduction on
		panic(fmt.Errorf("%w: no room for native code: %w", heap.ErrFull, err))
	}
	return f
}

// link points the jump or call that ends at site to a function, or to its stub.
func (r *runtime) link(a *assembler, site int, id int32) {
	f := r.functions[id]
	if f == nil {
		f = &function{at: a.here()}
		r.functions[id] = f
		a.move(rax, immediate(int64(id)<<kindBits|wantFunction))
		a.point(a.jump(always), r.ask)
	}
	a.point(site, f.at)
	if !f.translated {
		f.callers = append(f.callers, site)
	}
}
