package oblige

// In Coq, a polymorphic theorem that says a = b takes a decision procedure for the equality of its
// type, and states that this answers true. So it cannot be used at a carrier, which has none. Its
// general form takes no such procedure, and states "not not a = b" with Coq's own equality. That
// serves a proof by contradiction just as well, and can be proved in the same way.

import (
	"slices"

	"focc/internal/base/lists"
	"focc/internal/oblige/recursion"
	"focc/syntax"
	"focc/typing"
)

// IsIdentity reports whether e states that two values are one, rather than computing whether they are.
func IsIdentity(e *typing.Apply) bool {
	prim, ok := e.Fun.(*typing.Prim)
	return ok && prim.Op == typing.Equal && e.Type == typing.Prop
}

// general returns the general form of a theorem, or nil if it needs each equality that it takes.
func (l lister) general(o *Obligation, t *typing.Theorem) *Claim {
	c := Context{TypeParams: t.TypeParams}
	c.Undecided = slices.DeleteFunc(slices.Clone(t.TypeParams), func(v *typing.Var) bool {
		if !v.Equality {
			return true
		}
		without := Context{TypeParams: t.TypeParams, Undecided: []*typing.Var{v}}
		return without.needsUndecided(without.restated(t.Statement))
	})
	if len(c.Undecided) == 0 {
		return nil
	}
	claim := &Claim{Context: c, Statement: c.restated(t.Statement)}
	s := splitter{lister: l, obligation: o, general: true, claim: claim}
	return s.whole(t.Proof)
}

// needsUndecided reports whether an expression computes with an equality that c leaves out.
func (c Context) needsUndecided(e typing.Expr) (needs bool) {
	isUndecided := func(t typing.Type) bool {
		v, ok := t.(*typing.Var)
		return ok && slices.Contains(c.Undecided, v)
	}
	typing.Visitor{Expr: func(e typing.Expr) {
		for _, t := range comparedTypes(e) {
			needs = needs || typing.Mentions(t, isUndecided)
		}
	}}.Walk(e)
	return needs
}

func (s splitter) restated(statement typing.Expr) typing.Expr { return s.claim.restated(statement) }

// restated returns a statement in which, as far as possible, nothing computes with an equality that
// c leaves out. Where that equality can be decided, the two statements are equivalent.
func (c Context) restated(statement typing.Expr) typing.Expr {
	if len(c.Undecided) == 0 || !c.needsUndecided(statement) {
		return statement
	}
	switch e := statement.(type) {
	case *typing.Holds:
		return c.stated(e.Expr)
	case *typing.Quantifier:
		return &typing.Quantifier{Node: e.Node, Exists: e.Exists, Vars: e.Vars, Body: c.restated(e.Body)}
	case *typing.Connective:
		restated := recursion.Connect(e.Op, lists.Map(e.Args, c.restated)...)
		if e.Op == syntax.Or {
			return weakly(restated) // nothing could tell which side holds
		}
		return restated
	}
	return branches(statement, c.restated, statement)
}

// stated returns the statement that a Boolean is true.
func (c Context) stated(b typing.Expr) typing.Expr {
	holds := recursion.Holds(b)
	if !c.needsUndecided(b) {
		return holds
	}
	apply, ok := b.(*typing.Apply)
	if !ok {
		return branches(b, c.stated, holds)
	}
	prim, ok := apply.Fun.(*typing.Prim)
	if !ok {
		return holds
	}
	switch prim.Op {
	case typing.Not:
		return recursion.Connect(syntax.Not, c.stated(apply.Args[0]))
	case typing.And:
		return recursion.Connect(syntax.And, lists.Map(apply.Args, c.stated)...)
	case typing.Or:
		return weakly(recursion.Connect(syntax.Or, lists.Map(apply.Args, c.stated)...))
	case typing.Equal, typing.NotEqual:
		return c.compared(prim, apply.Args)
	}
	return holds
}

func (c Context) compared(prim *typing.Prim, sides []typing.Expr) typing.Expr {
	t := comparedTypes(prim)[0]
	equal := &typing.Prim{Node: typing.Node{Span: prim.Span, Type: typing.Curry(t, t, typing.Prop)}, Op: typing.Equal}
	same := typing.Call(equal, typing.Prop, sides...)
	if typing.Expand(t) == typing.Bool {
		same = recursion.Connect(syntax.Iff, lists.Map(sides, c.stated)...)
	}
	if prim.Op == typing.NotEqual {
		return recursion.Connect(syntax.Not, same)
	}
	return weakly(same)
}

func weakly(statement typing.Expr) typing.Expr {
	return recursion.Connect(syntax.Not, recursion.Connect(syntax.Not, statement))
}

// branches makes a statement of a let, an if or a match, from what state makes of each outcome. For
// any other expression it returns otherwise.
func branches(e typing.Expr, state func(typing.Expr) typing.Expr, otherwise typing.Expr) typing.Expr {
	node := typing.Node{Span: e.Where(), Type: typing.Prop}
	switch e := e.(type) {
	case *typing.Let:
		return under(e.Group, state(e.Body))
	case *typing.If:
		return &typing.If{Node: node, Cond: e.Cond, Then: state(e.Then), Else: state(e.Else)}
	case *typing.Match:
		cases := slices.Clone(e.Cases)
		for i := range cases {
			cases[i].Body = state(cases[i].Body)
		}
		return &typing.Match{Node: node, Subject: e.Subject, Cases: cases}
	}
	return otherwise
}
