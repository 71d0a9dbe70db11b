// Package ground refutes clauses through instances that have no variables, as an SMT solver does.
//
// A Search repeats three steps. It finds literals that satisfy its instances (sat.go). It checks them
// against equality (closure.go), arithmetic (integers.go, products.go) and rings (ring.go), and
// learns a lemma if they conflict. If they do not, it adds instances whose triggers match their
// terms (trigger.go, instantiate.go).
package ground

import (
	"slices"

	"focc/internal/prove/arith"
	"focc/internal/prove/clause"
	"focc/internal/prove/logic"
	"focc/internal/term"
)

// A node is a term without variables. Equal terms are one node.
type node struct {
	term       *term.Term
	symbol     *logic.Symbol
	args       []*node
	id         int
	generation int        // how many instances it took to make it
	poly       arith.Poly // once it has been needed
}

// Options say what a Search knows besides its clauses, and how it picks instances.
type Options struct {
	Rings  []*Ring
	Oracle Oracle // may be nil
	Frugal bool   // it puts off the instances of lemmas that bring in new calls
}

// A Search can be run a little at a time.
type Search struct {
	lang   *logic.Language
	theory *clause.Theory
	Options
	rings   map[*logic.Sort]*Ring
	work    int
	rounds  int
	crowded int // instances up to this generation need not wait for the earlier ones

	nodes  []*node
	byHash map[uint64][]*node
	sat    solver

	general []*schema
	seeds   []*node         // terms of interest that no instance may mention yet
	added   map[string]bool // the instances so far
	laws    map[string]law
}

// New starts the search for a refutation of the clauses.
func New(theory *clause.Theory, clauses []*clause.Clause, options Options) *Search {
	s := &Search{
		Options: options,
		rings:   map[*logic.Sort]*Ring{}, lang: theory.Language(), theory: theory,
		byHash: map[uint64][]*node{}, added: map[string]bool{}, laws: map[string]law{},
	}
	s.sat.search = s
	for _, r := range options.Rings {
		s.rings[r.Zero.Result] = r
	}
	for _, c := range clauses {
		c = s.solved(c)
		if c.Vars == 0 {
			s.require(clause.Step{Clause: c}, 0)
		} else {
			s.general = append(s.general, s.newSchema(c))
			s.sow(c)
		}
	}
	return s
}

// solved returns c without its conditions x = t, unless its trigger needs the variables.
func (s *Search) solved(c *clause.Clause) *clause.Clause {
	subst := c.Solution(s.lang)
	if subst == nil || c.Trigger != nil {
		return c
	}
	lits := slices.DeleteFunc(c.Instance(subst), func(lit clause.Literal) bool {
		return !lit.Positive && s.lang.Is(lit.Atom, logic.Equal) && term.Equal(lit.Atom.Args[0], lit.Atom.Args[1])
	})
	return s.solved(clause.Derive(lits, []clause.Step{{Clause: c, Subst: subst}}))
}

// sow notes the terms without variables in a clause of the goal that has some.
func (s *Search) sow(c *clause.Clause) {
	for _, lit := range c.Lits {
		for part := range lit.Atom.Subterms() {
			if c.Goal && part != lit.Atom && part.VarLimit() == 0 {
				s.seeds = append(s.seeds, s.intern(part, 0))
			}
		}
	}
}

// Work returns how much has been done, in steps that take a few microseconds.
func (s *Search) Work() int { return s.work }

// Run continues for about the given amount of work. It returns the empty clause once that is found;
// more is false when nothing is left to try.
func (s *Search) Run(work int) (empty *clause.Clause, more bool) {
	for limit := s.work + work; s.work < limit; {
		if !s.sat.solve(limit) {
			return s.sat.empty, s.sat.empty == nil
		}
		model := s.newClosure(slices.Clone(s.sat.trail))
		if lemma, split := model.check(); lemma != nil {
			s.sat.add(s.literals(lemma.Lits, 0), clause.Step{Clause: lemma}, false)
		} else if !split && !model.extend() && (s.Oracle == nil || s.rounds > maxIdleRounds) {
			return nil, false
		}
	}
	return nil, true
}

// maxIdleRounds is how long the oracle is given more work when there is nothing new to tell it.
const maxIdleRounds = 20

// check returns a lemma that the model is against, or else reports whether it has added a clause
// that makes the solver say more. The cheaper theories come first.
func (c *closure) check() (lemma *clause.Clause, split bool) {
	lemma = c.conflict()
	if lemma != nil || c.splitInequalities() {
		return lemma, lemma == nil
	}
	lemma = c.productConflict()
	if lemma != nil || c.splitArguments() {
		return lemma, lemma == nil
	}
	if c.Oracle != nil {
		return c.consult(), false
	}
	return nil, false
}

// extend adds a round of instances, and reports whether there were any.
func (c *closure) extend() bool {
	c.rounds++
	matched := c.instantiate()
	split := (!matched || c.rounds%4 == 0) && (c.splitResidues() || c.splitSigns())
	return (!matched && !split || c.rounds%6 == 0) && c.enumerate() || matched || split
}

// find returns the node of t, or nil if there is none yet.
func (s *Search) find(t *term.Term) *node {
	for _, n := range s.byHash[t.Hash()] {
		if term.Equal(n.term, t) {
			return n
		}
	}
	return nil
}

func (s *Search) intern(t *term.Term, generation int) *node {
	s.work++
	if n := s.find(t); n != nil {
		return n
	}
	n := &node{term: t, symbol: s.lang.Head(t), generation: generation}
	for _, arg := range t.Args {
		n.args = append(n.args, s.intern(arg, generation))
	}
	n.id, s.nodes = len(s.nodes), append(s.nodes, n)
	s.byHash[t.Hash()] = append(s.byHash[t.Hash()], n)
	return n
}

// orient returns the one reading of an equation that the solver knows.
func (s *Search) orient(atom *term.Term) *term.Term {
	if s.theory.Relation(atom) != nil && atom.Args[0].Hash() > atom.Args[1].Hash() {
		return term.New(atom.Op, atom.Args[1], atom.Args[0])
	}
	return atom
}

func (s *Search) literals(lits []clause.Literal, generation int) (result []literal) {
	for _, lit := range lits {
		if l := literalOf(s.intern(s.orient(lit.Atom), generation).id, lit.Positive); !slices.Contains(result, l) {
			result = append(result, l)
		}
	}
	return result
}

// require adds an instance that each model has to satisfy, and reports whether it is new.
func (s *Search) require(step clause.Step, generation int) bool {
	lits := s.literals(step.Clause.Instance(step.Subst), generation)
	key := keyOf(slices.Sorted(slices.Values(lits)))
	if s.added[key] || slices.ContainsFunc(lits, func(l literal) bool { return slices.Contains(lits, l.not()) }) {
		return false
	}
	s.added[key] = true
	s.sat.add(lits, step, true)
	return true
}

func keyOf[T ~int](numbers []T) string {
	key := make([]byte, 0, 3*len(numbers))
	for _, n := range numbers {
		key = append(key, byte(n), byte(n>>8), byte(n>>16))
	}
	return string(key)
}

func (s *Search) toClause(l literal) clause.Literal {
	return clause.Literal{Atom: s.nodes[l.atom()].term, Positive: l.positive()}
}
