package ground

import (
	"slices"

	"focc/internal/base/lists"
	"focc/internal/prove/arith"
	"focc/internal/prove/clause"
	"focc/internal/prove/logic"
	"focc/internal/term"
)

// The two partitions of the terms: by Coq's equality, and the coarser one by that of each setoid.
const (
	exact = iota
	coarse
)

// An edge joined two classes. Explain adds the steps that relate its ends.
type edge struct {
	a, b    *node
	explain func(*explanation)
}

type partition struct {
	parent []int
	edges  []edge
	around map[*node][]int // the edges at each node
}

func (p *partition) root(n *node) int {
	id := n.id
	for p.parent[id] != id {
		p.parent[id] = p.parent[p.parent[id]]
		id = p.parent[id]
	}
	return id
}

// A closure is a model of the instances, with the equalities that its literals imply.
type closure struct {
	*Search
	lits       []literal
	terms      []*node // within the atoms, each after its arguments
	partitions [2]partition
	changed    bool
	linear     *arith.Outcome
	quotients  map[*logic.Sort]quotient
}

func (s *Search) newClosure(lits []literal) *closure {
	c := &closure{Search: s, lits: lits, quotients: map[*logic.Sort]quotient{}}
	for i := range c.partitions {
		c.partitions[i] = partition{parent: make([]int, len(s.nodes)), around: map[*node][]int{}}
		for id := range s.nodes {
			c.partitions[i].parent[id] = id
		}
	}
	seen := make([]bool, len(s.nodes))
	var visit func(n *node)
	visit = func(n *node) {
		for _, arg := range n.args {
			if !seen[arg.id] {
				seen[arg.id] = true
				visit(arg)
				c.terms = append(c.terms, arg)
			}
		}
	}
	visit(&node{args: s.seeds})
	for _, l := range lits {
		visit(s.nodes[l.atom()])
	}
	s.work += len(s.nodes)/16 + len(s.sat.required)/4
	return c
}

// of returns the partition by a relation.
func (c *closure) of(relation *logic.Symbol) *partition {
	if relation.Role == logic.Equal {
		return &c.partitions[exact]
	}
	return &c.partitions[coarse]
}

// class identifies the terms that relation relates to n; without a relation, n stands alone.
func (c *closure) class(n *node, relation *logic.Symbol) int {
	if relation == nil || n.id >= len(c.of(relation).parent) {
		return n.id
	}
	return c.of(relation).root(n)
}

func (c *closure) merge(a, b *node, relation *logic.Symbol, explain func(*explanation)) {
	p := c.of(relation)
	if p.root(a) == p.root(b) {
		return
	}
	p.parent[max(p.root(a), p.root(b))] = min(p.root(a), p.root(b))
	p.around[a], p.around[b] = append(p.around[a], len(p.edges)), append(p.around[b], len(p.edges))
	p.edges, c.changed = append(p.edges, edge{a, b, explain}), true
	if setoid := c.theory.Setoid(a.symbol.Result); setoid != nil && setoid != relation {
		c.merge(a, b, setoid, func(e *explanation) {
			e.relate(a, b, relation)
			e.steps = append(e.steps, c.theory.Replace(a.term, b.term, nil, relation, setoid)...)
		})
	}
}

// signature is the same for two applications that outer relates by congruence.
func (c *closure) signature(n *node, outer *logic.Symbol) string {
	numbers := append(make([]int, 0, 8), n.symbol.Op.ID)
	for i, arg := range n.args {
		numbers = append(numbers, c.class(arg, c.theory.Inner(n.symbol, i, outer)))
	}
	c.work++
	return keyOf(numbers)
}

// conflict closes the equalities under congruence. If the literals cannot all hold, it returns a
// lemma that says so.
func (c *closure) conflict() *clause.Clause {
	for _, l := range c.lits {
		if atom := c.nodes[l.atom()]; l.positive() && c.theory.Relation(atom.term) != nil {
			c.merge(atom.args[0], atom.args[1], atom.symbol, func(e *explanation) { e.use(l) })
		}
	}
	c.mergePolynomials()
	for c.changed = true; c.changed; {
		c.changed = false
		c.congruences(c.lang.Equality)
		c.congruences(c.theory.Setoid)
		if lemma := c.constructors(); lemma != nil {
			return lemma
		}
		for _, r := range c.Rings {
			if !c.changed {
				c.mergeInRing(r)
			}
		}
	}
	e := c.newExplanation()
	predicates := map[string]literal{}
	for _, l := range c.lits {
		atom := c.nodes[l.atom()]
		if c.theory.Relation(atom.term) != nil {
			if !l.positive() && c.class(atom.args[0], atom.symbol) == c.class(atom.args[1], atom.symbol) {
				e.use(l)
				e.relate(atom.args[0], atom.args[1], atom.symbol)
				return e.lemma()
			}
			continue
		}
		key := c.signature(atom, nil)
		if other, seen := predicates[key]; seen && other.positive() != l.positive() {
			if !l.positive() {
				l, other = other, l
			}
			e.use(l, other)
			e.congruent(c.nodes[l.atom()], c.nodes[other.atom()], nil)
			return e.lemma()
		}
		predicates[key] = l
	}
	return c.linearConflict(c.bounds())
}

// congruences merges the applications whose arguments are related. Relation gives that of each sort.
func (c *closure) congruences(relation func(*logic.Sort) *logic.Symbol) {
	first := map[string]*node{}
	for _, n := range c.terms {
		if outer := relation(n.symbol.Result); outer != nil && len(n.args) > 0 {
			key := c.signature(n, outer)
			if other := first[key]; other != nil {
				c.merge(other, n, outer, func(e *explanation) { e.congruent(other, n, outer) })
			} else {
				first[key] = n
			}
		}
	}
}

// constructors merges the arguments of equal values, or returns a lemma if their heads differ.
func (c *closure) constructors() *clause.Clause {
	first := map[int]*node{}
	for _, n := range c.terms {
		if !c.lang.IsValue(n.term) {
			continue
		}
		equal := c.lang.Equality(n.symbol.Result)
		other := first[c.class(n, equal)]
		switch {
		case other == nil:
			first[c.class(n, equal)] = n
		case other.symbol != n.symbol:
			e := c.newExplanation()
			e.relate(other, n, equal)
			e.steps = append(e.steps, c.theory.Distinct(other.term, n.term))
			return e.lemma()
		default:
			for i, arg := range n.args {
				c.merge(other.args[i], arg, c.lang.Equality(arg.symbol.Result), func(e *explanation) {
					e.relate(other, n, equal)
					e.steps = append(e.steps, c.theory.Injective(other.term, n.term, i))
				})
			}
		}
	}
	return nil
}

// An explanation gathers literals of the model, and steps that lead from them to a contradiction.
type explanation struct {
	*closure
	used   []literal
	steps  []clause.Step
	done   map[relatedness]bool
	stated map[*bound]clause.Literal
}

type relatedness struct {
	a, b     *node
	relation *logic.Symbol
}

func (c *closure) newExplanation() *explanation {
	return &explanation{closure: c, done: map[relatedness]bool{}, stated: map[*bound]clause.Literal{}}
}

func (e *explanation) use(lits ...literal) {
	for _, l := range lits {
		if !slices.Contains(e.used, l) {
			e.used = append(e.used, l)
		}
	}
}

func (e *explanation) lemma() *clause.Clause {
	return clause.Derive(lists.Map(e.used, func(l literal) clause.Literal { return e.toClause(l.not()) }), e.steps)
}

// relate explains why a and b are in one class.
func (e *explanation) relate(a, b *node, relation *logic.Symbol) {
	if a == b || e.done[relatedness{a, b, relation}] {
		return
	}
	e.done[relatedness{a, b, relation}] = true
	p := e.of(relation)
	// The edges form a forest, so there is one path.
	var walk func(n *node, through int) bool
	walk = func(n *node, through int) bool {
		e.work++
		for _, i := range p.around[n] {
			edge := p.edges[i]
			next := edge.a
			if next == n {
				next = edge.b
			}
			if i != through && (next == a || walk(next, i)) {
				edge.explain(e)
				if next != a {
					e.steps = append(e.steps, e.theory.Transitive(relation, a.term, next.term, n.term))
				}
				return true
			}
		}
		return false
	}
	walk(b, -1)
}

// congruent explains why outer relates two applications, or why the atom a gives b if outer is nil.
func (e *explanation) congruent(a, b *node, outer *logic.Symbol) {
	reached := a.term
	for i := range a.args {
		if a.args[i] == b.args[i] {
			continue
		}
		inner, at := e.theory.Inner(a.symbol, i, outer), term.Position{int32(i)}
		e.relate(a.args[i], b.args[i], inner)
		next := reached.Replace(at, b.args[i].term)
		e.steps = append(e.steps, e.theory.Replace(reached, next, at, inner, outer)...)
		if outer != nil && reached != a.term {
			e.steps = append(e.steps, e.theory.Transitive(outer, a.term, reached, next))
		}
		reached = next
	}
}
