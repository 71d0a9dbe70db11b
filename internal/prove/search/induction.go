package search

import (
	"fmt"
	"slices"
	"strings"

	"focc/internal/complete/term"
	"focc/internal/prove/logic"
)

// How deeply inductions and case analyses nest, and how many inductions are tried on one goal.
const (
	maxInductions = 3
	maxAnalyses   = 8
	maxPlans      = 4
)

func isRecursive(sort *logic.Sort) bool {
	return slices.ContainsFunc(sort.Constructors(), func(c *logic.Symbol) bool { return slices.Contains(c.Args, sort) })
}

// plans returns the case analysis and the inductions that the goal suggests, the likeliest first.
func (p *prover) plans(g goal) (plans []task) {
	l := p.lang
	for _, c := range g.constants {
		if g.analyses < maxAnalyses && p.isInspected(g, c) && !isRecursive(l.SortOf(c)) {
			plans = append(plans, p.analyse(g, c))
			break
		}
	}
	if g.inductions == maxInductions {
		return plans
	}
	votes := map[*term.Symbol]int{} // for the constants
	var measures []*term.Term
	for i, f := range g.particulars() {
		for part := range f.Subterms() {
			if part.IsVar() || l.Head(part).Role != logic.Free {
				continue
			}
			def := l.Head(part).Definition
			for j, arg := range part.Args {
				votes[arg.Op]++
				if def != nil && slices.Contains(inspected(l, def), j) {
					votes[arg.Op] += 10 + 10/(i+1)
				} else if def != nil {
					votes[arg.Op]--
				}
			}
			if def != nil && def.Measure != nil {
				if m := l.Subst(def.Measure, def.Params, part.Args); len(l.FreeVars(m)) == 0 && mentionsAny(m, g.constants) && logic.Index(measures, m) < 0 {
					measures = append(measures, m)
				}
			}
		}
	}
	subjects := slices.DeleteFunc(slices.Clone(g.constants), func(c *term.Term) bool { return !g.mentions(c) })
	slices.SortStableFunc(subjects, func(a, b *term.Term) int { return votes[b.Op] - votes[a.Op] })
	if g.inductions == 0 && len(measures) == 0 && len(votes) > 0 {
		// Properties can describe a function by recursion as well as a definition can.
		measures = slices.DeleteFunc(slices.Clone(subjects), func(c *term.Term) bool { return l.SortOf(c) != l.Int || !isBounded(l, g, c) })
	}
	slices.SortStableFunc(measures, func(a, b *term.Term) int { return a.Size() - b.Size() })
	var structural, measured []task
	for _, c := range subjects {
		if isRecursive(l.SortOf(c)) && (g.inductions == 0 || votes[c.Op] > 0) {
			structural = append(structural, &lazy{make: func() task { return p.induct(g, c) }})
		}
	}
	for _, m := range measures {
		if !g.measured {
			measured = append(measured, &lazy{make: func() task { return p.inductAlong(g, m) }})
		}
	}
	plans = slices.Concat(plans, structural, measured)
	return plans[:min(len(plans), maxPlans)]
}

// isBounded reports whether the goal compares the constant with something. Without a bound, induction
// on an integer has no base.
func isBounded(l *logic.Language, g goal, constant *term.Term) bool {
	for _, f := range g.particulars() {
		for part := range f.Subterms() {
			if (l.Is(part, logic.Test) || l.Is(part, logic.Less) || l.Is(part, logic.LessEq)) && logic.Index(part.Args, constant) >= 0 {
				return true
			}
		}
	}
	return false
}

// inspected returns the indices of the parameters that a definition matches on.
func inspected(l *logic.Language, def *logic.Definition) (indices []int) {
	for i, param := range def.Params {
		for part := range def.Body.Subterms() {
			if l.Is(part, logic.Match) && isComponent(l, param, part.Args[0]) {
				indices = append(indices, i)
				break
			}
		}
	}
	return indices
}

// isComponent reports whether t is part, or a tuple that holds it.
func isComponent(l *logic.Language, part, t *term.Term) bool {
	return term.Equal(part, t) || l.Is(t, logic.Constructor) && slices.ContainsFunc(t.Args, func(arg *term.Term) bool { return isComponent(l, part, arg) })
}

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
	z.rest.constants = slices.DeleteFunc(slices.Clone(g.constants), func(c *term.Term) bool { return logic.Index(constants, c) >= 0 })
	for _, f := range g.facts {
		if mentionsAny(f.Formula, constants) {
			z.reverted = append(z.reverted, f)
		} else {
			z.rest.facts = append(z.rest.facts, f)
		}
	}
	z.body = p.lang.Given(logic.Map(z.reverted, func(f fact) *term.Term { return f.Formula }), g.conclusion)
	return z
}

// over returns the formula with value for the first constant, and the others quantified.
func (z generalization) over(l *logic.Language, value *term.Term) *term.Term {
	vars := l.Variables(logic.Map(z.constants[1:], l.SortOf))
	return l.Quantify(logic.Forall, vars, l.Subst(z.body, z.constants, slices.Concat([]*term.Term{value}, vars)))
}

// arguments returns what takes a proof of the formula back to one of the goal.
func (z generalization) arguments(l *logic.Language) (constants, proofs string) {
	return strings.Join(logic.Map(z.constants, l.Coq), " "), strings.Join(logic.Map(z.reverted, func(f fact) string { return f.Proof }), " ")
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
	goals := logic.Map(branches, func(b logic.Branch) goal {
		g := z.rest.with(b.Value.Args...).proving(z.over(l, b.Value))
		for i, name := range b.Hypotheses {
			if name != "" {
				g = g.assuming(z.over(l, b.Value.Args[i]), name)
				g.facts[len(g.facts)-1].inductive = true
			}
		}
		return g
	})
	v := l.Variable(sort)
	constants, proofs := z.arguments(l)
	tactic := "intros " + pattern
	if name := l.Name("i"); induction {
		tactic = fmt.Sprintf("intro %s; induction %[1]s as %s", name, pattern)
	}
	cases := p.after(fmt.Sprintf("refine ((_ : %s) %s %s); %s.\n", l.Coq(l.Quantify(logic.Forall, []*term.Term{v}, z.over(l, v))), constants, proofs, tactic), goals...)
	cases.cites = cited(z.reverted...)
	return cases
}

// inductAlong assumes the goal for all values of its constants that make the measure smaller, where
// the measure is not negative.
func (p *prover) inductAlong(g goal, measure *term.Term) task {
	l := p.lang
	g.inductions, g.measured = g.inductions+1, true
	z := p.generalize(g, varying(g, slices.DeleteFunc(slices.Clone(g.constants), func(c *term.Term) bool { return !logic.Occurs(c, measure) })...))
	sorts := logic.Map(z.constants, l.SortOf)
	now, before, level := l.Variables(sorts), l.Variables(sorts), l.Variable(l.Int)
	at := func(vars []*term.Term, t *term.Term) *term.Term { return l.Subst(t, z.constants, vars) }
	hypothesis := l.Quantify(logic.Forall, before, l.Given([]*term.Term{
		l.Op(logic.LessEq, l.Small(0), at(now, measure)), l.Op(logic.Less, at(before, measure), at(now, measure)),
	}, at(before, z.body)))
	step := l.Quantify(logic.Forall, now, l.Op(logic.Implies, hypothesis, at(now, z.body)))
	motive := l.Quantify(logic.Forall, now, l.Op(logic.Implies, l.Eq(at(now, measure), level), at(now, z.body)))
	names := func(vars []*term.Term) string { return strings.Join(logic.Map(vars, logic.VariableName), " ") }
	constants, proofs := z.arguments(l)
	tactic := strings.NewReplacer(
		"STEP", l.Coq(step), "LEVEL", l.Coq(level), "MOTIVE", l.Coq(motive), "NOW", names(now), "BEFORE", names(before),
		"SMALLER", l.Coq(at(before, measure)), "MEASURE", l.Coq(measure), "CONSTANTS", constants, "PROOFS", proofs,
	).Replace(`refine ((fun _fstep : STEP => Wf.well_founded_ind (Zwf.Zwf_well_founded 0%Z) (fun LEVEL => MOTIVE)
  (fun LEVEL _fih NOW _fe => _fstep NOW (fun BEFORE _flow _fless =>
    _fih SMALLER (Logic.eq_ind _ (Zwf.Zwf 0%Z SMALLER) (Logic.conj _flow _fless) _ _fe) BEFORE Logic.eq_refl))
  MEASURE CONSTANTS Logic.eq_refl PROOFS) _).
`)
	induction := p.after(tactic, z.rest.proving(step))
	induction.cites = cited(z.reverted...)
	return induction
}
