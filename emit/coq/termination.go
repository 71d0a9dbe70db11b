package coq

import (
	"slices"

	"focc/internal/base/layout"
	"focc/internal/base/lists"
	"focc/internal/base/naming"
	"focc/internal/oblige"
	"focc/internal/oblige/project"
	"focc/internal/oblige/recursion"
	"focc/species"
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

	obligations := lists.Map(c.Defs, func(def *typing.Def) *oblige.Obligation { return f.list.At(def, oblige.Own)[0] })
	var descent, descends term
	if c.Kind == recursion.Unknown {
		name := helper("_terminates")
		f.admit(name, f.binders, generic("terminates", f.own(step)), obligations...)
		descent = call("Focc.by_any", call(f.std("proj1_sig"), f.own(name)))
		descends = call(f.std("proj2_sig"), f.own(name))
	} else {
		lemmas := lists.Map(obligations, func(o *oblige.Obligation) *lemma { return f.home.proveAs(o, "_decreases") })
		name := helper("_descent")
		f.put(sentence("Definition", name, f.binders, nil, f.descent(c, lemmas, helper).doc))
		descent = f.own(name)
		unfolded := f.home.qualified(step) + ", " + f.home.qualified(name)
		descends = f.descends(c, lemmas, helper("_descends"), generic("descends", f.own(step), descent), unfolded)
	}
	return generic("fixpoint", f.own(step), descent), func(def *typing.Def) layout.Doc {
		argument := f.injection(c, slices.Index(c.Defs, def), f.named(def.Params))
		return generic("fixpoint_equation", f.own(step), descent, descends, argument).at(atom)
	}
}

// descent returns what makes the calls of a component smaller, given the lemma of each member.
func (f *frame) descent(c *recursion.Component, lemmas []*lemma, helper func(string) string) term {
	results, ok := f.anyResults(c)
	if !ok {
		name := helper("_has_result")
		b := f.block()
		x := b.fresh("call")
		statement := forall([]layout.Doc{binder(x, f.domain(c.Defs).doc)}, f.resultAt(c, x))
		obligations := lists.Map(lemmas, func(l *lemma) *oblige.Obligation { return l.obligation })
		f.admit(name, f.binders, statement, obligations...)
		b.end()
		results = f.own(name)
	}
	names := lists.Map(lemmas, func(l *lemma) string { return f.home.qualified(l.name) })
	if c.Kind == recursion.Measured {
		return restingOn(names, call("@Focc.by_measure", f.domain(c.Defs), f.results(c), f.measure(c), results))
	}
	order := c.Defs[0].Termination.Orders[0]
	ordered := func(*typing.Def) term { return word(f.bound[order.Param]) }
	part := f.byMember(c, f.typeTerm(order.Param.Type).String(), ordered)
	b := f.block()
	defer b.end()
	b.alias(keyOf(c.Defs[0]), f.unpacked(c, 0, results.String()))
	relation, founded := f.expr(order.Relation), call(f.std("proj2"), lemmas[0].from(f.scope))
	descent := call("@Focc.by_order", f.domain(c.Defs), word("_"), f.results(c), part, relation, founded, results)
	return restingOn(names, descent)
}

// descends proves from the lemmas that the step calls its function only on smaller arguments.
func (f *frame) descends(c *recursion.Component, lemmas []*lemma, name string, statement term, unfolded string) term {
	if !c.FirstOrder() {
		const why = "Open, since a call within a function would need extensionality"
		f.gap(name, project.Gap{Title: "the equation of " + typing.FormatName(c.Defs[0].Name)})
		f.put(f.admitted(why, c.Defs[0].Span, heading{keyword: "Lemma", name: name}, f.binders, statement))
		return f.own(name)
	}
	b := f.block()
	defer b.end()
	x, left, right, same, known := b.fresh("call"), b.fresh("f"), b.fresh("g"), b.fresh("same"), b.fresh("known")
	for i, def := range c.Defs {
		b.alias(keyOf(def), f.unpacked(c, i, left))
	}
	lines := []layout.Doc{textf("unfold %s. intros %s %s %s %s.", unfolded, x, left, right, same)}
	for i, def := range c.Defs {
		inner := f.block()
		inner.variables(def.Params)
		params := f.named(def.Params)
		pattern := params[0].String()
		for _, param := range params[1:] {
			pattern = "[" + pattern + " " + param.String() + "]"
		}
		fact := lemmas[i].from(f.scope)
		if c.Kind == recursion.Ordered {
			fact = call(f.std("proj1"), fact)
		}
		var opening layout.Doc
		if i < len(c.Defs)-1 {
			opening = textf("destruct %s as [%[1]s | %[1]s]. ", x)
		}
		intros := textf("{ revert %s %s. intros %s %[2]s.", x, same, pattern)
		lines = append(lines, layout.Hang(opening, intros, layout.Line,
			text("pose proof "), apply(fact, params...).at(atom), textf(" as %s.", known), layout.Line,
			textf("Focc.calls_descend %s %s %s. }", left, right, same)))
		inner.end()
	}
	f.put(sentence("Lemma", name, f.binders, statement.doc, nil))
	f.putLine(layout.Hang(text("Proof."), layout.Hard, layout.Join(layout.Hard, lines)), layout.Hard, text("Qed."))
	return f.own(name)
}

// localTerminations states why some local functions end, and returns those lemmas.
func (h home) localTerminations(obligations []*oblige.Obligation) (names []string) {
	for _, o := range obligations {
		switch members := o.Siblings; {
		case len(o.Goals()) > 0:
			names = append(names, h.qualified(h.proveAs(o, "_decreases").name))
		case o == members[0]:
			// With no reason given, one lemma stands for all the members of a recursion.
			name, f := h.pool.Take(naming.Word(o.Name)+"_terminates"), h.frame(o.Claim.Context)
			h.admit(name, f.binders, f.expr(o.Claim.Statement), members...)
			names = append(names, h.qualified(name))
		}
	}
	return names
}

// strays states why the functions end that an item has outside its bodies. They come after all else,
// so that their lemmas take no name from another.
func (h home) strays(item species.Item) {
	h.at = item.Where()
	h.localTerminations(h.list.At(item, oblige.Stray))
}

// terminates states that a local recursion ends for some reason.
func (s *scope) terminates(c *recursion.Component) term {
	return call(s.std("Logic.inhabited"), call("@Focc.terminates", s.domain(c.Defs), s.results(c), s.step(c)))
}
