package recursion

import (
	"slices"

	"focc/internal/base/lists"
	"focc/syntax"
	"focc/typing"
)

func statement(at syntax.Span) typing.Node { return typing.Node{Span: at, Type: typing.Prop} }

// Both returns the conjunction of the statements that are not nil, or nil.
func Both(statements ...typing.Expr) (all typing.Expr) {
	for _, s := range slices.Backward(statements) {
		switch {
		case all == nil:
			all = s
		case s != nil:
			all = Connect(syntax.And, s, all)
		}
	}
	return all
}

// ForAll quantifies a statement, which may be nil.
func ForAll(vars []*typing.Local, body typing.Expr) typing.Expr {
	for end := len(vars); end > 0 && body != nil; {
		start := end - 1
		for start > 0 && typing.EqualTypes(vars[start-1].Type, vars[start].Type) {
			start--
		}
		body, end = &typing.Quantifier{Node: statement(body.Where()), Vars: vars[start:end], Body: body}, start
	}
	return body
}

// Implies returns "premise -> conclusion", or nil if the conclusion is.
func Implies(premise, conclusion typing.Expr) typing.Expr {
	if conclusion == nil {
		return nil
	}
	return Connect(syntax.Implies, premise, conclusion)
}

// Connect joins statements by a connective, or negates one.
func Connect(op syntax.Logic, args ...typing.Expr) typing.Expr {
	return &typing.Connective{Node: statement(args[0].Where()), Op: op, Args: args}
}

// Holds states that a Boolean is true.
func Holds(b typing.Expr) typing.Expr { return &typing.Holds{Node: statement(b.Where()), Expr: b} }

func fails(b typing.Expr) typing.Expr { return Connect(syntax.Not, Holds(b)) }

// True returns the statement that always holds.
func True(at syntax.Span) typing.Expr {
	return Holds(&typing.Literal{Node: typing.Node{Span: at, Type: typing.Bool}, Kind: syntax.Bool, Value: "true"})
}

// Integer returns a literal.
func Integer(at syntax.Span, decimal string) typing.Expr {
	return &typing.Literal{Node: typing.Node{Span: at, Type: typing.Int}, Kind: syntax.Int, Value: decimal}
}

// Compare states that a comparison of two integers is true.
func Compare(a typing.Expr, op typing.Primitive, b typing.Expr) typing.Expr {
	node := typing.Node{Span: a.Where(), Type: typing.Curry(typing.Int, typing.Int, typing.Bool)}
	fun := &typing.Prim{Node: node, Op: op}
	return Holds(typing.Call(fun, typing.Bool, a, b))
}

// Along states that each demand holds wherever the evaluation of e reaches it: under the conditions
// and the bindings on the way, and for all arguments of a function. Demand returns nil for an
// expression that needs nothing, and Along if none does. The function of an Apply is not asked
// apart, if it is a name.
func Along(e typing.Expr, demand func(typing.Expr) typing.Expr) typing.Expr {
	within := func(e typing.Expr) typing.Expr { return Along(e, demand) }
	children := typing.Children(e)
	switch e := e.(type) {
	case *typing.If:
		return Both(within(e.Cond), Implies(Holds(e.Cond), within(e.Then)), Implies(fails(e.Cond), within(e.Else)))
	case *typing.Lambda:
		return ForAll(e.Params, within(e.Body))
	case *typing.Quantifier:
		return ForAll(e.Vars, within(e.Body))
	case *typing.Match:
		return Both(within(e.Subject), alongCases(e, within))
	case *typing.Let:
		var inDefs []typing.Expr
		for _, def := range e.Group.Defs {
			inDefs = append(inDefs, ForAll(def.Params, within(def.Body)))
		}
		before, under := Both(inDefs...), within(e.Body)
		if e.Group.Rec {
			before, under = nil, Both(before, under)
		}
		if under != nil && len(Callees(e.Group.Defs, under)) > 0 {
			under = &typing.Let{Node: statement(e.Span), Group: e.Group, Body: under}
		}
		return Both(demand(e), before, under)
	case *typing.Apply:
		if prim, ok := e.Fun.(*typing.Prim); ok && len(e.Args) == 2 && (prim.Op == typing.And || prim.Op == typing.Or) {
			goesOn := Holds(e.Args[0])
			if prim.Op == typing.Or {
				goesOn = fails(e.Args[0])
			}
			return Both(within(e.Args[0]), Implies(goesOn, within(e.Args[1])))
		}
		if len(typing.Children(e.Fun)) == 0 {
			children = e.Args
		}
	}
	var needs []typing.Expr
	for _, child := range children {
		needs = append(needs, within(child))
	}
	return Both(append(needs, demand(e))...)
}

func alongCases(match *typing.Match, within func(typing.Expr) typing.Expr) typing.Expr {
	cases, needed := slices.Clone(match.Cases), false
	for i, k := range cases {
		cases[i].Body = within(k.Body)
		if cases[i].Body != nil {
			needed = true
		} else {
			cases[i].Body = True(k.Body.Where())
		}
	}
	if !needed {
		return nil
	}
	return &typing.Match{Node: statement(match.Span), Subject: match.Subject, Cases: cases}
}

// Decreases states that each call that a member of a Measured or Ordered component makes is smaller.
// It may mention the members, and has to hold whatever functions they are.
func (c *Component) Decreases(caller *typing.Def) typing.Expr {
	calls := ForAll(caller.Params, Along(caller.Body, func(e typing.Expr) typing.Expr {
		callee, args := c.Call(e)
		if callee == nil {
			return nil
		}
		var missing []*typing.Local
		at := &typing.Subst{}
		for i, param := range callee.Params {
			if i >= len(args) {
				missing = append(missing, &typing.Local{Span: param.Span, Name: param.Name + "'", Type: param.Type})
				args = append(slices.Clip(args), typing.Use(missing[len(missing)-1]))
			}
			at.Params = append(at.Params, typing.Param{Entity: param})
			at.Args = append(at.Args, typing.Arg{Expr: args[i]})
		}
		if c.Kind == Ordered {
			order := caller.Termination.Orders[0]
			precedes := typing.Call(order.Relation, typing.Bool, at.Entity(order.Param), typing.Use(order.Param))
			return ForAll(missing, Holds(precedes))
		}
		return ForAll(missing, smaller(e.Where(), lists.Map(c.Measures(callee), at.Expr), c.Measures(caller)))
	}))
	for _, premise := range slices.Backward(caller.Termination.Given) {
		calls = Implies(premise, calls)
	}
	if c.Kind != Ordered {
		return calls
	}
	relation := caller.Termination.Orders[0].Relation
	node := typing.Node{Span: relation.Where(), Type: typing.Curry(typing.TypeOf(relation), typing.Prop)}
	founded := &typing.Prim{Node: node, Op: typing.IsWellFounded}
	return Both(calls, typing.Call(founded, typing.Prop, relation))
}

// Call returns the member that e applies or names, or nil, with its arguments.
func (c *Component) Call(e typing.Expr) (*typing.Def, []typing.Expr) {
	if apply, ok := e.(*typing.Apply); ok {
		return Member(c.Defs, apply.Fun), apply.Args
	}
	return Member(c.Defs, e), nil
}

// FirstOrder reports whether each call has all its arguments, and is not within a function value, a
// local function or a quantifier. Only then does the unfolding equation follow without the
// extensionality of functions.
func (c *Component) FirstOrder() bool {
	var plain func(e typing.Expr) bool
	plain = func(e typing.Expr) bool {
		children := typing.Children(e)
		if callee, args := c.Call(e); callee != nil {
			children = args
			if len(args) < len(callee.Params) {
				return false
			}
		}
		var delayed []typing.Expr
		switch e := e.(type) {
		case *typing.Lambda, *typing.Quantifier:
			delayed = children
		case *typing.Let:
			for _, def := range e.Group.Defs {
				if len(def.Params)+len(e.Group.TypeParams) > 0 {
					delayed = append(delayed, def.Body)
				}
			}
		}
		return !slices.ContainsFunc(delayed, func(e typing.Expr) bool { return len(Callees(c.Defs, e)) > 0 }) &&
			!slices.ContainsFunc(children, func(e typing.Expr) bool { return !plain(e) })
	}
	return !slices.ContainsFunc(c.Defs, func(def *typing.Def) bool { return !plain(def.Body) })
}
