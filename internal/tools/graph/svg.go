package graph

import (
	_ "embed"
	"fmt"
	"html"
	"math"
	"slices"
	"strings"
)

// Style is the style sheet of a picture, for a light and for a dark page.
//
//go:embed graph.css
var Style string

const (
	arrowLength = 7
	loopWidth   = 16 // within boxGap
)

// SVG returns g as a file.
func (g *Graph) SVG() string { return g.svg("<style>\n" + Style + "</style>\n") }

// Inline returns g as an element of a page that has Style.
func (g *Graph) Inline() string { return g.svg("") }

type canvas struct {
	strings.Builder
	bands    []band
	sideways bool
	width    float64
}

func (g *Graph) svg(style string) string {
	all := len(g.Edges)
	g = g.thinned()
	d := legible(g)
	width, height := d.size()
	c := &canvas{sideways: d.sideways, width: width}
	_, c.bands = d.frame()
	for i, e := range g.Edges {
		c.edge(e, d.routes[i])
	}
	for _, v := range d.vertices {
		c.node(v)
	}
	if legend := c.legend(g, all-len(g.Edges), height+margin); legend > 0 {
		width, height = max(width+loopWidth, legend), height+boxHeight
	}
	const picture = `<svg xmlns="http://www.w3.org/2000/svg" class="focc-graph" ` +
		`width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f" aria-label="%s">` +
		"\n%s" + `<rect class="paper" width="100%%" height="100%%" rx="6"/>` + "\n%s</svg>\n"
	return fmt.Sprintf(picture, max(width, 1), height, escaped(g.Title), style, c)
}

func escaped(text string) string { return html.EscapeString(printable(text)) }

// onPage returns the point that lies so far along the layers, and so far across them.
func (c *canvas) onPage(along, across float64) (x, y float64) {
	if c.sideways {
		return c.width - across, along
	}
	return along, across
}

func (c *canvas) point(along, across float64) string {
	x, y := c.onPage(along, across)
	return fmt.Sprintf("%.0f %.0f", x, y)
}

func (c *canvas) node(v *vertex) {
	n, width, radius := v.node, v.width, 7
	if c.sideways {
		width = c.bands[v.layer].thickness
	}
	x, y := c.onPage(v.x, c.bands[v.layer].middle)
	if n.Kind == Complete {
		radius = 0
	}
	const labelledBox = `<g class="node %s%s%s">%s<rect x="%g" y="%g" width="%g" height="%d" rx="%d"/>` +
		`<text x="%g" y="%g" text-anchor="middle">%s</text></g>`
	tooltip := when(n.Tooltip != "", "<title>"+escaped(n.Tooltip)+"</title>")
	box := fmt.Sprintf(labelledBox,
		n.Kind, when(n.Current, " current"), when(n.OnCycle, " cycle"), tooltip,
		x-width/2, y-boxHeight/2, width, boxHeight, radius, x, y+4, escaped(n.Label))
	if n.Link != "" {
		box = `<a href="` + escaped(n.Link) + `">` + box + "</a>"
	}
	c.WriteString(box + "\n")
}

// edge runs straight through each layer, and bends only between two, so it never crosses a box.
func (c *canvas) edge(e *Edge, route []*vertex) {
	class := string(e.Kind) + when(e.OnCycle, " cycle")
	from := route[0]
	if len(route) == 1 {
		c.loop(class, from)
		return
	}
	direction := float64(route[1].layer - from.layer)
	// The edge that closes a cycle keeps clear of the one that it may run beside.
	aside := max(direction, 0) * 9
	side := func(v *vertex, sign float64) float64 {
		return c.bands[v.layer].middle + sign*direction*c.bands[v.layer].thickness/2
	}
	along, across := from.port(route[1])+aside, side(from, 1)
	var path strings.Builder
	path.WriteString("M" + c.point(along, across))
	for i, v := range route[1:] {
		nextAlong, nextAcross := v.x, side(v, -1)
		if v.node != nil {
			nextAlong, nextAcross = v.port(route[i])+aside, nextAcross-direction*arrowLength
		}
		between := (across + nextAcross) / 2
		path.WriteString("C" + c.point(along, between) + " " + c.point(nextAlong, between))
		along, across = nextAlong, nextAcross
		path.WriteString(" " + c.point(along, across))
		if v.node == nil {
			across = side(v, 1)
			path.WriteString("L" + c.point(along, across))
		}
	}
	x, y := c.onPage(math.Round(along), across)
	if c.sideways {
		c.arrow(class, path.String(), x, y, -direction, 0)
	} else {
		c.arrow(class, path.String(), x, y, 0, direction)
	}
}

// loop draws an edge from a box to itself, at its right.
func (c *canvas) loop(class string, v *vertex) {
	x, y := c.onPage(v.x, c.bands[v.layer].middle)
	if c.sideways {
		x += c.bands[v.layer].thickness / 2
	} else {
		x += v.width / 2
	}
	c.arrow(class, fmt.Sprintf("M%g %gh7c12 0 12 -12 0 -12", x, y+6), x+arrowLength, y-6, -1, 0)
}

// arrow draws a path that ends at x, y, and a head that points along dx, dy.
func (c *canvas) arrow(class, path string, x, y, dx, dy float64) {
	const half = 3.5
	const lineAndHead = `<g class="edge %s"><path d="%s" fill="none" stroke="currentColor"/>` +
		`<path d="M%g %gL%g %g %g %gz" fill="currentColor"/></g>` + "\n"
	fmt.Fprintf(c, lineAndHead,
		class, path, x+dx*arrowLength, y+dy*arrowLength, x-dy*half, y-dx*half, x+dy*half, y+dx*half)
}

// legend explains the arrows of a picture of dependencies, and returns its width: 0 for other pictures.
func (c *canvas) legend(g *Graph, leftOut int, y float64) (width float64) {
	if !g.hasDependencies() {
		return 0
	}
	classes := []string{string(Decl), string(Def)}
	if slices.ContainsFunc(g.Edges, func(e *Edge) bool { return e.OnCycle }) {
		classes = append(classes, "cycle")
	}
	width = margin
	for _, class := range classes {
		c.arrow(class, fmt.Sprintf("M%g %gh24", width, y), width+24, y, 1, 0)
		fmt.Fprintf(c, `<text x="%g" y="%g">%s</text>`+"\n", width+38, y+4, class)
		width += 38 + boxWidth(class)
	}
	if leftOut > 0 {
		remark := fmt.Sprintf("(left out: %d that longer paths imply)", leftOut)
		fmt.Fprintf(c, `<text x="%g" y="%g">%s</text>`+"\n", width, y+4, remark)
		width += boxWidth(remark)
	}
	return width
}
