package graph

import (
	"cmp"
	"slices"
)

// A vertex is a node, or a point where an edge passes through a layer.
type vertex struct {
	node         *Node // nil for such a point
	layer, order int
	x, width     float64
	gap          float64 // the room that a box needs beside it
	above, below []*vertex
}

// A drawing is a graph in layers, after Sugiyama. The first layer is at the top, or at the right if the
// drawing lies sideways. Either way x and width are measured along a layer.
type drawing struct {
	sideways bool
	layers   [][]*vertex
	vertices []*vertex   // by the index of the node
	routes   [][]*vertex // by the index of the edge, from its source to its target
}

// orderingWork bounds the search for few crossings, in vertices visited.
const orderingWork = 2_000_000

func layOut(g *Graph, sideways bool) *drawing {
	d := &drawing{sideways: sideways}
	for i, layer := range layersOf(g) {
		v := &vertex{node: g.Nodes[i], layer: layer, width: boxWidth(g.Nodes[i].Label), gap: boxGap}
		if sideways {
			v.width, v.gap = boxHeight, stackedGap
		}
		d.vertices = append(d.vertices, v)
	}
	size := len(d.vertices) + 1
	for _, e := range g.Edges {
		route := routeBetween(d.vertices[e.From.index], d.vertices[e.To.index])
		d.routes = append(d.routes, route)
		size += len(route)
	}
	d.untangle(min(24, orderingWork/size/8))
	d.place(min(60, 1+orderingWork/size/8))
	return d
}

// layersOf puts each node below all that it points to, but for one edge of each cycle. A node with
// more edges coming from below than going up then sinks as far as it can, which shortens them.
func layersOf(g *Graph) []int {
	above, below := g.neighbours()
	order := postorder(above)
	layers := make([]int, len(g.Nodes))
	position := make([]int, len(order))
	for i, n := range order {
		position[n] = i
	}
	for _, n := range order {
		for _, other := range slices.Concat(above[n], below[n]) {
			if position[other] < position[n] {
				layers[n] = max(layers[n], layers[other]+1)
			}
		}
	}
	for _, n := range slices.Backward(order) {
		var lower []int
		for _, other := range slices.Concat(above[n], below[n]) {
			if position[other] > position[n] {
				lower = append(lower, layers[other])
			}
		}
		if 2*len(lower) > len(above[n])+len(below[n]) {
			layers[n] = slices.Min(lower) - 1
		}
	}
	return layers
}

func routeBetween(from, to *vertex) []*vertex {
	if from.layer < to.layer {
		route := routeBetween(to, from)
		slices.Reverse(route)
		return route
	}
	route := []*vertex{from}
	for last := from; last != to; last = route[len(route)-1] {
		next := to
		if last.layer-1 > to.layer {
			next = &vertex{layer: last.layer - 1}
		}
		last.above = append(last.above, next)
		next.below = append(next.below, last)
		route = append(route, next)
	}
	return route
}

// untangle orders each layer: first as a search from the top meets its vertices, then by sweeps, of
// which it keeps the one with the fewest crossings.
func (d *drawing) untangle(sweeps int) {
	seen := map[*vertex]bool{}
	var visit func(*vertex)
	visit = func(v *vertex) {
		if seen[v] {
			return
		}
		for seen[v] = true; len(d.layers) <= v.layer; {
			d.layers = append(d.layers, nil)
		}
		v.order = len(d.layers[v.layer])
		d.layers[v.layer] = append(d.layers[v.layer], v)
		for _, next := range slices.Concat(v.below, v.above) {
			visit(next)
		}
	}
	for _, v := range d.vertices {
		visit(v)
	}
	best, fewest := d.snapshot(), d.crossings()
	for sweep := 0; sweep < sweeps && fewest > 0; sweep++ {
		d.sweep(sweep%2 == 0)
		if crossings := d.crossings(); crossings < fewest {
			best, fewest = d.snapshot(), crossings
		}
	}
	for d.layers = best; len(best) > 0; best = best[1:] {
		renumber(best[0])
	}
}

func (d *drawing) snapshot() (layers [][]*vertex) {
	for _, layer := range d.layers {
		layers = append(layers, slices.Clone(layer))
	}
	return layers
}

func renumber(layer []*vertex) {
	for i, v := range layer {
		v.order = i
	}
}

// sweep sorts each layer by the mean position of the neighbours in the one before, and then swaps
// the adjacent vertices whose edges cross less that way. Until they are placed, x holds that mean.
func (d *drawing) sweep(down bool) {
	layers := slices.All(d.layers)
	if !down {
		layers = slices.Backward(d.layers)
	}
	for _, layer := range layers {
		for _, v := range layer {
			guides := v.below
			if down && len(v.above) > 0 || len(guides) == 0 {
				guides = v.above
			}
			v.x = 0
			for _, guide := range guides {
				v.x += (float64(guide.order) + 0.5) / float64(len(d.layers[guide.layer])*len(guides))
			}
		}
		slices.SortStableFunc(layer, func(a, b *vertex) int { return cmp.Compare(a.x, b.x) })
		renumber(layer)
	}
	for range 3 {
		for _, layer := range layers {
			for i := 1; i < len(layer); i++ {
				if a, b := layer[i-1], layer[i]; gain(a.above, b.above)+gain(a.below, b.below) > 0 {
					layer[i-1], layer[i], a.order, b.order = b, a, i, i-1
				}
			}
		}
	}
}

// gain is the number of crossings saved by swapping two vertices that have these neighbours.
func gain(left, right []*vertex) (saved int) {
	for _, a := range left {
		for _, b := range right {
			saved += cmp.Compare(a.order, b.order)
		}
	}
	return saved
}

// crossings counts inversions between each two layers, with a Fenwick tree of the edges so far.
func (d *drawing) crossings() (count int) {
	for i := 1; i < len(d.layers); i++ {
		tree := make([]int, len(d.layers[i-1])+1)
		for _, v := range slices.Backward(d.layers[i]) {
			for _, end := range v.above {
				for k := end.order; k > 0; k -= k & -k {
					count += tree[k]
				}
			}
			for _, end := range v.above {
				for k := end.order + 1; k < len(tree); k += k & -k {
					tree[k]++
				}
			}
		}
	}
	return count
}
