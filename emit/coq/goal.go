package coq

import (
	"strings"

	"focc/internal/base/coqtext"
	"focc/internal/base/layout"
	"focc/internal/base/lists"
	"focc/internal/oblige"
	"focc/internal/oblige/project"
	"focc/syntax"
)

// A leaf is the lemma of one goal.
type leaf struct {
	lemma *lemma // of the whole claim
	heading
	frame *frame
	goal  *oblige.Goal
	keys  []any // of what it abstracts after its context: variables, hypotheses and steps
}

// in returns the leaf's lemma, applied in a scope that has all its binders.
func (l *leaf) in(s *scope) term { return l.alike(s, l.name) }

// alike is in for another lemma with the same binders.
func (l *leaf) alike(s *scope, name string) term {
	args := lists.Map(l.keys, func(key any) term { return word(s.bound[key]) })
	return apply(s.applied(l.lemma.home, name, l.goal.Context), args...)
}

// state writes the lemma, with the script that was given for it, or else with what the source offers.
func (l *leaf) state() {
	f, goal := l.frame, l.goal
	statement := f.expr(goal.Conclusion)
	script := f.proofs[goal]
	own, givenUp := coqtext.Tactics(goal.Proof.Script.Text)
	switch {
	case f.drafting:
		l.draft(statement)
		l.admit("Open", statement)
	case script != nil && script.Written:
		l.written(statement, script.Text, "Qed.")
	case script != nil && goal.Obligation.Kind.IsBeyondSource():
		l.proved(statement, layout.Cat(f.ownTactic(goal), text(".")), "Qed.").depth = 0
	case script != nil:
		l.proved(statement, layout.Verbatim(f.filled(script)), "Qed.").depth = 0
	case f.onlyGiven || givenUp || goal.Proof.Kind == syntax.Assumed:
		l.admit("Open", statement)
	case !goal.IsForFocalizec() && !coqtext.Scan(own).IsWhole():
		l.admit("Open, since the script does not close a comment or a string", statement)
	case goal.IsOpen():
		// The script admits a part, and is shown as far as it goes.
		l.gap(l.name)
		l.written(statement, strings.TrimRight(own, " \t\n"), "Admitted.")
	case goal.Proof.Kind == syntax.Script && goal.Proof.Script.Source != nil && !goal.IsForFocalizec():
		l.written(statement, strings.TrimRight(own, " \t\n"), "Qed.")
	case leftToProver(goal):
		l.admit("Left to focc prove", statement)
	default:
		fallback := heading{keyword: "Lemma", name: l.lemma.pool.Take(l.name + "_open")}
		f.putAdmitted("Open unless the next proof does without it", goal.Span, fallback, f.binders, statement)
		l.proved(statement, l.automatic(l.alike(f.scope, fallback.name)), "Qed.").depth++
	}
}

func (l *leaf) admit(why string, statement term) {
	f := l.frame
	l.gap(l.name)
	f.putAdmitted(why, l.goal.Span, l.heading, f.binders, statement)
}

func (l *leaf) gap(name string) {
	o := l.lemma.obligation
	gap := project.Gap{Title: o.Title(), Of: o}
	if l.lemma.claim == o.General {
		gap = project.Gap{Title: o.Title() + " at a type with no equality"}
	}
	l.frame.gap(name, gap)
	if o.Unexplained {
		for _, member := range o.Siblings[1:] {
			l.frame.gap(name, project.Gap{Title: member.Title(), Of: member})
		}
	}
}

// written is proved for a user's script, which keeps its own columns so that an error can be found in it.
func (l *leaf) written(statement term, script, ending string) {
	script = l.frame.withPresentModules(script)
	put := func() { l.proved(statement, layout.Verbatim(script), ending).depth = 0 }
	if coqtext.Scan(script).Lasts() {
		l.frame.inSection(put)
	} else {
		put()
	}
	l.frame.lastPiece().Written = script
}

// proved writes the lemma with a script, and returns the chunk of that.
func (l *leaf) proved(statement term, script layout.Doc, ending string) *chunk {
	f := l.frame
	f.put(l.name, documentation(l.doc), sentence(l.keyword, l.name, f.binders, statement.doc, nil))
	f.lastPiece().Goal = l.goal
	f.putProof(text("Proof."))
	body, last := f.putProof(script), f.putProof(text(ending))
	body.scripted, body.goal = true, l.goal
	last.scripted, last.instead = true, "Admitted.\n"
	return body
}
