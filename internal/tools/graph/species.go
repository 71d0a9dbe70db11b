package graph

import (
	"slices"
	"strings"

	"focc/deps"
	"focc/internal/base/suggest"
	"focc/internal/tools/show"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// Items returns the species and the collections of some units.
func Items(units []*species.Unit) (items []species.Item) {
	for _, unit := range units {
		for _, item := range unit.Items {
			if show.Name(item) != "" {
				items = append(items, item)
			}
		}
	}
	return items
}

// Parents returns the species that a species inherits, or the one that a collection implements.
func Parents(item species.Item) (parents []*species.Species) {
	s := show.Instance(item).Species
	if item != s && !s.Anonymous {
		return []*species.Species{s}
	}
	for _, parent := range s.Parents {
		if !slices.Contains(parents, parent.Species) {
			parents = append(parents, parent.Species)
		}
	}
	return parents
}

// Hierarchy draws species and collections with all their ancestors. It also returns the node of each.
func Hierarchy(items []species.Item) (*Graph, map[species.Item]*Node) {
	g, nodes := &Graph{Title: "inheritance"}, map[species.Item]*Node{}
	var visit func(item species.Item) *Node
	visit = func(item species.Item) *Node {
		if known := nodes[item]; known != nil {
			return known
		}
		node, edge := g.addItem(item)
		nodes[item] = node
		for _, parent := range Parents(item) {
			g.connect(node, visit(parent), edge)
		}
		return node
	}
	for _, item := range items {
		visit(item)
	}
	return g, nodes
}

// Around draws a species or a collection between all its ancestors and the given heirs.
func Around(item species.Item, heirs []species.Item) (*Graph, map[species.Item]*Node) {
	g, nodes := Hierarchy([]species.Item{item})
	nodes[item].Current = true
	for _, heir := range heirs {
		node, edge := g.addItem(heir)
		nodes[heir] = node
		g.connect(node, nodes[item], edge)
	}
	return g, nodes
}

// addItem also returns the kind of the edges to the item's parents.
func (g *Graph) addItem(item species.Item) (*Node, EdgeKind) {
	node := g.add(&Node{Label: show.Name(item), Tooltip: show.Heading(item), Kind: Concrete})
	if _, ok := item.(*species.Collection); ok {
		node.Kind = Complete
		return node, Implements
	}
	return node, Inherits
}

// Dependencies draws the fields of a species or a collection: all, or else those that one method rests on,
// within some depth unless that is 0. A let rec is one node. Nearly every field needs the carriers to
// exist, so that is left out.
func Dependencies(item species.Item, method string, depth int) (*Graph, error) {
	g, nodes := &Graph{Title: "dependencies in " + show.Name(item)}, map[deps.Key]*Node{}
	var names []string
	var drawn []species.Field
	for _, f := range show.Instance(item).Fields() {
		names = append(names, f.Name)
		if nodes[deps.Method(f.Name)] != nil {
			continue // an earlier member of its let rec has made the node
		}
		members, labels := []string{f.Name}, []string(nil)
		node := g.add(&Node{Tooltip: show.Declaration(f) + "\n" + show.Details(f)[0], Kind: Abstract})
		if f.Def != nil {
			members = f.Def.Names()
			node.Kind = Concrete
			if f.IsStatement() {
				node.Kind = Statement
			}
		}
		for _, member := range members {
			nodes[deps.Method(member)] = node
			labels = append(labels, typing.FormatName(member))
		}
		node.Label = strings.Join(labels, ", ")
		drawn = append(drawn, f)
	}
	for _, f := range drawn {
		g.addUses(nodes[deps.Method(f.Name)], show.Cited(f), nodes)
	}
	g.markCycles()
	if method == "" {
		return g, nil
	}
	start := nodes[deps.Method(method)]
	if !slices.Contains(names, method) {
		d := syntax.Errorf(syntax.Span{}, "unbound", "%s has no method %s", show.Name(item), method)
		return nil, suggest.Hint(d, method, slices.Values(names))
	}
	start.Current = true
	return g.reachedFrom(start, depth), nil
}

// addUses draws one arrow to each node that is used. A def-dependency includes the decl-dependency.
func (g *Graph) addUses(from *Node, uses deps.Set, nodes map[deps.Key]*Node) {
	first := len(g.Edges)
	for _, use := range uses {
		if use.Name == "" && use.Entity == nil && !use.Def {
			continue // it only needs a carrier to exist
		}
		if nodes[use.Key] == nil {
			nodes[use.Key] = g.add(&Node{Label: use.String(), Kind: Abstract})
		}
		i := slices.IndexFunc(g.Edges[first:], func(e *Edge) bool { return e.To == nodes[use.Key] })
		if i < 0 {
			i = len(g.Edges) - first
			g.connect(from, nodes[use.Key], Decl)
		}
		if use.Def {
			g.Edges[first+i].Kind = Def
		}
	}
}
