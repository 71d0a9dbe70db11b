package graph

import (
	"slices"

	"focc/internal/obj/module"
	"focc/internal/obj/signature"
)

// Sorts draws the sorts of a module, imported ones included, each below its declared supersorts.
func Sorts(m *module.Module) *Graph {
	g := &Graph{Title: "sorts of " + m.Name}
	flat := m.Flat()
	own := m.Own().Sorts
	nodes := map[*signature.Sort]*Node{}
	for _, sort := range flat.Sorts {
		nodes[sort] = g.add(&Node{Label: flat.SortName(sort), Kind: Abstract})
		if sort.Home != nil {
			nodes[sort].Tooltip = "declared in " + sort.Home.String()
		}
		if slices.Contains(own, sort) {
			nodes[sort].Kind = Concrete
		}
	}
	drawn := map[signature.Subsort]bool{}
	for _, sub := range flat.All().Subsorts {
		if !drawn[sub] && nodes[sub.Low] != nil && nodes[sub.High] != nil {
			drawn[sub] = true
			g.connect(nodes[sub.Low], nodes[sub.High], Subsort)
		}
	}
	return g
}
