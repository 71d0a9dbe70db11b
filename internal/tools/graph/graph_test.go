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

	"focc/internal/testing/testenv"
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
	for range 100 {
		g := randomGraph(random)
		d := layOut(g)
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
	if crossings := layOut(g).crossings(); crossings != 0 {
		t.Errorf("%d crossings", crossings)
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
