package heap

// Windows gives no memory for an address that is only reserved, so each region is committed as it grows.
// The engine's own code allocates and pushes without asking, but never more than stackSlack beyond a
// trigger, or beyond where a method of the store has left off. Elsewhere all this compiles to nothing.

// commitStep is a multiple of the size of a page, and divides the bounds of each region.
const commitStep = hugePage

// prepare makes a region usable from its start up to an address.
func (s *Store) prepare(r *region, upTo Word) {
	if Commits && min(upTo, r.end) > r.start+r.ready {
		end := min((upTo+commitStep-1)&^(commitStep-1), r.end)
		s.commit(r.start+r.ready, end)
		r.ready = end - r.start
	}
}

// prepareStack makes the stack, which grows down, usable to well below an address.
func (s *Store) prepareStack(below Word) {
	if r := &s.stack; Commits && max(below-stackSlack, r.start) < r.end-r.ready {
		start := max((below-stackSlack)&^(commitStep-1), r.start)
		s.commit(start, r.end-r.ready)
		r.ready = r.end - start
	}
}

// prepareNext makes usable what has just been allocated.
func (s *Store) prepareNext() {
	if s.inStatic {
		s.prepare(&s.static, s.Next)
	} else {
		s.prepare(&s.young, s.Next+stackSlack)
	}
}

func (s *Store) commit(from, to Word) {
	if s.arena.commit(from, to) != nil {
		panic(ErrFull)
	}
}
