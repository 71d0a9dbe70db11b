package clause

import (
	"slices"

	"focc/internal/base/lists"
	"focc/internal/prove/logic"
	"focc/internal/term"
)

// A Theory knows which relations are equalities, and where they may rewrite. Coq's equality may
// anywhere but in a Skolem term. That of a setoid may where a congruence is among the clauses.
type Theory struct {
	lang        *logic.Language
	relations   map[*logic.Symbol]*equivalence
	setoids     map[*logic.Sort]*logic.Symbol
	congruences map[site]congruence // as cited; each takes a setoid's equality
	leibniz     map[site]law
	lemmas      map[lemmaKey]law
}

// A law is a clause with a meaning for each of its variables.
type law struct {
	clause *Clause
	vars   []*term.Term
}

// on returns the instance in which each of the law's variables has the value at the same index.
func (w law) on(values ...*term.Term) Step {
	subst := make(term.Subst, w.clause.Vars)
	for i, v := range w.vars {
		subst[v.Number()] = values[i]
	}
	return Step{Clause: w.clause, Subst: subst}
}

// An equivalence has the laws over x; over x, y; and over x, y, z.
type equivalence struct{ reflexive, symmetric, transitive law }

// A site is an argument of a function whose results are compared by outer, or of a predicate if
// outer is nil.
type site struct {
	symbol *logic.Symbol
	arg    int
	outer  *logic.Symbol
}

// A congruence is a law over the old arguments, then the new ones.
type congruence struct {
	law
	inner *logic.Symbol
}

type lemmaKey struct {
	a, b *logic.Symbol
	arg  int
}

// NewTheory returns the theory of Coq's equality alone.
func NewTheory(l *logic.Language) *Theory {
	return &Theory{lang: l, relations: map[*logic.Symbol]*equivalence{}, setoids: map[*logic.Sort]*logic.Symbol{},
		congruences: map[site]congruence{}, leibniz: map[site]law{}, lemmas: map[lemmaKey]law{}}
}

// Language returns the language of the theory.
func (th *Theory) Language() *logic.Language { return th.lang }

// Relation returns the equality that an atom states, or nil if it is another predicate.
func (th *Theory) Relation(atom *term.Term) *logic.Symbol {
	if s := th.lang.Head(atom); s.Role == logic.Equal || len(s.Args) == 2 && th.setoids[s.Args[0]] == s {
		return s
	}
	return nil
}

// Setoid returns the equality of a setoid on the sort, or nil.
func (th *Theory) Setoid(sort *logic.Sort) *logic.Symbol { return th.setoids[sort] }

// Inner returns the coarsest equality that may rewrite an argument of symbol, if its results are
// compared by outer; outer is nil for a predicate. The result is nil if none may.
func (th *Theory) Inner(symbol *logic.Symbol, arg int, outer *logic.Symbol) *logic.Symbol {
	switch {
	case symbol.Role == logic.Skolem:
		return nil
	case outer == nil && len(symbol.Args) == 2 && th.setoids[symbol.Args[0]] == symbol:
		return symbol
	case len(th.congruences) > 0:
		if c, ok := th.congruences[site{symbol, arg, outer}]; ok {
			return c.inner
		}
		if outer != nil && outer.Role != logic.Equal {
			return th.Inner(symbol, arg, th.lang.Equality(symbol.Result))
		}
	}
	return th.lang.Equality(symbol.Args[arg])
}

// Permits reports whether an equation of the given relation may rewrite where Inner allows allowed.
func Permits(allowed, relation *logic.Symbol) bool {
	return allowed == relation || allowed != nil && relation.Role == logic.Equal && relation.Args[0] == allowed.Args[0]
}

func (th *Theory) laws(relation *logic.Symbol) *equivalence {
	if th.relations[relation] == nil {
		vars := th.lang.Variables(slices.Repeat(relation.Args[:1], 3))
		eq := func(i, j int, positive bool) Literal {
			return Literal{term.New(relation.Op, vars[i], vars[j]), positive}
		}
		th.relations[relation] = &equivalence{
			th.prove(vars[:1], "exact (@Focc.eq_refl _)", eq(0, 0, true)),
			th.prove(vars[:2], "exact (@Focc.eq_sym _)", eq(0, 1, false), eq(1, 0, true)),
			th.prove(vars, "exact (@Focc.eq_trans _)", eq(0, 1, false), eq(1, 2, false), eq(0, 2, true)),
		}
	}
	return th.relations[relation]
}

// prove makes a law of a Lemma. Its vars may repeat.
func (th *Theory) prove(vars []*term.Term, tactic string, lits ...Literal) law {
	c := Lemma(th.lang, term.Vars(vars...), lits, tactic)
	return law{c, lists.Map(vars, c.numbering().apply)}
}

// implicit returns the instance of reflexivity or of symmetry that has the atom as its conclusion.
func (th *Theory) implicit(atom *term.Term) []Step {
	switch relation := th.Relation(atom); {
	case relation == nil:
		return nil
	case term.Equal(atom.Args[0], atom.Args[1]):
		return []Step{th.laws(relation).reflexive.on(atom.Args[0])}
	default:
		return []Step{th.laws(relation).symmetric.on(atom.Args[1], atom.Args[0])}
	}
}

// Transitive returns the instance which says that a ~ b and b ~ c give a ~ c.
func (th *Theory) Transitive(relation *logic.Symbol, a, b, c *term.Term) Step {
	return th.laws(relation).transitive.on(a, b, c)
}

// expand returns the instances by which the literal of a step gives the rewritten literal.
func (th *Theory) expand(step Step) (steps []Step) {
	atom := step.Literal.Atom
	for _, move := range step.Moves {
		next := atom.Replace(move.At, move.To)
		if move.Rule != nil {
			steps = append(steps, ruleInstance(move.Rule, atom.At(move.At), move.To))
		}
		from, to := atom, next
		if !step.Literal.Positive {
			from, to = to, from
		}
		steps = append(steps, th.Replace(from, to, move.At, move.Relation, nil)...)
		atom = next
	}
	return steps
}

// ruleInstance returns the instance of a unit equation that relates a and b.
func ruleInstance(rule *Clause, a, b *term.Term) Step {
	sides, subst := rule.Lits[0].Atom.Args, make(term.Subst, rule.Vars)
	if !subst.Match(sides[0], a) || !subst.Match(sides[1], b) {
		clear(subst)
		_ = subst.Match(sides[1], a) && subst.Match(sides[0], b)
	}
	return Step{Clause: rule, Subst: subst}
}

// Replace returns the instances that relate from and to by outer, or that take the atom from to the
// atom to if outer is nil. They differ only at a position, where relation relates them.
func (th *Theory) Replace(from, to *term.Term, at term.Position, relation, outer *logic.Symbol) []Step {
	l := th.lang
	if outer != nil && outer.Role != logic.Equal {
		if len(at) == 0 && relation == outer {
			return nil
		}
		if len(at) == 0 || relation.Role == logic.Equal ||
			th.congruences[site{l.Head(from), int(at[0]), outer}].clause == nil {
			// Coq's equality gives that of the setoid, which is reflexive.
			equal := l.Equality(outer.Args[0])
			steps := th.Replace(from, to, at, relation, equal)
			return append(steps, th.leibnizLaw(site{outer, 1, nil}).on(from, from, from, to))
		}
	}
	if len(at) == 0 {
		return nil
	}
	symbol, arg := l.Head(from), int(at[0])
	a, b, where := from.Args[arg], to.Args[arg], site{symbol, arg, outer}
	if outer == nil && th.Relation(from) != nil {
		return append(th.Replace(a, b, at[1:], relation, symbol), th.across(symbol, from, to, arg))
	}
	c := th.congruences[where]
	if relation.Role == logic.Equal || c.clause == nil {
		c = congruence{th.leibnizLaw(where), l.Equality(symbol.Args[arg])}
	}
	return append(th.Replace(a, b, at[1:], relation, c.inner), c.on(slices.Concat(from.Args, to.Args)...))
}

// across returns the instance that takes one equation to another, which differs in the given side.
func (th *Theory) across(relation *logic.Symbol, from, to *term.Term, side int) Step {
	if side == 0 {
		return th.Transitive(relation, to.Args[0], from.Args[0], from.Args[1])
	}
	return th.Transitive(relation, from.Args[0], from.Args[1], to.Args[1])
}

func (th *Theory) leibnizLaw(where site) law {
	if th.leibniz[where].clause == nil {
		l := th.lang
		old := l.Variables(where.symbol.Args)
		changed := slices.Clone(old)
		changed[where.arg] = l.Variable(where.symbol.Args[where.arg])
		lits := []Literal{{l.Eq(old[where.arg], changed[where.arg]), false}}
		from, to := term.New(where.symbol.Op, old...), term.New(where.symbol.Op, changed...)
		finish := "exact (fun _fh => _fh)"
		if where.outer == nil {
			lits = append(lits, Literal{from, false}, Literal{to, true})
		} else {
			lits, finish = append(lits, Literal{l.Eq(from, to), true}), "exact Focc.eq_refl"
		}
		intros := "intros"
		for range len(old) + 1 {
			intros += " ?"
		}
		th.leibniz[where] = th.prove(slices.Concat(old, changed), intros+" []; "+finish, lits...)
	}
	return th.leibniz[where]
}

// Distinct returns the instance which says that a and b, whose heads are different values, differ.
func (th *Theory) Distinct(a, b *term.Term) Step {
	return th.aboutValues(a, b, -1, "intros; discriminate")
}

// Injective returns the instance which says that a = b, with one constructor, equates an argument.
func (th *Theory) Injective(a, b *term.Term, arg int) Step {
	return th.aboutValues(a, b, arg, "intros; congruence")
}

func (th *Theory) aboutValues(a, b *term.Term, arg int, tactic string) Step {
	l := th.lang
	key := lemmaKey{l.Head(a), l.Head(b), arg}
	if th.lemmas[key].clause == nil {
		left, right := l.Variables(key.a.Args), l.Variables(key.b.Args)
		lits := []Literal{{l.Eq(l.Apply(key.a, left...), l.Apply(key.b, right...)), false}}
		if arg >= 0 {
			lits = append(lits, Literal{l.Eq(left[arg], right[arg]), true})
		}
		th.lemmas[key] = th.prove(slices.Concat(left, right), tactic, lits...)
	}
	return th.lemmas[key].on(slices.Concat(a.Args, b.Args)...)
}
