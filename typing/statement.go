package typing

import (
	"slices"

	"focc/internal/base/lists"
	"focc/syntax"
)

// Statement types the statement of a field, with the carrier hidden (section 5.3 of the FOC paper).
func (c *Checker) Statement(written syntax.Expr) Expr {
	c.hidden = true
	defer func() { c.hidden = false }()
	return c.PrivateStatement(written)
}

// PrivateStatement is Statement for a field that is in no interface, and so sees the representation.
func (c *Checker) PrivateStatement(written syntax.Expr) Expr {
	statement := c.keep(c.claim(written))
	c.rejectTypeVars(0)
	return statement
}

// DefineTheorem checks a top-level theorem and binds its name.
func (s *Scope) DefineTheorem(written *syntax.Theorem) *Theorem {
	c := s.Checker(Context{}, written.Name.Name)
	theorem := &Theorem{Span: written.Name.Span, Doc: written.Doc, Name: written.Name.Name}
	c.level++
	theorem.Statement = c.keep(c.claim(written.Statement))
	stated := lists.Map(c.typeVars, func(v *namedVar) Type { return v.unknown })
	if written.Proof != nil {
		theorem.Proof = c.Proof(written.Proof)
	}
	c.closeTypeVars(0)
	c.level--
	markEqualities(c.equalities)
	theorem.TypeParams = c.generalize(stated...)
	c.Finish()
	s.define(values, written.Name, "name", theorem)
	return theorem
}

// statement types a statement. A Boolean b stands for the statement that b is true.
func (c *Checker) statement(written syntax.Expr) Expr {
	defer func(outer bool) { c.logical = outer }(c.logical)
	c.logical = true
	switch e := written.(type) {
	case *syntax.Connective:
		return &Connective{Node{e.Span, Prop}, e.Op, lists.Map(e.Args, c.statement)}
	case *syntax.Quantifier:
		t := c.annotation(e.Type)
		vars := lists.Map(e.Vars, func(v syntax.Ident) *Local { return &Local{Span: v.Span, Name: v.Name, Type: t} })
		defer c.leave(len(c.locals))
		c.bindVariables(vars)
		return &Quantifier{Node{e.Span, Prop}, e.Exists, vars, c.statement(e.Body)}
	}
	e := c.infer(written)
	if t := Expand(TypeOf(e)); t == Prop || t == Unknown {
		return e
	}
	c.expect(written.Where(), TypeOf(e), want{Type: Bool, subject: "a statement", verb: "needs"})
	return holds(e)
}

func holds(b Expr) Expr { return &Holds{Node{b.Where(), Prop}, b} }

// A cutName is bound by a case or a let, which a connective has ended before the writer may think.
type cutName struct {
	syntax.Span // of its binder
	name        string
	after       syntax.Span // the rest of the statement
}

// leaveCut is leave for a case or a let that the text after follows. That may be the zero Span.
func (c *Checker) leaveCut(mark int, after syntax.Span) {
	for _, l := range c.locals[mark:] {
		if binder, ok := l.meaning.(syntax.Node); ok && after.Source != nil {
			c.cut = append(c.cut, cutName{binder.Where(), l.name, after})
		}
	}
	c.leave(mark)
}

// checkCut looks at the use of a name that such a binder does not reach. It returns true after an error.
func (c *Checker) checkCut(name *syntax.Name, meaning any) bool {
	i := slices.IndexFunc(c.cut, func(cut cutName) bool {
		return cut.name == name.Name && cut.after.Start <= name.Start && name.End <= cut.after.End
	})
	if i < 0 || name.Global {
		return false
	}
	cut := c.cut[i]
	if inner, ok := c.local(values, name.Name).(syntax.Node); ok && inner.Where().Start >= cut.after.Start {
		return false
	}
	var d *syntax.Diagnostic
	if meaning == nil {
		d = c.errorf(name.Span, "unbound", "there is no value %s, since no parentheses keep it in scope", name.Name)
	} else {
		d = c.scope.diagnostics.Warningf(name.Span, "scope",
			"this is an outer %s, since no parentheses keep the inner one in scope", name.Name)
	}
	d.Notef(cut.Span, "a case or a let binds %s here, but that ends at a connective", name.Name).
		Hintf("put parentheses around the body of the case or the let; or around the whole, if it is meant to end")
	return meaning == nil
}
