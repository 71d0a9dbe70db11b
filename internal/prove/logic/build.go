package logic

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"focc/internal/base/lists"
	"focc/internal/term"
)

var spellings = map[Role]func([]string) string{
	AndB: Prefix("Focc.andb"), OrB: Prefix("Focc.orb"), NotB: Prefix("Focc.negb"),
	Add: Prefix("Focc.Z_add"), Sub: Prefix("Focc.Z_sub"), Mul: Prefix("Focc.Z_mul"), Neg: Prefix("Focc.Z_opp"),
	Div: Prefix("Focc.Z_div"), Mod: Prefix("Focc.Z_modulo"), Less: Prefix("Focc.Z_lt"), LessEq: Prefix("Focc.Z_le"),
	Holds: func(args []string) string { return infix("=")([]string{args[0], "Focc.true"}) },
	Truth: Prefix("Focc.True"), Falsity: Prefix(False),
	Not: Prefix("~"), And: infix("/\\"), Or: infix("\\/"), Implies: infix("->"), Iff: infix("<->"),
}

// Op applies the one symbol that has the given role: a connective, or an operator on integers or Booleans.
func (l *Language) Op(role Role, args ...*Term) *Term {
	return l.Apply(l.Intern(role, func() *Symbol {
		from, to := l.Prop, l.Prop
		switch role {
		case AndB, OrB, NotB:
			from, to = l.Bool, l.Bool
		case Add, Sub, Mul, Neg, Div, Mod:
			from, to = l.Int, l.Int
		case Less, LessEq:
			from = l.Int
		case Holds:
			from = l.Bool
		}
		s := &Symbol{Role: role, Args: slices.Repeat([]*Sort{from}, len(args)), Result: to, Coq: spellings[role]}
		if role == Div || role == Mod {
			s.Laws = func() []Fact { return l.divisionLaws(role) }
		}
		return s
	}), args...)
}

// Equality returns Coq's equality on a sort.
func (l *Language) Equality(sort *Sort) *Symbol {
	if sort.equal == nil {
		sort.equal = l.Declare(&Symbol{Role: Equal, Args: []*Sort{sort, sort}, Result: l.Prop, Coq: infix("=")})
	}
	return sort.equal
}

// Eq returns the formula a = b.
func (l *Language) Eq(a, b *Term) *Term { return l.Apply(l.Equality(l.SortOf(a)), a, b) }

// Number returns an integer literal.
func (l *Language) Number(n *big.Int) *Term {
	text := numeral(n)
	return term.New(l.Intern(text, func() *Symbol {
		return &Symbol{Role: Literal, Result: l.Int, Value: new(big.Int).Set(n), Coq: Prefix(text)}
	}).Op)
}

// Small returns an integer literal.
func (l *Language) Small(n int64) *Term { return l.Number(big.NewInt(n)) }

// Truth returns the Boolean b.
func (l *Language) Truth(b bool) *Term {
	if b {
		return l.True
	}
	return l.False
}

// If returns a conditional, which may choose between formulas.
func (l *Language) If(cond, then, otherwise *Term) *Term {
	sort := l.SortOf(then)
	type key struct{ *Sort }
	return l.Apply(l.Intern(key{sort}, func() *Symbol {
		return &Symbol{Role: If, Args: []*Sort{l.Bool, sort, sort}, Result: sort, Coq: func(args []string) string {
			return "(if " + args[0] + " then " + args[1] + " else " + args[2] + ")"
		}}
	}), cond, then, otherwise)
}

// Quantify binds vars in body by Forall or by Exists.
func (l *Language) Quantify(role Role, vars []*Term, body *Term) *Term {
	word := map[Role]string{Forall: "(forall ", Exists: "(exists "}[role]
	for _, v := range slices.Backward(vars) {
		heading := word + VariableName(v) + " : " + l.SortOf(v).Coq + ", "
		body = l.Apply(l.Declare(&Symbol{
			Role: role, Args: []*Sort{l.Prop}, Result: l.Prop, Bound: []*Term{v},
			Coq: func(args []string) string { return heading + args[0] + ")" },
		}), body)
	}
	return body
}

// Open returns the body of a quantified formula, with value for its variable.
func (l *Language) Open(quantified, value *Term) *Term {
	return l.Subst(quantified.Args[0], l.Head(quantified).Bound, []*Term{value})
}

// Given returns premises[0] -> premises[1] -> ... -> conclusion.
func (l *Language) Given(premises []*Term, conclusion *Term) *Term {
	for _, premise := range slices.Backward(premises) {
		conclusion = l.Op(Implies, premise, conclusion)
	}
	return conclusion
}

// Join connects one or more formulas by And or by Or.
func (l *Language) Join(role Role, formulas ...*Term) *Term {
	if len(formulas) == 1 {
		return formulas[0]
	}
	return l.Op(role, formulas[0], l.Join(role, formulas[1:]...))
}

// Halves returns the two formulas that an And or an Iff joins in Coq.
func (l *Language) Halves(f *Term) (left, right *Term) {
	a, b := f.Args[0], f.Args[1]
	if l.Is(f, Iff) {
		return l.Op(Implies, a, b), l.Op(Implies, b, a)
	}
	return a, b
}

// Match returns the body of the first row whose pattern matches the subject. Some row must.
//
// Coq compiles a match in two ways that are not convertible. Where a pattern names a value that has
// been tested, it means the subject itself if that is a variable, and otherwise a copy built anew.
// So isVariable tells how the source has each subject; if there are several, subject is their tuple.
func (l *Language) Match(subject *Term, isVariable []bool, rows, bodies []*Term) *Term {
	args, result := slices.Concat([]*Term{subject}, bodies), l.SortOf(bodies[0])
	var names, subjects []string
	for i, variable := range isVariable {
		names = append(names, "_fm"+strconv.Itoa(i))
		subjects = append(subjects, names[i])
		if !variable {
			subjects[i] = "(let _fm := " + names[i] + " in _fm)"
		}
	}
	binding := "(let " + names[0] + " := "
	if len(names) > 1 {
		binding = "(let '(" + strings.Join(names, ", ") + ") := "
	}
	return l.Apply(l.Declare(&Symbol{
		Role: Match, Args: lists.Map(args, l.SortOf), Result: result, Rows: rows, Bound: term.Vars(rows...),
		Coq: func(args []string) string {
			text := binding + args[0] + " in match " + strings.Join(subjects, ", ") + " return " + result.Coq + " with"
			for i, row := range rows {
				patterns := []string{l.pattern(row)}
				if len(names) > 1 && row.IsVar() {
					patterns = slices.Repeat([]string{"_"}, len(names))
				} else if len(names) > 1 {
					patterns = lists.Map(row.Args, l.pattern)
				}
				text += " | " + strings.Join(patterns, ", ") + " => " + args[1+i]
			}
			return text + " end)"
		},
	}), args...)
}

// Alias returns the pattern that matches what pattern does, and binds that to the variable too.
func (l *Language) Alias(pattern, variable *Term) *Term {
	sort := l.SortOf(variable)
	alias := l.Declare(&Symbol{Role: Alias, Args: []*Sort{sort, sort}, Result: sort, Pattern: infix("as")}).Op
	return term.New(alias, pattern, variable)
}

// Call applies a function, which returns values of the sort result, to one argument.
func (l *Language) Call(function, arg *Term, result *Sort) *Term {
	sort := l.SortOf(function)
	type key struct{ *Sort }
	return l.Apply(l.Intern(key{sort}, func() *Symbol {
		return &Symbol{Role: Call, Args: []*Sort{sort, l.SortOf(arg)}, Result: result, Coq: infix("")}
	}), function, arg)
}

// Abstract declares a symbol whose value on params is body, and which Coq knows only as that text.
func (l *Language) Abstract(params []*Term, body *Term) *Symbol {
	return l.Declare(&Symbol{Args: lists.Map(params, l.SortOf), Result: l.SortOf(body), Coq: l.Template(params, body)})
}

// Expand returns the Expansion of the head of t, on the arguments of t.
func (l *Language) Expand(t *Term) *Term {
	expansion := l.Head(t).Expansion
	return l.Subst(expansion.Body, expansion.Params, t.Args)
}

// SameCases returns a proof that a term equals the same with some of its matches expanded.
func (l *Language) SameCases(written, expanded *Term) string {
	return "(ltac:(Focc.same_cases) : " + l.Coq(l.Eq(written, expanded)) + ")"
}

// cases returns the formula that subject is built by one of the constructors of its sort.
func (l *Language) cases(subject *Term) *Term {
	return l.Join(Or, lists.Map(l.SortOf(subject).Constructors(), func(c *Symbol) *Term {
		if c.Projections != nil {
			parts := lists.Map(c.Projections, func(p *Symbol) *Term { return l.Apply(p, subject) })
			return l.Eq(subject, l.Apply(c, parts...))
		}
		vars := l.Variables(c.Args)
		return l.Quantify(Exists, vars, l.Eq(subject, l.Apply(c, vars...)))
	})...)
}

// Exhaustive returns the fact that each value of an inductive sort is built by a constructor.
func (l *Language) Exhaustive(sort *Sort) Fact {
	if sort.exhaustive == nil {
		v := l.Variable(sort)
		patterns, _ := l.Patterns(sort, false)
		const eachCase = "repeat first [solve [repeat eexists] | left; solve [repeat eexists] | right]"
		tactic := "intros " + patterns + "; " + eachCase
		fact := l.Law([]*Term{v}, l.cases(v), tactic)
		sort.exhaustive = &fact
	}
	return *sort.exhaustive
}

// ExhaustiveAt is Exhaustive for the values that stand at one argument of s.
func (l *Language) ExhaustiveAt(s *Symbol, arg int) Fact {
	fact := l.Exhaustive(s.Args[arg])
	vars := l.Variables(s.Args)
	vars[arg] = l.Head(fact.Formula).Bound[0]
	fact.Trigger = term.New(s.Op, vars...)
	return fact
}

// Law returns the fact that formula holds for all vars, which the tactic shows with no hypothesis
// but those that are named.
func (l *Language) Law(vars []*Term, formula *Term, tactic string, hypotheses ...string) Fact {
	clear := "clear"
	if len(hypotheses) > 0 {
		clear += " - " + strings.Join(hypotheses, " ")
	}
	return Fact{Formula: l.Quantify(Forall, vars, formula), Proof: "ltac:(" + clear + "; " + tactic + ")"}
}
