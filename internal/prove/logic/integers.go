package logic

import "focc/internal/base/lists"

// Compare returns the Boolean a < b or a <= b, as role is Less or LessEq.
func (l *Language) Compare(role Role, a, b *Term) *Term {
	name, spec := "Focc.Z_ltb", "Focc.Z_ltb_lt"
	if role == LessEq {
		name, spec = "Focc.Z_leb", "Focc.Z_leb_le"
	}
	return l.Apply(l.Intern(name, func() *Symbol {
		return &Symbol{Role: Test, Args: []*Sort{l.Int, l.Int}, Result: l.Bool, Coq: Prefix(name),
			Decides: func(args []*Term) (*Term, string) { return l.Op(role, args...), spec }}
	}), a, b)
}

// divisionLaws says all about a / b and a mod b, wherever the one that role names occurs.
func (l *Language) divisionLaws(role Role) []Fact {
	vars := l.Variables([]*Sort{l.Int, l.Int})
	a, b, zero := vars[0], vars[1], l.Small(0)
	quotient, rest := l.Op(Div, a, b), l.Op(Mod, a, b)
	law := func(formula *Term, tactic string) Fact {
		fact := l.Law(vars, formula, "intros _fa _fb; "+tactic)
		fact.Trigger = l.Op(role, a, b)
		return fact
	}
	if role == Div {
		// The first law brings in a mod b, and with it the laws of that.
		return []Fact{law(l.Eq(a, l.Op(Add, l.Op(Mul, b, quotient), rest)), "apply Focc.Z_div_mod_eq_full")}
	}
	return []Fact{
		law(l.Eq(a, l.Op(Add, l.Op(Mul, b, quotient), rest)), "apply Focc.Z_div_mod_eq_full"),
		law(l.Op(Implies, l.Op(Less, zero, b), l.Op(And, l.Op(LessEq, zero, rest), l.Op(Less, rest, b))),
			"apply Focc.Z_mod_pos_bound"),
		law(l.Op(Implies, l.Op(Less, b, zero), l.Op(And, l.Op(Less, b, rest), l.Op(LessEq, rest, zero))),
			"apply Focc.Z_mod_neg_bound"),
		law(l.Op(Implies, l.Op(And, l.Op(LessEq, zero, a), l.Op(Less, a, b)), l.Eq(rest, a)), "apply Focc.Z_mod_small"),
		law(l.Op(Implies, l.Eq(b, zero), l.Eq(quotient, zero)), "intros ->; apply Focc.Zdiv_0_r"),
	}
}

// Bounded applies one of Coq's functions Z.abs, Z.min, Z.max, Z.quot and Z.rem.
func (l *Language) Bounded(name string, args ...*Term) *Term {
	return l.Apply(l.Intern(name, func() *Symbol {
		s := &Symbol{Role: Bounded, Args: lists.Map(args, l.SortOf), Result: l.Int, Coq: Prefix(name)}
		s.Laws = func() []Fact {
			vars := l.Variables(s.Args)
			value := l.Apply(s, vars...)
			formula, tactic := l.specify(name, vars[0], vars[len(vars)-1], value)
			fact := l.Law(vars, formula, tactic)
			fact.Trigger = value
			return []Fact{fact}
		}
		return s
	}), args...)
}

// specify returns what determines value, which is the named function on a and b, with its proof.
func (l *Language) specify(name string, a, b, value *Term) (formula *Term, tactic string) {
	zero := l.Small(0)
	either := func(low, high, then, otherwise *Term) *Term {
		ordered := l.Op(Implies, l.Op(LessEq, low, high), l.Eq(value, then))
		return l.Op(And, ordered, l.Op(Or, l.Op(LessEq, low, high), l.Eq(value, otherwise)))
	}
	switch name {
	case "Focc.Z_abs":
		return either(zero, a, a, l.Op(Neg, a)), "lia"
	case "Focc.Z_min":
		return either(a, b, a, b), "lia"
	case "Focc.Z_max":
		return either(a, b, b, a), "lia"
	}
	quotient, rest := l.Bounded("Focc.Z_quot", a, b), l.Bounded("Focc.Z_rem", a, b)
	within := func(size *Term) *Term {
		return l.Op(Implies, l.Op(Less, zero, size), l.Join(And,
			l.Op(Less, l.Op(Neg, size), rest), l.Op(Less, rest, size),
			l.Op(Implies, l.Op(LessEq, zero, a), l.Op(LessEq, zero, rest)),
			l.Op(Implies, l.Op(LessEq, a, zero), l.Op(LessEq, rest, zero))))
	}
	divides := l.Eq(a, l.Op(Add, l.Op(Mul, b, quotient), rest))
	return l.Join(And, divides, within(b), within(l.Op(Neg, b)),
			l.Op(Implies, l.Eq(b, zero), l.Eq(quotient, zero))),
		"intros _fa _fb; generalize (Focc.Z_quot_rem' _fa _fb) (Focc.Z_rem_bound_abs _fa _fb) " +
			"(Focc.Z_rem_nonneg _fa _fb) (Focc.Z_rem_nonpos _fa _fb) (Focc.Z_quot_0_r_ext _fa _fb); lia"
}
