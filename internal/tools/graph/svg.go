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
	heights []float64
}

func (g *Graph) svg(style string) string {
	d := layOut(g)
	c := &canvas{}
	width, heights := d.frame()
	c.heights = heights
	height := float64(2 * margin)
	if len(heights) > 0 {
		height = heights[len(heights)-1] + boxHeight/2 + margin
	}
	for i, e := range g.Edges {
		c.edge(e, d.routes[i])
	}
	for _, v := range d.vertices {
		c.node(v)
	}
	if legend := c.legend(g, height+margin); legend > 0 {
		width, height = max(width+loopWidth, legend), height+boxHeight
	}
	const picture = `<svg xmlns="http://www.w3.org/2000/svg" class="focc-graph" ` +
		`width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f" aria-label="%s">` +
		"\n%s" + `<rect class="paper" width="100%%" height="100%%" rx="6"/>` + "\n%s</svg>\n"
	return fmt.Sprintf(picture, max(width, 1), height, escaped(g.Title), style, c)
}

func escaped(text string) string { return html.EscapeString(printable(text)) }

func (c *canvas) node(v *vertex) {
	n, y, radius := v.node, c.heights[v.layer], 7
	if n.Kind == Complete {
		radius = 0
	}
	const labelledBox = `<g class="node %s%s%s">%s<rect x="%g" y="%g" width="%g" height="%d" rx="%d"/>` +
		`<text x="%g" y="%g" text-anchor="middle">%s</text></g>`
	tooltip := when(n.Tooltip != "", "<title>"+escaped(n.Tooltip)+"</title>")
	box := fmt.Sprintf(labelledBox,
		n.Kind, when(n.Current, " current"), when(n.OnCycle, " cycle"), tooltip,
		v.x-v.width/2, y-boxHeight/2, v.width, boxHeight, radius, v.x, y+4, escaped(n.Label))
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
		x, y := from.x+from.width/2, c.heights[from.layer]
		c.arrow(class, fmt.Sprintf("M%g %gh7c12 0 12 -12 0 -12", x, y+6), x+arrowLength, y-6, -1, 0)
		return
	}
	direction := float64(route[1].layer - from.layer)
	// The edge that closes a cycle keeps clear of the one that it may run beside.
	aside := max(direction, 0) * 9
	x, y := from.port(route[1])+aside, c.heights[from.layer]+direction*boxHeight/2
	var path strings.Builder
	fmt.Fprintf(&path, "M%.0f %.0f", x, y)
	for i, v := range route[1:] {
		nextX, nextY := v.x, c.heights[v.layer]-direction*boxHeight/2
		if v.node != nil {
			nextX, nextY = v.port(route[i])+aside, nextY-direction*arrowLength
		}
		fmt.Fprintf(&path, "C%.0f %.0f %.0f %.0[2]f %.0[3]f %.0f", x, (y+nextY)/2, nextX, nextY)
		x, y = nextX, nextY
		if v.node == nil {
			y += direction * boxHeight
			fmt.Fprintf(&path, "V%.0f", y)
		}
	}
	c.arrow(class, path.String(), math.Round(x), y, 0, direction)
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
func (c *canvas) legend(g *Graph, y float64) (width float64) {
	if !slices.ContainsFunc(g.Edges, func(e *Edge) bool { return e.Kind == Decl || e.Kind == Def }) {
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
	return width
}
