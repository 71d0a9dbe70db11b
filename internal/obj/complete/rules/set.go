// Package rules keeps a changing set of rewrite rules: it normalizes terms with them (set.go) and
// finds their critical pairs (overlap.go).
//
// The rewriter that runs programs compiles its rules once; this one is made for rules that come and go.
package rules

import (
	"slices"

	"focc/internal/obj/complete/derive"
	"focc/internal/term"
	"focc/internal/term/index"
)

// Limits on one normalization. They bound its time and its stack, whatever the rules are.
const (
	maxSteps = 200_000
	MaxSize  = 50_000
)

// A Rule is an equation in use from left to right. Its right side may be simplified in place, by
// putting another equation with the same left side in it.
type Rule struct {
	*derive.Equation
	Deduced bool // its critical pairs have been computed
	Retired bool // it is no longer in use
}

// A Set rewrites innermost first. The zero Set is empty; a Set serves one goroutine at a time.
type Set struct {
	index index.Tree[*Rule]

	stack   []*term.Term // arguments and bindings of the calls under way
	fuel    int
	tracing bool
	path    term.Position
	steps   []derive.Step
}

// NewSet returns the set of the equations, which must all be rules.
func NewSet(equations []*derive.Equation) *Set {
	set := new(Set)
	for _, e := range equations {
		set.Add(&Rule{Equation: e})
	}
	return set
}

// Add puts a rule in the set.
func (s *Set) Add(rule *Rule) { s.index.Insert(rule.Left, rule) }

// Remove takes a rule out of the set.
func (s *Set) Remove(rule *Rule) { s.index.Delete(rule.Left, rule) }

// Work measures all that the set has done, in a unit that does not depend on the machine.
func (s *Set) Work() int { return s.index.Visits }

// Reducible reports whether a rule applies anywhere in t.
func (s *Set) Reducible(t *term.Term) bool {
	if t.IsVar() {
		return false
	}
	_, _, found := s.index.Match(t.Op, t.Args)
	return found || slices.ContainsFunc(t.Args, s.Reducible)
}

// Normalize returns a normal form of t, or nil if that takes too many steps or too large a term.
func (s *Set) Normalize(t *term.Term) *term.Term {
	if t.Size() > MaxSize {
		return nil
	}
	s.fuel = maxSteps
	t = s.normalize(t)
	if s.fuel <= 0 {
		return nil
	}
	return t
}

// Trace is Normalize, and also returns the steps taken.
func (s *Set) Trace(t *term.Term) (*term.Term, []derive.Step) {
	s.tracing, s.steps = true, nil
	t = s.Normalize(t)
	s.tracing = false
	return t, s.steps
}

func (s *Set) normalize(t *term.Term) *term.Term {
	if t.IsVar() {
		return t
	}
	base, unchanged := len(s.stack), t
	for i, arg := range t.Args {
		s.descend(i)
		normal := s.normalize(arg)
		s.ascend(normal)
		if normal != arg {
			unchanged = nil
		}
	}
	return s.reduce(t.Op, base, unchanged)
}

// instantiate normalizes an instance of a right side. The bindings, which are on the stack, are
// normal already.
func (s *Set) instantiate(t *term.Term, bindings int) *term.Term {
	if t.IsVar() {
		return s.stack[bindings+t.Number()]
	}
	base := len(s.stack)
	for i, arg := range t.Args {
		s.descend(i)
		s.ascend(s.instantiate(arg, bindings))
	}
	return s.reduce(t.Op, base, nil)
}

func (s *Set) descend(i int) {
	if s.tracing {
		s.path = append(s.path, int32(i))
	}
}

func (s *Set) ascend(argument *term.Term) {
	s.stack = append(s.stack, argument)
	if s.tracing {
		s.path = s.path[:len(s.path)-1]
	}
}

// reduce normalizes op applied to the normal arguments on the stack from base up, and pops them.
// built is that term, if it exists already.
func (s *Set) reduce(op *term.Symbol, base int, built *term.Term) *term.Term {
	args := s.stack[base:]
	s.stack = s.stack[:base]
	if s.fuel > 0 {
		if rule, match, found := s.index.Match(op, args); found {
			s.fuel--
			if s.tracing {
				s.fuel -= len(s.path) / 64 // each step keeps its position
				s.steps = append(s.steps, derive.Step{Using: rule.Equation, At: slices.Clone(s.path)})
			}
			s.stack = append(s.stack, match[:rule.Left.VarLimit()]...)
			result := s.instantiate(rule.Right, base)
			s.stack = s.stack[:base]
			return result
		}
	}
	if built == nil {
		built = term.New(op, args...)
		if built.Size() > MaxSize {
			s.fuel = 0
		}
	}
	return built
}
