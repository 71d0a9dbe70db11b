package ground

import (
	"cmp"
	"slices"

	"focc/internal/base/lists"
	"focc/internal/prove/clause"
	"focc/internal/prove/logic"
	"focc/internal/term"
)

// A candidate is an instance that may be added.
type candidate struct {
	step             clause.Step
	generation, cost int
}

// A matcher finds the instances of schemas whose triggers occur in the model, up to its equalities.
type matcher struct {
	*closure
	byHead  map[*term.Symbol][]*node // one of each set of congruent terms
	byClass [2]map[int][]*node
	atoms   map[*term.Symbol][]literal
	bySort  map[*logic.Sort][]*node // one of each class, smallest first

	schema    *schema
	values    []*node
	triggered bool // the schema has matched, so its other variables need fewer guesses
	penalty   int  // added to the generation of what the trigger finds
	limit     int  // of the work on this schema
	found     []candidate
}

func (c *closure) newMatcher() *matcher {
	m := &matcher{closure: c, byHead: map[*term.Symbol][]*node{}, byClass: [2]map[int][]*node{{}, {}},
		atoms: map[*term.Symbol][]literal{}, bySort: map[*logic.Sort][]*node{}}
	terms := slices.Clone(c.terms)
	slices.SortStableFunc(terms, func(a, b *node) int {
		return cmp.Or(a.generation-b.generation, a.term.Size()-b.term.Size())
	})
	seen := map[string]bool{}
	for _, n := range terms {
		sort := n.symbol.Result
		key := c.signature(n, c.lang.Equality(sort))
		if seen[key] {
			continue
		}
		seen[key] = true
		m.byHead[n.term.Op] = append(m.byHead[n.term.Op], n)
		if len(m.byClass[exact][c.partitions[exact].root(n)]) == 0 {
			m.bySort[sort] = append(m.bySort[sort], n)
		}
		for i := range m.byClass {
			root := c.partitions[i].root(n)
			m.byClass[i][root] = append(m.byClass[i][root], n)
		}
	}
	for _, l := range c.lits {
		op := c.nodes[l.atom()].term.Op
		m.atoms[op] = append(m.atoms[op], l)
	}
	return m
}

// instantiate adds instances whose triggers match, and reports whether there were any.
func (c *closure) instantiate() bool {
	m := c.newMatcher()
	m.triggered = true
	for _, schema := range c.general {
		for _, trigger := range schema.triggers {
			m.start(schema)
			m.penalty = m.introduces(schema, trigger)
			m.matchAll(trigger, 0)
		}
		// No term need look like the witness that a goal asks for.
		if schema.Goal && schema.Vars == 1 && c.rings[schema.sorts[0]] != nil {
			m.start(schema)
			for _, m.values[0] = range m.solutions(0, c.quotients[schema.sorts[0]]) {
				m.complete(0)
			}
		}
	}
	return m.commit()
}

// enumerate adds instances on any terms of the model, and reports whether there were any.
func (c *closure) enumerate() bool {
	m := c.newMatcher()
	for _, schema := range c.general {
		if schema.Trigger == nil {
			m.start(schema)
			m.complete(0)
		}
	}
	return m.commit()
}

func (m *matcher) start(s *schema) {
	vars := s.Vars
	if s.Trigger != nil {
		vars = max(vars, s.Trigger.VarLimit())
	}
	m.schema, m.values, m.penalty, m.limit = s, make([]*node, vars), 0, m.work+1000+200*m.rounds
}

// introduces returns the penalty for reading a lemma backwards: from where a defined function is
// absent to where it is called.
func (m *matcher) introduces(s *schema, trigger []pattern) int {
	present := term.Symbols(lists.Map(trigger, func(p pattern) *term.Term { return p.term })...)
	for _, op := range term.Symbols(lists.Map(s.Lits, func(lit clause.Literal) *term.Term { return lit.Atom })...) {
		if s.Trigger == nil && len(s.Lits) == 1 &&
			m.lang.Symbols()[op.ID].Definition != nil && !slices.Contains(present, op) {
			return 3
		}
	}
	return 0
}

// commit adds the candidates of the earliest generation, simplest first. Each round may add more
// than the one before. A schema with too many candidates lets later generations have their turn.
func (m *matcher) commit() bool {
	slices.SortStableFunc(m.found, func(a, b candidate) int { return cmp.Or(a.generation-b.generation, a.cost-b.cost) })
	added, generation, crowded := map[*clause.Clause]int{}, 0, false
	for _, c := range m.found {
		switch {
		case len(added) > 0 && c.generation > max(generation, m.crowded):
		case added[c.step.Clause] == 20+4*m.rounds:
			crowded = true
		case m.require(c.step, c.generation):
			if len(added) == 0 {
				generation = c.generation
			}
			added[c.step.Clause]++
		}
	}
	if crowded {
		m.crowded = max(m.crowded, generation) + 1
	}
	return len(added) > 0
}

func (m *matcher) matchAll(trigger []pattern, generation int) {
	if len(trigger) == 0 {
		m.complete(generation)
		return
	}
	p := trigger[0]
	try := func(n *node, args []*node, outer *logic.Symbol) {
		m.matchArgs(p.term, args, 0, outer, func() { m.matchAll(trigger[1:], max(generation, n.generation)) })
	}
	if !p.isAtom {
		for _, n := range m.byHead[p.term.Op] {
			try(n, n.args, m.coarsest(n.symbol.Result))
		}
		return
	}
	if relation := m.theory.Relation(p.term); relation != nil && p.truth {
		// An equation holds between any two terms of one class, whether or not a literal says so.
		for _, side := range p.term.Args {
			for _, n := range m.byHead[side.Op] {
				try(n, []*node{n, n}, nil)
			}
			if !side.IsVar() {
				return
			}
		}
	}
	for _, l := range m.atoms[p.term.Op] {
		if l.positive() == p.truth {
			n := m.nodes[l.atom()]
			try(n, n.args, nil)
			if m.theory.Relation(n.term) != nil {
				try(n, []*node{n.args[1], n.args[0]}, nil)
			}
		}
	}
}

func (m *matcher) coarsest(sort *logic.Sort) *logic.Symbol {
	return cmp.Or(m.theory.Setoid(sort), m.lang.Equality(sort))
}

// matchArgs calls then for each way in which the arguments of p from the ith on match args.
func (m *matcher) matchArgs(p *term.Term, args []*node, i int, outer *logic.Symbol, then func()) {
	if i == len(args) {
		then()
		return
	}
	m.work++
	if m.work > m.limit {
		return
	}
	part, n, relation := p.Args[i], args[i], m.theory.Inner(m.lang.Head(p), i, outer)
	next := func() { m.matchArgs(p, args, i+1, outer, then) }
	switch {
	case part.IsVar() && m.values[part.Number()] == nil:
		m.values[part.Number()] = n
		next()
		m.values[part.Number()] = nil
	case part.IsVar():
		if m.class(m.values[part.Number()], relation) == m.class(n, relation) {
			next()
		}
	case part.VarLimit() > 0 && isArithmetic(m.lang.Head(part)) && m.matchEquation(part, n, next):
	default:
		members := []*node{n}
		if relation != nil && relation.Role == logic.Equal {
			members = m.byClass[exact][m.class(n, relation)]
		} else if relation != nil {
			members = m.byClass[coarse][m.class(n, relation)]
		}
		for _, member := range members {
			if member.term.Op == part.Op {
				m.matchArgs(part, member.args, 0, relation, next)
			}
		}
	}
}

// complete tries the terms of the model for the variables that have no value, and notes each
// instance that the model does not satisfy yet.
func (m *matcher) complete(generation int) {
	if i := slices.Index(m.values[:m.schema.Vars], nil); i >= 0 {
		choices := m.bySort[m.schema.sorts[i]]
		choices = choices[:min(len(choices), 2+m.rounds)]
		if m.schema.sorts[i] == m.lang.Int {
			if turning := m.boundaries(i); m.triggered && turning != nil {
				choices = turning
			} else {
				choices = slices.Concat(turning, choices)
			}
		} else if q, ok := m.quotients[m.schema.sorts[i]]; ok {
			choices = slices.Concat(m.solutions(i, q), choices)
		}
		for _, n := range choices {
			m.work++
			if m.work < m.limit {
				m.values[i] = n
				m.complete(generation + 1)
			}
		}
		m.values[i] = nil
		return
	}
	c := candidate{step: clause.Step{Clause: m.schema.Clause, Subst: make(term.Subst, m.schema.Vars)}}
	for i, n := range m.values[:m.schema.Vars] {
		c.step.Subst[i], generation = n.term, max(generation, n.generation)
	}
	open, invents := 0, false
	for _, lit := range m.schema.Instance(c.step.Subst) {
		m.work += 2
		// Unfolding a call may double a term each time, and all that follows takes time in its size.
		if lit.Atom.Size() > largestAtom || m.satisfies(lit) {
			return
		}
		if n := m.find(m.orient(lit.Atom)); n == nil || !m.sat.isTrue(literalOf(n.id, !lit.Positive)) {
			open++
		}
		for _, arg := range lit.Atom.Args {
			count, free := m.novelty(arg)
			c.cost, invents = c.cost+count, invents || free
		}
	}
	// An instance that leaves a choice doubles the cases, so what follows without one goes first.
	c.generation = generation + 1 + m.penalty
	if open > 1 && m.schema.Trigger != nil {
		c.generation += 3
	}
	// Likewise a lemma that brings in calls, on which others will then match.
	if m.Frugal && invents && m.schema.Trigger == nil {
		c.generation += 2
	}
	// And last the laws of a division by an unknown, whose products make each later model costly.
	t := m.schema.Trigger
	if m.Frugal && t != nil && (m.lang.Is(t, logic.Mod) || m.lang.Is(t, logic.Div)) &&
		!m.lang.IsValue(m.values[t.Args[1].Number()].term) {
		c.generation += 12
	}
	m.found = append(m.found, c)
}

// satisfies reports whether the model makes a literal true, or would if it gave witnesses their values.
func (m *matcher) satisfies(lit clause.Literal) bool {
	if n := m.find(m.orient(lit.Atom)); n != nil && m.sat.isTrue(literalOf(n.id, lit.Positive)) {
		return true
	}
	if !lit.Positive || !m.lang.Is(lit.Atom, logic.Equal) || !m.lang.Is(lit.Atom.Args[1], logic.Constructor) {
		return false
	}
	subject, shape := m.find(lit.Atom.Args[0]), lit.Atom.Args[1]
	isKnown := func(arg *term.Term) bool { return !m.lang.Is(arg, logic.Skolem) }
	if subject == nil || slices.ContainsFunc(shape.Args, isKnown) {
		return false
	}
	hasShape := func(n *node) bool { return n.term.Op == shape.Op }
	return m.schema.Trigger != nil &&
		slices.ContainsFunc(m.byClass[exact][m.class(subject, m.lang.Head(lit.Atom))], hasShape)
}

// novelty counts the parts of t that are not nodes yet, and reports whether one of them is a call
// of a function about which no theory knows anything.
func (m *matcher) novelty(t *term.Term) (count int, free bool) {
	m.work++
	if m.find(t) != nil {
		return 0, false
	}
	s := m.lang.Head(t)
	free = s.Role == logic.Free && len(t.Args) > 0 &&
		(m.rings[s.Result] == nil || m.rings[s.Result].role(s) == logic.Free)
	for _, arg := range t.Args {
		within, inner := m.novelty(arg)
		count, free = count+within, free || inner
	}
	return count + 1, free
}

// largestAtom bounds the size of what an instance may say.
const largestAtom = 2000
