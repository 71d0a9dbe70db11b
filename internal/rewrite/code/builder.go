package code

import "slices"

// A Builder assembles a function. As it goes it knows which registers are set on every path to the
// present point, so that its user can tell what has been computed already, and whether the point
// can be reached at all: where it cannot, nothing is emitted.
//
// A label is jumped to before it is placed, except the head of a loop. The body of a loop must
// not change what a register set before the loop stands for.
type Builder struct {
	blocks       [][]Instr // the first is the usual path; the others are laid out after it
	block        int
	labels       []*Label
	set          regSet
	reachable    bool
	registers    Reg
	params, size int
}

// A Label is a place in the code.
type Label struct {
	id, block, offset int32
	set               regSet
	reached, placed   bool
}

// Reached reports whether anything jumps to the label.
func (l *Label) Reached() bool { return l.reached }

type regSet []uint64

// NewBuilder starts a function whose parameters are in the first registers.
func NewBuilder(params int) *Builder {
	b := &Builder{blocks: make([][]Instr, 1), reachable: true, params: params}
	for range params {
		b.MarkSet(b.NewReg())
	}
	return b
}

// NewReg returns a register that is not yet used.
func (b *Builder) NewReg() Reg {
	b.registers++
	return b.registers - 1
}

// NewLabel returns a label that is not yet placed.
func (b *Builder) NewLabel() *Label {
	l := &Label{id: int32(len(b.labels))}
	b.labels = append(b.labels, l)
	return l
}

// Len is the number of instructions so far.
func (b *Builder) Len() int { return b.size }

// Reachable reports whether the present point can be reached.
func (b *Builder) Reachable() bool { return b.reachable }

// IsSet reports whether r is a constant, or set on every path to the present point.
func (b *Builder) IsSet(r Reg) bool {
	return r < 0 || int(r>>6) < len(b.set) && b.set[r>>6]&(1<<(r&63)) != 0
}

// MarkSet counts r as set from here on. A register that nothing reads can so stand for a fact.
func (b *Builder) MarkSet(r Reg) {
	for int(r>>6) >= len(b.set) {
		b.set = append(b.set, 0)
	}
	b.set[r>>6] |= 1 << (r & 63)
}

// Emit adds an instruction that can jump to target, unless that is nil, and to the labels of a table.
func (b *Builder) Emit(in Instr, target *Label, table ...*Label) {
	if !b.reachable {
		return
	}
	in.Target = NoTarget
	if target != nil {
		in.Target = b.arrive(target)
	}
	for _, l := range table {
		in.Table = append(in.Table, b.arrive(l))
	}
	if in.Op > Mod || in.Op == Update || in.Op == Count || in.Op == Fire || in.Op == Poll {
		in.Dst = None
	}
	if in.Dst != None {
		b.MarkSet(in.Dst)
	}
	b.blocks[b.block] = append(b.blocks[b.block], in)
	b.reachable, b.size = in.Continues(), b.size+1
}

// arrive notes one more path to l. Only what is set on all of them counts as set there.
func (b *Builder) arrive(l *Label) int32 {
	switch {
	case l.placed:
	case !l.reached:
		l.set, l.reached = slices.Clone(b.set), true
	default:
		l.set = l.set[:min(len(l.set), len(b.set))]
		for i := range l.set {
			l.set[i] &= b.set[i]
		}
	}
	return l.id
}

// Place puts the label at the present point.
func (b *Builder) Place(l *Label) {
	if b.reachable {
		b.arrive(l)
	}
	l.block, l.offset, l.placed = int32(b.block), int32(len(b.blocks[b.block])), true
	b.set, b.reachable, l.set = l.set, l.reached, nil
}

// Jump goes to the label.
func (b *Builder) Jump(l *Label) { b.Emit(Instr{Op: Jump}, l) }

// If jumps to target where the test on args holds.
func (b *Builder) If(test Opcode, target *Label, args ...Reg) {
	b.Emit(Instr{Op: test, Args: args}, target)
}

// Aside emits what is seldom run out of the way of the usual path, starting at l. It must end in a jump.
func (b *Builder) Aside(l *Label, emit func()) {
	if !l.reached {
		return
	}
	block, set, reachable := b.block, b.set, b.reachable
	b.block, b.blocks, b.reachable = len(b.blocks), append(b.blocks, nil), false
	b.Place(l)
	emit()
	b.block, b.set, b.reachable = block, set, reachable
}

// Function ends the work of the builder.
func (b *Builder) Function(id int32) *Function {
	starts := make([]int32, len(b.blocks))
	for i := 1; i < len(starts); i++ {
		starts[i] = starts[i-1] + int32(len(b.blocks[i-1]))
	}
	instrs := slices.Concat(b.blocks...)
	for pc := range instrs {
		instrs[pc].retarget(func(id int32) int32 {
			l := b.labels[id]
			return starts[l.block] + l.offset
		})
	}
	return finish(id, b.params, instrs)
}
