// Package graph draws hierarchies, dependencies and sorts. Its phases: build a Graph (species.go,
// sorts.go); print it as DOT (dot.go), or put it in layers (layers.go), give each vertex a place
// (place.go) and print it as SVG (svg.go), made smaller if need be (legible.go).
package graph

import (
	"focc/internal/base/lists"
	"focc/internal/base/scc"
)

// A Graph is a picture in which each edge points up, to what its source rests on.
type Graph struct {
	Title string
	Nodes []*Node
	Edges []*Edge
}

// A Node is a box.
type Node struct {
	Label, Tooltip string
	Link           string // a URL, or ""
	Kind           NodeKind
	Current        bool // the picture is about it
	OnCycle        bool

	index int
}

// A NodeKind decides how a box looks. It is also its class in SVG.
type NodeKind string

// The kinds of node.
const (
	Concrete  NodeKind = "concrete"  // a species, a defined function, a sort of the module itself
	Abstract  NodeKind = "abstract"  // what is only declared, or comes from outside
	Statement NodeKind = "statement" // a theorem
	Complete  NodeKind = "complete"  // a collection
)

// An Edge is an arrow.
type Edge struct {
	From, To *Node
	Kind     EdgeKind
	OnCycle  bool
}

// An EdgeKind is what an arrow means. It is also its class in SVG.
type EdgeKind string

// The kinds of edge.
const (
	Inherits   EdgeKind = "inherits"
	Implements EdgeKind = "implements"
	Decl       EdgeKind = "decl"
	Def        EdgeKind = "def"
	Subsort    EdgeKind = "subsort"
)

func (g *Graph) add(n *Node) *Node {
	n.index = len(g.Nodes)
	g.Nodes = append(g.Nodes, n)
	return n
}

func (g *Graph) connect(from, to *Node, kind EdgeKind) {
	g.Edges = append(g.Edges, &Edge{From: from, To: to, Kind: kind})
}

// neighbours lists, by index, the nodes that each node points to, and those that point to it.
func (g *Graph) neighbours() (above, below [][]int) {
	above, below = make([][]int, len(g.Nodes)), make([][]int, len(g.Nodes))
	for _, e := range g.Edges {
		from, to := e.From.index, e.To.index
		above[from] = append(above[from], to)
		below[to] = append(below[to], from)
	}
	return above, below
}

// search calls leave on each node that is reached from start and is not yet seen, after those that it leads to.
func search(start int, next [][]int, seen []bool, leave func(int)) {
	if seen[start] {
		return
	}
	seen[start] = true
	for _, n := range next[start] {
		search(n, next, seen, leave)
	}
	leave(start)
}

// postorder lists the nodes so that only an edge on a cycle leads to a later one.
func postorder(next [][]int) (order []int) {
	seen := make([]bool, len(next))
	for start := range next {
		search(start, next, seen, func(n int) { order = append(order, n) })
	}
	return order
}

// markCycles marks the edges within a strongly connected component.
func (g *Graph) markCycles() {
	above, _ := g.neighbours()
	indexes := lists.Map(g.Nodes, func(n *Node) int { return n.index })
	component := make([]int, len(g.Nodes))
	for i, members := range scc.Components(indexes, func(n int) []int { return above[n] }) {
		for _, n := range members {
			component[n] = i
		}
	}
	for _, e := range g.Edges {
		if component[e.From.index] == component[e.To.index] {
			e.OnCycle, e.From.OnCycle = true, true
		}
	}
}

// reachedFrom returns the part of g that a node rests on: through at most depth arrows, unless that is 0.
func (g *Graph) reachedFrom(start *Node, depth int) *Graph {
	above, _ := g.neighbours()
	part := &Graph{Title: g.Title}
	seen, isFollowed := make([]bool, len(g.Nodes)), make([]bool, len(g.Nodes))
	seen[start.index] = true
	for steps, front := 0, []int{start.index}; len(front) > 0 && (depth == 0 || steps < depth); steps++ {
		var next []int
		for _, n := range front {
			isFollowed[n] = true
			for _, target := range above[n] {
				if !seen[target] {
					seen[target], next = true, append(next, target)
				}
			}
		}
		front = next
	}
	for _, e := range g.Edges {
		if isFollowed[e.From.index] {
			part.Edges = append(part.Edges, e)
		}
	}
	for i, n := range g.Nodes {
		if seen[i] {
			part.add(n)
		}
	}
	return part
}
