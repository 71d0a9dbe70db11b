package scc

import (
	"fmt"
	"math/rand/v2"
	"runtime/debug"
	"testing"
)

// A graph lists the successors of each vertex.
type graph [][]int

func (g graph) components(roots ...int) [][]int {
	return Components(roots, func(v int) []int { return g[v] })
}

func TestOrder(t *testing.T) {
	for _, c := range []struct {
		name  string
		graph graph
		roots []int
		want  string
	}{
		{"no roots", graph{{0}}, nil, "[]"},
		{"a chain", graph{{1}, {2}, {}}, []int{0}, "[[2] [1] [0]]"},
		{"only what is reached", graph{{1}, {2}, {}}, []int{1}, "[[2] [1]]"},
		{"roots as given", graph{{}, {}, {}}, []int{2, 0, 2, 1}, "[[2] [0] [1]]"},
		{"successors as given", graph{{2, 1}, {}, {}}, []int{0}, "[[2] [1] [0]]"},
		{"members as they are met", graph{{2}, {0}, {1}}, []int{0}, "[[0 2 1]]"},
		{"an edge into a complete component", graph{{1, 3}, {2}, {1}, {2}}, []int{0}, "[[1 2] [3] [0]]"},
		{"a way back through a sibling", graph{{1, 2}, {0}, {1}}, []int{0}, "[[0 1 2]]"},
	} {
		if got := fmt.Sprint(c.graph.components(c.roots...)); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func (g graph) reach(from int, reached map[int]bool) map[int]bool {
	if !reached[from] {
		reached[from] = true
		for _, next := range g[from] {
			g.reach(next, reached)
		}
	}
	return reached
}

func TestRandomGraphsAgainstTheDefinition(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		g := make(graph, 1+random.IntN(9))
		for range random.IntN(2 * len(g)) {
			from := random.IntN(len(g))
			g[from] = append(g[from], random.IntN(len(g)))
		}
		rank, count := map[int]int{}, 0
		for i, members := range g.components(random.Perm(len(g))...) {
			count += len(members)
			for _, v := range members {
				rank[v] = i
			}
		}
		if count != len(g) || len(rank) != len(g) {
			t.Fatalf("%v: the components are no partition", g)
		}
		for a := range g {
			for b := range g {
				there, back := g.reach(a, map[int]bool{})[b], g.reach(b, map[int]bool{})[a]
				if (there && back) != (rank[a] == rank[b]) || there && rank[a] < rank[b] {
					t.Fatalf("%v: %d is in component %d, and %d in %d", g, a, rank[a], b, rank[b])
				}
			}
		}
	}
}

func TestALongCycleTakesNoStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	const length = 100_000
	got := Components([]int{0}, func(v int) []int { return []int{(v + 1) % length} })
	if len(got) != 1 || len(got[0]) != length {
		t.Errorf("got %d components, the first of %d vertices", len(got), len(got[0]))
	}
}
