package clause

import (
	"fmt"
	"slices"
	"strings"

	"focc/internal/prove/logic"
	"focc/internal/term"
)

// Names that every script binds.
const (
	negatedGoal = "_fnot"
	directGoal  = "_fgoal"
)

// A Refutation is the empty clause, with what is needed to write its proof.
type Refutation struct {
	Empty  *Clause
	Theory *Theory
}

// A Proof is a sequence of Coq tactics that closes a goal.
type Proof struct {
	Script string
	Cites  []string // the names of the facts that it uses
}

type script struct {
	lang      *logic.Language
	theory    *Theory
	answer    string
	available []*logic.Symbol
	helpers   map[string]string // the name of each term that has been given one
	skolems   map[*logic.Symbol]*skolem
	usage     map[*Clause]int // at most
	lemmas    map[*Clause]*lemma
	text      strings.Builder
	cites     []string
	err       error
}

// A lemma is a clause that the script has proved.
type lemma struct {
	name      string
	sorts     []*logic.Sort // of the variables
	witnesses []*term.Term  // over the variables of Clause.Lits
}

// Replay writes the proof of goal, whose clauses c made. Values that the refutation leaves open are
// built from the available symbols.
func (c *Clausifier) Replay(goal *term.Term, r Refutation, available []*logic.Symbol) (Proof, error) {
	l := c.lang
	sc := &script{lang: l, theory: r.Theory, answer: logic.False, available: available, helpers: map[string]string{},
		lemmas: map[*Clause]*lemma{}, skolems: map[*logic.Symbol]*skolem{}, usage: map[*Clause]int{}}
	sc.count(r.Empty)
	switch {
	case c.mode == Direct:
		sc.answer = directGoal
		fmt.Fprintf(&sc.text, "pose (%s := %s).\n", directGoal, l.Coq(goal))
	case l.Is(goal, logic.Falsity):
		fmt.Fprintf(&sc.text, "pose (%s := fun _fh : %s => _fh).\n", negatedGoal, logic.False)
	case decidable(l, goal):
		decision := sc.decide(goal, l.Coq)
		fmt.Fprintf(&sc.text, "refine (Focc.not_not _ %s (fun %s => _)).\n", decision, negatedGoal)
	default:
		proof := sc.stabilize(goal, l.Coq, func(not string) string { return "(_fn " + not + ")" })
		fmt.Fprintf(&sc.text, "refine ((fun _fn : ~ ~ %s => %s) (fun %s => _)).\n", l.Coq(goal), proof, negatedGoal)
	}
	proof := sc.enter(r.Empty).prove(r.Empty)
	fmt.Fprintf(&sc.text, "exact %s.\n", proof)
	return Proof{sc.text.String(), sc.cites}, sc.err
}

func (sc *script) count(c *Clause) {
	sc.usage[c]++
	if sc.usage[c] > 1 {
		return
	}
	for _, step := range c.steps {
		if step.Clause != nil {
			sc.count(step.Clause)
		}
		for _, move := range step.Moves {
			if move.Rule != nil {
				sc.count(move.Rule)
			}
		}
	}
}

// helper returns the name of a hypothesis that the given term proves.
func (sc *script) helper(proof string) string {
	if sc.helpers[proof] == "" {
		sc.helpers[proof] = sc.lang.Name("a")
		fmt.Fprintf(&sc.text, "pose proof %s as %s.\n", proof, sc.helpers[proof])
	}
	return sc.helpers[proof]
}

// fact returns a term that proves the fact.
func (sc *script) fact(fact logic.Fact) string {
	if fact.Name != "" && !slices.Contains(sc.cites, fact.Name) {
		sc.cites = append(sc.cites, fact.Name)
	}
	if fact.IsLaw() {
		return sc.helper("(" + fact.Proof + " : " + sc.lang.Coq(fact.Formula) + ")")
	}
	return fact.Proof
}

func (sc *script) lemma(c *Clause) *lemma {
	if known := sc.lemmas[c]; known != nil {
		return known
	}
	s, vars := sc.enter(c), c.numbering()
	made := &lemma{name: sc.lang.Name("c"), sorts: Sorts(sc.lang, c)}
	for _, w := range s.witnesses {
		made.witnesses = append(made.witnesses, vars.apply(w.term))
	}
	proof := s.prove(c)
	fmt.Fprintf(&sc.text, "pose proof %s as %s.\n", proof, made.name)
	sc.lemmas[c] = made
	return made
}

// prove returns the proof of the clause whose literals the scope has.
func (s *scope) prove(c *Clause) string {
	if c.input != nil {
		return s.close(c.input(s))
	}
	return s.close(s.propagate(c))
}

// Sorts returns the sort of each variable of c.
func Sorts(l *logic.Language, c *Clause) []*logic.Sort {
	sorts := make([]*logic.Sort, c.Vars)
	for _, lit := range c.Lits {
		for part := range lit.Atom.Subterms() {
			for i, arg := range part.Args {
				if arg.IsVar() {
					sorts[arg.Number()] = l.Head(part).Args[i]
				}
			}
		}
	}
	return sorts
}
