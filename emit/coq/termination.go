package coq

import (
	"slices"

	"focc/internal/base/layout"
	"focc/internal/base/naming"
	"focc/internal/oblige"
	"focc/internal/oblige/recursion"
	"focc/typing"
)

// fixpoint states why a component terminates. It returns the function on the domain, and how to
// prove the equation of a member whose parameters are introduced.
func (f *frame) fixpoint(c *recursion.Component) (term, func(*typing.Def) layout.Doc) {
	helper := func(suffix string) string { return f.home.pool.Take(f.home.nameOf(c.Defs[0]) + suffix) }
	generic := func(name string, args ...term) term {
		return call("@Focc."+name, append([]term{f.domain(c.Defs), f.results(c)}, args...)...)
	}
	step := helper("_step")
	f.put(sentence("Definition", step, f.binders, nil, f.step(c).doc))

	var descent, descends term
	if c.Kind == recursion.Unknown {
		name := helper("_terminates")
		f.admit(name, f.binders, generic("terminates", f.own(step)), f.unexplained(c, name)...)
		descent, descends = call("Focc.by_any", call(f.std("proj1_sig"), f.own(name))), call(f.std("proj2_sig"), f.own(name))
	} else {
		var claims []*claim
		for _, def := range c.Defs {
			claims = append(claims, f.decreases(def, c.Decreases(def), def.Termination.Proof, def.Group.Defs))
		}
		name := helper("_descent")
		f.put(sentence("Definition", name, f.binders, nil, f.descent(c, claims, helper).doc))
		descent = f.own(name)
		descends = f.descends(c, claims, helper("_descends"), generic("descends", f.own(step), descent), f.home.qualified(step)+", "+f.home.qualified(name))
	}
	return generic("fixpoint", f.own(step), descent), func(def *typing.Def) layout.Doc {
		return generic("fixpoint_equation", f.own(step), descent, descends, f.injection(c, slices.Index(c.Defs, def), f.named(def.Params))).at(atom)
	}
}

// unexplained lists the members of a component as open obligations, which one lemma stands for.
func (f *frame) unexplained(c *recursion.Component, lemma string) (listed []*oblige.Obligation) {
	for _, def := range c.Defs {
		o := f.home.oblige(oblige.Termination, def.Name, def.Span, "every call of "+typing.FormatName(def.Name)+" ends")
		o.ID, o.Status, o.Constants = f.home.identify(o.Kind, def.Name), oblige.Open, []string{f.home.absolute(lemma)}
		listed = append(listed, o)
	}
	return listed
}

// decreases proves a statement about the calls of def. It holds whatever the functions among others are.
func (f *frame) decreases(def *typing.Def, statement typing.Expr, proof *typing.Proof, others []*typing.Def) *claim {
	c := f.claim(statement, proof, others)
	c.list(oblige.Termination, def.Name, def.Span).prove("Lemma", f.home.pool.Take(naming.Word(def.Name)+"_decreases"))
	return c
}

func (f *frame) descent(c *recursion.Component, claims []*claim, helper func(string) string) term {
	results, ok := f.anyResults(c)
	if !ok {
		name := helper("_has_result")
		var listed []*oblige.Obligation
		for _, claim := range claims {
			listed = append(listed, claim.obligation)
			claim.obligation.Constants = append(claim.obligation.Constants, f.home.absolute(name))
		}
		b := f.block()
		x := b.fresh("call")
		f.admit(name, f.binders, forall([]layout.Doc{binder(x, f.domain(c.Defs).doc)}, f.resultAt(c, x)), listed...)
		b.end()
		results = f.own(name)
	}
	var value term
	if c.Kind == recursion.Measured {
		value = call("@Focc.by_measure", f.domain(c.Defs), f.results(c), f.measure(c), results)
	} else {
		order := c.Defs[0].Termination.Orders[0]
		part := f.byMember(c, f.typeTerm(order.Param.Type).String(), func(*typing.Def) term { return word(f.bound[order.Param]) })
		b := f.block()
		b.alias(keyOf(c.Defs[0]), f.unpacked(c, 0, results.String()))
		value = call("@Focc.by_order", f.domain(c.Defs), word("_"), f.results(c), part, f.expr(order.Relation), call(f.std("proj2"), claims[0].from(f.scope)), results)
		b.end()
	}
	var lemmas []string
	for _, claim := range claims {
		lemmas = append(lemmas, f.home.qualified(claim.name))
	}
	return restingOn(lemmas, value)
}

// descends proves from the claims that the step calls its function only on smaller arguments.
func (f *frame) descends(c *recursion.Component, claims []*claim, name string, statement term, unfolded string) term {
	if !c.FirstOrder() {
		f.put(f.admitted("Open, since a call within a function would need extensionality", c.Defs[0].Span, "Lemma", name, f.binders, statement))
		return f.own(name)
	}
	b := f.block()
	defer b.end()
	x, left, right, same, known := b.fresh("call"), b.fresh("f"), b.fresh("g"), b.fresh("same"), b.fresh("known")
	for i, def := range c.Defs {
		b.alias(keyOf(def), f.unpacked(c, i, left))
	}
	lines := []layout.Doc{layout.Cat(text("unfold "), text(unfolded), text(". intros "), text(x), text(" "), text(left), text(" "), text(right), text(" "), text(same), text("."))}
	for i, def := range c.Defs {
		inner := f.block()
		inner.variables(def.Params)
		params := f.named(def.Params)
		pattern := params[0].String()
		for _, param := range params[1:] {
			pattern = "[" + pattern + " " + param.String() + "]"
		}
		fact := claims[i].from(f.scope)
		if c.Kind == recursion.Ordered {
			fact = call(f.std("proj1"), fact)
		}
		opening := ""
		if i < len(c.Defs)-1 {
			opening = "destruct " + x + " as [" + x + " | " + x + "]. "
		}
		lines = append(lines, layout.Hang(text(opening), text("{ revert "), text(x), text(" "), text(same), text(". intros "), text(pattern), text(" "), text(same), text("."), layout.Line,
			text("pose proof "), apply(fact, params...).at(atom), text(" as "), text(known), text("."), layout.Line,
			text("Focc.calls_descend "), text(left), text(" "), text(right), text(" "), text(same), text(". }")))
		inner.end()
	}
	f.put(sentence("Lemma", name, f.binders, statement.doc, nil))
	f.putLine(layout.Hang(text("Proof."), layout.Hard, layout.Join(layout.Hard, lines)), layout.Hard, text("Qed."))
	return f.own(name)
}

// localObligations states why the local functions of def terminate, and returns those lemmas.
func (f *frame) localObligations(def *typing.Def) (lemmas []string) {
	typing.Visitor{Expr: func(e typing.Expr) {
		let, ok := e.(*typing.Let)
		if !ok {
			return
		}
		reached := func(statement typing.Expr) typing.Expr {
			return recursion.ForAll(def.Params, recursion.Along(def.Body, func(at typing.Expr) typing.Expr {
				if at != e {
					return nil
				}
				if _, open := statement.(*spelled); !open && len(recursion.Callees(let.Group.Defs, statement)) == 0 {
					return statement
				}
				return &typing.Let{Node: typing.Node{Span: let.Span, Type: typing.Prop}, Group: let.Group, Body: statement}
			}))
		}
		for _, c := range recursion.Components(let.Group, f.rep) {
			switch c.Kind {
			case recursion.Measured, recursion.Ordered:
				for _, local := range c.Defs {
					if statement := reached(c.Decreases(local)); statement != nil {
						lemmas = append(lemmas, f.home.qualified(f.decreases(local, statement, local.Termination.Proof, def.Group.Defs).name))
					}
				}
			case recursion.Unknown:
				statement := reached(&spelled{typing.Node{Span: let.Span, Type: typing.Prop}, func(s *scope) term {
					return call("Logic.inhabited", call("@Focc.terminates", s.domain(c.Defs), s.results(c), s.step(c)))
				}})
				if statement != nil {
					name := f.home.pool.Take(naming.Word(c.Defs[0].Name) + "_terminates")
					open := f.home.frame(f.claim(statement, nil, def.Group.Defs).context)
					f.admit(name, open.binders, open.expr(statement), f.unexplained(c, name)...)
					lemmas = append(lemmas, f.home.qualified(name))
				}
			}
		}
	}}.Walk(def.Body)
	return lemmas
}
