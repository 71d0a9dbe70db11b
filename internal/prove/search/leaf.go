package search

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"focc/internal/prove/clause"
	"focc/internal/prove/ground"
	"focc/internal/prove/logic"
	"focc/internal/prove/superpose"
	"focc/internal/term"
	"focc/internal/term/order"
)

// An engine searches for a refutation.
type engine interface {
	Run(work int) (empty *clause.Clause, more bool)
	Work() int
}

// A lane is one engine's attempt on the clauses of one mode.
type lane struct {
	source *clause.Clausifier
	theory *clause.Theory
	start  func() engine
	share  int // divides its effort
	credit int // effort that was too little to start on
	bulk   int // the size of its clauses
	engine engine
}

// A leaf is the task of proving a goal by refuting its clauses.
type leaf struct {
	*prover
	goal
	stated    goal // without the laws of its symbols
	available []*logic.Symbol
	lanes     []*lane
	postponed bool                   // classical lanes are to be added
	empty     map[*logic.Sort]string // as for a Clausifier
	divided   task                   // by whether a sort has a value, once a refutation has needed one
}

func (p *prover) newLeaf(g goal, empty map[*logic.Sort]string) *leaf {
	f := &leaf{prover: p, goal: g, stated: g, empty: empty}
	f.addLaws()
	p.spent += turnCost * len(f.facts)
	mode := clause.Direct
	if clause.Stable(p.lang, g.conclusion) {
		mode = clause.Refuting
	}
	f.postponed = f.addLanes(mode)
	return f
}

// addLaws adds what is known of the symbols that the goal mentions, and lists those as available.
func (f *leaf) addLaws() {
	l := f.lang
	f.facts = slices.Clip(f.facts)
	seen := map[*term.Symbol]bool{}
	visit := func(formula *term.Term) {
		for part := range formula.Subterms() {
			if part.IsVar() || seen[part.Op] {
				continue
			}
			seen[part.Op] = true
			s := l.Head(part)
			if s.Role == logic.Free || s.Role == logic.Literal || s.Role == logic.Projection {
				f.available = append(f.available, s)
			}
			if _, known := f.laws[s]; !known {
				f.laws[s] = lawsOf(l, s)
			}
			for _, law := range f.laws[s] {
				f.facts = append(f.facts, fact{Fact: law})
			}
		}
	}
	for _, c := range f.constants {
		visit(c)
	}
	visit(f.conclusion)
	if f.lang.Is(f.conclusion, logic.Exists) && l.SortOf(l.Head(f.conclusion).Bound[0]) == l.Int {
		// The witness may be a quotient.
		v := l.Variable(l.Int)
		visit(l.Op(logic.Div, v, v))
	}
	for i := 0; i < len(f.facts); i++ {
		visit(f.facts[i].Formula)
	}
	f.available = append(f.available, f.witnesses...)
}

func lawsOf(l *logic.Language, s *logic.Symbol) (laws []logic.Fact) {
	if s.Laws != nil {
		laws = s.Laws()
	}
	if s.Role == logic.Constructor && len(s.Args) == 0 && s.Result != l.Bool {
		// What is not this value is another.
		law := l.Exhaustive(s.Result)
		law.Trigger = l.Eq(l.Head(law.Formula).Bound[0], l.Apply(s))
		laws = append(laws, law)
	}
	if s.Definition != nil {
		for _, i := range inspected(l, s.Definition) {
			if s.Args[i] != l.Bool {
				laws = append(laws, l.ExhaustiveAt(s, i))
			}
		}
	}
	return laws
}

// addLanes adds the lanes of a mode. It reports whether the mode has to leave clauses out.
func (f *leaf) addLanes(mode clause.Mode) (partial bool) {
	c := f.clausifiers[mode]
	if f.empty != nil {
		c = clause.NewClausifier(f.lang, mode, f.empty)
	}
	in := c.Goal(f.conclusion)
	clauses, partial := in.Clauses, in.Partial
	for _, known := range slices.Backward(f.facts) {
		in := c.Fact(known.Fact, known.hypothesis)
		clauses, partial = append(clauses, in.Clauses...), partial || in.Partial
	}
	bulk := 0
	for _, made := range clauses {
		for _, lit := range made.Lits {
			bulk += lit.Atom.Size()
		}
	}
	add := func(theory *clause.Theory, share int, start func() engine) {
		f.lanes = append(f.lanes, &lane{source: c, theory: theory, share: share, start: start, bulk: bulk})
	}
	// addAll gives superposition a smaller share where the ground solver knows more than it does.
	addAll := func(theory *clause.Theory, clauses []*clause.Clause, share int, strategies ...superpose.Strategy) {
		add(theory, share, func() engine { return f.newGround(theory, clauses, false) })
		if !slices.ContainsFunc(clauses, func(c *clause.Clause) bool { return c.Vars > 0 }) {
			return
		}
		add(theory, 2*share, func() engine { return f.newGround(theory, clauses, true) })
		if len(f.rings) > 0 {
			share *= 8
		} else if start := f.hybrid(theory, clauses); start != nil && share == 1 {
			add(theory, share, start)
		}
		tame := slices.DeleteFunc(slices.Clone(clauses), f.isProlific)
		for i, strategy := range strategies {
			add(theory, share<<i, func() engine { return superpose.New(theory, tame, strategy) })
		}
	}
	lpo, kbo := superpose.Strategy{Order: order.LPO}, superpose.Strategy{Order: order.KBO}
	backward := superpose.Strategy{Order: order.KBO, Backward: true}
	if theory, rest := clause.FindSetoids(f.lang, clauses); theory != nil {
		addAll(theory, rest, 1, lpo, kbo)
		addAll(clause.NewTheory(f.lang), clauses, 8, kbo, backward) // for where a congruence is missing
	} else {
		addAll(clause.NewTheory(f.lang), clauses, 1, lpo, kbo, backward)
	}
	return partial
}

// newGround returns the ground solver, which needs no instances of the laws of a ring that it knows.
func (f *leaf) newGround(theory *clause.Theory, clauses []*clause.Clause, frugal bool) engine {
	options := ground.Options{Frugal: frugal}
	for _, r := range f.rings {
		if theory.Setoid(r.Zero.Result) == r.Equal || r.Equal.Role == logic.Equal {
			options.Rings = append(options.Rings, r)
			clauses = slices.DeleteFunc(slices.Clone(clauses), func(c *clause.Clause) bool {
				return r.Settles(f.lang, c)
			})
		}
	}
	return ground.New(theory, clauses, options)
}

// hybrid returns the engine that leaves cases and arithmetic to the ground solver, and the equations
// of a sort with an associative or commutative operation to superposition. It returns nil if the
// clauses do not have both.
func (f *leaf) hybrid(theory *clause.Theory, clauses []*clause.Clause) func() engine {
	l := f.lang
	algebraic := map[*logic.Sort]bool{}
	for _, c := range clauses {
		if superpose.Permutes(theory, c) {
			algebraic[l.Head(c.Lits[0].Atom).Args[0]] = true
		}
	}
	var listed, laws []*clause.Clause
	for _, c := range clauses {
		if len(c.Lits) != 1 || c.Vars == 0 || c.Trigger != nil ||
			theory.Relation(c.Lits[0].Atom) == nil || !algebraic[l.Head(c.Lits[0].Atom).Args[0]] {
			listed = append(listed, c)
		}
		compares := slices.ContainsFunc(c.Lits, func(lit clause.Literal) bool {
			return l.Head(lit.Atom).Role > logic.Equal
		})
		if c.Vars > 0 && !compares && !f.isProlific(c) && (c.Trigger == nil || len(c.Lits) == 1) {
			laws = append(laws, c)
		}
	}
	if len(algebraic) == 0 || !slices.ContainsFunc(listed, func(c *clause.Clause) bool { return len(c.Lits) > 1 }) {
		return nil
	}
	return func() engine {
		return ground.New(theory, listed, ground.Options{Oracle: superpose.NewOracle(theory, laws).Refute})
	}
}

// isProlific reports whether a clause is meant for chosen instances only, and would rewrite any term.
func (f *leaf) isProlific(c *clause.Clause) bool {
	return c.Trigger != nil && slices.ContainsFunc(c.Lits, func(lit clause.Literal) bool {
		return lit.Positive && f.lang.Is(lit.Atom, logic.Equal) && lit.Atom.Args[0].IsVar() &&
			(len(c.Lits) > 1 || !f.lang.IsValue(lit.Atom.Args[1]))
	})
}

const (
	slice    = 1 << 14 // the most work that an engine is given before the limits are looked at
	freeBulk = 10_000  // an engine that starts on larger clauses is charged for reading them
	turnCost = 100     // what is charged for a turn besides that work
)

func (f *leaf) advance(effort int) (*Proof, bool) {
	if f.postponed && f.classical {
		f.postponed = false
		f.addLanes(clause.Classical)
	}
	for spent := 0; spent < effort && !f.interrupted(); spent += slice {
		for i := 0; i < len(f.lanes); i++ {
			n := f.lanes[i]
			n.credit += min(slice, effort) / max(1, n.share/f.lanes[0].share)
			if n.credit < firstEffort/2 {
				continue
			}
			proof, more := f.run(n, n.credit)
			if proof != nil {
				return proof, false
			}
			if !more {
				f.lanes = slices.Delete(f.lanes, i, i+1)
				i--
			}
		}
	}
	if f.divided != nil {
		proof, more := f.divided.advance(effort)
		return proof, more || proof == nil && len(f.lanes) > 0
	}
	return nil, len(f.lanes) > 0
}

func (f *leaf) run(n *lane, work int) (proof *Proof, more bool) {
	if n.engine == nil {
		// It pays first, so that a short search never reads what it could not afford.
		f.spent += max(0, n.bulk-freeBulk)
		if n.bulk > freeBulk && f.interrupted() {
			n.bulk = 0
			return nil, true
		}
		n.engine = n.start()
	}
	before := n.engine.Work()
	empty, more := n.engine.Run(work)
	// An engine that overruns its turn waits out the next ones.
	done := n.engine.Work() - before
	f.spent, n.credit = f.spent+done+turnCost, min(0, work-done)
	if empty == nil {
		return nil, more
	}
	replayed, err := n.source.Replay(f.conclusion, clause.Refutation{Empty: empty, Theory: n.theory}, f.available)
	var uninhabited *clause.Uninhabited
	switch {
	case err == nil:
		return &Proof{Script: replayed.Script, Cites: replayed.Cites}, false
	case !errors.As(err, &uninhabited):
		f.fault = err
	case f.divided == nil && f.empty[uninhabited.Sort] == "":
		f.divided = f.divide(uninhabited.Sort)
	}
	return nil, false
}

// divide returns the task of proving the goal given a value of the sort, and then given that any
// such value would prove it.
func (f *leaf) divide(sort *logic.Sort) task {
	l := f.lang
	value, given := l.Name("i"), l.Name("i")
	empty := map[*logic.Sort]string{sort: given}
	maps.Copy(empty, f.empty)
	return &all{
		tactic: fmt.Sprintf("assert (%s : %s -> %s); [intro %s | ].\n", given, sort.Coq, l.Coq(f.conclusion), value),
		goals:  []task{f.newLeaf(f.stated.with(l.Constant(value, sort)), f.empty), f.newLeaf(f.stated, empty)},
	}
}
