package coq

import (
	"focc/internal/base/layout"
	"focc/internal/base/lists"
	"focc/internal/base/naming"
	"focc/internal/oblige"
	"focc/internal/oblige/project"
	"focc/syntax"
	"focc/typing"
)

// A heading is how a lemma starts.
type heading struct{ keyword, name, doc string }

// A lemma is a claim as Coq has it.
type lemma struct {
	home
	heading
	obligation *oblige.Obligation
	claim      *oblige.Claim
}

// from returns the lemma, as a scope that holds its context sees it.
func (l *lemma) from(s *scope) term { return s.applied(l.home, l.name, l.claim.Context) }

// prove states a claim of an obligation, after the lemmas for its steps.
func (h home) prove(o *oblige.Obligation, claim *oblige.Claim, start heading) *lemma {
	l := &lemma{h, start, o, claim}
	h.lemmas[claim] = l
	if claim == o.Claim {
		h.result.Lemmas[o] = append(h.result.Lemmas[o], h.constant(start.name))
	}
	if h.isLeftOut != nil && h.isLeftOut(o) {
		l.leaveOut()
		return l
	}
	f := h.frame(claim.Context)
	if goal := claim.Proof.Goal; goal != nil {
		(&leaf{lemma: l, heading: start, frame: f, goal: goal}).state()
		return l
	}
	statement := sentence(start.keyword, start.name, f.binders, f.expr(claim.Statement).doc, nil)
	proof := layout.Hang(text("Proof."), layout.Hard, l.glue(f, claim.Proof))
	h.put(start.name, documentation(start.doc), statement)
	h.putProof(proof, layout.Hard, text("Qed."))
	return l
}

// proveAs is prove for an obligation that the source does not name.
func (h home) proveAs(o *oblige.Obligation, suffix string) *lemma {
	return h.prove(o, o.Claim, heading{keyword: "Lemma", name: h.pool.Take(naming.Word(o.Name) + suffix)})
}

func (h home) overflows(obligations []*oblige.Obligation) {
	for _, o := range obligations {
		h.proveAs(o, "_fits")
	}
}

// glue proves a goal from the lemmas of its leaves.
func (l *lemma) glue(f *frame, proof oblige.Proof) layout.Doc {
	if proof.Goal != nil {
		return layout.Hang(text("exact"), layout.Line, l.stepLemma(proof.Goal).in(f.scope).at(atom), text("."))
	}
	level := f.block()
	defer level.end()
	var lines []layout.Doc
	var name string
	for _, step := range proof.Steps {
		statement := f.expr(step.Statement)
		b, names := f.block(), ""
		for _, hyp := range step.Hyps {
			names += " " + b.bind(hypKey(hyp), hyp.Name)
		}
		script := l.glue(f, step.Proof)
		b.end()
		if names != "" {
			script = layout.Cat(text("intros"+names+"."), layout.Hard, script)
		}
		name = level.bind(step.Step, stepName(step.Step))
		lines = append(lines,
			layout.Hang(text("assert ("+name+" :"), layout.Line, statement.doc, text(").")),
			layout.Cat(text("{ "), layout.Nest(2, script), text(" }")))
	}
	return layout.Join(layout.Hard, append(lines, text("exact "+name+".")))
}

func stepName(step *typing.Step) string { return "step_" + oblige.LabelWord(step.Label) }

func hypKey(hyp *typing.Hyp) any {
	switch {
	case hyp.Variable != nil:
		return hyp.Variable
	case hyp.Notation != nil:
		return hyp.Notation
	}
	return hyp
}

func (l *lemma) stepLemmaName(goal *oblige.Goal) string {
	return l.pool.Take(naming.Word(l.name + "_" + oblige.LabelWord(goal.Step)))
}

// stepLemma states the goal of a step, over exactly what it cites.
func (l *lemma) stepLemma(goal *oblige.Goal) *leaf {
	f := l.frame(goal.Context)
	name := l.stepLemmaName(goal)
	step := &leaf{lemma: l, heading: heading{keyword: "Lemma", name: name}, frame: f, goal: goal}
	abstract := func(key any, name string, t term) {
		f.binders, step.keys = append(f.binders, binder(f.bind(key, name), t.at(top))), append(step.keys, key)
	}
	for _, hyp := range goal.Introduced {
		if hyp.Notation == nil {
			abstract(hyp.Variable, hyp.Variable.Name, f.typ(hyp.Variable.Type))
			continue
		}
		value := f.expr(hyp.Notation.Body)
		f.binders = append(f.binders, localDefinition(f.bind(hyp.Notation, hyp.Name), value))
	}
	for _, fact := range goal.Facts {
		if fact.Hyp != nil {
			abstract(fact.Hyp, fact.Hyp.Name, f.expr(fact.Statement))
		} else if fact.Step != nil {
			abstract(fact.Step, stepName(fact.Step), f.expr(fact.Statement))
		}
	}
	step.state()
	return step
}

// admit states a lemma that stands for some open obligations.
func (u *unit) admit(name string, binders []layout.Doc, statement term, of ...*oblige.Obligation) {
	for _, o := range of {
		u.result.Lemmas[o] = append(u.result.Lemmas[o], u.constant(name))
	}
	asGap := func(o *oblige.Obligation) project.Gap { return project.Gap{Title: o.Title(), Of: o} }
	u.gap(name, lists.Map(of, asGap)...)
	u.putAdmitted("Open", of[0].Span, heading{keyword: "Lemma", name: name}, binders, statement)
}

// gap tells the result that a lemma of the open module is admitted, and what it stands for.
func (u *unit) gap(name string, gaps ...project.Gap) {
	for _, gap := range gaps {
		gap.Constant = u.constant(name)
		u.result.Gaps = append(u.result.Gaps, gap)
	}
}

// putAdmitted writes a lemma with no proof. In the file of a proof by hand it is an axiom that names no
// line, so that only the user's own lemma is admitted there, and moving text changes nothing.
func (u *unit) putAdmitted(remark string, at syntax.Span, start heading, binders []layout.Doc, statement term) {
	if u.drafting {
		axiom := sentence("Axiom", start.name, nil, forall(binders, statement).doc, nil)
		u.put(start.name, documentation(start.doc), axiom)
		return
	}
	u.put(start.name, documentation(start.doc), comment("(*", remark+": "+position(at)),
		sentence(start.keyword, start.name, binders, statement.doc, nil))
	u.putProof(text("Admitted."))
	u.lastPiece().admitted = true
}
