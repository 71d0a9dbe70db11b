package clause

import (
	"fmt"
	"strings"

	"focc/internal/base/lists"
	"focc/internal/prove/logic"
	"focc/internal/term"
)

// A scope is the inside of the lemma for one clause.
//
// Coq cannot make a function out of "for all x there is a y" without the axiom of choice. So each
// Skolem term of a clause is a variable of its lemma, with a hypothesis that specifies it, and any
// other Skolem term that its proof mentions is obtained at the start of that proof.
type scope struct {
	*script
	vars      map[int]string
	locals    map[*logic.Sort]string // something of that sort that the lemma binds
	witnesses []witness
	binders   []string // of the lemma
	obtained  []string // the text that obtains each further witness; it leaves a parenthesis open
	inBody    bool
	depth     int      // how many clauses it is written within
	literals  []string // the hypothesis for each literal

	// The handles of the members of a sequent, and the values that it gave to variables.
	proofs map[int]string
	uses   map[int]func(proof string) string
	values map[int]*term.Term
}

func (sc *script) newScope() *scope {
	return &scope{script: sc, vars: map[int]string{}, locals: map[*logic.Sort]string{},
		proofs: map[int]string{}, uses: map[int]func(string) string{}, values: map[int]*term.Term{}}
}

// enter binds the variables, the witnesses and the literals of a clause.
func (sc *script) enter(c *Clause) *scope {
	l := sc.lang
	s := sc.newScope()
	var bind func(t *term.Term, sort *logic.Sort)
	bind = func(t *term.Term, sort *logic.Sort) {
		if t.IsVar() && s.vars[t.Number()] == "" {
			s.vars[t.Number()] = s.bind("x", sort.Coq)
			s.locals[sort] = s.vars[t.Number()]
		}
		for i, arg := range t.Args {
			bind(arg, l.Head(t).Args[i])
		}
	}
	for _, lit := range c.raw {
		bind(lit.Atom, nil)
	}
	types := lists.Map(c.raw, func(lit Literal) string {
		if lit.Positive {
			return s.atom(lit.Atom) + " -> " + sc.answer
		}
		return s.atom(lit.Atom)
	})
	for _, text := range types {
		s.literals = append(s.literals, s.bind("h", text))
	}
	s.inBody = true
	return s
}

func (s *scope) bind(letter, coqType string) string {
	name := s.lang.Name(letter)
	s.binders = append(s.binders, "("+name+" : "+coqType+")")
	return name
}

// close returns the proof of the lemma, given that of the answer.
func (s *scope) close(body string) string {
	body = strings.Join(s.obtained, "") + body + strings.Repeat("))", len(s.obtained))
	if len(s.binders) == 0 {
		return body
	}
	return "(fun " + strings.Join(s.binders, " ") + " => " + body + ")"
}

// show writes a term of a clause. A variable that the lemma does not bind may be anything.
func (s *scope) show(t *term.Term, sort *logic.Sort) string {
	return s.lang.CoqWith(t, sort, func(part *term.Term, sort *logic.Sort) string {
		switch {
		case part.IsVar():
			if s.vars[part.Number()] == "" {
				s.vars[part.Number()] = s.inhabitant(sort)
			}
			return s.vars[part.Number()]
		case s.lang.Is(part, logic.Skolem):
			return s.witness(part).name
		}
		return ""
	})
}

func (s *scope) atom(atom *term.Term) string { return s.show(formulaOf(s.lang, atom), nil) }

// formula writes a part of a sequent.
func (s *scope) formula(t *term.Term) string { return s.show(s.resolve(t), s.lang.SortOf(t)) }

// resolve replaces the variables to which the sequent later gave values.
func (s *scope) resolve(t *term.Term) *term.Term {
	return s.lang.Rewrite(t, func(part *term.Term) *term.Term {
		if part.IsVar() && s.values[part.Number()] != nil {
			return s.resolve(s.values[part.Number()])
		}
		return nil
	})
}

// motive writes the formula f as a function of its part.
func (s *scope) motive(f, part *term.Term) string {
	l, name := s.lang, s.lang.Name("z")
	sort := l.SortOf(part)
	body := l.Subst(f, []*term.Term{part}, []*term.Term{l.Constant(name, sort)})
	return fmt.Sprintf("(fun %s : %s => %s)", name, sort.Coq, s.formula(body))
}

func (s *scope) conclude(m member, proof string) string { return s.uses[m.id](proof) }

// either proves the answer from a disjunction.
func (s *scope) either(proof string, left, right func(proof string) string) string {
	a, b := s.lang.Name("h"), s.lang.Name("h")
	return fmt.Sprintf("(match %s return %s with Focc.or_introl %s => %s | Focc.or_intror %s => %s end)",
		proof, s.answer, a, left(a), b, right(b))
}

// eitherOf proves the answer from a disjunction of any length, with a hypothesis for each case.
func (s *scope) eitherOf(proof string, cases []string) string {
	use := func(proof string) string { return "(" + cases[0] + " " + proof + ")" }
	switch len(cases) {
	case 0:
		return s.absurd(proof)
	case 1:
		return use(proof)
	}
	return s.either(proof, use, func(rest string) string { return s.eitherOf(rest, cases[1:]) })
}

// inhabitant returns some term of a sort. A carrier may be empty, so there may be none.
func (s *scope) inhabitant(sort *logic.Sort) string {
	const deepest = 3
	for depth := range deepest {
		if text := s.build(sort, depth); text != "" {
			return text
		}
	}
	s.err = &Uninhabited{sort}
	return "_"
}

func (s *scope) build(sort *logic.Sort, depth int) string {
	l := s.lang
	if name := s.locals[sort]; name != "" {
		return name
	}
	if sort == l.Int {
		return l.Coq(l.Small(0))
	}
	for _, symbols := range [][]*logic.Symbol{s.available, sort.Constructors()} {
	candidates:
		for _, symbol := range symbols {
			if symbol.Result != sort || depth == 0 && len(symbol.Args) > 0 {
				continue
			}
			args := make([]string, len(symbol.Args))
			for i, argSort := range symbol.Args {
				args[i] = s.build(argSort, depth-1)
				if args[i] == "" {
					continue candidates
				}
			}
			return symbol.Coq(args)
		}
	}
	return ""
}

// Uninhabited is the error of a refutation that is right only if a sort has a value.
type Uninhabited struct{ Sort *logic.Sort }

func (e *Uninhabited) Error() string { return "nothing shows that " + e.Sort.Coq + " has a value" }
