package induct

import (
	"math/bits"
	"slices"

	"focc/internal/base/lists"
	"focc/internal/prove/logic"
)

// A conjecture is a sequent with no general hypothesis, in which variables may stand for other terms.
type conjecture struct {
	premises   []equation // each with the proof of its instance
	conclusion equation   // false = true if the premises are to contradict each other
	vars       []*expr
	values     []*expr
}

func (c conjecture) equations() []equation { return append(slices.Clip(c.premises), c.conclusion) }

func (c conjecture) terms() (terms []*expr) {
	for _, e := range c.equations() {
		terms = append(terms, e.left, e.right)
	}
	return terms
}

func (c conjecture) size() (size int) {
	for _, e := range c.equations() {
		size += e.size()
	}
	return size
}

func (c conjecture) mapped(change func(*expr) *expr) conjecture {
	all := lists.Map(c.equations(), func(e equation) equation {
		return equation{change(e.left), change(e.right), e.by}
	})
	c.premises, c.conclusion = all[:len(all)-1], all[len(all)-1]
	return c
}

// naming returns the conjecture in which a new variable stands for a term, where change puts it.
func (p *Prover) naming(c conjecture, v, value *expr, change func(*expr) *expr) conjecture {
	c = c.mapped(change)
	c.vars, c.values = append(slices.Clip(c.vars), v), append(slices.Clip(c.values), p.subst(value, c.vars, c.values))
	return c
}

func (s *sequent) premises() []equation {
	return slices.DeleteFunc(slices.Clone(s.hypotheses), isSolved)
}

func (s *sequent) conjecture() conjecture {
	c := conjecture{premises: s.premises(), conclusion: equation{left: s.no, right: s.yes}}
	if s.goal.role == logic.Equal {
		c.conclusion = equation{left: s.goal.args[0], right: s.goal.args[1]}
	}
	return c
}

// byLemma proves the sequent as an instance of something more general, which gets its own induction.
func (s *sequent) byLemma() *proof {
	whole := s.abstracted(s.conjecture())
	if !s.survives(whole) {
		return nil
	}
	least := s.minimize(whole)
	guesses := []conjecture{
		s.separate(s.minimize(s.generalize(whole, true))), s.separate(s.minimize(s.generalize(least, false))),
	}
	// The goal itself is true, so the tests can do without all else. But the rest may be what is wrong.
	absurd := conjecture{premises: whole.premises, conclusion: equation{left: s.no, right: s.yes}}
	if least.conclusion != absurd.conclusion && s.survives(absurd) {
		guesses = append(guesses, s.minimize(s.generalize(s.minimize(absurd), false)))
	}
	slices.SortStableFunc(guesses, func(a, b conjecture) int {
		return a.size() - b.size() + 4*(len(a.premises)-len(b.premises))
	})
	if least.size() <= usualLemmaSize {
		guesses = append(guesses, least)
	}
	// A lemma that is much larger than what it serves is a sign that the search is running away.
	largest := min(max(usualLemmaSize, s.active[len(s.active)-1].body.size()+4), maxLemmaSize)
	for _, c := range guesses {
		if c.size() > largest || !slices.ContainsFunc(c.terms(), (*expr).hasDefined) {
			continue
		}
		if by := s.use(c, func(made *claim) { s.attempt(made, s.lemmas-1) }); by != nil {
			return by
		}
	}
	return nil
}

// byDescent closes a case in which the measure of a recursive call seems not to fall, by a lemma that it does.
func (s *sequent) byDescent() *proof {
	isAside := func(e equation) bool {
		isShape := e.right.role == logic.Constructor && len(e.right.args) > 0
		isDenied := s.isComparison(e.left) && e.right == s.no
		return !isShape && !isDenied
	}
	c := conjecture{premises: slices.DeleteFunc(s.premises(), isAside), conclusion: equation{left: s.no, right: s.yes}}
	if s.along == nil || !s.survives(c) {
		return nil
	}
	return s.use(s.minimize(c), func(made *claim) { s.attempt(made, s.lemmas-1) })
}

// The sizes of lemmas: most that a person would state are within the first, and all within the second.
const (
	usualLemmaSize = 22
	maxLemmaSize   = 60
)

// use proves the sequent by the claim that a conjecture makes, once try has proved that.
func (s *sequent) use(c conjecture, try func(*claim)) *proof {
	isAbsurd := c.conclusion.left == s.no
	stated, denied := c, equation{}
	if isAbsurd && len(c.premises) > 0 {
		// A law reads better, and can rewrite, with its largest Boolean as the conclusion.
		largest := slices.MaxFunc(c.premises, func(a, b equation) int { return s.weight(a) - s.weight(b) })
		if s.weight(largest) > 0 {
			denied = largest
			stated.premises = slices.DeleteFunc(slices.Clone(c.premises), func(e equation) bool { return e == denied })
			stated.conclusion = equation{left: denied.left, right: s.truth(denied.right == s.no)}
		}
	}
	made, vars := s.claimOf(stated)
	try(made)
	if made.proof == nil {
		return nil
	}
	at := func(e *expr) *expr { return s.subst(e, c.vars, c.values) }
	by := applied(made.proof, lists.Map(vars, at), lists.Map(stated.premises, equation.proof)...)
	if !isAbsurd {
		return by
	}
	clash := equation{at(stated.conclusion.left), stated.conclusion.right, by}
	if denied.left != nil {
		clash = clash.flipped().then(equation{clash.left, denied.right, denied.proof()})
	}
	return s.absurd(say(s.distinct(clash.left, clash.right), clash.by))
}

// weight is the size of a premise that gives a Boolean its value, and otherwise 0.
func (p *Prover) weight(e equation) int {
	switch {
	case e.right != p.yes && e.right != p.no:
		return 0
	case e.left.isCall():
		return 2*e.size() + either(e.right == p.no, 1, 0)
	}
	return e.size()
}

// minimize drops each premise, and the conclusion, that the tests can do without.
func (p *Prover) minimize(c conjecture) conjecture {
	order := slices.Clone(c.premises)
	slices.SortStableFunc(order, func(a, b equation) int { return b.size() - a.size() })
	without := c
	without.conclusion = equation{left: p.no, right: p.yes}
	for _, premise := range order {
		smaller := c
		smaller.premises = slices.DeleteFunc(slices.Clone(c.premises), func(e equation) bool { return e == premise })
		if p.isValid(premise) || p.survives(smaller) {
			c = smaller
		}
	}
	without.premises = c.premises
	if p.survives(without) {
		return without
	}
	return c
}

// generalize puts a variable for each term that the tests can do without, the largest first. If shared
// is set, that is only for a term that occurs in two places.
func (p *Prover) generalize(c conjecture, shared bool) conjecture {
	var refused []*expr
	for !p.tired() {
		var largest *expr
		for part := range parts(c.terms()...) {
			isCandidate := len(part.args) > 0 && part.sort != p.lang.Bool && !slices.Contains(refused, part)
			if isCandidate && (largest == nil || part.size() > largest.size()) {
				largest = part
			}
		}
		if largest == nil {
			break
		}
		v := p.fresh(largest.sort)
		general := p.naming(c, v, largest, func(e *expr) *expr { return p.replace(e, largest, v) })
		isShared := c.size()-general.size() >= 2*(largest.size()-1)
		if (isShared || !shared) && !p.isDegenerate(general, v) && p.survives(general) {
			c = general
		} else {
			refused = append(refused, largest)
		}
	}
	return c
}

// isDegenerate reports whether a premise would only define the new variable, which gains nothing.
func (p *Prover) isDegenerate(c conjecture, v *expr) bool {
	return slices.ContainsFunc(c.premises, func(e equation) bool { return e.left == v || e.right == v })
}

// maxOccurrences bounds the search among the ways to tell the occurrences of a term apart.
const maxOccurrences = 7

// separate puts a new variable for some of the occurrences of a term, where they play different parts.
func (p *Prover) separate(c conjecture) conjecture {
	for _, part := range slices.Collect(parts(c.terms()...)) {
		if len(part.vars) == 0 || part.sort == p.lang.Bool {
			continue
		}
		v, count := p.fresh(part.sort), 0
		// rename changes the occurrences that a set of bits names, and counts them all.
		var rename func(e *expr, chosen uint) *expr
		rename = func(e *expr, chosen uint) *expr {
			switch {
			case e == part:
				count++
				return either(chosen>>(count-1)&1 == 1, v, e)
			case !e.contains(part) || e.isBranching():
				return e
			}
			return p.apply(e.symbol, lists.Map(e.args, func(arg *expr) *expr { return rename(arg, chosen) })...)
		}
		c.mapped(func(e *expr) *expr { return rename(e, 0) })
		for chosen, total := uint(1), count; total > 2 && total <= maxOccurrences && chosen < 1<<total-1; chosen++ {
			if bits.OnesCount(chosen) != 2 && bits.OnesCount(chosen) != 3 || p.tired() {
				continue
			}
			count = 0
			general := p.naming(c, v, part, func(e *expr) *expr { return rename(e, chosen) })
			if !p.isDegenerate(general, v) && p.survives(general) {
				return p.separate(p.generalize(general, false))
			}
		}
	}
	return c
}
