package module

import (
	"slices"
	"strings"

	"focc/internal/obj/mixfix"
	"focc/internal/obj/signature"
	"focc/internal/rewrite"
)

// A Flat is a module joined with all that it imports. Its grammar parses and prints terms.
type Flat struct {
	*mixfix.Grammar
	Module *Module

	theory *rewrite.Theory
}

// Flat returns m flattened. That stays valid until a declaration is added to m.
func (m *Module) Flat() *Flat {
	if m.flat == nil {
		all := gather(m.Closure())
		m.flat = &Flat{Grammar: mixfix.New(signature.New(all.Sorts, all.Subsorts, all.Ops)), Module: m}
	}
	return m.flat
}

// All returns the declarations of the module and of all that it imports, the imported ones first.
func (f *Flat) All() Declarations { return gather(f.Module.Closure()) }

// Theory returns what the rewriter needs. Equations that are not executable are left out. The
// Origin of each other is its *Equation, or nil if it follows from an attribute.
func (f *Flat) Theory() *rewrite.Theory {
	if f.theory != nil {
		return f.theory
	}
	th := &rewrite.Theory{Signature: f.Order, Numbers: f.Numbers, Builtins: builtins}
	listed := map[*rewrite.Operator]bool{}
	for _, op := range f.Ops {
		if symbol := f.Symbol(op); !listed[symbol] {
			listed[symbol], th.Operators = true, append(th.Operators, symbol)
			f.confineOrder(symbol)
			th.Equations = append(th.Equations, f.Implied(symbol)...)
		}
	}
	if yes, no := f.constant("true"), f.constant("false"); yes != nil && no != nil {
		th.True, th.False = f.Symbol(yes), f.Symbol(no)
	}
	for _, eq := range f.Module.equationsInTurn() {
		if eq.Obstacle() == "" {
			th.Equations = append(th.Equations, f.LowerEquation(eq))
		}
	}
	for _, c := range f.All().Constraints {
		th.Constraints = append(th.Constraints, &rewrite.Constraint{
			Sort: f.Number(c.Sort), Term: f.Lower(c.Term), Condition: f.Lower(c.Condition), Origin: c,
		})
	}
	f.theory = th
	return th
}

// equationsInTurn lists the equations in the order that they are tried. As in OBJ3, those of a module
// come before those that it imports, and what was added to an open module before the rest of it.
func (m *Module) equationsInTurn() (equations []*Equation) {
	seen := map[any]bool{}
	for _, sub := range slices.Backward(m.Closure()) {
		if 0 < sub.reopenedAt && sub.reopenedAt < len(sub.Equations) {
			equations = appendNew(equations, sub.Equations[sub.reopenedAt:], seen)
		}
		equations = appendNew(equations, sub.Own().Equations, seen)
	}
	return equations
}

// LowerEquation returns eq in the rewriter's terms, whether or not it is executable.
func (f *Flat) LowerEquation(eq *Equation) *rewrite.Equation {
	return &rewrite.Equation{
		Left: f.Lower(eq.Left), Right: f.Lower(eq.Right), Condition: f.Lower(eq.Condition),
		Label: strings.Join(eq.Labels, ","), Origin: eq,
	}
}

// constant finds the operator that has the attribute "builtin true" or "builtin false".
func (f *Flat) constant(builtin string) *signature.Op {
	if i := slices.IndexFunc(f.Ops, func(op *signature.Op) bool { return op.Builtin == builtin }); i >= 0 {
		return f.Ops[i]
	}
	return nil
}

// Obstacle says why eq cannot be used as a rewrite rule, or is empty if it can.
func (eq *Equation) Obstacle() string {
	switch {
	case eq.Left.IsVar():
		return "its left side is a variable"
	case eq.Left.Op == nil && eq.Left.From == nil:
		return "its left side is a built-in constant"
	}
	if v := unbound(eq.Left, eq.Right, eq.Condition); v != nil {
		return "its left side lacks the variable " + v.Name
	}
	return ""
}

// unbound returns a variable of the other terms that is not in left, or nil.
func unbound(left *signature.Term, others ...*signature.Term) *signature.Term {
	bound := signature.Variables(left)
	for _, v := range signature.Variables(others...) {
		if !slices.ContainsFunc(bound, v.SameVariable) {
			return v
		}
	}
	return nil
}
