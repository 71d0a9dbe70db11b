package induct

import (
	"slices"

	"focc/internal/base/lists"
	"focc/internal/prove/logic"
)

// A claim is a closed statement that gets a proof of its own: the goal, or a lemma.
type claim struct {
	vars      []*expr
	body      *expr
	statement *expr
	proof     *proof // its name, once it is proved

	// What its last attempt had, so that no attempt is made twice.
	depth, known, effort int
	steps                int // if it ran out of them
}

// canonical returns the variable that claims have at an index, so that equal claims are one expr.
func (p *Prover) canonical(sort *logic.Sort, index int) *expr {
	for len(p.canonicals[sort]) <= index {
		p.canonicals[sort] = append(p.canonicals[sort], p.fresh(sort))
	}
	return p.canonicals[sort][index]
}

// claimOf returns the claim that a conjecture makes, and the terms that its variables stand for.
func (p *Prover) claimOf(c conjecture) (made *claim, values []*expr) {
	body := p.formula(c.conclusion)
	values = body.vars
	for _, premise := range slices.Backward(c.premises) {
		body = p.op(logic.Implies, p.formula(premise), body)
	}
	values = union(values, body.vars)
	counts := map[*logic.Sort]int{}
	vars := lists.Map(values, func(v *expr) *expr {
		counts[v.sort]++
		return p.canonical(v.sort, counts[v.sort]-1)
	})
	body = p.subst(body, values, vars)
	if p.claims[body] == nil {
		p.claims[body] = &claim{vars: vars, body: body, statement: p.forall(vars, nil, body), depth: -1}
	}
	return p.claims[body], values
}

// attempt tries to prove a lemma, with lemmas of its own that nest to some depth. It may take only a
// share of the steps that are left, and if it succeeds all that follows can use it.
func (p *Prover) attempt(c *claim, depth int) {
	limit, steps := p.limit, (p.limit-p.Spent())*2/3
	isRepeated := c.depth >= depth && c.known == len(p.proved) && (c.steps == 0 || steps < 2*c.steps)
	if c.proof != nil || isRepeated || p.isCircular(c) || p.tired() {
		return
	}
	p.limit = p.Spent() + steps
	c.depth, c.known, c.steps = depth, len(p.proved), 0
	cuts := p.cuts
	if p.settle(c, depth, false) {
		p.adopt(c)
	}
	if p.cuts > cuts {
		c.steps = steps
	}
	p.limit = limit
}

// adopt makes a lemma that has been proved one of the facts.
func (p *Prover) adopt(c *claim) {
	p.learn(hypothesis{c.statement, c.proof})
	p.proved = append(p.proved, c.proof.lemma)
	p.facts = append(slices.Clip(p.facts), logic.Fact{Formula: c.statement.term, Proof: c.proof.lemma.name})
}

// isCircular reports whether a claim is an instance of one whose proof is under way, and so no easier.
func (p *Prover) isCircular(c *claim) bool {
	forms := []*expr{c.body}
	if c.body.role == logic.Equal {
		forms = append(forms, p.equal(c.body.args[1], c.body.args[0]))
	}
	return slices.ContainsFunc(p.active, func(outer *claim) bool {
		body := outer.body
		if body.role == logic.Holds && p.isEquality(body.args[0]) {
			body, _ = p.decided(body.args[0])
		}
		return slices.ContainsFunc(forms, func(f *expr) bool {
			return p.match(body, f, outer.vars, make([]*expr, len(outer.vars)))
		})
	})
}

// settle tries each way to prove a claim, and reports whether one has worked.
func (p *Prover) settle(c *claim, depth int, isGoal bool) bool {
	p.active = append(p.active, c)
	defer func() { p.active = p.active[:len(p.active)-1] }()
	plans := p.plans(c)
	direct := plan{}
	if isGoal && depth > 0 {
		// Its lemma would be the goal made more general, which is the last resort.
		plans = append(plans, direct)
	} else {
		plans = slices.Insert(plans, 0, direct)
	}
	limit := p.limit
	defer func() { p.limit = limit }()
	for i, how := range plans {
		s := p.newSequent()
		s.lemmas = depth
		isDirect := how.subjects == nil && how.measure == nil
		if isDirect && len(plans) > 1 && i == 0 {
			s.closing, s.guesses = true, p.maxGuesses-1
		}
		p.limit = limit
		if i < len(plans)-1 {
			p.limit = p.Spent() + (limit-p.Spent())*2/3
		}
		p.lastStuck = nil
		if body := s.follow(c.vars, c.body, how); body != nil {
			made, name := p.newLemma(c.statement)
			made.body, c.proof = body, name
			return true
		}
		if isGoal && !s.closing {
			p.remember(how)
		}
	}
	return false
}
