package search

import (
	"slices"

	"focc/internal/prove/logic"
	"focc/internal/term"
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
	if l.Head(g.conclusion).Domain != nil {
		return p.byMeasures(g)
	}
	if l.Is(g.conclusion, logic.Or) {
		// Clauses can show a negation that nothing decides only where it is the whole goal.
		for i, side := range []string{"left.\n", "right.\n"} {
			if f := g.conclusion.Args[i]; l.Is(f, logic.Not) && l.Is(f.Args[0], logic.Equal) {
				plans = append(plans, p.after(side, g.proving(f)))
			}
		}
	}
	variants := slices.DeleteFunc(slices.Clone(g.constants), func(c *term.Term) bool {
		sort := l.SortOf(c)
		return sort == l.Bool || sort.Constructors() == nil || isRecursive(sort) || !g.mentions(c)
	})
	if len(variants) > 0 && g.analyses < maxAnalyses {
		first := max(0, slices.IndexFunc(variants, func(c *term.Term) bool { return p.isInspected(g, c) }))
		plans = append(plans, p.analyse(g, variants[first]))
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
				m := l.Subst(def.Measure, def.Params, part.Args)
				if len(l.FreeVars(m)) == 0 && mentionsAny(m, g.constants) && logic.Index(measures, m) < 0 {
					measures = append(measures, m)
				}
			}
		}
	}
	subjects := slices.DeleteFunc(slices.Clone(g.constants), func(c *term.Term) bool { return !g.mentions(c) })
	slices.SortStableFunc(subjects, func(a, b *term.Term) int { return votes[b.Op] - votes[a.Op] })
	if g.inductions == 0 && len(measures) == 0 && len(votes) > 0 {
		// Properties can describe a function by recursion as well as a definition can.
		measures = slices.DeleteFunc(slices.Clone(subjects), func(c *term.Term) bool {
			return l.SortOf(c) != l.Int || !isBounded(l, g, c)
		})
	}
	slices.SortStableFunc(measures, func(a, b *term.Term) int { return a.Size() - b.Size() })
	var structural, measured []task
	for _, c := range subjects {
		if isRecursive(l.SortOf(c)) && (g.inductions == 0 || votes[c.Op] > 0) {
			structural = append(structural, &lazy{make: func() task { return p.induct(g, c) }})
		}
	}
	if len(subjects) > 0 && g.inductions == 0 && votes[subjects[0].Op] >= 10 &&
		l.SortOf(subjects[0]).Constructors() != nil {
		structural = append(structural, &lazy{make: func() task { return p.inductTwice(g, subjects[0]) }})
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
			compares := l.Is(part, logic.Test) || l.Is(part, logic.Less) || l.Is(part, logic.LessEq)
			if compares && logic.Index(part.Args, constant) >= 0 {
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
	return term.Equal(part, t) || l.Is(t, logic.Constructor) && slices.ContainsFunc(t.Args, func(arg *term.Term) bool {
		return isComponent(l, part, arg)
	})
}
