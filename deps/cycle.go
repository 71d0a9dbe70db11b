package deps

import "slices"

// An Edge says that the field that holds the method From depends on another method.
type Edge struct {
	From string
	Use
}

// A Graph returns the dependencies of the field that holds a method, and the method that stands for
// that field: a whole let rec is one vertex.
type Graph func(name string) (vertex string, uses Set)

// Cycles returns cycles that the roots reach, no two with a field in common. It returns one if
// there is any.
func (t *Tangles) Cycles(roots []string, graph Graph) [][]Edge {
	const done = -1
	var cycles [][]Edge
	var path []Edge
	depths := map[string]int{} // of each vertex on the path, the index of the edge that leaves it
	reported := 0              // no new cycle may use path[:reported]

	var visit func(name string)
	visit = func(name string) {
		vertex, uses := graph(name)
		if depth, seen := depths[vertex]; seen {
			if depth >= reported {
				cycles, reported = append(cycles, slices.Clone(path[depth:])), len(path)
			}
			return
		}
		depths[vertex] = len(path)
		for _, use := range uses {
			if use.IsMethod() && t.together(name, use.Name) && reported <= len(path) {
				path = append(path, Edge{name, use})
				visit(use.Name)
				path = path[:len(path)-1]
			}
		}
		depths[vertex], reported = done, min(reported, len(path))
	}
	for _, root := range roots {
		if t.Tangled(root) {
			visit(root)
		}
	}
	return cycles
}
