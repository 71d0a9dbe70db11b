package graph

import (
	"encoding/xml"
	"fmt"
	"math/rand"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"focc/internal/load"
	"focc/internal/testing/testenv"
	"focc/internal/tools/show"
)

func randomGraph(random *rand.Rand) *Graph {
	g := &Graph{}
	for i := range 1 + random.Intn(25) {
		g.add(&Node{Label: fmt.Sprint(strings.Repeat("w", random.Intn(20)), i), Kind: Concrete})
	}
	for range random.Intn(40) {
		g.connect(g.Nodes[random.Intn(len(g.Nodes))], g.Nodes[random.Intn(len(g.Nodes))], Decl)
	}
	g.markCycles()
	return g
}

func TestAnEdgeIsMarkedIfItsTargetLeadsBack(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	for range 200 {
		g := randomGraph(random)
		above, _ := g.neighbours()
		for _, e := range g.Edges {
			seen := make([]bool, len(g.Nodes))
			search(e.To.index, above, seen, func(int) {})
			if seen[e.From.index] != e.OnCycle {
				t.Fatalf("%s -> %s is wrong in\n%s", e.From.Label, e.To.Label, g.DOT())
			}
		}
	}
}

func TestNothingOverlapsAndEdgesPointUp(t *testing.T) {
	random := rand.New(rand.NewSource(2))
	for i := range 100 {
		g := randomGraph(random)
		d := layOut(g, i%2 == 0)
		for _, layer := range d.layers {
			right := 0.0
			for _, v := range layer {
				if v.x-v.width/2 <= right {
					t.Fatalf("two vertices overlap in\n%s", g.DOT())
				}
				right = v.x + v.width/2
			}
		}
		for _, e := range g.Edges {
			if !e.OnCycle && d.vertices[e.From.index].layer <= d.vertices[e.To.index].layer {
				t.Fatalf("%s is not below %s in\n%s", e.From.Label, e.To.Label, g.DOT())
			}
		}
	}
}

func TestATreeHasNoCrossing(t *testing.T) {
	random, g := rand.New(rand.NewSource(3)), &Graph{}
	g.add(&Node{})
	for i := range 60 {
		g.connect(g.add(&Node{}), g.Nodes[random.Intn(i+1)], Inherits)
	}
	if crossings := layOut(g, false).crossings(); crossings != 0 {
		t.Errorf("%d crossings", crossings)
	}
}

func reaches(g *Graph, from *Node) []bool {
	above, _ := g.neighbours()
	seen := make([]bool, len(g.Nodes))
	search(from.index, above, seen, func(int) {})
	return seen
}

func TestThinningKeepsEachPathAndEachDefinition(t *testing.T) {
	random := rand.New(rand.NewSource(4))
	for range 50 {
		g := &Graph{}
		for i := range 20 {
			from := g.add(&Node{Current: i == 19})
			for _, to := range random.Perm(i)[:min(i, 4)] {
				g.connect(from, g.Nodes[to], []EdgeKind{Decl, Decl, Def}[random.Intn(3)])
			}
		}
		thin := g.thinned()
		if len(thin.Edges) == len(g.Edges) {
			t.Fatalf("nothing is left out of\n%s", g.DOT())
		}
		for _, e := range g.Edges {
			isNeeded := e.Kind == Def || e.From.Current
			if !reaches(thin, e.From)[e.To.index] || isNeeded && !slices.Contains(thin.Edges, e) {
				t.Fatalf("the edge from %d to %d is lost in\n%s", e.From.index, e.To.index, thin.DOT())
			}
		}
	}
}

func TestAFieldOfTheLibraryFitsAScreen(t *testing.T) {
	item, err := show.Find(load.Library().Units, "field")
	if err != nil {
		t.Fatal(err)
	}
	g, err := Dependencies(item, "mul_cancel", 0)
	if err != nil {
		t.Fatal(err)
	}
	if width, height := legible(g.thinned()).size(); width > 1280 || height > 1000 {
		t.Errorf("the picture is %g by %g", width, height)
	}
}

var awkward = []string{`a"]; b -> c ["`, `\N\`, "</text><script>", "&lt;", "node", "é∀", "twice", "twice"}

func awkwardGraph() *Graph {
	g := &Graph{Title: `"<&`}
	for _, label := range awkward {
		g.connect(g.add(&Node{Label: label, Tooltip: label + "\x00\xff", Kind: Concrete}), g.Nodes[0], Inherits)
	}
	return g
}

func checkLabels(t *testing.T, svg string) {
	t.Helper()
	var picture struct {
		Own      []string `xml:"g>text"`
		Graphviz []string `xml:"g>g>text"`
	}
	if err := xml.Unmarshal([]byte(svg), &picture); err != nil {
		t.Fatalf("%v in\n%s", err, svg)
	}
	got := append(picture.Own, picture.Graphviz...)
	slices.Sort(got)
	if !slices.Equal(got, slices.Sorted(slices.Values(awkward))) {
		t.Errorf("the labels are %q, want %q", got, awkward)
	}
}

func TestLabelsStayTextInSVG(t *testing.T) { checkLabels(t, awkwardGraph().SVG()) }

func TestLabelsStayTextInDOT(t *testing.T) {
	testenv.Need(t, "dot")
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "g.dot"), []byte(awkwardGraph().DOT()), 0o644); err != nil {
		t.Fatal(err)
	}
	checkLabels(t, testenv.Run(t, dir, "dot", "-q", "-Tsvg", "g.dot"))
}
