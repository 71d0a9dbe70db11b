package search

import (
	"fmt"
	"slices"
	"strings"

	"focc/internal/base/lists"
	"focc/internal/prove/logic"
	"focc/internal/term"
)

// A generalization is a goal as one formula about some of its constants.
type generalization struct {
	rest      goal // without those constants, and without the facts that mention them
	constants []*term.Term
	reverted  []fact
	body      *term.Term // the reverted facts imply the conclusion
}

func (p *prover) generalize(g goal, constants []*term.Term) generalization {
	z := generalization{rest: g, constants: constants}
	z.rest.facts = nil
	z.rest.constants = slices.DeleteFunc(slices.Clone(g.constants), func(c *term.Term) bool {
		return logic.Index(constants, c) >= 0
	})
	for _, f := range g.facts {
		if mentionsAny(f.Formula, constants) {
			z.reverted = append(z.reverted, f)
		} else {
			z.rest.facts = append(z.rest.facts, f)
		}
	}
	z.body = p.lang.Given(lists.Map(z.reverted, func(f fact) *term.Term { return f.Formula }), g.conclusion)
	return z
}

// over returns the formula with value for the first constant, and the others quantified.
func (z generalization) over(l *logic.Language, value *term.Term) *term.Term {
	vars := l.Variables(lists.Map(z.constants[1:], l.SortOf))
	return l.Quantify(logic.Forall, vars, l.Subst(z.body, z.constants, slices.Concat([]*term.Term{value}, vars)))
}

// arguments returns what takes a proof of the formula back to one of the goal.
func (z generalization) arguments(l *logic.Language) (constants, proofs string) {
	proofOf := func(f fact) string { return f.Proof }
	return strings.Join(lists.Map(z.constants, l.Coq), " "), strings.Join(lists.Map(z.reverted, proofOf), " ")
}

// tactic replaces the goal by the formula for all values of the constants.
func (z generalization) tactic(l *logic.Language) string {
	v := l.Variable(l.SortOf(z.constants[0]))
	constants, proofs := z.arguments(l)
	general := l.Quantify(logic.Forall, []*term.Term{v}, z.over(l, v))
	return fmt.Sprintf("refine ((_ : %s) %s %s)", l.Coq(general), constants, proofs)
}

// varying returns the constants that an induction hypothesis should hold for all values of: those
// of the goal that no earlier induction hypothesis has fixed.
func varying(g goal, first ...*term.Term) []*term.Term {
	for _, c := range g.constants {
		fixed := slices.ContainsFunc(g.facts, func(f fact) bool { return f.inductive && logic.Occurs(c, f.Formula) })
		if !fixed && logic.Index(first, c) < 0 && logic.Occurs(c, g.conclusion) {
			first = append(first, c)
		}
	}
	return first
}

func (p *prover) analyse(g goal, subject *term.Term) task {
	g.analyses++
	return p.takeApart(p.generalize(g, []*term.Term{subject}), false)
}

func (p *prover) induct(g goal, subject *term.Term) task {
	g.inductions++
	return p.takeApart(p.generalize(g, varying(g, subject)), true)
}

// takeApart makes a goal for each constructor that the first constant may have.
func (p *prover) takeApart(z generalization, induction bool) task {
	l := p.lang
	sort := l.SortOf(z.constants[0])
	pattern, branches := l.Patterns(sort, induction)
	goals := lists.Map(branches, func(b logic.Branch) goal {
		g := z.rest.with(b.Value.Args...).proving(z.over(l, b.Value))
		for i, name := range b.Hypotheses {
			if name != "" {
				g = g.assuming(z.over(l, b.Value.Args[i]), name)
				g.facts[len(g.facts)-1].inductive = true
			}
		}
		return g
	})
	tactic := "intros " + pattern
	name := l.Name("i")
	if induction {
		tactic = fmt.Sprintf("intro %s; induction %[1]s as %s", name, pattern)
	}
	cases := p.after(z.tactic(l)+"; "+tactic+".\n", goals...)
	cases.cites = cited(z.reverted...)
	return cases
}

// inductTwice assumes the goal for the parts of the subject and also for their parts, which may be
// reached through another type. A function that takes two steps at a time needs that.
func (p *prover) inductTwice(g goal, subject *term.Term) task {
	l, sort := p.lang, p.lang.SortOf(subject)
	g.inductions = maxInductions - 1
	z, fixpoint := p.generalize(g, varying(g, subject)), l.Name("fix")
	leadsBack := func(part *term.Term) bool {
		return slices.ContainsFunc(l.SortOf(part).Constructors(), func(c *logic.Symbol) bool {
			return slices.Contains(c.Args, sort)
		})
	}
	// open continues where the subject is value, of which the parts are new.
	var open func(value *term.Term, parts []*term.Term, smaller []fact, again bool) task
	open = func(value *term.Term, parts []*term.Term, smaller []fact, again bool) task {
		tactic := ""
		for _, part := range parts {
			name := l.Name("ih")
			if l.SortOf(part) == sort {
				tactic += fmt.Sprintf("pose proof (%s %s) as %s. ", fixpoint, l.Coq(part), name)
				hypothesis := logic.Fact{Formula: z.over(l, part), Proof: name}
				smaller = append(slices.Clip(smaller), fact{hypothesis, true, true})
			}
		}
		i := slices.IndexFunc(parts, leadsBack)
		if !again || i < 0 {
			leaf := z.rest.proving(z.over(l, value))
			leaf.facts = slices.Concat(leaf.facts, smaller)
			for part := range value.Subterms() {
				if !l.IsValue(part) {
					leaf = leaf.with(part)
				}
			}
			return p.after(tactic+"clear "+fixpoint+".\n", leaf)
		}
		pattern, branches := l.Patterns(l.SortOf(parts[i]), false)
		destruct := fmt.Sprintf("%sdestruct %s as %s.\n", tactic, l.Coq(parts[i]), pattern)
		return &all{tactic: destruct, goals: lists.Map(branches, func(b logic.Branch) task {
			subst := func(t *term.Term) *term.Term { return l.Subst(t, parts[i:i+1], []*term.Term{b.Value}) }
			refined := lists.Map(smaller, func(f fact) fact {
				f.Formula = subst(f.Formula)
				return f
			})
			return open(subst(value), b.Value.Args, refined, false)
		})}
	}
	pattern, branches := l.Patterns(sort, false)
	return &all{
		tactic: fmt.Sprintf("%s; fix %s 1; intros %s.\n", z.tactic(l), fixpoint, pattern), cites: cited(z.reverted...),
		goals: lists.Map(branches, func(b logic.Branch) task { return open(b.Value, b.Value.Args, nil, true) }),
	}
}

// inductAlong assumes the goal for all values of its constants that make the measure smaller, where
// the measure is not negative.
func (p *prover) inductAlong(g goal, measure *term.Term) task {
	l := p.lang
	g.inductions, g.measured = g.inductions+1, true
	isAbsent := func(c *term.Term) bool { return !logic.Occurs(c, measure) }
	z := p.generalize(g, varying(g, slices.DeleteFunc(slices.Clone(g.constants), isAbsent)...))
	sorts := lists.Map(z.constants, l.SortOf)
	now, before, level := l.Variables(sorts), l.Variables(sorts), l.Variable(l.Int)
	at := func(vars []*term.Term, t *term.Term) *term.Term { return l.Subst(t, z.constants, vars) }
	hypothesis := l.Quantify(logic.Forall, before, l.Given([]*term.Term{
		l.Op(logic.LessEq, l.Small(0), at(now, measure)), l.Op(logic.Less, at(before, measure), at(now, measure)),
	}, at(before, z.body)))
	step := l.Quantify(logic.Forall, now, l.Op(logic.Implies, hypothesis, at(now, z.body)))
	motive := l.Quantify(logic.Forall, now, l.Op(logic.Implies, l.Eq(at(now, measure), level), at(now, z.body)))
	names := func(vars []*term.Term) string { return strings.Join(lists.Map(vars, logic.VariableName), " ") }
	constants, proofs := z.arguments(l)
	tactic := strings.NewReplacer(
		"STEP", l.Coq(step), "LEVEL", l.Coq(level), "MOTIVE", l.Coq(motive), "NOW", names(now), "BEFORE", names(before),
		"SMALLER", l.Coq(at(before, measure)), "MEASURE", l.Coq(measure), "CONSTANTS", constants, "PROOFS", proofs,
	).Replace(`refine ((fun _fstep : STEP => Focc.well_founded_ind (Focc.Zwf_well_founded 0%Z) (fun LEVEL => MOTIVE)
  (fun LEVEL _fih NOW _fe => _fstep NOW (fun BEFORE _flow _fless =>
    _fih SMALLER (Focc.eq_ind _ (Focc.Zwf 0%Z SMALLER) (Focc.conj _flow _fless) _ _fe) BEFORE Focc.eq_refl))
  MEASURE CONSTANTS Focc.eq_refl PROOFS) _).
`)
	induction := p.after(tactic, z.rest.proving(step))
	induction.cites = cited(z.reverted...)
	return induction
}
