package graph

// The dependencies of a large species make a picture that no screen holds. Two things shrink it.

import (
	"slices"
)

const (
	mostEdges  = 30   // that a picture shows all of
	mostWidth  = 1000 // of a picture that is left upright, in pixels
	mostToThin = 3000 // nodes; thinning takes time in their number times that of the edges
)

func (g *Graph) hasDependencies() bool {
	return slices.ContainsFunc(g.Edges, func(e *Edge) bool { return e.Kind == Decl || e.Kind == Def })
}

// thinned returns a crowded graph without the decl-dependencies that a longer path implies. The arrows
// from its subject all stay, and so do all those of a graph with a cycle, which is drawn to find that.
func (g *Graph) thinned() *Graph {
	hasCycle := slices.ContainsFunc(g.Edges, func(e *Edge) bool { return e.OnCycle })
	if len(g.Edges) <= mostEdges || len(g.Nodes) > mostToThin || hasCycle {
		return g
	}
	above, _ := g.neighbours()
	isFar := make([][]bool, len(g.Nodes)) // whether two or more arrows lead from one node to another
	for n := range g.Nodes {
		isFar[n] = make([]bool, len(g.Nodes))
		for _, near := range above[n] {
			for _, far := range above[near] {
				search(far, above, isFar[n], func(int) {})
			}
		}
	}
	isImplied := func(e *Edge) bool { return e.Kind == Decl && !e.From.Current && isFar[e.From.index][e.To.index] }
	return &Graph{Title: g.Title, Nodes: g.Nodes, Edges: slices.DeleteFunc(slices.Clone(g.Edges), isImplied)}
}

// legible lays dependencies out sideways if they are too wide upright. A column of labels takes far less
// room than a row.
func legible(g *Graph) *drawing {
	upright := layOut(g, false)
	width, _ := upright.size()
	if width <= mostWidth || !g.hasDependencies() {
		return upright
	}
	sideways := layOut(g, true)
	if narrower, _ := sideways.size(); narrower < width {
		return sideways
	}
	return upright
}
