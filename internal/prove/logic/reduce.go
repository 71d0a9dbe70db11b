package logic

import (
	"math/big"
	"slices"

	"focc/internal/term"
)

// Apply returns s applied to args, or what that computes to if the heads of args settle it.
func (l *Language) Apply(s *Symbol, args ...*Term) *Term {
	if reduced := l.reduce(s, args); reduced != nil {
		return reduced
	}
	return term.New(s.Op, args...)
}

func (l *Language) reduce(s *Symbol, args []*Term) *Term {
	switch s.Role {
	case If:
		return l.choose(args[0], args[1], args[2])
	case AndB:
		return l.choose(args[0], args[1], l.False)
	case OrB:
		return l.choose(args[0], l.True, args[1])
	case NotB:
		return l.choose(args[0], l.False, l.True)
	case Projection:
		if l.Is(args[0], Constructor) {
			return args[0].Args[s.Field]
		}
	case Call:
		if l.Is(args[0], Closure) {
			return l.Head(args[0]).Enter(append(slices.Clip(args[0].Args), args[1]))
		}
	case Match:
		if row, vars, values, _ := l.matchRows(s, args); row >= 0 {
			return l.Subst(args[1+row], vars, values)
		}
	case Add, Sub, Mul, Neg, Div, Mod:
		return l.calculate(s.Role, args)
	}
	return nil
}

func (l *Language) choose(cond, then, otherwise *Term) *Term {
	switch cond.Op {
	case l.True.Op:
		return then
	case l.False.Op:
		return otherwise
	}
	return nil
}

// maxBits bounds the numbers that are computed, so that repeated squaring cannot fill the memory.
const maxBits = 1 << 14

func (l *Language) calculate(role Role, args []*Term) *Term {
	for _, arg := range args {
		if !l.Is(arg, Literal) || l.Head(arg).Value.BitLen() > maxBits {
			return nil
		}
	}
	a, b, result := l.Head(args[0]).Value, l.Head(args[len(args)-1]).Value, new(big.Int)
	switch role {
	case Add:
		result.Add(a, b)
	case Sub:
		result.Sub(a, b)
	case Mul:
		result.Mul(a, b)
	case Neg:
		result.Neg(a)
	case Div:
		result = FloorDiv(a, b)
	case Mod:
		result.Sub(a, result.Mul(b, FloorDiv(a, b)))
	}
	return l.Number(result)
}

// FloorDiv divides as Coq's Z.div does: it rounds down, and a / 0 is 0.
func FloorDiv(a, b *big.Int) *big.Int {
	switch b.Sign() {
	case 0:
		return new(big.Int)
	case 1:
		return new(big.Int).Div(a, b)
	}
	return new(big.Int).Div(new(big.Int).Neg(a), new(big.Int).Neg(b))
}

// matchRows finds the row that a Match takes, with the values of its variables. If the subject does
// not settle that, row is -1 and blocked is the part of it to look at.
//
// Coq tests a position if any row that is still possible has a constructor there, even one after
// the row that will be taken. So this waits for all such positions, or Coq would not agree.
func (l *Language) matchRows(s *Symbol, args []*Term) (row int, vars, values []*Term, blocked *Term) {
	type candidate struct {
		row          int
		todo         []*Term
		vars, values []*Term
	}
	var live []candidate
	for i := range s.Rows {
		live = append(live, candidate{row: i, todo: s.Rows[i : i+1]})
	}
	for subjects := args[:1]; len(subjects) > 0; {
		subject, tested := subjects[0], false
		for i := range live {
			c := &live[i]
			for c.todo[0] != nil && l.Is(c.todo[0], Alias) {
				c.vars, c.values = append(c.vars, c.todo[0].Args[1]), append(c.values, subject)
				c.todo = slices.Concat(c.todo[0].Args[:1], c.todo[1:])
			}
			if c.todo[0] != nil && c.todo[0].IsVar() {
				c.vars, c.values = append(c.vars, c.todo[0]), append(c.values, subject)
				c.todo = slices.Concat([]*Term{nil}, c.todo[1:])
			}
			tested = tested || c.todo[0] != nil
		}
		var parts []*Term
		if tested {
			if !l.IsValue(subject) {
				return -1, nil, nil, subject
			}
			parts = subject.Args
		}
		live = slices.DeleteFunc(live, func(c candidate) bool { return c.todo[0] != nil && c.todo[0].Op != subject.Op })
		for i, c := range live {
			inner := make([]*Term, len(parts)) // nil matches anything
			if c.todo[0] != nil {
				inner = c.todo[0].Args
			}
			live[i].todo = slices.Concat(inner, c.todo[1:])
		}
		subjects = slices.Concat(parts, subjects[1:])
	}
	return live[0].row, live[0].vars, live[0].values, nil
}

// Blocked returns the term whose constructor decides the If or the Match t.
func (l *Language) Blocked(t *Term) *Term {
	if l.Is(t, If) {
		return t.Args[0]
	}
	_, _, _, blocked := l.matchRows(l.Head(t), t.Args)
	return blocked
}

// Rewrite replaces each outermost part of t for which change returns a term, and computes.
func (l *Language) Rewrite(t *Term, change func(*Term) *Term) *Term {
	if changed := change(t); changed != nil {
		return changed
	}
	var args []*Term
	for i, arg := range t.Args {
		if changed := l.Rewrite(arg, change); changed != arg {
			if args == nil {
				args = slices.Clone(t.Args)
			}
			args[i] = changed
		}
	}
	if args == nil {
		return t
	}
	return l.Apply(l.Head(t), args...)
}

// Subst replaces each of the terms from, which are often variables, by the term at its index in to.
func (l *Language) Subst(t *Term, from, to []*Term) *Term {
	return l.Rewrite(t, func(part *Term) *Term {
		for i, old := range from {
			if term.Equal(old, part) {
				return to[i]
			}
		}
		return nil
	})
}

// FreeVars returns the variables of a formula that it does not bind.
func (l *Language) FreeVars(t *Term) []*Term {
	var bound []*Term
	for part := range t.Subterms() {
		if !part.IsVar() {
			bound = append(bound, l.Head(part).Bound...)
		}
	}
	return slices.DeleteFunc(term.Vars(t), func(v *Term) bool { return Index(bound, v) >= 0 })
}

// Same reports whether a and b are one formula, but for the names of quantified variables.
func (l *Language) Same(a, b *Term) bool {
	if a.Size() != b.Size() || a.IsVar() || b.IsVar() {
		return term.Equal(a, b)
	}
	if s, other := l.Head(a), l.Head(b); s.Role >= Forall && s.Role == other.Role {
		return l.SortOf(s.Bound[0]) == l.SortOf(other.Bound[0]) && l.Same(a.Args[0], l.Open(b, s.Bound[0]))
	}
	return a.Op == b.Op && slices.EqualFunc(a.Args, b.Args, l.Same)
}

// Index returns where t stands among terms, or -1.
func Index(terms []*Term, t *Term) int {
	return slices.IndexFunc(terms, func(other *Term) bool { return term.Equal(other, t) })
}

// Occurs reports whether part is t or a term within it.
func Occurs(part, t *Term) bool {
	return term.Equal(part, t) ||
		t.Size() > part.Size() && slices.ContainsFunc(t.Args, func(arg *Term) bool { return Occurs(part, arg) })
}
