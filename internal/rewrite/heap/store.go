package heap

import (
	"errors"
	"math"

	"focc/internal/base/space"
)

// ErrFull says that the terms and the stack have outgrown the limit. The allocating methods panic
// with it, since their callers are many and none can go on.
var ErrFull = errors.New("the memory limit was reached")

// MaxArgs bounds the arguments of a call.
const MaxArgs = 2 * (MaxFields + 1)

const (
	megabyte     = 1 << 20
	hugePage     = 2 * megabyte
	registerArea = 32 * megabyte
	stackStep    = megabyte
	stackSlack   = 16 * megabyte // what one function may push after the stack was checked
)

// State is the part of a Store that native code reads and writes.
type State struct {
	// Nodes are allocated at Next. Trigger is a soft bound: to pass it asks for a collection at the
	// next point where all terms are on the stack. So Go code may hold terms while it allocates.
	Next, Trigger Word
	// The stack grows down to SP. Each word on it is a term, or else no address in the heap. It has
	// a soft bound too.
	SP, StackTrigger Word
	// Young is the lowest address of the nursery, which lies above all older nodes. Remembered is
	// the end of the list of the older nodes that have become indirections.
	Young, Remembered Word
	// Fuel counts steps down. Below zero, it asks for the limits to be checked. Granted is all the
	// fuel that was given, and Idle counts the steps that were no rewrites.
	Fuel, Granted, Idle int64
	Args                [MaxArgs]Word
}

// Rewrites is the number of rewrites so far.
func (s *State) Rewrites() int64 { return s.Granted - s.Fuel - s.Idle }

// Refuel lets n steps be taken before the limits are checked.
func (s *State) Refuel(n int64) { s.Granted, s.Fuel = s.Granted+n-s.Fuel, n }

type region struct {
	start, next, end Word
	ready            Word // how many bytes are committed, where that is needed
}

func (r *region) used() Word { return r.next - r.start }

// A Store is an arena with a stack. Its addresses are reserved at once and filled on demand.
type Store struct {
	State
	// Registers is the address of the general engine's registers. Constants lie below it.
	Registers Word
	// Roots are terms that the collector keeps. They may only be appended to.
	Roots []Word
	// Stress asks for a collection after every allocation.
	Stress bool
	// Collections counts the times that nodes have moved, and Majors those that old ones have.
	Collections, Majors int

	arena                     arena
	limit, capacity           Word
	static, stack, remembered region
	old, spare, young         region
	end                       Word // of the space that Next is in
	cells                     []Word
	constants, oldRoots       int
	nursery, majorAt          Word
	inStatic, large           bool
}

// NewStore reserves a store that can hold capacity bytes, or less if the system has no more.
func NewStore(capacity int64) (*Store, error) {
	size := Word(min(max(capacity, 64*megabyte), maxCapacity, math.MaxInt/16)+hugePage-1) &^ (hugePage - 1)
	for ; ; size = size / 2 &^ (hugePage - 1) {
		total := int(registerArea + 2*stackSlack + 8*size + hugePage)
		if size > 8*megabyte && !space.Allows(total) {
			continue
		}
		a, err := reserve(total)
		if err == nil {
			return open(a, size)
		}
		if size <= 8*megabyte {
			return nil, err
		}
	}
}

// open lays out a store, and commits what it uses from the start.
func open(a arena, size Word) (*Store, error) {
	s := layOut(a, size)
	if !Commits {
		return s, nil
	}
	s.young.ready, s.stack.ready = stackSlack+commitStep, stackSlack+commitStep
	err := errors.Join(
		a.commit(s.Registers-registerArea/2, s.Registers+registerArea/2),
		a.commit(s.young.start, s.young.start+s.young.ready),
		a.commit(s.stack.end-s.stack.ready, s.stack.end))
	if err != nil {
		a.free()
		return nil, ErrFull
	}
	return s, nil
}

func layOut(a arena, size Word) *Store {
	s := &Store{arena: a, capacity: size, limit: size, nursery: minNursery, majorAt: minMajor}
	next := (a.base() + hugePage - 1) &^ (hugePage - 1)
	take := func(n Word) region {
		next += n
		return region{start: next - n, next: next - n, end: next}
	}
	s.Registers = take(registerArea).start + registerArea/2
	s.static, s.remembered, s.stack = take(size), take(size), take(size+stackSlack)
	s.old, s.spare = take(2*size), take(2*size)
	s.young = take(size + stackSlack)
	s.Young, s.Next, s.end = s.young.start, s.young.start, s.young.start+size
	s.Remembered = s.remembered.start
	return s
}

// Free gives the arena back to the system.
func (s *Store) Free() { s.arena.free() }

// Begin empties the stack, and sets the limit in bytes.
func (s *Store) Begin(limit int64) {
	s.limit = min(Word(limit), s.capacity)
	if s.StackTrigger != 0 && s.StackTrigger < s.stack.end-8*stackStep {
		s.arena.release(s.stack.start, s.stack.end-hugePage)
	}
	s.SP, s.StackTrigger = s.stack.end, s.stack.end-min(stackStep, s.limit)
	s.Fuel, s.Granted, s.Idle = 0, 0, 0
	s.setTrigger()
}

// Limit is the limit in force, in bytes.
func (s *Store) Limit() int64 { return int64(s.limit) }

// Push puts w on the stack.
func (s *Store) Push(w Word) {
	s.SP -= WordSize
	if Commits {
		s.prepareStack(s.SP)
	}
	*s.SP.At(0) = w
}

// Pop takes the top word off the stack.
func (s *Store) Pop() Word {
	s.SP += WordSize
	return *s.SP.At(-1)
}

// Alloc returns a node with the given header, whose fields the caller must fill.
func (s *Store) Alloc(header Word) Word {
	w := s.Next
	s.Next += (header>>SizeShift&MaxFields + 1) * WordSize
	if s.Next > s.end {
		panic(ErrFull)
	}
	if Commits {
		s.prepareNext()
	}
	*w.At(0) = header
	return w
}

// New returns a node with the given header and fields.
func (s *Store) New(header Word, fields ...Word) Word {
	w := s.Alloc(header)
	for i, field := range fields {
		*w.At(i + 1) = field
	}
	return w
}

// AllocRaw returns a raw node with room for n bytes.
func (s *Store) AllocRaw(symbol, sort, n int) Word {
	w := s.Next
	s.Next += Word(rawWords(n)) * WordSize
	if s.Next > s.end {
		panic(ErrFull)
	}
	if Commits {
		s.prepareNext()
	}
	*w.At(0), *w.At(1) = Header(symbol, sort, 0)|Raw, Word(n)
	return w
}

// Static runs build with all that it allocates kept for ever, at a fixed address. Such nodes may
// refer only to each other, and none may be suspended but those given to Keep.
func (s *Store) Static(build func() Word) Word {
	if s.inStatic {
		return build()
	}
	next, end := s.Next, s.end
	s.Next, s.end, s.inStatic = s.static.next, s.static.end, true
	defer func() { s.static.next, s.Next, s.end, s.inStatic = s.Next, next, end, false }()
	return build()
}

// Keep makes the collector keep the value that the static, suspended node cell will get.
func (s *Store) Keep(cell Word) { s.cells = append(s.cells, cell) }

// Constant stores w, which must not be a node that can move, below Registers, and returns its index.
func (s *Store) Constant(w Word) int {
	s.constants++
	if s.constants*WordSize > registerArea/2 {
		panic(ErrFull)
	}
	*s.Registers.At(-s.constants) = w
	return -s.constants
}

// Update makes the suspended node an indirection to its value.
func (s *Store) Update(node, value Word) {
	*node.At(0), *node.At(1) = IndirectHeader, value
	if node < s.Young {
		if Commits {
			s.prepare(&s.remembered, s.Remembered+WordSize)
		}
		*s.Remembered.At(0) = node
		s.Remembered += WordSize
	}
}

// DropRoots forgets all Roots.
func (s *Store) DropRoots() { s.Roots, s.oldRoots = nil, 0 }
