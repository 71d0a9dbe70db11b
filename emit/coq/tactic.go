package coq

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"focc/deps"
	"focc/internal/base/coqtext"
	"focc/internal/base/layout"
	"focc/internal/base/naming"
	"focc/internal/oblige"
	"focc/internal/oblige/tactics"
	"focc/syntax"
)

// tacticSeconds bounds one automatic proof.
const tacticSeconds = 5

// leftToProver reports whether a goal is a theorem of the algebra library. Where its proof is not
// given, it is admitted: most are beyond the tactic, and failing at each would add many minutes to a build.
func leftToProver(goal *oblige.Goal) bool {
	file := goal.Obligation.Unit.File
	return isEmbedded(goal.Obligation.Unit) && file.Notation == syntax.FOC &&
		goal.Obligation.Kind != oblige.Termination
}

// automatic returns a script that tries a tactic on the cited facts, and otherwise takes the fallback.
func (l *leaf) automatic(fallback term) layout.Doc {
	s, goal := l.frame.scope, l.goal
	if tactic := s.ownTactic(goal); tactic != nil {
		return inTurn(bounded(tactic), layout.Hang(text("exact"), layout.Line, fallback.at(atom)))
	}
	b := s.block()
	defer b.end()
	var setup, rules, steps []layout.Doc
	var unfolded []string
	if s.rep != nil {
		unfolded = append(unfolded, s.bound[deps.Rep])
	}
	for _, fact := range goal.Facts {
		if proof := s.instance(tactics.Fact{Fact: fact}).String(); !s.pool.Taken[proof] {
			setup = append(setup, text("pose proof "+proof))
		}
	}
	for _, d := range goal.Defs {
		function := s.functionName(d)
		if d.Recursive == nil {
			unfolded = append(unfolded, function)
			if d.Of != nil {
				generators := s.module(generatorsOf{s.field(d.Of, d.Def.Name).Def.Species})
				unfolded = append(unfolded, generators+"."+s.methodNames[d.Def.Name])
			}
			continue
		}
		equation := s.equationOf(d, nil).String()
		if d.Of == nil && d.Decreasing == nil {
			name := b.fresh("equation")
			setup, equation = append(setup, text("pose proof "+equation+" as "+name)), name
		} else if d.Of != nil {
			name := b.fresh("equation")
			statement := s.unfolding(d.Def, word(function)).doc
			stating := text("assert (" + name + " :")
			setup = append(setup, layout.Hang(stating, layout.Line, statement, text(")"), layout.Line,
				text("by exact "+equation)))
			equation = name
		}
		if d.Decreasing != nil {
			rules = append(rules, s.rewriting(d, function, equation)...)
		} else {
			steps = append(steps, text("rewrite "+equation+" at 1"))
		}
	}
	var simplify []layout.Doc
	if len(unfolded) > 0 {
		simplify = append(simplify, text("progress cbv beta zeta delta ["+strings.Join(unfolded, " ")+"] in * "))
	}
	if hidden := l.hidden(); len(hidden) > 0 {
		if len(simplify) > 0 {
			setup = append(setup, layout.Cat(text("repeat ("), simplify[0], text(")")))
		}
		setup = append(setup, hidden...)
	}
	if len(rules) > 0 {
		simplify = append(simplify, matching(text("goal"), rules).doc)
	}
	search := "Focc.automatic"
	if kind := goal.Obligation.Kind; kind == oblige.Overflow || kind == oblige.Compatibility {
		search = "Focc.briefly" // nobody has claimed that these hold
	}
	searching := layout.Hang(text(search), layout.Line, anyOf(simplify), layout.Line, anyOf(steps))
	tactic := layout.Join(layout.Cat(text(";"), layout.Line), append(setup, searching))
	attempts := []layout.Doc{bounded(tactic), layout.Hang(text("exact"), layout.Line, fallback.at(atom))}
	var remark layout.Doc
	if goal.Proof.Kind == syntax.Script {
		if own, ok := asTactic(goal.Proof.Script.Text); ok {
			attempts = slices.Insert(attempts, 0, bounded(text(own)))
		} else {
			at := position(goal.Proof.Script.Span) + " is written for focalizec's output, so it is left out."
			remark = comment("(*", "The script at "+at)
		}
	}
	return layout.Cat(remark, inTurn(attempts...))
}

func inTurn(attempts ...layout.Doc) layout.Doc {
	alternatives := layout.Join(layout.Cat(layout.Line, text("| ")), attempts)
	return layout.Hang(text("first"), layout.Line, text("[ "), alternatives, text(" ]."))
}

func bounded(tactic layout.Doc) layout.Doc {
	return layout.Hang(textf("timeout %d (solve [", tacticSeconds), layout.Nest(2, layout.Soft, tactic), text("])"))
}

func anyOf(choices []layout.Doc) layout.Doc {
	if len(choices) == 0 {
		return text("ltac:(fail)")
	}
	return layout.Hang(text("ltac:(first ["), layout.Join(layout.Cat(layout.Line, text("| ")), choices), text("])"))
}

func (s *scope) functionName(d oblige.Definition) string {
	if d.Of != nil {
		return s.part(deps.Key{Of: d.Of, Name: d.Def.Name})
	}
	if name, notation := s.bound[d.Def]; notation {
		return name
	}
	return s.ref(d.Def)
}

// rewriting returns the cases of a "match goal" that unfold a structural recursion on a constructor.
func (s *scope) rewriting(d oblige.Definition, function, equation string) []layout.Doc {
	before := 0
	for _, v := range d.Def.Group.TypeParams {
		before++
		for _, more := range []bool{v.Equality, s.needs[v]} {
			if more {
				before++
			}
		}
	}
	pattern, args := function, equation
	for i := range before + len(d.Def.Params) {
		pattern, args = fmt.Sprintf("%s ?_f%d", pattern, i), fmt.Sprintf("%s _f%d", args, i)
	}
	action := fmt.Sprintf("Focc.constructed _f%d; rewrite (%s)", before+slices.Index(d.Def.Params, d.Decreasing), args)
	return []layout.Doc{
		branch(text("|- context ["+pattern+"]"), word(action)),
		branch(text("_fH : context ["+pattern+"] |- _"), word(action+" in _fH")),
	}
}

var (
	plainTactics = naming.Fields(`apply assumption auto case cbv compute congruence constructor contradiction destruct
		discriminate eapply eauto elim exact exists firstorder induction intro intros intuition left lia nia reflexivity
		rewrite right ring simpl split subst symmetry tauto trivial unfold`)
	plainSentence = regexp.MustCompile(`^[\w\s',;()<>=+-]*$`)
	trickyWord    = regexp.MustCompile(`\b(by|using|intuition\s+\w|firstorder\s+\w|with\s+[^(])`)
)

// asTactic turns a script of FoCaLiZe into one tactic, which may fail without breaking the build.
// It takes only sentences that cannot be an error before they run.
func asTactic(script string) (string, bool) {
	tactic, end := "idtac", 0
	for _, s := range coqtext.Scan(script).Sentences() {
		// What stands before its first word, such as a bullet, is a part of it here.
		sentence := strings.TrimSuffix(strings.TrimSpace(script[end:s.End]), ".")
		end = s.End
		if sentence == "Qed" || sentence == "Proof" {
			continue
		}
		if !plainSentence.MatchString(sentence) || trickyWord.MatchString(sentence) {
			return "", false
		}
		for part := range strings.SplitSeq(sentence, ";") {
			words := slices.DeleteFunc(strings.Fields(part), func(w string) bool { return w == "try" })
			if len(words) == 0 || !plainTactics[words[0]] {
				return "", false
			}
		}
		tactic += "; only 1: (" + strings.Join(strings.Fields(sentence), " ") + ")"
	}
	return tactic, true
}
