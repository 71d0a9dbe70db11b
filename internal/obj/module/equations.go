package module

import (
	"slices"

	"focc/internal/obj/reader"
	"focc/internal/obj/signature"
	"focc/syntax"
)

func (c *context) equation(d *reader.Equation) {
	m := c.module
	scope, leftText := c.scope(m, m.Variables), c.withoutSort(m, d.Left, m.Variables)
	older := d.Older || len(leftText) < len(d.Left)
	if older {
		c.importOlderNames(d.Left, d.Right, d.Condition)
	}
	left, right, faults := m.Flat().ParseEquation(leftText, d.Right, scope)
	if len(faults) > 0 && older {
		left, right, faults = m.Flat().Loose().ParseEquation(leftText, d.Right, scope)
	}
	for _, fault := range faults {
		c.report(fault)
	}
	condition := c.condition(d.Condition)
	if len(faults) > 0 {
		return
	}
	eq := &Equation{
		Labels: d.Labels, Left: c.pattern(c.chosen(left)), Right: c.chosen(right), Condition: condition,
		Span: d.Through(d.Right.Where()).Through(d.Condition.Where()),
	}
	// An equation with a label may be meant for "apply", and that of a theory is an axiom.
	if obstacle := eq.Obstacle(); obstacle != "" && !m.Theory && d.Labels == nil {
		c.report(syntax.Warningf(eq.Span, "rule", "reduce does not use this equation: %s", obstacle))
	}
	c.checkExtending(eq, d.Left.Where())
	m.AddEquation(eq)
}

// AddEquation adds an equation to a module that is open.
func (m *Module) AddEquation(eq *Equation) {
	m.Equations = append(m.Equations, eq)
	m.forgetTheory()
}

func (m *Module) forgetTheory() {
	if m.flat != nil {
		m.flat.theory = nil
	}
}

func (c *context) condition(tokens reader.Tokens) *signature.Term {
	if tokens == nil {
		return nil
	}
	m := c.module
	yes := m.Flat().constant("true")
	if yes == nil {
		rejectf(tokens.Where(), "unbound", "a condition needs the sort Bool: import TRUTH-VALUE")
	}
	return c.term(m, tokens, m.Variables, yes.Coarity)
}

// pattern removes each retract of a left side that would be gone from a term by the time that it
// is matched: a sort constraint, or another declaration of the operator, can bring the sort down.
func (c *context) pattern(left *signature.Term) *signature.Term {
	f := c.module.Flat()
	return left.Rebuild(func(t *signature.Term) *signature.Term {
		if t.From == nil || t.Args[0].Op == nil {
			return t
		}
		family := f.Family(t.Args[0].Op)
		if slices.ContainsFunc(family.Ops, func(op *signature.Op) bool { return f.Leq(op.Coarity, t.Sort) }) ||
			slices.ContainsFunc(f.All().Constraints, func(c *Constraint) bool {
				return f.Family(c.Term.Op) == family
			}) {
			return t.Args[0]
		}
		return t
	})
}

// checkExtending is OBJ2's test for "no confusion": no operator of a module that is extended heads
// the left side of a new equation.
func (c *context) checkExtending(eq *Equation, at syntax.Span) {
	top := eq.Left.Op
	for _, p := range c.module.parts() {
		for _, i := range p.Imports {
			pair := [2]syntax.Span{p.Span, i.Span}
			if i.Mode == "extending" && top != nil && !c.reported[pair] && slices.Contains(i.Flat().Ops, top) {
				c.reported[[2]syntax.Span{p.Span, i.Span}] = true // once is enough for one import
				c.report(syntax.Warningf(at, "extending",
					"this equation may confuse the values of %s, since it rewrites its operator %s",
					i.Name, top.Name()).
					Hintf("if that is meant, import with \"including\""))
				return
			}
		}
	}
}

func (c *context) constraint(d *reader.Constraint) {
	m := c.module
	added := &Constraint{Sort: c.sort(m, d.Sort), Condition: c.condition(d.Condition), Span: d.Through(d.Term.Where())}
	added.Term = c.pattern(c.chosen(must(m.Flat().Parse(d.Term, c.scope(m, m.Variables), added.Sort))))
	if added.Term.Op == nil || added.Sort == signature.Universal {
		reject(syntax.Warningf(d.Term.Where(), "rule",
			"this constraint has no effect: it must give a declared sort to an application of an operator"))
	}
	if v := unbound(added.Term, added.Condition); v != nil {
		rejectf(d.Condition.Where(), "unbound", "the variable %s is not in the constrained term", v.Name)
	}
	m.Constraints = append(m.Constraints, added)
	m.forgetTheory()
}

// Let declares a constant in an open module, with an equation that gives it the value of a term.
func (l *Library) Let(m *Module, d *reader.Let, value *signature.Term) {
	l.attempt(func() { (&context{Library: l, module: m}).let(d, value) })
}

func (c *context) let(d *reader.Let, value *signature.Term) {
	m := c.module
	var s *signature.Sort
	if d.Sort != nil {
		s = c.sort(m, *d.Sort)
	}
	switch {
	case d.Term != nil:
		value = c.term(m, d.Term, nil, s)
	case value == nil:
		rejectf(d.Span, "unbound", "there is no current term to name here")
	case s != nil && !m.Flat().Connected(value.Sort, s):
		rejectf(d.Sort.Span, "type", "the current term has the sort %s, not %s", value.Sort.Name, s.Name)
	}
	if s == nil {
		s = value.Sort
	}
	op := &signature.Op{Form: reader.Tokens{d.Name}.Form(), Coarity: s, Home: m, Span: d.Name.Span}
	checkForm(op.Form, 0, op.Span)
	m.Ops, m.Variables, m.flat = append(m.Ops, op), without(m.Variables, d.Name.Text), nil
	m.AddEquation(&Equation{Labels: d.Labels, Left: signature.App(op), Right: value, Span: d.Through(d.Name.Span)})
}

// Rules lists the equations of m as OBJ3 numbers them: the written ones, and then those of the
// identities, from the last operator to the first.
func (m *Module) Rules() []*Equation {
	own := m.Own()
	for _, op := range slices.Backward(own.Ops) {
		if op.Identity == nil {
			continue
		}
		x, y := signature.Var("X_id", op.Arity[1]), signature.Var("Y_id", op.Arity[0])
		unit := &Equation{Left: signature.App(op, op.Identity, x), Right: x, Span: op.Span}
		own.Equations = append(own.Equations, unit)
		if !op.Comm {
			unit := &Equation{Left: signature.App(op, y, op.Identity), Right: y, Span: op.Span}
			own.Equations = append(own.Equations, unit)
		}
	}
	return own.Equations
}
