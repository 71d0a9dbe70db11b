package clause

import (
	"fmt"
	"slices"

	"focc/internal/base/lists"
	"focc/internal/prove/logic"
	"focc/internal/term"
)

// A Mode says how a goal is put to the clauses.
type Mode int

// The modes.
const (
	// Direct takes the goal as the answer. It suits a goal such as "there is an x", which does not
	// follow from its double negation.
	Direct Mode = iota
	// Refuting derives False from the negation of a Stable goal.
	Refuting
	// Classical is Refuting for any goal, by the axiom of the excluded middle.
	Classical
)

// ExcludedMiddle is the one lemma with an axiom behind it that a script may use. It is loaded only
// where it is needed, so it goes by its full name, which nothing can hide either.
const ExcludedMiddle = "Coq.Logic.Classical_Prop.NNPP"

// decidable reports whether "f or not f" needs no axiom.
func decidable(l *logic.Language, f *term.Term) bool {
	switch {
	case f.IsVar():
		return false
	case l.Is(f, logic.Holds):
		return true
	}
	return decisions[l.Head(f).Role] != "" && !slices.ContainsFunc(f.Args, func(arg *term.Term) bool {
		return arg.IsVar() || l.SortOf(arg) == l.Prop && !decidable(l, arg)
	})
}

var decisions = map[logic.Role]string{
	logic.Truth: "Focc.dec_True", logic.Falsity: "Focc.dec_False", logic.Not: "Focc.dec_not _",
	logic.And: "Focc.dec_and _ _", logic.Or: "Focc.dec_or _ _",
	logic.Implies: "Focc.dec_imp _ _", logic.Iff: "Focc.dec_iff _ _",
}

// decide returns a proof of "f or not f" for a decidable f.
func (sc *script) decide(f *term.Term, show func(*term.Term) string) string {
	l := sc.lang
	if l.Is(f, logic.Holds) {
		const either = "(fun _fb => match Focc.Bool_bool_dec _fb Focc.true return Focc.decidable (_fb = Focc.true) " +
			"with Focc.left _fd => Focc.or_introl _fd | Focc.right _fd => Focc.or_intror _fd end)"
		return "(" + sc.helper(either) + " " + show(f.Args[0]) + ")"
	}
	decided := lists.Map(f.Args, func(arg *term.Term) string { return sc.decide(arg, show) })
	return logic.Prefix(decisions[l.Head(f).Role])(decided)
}

// Stable reports whether f follows from its double negation with no axiom.
func Stable(l *logic.Language, f *term.Term) bool {
	switch {
	case l.Is(f, logic.Not):
		return true
	case l.Is(f, logic.Implies), l.Is(f, logic.Forall):
		return Stable(l, f.Args[len(f.Args)-1])
	case l.Is(f, logic.And), l.Is(f, logic.Iff):
		return Stable(l, f.Args[0]) && Stable(l, f.Args[1])
	}
	return decidable(l, f)
}

// stabilize returns a proof of f. Given the name of a proof of "not f", absurd proves False.
// Unless f is Stable, the proof uses the excluded middle.
func (sc *script) stabilize(f *term.Term, show func(*term.Term) string, absurd func(not string) string) string {
	l := sc.lang
	name := l.Name("h")
	// part proves a consequence of f, which from makes of a proof of f.
	part := func(consequence *term.Term, from func(whole string) string) string {
		return sc.stabilize(consequence, show, func(not string) string {
			return absurd(fmt.Sprintf("(fun _fw : %s => %s %s)", show(f), not, from("_fw")))
		})
	}
	applied := func(whole string) string { return "(" + whole + " " + name + ")" }
	switch {
	case !Stable(l, f):
		return fmt.Sprintf("(%s %s (fun %s => %s))", ExcludedMiddle, show(f), name, absurd(name))
	case decidable(l, f):
		return fmt.Sprintf("(Focc.not_not _ %s (fun %s => %s))", sc.decide(f, show), name, absurd(name))
	case l.Is(f, logic.Not):
		premise := show(f.Args[0])
		refutation := fmt.Sprintf("(fun _fw : %s => _fw %s)", show(f), name)
		return fmt.Sprintf("(fun %s : %s => %s)", name, premise, absurd(refutation))
	case l.Is(f, logic.Implies):
		return fmt.Sprintf("(fun %s : %s => %s)", name, show(f.Args[0]), part(f.Args[1], applied))
	case l.Is(f, logic.Forall):
		sort := l.SortOf(l.Head(f).Bound[0])
		return fmt.Sprintf("(fun %s : %s => %s)", name, sort.Coq, part(l.Open(f, l.Constant(name, sort)), applied))
	}
	left, right := l.Halves(f)
	return fmt.Sprintf("(Focc.conj %s %s)", part(left, first), part(right, second))
}

func first(both string) string  { return "(Focc.proj1 " + both + ")" }
func second(both string) string { return "(Focc.proj2 " + both + ")" }

// absurd proves the answer from a proof of False.
func (sc *script) absurd(contradiction string) string {
	if sc.answer == logic.False {
		return contradiction
	}
	return "(Focc.False_ind " + sc.answer + " " + contradiction + ")"
}

func anything(contradiction string) string { return "(Focc.False_ind _ " + contradiction + ")" }
