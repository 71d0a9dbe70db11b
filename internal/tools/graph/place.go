package graph

import (
	"math"
	"slices"

	"github.com/mattn/go-runewidth"
)

// Sizes, in pixels. Labels are in a monospaced font of 13.
const (
	letterWidth = 7.85
	boxHeight   = 26
	boxPadding  = 9
	boxGap      = 18
	stackedGap  = 7
	lineGap     = 10
	margin      = 10
)

// narrow measures the same in every locale.
var narrow = &runewidth.Condition{}

func boxWidth(label string) float64 {
	return math.Ceil(float64(narrow.StringWidth(label))*letterWidth) + 2*boxPadding
}

// place moves each layer towards its neighbours, again and again, and then all to the left margin.
func (d *drawing) place(rounds int) {
	for _, layer := range d.layers {
		for _, v := range layer {
			v.x = 0
		}
	}
	for range rounds {
		for _, layer := range d.layers {
			settle(layer)
		}
		for _, layer := range slices.Backward(d.layers) {
			settle(layer)
		}
	}
	// Each edge is tried twice, since straightening one may make room for another.
	for _, route := range slices.Concat(d.routes, d.routes) {
		d.straighten(route[min(1, len(route)-1) : len(route)-1])
	}
	left := math.Inf(1)
	for _, layer := range d.layers {
		left = min(left, layer[0].x-layer[0].width/2)
	}
	for _, layer := range d.layers {
		for _, v := range layer {
			v.x = math.Round(v.x - left + margin)
		}
	}
}

// straighten aligns each longest run of the points of an edge that has room for one vertical line.
func (d *drawing) straighten(points []*vertex) {
	for len(points) > 0 {
		low, high, sum, n := math.Inf(-1), math.Inf(1), 0.0, 0
		for ; n < len(points); n++ {
			from, to := d.room(points[n])
			if n > 0 && max(low, from) > min(high, to) {
				break
			}
			low, high, sum = max(low, from), min(high, to), sum+points[n].x
		}
		for _, v := range points[:n] {
			v.x = min(max(sum/float64(n), low), high)
		}
		points = points[n:]
	}
}

// room returns how far v can move to each side.
func (d *drawing) room(v *vertex) (from, to float64) {
	from, to = math.Inf(-1), math.Inf(1)
	layer := d.layers[v.layer]
	if v.order > 0 {
		from = layer[v.order-1].x + distance(layer[v.order-1], v)
	}
	if v.order+1 < len(layer) {
		to = layer[v.order+1].x - distance(v, layer[v.order+1])
	}
	return from, to
}

// settle puts the vertices of a layer as near to their neighbours as their order and widths allow.
// With the least distances taken off, that is isotonic regression: adjacent violators are pooled.
func settle(layer []*vertex) {
	type block struct {
		first       int
		sum, weight float64
	}
	var blocks []block
	offsets := make([]float64, len(layer))
	for i, v := range layer {
		if i > 0 {
			offsets[i] = offsets[i-1] + distance(layer[i-1], v)
		}
		const inertia = 0.01 // so that a vertex with no neighbours stays where it is
		b := block{i, inertia * (v.x - offsets[i]), inertia}
		for _, other := range slices.Concat(v.above, v.below) {
			pull := 1.0
			if v.node == nil && other.node == nil {
				pull = 4 // keeps a long edge straight
			}
			b.sum, b.weight = b.sum+pull*(other.x-offsets[i]), b.weight+pull
		}
		for ; len(blocks) > 0; blocks = blocks[:len(blocks)-1] {
			last := blocks[len(blocks)-1]
			if last.sum/last.weight <= b.sum/b.weight {
				break
			}
			b = block{last.first, last.sum + b.sum, last.weight + b.weight}
		}
		blocks = append(blocks, b)
	}
	end := len(layer)
	for _, b := range slices.Backward(blocks) {
		for ; end > b.first; end-- {
			layer[end-1].x = b.sum/b.weight + offsets[end-1]
		}
	}
}

func distance(a, b *vertex) float64 {
	if a.node == nil && b.node == nil {
		return lineGap
	}
	return (a.width+b.width)/2 + max(a.gap, b.gap)
}

// A band is where a layer lies, measured across the layers from the first.
type band struct{ middle, thickness float64 }

// frame returns the length of the longest layer, and the band of each. Edges that run far along the
// layers get more room.
func (d *drawing) frame() (length float64, bands []band) {
	start := float64(margin)
	for _, layer := range d.layers {
		last, reach, thickness := layer[len(layer)-1], 0.0, float64(boxHeight)
		length = max(length, last.x+last.width/2+margin)
		for _, v := range layer {
			if d.sideways && v.node != nil {
				thickness = max(thickness, boxWidth(v.node.Label))
			}
			for _, other := range v.below {
				reach = max(reach, math.Abs(v.x-other.x))
			}
		}
		bands = append(bands, band{start + thickness/2, thickness})
		if d.sideways {
			reach *= 2.5 // boxes are stacked closely, so more edges cross on the way
		}
		start += thickness + math.Round(min(24+reach/14, 120))
	}
	return length, bands
}

// size returns the width and the height of the drawing on the page.
func (d *drawing) size() (width, height float64) {
	length, bands := d.frame()
	depth := float64(2 * margin)
	if len(bands) > 0 {
		last := bands[len(bands)-1]
		depth = last.middle + last.thickness/2 + margin
	}
	if d.sideways {
		return depth, length
	}
	return length, depth
}

// port returns where the edge to a neighbour meets v. Edges are spread along a box in the order of their other ends.
func (v *vertex) port(neighbour *vertex) float64 {
	side, before := v.above, 0
	if neighbour.layer > v.layer {
		side = v.below
	}
	for _, other := range side {
		if other.order < neighbour.order {
			before++
		}
	}
	step := min(16, max(0, v.width-2*boxPadding)/float64(len(side)))
	return v.x + step*(float64(before)-float64(len(side)-1)/2)
}
