package heap

import "unsafe"

// The collector copies, after Cheney. A minor collection moves what lives in the nursery to the old
// space; a major one moves all that lives to the spare space, and gives the old one back to the
// system. An old node refers to a young one only as an indirection, and those are remembered.
// Indirections are never copied: what referred to one gets its value.

const (
	minNursery = 512 << 10 // stays in the processor's second cache
	maxNursery = 16 * megabyte
	minMajor   = 48 * megabyte
	overCopy   = 4 * WordSize // trace may read and write this far beyond a node
	rootCost   = 64           // bytes, with the table that the root's owner finds it by
)

// Due reports whether the nursery or the stack has passed its trigger.
func (s *Store) Due() bool { return s.Next > s.Trigger || s.SP < s.StackTrigger }

// Collect makes room, and reports whether the store is within its limit. It moves nodes, so all
// terms that are still needed must be on the stack or among the roots.
func (s *Store) Collect() bool {
	if !s.large && !s.Stress {
		s.large = true
		s.arena.preferHugePages(s.stack.start, s.end)
	}
	if s.SP < s.StackTrigger {
		s.StackTrigger = s.SP - stackStep/8
		if s.StackTrigger < s.stack.start+stackSlack/2 {
			panic(ErrFull)
		}
		s.prepareStack(s.StackTrigger)
	}
	if s.Next > s.Trigger {
		if s.old.used() > s.majorAt || s.Stress && s.Collections%8 == 0 {
			s.major()
		} else {
			s.minor()
		}
	}
	if s.inUse() <= s.limit {
		return true
	}
	s.major()
	return s.inUse() <= s.limit-s.limit/8 // any fuller, and nearly all the time would go to collecting
}

func (s *Store) stackUsed() Word { return s.stack.end - s.SP }

func (s *Store) inUse() Word { return s.old.used() + s.stackUsed() + Word(len(s.Roots))*rootCost }

// setTrigger sizes the nursery. Each collection scans the whole stack, so the nursery keeps up with it.
func (s *Store) setTrigger() {
	s.Trigger = s.Young + min(max(s.nursery, s.stackUsed()), s.limit/4)
	if s.Stress {
		s.Trigger = s.Young
	}
	s.prepare(&s.young, s.Trigger+stackSlack)
}

func (s *Store) minor() {
	start := s.old.next
	s.prepare(&s.old, start+s.Next-s.Young+overCopy)
	c := copier{low: s.Young, span: s.Next - s.Young, next: start}
	for at := s.remembered.start; at < s.Remembered; at += WordSize {
		c.move((*at.At(0)).At(1))
	}
	s.old.next = s.trace(&c, s.Roots[s.oldRoots:], start)
	// A larger nursery gives nodes the time to die; a smaller one is faster to fill.
	if survived := s.old.next - start; survived > c.span/16 {
		s.nursery = min(2*s.nursery, maxNursery)
	} else if survived < c.span/256 {
		s.nursery = max(s.nursery/2, minNursery)
	}
	s.emptyNursery()
}

func (s *Store) major() {
	s.prepare(&s.spare, s.spare.start+s.old.used()+s.Next-s.Young+overCopy)
	low := min(s.old.start, s.spare.start)
	c := copier{low: low, span: s.Next - low, next: s.spare.start}
	for _, cell := range s.cells {
		c.move(cell.At(1))
	}
	s.spare.next = s.trace(&c, s.Roots, s.spare.start)
	if s.Stress {
		poison(s.old.start, s.old.next)
	} else {
		s.arena.release(s.old.start, s.old.next)
	}
	// The more survives, the less a major collection is worth.
	growth := Word(2)
	if s.spare.used() > s.old.used()/4*3 {
		growth = 3
	}
	s.old.next = s.old.start
	s.old, s.spare = s.spare, s.old
	s.Majors++
	s.majorAt = max(minMajor, growth*s.old.used()+s.stackUsed())
	s.emptyNursery()
}

func (s *Store) emptyNursery() {
	if s.Stress {
		poison(s.Young, s.Next)
	}
	s.setTrigger()
	if keep := max(s.Trigger, s.Young+maxNursery) + hugePage; s.Next > keep {
		s.arena.release(keep&^(hugePage-1), s.Next)
	}
	s.Collections++
	s.Next, s.Remembered, s.oldRoots = s.Young, s.remembered.start, len(s.Roots)
}

// poison makes the use of a stale address show.
func poison(from, to Word) {
	for ; from < to; from += WordSize {
		*from.At(0) = 0
	}
}

// trace copies all that the stack and the roots reach, scanning from the address scan.
func (s *Store) trace(c *copier, roots []Word, scan Word) Word {
	for at := s.SP; at < s.stack.end; at += WordSize {
		if c.condemned(*at.At(0)) {
			c.move(at.At(0))
		}
	}
	for i := range roots {
		c.move(&roots[i])
	}
	low, span, next := c.low, c.span, c.next
	for scan < next {
		at, end := scan+WordSize, scan+Word(scan.words())*WordSize
		if scan.Header()&Raw != 0 {
			at = end
		}
		for scan = end; at < end; at += WordSize {
			w := *at.At(0)
			if w-low >= span || !w.IsNode() {
				continue
			}
			// Most nodes are plain and short. To copy a word too many does no harm.
			if header := w.Header(); header&(isHeader|Indirect|Raw|(MaxFields&^3)<<SizeShift) == isHeader {
				*next.At(0), *next.At(1), *next.At(2), *next.At(3) = header, w.Field(0), w.Field(1), w.Field(2)
				*w.At(0), *at.At(0) = next, next
				next += (header>>SizeShift&3 + 1) * WordSize
				continue
			}
			c.next = next
			c.move(at.At(0))
			next = c.next
		}
	}
	return scan
}

// words is the room that the node w takes.
func (w Word) words() int {
	if w.Header()&Raw != 0 {
		return rawWords(int(w.Field(0)))
	}
	return 1 + w.Size()
}

// A copier moves the nodes whose addresses lie within span bytes of low.
type copier struct{ low, span, next Word }

func (c *copier) condemned(w Word) bool { return w-c.low < c.span && w.IsNode() }

// move points the slot at the copy of its node, which it makes unless an earlier visit has. The fields of
// the copy still refer to the old nodes, until trace scans it.
func (c *copier) move(slot *Word) {
	w := *slot
	for c.condemned(w) {
		header := w.Header()
		if header&isHeader == 0 {
			w = header
			break
		}
		if header&Indirect != 0 {
			w = w.Field(0)
			continue
		}
		to, n := c.next, w.words()
		copy(unsafe.Slice(to.At(0), n), unsafe.Slice(w.At(0), n))
		*w.At(0) = to
		c.next, w = to+Word(n)*WordSize, to
		break
	}
	*slot = w
}
