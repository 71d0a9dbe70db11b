package ground

import (
	"cmp"
	"slices"

	"focc/internal/complete/term"
	"focc/internal/prove/clause"
	"focc/internal/prove/logic"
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

	schema *schema
	values []*node
	limit  int // of the work on this schema
	found  []candidate
}

func (c *closure) newMatcher() *matcher {
	m := &matcher{closure: c, byHead: map[*term.Symbol][]*node{}, byClass: [2]map[int][]*node{{}, {}},
		atoms: map[*term.Symbol][]literal{}, bySort: map[*logic.Sort][]*node{}}
	terms := slices.Clone(c.terms)
	slices.SortStableFunc(terms, func(a, b *node) int { return cmp.Or(a.generation-b.generation, a.term.Size()-b.term.Size()) })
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
	for _, schema := range c.general {
		for _, trigger := range schema.triggers {
			m.start(schema)
			m.matchAll(trigger, 0)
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
	m.schema, m.values, m.limit = s, make([]*node, vars), m.work+1000+200*m.rounds
}

// commit adds the cheapest candidates. Each round may add more than the one before.
func (m *matcher) commit() bool {
	slices.SortStableFunc(m.found, func(a, b candidate) int { return a.cost - b.cost })
	added := 0
	for _, c := range m.found {
		if added < 40+10*m.rounds && m.require(c.step, c.generation) {
			added++
		}
	}
	return added > 0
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
	for _, l := range m.atoms[p.term.Op] {
		if n := m.nodes[l.atom()]; l.positive() == p.truth {
			if try(n, n.args, nil); m.theory.Relation(n.term) != nil {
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
	if m.work++; m.work > m.limit {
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
			choices = slices.Concat(m.boundaries(i), choices)
		}
		for _, n := range choices {
			if m.work++; m.work < m.limit {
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
	c.generation, c.cost = generation+1, 4*generation
	for _, lit := range m.schema.Instance(c.step.Subst) {
		m.work += 2
		n := m.find(m.orient(lit.Atom))
		if n != nil && m.sat.isTrue(literalOf(n.id, lit.Positive)) {
			return
		}
		c.cost += m.novelty(lit.Atom)
	}
	m.found = append(m.found, c)
}

// novelty counts the parts of t that are not nodes yet.
func (m *matcher) novelty(t *term.Term) (count int) {
	if m.work++; m.find(t) != nil {
		return 0
	}
	for _, arg := range t.Args {
		count += m.novelty(arg)
	}
	return count + 1
}
