package typing

import (
	"strings"

	"focc/internal/base/lists"
	"focc/syntax"
)

var literalTypes = map[syntax.LiteralKind]Type{
	syntax.Int: Int, syntax.Float: Float, syntax.Char: Char,
	syntax.String: String, syntax.Bool: Bool, syntax.Unit: Unit,
}

// Argument types the argument of an entity parameter of a species.
func (c *Checker) Argument(e syntax.Expr, param string, t Type) Expr {
	arg := c.keep(c.expr(e, want{Type: t, subject: "the parameter " + param, verb: "has type"}))
	c.Finish()
	c.rejectLogical(arg)
	return arg
}

// Evaluate types a top-level expression.
func (s *Scope) Evaluate(written *syntax.Evaluation) *Evaluation {
	c := s.Checker(Context{}, "")
	e := c.keep(c.infer(written.Expr))
	c.Finish()
	c.rejectLogical(e)
	return &Evaluation{written.Span, e}
}

func (c *Checker) infer(e syntax.Expr) Expr { return c.expr(e, want{}) }

// expr types e where w is wanted. The want goes down into branches and functions, so that an error
// shows at the smallest part that has it.
func (c *Checker) expr(written syntax.Expr, w want) Expr {
	switch e := written.(type) {
	case *syntax.If:
		cond := c.expr(e.Cond, want{Type: Bool, subject: "a condition", verb: "has type"})
		arms := c.branches(w, "the other branch", "has type").ofOutcomes()
		then, otherwise := arms.add(e.Then), arms.add(e.Else)
		return &If{Node{e.Span, arms.result(e.Span)}, cond, arms.fit(then), arms.fit(otherwise)}
	case *syntax.Match:
		return c.match(e, w)
	case *syntax.LetIn:
		if match := c.asPatternLet(e); match != nil {
			return c.match(match, w)
		}
		return c.letIn(e, w)
	case *syntax.LetCollection:
		return c.letCollection(e, w)
	case *syntax.Sequence:
		last := len(e.Exprs) - 1
		exprs := lists.Map(e.Exprs[:last], func(step syntax.Expr) Expr {
			return c.expr(step, want{Type: Unit, subject: "what comes before \";\"", verb: "has type"})
		})
		exprs = append(exprs, c.expr(e.Exprs[last], w))
		return &Sequence{Node{e.Span, TypeOf(exprs[last])}, exprs}
	}
	e := c.term(written, w.Type)
	c.expect(written.Where(), TypeOf(e), w)
	return e
}

// term types the expressions whose type comes from their parts. A function takes its parameters'
// types from hint.
func (c *Checker) term(written syntax.Expr, hint Type) Expr {
	switch e := written.(type) {
	case *syntax.Literal:
		return &Literal{Node{e.Span, literalTypes[e.Kind]}, e.Kind, e.Value}
	case *syntax.Name:
		return c.call(e.Span, e, c.resolve(e), nil)
	case *syntax.Method:
		return c.method(c.owner(e), e.Name, e.Span)
	case *syntax.Apply:
		if name, ok := e.Fun.(*syntax.Name); ok {
			return c.call(e.Span, name, c.resolve(name), e.Args)
		}
		return c.apply(e.Span, c.infer(e.Fun), e.Args)
	case *syntax.Operation:
		name := &syntax.Name{Span: e.Operator.Span, Name: e.Operator.Name}
		return c.noteOperation(c.call(e.Span, name, c.resolveOperator(name), e.Args))
	case *syntax.Fun:
		return c.lambda(e, hint)
	case *syntax.Tuple:
		elems := lists.Map(e.Elems, func(elem syntax.Node) Expr { return c.infer(elem) })
		return &Tuple{Node{e.Span, &Product{lists.Map(elems, TypeOf)}}, elems}
	case *syntax.List:
		arms := c.branches(want{}, "the elements before it", "have type")
		elems := lists.Map(e.Elems, func(elem syntax.Node) Expr { return arms.add(elem) })
		return c.list(e.Span, elems, arms.result(e.Span))
	case *syntax.Record:
		return c.record(e)
	case *syntax.Projection:
		return c.projection(e)
	case *syntax.External:
		return c.external(e)
	case *syntax.Connective, *syntax.Quantifier:
		if c.logical {
			return c.statement(e)
		}
		c.errorf(e.Where(), "type", "this is a statement, but a value is needed here").
			Hintf("Booleans are joined by && and ||; " +
				"only a statement or a \"logical let\" can use connectives and quantifiers")
	default:
		c.errorf(e.Where(), "type", "%s is a type, but a value is needed here", e.Where().Excerpt())
	}
	return c.bad(written.Where())
}

// call types a name applied to arguments, of which there may be none.
func (c *Checker) call(at syntax.Span, name *syntax.Name, meaning any, args []syntax.Expr) Expr {
	if c.checkCut(name, meaning) {
		meaning = failed{}
	}
	if constructor, ok := meaning.(*Constructor); ok {
		return c.construct(at, name, constructor, args)
	}
	return c.apply(at, c.value(name, meaning), args)
}

// describe names an expression in a message.
func describe(e Expr) string {
	if text := e.Where().Excerpt(); len(text) <= 40 && !strings.Contains(text, "\n") {
		return text
	}
	return "the function"
}

func (c *Checker) apply(at syntax.Span, fun Expr, written []syntax.Expr) Expr {
	if len(written) == 0 {
		return fun
	}
	t, subject := TypeOf(fun), describe(fun)
	args := make([]Expr, len(written))
	for i, arg := range written {
		arrow := c.asArrow(t, at)
		if arrow == nil {
			if Expand(t) != Unknown {
				c.tooManyArguments(at, fun, i, len(written))
			}
			arrow = &Arrow{Unknown, Unknown}
		}
		args[i], t = c.expr(arg, want{Type: arrow.From, subject: subject, verb: "expects"}), arrow.To
	}
	if !c.withinLimit(t, at) {
		t = Unknown
	}
	return newApply(Node{at, t}, fun, args)
}

// asArrow returns t as the type of a function, or nil if it cannot be one.
func (c *Checker) asArrow(t Type, at syntax.Span) *Arrow {
	switch t := Expand(t).(type) {
	case *Arrow:
		return t
	case *Var:
		arrow := &Arrow{&Var{level: t.level}, &Var{level: t.level}}
		t.link = arrow
		return arrow
	case *Carrier:
		if arrow, ok := Expand(c.Rep).(*Arrow); ok && t == Self {
			c.useRep(at)
			return arrow
		}
	}
	return nil
}

func (c *Checker) tooManyArguments(at syntax.Span, fun Expr, takes, given int) {
	shown := c.show(TypeOf(fun))[0]
	if takes == 0 {
		c.errorf(at, "type", "%s is not a function: it has type %s", describe(fun), shown)
		return
	}
	c.errorf(at, "type", "%s takes %s, but is given %d", describe(fun), count(takes, "argument"), given).
		Hintf("its type is %s", shown)
}

func (c *Checker) parameter(decl *syntax.Decl) *Local {
	return &Local{Span: decl.Name.Span, Name: decl.Name.Name, Type: c.annotation(decl.Type)}
}

func (c *Checker) lambda(e *syntax.Fun, hint Type) Expr {
	params := lists.Map(e.Params, c.parameter)
	for i, param := range params {
		arrow, ok := Expand(hint).(*Arrow)
		hint = nil
		if ok {
			hint = arrow.To
			if e.Params[i].Type == nil {
				param.Type = arrow.From
			}
		}
	}
	defer c.leave(len(c.locals))
	c.bindVariables(params)
	body := c.expr(e.Body, want{Type: hint, subject: "the function", verb: "should return"})
	if hint == nil {
		hint = TypeOf(body)
	}
	return &Lambda{Node{e.Span, functionType(params, hint)}, params, body}
}

func functionType(params []*Local, result Type) Type {
	return Curry(append(lists.Map(params, func(p *Local) Type { return p.Type }), result)...)
}

// branches gives one type to the arms of an if or a match, or to the elements of a list.
type branches struct {
	checker *Checker
	outer   want
	known   bool // the outer type has no unknown, so each arm is checked against it
	joined  want

	mayMix, mixed bool // some arms are statements, and others Booleans
}

func (c *Checker) branches(w want, subject, verb string) *branches {
	known := w.Type != nil && !tooLarge(w.Type) && !Mentions(w.Type, func(t Type) bool { _, ok := t.(*Var); return ok })
	return &branches{checker: c, outer: w, known: known, joined: want{subject: subject, verb: verb}}
}

// ofOutcomes lets a Boolean arm stand beside a statement, where statements may be written.
func (b *branches) ofOutcomes() *branches {
	b.mayMix = b.checker.logical && !b.checker.focalize()
	return b
}

// fit returns an arm as a statement, if another arm is one.
func (b *branches) fit(arm Expr) Expr {
	if b.mixed && Expand(TypeOf(arm)) == Bool {
		return holds(arm)
	}
	return arm
}

// add types one more arm. Arms are inferred, then joined, so that self wins in whichever it is.
func (b *branches) add(written syntax.Expr) Expr {
	if b.known {
		return b.checker.expr(written, b.outer)
	}
	e := b.checker.infer(written)
	before, next := Expand(b.joined.Type), Expand(TypeOf(e))
	if b.mayMix && (before == Bool && next == Prop || before == Prop && next == Bool) {
		b.joined.Type, b.mixed = Prop, true
		return e
	}
	b.joined.Type = b.checker.expect(written.Where(), TypeOf(e), b.joined)
	return e
}

func (b *branches) result(at syntax.Span) Type {
	if b.known {
		return b.outer.Type
	}
	if b.joined.Type == nil {
		b.joined.Type = b.checker.fresh()
	}
	return b.checker.expect(at, b.joined.Type, b.outer)
}

// external types a value that the targets define, or that is a primitive.
func (c *Checker) external(e *syntax.External) Expr {
	t := c.annotation(e.Type)
	for _, code := range e.Code {
		if code.Language != "focc" {
			continue
		}
		op := Primitive(strings.TrimSpace(code.Text))
		scheme := op.scheme()
		if op == "assumed_equal" {
			// This = asks nothing of its type, even where a .foc unit uses it. It is then an assumption.
			scheme = &primitiveScheme{Equal, []*Var{varA}, Curry(varA, varA, Bool)}
		} else if _, ok := primitives[op]; !ok {
			c.errorf(code.Span, "unbound", "there is no primitive %s", op)
			return c.bad(e.Span)
		}
		prim := c.value(&syntax.Name{Span: e.Span}, scheme)
		c.expect(e.Type.Where(), t, want{Type: TypeOf(prim), subject: "the primitive " + string(op), verb: "has type"})
		return prim
	}
	return &External{Node{e.Span, t}, e.Code}
}
