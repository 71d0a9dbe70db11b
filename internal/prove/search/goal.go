package search

import (
	"fmt"
	"slices"

	"focc/internal/base/lists"
	"focc/internal/prove/logic"
	"focc/internal/term"
)

// A goal is one of Coq's. Its slices are shared, so they are never changed in place.
type goal struct {
	facts      []fact
	constants  []*term.Term
	conclusion *term.Term
	inductions int  // how many it is within
	analyses   int  // likewise, of cases
	isConjunct bool // the whole conjunction has its own inductions
	measured   bool // one of the inductions is along a measure
}

type fact struct {
	logic.Fact
	hypothesis bool // it is particular to the goal
	inductive  bool // it is an induction hypothesis
}

func mentionsAny(t *term.Term, parts []*term.Term) bool {
	return slices.ContainsFunc(parts, func(part *term.Term) bool { return logic.Occurs(part, t) })
}

func (g goal) assuming(formula *term.Term, proof string) goal {
	g.facts = append(slices.Clip(g.facts), fact{Fact: logic.Fact{Formula: formula, Proof: proof}, hypothesis: true})
	return g
}

func (g goal) with(constants ...*term.Term) goal {
	g.constants = slices.Concat(g.constants, constants)
	return g
}

func (g goal) proving(conclusion *term.Term) goal {
	g.conclusion = conclusion
	return g
}

// after returns the task of proving the goals that a tactic leaves.
func (p *prover) after(tactic string, goals ...goal) *all {
	attempts := lists.Map(goals, func(g goal) task { return &lazy{make: func() task { return p.attempt(g) }} })
	return &all{tactic: tactic, goals: attempts}
}

func cited(facts ...fact) (names []string) {
	for _, f := range facts {
		if f.Name != "" {
			names = append(names, f.Name)
		}
	}
	return names
}

// attempt takes the steps that can do no harm, and then tries all else.
func (p *prover) attempt(g goal) task {
	l, f := p.lang, g.conclusion
	for _, known := range g.facts {
		if l.Same(known.Formula, f) {
			return &all{tactic: "exact " + known.Proof + ".\n", cites: cited(known)}
		}
	}
	switch name := l.Name("i"); {
	case l.Is(f, logic.Forall):
		constant := l.Constant(name, l.SortOf(l.Head(f).Bound[0]))
		return p.after("hnf; intro "+name+". ", g.with(constant).proving(l.Open(f, constant)))
	case l.Is(f, logic.Implies):
		return p.after("hnf; intro "+name+". ", g.assuming(f.Args[0], name).proving(f.Args[1]))
	case l.Is(f, logic.Not):
		return p.after("hnf; intro "+name+". ", g.assuming(f.Args[0], name).proving(l.Op(logic.Falsity)))
	case !f.IsVar() && l.Head(f).Expansion != nil:
		expanded := l.Expand(f)
		return p.after("refine (Focc.eq_ind_r (fun _fp => _fp) _ "+l.SameCases(f, expanded)+").\n", g.proving(expanded))
	}
	if chained := p.chain(g); chained != nil {
		return chained
	}
	if detached := p.detach(g); detached != nil {
		return detached
	}
	if opened := p.openHypothesis(g); opened != nil {
		return opened
	}
	for _, c := range g.constants {
		if sort := l.SortOf(c); len(sort.Constructors()) == 1 && !isRecursive(sort) && g.mentions(c) {
			return p.analyse(g, c)
		}
	}
	e := &either{prover: p, plan: func() []task { return p.plans(g) }, share: 4}
	if g.inductions == 0 && !g.isConjunct {
		e.share = 1
	}
	if l.Is(f, logic.And) || l.Is(f, logic.Iff) {
		left, right := l.Halves(f)
		part := g
		part.isConjunct = true
		e.direct = p.after("split.\n", part.proving(left), part.proving(right))
	} else {
		e.direct = &lazy{make: func() task { return p.newLeaf(g, nil) }}
	}
	if first := p.discharge(g); first != nil {
		return &either{prover: p, direct: first, others: []task{e}, share: 1}
	}
	return e
}

// replacing returns the goal in which fact i has given way to a consequence of it.
func (g goal) replacing(i int, formula *term.Term, proof string) goal {
	g.facts = slices.Clone(g.facts)
	g.facts[i].Formula, g.facts[i].Proof = formula, proof
	return g
}

// hasGeneralPremise reports whether f is "A -> B" for an A with a universal quantifier. Clauses can
// use that only by refuting A, which may take the excluded middle; a proof of A needs none.
func hasGeneralPremise(l *logic.Language, f *term.Term) bool {
	return l.Is(f, logic.Implies) && (hasUniversal(l, f.Args[0]) || hasGeneralPremise(l, f.Args[1]))
}

func hasUniversal(l *logic.Language, f *term.Term) bool {
	return l.Is(f, logic.Forall) || slices.ContainsFunc(f.Args, func(arg *term.Term) bool {
		return hasUniversal(l, arg)
	})
}

// detach applies a fact with a general premise to another that is its first premise, if it can.
func (p *prover) detach(g goal) task {
	for i, known := range g.facts {
		if !hasGeneralPremise(p.lang, known.Formula) {
			continue
		}
		for _, other := range g.facts {
			if p.lang.Same(known.Formula.Args[0], other.Formula) {
				detached := p.after("", g.replacing(i, known.Formula.Args[1], "("+known.Proof+" "+other.Proof+")"))
				detached.cites = cited(other)
				return detached
			}
		}
	}
	return nil
}

// specialize gives the leading variables of a fact the values with which it ends in the conclusion.
// It returns the fact as it is if there are none.
func (p *prover) specialize(known fact, conclusion *term.Term) fact {
	l := p.lang
	var vars []*term.Term
	body := known.Formula
	for ; l.Is(body, logic.Forall); body = body.Args[0] {
		vars = append(vars, l.Head(body).Bound...)
	}
	if len(vars) == 0 || !hasGeneralPremise(l, body) {
		return known
	}
	end := body
	for l.Is(end, logic.Forall) || l.Is(end, logic.Implies) {
		end = end.Args[len(end.Args)-1]
	}
	subst := make(term.Subst, known.Formula.VarLimit())
	isUnbound := func(v *term.Term) bool { return v.Number() >= len(subst) || subst[v.Number()] == nil }
	if !subst.Match(end, conclusion) || slices.ContainsFunc(vars, isUnbound) {
		return known
	}
	values := lists.Map(vars, subst.Apply)
	known.Formula, known.Proof = l.Subst(body, vars, values), logic.Prefix(known.Proof)(lists.Map(values, l.Coq))
	return known
}

// discharge returns the task of proving the premise of a fact that has a general one, and then the
// goal. It returns nil if there is no such fact.
func (p *prover) discharge(g goal) task {
	l := p.lang
	var known fact
	i := slices.IndexFunc(g.facts, func(f fact) bool {
		known = p.specialize(f, g.conclusion)
		return hasGeneralPremise(l, known.Formula)
	})
	if i < 0 {
		return nil
	}
	name := l.Name("i")
	premise := g.proving(known.Formula.Args[0])
	premise.facts = slices.Concat(g.facts[:i], g.facts[i+1:])
	return p.after(fmt.Sprintf("assert (%s : %s).\n", name, l.Coq(premise.conclusion)),
		premise, g.replacing(i, known.Formula.Args[1], "("+known.Proof+" "+name+")"))
}

// openHypothesis names the witness of a fact that says there is one. It returns nil if none does.
func (p *prover) openHypothesis(g goal) task {
	l := p.lang
	var asserts func(f *term.Term) bool
	asserts = func(f *term.Term) bool {
		return l.Is(f, logic.Exists) || l.Is(f, logic.And) && slices.ContainsFunc(f.Args, asserts)
	}
	i := slices.IndexFunc(g.facts, func(f fact) bool { return asserts(f.Formula) })
	if i < 0 {
		return nil
	}
	known, first, second := g.facts[i], l.Name("i"), l.Name("i")
	f := known.Formula
	g.facts = slices.Concat(g.facts[:i], g.facts[i+1:])
	if l.Is(f, logic.And) {
		g = g.assuming(f.Args[0], first).assuming(f.Args[1], second)
	} else {
		constant := l.Constant(first, l.SortOf(l.Head(f).Bound[0]))
		g = g.with(constant).assuming(l.Open(f, constant), second)
	}
	opened := p.after(fmt.Sprintf("generalize (%s : %s); intros [%s %s].\n", known.Proof, l.Coq(f), first, second), g)
	opened.cites = cited(known)
	return opened
}

// particulars returns the conclusion and the hypotheses.
func (g goal) particulars() []*term.Term {
	formulas := []*term.Term{g.conclusion}
	for _, f := range g.facts {
		if f.hypothesis {
			formulas = append(formulas, f.Formula)
		}
	}
	return formulas
}

func (g goal) mentions(constant *term.Term) bool {
	return slices.ContainsFunc(g.particulars(), func(f *term.Term) bool { return logic.Occurs(constant, f) })
}

// isInspected reports whether a match in the goal waits for the constant.
func (p *prover) isInspected(g goal, constant *term.Term) bool {
	l := p.lang
	for _, f := range g.particulars() {
		for part := range f.Subterms() {
			if l.Is(part, logic.Match) && term.Equal(l.Blocked(part), constant) {
				return true
			}
		}
	}
	return false
}
