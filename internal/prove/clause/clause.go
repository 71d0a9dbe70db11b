// Package clause turns formulas into clauses, and a refutation of clauses into a Coq script.
//
// In Coq the clause "not A1 or ... or B1 or ..." is the lemma
//
//	forall variables, A1 -> ... -> (B1 -> Answer) -> ... -> Answer
//
// where Answer is False, or else the goal itself. Resolution and rewriting need no axiom in this
// form. Only the passage from formulas to clauses (clausify.go, split.go) asks whether something is
// decidable (decide.go), and a Boolean always is.
//
// A derived clause lists instances of earlier ones, from which it follows by unit propagation
// (propagate.go). An engine that searches for a refutation thus never writes Coq. Theory (theory.go)
// gives it the instances that rewrite under Coq's equality or under that of a setoid.
package clause

import (
	"slices"

	"focc/internal/base/lists"
	"focc/internal/prove/logic"
	"focc/internal/term"
)

// A Literal is an atom or its negation. An atom is a Boolean term, or an atomic formula.
type Literal struct {
	Atom     *term.Term
	Positive bool
}

// Equal reports whether a and b are the same literal.
func (a Literal) Equal(b Literal) bool { return a.Positive == b.Positive && term.Equal(a.Atom, b.Atom) }

// A Clause is a disjunction with its justification.
type Clause struct {
	Lits    []Literal  // their variables are numbered from 0, in the order of first occurrence
	Vars    int        // how many there are
	Goal    bool       // it comes from the goal or from a hypothesis, not from general facts alone
	Trigger *term.Term // as in logic.Fact; it may have further variables

	raw       []Literal // Lits before they were numbered; the justification speaks of these
	steps     []Step
	axiomatic bool // it is a law of an equality, so its proof may not take those for granted
	assumed   bool
	input     func(*scope) string // in place of steps: a proof of the answer, under the scope's literals
}

// A Step is an instance of a clause, or a rewriting of one literal.
type Step struct {
	Clause *Clause
	Subst  term.Subst // nil leaves the variables alone

	Literal Literal // with Moves in place of Clause
	Moves   []Move
}

// A Move replaces the part of an atom at a position by a term that Relation relates to it.
type Move struct {
	At       term.Position
	To       *term.Term
	Relation *logic.Symbol
	Rule     *Clause // the unit equation that says so; nil if other steps do
}

// Derive returns the clause that follows from the steps by unit propagation.
func Derive(lits []Literal, steps []Step) *Clause {
	c := numbered(lits)
	c.steps = steps
	c.Goal = slices.ContainsFunc(steps, func(s Step) bool {
		return s.Clause != nil && s.Clause.Goal ||
			slices.ContainsFunc(s.Moves, func(m Move) bool { return m.Rule != nil && m.Rule.Goal })
	})
	return c
}

func numbered(lits []Literal) *Clause {
	c := &Clause{Lits: lits, raw: lits}
	if slices.ContainsFunc(lits, func(lit Literal) bool { return lit.Atom.VarLimit() > 0 }) {
		var vars numbering
		c.Lits = lists.Map(lits, func(lit Literal) Literal { return Literal{vars.apply(lit.Atom), lit.Positive} })
		c.Vars = len(vars)
	}
	return c
}

// A numbering lists the variables met so far. The new number of each is its index.
type numbering []int

func (n *numbering) apply(t *term.Term) *term.Term {
	return t.MapVars(func(v *term.Term) *term.Term {
		i := slices.Index(*n, v.Number())
		if i < 0 {
			i, *n = len(*n), append(*n, v.Number())
		}
		if i == v.Number() {
			return v
		}
		return term.Var(i, nil)
	})
}

// numbering returns the numbering that took c.raw to c.Lits.
func (c *Clause) numbering() *numbering {
	vars := new(numbering)
	for _, lit := range c.raw {
		vars.apply(lit.Atom)
	}
	return vars
}

// Instance returns the literals of c under a substitution.
func (c *Clause) Instance(s term.Subst) []Literal {
	return lists.Map(c.Lits, func(lit Literal) Literal { return Literal{s.Apply(lit.Atom), lit.Positive} })
}

// Solution returns the substitution of t for x, if c has a condition x = t; or else nil. The instance
// says as much as c does.
func (c *Clause) Solution(l *logic.Language) term.Subst {
	for _, lit := range c.Lits {
		if lit.Positive || !l.Is(lit.Atom, logic.Equal) {
			continue
		}
		for i, x := range lit.Atom.Args {
			if value := lit.Atom.Args[1-i]; x.IsVar() && !value.Contains(x) {
				subst := make(term.Subst, c.Vars)
				subst[x.Number()] = value
				return subst
			}
		}
	}
	return nil
}

// Lemma returns the clause of the given literals, whose variables belong to the language. The tactic
// proves it in the form "forall vars, A1 -> ... -> B1 \/ ...", from the named hypotheses alone.
func Lemma(l *logic.Language, vars []*term.Term, lits []Literal, tactic string, hypotheses ...string) *Clause {
	var premises, conclusions []*term.Term
	for _, lit := range lits {
		if lit.Positive {
			conclusions = append(conclusions, formulaOf(l, lit.Atom))
		} else {
			premises = append(premises, formulaOf(l, lit.Atom))
		}
	}
	if conclusions == nil {
		conclusions = append(conclusions, l.Op(logic.Falsity))
	}
	fact := l.Law(vars, l.Given(premises, l.Join(logic.Or, conclusions...)), tactic, hypotheses...)
	c := numbered(lits)
	c.input = func(s *scope) string {
		args, continuations := lists.Map(vars, s.formula), []string{}
		for i, lit := range lits {
			if lit.Positive {
				continuations = append(continuations, s.literals[i])
			} else {
				args = append(args, s.literals[i])
			}
		}
		return s.eitherOf(logic.Prefix(s.fact(fact))(args), continuations)
	}
	return c
}

// Using returns the instance of c in which each of the vars that it was made with has the value at the same index.
func (c *Clause) Using(vars, values []*term.Term) Step {
	subst := make(term.Subst, c.Vars)
	for i, number := range *c.numbering() {
		subst[i] = values[logic.Index(vars, term.Var(number, nil))]
	}
	return Step{Clause: c, Subst: subst}
}

func formulaOf(l *logic.Language, atom *term.Term) *term.Term {
	if l.Head(atom).Result == l.Bool {
		return term.New(l.Head(l.Op(logic.Holds, l.True)).Op, atom)
	}
	return atom
}
