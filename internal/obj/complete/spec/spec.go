// Package spec presents an OBJ module in the terms of completion. It says where each declaration
// comes from, and which symbols mean more than their equations say (spec.go), translates terms in both
// directions (translate.go), and spells out what attributes and sort constraints add to the rules (laws.go).
package spec

import (
	"slices"

	"focc/internal/obj/complete/derive"
	"focc/internal/obj/mixfix"
	"focc/internal/obj/module"
	"focc/internal/obj/signature"
	"focc/internal/rewrite"
	"focc/internal/term"
	"focc/stdlib"
	"focc/syntax"
)

// maxSize bounds the symbols of one equation, and so the depth of recursion on it.
const maxSize = 10_000

// A Place says where a sort, an operator or an equation is declared.
type Place int

// The places.
const (
	Prelude  Place = iota
	Loose          // in a theory that the module imports, or has as a parameter
	Imported       // in an object of the user's
	Own
)

// A Rule is an equation of the module. It numbers its variables in the order of Variables.
type Rule struct {
	*derive.Equation
	Condition *term.Term // may be nil
	Variables []*rewrite.Term

	Written *module.Equation
	Source  *rewrite.Equation
	Span    syntax.Span
	Place   Place
}

// Terms returns the two sides, and the condition if there is one.
func (r *Rule) Terms() []*term.Term {
	if r.Condition == nil {
		return []*term.Term{r.Left, r.Right}
	}
	return []*term.Term{r.Left, r.Right, r.Condition}
}

// A Module is an OBJ module with all that it imports.
type Module struct {
	Name     string
	Span     syntax.Span
	Declared *module.Flat
	Theory   *rewrite.Theory

	Sorts     []*term.Sort
	Signature term.Signature // grows as symbols are met

	Equations    []*Rule            // all but the prelude's
	Rules        []*Rule            // those of them that reduction uses
	Untranslated []*module.Equation // too large, or with a variable of the universal sort
	Constraints  []Constraint

	Parameterized bool // some operator is loose

	places   map[any]Place
	computed map[*rewrite.Operator]bool // it heads an equation that the user did not write
	symbols  map[symbolKey]*term.Symbol
	meanings []meaning // by symbol
	names    map[*term.Sort][]string
	reserved map[string]bool

	sortsKept map[*term.Symbol]bool
}

// New translates a module.
func New(source *module.Module) *Module {
	flat := source.Flat()
	m := &Module{Name: source.Name, Span: source.Span, Declared: flat, Theory: flat.Theory(),
		places: map[any]Place{}, computed: map[*rewrite.Operator]bool{}, symbols: map[symbolKey]*term.Symbol{},
		names: map[*term.Sort][]string{}, reserved: map[string]bool{}, sortsKept: map[*term.Symbol]bool{}}
	m.translateSorts()
	for _, imported := range source.Closure() {
		if imported.Theory {
			m.locate(imported.Declarations, Loose)
		} else {
			m.locate(imported.Declarations, Imported)
		}
	}
	m.locate(source.Own(), Own)
	m.Parameterized = slices.ContainsFunc(flat.Ops, func(op *signature.Op) bool { return m.places[op] == Loose })
	for _, imported := range slices.Backward(source.Closure()) {
		for _, v := range imported.Variables {
			if n := flat.Number(v.Sort); n > rewrite.NoSort && !InPrelude(imported.Span) {
				m.reserve(v.Name, m.Sort(n))
			}
		}
	}
	m.translateEquations()
	m.translateConstraints()
	return m
}

// InPrelude reports whether a place is in the text of the prelude.
func InPrelude(at syntax.Span) bool {
	return at.Source != nil && len(at.Source.Text) == len(stdlib.Prelude) && at.Source.Text == string(stdlib.Prelude)
}

// locate leaves the prelude's declarations out, but for the sorts and operators of its theories.
func (m *Module) locate(d module.Declarations, place Place) {
	put := func(declaration any, at syntax.Span) {
		if place == Loose || !InPrelude(at) {
			m.places[declaration] = place
		}
	}
	for _, s := range d.Sorts {
		put(s, s.Span)
	}
	for _, op := range d.Ops {
		put(op, op.Span)
	}
	for _, eq := range d.Equations {
		put(eq, eq.Span)
	}
}

func (m *Module) translateEquations() {
	for _, eq := range m.Theory.Equations {
		if m.places[eq.Origin] == Prelude {
			m.computed[eq.Left.Op] = true
		}
	}
	for _, eq := range m.Declared.All().Equations {
		if m.places[eq] == Prelude {
			continue
		}
		rule := m.Translate(eq)
		if rule == nil {
			m.Untranslated = append(m.Untranslated, eq)
			continue
		}
		m.Equations = append(m.Equations, rule)
		if eq.Obstacle() == "" {
			m.Rules = append(m.Rules, rule)
		}
	}
}

// PlaceOfSort says where a sort is declared.
func (m *Module) PlaceOfSort(s *signature.Sort) Place { return m.places[s] }

// PlaceOf says where an operator is first declared.
func (m *Module) PlaceOf(op *rewrite.Operator) Place {
	place := Prelude
	for i, declaration := range Declarations(op) {
		if i == 0 || m.places[declaration] < place {
			place = m.places[declaration]
		}
	}
	return place
}

// IsUsers reports whether a declaration is not the prelude's.
func (m *Module) IsUsers(op *signature.Op) bool { return m.places[op] != Prelude }

// Declarations lists those that an operator stands for. A retract has none.
func Declarations(op *rewrite.Operator) []*signature.Op {
	if layer, declared := op.Origin.(*signature.Layer); declared {
		return layer.Ops
	}
	return nil
}

// IsValue reports whether f is a literal or a truth value.
func (m *Module) IsValue(f *term.Symbol) bool {
	op := m.Operator(f)
	return op == nil || op == m.Theory.True || op == m.Theory.False
}

// Modulo reports whether f has an attribute that makes different terms equal.
func (m *Module) Modulo(f *term.Symbol) bool {
	op := m.Operator(f)
	return op != nil && (op.Assoc || op.Comm || op.Idem || op.Identity != nil)
}

// Interpreted reports whether f obeys laws that are not among the Equations.
func (m *Module) Interpreted(f *term.Symbol) bool { return m.Interpretation(f) != "" }

// Interpretation names f with the reason why it is interpreted, or is empty.
func (m *Module) Interpretation(f *term.Symbol) string {
	switch op := m.Operator(f); {
	case op == nil:
		return ""
	case op.Retract:
		return "a retract"
	case op.Builtin != "" || m.computed[op] && m.PlaceOf(op) == Prelude:
		return "the built-in operator " + f.Name
	case op.Assoc && op.Comm:
		return "the associative and commutative operator " + f.Name
	case m.Modulo(f) || m.computed[op]:
		return "the operator " + f.Name + " with its attributes"
	}
	return ""
}

// Computed reports whether the rewriter evaluates op by means other than the user's equations.
func (m *Module) Computed(op *rewrite.Operator) bool {
	return op.Builtin != "" || m.computed[op] && m.PlaceOf(op) == Prelude
}

// Brief writes a term of the rewriter for a message.
func (m *Module) Brief(t *rewrite.Term) string { return m.Declared.Brief(t, mixfix.Style{}) }
