package term

import "slices"

// Unify returns a complete set of order-sorted unifiers of s and t, none an instance of another.
//
// It finds the most general unifier with no regard to sorts, and then lowers the sorts of the
// variables left free, in every maximal way that gives each bound variable a value of its sort.
// In a regular signature that is complete. An unsorted problem has at most one unifier.
func Unify(s, t *Term) []Subst {
	if Clash(s, t) {
		return nil
	}
	u := unifier{bound: make(Subst, max(s.VarLimit(), t.VarLimit()))}
	if !u.unify(s, t) {
		return nil
	}
	u.resolve()
	if s.Sort == nil {
		return []Subst{u.bound}
	}
	var goals []Membership
	for _, v := range Vars(s, t) {
		goals = append(goals, Membership{u.bound.Apply(v), v.Sort})
	}
	unifiers := Specializations(goals...)
	for i, lower := range unifiers {
		unifiers[i] = make(Subst, len(u.bound))
		copy(unifiers[i], lower)
		for number, value := range u.bound {
			if value != nil {
				unifiers[i][number] = lower.Apply(value)
			}
		}
	}
	return unifiers
}

// Clash reports whether s and t have different symbols at some position: a quick proof that they
// do not unify.
func Clash(s, t *Term) bool {
	if s.Op != t.Op {
		return !s.IsVar() && !t.IsVar()
	}
	for i, arg := range s.Args {
		if Clash(arg, t.Args[i]) {
			return true
		}
	}
	return false
}

// A unifier holds bindings whose values may contain bound variables. They never form a cycle.
type unifier struct {
	bound Subst
}

func (u *unifier) follow(t *Term) *Term {
	for t.IsVar() && u.bound[t.Number()] != nil {
		t = u.bound[t.Number()]
	}
	return t
}

func (u *unifier) unify(s, t *Term) bool {
	s, t = u.follow(s), u.follow(t)
	if t.IsVar() {
		s, t = t, s
	}
	switch {
	case s == t || t.IsVar() && s.Number() == t.Number():
		return true
	case s.IsVar():
		var buffer [8]int
		if seen := buffer[:0]; u.occurs(s.Number(), t, &seen) {
			return false
		}
		u.bound[s.Number()] = t
		return true
	}
	return s.Op == t.Op && slices.EqualFunc(s.Args, t.Args, u.unify)
}

// occurs looks into the value of each variable once, or it would take exponential time.
func (u *unifier) occurs(number int, t *Term, seen *[]int) bool {
	if !t.IsVar() {
		return t.maxVar >= 0 && slices.ContainsFunc(t.Args, func(arg *Term) bool { return u.occurs(number, arg, seen) })
	}
	value := u.bound[t.Number()]
	if value == nil || slices.Contains(*seen, t.Number()) {
		return t.Number() == number
	}
	*seen = append(*seen, t.Number())
	return u.occurs(number, value, seen)
}

// resolve removes the bound variables from the values.
func (u *unifier) resolve() {
	var buffer [16]bool
	done := append(buffer[:0], make([]bool, len(u.bound))...)
	var valueOf func(v *Term) *Term
	settle := func(number int) *Term {
		if !done[number] {
			done[number], u.bound[number] = true, u.bound[number].MapVars(valueOf)
		}
		return u.bound[number]
	}
	valueOf = func(v *Term) *Term {
		if u.bound[v.Number()] == nil {
			return v
		}
		return settle(v.Number())
	}
	for number, value := range u.bound {
		if value != nil {
			settle(number)
		}
	}
}
