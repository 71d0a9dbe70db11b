package typing

import (
	"slices"

	"focc/internal/base/lists"
	"focc/syntax"
)

// Termination types a termination argument for a method that is defined elsewhere. If names is not
// empty, it renames the method's parameters.
func (c *Checker) Termination(def *Def, names []*syntax.Decl, written *syntax.Termination) *Termination {
	t := c.termination(def, names, written)
	c.unsettled = append(c.unsettled, func(v Visitor) { v.Termination(t) })
	return t
}

func (c *Checker) termination(def *Def, names []*syntax.Decl, written *syntax.Termination) *Termination {
	t := &Termination{Span: written.Span}
	if written.Proof != nil {
		if c.proofs == nil {
			c.proofs = map[*syntax.Proof]*Proof{}
		}
		if c.proofs[written.Proof] == nil {
			c.proofs[written.Proof] = c.proof(written.Proof, nil)
		}
		t.Proof = c.proofs[written.Proof]
	}

	defer c.leave(len(c.locals))
	params := c.bindParams(def, names)
	on := lists.Map(written.On, func(decl *syntax.Decl) *Local { return c.decreasing(def, params, decl) })
	switch {
	case slices.Contains(on, nil):
	case written.Kind == syntax.Structural:
		t.Structural = on[0]
		c.checkStructural(def, params, t)
	case written.Kind == syntax.Measure && isTuple(written.Exprs[0]) && !c.focalize():
		parts := lists.Map(written.Exprs[0].(*syntax.Tuple).Elems, func(part syntax.Node) Expr {
			return c.expr(part, want{Type: Int, subject: "each part of a measure", verb: "has type"})
		})
		t.Measure = &Tuple{Node{written.Exprs[0].Where(), &Product{lists.Map(parts, TypeOf)}}, parts}
	case written.Kind == syntax.Measure:
		measure := c.expr(written.Exprs[0], want{Type: functionType(on, Int), subject: "a measure", verb: "has type"})
		t.Measure = measure
		if len(on) > 0 {
			t.Measure = newApply(Node{measure.Where(), Int}, measure, lists.Map(on, Use))
		}
	case len(on) != len(written.Exprs):
		c.errorf(written.Span, "type", "this gives %s for %s",
			count(len(written.Exprs), "order"), count(len(on), "parameter"))
	default:
		for i, param := range on {
			relation := want{
				Type:    Curry(param.Type, param.Type, Bool),
				subject: "an order on " + param.Name,
				verb:    "has type",
			}
			t.Orders = append(t.Orders, Order{param, c.expr(written.Exprs[i], relation)})
		}
	}
	c.checkNotCircular(def.Group, t)
	return t
}

func isTuple(e syntax.Expr) bool {
	_, ok := e.(*syntax.Tuple)
	return ok
}

// bindParams binds the parameters of def, those of its leading funs included, and returns them.
func (c *Checker) bindParams(def *Def, names []*syntax.Decl) []*Local {
	params := def.Params
	for lambda, ok := def.Body.(*Lambda); ok; lambda, ok = lambda.Body.(*Lambda) {
		params = slices.Concat(params, lambda.Params)
	}
	if len(names) == 0 {
		for _, param := range params {
			c.bind(values, param.Name, param)
		}
	}
	for i, decl := range names {
		// FoCaLiZe lists some of the parameters by their own names; otherwise position decides.
		own := slices.IndexFunc(params, func(p *Local) bool { return p.Name == decl.Name.Name })
		if own >= 0 && len(names) < len(params) {
			i = own
		}
		if i >= len(params) {
			c.errorf(decl.Name.Span, "type", "%s has only %s", FormatName(def.Name), count(len(params), "parameter"))
			break
		}
		c.bind(values, decl.Name.Name, params[i])
	}
	return params
}

// decreasing returns the parameter that a termination argument is about, or nil after an error.
func (c *Checker) decreasing(def *Def, params []*Local, decl *syntax.Decl) *Local {
	param, _ := c.local(values, decl.Name.Name).(*Local)
	if !slices.Contains(params, param) {
		c.errorf(decl.Name.Span, "unbound", "%s is not a parameter of %s", decl.Name.Name, FormatName(def.Name))
		return nil
	}
	if decl.Type != nil {
		wanted := want{Type: param.Type, subject: param.Name, verb: "has type"}
		c.expect(decl.Type.Where(), c.annotation(decl.Type), wanted)
	}
	return param
}

// checkStructural rejects a call that cannot be on a part of the parameter that is said to decrease.
// Whether the others are is for the analysis of recursion, which leaves an obligation where in doubt.
func (c *Checker) checkStructural(def *Def, params []*Local, t *Termination) {
	position := slices.Index(params, t.Structural)
	Visitor{Expr: func(e Expr) {
		call, ok := e.(*Apply)
		if !ok || position >= len(call.Args) || !refersTo(call.Fun, def) {
			return
		}
		if _, rebuilt := call.Args[position].(*Construct); rebuilt && !c.focalize() {
			return
		}
		if v, ok := call.Args[position].(*Variable); !ok || slices.Contains(params, v.Local) {
			c.errorf(call.Args[position].Where(), "type",
				"this argument is not a part of %s, so the recursion is not structural", t.Structural.Name).
				Notef(t.Span, "pass a variable that a pattern takes out of %s, or give a measure here",
					t.Structural.Name)
		}
	}}.Walk(def.Body)
}

func refersTo(e Expr, def *Def) bool {
	if method, ok := e.(*Method); ok {
		return method.Of == Self && def.Group.Place == InSpecies && method.Name == def.Name
	}
	ref, ok := e.(*Ref)
	return ok && ref.Def == def
}

// checkNotCircular rejects an argument that rests on the functions whose termination it shows.
func (c *Checker) checkNotCircular(group *Group, t *Termination) {
	reported := false
	check := func(at syntax.Span, def *Def, of *Carrier, name string) {
		for _, member := range group.Defs {
			if (def == member || of == Self && group.Place == InSpecies && name == member.Name) && !reported {
				reported = true
				c.errorf(at, "cycle", "the termination of %s cannot rest on %s itself",
					FormatName(member.Name), FormatName(member.Name)).
					Hintf("it is not defined until it is known to terminate; " +
						"the goals already hold the conditions of each call")
			}
		}
	}
	Visitor{
		Fact: func(f Fact) { check(f.Span, f.Def, f.Of, f.Name) },
		Expr: func(e Expr) {
			switch e := e.(type) {
			case *Ref:
				check(e.Span, e.Def, nil, "")
			case *Method:
				check(e.Span, nil, e.Of, e.Name)
			}
		},
	}.Termination(t)
}
