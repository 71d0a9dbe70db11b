package typing

import (
	"focc/internal/base/lists"
	"focc/syntax"
)

// Statement types the statement of a field, with the carrier hidden (section 5.3 of the FOC paper).
func (c *Checker) Statement(written syntax.Expr) Expr {
	c.hidden = true
	statement := c.keep(c.statement(written))
	c.hidden = false
	c.rejectTypeVars(0)
	return statement
}

// DefineTheorem checks a top-level theorem and binds its name.
func (s *Scope) DefineTheorem(written *syntax.Theorem) *Theorem {
	c := s.Checker(Context{}, written.Name.Name)
	theorem := &Theorem{Span: written.Name.Span, Doc: written.Doc, Name: written.Name.Name}
	c.level++
	theorem.Statement = c.keep(c.statement(written.Statement))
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
	return &Holds{Node{written.Where(), Prop}, e}
}
