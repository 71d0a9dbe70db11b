package coq

import (
	"slices"

	"focc/internal/base/layout"
	"focc/internal/base/lists"
	"focc/internal/base/naming"
	"focc/internal/oblige"
	"focc/internal/oblige/recursion"
	"focc/species"
	"focc/typing"
)

// The helpers of a recursion are what is defined before it, over the same context.
type helpers struct {
	*recursion.Component
	home          home
	context       oblige.Context
	step, descent string
	decreases     []*lemma // of each member
}

func (h *helpers) take(suffix string) string {
	return h.home.pool.Take(h.home.nameOf(h.Defs[0]) + suffix)
}

// generic applies a part of Focc.v that takes the step of a recursion.
func (s *scope) generic(name string, h *helpers, args ...term) term {
	first := []term{s.domain(h.Defs), s.results(h.Component), s.applied(h.home, h.step, h.context)}
	return call("@Focc."+name, append(first, args...)...)
}

// fixpoint states why a component terminates. It returns the function on the domain, and how to
// prove the equation of a member whose parameters are introduced.
func (f *frame) fixpoint(c *recursion.Component) (term, func(*typing.Def) layout.Doc) {
	h := &helpers{Component: c, home: f.home, context: f.context}
	f.recursions[c.Defs[0]] = h
	h.step = h.take("_step")
	f.put(h.step, sentence("Definition", h.step, f.binders, nil, f.step(c).doc))

	obligations := lists.Map(c.Defs, func(def *typing.Def) *oblige.Obligation { return f.list.At(def, oblige.Own)[0] })
	var descent, descends term
	if c.Kind == recursion.Unknown {
		reason := f.home.proveEnding(obligations, h.take("_terminates")).from(f.scope)
		descent = call("Focc.by_any", call(f.std("proj1_sig"), reason))
		descends = call(f.std("proj2_sig"), reason)
	} else {
		for _, o := range obligations {
			h.decreases = append(h.decreases, f.home.proveAs(o, "_decreases"))
		}
		h.descent = h.take("_descent")
		f.put(h.descent, sentence("Definition", h.descent, f.binders, nil, f.descent(h).doc))
		descent, descends = f.own(h.descent), f.proveDescends(h)
	}
	return f.generic("fixpoint", h, descent), func(def *typing.Def) layout.Doc {
		argument := f.injection(c, slices.Index(c.Defs, def), f.named(def.Params))
		return f.generic("fixpoint_equation", h, descent, descends, argument).at(atom)
	}
}

// proveEnding states the one lemma that stands for all the members of a recursion that has no measure.
func (h home) proveEnding(members []*oblige.Obligation, name string) *lemma {
	l := h.prove(members[0], members[0].Claim, heading{keyword: "Lemma", name: name})
	for _, o := range members[1:] {
		h.result.Lemmas[o] = append(h.result.Lemmas[o], h.constant(name))
	}
	return l
}

// descent returns what makes the calls of a component smaller.
func (f *frame) descent(h *helpers) term {
	c, lemmas := h.Component, h.decreases
	var results term
	if listed := f.list.At(c.Defs[0], oblige.Inhabits); listed != nil {
		start := heading{keyword: "Lemma", name: h.take("_has_result")}
		results = f.home.prove(listed[0], listed[0].Claim, start).from(f.scope)
	} else {
		results = f.someResults(c)
	}
	names := lists.Map(lemmas, func(l *lemma) string { return f.home.qualified(l.name) })
	if c.Kind == recursion.Measured {
		return restingOn(names, f.byMeasures(c, results))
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

// descends states that the step calls its function only on smaller arguments.
func (s *scope) descends(h *helpers) term {
	return s.generic("descends", h, s.applied(h.home, h.descent, h.context))
}

// proveDescends returns the lemma for that. It is an obligation where the tactic may fail.
func (f *frame) proveDescends(h *helpers) term {
	name := h.take("_descends")
	if listed := f.list.At(h.Defs[0], oblige.Unfolding); listed != nil {
		return f.home.prove(listed[0], listed[0].Claim, heading{keyword: "Lemma", name: name}).from(f.scope)
	}
	f.put(name, sentence("Lemma", name, f.binders, f.descends(h).doc, nil))
	f.putProof(layout.Hang(text("Proof."), layout.Hard, f.followCalls(h), text(".")), layout.Hard, text("Qed."))
	return f.own(name)
}

// followCalls returns the tactic that proves descends from the decrease of each member.
func (s *scope) followCalls(h *helpers) layout.Doc {
	b := s.block()
	defer b.end()
	x, left, right, same, known := b.fresh("call"), b.fresh("f"), b.fresh("g"), b.fresh("same"), b.fresh("known")
	for i, def := range h.Defs {
		b.alias(keyOf(def), s.unpacked(h.Component, i, left))
	}
	var tactic layout.Doc
	for i, def := range slices.Backward(h.Defs) {
		inner := s.block()
		inner.variables(def.Params)
		params := s.named(def.Params)
		pattern := params[0].String()
		for _, param := range params[1:] {
			pattern = "[" + pattern + " " + param.String() + "]"
		}
		fact := h.decreases[i].from(s)
		if h.Kind == recursion.Ordered {
			fact = call(s.std("proj1"), fact)
		}
		member := layout.Hang(textf("revert %s %s; intros %s %[2]s;", x, same, pattern), layout.Line,
			text("pose proof "), apply(fact, params...).at(atom), textf(" as %s;", known), layout.Line,
			textf("Focc.calls_descend %s %s %s", left, right, same))
		inner.end()
		if tactic != nil {
			member = layout.Cat(textf("destruct %s as [%[1]s | %[1]s];", x), layout.Hard,
				text("[ "), member, layout.Hard, text("| "), tactic, text(" ]"))
		}
		tactic = member
	}
	unfolded := h.home.qualified(h.step) + ", " + h.home.qualified(h.descent)
	return layout.Cat(textf("unfold %s; intros %s %s %s %s;", unfolded, x, left, right, same), layout.Hard, tactic)
}

// ownTactic returns the tactic for a goal that the source language cannot state, and nil for any other.
func (s *scope) ownTactic(goal *oblige.Goal) layout.Doc {
	switch statement := goal.Conclusion.(type) {
	case *oblige.Unfolds:
		return s.followCalls(s.recursions[statement.Component.Defs[0]])
	case *oblige.HasResult:
		if results, ok := s.anyResults(statement.Component); ok {
			return layout.Hang(text("exact"), layout.Line, results.at(atom))
		}
		return text("Focc.some_result")
	}
	return nil
}

// localTerminations states why some local functions end, and returns those lemmas.
func (h home) localTerminations(obligations []*oblige.Obligation) (names []string) {
	for _, o := range obligations {
		switch members := o.Siblings; {
		case !o.Unexplained:
			names = append(names, h.qualified(h.proveAs(o, "_decreases").name))
		case o == members[0]:
			l := h.proveEnding(members, h.pool.Take(naming.Word(o.Name)+"_terminates"))
			names = append(names, h.qualified(l.name))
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

// terminates states that a recursion ends for some reason. A local one is so within a statement.
func (s *scope) terminates(c *recursion.Component) term {
	if h := s.recursions[c.Defs[0]]; h != nil {
		return s.generic("terminates", h)
	}
	return call(s.std("Logic.inhabited"), call("@Focc.terminates", s.domain(c.Defs), s.results(c), s.step(c)))
}
