package term

// A Subst gives the variable numbered i the value at index i. A variable with a nil value, or past
// the end, stands for itself.
type Subst []*Term

// Apply returns the instance of t under s.
func (s Subst) Apply(t *Term) *Term {
	return t.MapVars(func(v *Term) *Term {
		if v.Number() < len(s) && s[v.Number()] != nil {
			return s[v.Number()]
		}
		return v
	})
}

// MapVars replaces each variable v of t by value(v), from left to right.
func (t *Term) MapVars(value func(v *Term) *Term) *Term {
	if t.maxVar < 0 {
		return t
	}
	if t.IsVar() {
		return value(t)
	}
	var buffer [4]*Term
	args, changed := buffer[:0], false
	for _, arg := range t.Args {
		mapped := arg.MapVars(value)
		args, changed = append(args, mapped), changed || mapped != arg
	}
	if !changed {
		return t
	}
	return New(t.Op, args...)
}

// Shift adds offset to the number of each variable, which renames t apart from other terms.
func (t *Term) Shift(offset int) *Term {
	return t.MapVars(func(v *Term) *Term { return Var(v.Number()+offset, v.Sort) })
}

// Canonical numbers the variables of a pair from 0 in the order of their first occurrences, so that
// pairs that differ by a renaming become equal.
func Canonical(left, right *Term) (*Term, *Term) {
	renaming, next := make(Subst, max(left.VarLimit(), right.VarLimit())), 0
	rename := func(v *Term) *Term {
		if renaming[v.Number()] == nil {
			renaming[v.Number()] = v
			if v.Number() != next {
				renaming[v.Number()] = Var(next, v.Sort)
			}
			next++
		}
		return renaming[v.Number()]
	}
	left = left.MapVars(rename)
	return left, right.MapVars(rename)
}

// Match extends s, which must have room for the variables of pattern, so that it takes pattern to
// subject. A variable matches only terms of its sort. After a failure s holds nothing of use.
func (s Subst) Match(pattern, subject *Term) bool {
	if pattern.IsVar() {
		if bound := s[pattern.Number()]; bound != nil {
			return Equal(bound, subject)
		}
		s[pattern.Number()] = subject
		return subject.Sort.Leq(pattern.Sort)
	}
	if pattern.Op != subject.Op || pattern.size > subject.size {
		return false
	}
	for i, arg := range pattern.Args {
		if !s.Match(arg, subject.Args[i]) {
			return false
		}
	}
	return true
}

// Encompasses reports whether some subterm of t is an instance of pattern.
func (t *Term) Encompasses(pattern *Term) bool {
	if t.size < pattern.size {
		return false
	}
	if t.Op == pattern.Op || pattern.IsVar() {
		var buffer [8]*Term
		if append(Subst(buffer[:0]), make(Subst, pattern.VarLimit())...).Match(pattern, t) {
			return true
		}
	}
	for _, arg := range t.Args {
		if arg.Encompasses(pattern) {
			return true
		}
	}
	return false
}
