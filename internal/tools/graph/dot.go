package graph

import (
	"fmt"
	"strings"
	"unicode"
)

var (
	dotNodes = map[NodeKind]string{
		Concrete: "style=rounded", Abstract: `style="rounded,dashed"`,
		Statement: `style="rounded,filled", fillcolor=lightyellow`, Complete: `style=filled, fillcolor=honeydew`,
	}
	dotEdges = map[EdgeKind]string{Implements: ", style=dashed", Decl: ", style=dashed", Def: ", style=bold"}

	// Graphviz expands both backslash sequences and HTML entities in a label.
	dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "&", "&amp;")
)

// DOT returns g in the language of Graphviz. A node is named by its label, and numbered if another has that too.
func (g *Graph) DOT() string {
	var text strings.Builder
	fmt.Fprintf(&text, "digraph %s {\n  rankdir=BT;\n  node [shape=box, fontname=monospace];\n", quoted(g.Title))
	names, taken := make([]string, len(g.Nodes)), map[string]bool{}
	for i, n := range g.Nodes {
		attributes := dotNodes[n.Kind]
		for names[i] = quoted(n.Label); taken[names[i]]; {
			names[i] = fmt.Sprintf(`%s %d"`, strings.TrimSuffix(names[i], `"`), i)
		}
		taken[names[i]] = true
		if names[i] != `"`+n.Label+`"` {
			attributes += ", label=" + quoted(n.Label)
		}
		emphasis := when(n.Current, ", penwidth=2") + when(n.OnCycle, ", color=red")
		fmt.Fprintf(&text, "  %s [%s%s];\n", names[i], attributes, emphasis)
	}
	for _, e := range g.Edges {
		attributes := dotEdges[e.Kind] + when(e.OnCycle, ", color=red, label=cycle")
		fmt.Fprintf(&text, "  %s -> %s [class=%s%s];\n", names[e.From.index], names[e.To.index], e.Kind, attributes)
	}
	return text.String() + "}\n"
}

func quoted(text string) string { return `"` + dotEscapes.Replace(printable(text)) + `"` }

// printable replaces what neither DOT nor XML can hold.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if r != '\n' && !unicode.IsGraphic(r) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

func when(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}
