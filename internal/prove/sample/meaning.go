package sample

import (
	"slices"

	"focc/internal/prove/logic"
	"focc/internal/term"
)

// A meaning is the code of a function that has no definition.
type meaning func(m *Model, s *logic.Symbol, args []*Value) *Value

func relation(holds func(a, b int64) bool) meaning {
	return func(m *Model, _ *logic.Symbol, args []*Value) *Value {
		return m.truth(holds(args[0].number, args[1].number))
	}
}

// operation reads the first and the last argument, so it serves for one or two.
func operation(of func(a, b int64) int64) meaning {
	return func(_ *Model, _ *logic.Symbol, args []*Value) *Value {
		return number(of(args[0].number, args[len(args)-1].number))
	}
}

func constant(n int64) meaning {
	return func(*Model, *logic.Symbol, []*Value) *Value { return number(n) }
}

// The meanings that are tried for functions on numbers: those that orders and rings ask for.
var (
	relations = []meaning{
		relation(func(a, b int64) bool { return a == b }), relation(func(a, b int64) bool { return a <= b }),
		relation(func(a, b int64) bool { return a < b }), relation(func(a, b int64) bool { return a != b }),
		relation(func(a, b int64) bool { return a >= b }), relation(func(a, b int64) bool { return a > b }),
	}
	operations = []meaning{
		operation(func(a, b int64) int64 { return a + b }), operation(func(a, b int64) int64 { return a * b }),
		operation(func(a, b int64) int64 { return min(a, b) }), operation(func(a, b int64) int64 { return max(a, b) }),
		operation(func(a, b int64) int64 { return a - b }), operation(func(a, _ int64) int64 { return -a }),
	}
)

func (m *Model) candidates(s *logic.Symbol) []meaning {
	isData := func(sort *logic.Sort) bool { return sort.Constructors() != nil || sort == m.lang.Prop }
	anything := []meaning{(*Model).arbitrary}
	switch {
	case slices.ContainsFunc(s.Args, isData):
		return nil
	case len(s.Args) == 2 && s.Result == m.lang.Bool:
		return slices.Concat(relations, anything)
	case isData(s.Result):
		return anything
	case len(s.Args) == 0:
		return []meaning{constant(0), constant(1)}
	}
	return slices.Concat(operations, anything)
}

// interpret gives each function that the facts describe the first meaning that refutes none of them.
func (m *Model) interpret(facts []*term.Term) {
	var described []*logic.Symbol
	for _, op := range term.Symbols(facts...) {
		if s := m.lang.Symbols()[op.ID]; s.Role == logic.Free && s.Definition == nil {
			described, m.meanings[s] = append(described, s), nil
		}
	}
	for _, s := range described {
		about := slices.DeleteFunc(slices.Clone(facts), func(f *term.Term) bool {
			return !slices.Contains(term.Symbols(f), s.Op)
		})
		for _, candidate := range m.candidates(s) {
			m.meanings[s] = candidate
			clear(m.calls)
			if !slices.ContainsFunc(about, m.refutes) {
				break
			}
			m.meanings[s] = nil
		}
	}
	clear(m.calls)
}

// refutes reports whether a fact is false in one of the small samples.
func (m *Model) refutes(fact *term.Term) bool {
	l := m.lang
	var vars []*term.Term
	for ; l.Is(fact, logic.Forall); fact = fact.Args[0] {
		vars = append(vars, l.Head(fact).Bound...)
	}
	values := make([]*Value, len(vars))
	for sample := range Small {
		for i, v := range vars {
			values[i] = m.Sample(l.SortOf(v), i, sample)
		}
		if value := m.Eval(fact, vars, values); value == nil || !m.isTrue(value) {
			return value != nil
		}
	}
	return false
}
