// Package superpose refutes clauses by superposition: ordered completion, extended to clauses with
// conditions and to the equalities of setoids.
//
// A Search takes the lightest waiting clause (queue.go), simplifies it by the active ones
// (simplify.go, subsume.go), makes it active, and draws all inferences with it (infer.go).
package superpose

import (
	"slices"

	"focc/internal/prove/clause"
	"focc/internal/prove/logic"
	"focc/internal/term"
	"focc/internal/term/index"
	"focc/internal/term/order"
)

// A Strategy says how a Search narrows down its inferences.
type Strategy struct {
	Order order.Kind
	// Backward draws inferences only with clauses that descend from the goal, on any literal of the
	// others. Otherwise a clause with conditions waits until one of them is shown.
	Backward bool

	settled bool // the clauses that are not from the goal need no inferences among themselves
}

// An entry is a clause within a search.
type entry struct {
	*clause.Clause
	age, weight int
	symbols     uint64 // a bit for each symbol and sign: a filter for subsumption
	taken       bool   // it has left the queue
	retired     bool   // it was active, until a simpler clause replaced it
	undo        []func()
}

// A Search can be run a little at a time.
type Search struct {
	Strategy
	lang   *logic.Language
	theory *clause.Theory
	order  *order.Order
	work   int
	empty  *clause.Clause

	waiting queue
	active  []*entry
	maxVars int // in an active clause

	rules       map[*logic.Symbol]*index.Tree[*rule] // oriented, by relation
	permutative map[*term.Symbol][]*rule             // the others, by the head of the left side
	units       [2]index.Tree[*entry]                // negative and positive
	laws        map[*term.Symbol]acLaws

	predicates map[signed][]place
	sides      map[*term.Symbol][]place // of equations that may rewrite; nil holds variables
	targets    map[*term.Symbol][]place // that may be rewritten
}

// New starts the search for a refutation of the clauses.
func New(theory *clause.Theory, clauses []*clause.Clause, strategy Strategy) *Search {
	s := &Search{
		Strategy: strategy, lang: theory.Language(), theory: theory,
		rules: map[*logic.Symbol]*index.Tree[*rule]{}, permutative: map[*term.Symbol][]*rule{},
		laws:       map[*term.Symbol]acLaws{},
		predicates: map[signed][]place{}, sides: map[*term.Symbol][]place{}, targets: map[*term.Symbol][]place{},
	}
	clauses = slices.Concat(clauses, s.injectivity(clauses))
	s.order = chooseOrder(s.lang, strategy.Order, clauses)
	s.waiting.favour(clauses)
	for _, c := range clauses {
		c = s.simplify(c)
		if c != nil {
			s.waiting.push(c, true)
		}
	}
	return s
}

// injectivity returns the clauses which say that the constructors in clauses are injective.
func (s *Search) injectivity(clauses []*clause.Clause) (laws []*clause.Clause) {
	for _, op := range term.Symbols(atoms(clauses)...) {
		if symbol := s.lang.Symbols()[op.ID]; symbol.Role == logic.Constructor {
			sample := term.New(op, s.lang.Variables(symbol.Args)...)
			for arg := range op.Arity {
				laws = append(laws, s.theory.Injective(sample, sample, arg).Clause)
			}
		}
	}
	return laws
}

func atoms(clauses []*clause.Clause) (all []*term.Term) {
	for _, c := range clauses {
		for _, lit := range c.Lits {
			all = append(all, lit.Atom)
		}
	}
	return all
}

// Work returns how much has been done, in steps that take about a microsecond.
func (s *Search) Work() int { return s.work }

// Run continues for about the given amount of work. It returns the empty clause once that is found;
// more is false when nothing is left to try.
func (s *Search) Run(work int) (empty *clause.Clause, more bool) {
	for limit := s.work + work; s.empty == nil && s.work < limit; {
		given := s.waiting.pop()
		if given == nil {
			return nil, false
		}
		given.Clause = s.simplify(given.Clause)
		if given.Clause == nil || s.empty != nil {
			continue
		}
		given.symbols = signature(given.Clause)
		if s.isSubsumed(given) {
			continue
		}
		s.enlist(given)
		s.simplifyActive(given)
		s.active, s.maxVars = append(s.active, given), max(s.maxVars, given.Vars)
		s.infer(given)
	}
	return s.empty, s.empty == nil
}

// simplifyActive retires the active clauses that given subsumes or simplifies.
func (s *Search) simplifyActive(given *entry) {
	s.active = slices.DeleteFunc(s.active, func(e *entry) bool {
		if s.subsumes(given, e) {
			e.retire()
		} else if len(given.Lits) == 1 && s.simplifies(given.Lits[0], e) {
			e.retire()
			if c := s.simplify(e.Clause); c != nil {
				s.waiting.push(c, true)
			}
		}
		return e.retired
	})
}

func (e *entry) retire() {
	e.retired = true
	for _, undo := range e.undo {
		undo()
	}
}

// Limits on the clauses that are kept. They make the search incomplete, where it would be hopeless.
const (
	maxLiterals = 10
	maxSize     = 150
)

// add takes the conclusion of an inference.
func (s *Search) add(lits []clause.Literal, steps ...clause.Step) {
	if s.empty != nil {
		return
	}
	c := s.conclude(lits, steps)
	if c == nil {
		return
	}
	longest := 0
	for _, step := range steps {
		if step.Clause != nil {
			longest = max(longest, len(step.Clause.Lits))
		}
	}
	isTooLarge := func(lit clause.Literal) bool { return lit.Atom.Size() > maxSize }
	if len(c.Lits) <= max(maxLiterals, longest) && !slices.ContainsFunc(c.Lits, isTooLarge) {
		s.waiting.push(c, false)
	}
}
