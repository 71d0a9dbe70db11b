package coq

import (
	"slices"
	"strings"

	"focc/deps"
	"focc/internal/base/layout"
	"focc/internal/base/naming"
	"focc/internal/oblige"
	"focc/internal/oblige/recursion"
	"focc/syntax"
	"focc/typing"
)

// A claim is a statement with its proof, on the way to being a lemma.
type claim struct {
	home
	context   context
	doc       string
	statement typing.Expr
	proof     *typing.Proof

	name       string
	obligation *oblige.Obligation
	steps      map[*typing.Step]typing.Expr // what each step shows, closed over what it introduces
}

func (h home) oblige(kind oblige.Kind, name string, at syntax.Span, statement string) *oblige.Obligation {
	o := &oblige.Obligation{Span: at, Unit: h.source, Species: h.in, Name: name, Kind: kind, Statement: statement}
	h.Obligations = append(h.Obligations, o)
	return o
}

// identify returns a new identity for an obligation of this home.
func (h home) identify(kind oblige.Kind, name string) string {
	id := naming.Word(name) + kind.Suffix()
	if h.in != nil {
		id = naming.Word(h.in.Name) + "." + id
	}
	return h.ids.Take(id)
}

// list makes the claim a new obligation.
func (c *claim) list(kind oblige.Kind, name string, at syntax.Span) *claim {
	return c.listAs(c.identify(kind, name), kind, name, at)
}

func (c *claim) listAs(id string, kind oblige.Kind, name string, at syntax.Span) *claim {
	c.obligation = c.oblige(kind, name, at, typing.Format(c.statement))
	c.obligation.ID, c.obligation.Claim = id, c.statement
	return c
}

// claim returns a claim over the least context, within the frame's. Those among functions that it
// mentions are abstracted.
func (f *frame) claim(statement typing.Expr, proof *typing.Proof, functions []*typing.Def) *claim {
	c := &claim{home: f.home, statement: statement, proof: proof}
	c.context = f.narrowed(func(v typing.Visitor) {
		v.Walk(statement)
		v.Proof(proof)
	}).coveringTypesOf(statement)
	if f.in == nil {
		c.context.functions = recursion.Callees(functions, statement)
	}
	return c
}

// narrowed returns the part of the frame's context that some terms need.
func (f *frame) narrowed(walk func(typing.Visitor)) context {
	c := f.context
	if f.in != nil {
		var uses deps.Collector
		if f.rep != nil {
			uses.Add(deps.Use{Key: deps.Rep, Def: true})
		}
		walk(uses.Visitor())
		c.env = f.in.MinimalEnv(uses.Set)
	}
	return c
}

// from returns the proved claim, as a scope that holds its context sees it.
func (c *claim) from(s *scope) term { return s.applied(c.home, c.name, c.context) }

var statuses = map[syntax.ProofKind]oblige.Status{
	syntax.Auto: oblige.Auto, syntax.Assumed: oblige.Open, syntax.Script: oblige.Script, syntax.Steps: oblige.Steps,
}

// prove states the claim under a name, after the lemmas for its steps.
func (c *claim) prove(keyword, name string) {
	o := c.obligation
	c.name, c.proof, c.steps = name, c.byHand(o.ID, c.proof), map[*typing.Step]typing.Expr{}
	o.Status, o.Constants = statuses[c.proof.Kind], append(o.Constants, c.absolute(name))
	f := c.frame(c.context)
	if c.proof.Kind != syntax.Steps {
		(&leaf{claim: c, frame: f, id: o.ID, name: name, proof: c.proof, conclusion: c.statement}).state(keyword, documentation(c.doc))
		return
	}
	heading := sentence(keyword, name, f.binders, f.expr(c.statement).doc, nil)
	script := c.glue(f, nil, route{id: o.ID}, c.statement, c.proof)
	c.put(documentation(c.doc), heading, layout.Hard, layout.Hang(text("Proof."), layout.Hard, script), layout.Hard, text("Qed."))
}

// A route leads to a step.
type route struct{ id, label string }

// glue proves a goal from the lemmas of its leaves. Introduced holds the variables and the notations in scope.
func (c *claim) glue(f *frame, introduced []*typing.Hyp, at route, goal typing.Expr, proof *typing.Proof) layout.Doc {
	if proof.Kind != syntax.Steps {
		return layout.Hang(text("exact"), layout.Line, c.leafLemma(f, introduced, at, goal, proof).at(atom), text("."))
	}
	level := f.block()
	defer level.end()
	var lines []layout.Doc
	for _, step := range proof.Steps {
		shown := step.Goal
		if shown == nil {
			shown = goal
		}
		c.steps[step] = closed(step.Hyps, shown)
		statement := f.expr(c.steps[step])

		b, inner, names := f.block(), slices.Clone(introduced), ""
		for _, hyp := range step.Hyps {
			names += " " + b.bind(hypKey(hyp), hyp.Name)
			if hyp.Statement == nil {
				inner = append(inner, hyp)
			}
		}
		script := c.glue(f, inner, route{c.ids.Take(at.id + "." + labelWord(step.Label)), step.Label}, shown, step.Proof)
		b.end()
		if names != "" {
			script = layout.Cat(text("intros"), text(names), text("."), layout.Hard, script)
		}
		name := level.bind(step, "step_"+labelWord(step.Label))
		lines = append(lines, layout.Hang(text("assert ("), text(name), text(" :"), layout.Line, statement.doc, text(").")), layout.Cat(text("{ "), layout.Nest(2, script), text(" }")))
	}
	last := f.bound[proof.Steps[len(proof.Steps)-1]]
	return layout.Join(layout.Hard, append(lines, text("exact "+last+".")))
}

func labelWord(label string) string {
	return strings.Replace(strings.TrimPrefix(label, "<"), ">", "_", 1)
}

func hypKey(hyp *typing.Hyp) any {
	switch {
	case hyp.Variable != nil:
		return hyp.Variable
	case hyp.Notation != nil:
		return hyp.Notation
	}
	return hyp
}

// closed returns "for all hyps, goal".
func closed(hyps []*typing.Hyp, goal typing.Expr) typing.Expr {
	for _, hyp := range slices.Backward(hyps) {
		switch {
		case hyp.Variable != nil:
			goal = recursion.ForAll([]*typing.Local{hyp.Variable}, goal)
		case hyp.Notation != nil:
			goal = &typing.Let{Node: typing.Node{Span: hyp.Span, Type: typing.Prop}, Group: hyp.Notation.Group, Body: goal}
		default:
			goal = recursion.Implies(hyp.Statement, goal)
		}
	}
	return goal
}

// premise returns the hypothesis or the step that a fact cites, with its name and its statement.
func (c *claim) premise(fact typing.Fact) (key any, name string, statement typing.Expr) {
	switch {
	case fact.Hyp != nil:
		return fact.Hyp, fact.Hyp.Name, fact.Hyp.Statement
	case fact.Step != nil:
		return fact.Step, "step_" + labelWord(fact.Step.Label), c.steps[fact.Step]
	}
	return nil, "", nil
}

// leafLemma states one leaf over exactly what it cites, and returns its use in the outer proof.
func (c *claim) leafLemma(outer *frame, introduced []*typing.Hyp, at route, goal typing.Expr, proof *typing.Proof) term {
	context := outer.narrowed(func(v typing.Visitor) {
		v.Walk(closed(introduced, goal))
		v.Proof(proof)
		for _, fact := range proof.Facts {
			_, _, statement := c.premise(fact)
			v.Walk(statement)
		}
	})
	l := &leaf{claim: c, frame: c.frame(context), id: at.id, label: at.label, proof: c.byHand(at.id, proof), conclusion: goal}
	l.name = c.pool.Take(naming.Word(c.name + "_" + labelWord(at.label)))
	f := l.frame
	for _, hyp := range introduced {
		if hyp.Notation != nil {
			value := f.expr(hyp.Notation.Body)
			f.binders, l.notations = append(f.binders, localDefinition(f.bind(hyp.Notation, hyp.Name), value)), append(l.notations, hyp.Notation)
			continue
		}
		f.binders = append(f.binders, f.block().variables([]*typing.Local{hyp.Variable})...)
		l.vars, l.keys = append(l.vars, hyp.Variable), append(l.keys, hyp.Variable)
	}
	for _, fact := range proof.Facts {
		if key, name, statement := c.premise(fact); key != nil && !slices.Contains(l.keys, key) {
			t := f.expr(statement)
			f.binders, l.keys = append(f.binders, binder(f.bind(key, name), t.doc)), append(l.keys, key)
		}
	}
	l.state("Lemma", nil)
	return l.use(outer.scope, l.name)
}

// admit states an open obligation.
func (u *unit) admit(name string, binders []layout.Doc, statement term, of ...*oblige.Obligation) {
	for _, o := range of {
		o.Status, o.Admitted = oblige.Open, true
	}
	u.put(u.admitted("Open", of[0].Span, "Lemma", name, binders, statement))
}

// admitted returns a lemma with no proof. In the file of a proof by hand it is an axiom that names no
// line, so that only the user's own lemma is admitted there, and moving text changes nothing.
func (u *unit) admitted(remark string, at syntax.Span, keyword, name string, binders []layout.Doc, statement term) layout.Doc {
	if u.drafting {
		return sentence("Axiom", name, nil, forall(binders, statement).doc, nil)
	}
	return layout.Cat(comment("(*", remark+": "+position(at)), sentence(keyword, name, binders, statement.doc, nil), layout.Hard, text("Admitted."))
}
