package clause

import (
	"fmt"

	"focc/internal/base/lists"
	"focc/internal/prove/logic"
	"focc/internal/term"
)

// isLiteral reports whether f can stand in a clause: it is an atom with no case left to split.
func (c *Clausifier) isLiteral(f *term.Term) bool {
	l := c.lang
	if f.IsVar() || l.Head(f).Role > logic.Holds {
		return false
	}
	if l.Is(f, logic.Holds) {
		f = f.Args[0]
	}
	return !c.isCompound(f) && c.scrutinee(f) == nil
}

// isCompound reports whether an atom has the meaning of a formula that is not atomic.
func (c *Clausifier) isCompound(atom *term.Term) bool {
	if atom.IsVar() {
		return true
	}
	switch s := c.lang.Head(atom); s.Role {
	case logic.AndB, logic.OrB, logic.NotB, logic.Test, logic.Constructor:
		return true
	case logic.Equal:
		return s.Args[0] == c.lang.Bool
	}
	return false
}

// scrutinee returns a term within t on whose cases the atom has to be split, or nil: the subject of
// an if or a match, or a Boolean that is an argument.
func (c *Clausifier) scrutinee(t *term.Term) *term.Term {
	l := c.lang
	if l.Is(t, logic.If) || l.Is(t, logic.Match) {
		blocked := l.Blocked(t)
		if l.Is(blocked, logic.If) || l.Is(blocked, logic.Match) {
			return c.scrutinee(blocked)
		}
		return blocked
	}
	for _, arg := range t.Args {
		if !arg.IsVar() && !l.IsValue(arg) && l.SortOf(arg) == l.Bool {
			return arg
		}
		if found := c.scrutinee(arg); found != nil {
			return found
		}
	}
	return nil
}

// count estimates how many clauses a member gives.
func (c *Clausifier) count(f *term.Term, premise bool) int {
	p, n := c.counts(f)
	if premise {
		return n
	}
	return p
}

// counts estimates how many clauses f and its negation have.
func (c *Clausifier) counts(f *term.Term) (positive, negative int) {
	const many = 1 << 20
	if f.IsVar() {
		return 1, 1
	}
	var room [2][4]int // most terms have few arguments, and this is called on each part many times
	p, n := room[0][:0], room[1][:0]
	for _, arg := range f.Args {
		ofArg, ofNegation := c.counts(arg)
		p, n = append(p, ofArg), append(n, ofNegation)
	}
	switch s := c.lang.Head(f); s.Role {
	case logic.Not, logic.NotB:
		positive, negative = n[0], p[0]
	case logic.And, logic.AndB:
		positive, negative = p[0]+p[1], n[0]*n[1]
	case logic.Or, logic.OrB:
		positive, negative = p[0]*p[1], n[0]+n[1]
	case logic.Implies:
		positive, negative = n[0]*p[1], p[0]+n[1]
	case logic.Iff:
		positive, negative = n[0]*p[1]+p[0]*n[1], p[0]*p[1]+n[0]*n[1]
	case logic.If:
		positive, negative = n[0]*p[1]+p[0]*p[2], n[0]*n[1]+p[0]*n[2]
	case logic.Match:
		for i := 1; i < len(p); i++ {
			positive, negative = positive+p[i], negative+n[i]
		}
	default:
		positive, negative = 1, 1
		for i := range p {
			positive, negative = min(positive*p[i], many), min(negative*n[i], many)
		}
	}
	return min(positive, many), min(negative, many)
}

const negbSpec = "(fun _fb => Focc.iff_trans (Focc.Bool_negb_true_iff _fb) " +
	"(Focc.iff_sym (Focc.Bool_not_true_iff_false _fb)))"

// expandAtom handles a member that Coq takes for an atom, but that is no literal.
func (r rewriting) expandAtom() {
	l, atom := r.lang, r.formula
	if l.Is(atom, logic.Holds) {
		atom = atom.Args[0]
	}
	if atom.IsVar() {
		r.split(atom)
		return
	}
	if !r.isCompound(atom) {
		r.split(r.scrutinee(atom))
		return
	}
	holds := func(i int) *term.Term { return l.Op(logic.Holds, atom.Args[i]) }
	switch s := l.Head(atom); s.Role {
	case logic.AndB:
		r.equivalent(l.Op(logic.And, holds(0), holds(1)), "Focc.Bool_andb_true_iff", atom.Args)
	case logic.OrB:
		r.equivalent(l.Op(logic.Or, holds(0), holds(1)), "Focc.Bool_orb_true_iff", atom.Args)
	case logic.NotB:
		r.equivalent(l.Op(logic.Not, holds(0)), negbSpec, atom.Args)
	case logic.Equal:
		r.equivalent(l.Op(logic.Iff, holds(0), holds(1)), "Focc.Bool_eq_iff_eq_true", atom.Args)
	case logic.Test:
		formula, spec := s.Decides(atom.Args)
		r.equivalent(formula, spec, atom.Args)
	default:
		if isTrue := atom.Op == l.True.Op; isTrue && r.premise {
			r.from(func(*scope) string { return "(@Focc.eq_refl _ Focc.true)" })
		} else if !isTrue && !r.premise {
			r.gives(func(s *scope, proof string) string {
				return s.absurd("(Focc.Bool_diff_false_true " + proof + ")")
			})
		}
	}
}

// equivalent replaces the member by formula. The lemma, given args, proves "member <-> formula".
func (r rewriting) equivalent(formula *term.Term, lemma string, args []*term.Term) {
	direction := first
	if r.premise {
		direction = second
	}
	convert := func(s *scope, proof string) string {
		return "(" + direction(logic.Prefix(lemma)(lists.Map(args, s.formula))) + " " + proof + ")"
	}
	r.becomes(formula, convert)
}

// becomes replaces the member by formula, and adds the others. Convert takes a proof of the old
// conclusion to one of the new, or of the new premise to one of the old.
func (r rewriting) becomes(formula *term.Term, convert func(s *scope, proof string) string, others ...member) {
	if r.premise {
		m := r.assumption(formula)
		r.from(func(s *scope) string { return convert(s, s.proofs[m.id]) }, append(others, m)...)
	} else {
		m := r.conclusion(formula)
		r.gives(func(s *scope, proof string) string { return s.conclude(m, convert(s, proof)) }, append(others, m)...)
	}
}

// split makes one sequent for each constructor that subject may have.
func (r rewriting) split(subject *term.Term) {
	l := r.lang
	sort := l.SortOf(subject)
	for _, constructor := range sort.Constructors() {
		value := l.Apply(constructor, l.Variables(constructor.Args)...)
		formula := l.Subst(r.formula, []*term.Term{subject}, []*term.Term{value})
		switch {
		case subject.IsVar():
			r.instantiate(subject, value)
		case sort != l.Bool:
			equation := r.assumption(l.Eq(subject, value))
			r.becomes(formula, func(s *scope, proof string) string {
				return r.transport(s, subject, s.proofs[equation.id], proof)
			}, equation)
		case value.Op == l.True.Op:
			holds := r.assumption(l.Op(logic.Holds, subject))
			r.becomes(formula, func(s *scope, proof string) string {
				return r.transport(s, subject, s.proofs[holds.id], proof)
			}, holds)
		default:
			r.whenFalse(subject, formula)
		}
	}
	if !subject.IsVar() && sort != l.Bool {
		r.exhaust(subject)
	}
}

// whenFalse makes the sequent in which the Boolean subject is false, and the member is formula.
func (r rewriting) whenFalse(subject, formula *term.Term) {
	l := r.lang
	holds := r.conclusion(l.Op(logic.Holds, subject))
	m := r.conclusion(formula)
	m.premise = r.premise
	r.around(func(s *scope, parent func() string) string {
		return s.either(s.decide(holds.formula, s.formula), s.uses[holds.id], func(not string) string {
			equation := "(Focc.Bool_not_true_is_false _ " + not + ")"
			if r.premise {
				s.proofs[r.id] = r.transport(s, subject, equation, s.proofs[m.id])
			} else {
				s.uses[r.id] = func(proof string) string {
					return s.conclude(m, r.transport(s, subject, equation, proof))
				}
			}
			return parent()
		})
	}, holds, m)
}

// transport carries a proof across equation, which proves "subject = value", as becomes asks.
func (r rewriting) transport(s *scope, subject *term.Term, equation, proof string) string {
	// The equation goes first, so that Coq knows both its sides before it looks at the proof.
	lemma := "(fun (_fa _fb : %s) (_fe : _fa = _fb) (_fp : _ -> Prop) _fh => Focc.eq_ind _fa _fp _fh _fb _fe)"
	if r.premise {
		lemma = "(fun (_fa _fb : %s) (_fe : _fa = _fb) (_fp : _ -> Prop) _fh => Focc.eq_ind_r _fp _fh _fe)"
	}
	helper := s.helper(fmt.Sprintf(lemma, r.lang.SortOf(subject).Coq))
	return fmt.Sprintf("(%s _ _ %s %s %s)", helper, equation, s.motive(r.formula, subject), proof)
}

// instantiate expands the instance of the sequent in which a variable has the given value.
func (r rewriting) instantiate(variable, value *term.Term) {
	subst := func(t *term.Term) *term.Term { return r.lang.Subst(t, []*term.Term{variable}, []*term.Term{value}) }
	q := sequent{prove: func(s *scope) string {
		s.values[variable.Number()] = value
		return r.parent.prove(s)
	}}
	for _, m := range r.parent.members {
		q.members = append(q.members, member{m.id, subst(m.formula), m.premise})
	}
	if r.parent.trigger != nil {
		q.trigger = subst(r.parent.trigger)
	}
	r.expand(r.in, q)
}

// exhaust adds the clauses which say that subject has one of the constructors of its sort.
func (r rewriting) exhaust(subject *term.Term) {
	l := r.lang
	if logic.Index(r.in.exhausted, subject) >= 0 {
		return
	}
	r.in.exhausted = append(r.in.exhausted, subject)
	fact := l.Exhaustive(l.SortOf(subject))
	m := r.conclusion(l.Open(fact.Formula, subject))
	r.expand(r.in, sequent{[]member{m}, subject, func(s *scope) string {
		return s.conclude(m, "("+s.fact(fact)+" "+s.formula(subject)+")")
	}})
}
