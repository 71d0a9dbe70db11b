//go:build amd64 && unix

package native

import (
	"slices"

	"focc/internal/rewrite/code"
	"focc/internal/rewrite/heap"
)

// A translator makes the code of one function. The first jump to a label decides where the live
// registers are at that label, and the others must put them there.
type translator struct {
	*assembler
	places
	runtime *runtime
	source  *code.Function
	pc      int
	labels  map[int32]*label
	later   []func() // emit what is seldom run, after all else
}

type label struct {
	expects *places
	at      int   // 0 until it is placed
	sites   []int // that wait for it
}

func translate(r *runtime, a *assembler, f *code.Function) {
	t := &translator{assembler: a, places: noPlaces(), runtime: r, source: f, labels: map[int32]*label{}}
	for pc := range f.Code {
		for _, target := range append(slices.Clip(f.Code[pc].Table), f.Code[pc].Target) {
			if target != code.NoTarget && t.labels[target] == nil {
				t.labels[target] = &label{}
			}
		}
	}
	t.takeParameters()
	for t.pc = range f.Code {
		in := &f.Code[t.pc]
		if l := t.labels[int32(t.pc)]; l != nil {
			t.place(l, t.pc == 0 || f.Code[t.pc-1].Continues())
		}
		t.keep(in.Live)
		t.instruction(in)
	}
	for i := 0; i < len(t.later); i++ {
		t.later[i]()
	}
}

func (t *translator) takeParameters() {
	for _, r := range t.source.Code[0].Live {
		if int(r) < len(pool) {
			t.regs[r] = r
		} else {
			t.move(rax, argument(int(r)))
			t.push(rax)
			t.frame = append(t.frame, r)
		}
	}
}

func (t *translator) place(l *label, fallsInto bool) {
	live := t.source.Code[t.pc].Live
	switch {
	case l.expects != nil && fallsInto:
		t.conform(l.expects)
	case fallsInto:
		t.keep(live)
		l.expects = t.clone()
	case l.expects == nil: // only what comes later jumps here
		l.expects = &places{noPlaces().regs, slices.Clone(live)}
	}
	t.places, l.at = *l.expects.clone(), t.here()
	for _, site := range l.sites {
		t.land(site)
	}
}

// aside has emit run after all else, with the places as they are now.
func (t *translator) aside(emit func()) {
	now := t.clone()
	t.later = append(t.later, func() {
		t.places = *now
		emit()
	})
}

// link makes the jump at site go to an instruction, by way of some moves if need be.
func (t *translator) link(site int, target int32) {
	switch l := t.expect(target); {
	case !t.fits(l.expects):
		t.aside(func() {
			t.land(site)
			t.goTo(target)
		})
	case l.at != 0:
		t.point(site, l.at)
	default:
		l.sites = append(l.sites, site)
	}
}

func (t *translator) expect(target int32) *label {
	l := t.labels[target]
	if l.expects == nil {
		l.expects = t.clone()
		l.expects.keep(t.source.Code[target].Live)
	}
	return l
}

func (t *translator) jumpIf(c condition, target int32) {
	if target != code.NoTarget {
		t.link(t.jump(c), target)
	}
}

func (t *translator) goTo(target int32) {
	want := t.expect(target).expects
	t.conform(want)
	t.places = *want.clone()
	t.jumpIf(always, target)
}

func field(node operand, i int) operand { return at(node, (i+1)*heap.WordSize) }

func (t *translator) instruction(in *code.Instr) {
	switch in.Op {
	case code.Move:
		t.copy(in.Dst, in.A)
	case code.Load:
		node := t.use(in.A, rax)
		t.move(t.define(in.Dst), field(node, int(in.N)))
	case code.Pick:
		t.pick(in)
	case code.Alloc:
		t.allocate(in)
	case code.SymbolOf:
		t.load32(rax, at(t.use(in.A, rax), heap.SymbolOffset))
		t.defineInt(in.Dst)
	case code.Size:
		t.load16(rax, at(t.use(in.A, rax), 0))
		t.shift(shr, rax, heap.SizeShift)
		t.defineInt(in.Dst)
	case code.Height:
		t.move(rax, t.find(in.A))
		t.shift(shr, rax, heap.HeightShift)
		t.defineInt(in.Dst)
	case code.Raise:
		t.raise(in)
	case code.Update:
		t.update(t.use(in.A, rdx), t.find(in.B))
	case code.Count:
		t.untag(rax, in.A, func(n operand) { t.arithmetic(sub, fuel, n) })
	case code.Poll:
		t.arithmetic(add, stateIdle, immediate(1))
		fallthrough
	case code.Fire:
		t.arithmetic(sub, fuel, immediate(1))
		t.pauseIf(negative, in.N)
	case code.Call, code.TailCall:
		t.callFunction(in)
	case code.Do:
		t.callHelper(in)
	case code.Add, code.Sub, code.Mul:
		t.calculate(in)
	case code.Quo, code.Rem, code.Div, code.Mod:
		t.division(in)
	case code.Jump:
		t.goTo(in.Target)
	case code.Switch:
		t.table(in)
	case code.Return:
		t.move(pool[0], t.find(in.A))
		t.resize(len(t.frame), 0)
		t.ret()
	default:
		t.test(in)
	}
}

func (t *translator) copy(to, from code.Reg) {
	switch {
	case to == from:
	case from >= 0 && !code.Contains(t.source.Code[t.pc+1].Live, from):
		t.rename(to, code.None)
		t.rename(from, to)
	case from < 0:
		t.move(t.define(to), t.find(from))
	default:
		source := t.use(from, rax)
		t.move(t.define(to), source)
	}
}

// defineInt sets r to the small integer whose value is in rax.
func (t *translator) defineInt(r code.Reg) { t.loadAddress(t.define(r), indexed(rax, rax, 0, 1)) }

// untag calls then with the value of a small integer, in scratch unless it is a constant.
func (t *translator) untag(scratch operand, r code.Reg, then func(n operand)) {
	o := t.find(r)
	if o.kind == isImmediate {
		then(immediate(o.n >> 1))
		return
	}
	t.move(scratch, o)
	t.shift(sar, scratch, 1)
	then(scratch)
}

func (t *translator) raise(in *code.Instr) {
	numeral := t.use(in.A, rdx)
	t.untag(rax, in.B, func(n operand) {
		if offset := immediate(n.n << heap.HeightShift); n.kind == isImmediate && offset.isSmall() {
			t.loadAddress(t.define(in.Dst), at(numeral, int(offset.n)))
			return
		}
		t.move(rax, n)
		t.shift(shl, rax, heap.HeightShift)
		t.loadAddress(t.define(in.Dst), indexed(numeral, rax, 0, 0))
	})
}

// pick uses the index with its tag: four times that is half a word more than the offset of the field.
func (t *translator) pick(in *code.Instr) {
	node := t.use(in.A, rdx)
	t.move(rax, t.find(in.B))
	t.move(t.define(in.Dst), indexed(node, rax, 2, (int(in.N)+1)*heap.WordSize-heap.WordSize/2))
}

func (t *translator) allocate(in *code.Instr) {
	// The trigger is a soft bound, so one check serves a run of allocations.
	if t.pc == 0 || t.source.Code[t.pc-1].Op != code.Alloc || t.runtime.Stress {
		t.arithmetic(cmp, next, stateTrigger)
		t.pauseIf(above, code.NoEquation)
	}
	t.move(at(next, 0), immediate(int64(in.Word)))
	for i, arg := range in.Args {
		t.move(field(next, i), t.find(arg))
	}
	t.move(t.define(in.Dst), next)
	t.arithmetic(add, next, immediate(int64(len(in.Args)+1)*heap.WordSize))
}

// update is heap.Store.Update: an old node that now leads to a young one must be remembered.
func (t *translator) update(node, value operand) {
	t.move(at(node, 0), immediate(int64(heap.IndirectHeader)))
	t.move(field(node, 0), value)
	t.arithmetic(cmp, node, stateYoung)
	young := t.jump(notBelow)
	t.move(rax, stateRemembered)
	t.move(at(rax, 0), node)
	t.arithmetic(add, stateRemembered, immediate(heap.WordSize))
	t.land(young)
}

// request calls into Go.
func (t *translator) request(kind, argument int64) {
	t.move(rax, immediate(argument<<kindBits|kind))
	t.point(t.call(), t.runtime.leave)
}

// pauseIf calls Pause where c holds. The registers in use go on the stack meanwhile, for the collector.
func (t *translator) pauseIf(c condition, equation int32) {
	site := t.jump(c)
	t.aside(func() {
		t.land(site)
		for i, r := range t.regs {
			if r != code.None {
				t.push(pool[i])
			}
		}
		t.request(wantPause, int64(equation))
		for i, r := range slices.Backward(t.regs[:]) {
			if r != code.None {
				t.pop(pool[i])
			}
		}
		t.point(t.jump(always), site)
	})
}

// passArguments saves what the call keeps, and moves each argument to its place.
func (t *translator) passArguments(in *code.Instr, inRegisters int) {
	for _, r := range in.Kept {
		t.save(r)
	}
	moves := make([]transfer, len(in.Args))
	for i, arg := range in.Args {
		moves[i] = (transfer{argument(i), t.find(arg)})
		if i < inRegisters {
			moves[i].to = pool[i]
		}
	}
	t.shuffle(moves)
	t.keep(in.Kept)
	size := len(t.frame)
	for size > 0 && t.frame[size-1] == code.None {
		size--
	}
	t.resize(len(t.frame), size)
	t.regs, t.frame = noPlaces().regs, t.frame[:size]
}

func (t *translator) callFunction(in *code.Instr) {
	t.passArguments(in, len(pool))
	for i, r := range t.frame {
		if r == code.None { // what a free slot holds would live as long as the call
			t.move(slot(i, len(t.frame)), immediate(int64(heap.Int(0))))
		}
	}
	tail, site := in.Op == code.TailCall, 0
	if in.N == code.Dynamic {
		t.load32(rax, at(pool[0], heap.SymbolOffset))
		t.loadAddress(rdx, inCode(0))
		t.load32(rax, indexed(rdx, rax, 2, tableAt))
		t.arithmetic(add, rax, rdx)
	}
	switch {
	case in.N == code.Dynamic && tail:
		t.jumpThrough(rax)
	case in.N == code.Dynamic:
		t.callThrough(rax)
	case tail:
		site = t.jump(always)
	default:
		site = t.call()
	}
	if site != 0 {
		t.later = append(t.later, func() { t.runtime.link(t.assembler, site, in.N) })
	}
	t.regs[0] = in.Dst
}

func (t *translator) callHelper(in *code.Instr) {
	t.passArguments(in, 0)
	t.request(wantHelper, int64(len(t.runtime.helpers)))
	t.runtime.helpers = append(t.runtime.helpers, helper{in.Helper, len(in.Args)})
	if in.Target != code.NoTarget {
		t.arithmetic(cmp, pool[0], immediate(0))
		t.jumpIf(equal, in.Target)
	}
	t.rename(in.Dst, code.None)
	t.regs[0] = in.Dst
}

func (t *translator) test(in *code.Instr) {
	x, holds := t.use(in.A, rax), differ
	switch in.Op {
	case code.IfSame, code.IfDiffer, code.IfLess, code.IfNotLess:
		t.arithmetic(cmp, x, t.find(in.B))
		holds = [...]condition{equal, differ, less, notLess}[in.Op-code.IfSame]
	case code.IfApart:
		y := t.use(in.B, rdx)
		for _, o := range []operand{x, y} {
			t.testByte(o, 3)
			t.jumpIf(differ, in.Target)
		}
		t.load32(rax, at(x, heap.SymbolOffset))
		t.compare32(rax, at(y, heap.SymbolOffset))
	case code.IfNotInt:
		t.testByte(x, 1)
		holds = equal
	case code.IfNotNode:
		t.testByte(x, 3)
	case code.IfNotNumeral:
		t.compareByte(x, byte(in.Word))
	case code.IfNotSymbol:
		t.compare32(at(x, heap.SymbolOffset), immediate(int64(in.N)))
	case code.IfNotSort:
		t.load16(rax, at(x, heap.SortOffset))
		t.move(rdx, immediate(int64(in.Word)))
		t.compareByte(indexed(rdx, rax, 0, 0), 0)
		holds = equal
	case code.IfLacks:
		t.move(rax, x)
		t.arithmetic(or, rax, immediate(int64(^in.Word)))
		t.arithmetic(cmp, rax, immediate(-1))
	case code.IfFlag:
		t.testByte(x, 3)
		defer t.land(t.jump(differ))
		t.testByte(at(x, 0), in.Word)
	}
	t.jumpIf(holds, in.Target)
}

func (t *translator) table(in *code.Instr) {
	t.move(rax, t.find(in.A))
	t.arithmetic(sub, rax, immediate(int64(in.Word)))
	t.shift(ror, rax, int(in.N))
	t.arithmetic(cmp, rax, immediate(int64(len(in.Table))))
	t.jumpIf(notBelow, in.Target)
	// Each entry is the distance from its own end, like that of a jump.
	t.loadAddress(rdx, inCode(0))
	address := t.here()
	t.loadAddress(rdx, indexed(rdx, rax, 2, 4))
	t.loadSigned32(rax, at(rdx, -4))
	t.arithmetic(add, rax, rdx)
	t.jumpThrough(rax)
	t.land(address)
	for _, target := range in.Table {
		t.emit32(0)
		t.link(t.here(), target)
	}
}
