package order

import "focc/internal/term"

// An oracle answers for the precedence and the statuses. The solver's decides them when asked.
type oracle interface {
	above(f, g *term.Symbol) bool
	rightToLeft(f *term.Symbol) bool
}

// lpo reports whether s > t in the lexicographic path order. Each case leaves out the comparisons
// that transitivity settles, which makes it polynomial (Löchner).
func lpo(o oracle, s, t *term.Term) bool {
	switch {
	case s.IsVar():
		return false
	case t.IsVar():
		return s.Contains(t)
	case s.Op != t.Op && o.above(s.Op, t.Op):
		return aboveAll(o, s, t.Args)
	case s.Op != t.Op:
		return anyReaches(o, s.Args, t)
	}
	i, from, to := firstDifference(o, s, t)
	if i < 0 {
		return false
	}
	if lpo(o, s.Args[i], t.Args[i]) {
		return aboveAll(o, s, t.Args[from:to])
	}
	return anyReaches(o, s.Args[from:to], t)
}

// firstDifference returns the first argument, by the status of their symbol, at which s and t differ,
// or -1, and the range of the arguments that come after it.
func firstDifference(o oracle, s, t *term.Term) (i, from, to int) {
	n := len(s.Args)
	backwards := n > 1 && o.rightToLeft(s.Op)
	for k := range n {
		i, from, to = k, k+1, n
		if backwards {
			i, from, to = n-1-k, 0, n-1-k
		}
		if !term.Equal(s.Args[i], t.Args[i]) {
			return i, from, to
		}
	}
	return -1, 0, 0
}

func aboveAll(o oracle, s *term.Term, terms []*term.Term) bool {
	for _, t := range terms {
		if !lpo(o, s, t) {
			return false
		}
	}
	return true
}

func anyReaches(o oracle, terms []*term.Term, t *term.Term) bool {
	for _, s := range terms {
		if term.Equal(s, t) || lpo(o, s, t) {
			return true
		}
	}
	return false
}
