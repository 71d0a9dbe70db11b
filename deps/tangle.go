package deps

import (
	"slices"

	"focc/internal/base/scc"
	"focc/syntax"
)

// Tangles says which methods could ever lie on one cycle. It comes from one graph of the names that
// each definition mentions, in whichever species: a cycle in any species is a cycle there too. So
// the search in a species follows the few tangled names, not all that it inherits. The nil Tangles
// takes all names to be tangled together.
type Tangles struct {
	component map[string]int // numbered from 1; a name on no cycle has none
}

// Tangled reports whether a method could lie on a cycle.
func (t *Tangles) Tangled(name string) bool { return t == nil || t.component[name] != 0 }

func (t *Tangles) together(a, b string) bool { return t == nil || t.component[a] == t.component[b] }

// FindTangles reads all the files whose species may inherit from each other.
func FindTangles(files []*syntax.File) *Tangles {
	g := nameGraph{nodes: map[string]*nameNode{}}
	g.anyOwner = slices.ContainsFunc(files, passesSelf)
	var nodes []*nameNode
	eachField(files, func(field syntax.Field) {
		for _, name := range defines(field) {
			if g.nodes[name.Name] == nil {
				node := &nameNode{name: name.Name}
				g.nodes[name.Name] = node
				nodes = append(nodes, node)
			}
		}
	})
	eachField(files, g.addEdges)

	t := &Tangles{component: map[string]int{}}
	for i, members := range scc.Components(nodes, func(n *nameNode) []*nameNode { return n.edges }) {
		if len(members) == 1 && !slices.Contains(members[0].edges, members[0]) {
			continue
		}
		for _, member := range members {
			t.component[member.name] = i + 1
		}
	}
	return t
}

// passesSelf reports whether a species of the file gives self to a parent.
func passesSelf(file *syntax.File) bool {
	isSelf := func(arg syntax.Expr) bool {
		_, ok := arg.(*syntax.Self)
		return ok
	}
	getsSelf := func(parent *syntax.SpeciesExpr) bool { return slices.ContainsFunc(parent.Args, isSelf) }
	return slices.ContainsFunc(file.Items, func(item syntax.Item) bool {
		species, ok := item.(*syntax.Species)
		return ok && slices.ContainsFunc(species.Parents, getsSelf)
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
	case *syntax.CollectionField:
		names = append(names, field.Collection.Name)
	case *syntax.Theorem:
		names = append(names, field.Name)
	case *syntax.TerminationOf:
		names = append(names, field.Name)
	case *syntax.ProofOf:
		names = field.Names
	}
	return names
}

// A nameGraph has an edge from each defined name to each defined name that its field mentions.
type nameGraph struct {
	nodes    map[string]*nameNode
	anyOwner bool // a parameter may be self, and its methods those of self
}

type nameNode struct {
	name  string
	edges []*nameNode
}

// link takes nil for a name that no field defines, and which is therefore on no cycle.
func (n *nameNode) link(to *nameNode) {
	if to != nil {
		n.edges = append(n.edges, to)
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
