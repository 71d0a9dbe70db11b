package deps

import (
	"slices"

	"focc/syntax"
)

// Tangles says which methods could ever lie on one cycle. It comes from one graph of the names that
// each definition mentions, in whichever species: a cycle in any species is a cycle there too. So
// the search in a species follows the few tangled names, not all that it inherits. The nil Tangles
// takes all names to be tangled together.
type Tangles struct{ component map[string]int }

// Tangled reports whether a method could lie on a cycle.
func (t *Tangles) Tangled(name string) bool { return t == nil || t.component[name] != 0 }

func (t *Tangles) together(a, b string) bool { return t == nil || t.component[a] == t.component[b] }

// FindTangles reads all the files whose species may inherit from each other.
func FindTangles(files []*syntax.File) *Tangles {
	g := nameGraph{nodes: map[string]*nameNode{}}
	g.anyOwner = slices.ContainsFunc(files, passesSelf)
	eachField(files, func(field syntax.Field) {
		for _, name := range defines(field) {
			if g.nodes[name.Name] == nil {
				g.nodes[name.Name] = &nameNode{name: name.Name}
			}
		}
	})
	eachField(files, g.addEdges)
	g.component = map[string]int{}
	for _, n := range g.nodes {
		if n.index == 0 {
			g.connect(n)
		}
	}
	return &g.Tangles
}

// passesSelf reports whether a species of the file gives self to a parent.
func passesSelf(file *syntax.File) bool {
	isSelf := func(arg syntax.Expr) bool { _, ok := arg.(*syntax.Self); return ok }
	return slices.ContainsFunc(file.Items, func(item syntax.Item) bool {
		species, ok := item.(*syntax.Species)
		return ok && slices.ContainsFunc(species.Parents, func(parent *syntax.SpeciesExpr) bool { return slices.ContainsFunc(parent.Args, isSelf) })
	})
}

func eachField(files []*syntax.File, visit func(syntax.Field)) {
	var visitItems func(items []syntax.Item)
	visitItems = func(items []syntax.Item) {
		for _, item := range items {
			var fields []syntax.Field
			switch item := item.(type) {
			case *syntax.Species:
				fields = item.Fields
			case *syntax.Collection:
				fields = item.Fields
			case *syntax.Testing:
				visitItems(item.Context)
			}
			for _, field := range fields {
				visit(field)
			}
		}
	}
	for _, file := range files {
		visitItems(file.Items)
	}
}

// defines returns the methods to which a field gives dependencies.
func defines(field syntax.Field) (names []syntax.Ident) {
	switch field := field.(type) {
	case *syntax.Let:
		for _, def := range field.Defs {
			names = append(names, def.Name)
		}
	case *syntax.Theorem:
		names = append(names, field.Name)
	case *syntax.TerminationOf:
		names = append(names, field.Name)
	case *syntax.ProofOf:
		names = field.Names
	}
	return names
}

type nameGraph struct {
	Tangles
	nodes    map[string]*nameNode
	stack    []*nameNode
	visited  int
	anyOwner bool // a parameter may be self, and its methods those of self
}

type nameNode struct {
	name       string
	edges      []*nameNode
	index, low int // as in Tarjan's algorithm; index is 0 before the visit
	done, loop bool
}

func (n *nameNode) link(to *nameNode) {
	if to != nil {
		n.edges, n.loop = append(n.edges, to), n.loop || to == n
	}
}

// addEdges ties the names of one field together, since a let rec is one vertex in a species.
func (g *nameGraph) addEdges(field syntax.Field) {
	names := defines(field)
	if len(names) == 0 {
		return
	}
	from := g.nodes[names[0].Name]
	for _, other := range names[1:] {
		from.link(g.nodes[other.Name])
		g.nodes[other.Name].link(from)
	}
	syntax.Walk(field, func(node syntax.Node) {
		switch node := node.(type) {
		case *syntax.Name:
			from.link(g.nodes[node.Name])
		case *syntax.Operation:
			from.link(g.nodes[node.Operator.Name])
		case *syntax.Method:
			if node.Collection == nil || g.anyOwner {
				from.link(g.nodes[node.Name.Name])
			}
		}
	})
}

// connect finds the strongly connected components that n reaches.
func (g *nameGraph) connect(n *nameNode) {
	g.visited++
	n.index, n.low = g.visited, g.visited
	base := len(g.stack)
	g.stack = append(g.stack, n)
	for _, next := range n.edges {
		if next.index == 0 {
			g.connect(next)
		}
		if !next.done {
			n.low = min(n.low, next.low)
		}
	}
	if n.low < n.index {
		return
	}
	members := g.stack[base:]
	for _, member := range members {
		member.done = true
		if len(members) > 1 || member.loop {
			g.component[member.name] = n.index
		}
	}
	g.stack = g.stack[:base]
}
