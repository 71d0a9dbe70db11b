// Package scc finds the strongly connected components of a directed graph: the largest sets of
// vertices that all reach each other.
package scc

import "slices"

// Components returns the components that the roots reach, each after all those that it reaches.
// The search is depth first, and takes roots and successors in the order given; that decides the
// order of the other components, and of the members of each. Successors is called once for a vertex.
func Components[V comparable](roots []V, successors func(V) []V) [][]V {
	s := search[V]{successors: successors, position: make(map[V]int, len(roots))}
	for _, root := range roots {
		if _, seen := s.position[root]; !seen {
			s.explore(root)
		}
	}
	return s.components
}

// A search is the state of Tarjan's algorithm. It keeps its path in a slice, because a path may be
// as long as the input, and Go cannot recover from a stack overflow.
type search[V comparable] struct {
	successors func(V) []V
	path       []step[V]
	open       []V       // the vertices seen whose component is not yet complete
	position   map[V]int // of each vertex seen: its index in open, or closed
	components [][]V
}

// closed is the position of a vertex whose component is complete.
const closed = -1

// A step is a vertex on the path from the root.
type step[V any] struct {
	position int
	earliest int // the least position that the vertex is known to reach
	untried  []V // its remaining successors
}

func (s *search[V]) explore(root V) {
	s.enter(root)
	for len(s.path) > 0 {
		last := &s.path[len(s.path)-1]
		if len(last.untried) == 0 {
			s.leave()
			continue
		}
		next := last.untried[0]
		last.untried = last.untried[1:]
		if position, seen := s.position[next]; !seen {
			s.enter(next)
		} else if position != closed {
			last.earliest = min(last.earliest, position)
		}
	}
}

func (s *search[V]) enter(v V) {
	position := len(s.open)
	s.position[v] = position
	s.open = append(s.open, v)
	s.path = append(s.path, step[V]{position, position, s.successors(v)})
}

// leave takes the last vertex off the path. If it reaches no earlier open vertex, then it and all
// that were opened after it are a component.
func (s *search[V]) leave() {
	left := s.path[len(s.path)-1]
	s.path = s.path[:len(s.path)-1]
	if left.earliest < left.position {
		parent := &s.path[len(s.path)-1]
		parent.earliest = min(parent.earliest, left.earliest)
		return
	}
	members := slices.Clone(s.open[left.position:])
	s.open = s.open[:left.position]
	for _, member := range members {
		s.position[member] = closed
	}
	s.components = append(s.components, members)
}
