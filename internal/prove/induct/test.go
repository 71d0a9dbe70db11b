package induct

import (
	"slices"

	"focc/internal/base/lists"
	"focc/internal/prove/logic"
	"focc/internal/prove/sample"
	"focc/internal/term"
)

// A guess is tested on a few samples first, since most are false, and then on all.
const (
	fewSamples = 12
	allSamples = 240
)

func (p *Prover) model() *sample.Model {
	if p.samples == nil {
		var facts []*term.Term
		for _, f := range p.facts {
			if f.Trigger == nil {
				facts = append(facts, f.Formula)
			}
		}
		p.samples = sample.New(p.lang, facts)
	}
	return p.samples
}

// value returns that of a term in a sample, or nil if it is unknown.
func (p *Prover) value(e *expr, index int) *sample.Value {
	for m := p.model(); len(e.values) <= index; {
		next := len(e.values)
		if next == fewSamples {
			p.tested = append(p.tested, e)
		}
		var buffer [4]*sample.Value
		args := buffer[:0]
		switch e.role {
		case variable:
			e.values = append(e.values, m.Sample(e.sort, e.id, next))
		case logic.Match:
			for _, v := range e.vars {
				args = append(args, p.value(v, next))
			}
			e.values = append(e.values, m.Eval(e.term, termsOf(e.vars), args))
		default:
			for _, arg := range e.args {
				args = append(args, p.value(arg, next))
			}
			e.values = append(e.values, m.Apply(e.symbol, args))
		}
	}
	return e.values[index]
}

// isTrue reports whether an equation holds in a sample, and whether that is known.
func (p *Prover) isTrue(e equation, index int) (holds, known bool) {
	a, b := p.value(e.left, index), p.value(e.right, index)
	known = a != nil && b != nil
	return known && a.Hash == b.Hash, known
}

// survives reports whether the samples fail to refute a conjecture, though most of them could.
func (p *Prover) survives(c conjecture) bool {
	for _, premise := range c.premises {
		// No sample would meet "f(x) = (a, b)" by chance, so a and b are given the values that do.
		if pair := premise.right; pair.role == logic.Constructor && pair.symbol.Projections != nil {
			field := func(s *logic.Symbol) *expr { return p.apply(s, premise.left) }
			fields := lists.Map(pair.symbol.Projections, field)
			c = c.mapped(func(e *expr) *expr { return p.subst(e, pair.args, fields) })
		}
	}
	c.premises = slices.DeleteFunc(slices.Clone(c.premises), func(e equation) bool {
		_, first := p.isTrue(e, 0)
		_, second := p.isTrue(e, 1)
		return !first && !second
	})
	unknown := 0
	for index := range allSamples {
		if p.tired() {
			return false
		}
		holds, known := p.isTrue(c.conclusion, index)
		for i := 0; i < len(c.premises) && !holds; i++ {
			given, settled := p.isTrue(c.premises[i], index)
			holds, known = settled && !given, known && settled
		}
		switch {
		case holds:
		case known || index == fewSamples && unknown > fewSamples*3/4:
			return false
		default:
			unknown++
		}
	}
	return unknown < allSamples*3/4 && (len(c.premises) < 2 || !p.climbs(c))
}

// isValid reports whether an equation holds in all the samples.
func (p *Prover) isValid(e equation) bool { return p.survives(conjecture{conclusion: e}) }

// climbingMoves is how many changes are tried for each premise.
const climbingMoves = 70

// climbs looks for a counterexample where few samples would meet all the premises at once. It changes one
// variable at a time, in an equation that is in the way, and keeps each change that does no harm.
func (p *Prover) climbs(c conjecture) bool {
	equations, vars, m := c.equations(), varsOf(c.terms()...), p.model()
	terms := termsOf(vars)
	values := lists.Map(vars, func(v *expr) *sample.Value { return p.value(v, 0) })
	isInTheWay := func(i int) bool {
		a, b := m.Eval(equations[i].left.term, terms, values), m.Eval(equations[i].right.term, terms, values)
		return a == nil || b == nil || (a.Hash == b.Hash) == (i == len(c.premises))
	}
	var obstacles []int
	for i := range equations {
		if isInTheWay(i) {
			obstacles = append(obstacles, i)
		}
	}
	seed := uint64(0)
	pick := func(n int) int {
		seed = sample.Mix(seed, 1)
		return int(seed % uint64(n))
	}
	for range climbingMoves * min(len(c.premises), 6) {
		if len(obstacles) == 0 || p.tired() {
			break
		}
		obstacle := equations[obstacles[pick(len(obstacles))]]
		choices := varsOf(obstacle.left, obstacle.right)
		if len(choices) == 0 {
			break
		}
		v := choices[pick(len(choices))]
		index := slices.Index(vars, v)
		old := values[index]
		values[index] = p.value(v, pick(allSamples))
		var now []int
		for i, e := range equations {
			isTouched := e.left.contains(v) || e.right.contains(v)
			if isTouched && isInTheWay(i) || !isTouched && slices.Contains(obstacles, i) {
				now = append(now, i)
			}
		}
		// Now and then a step back is taken, since a premise that always fails may hide behind a tie.
		if len(now) <= len(obstacles) || pick(8) == 0 {
			obstacles = now
		} else {
			values[index] = old
		}
	}
	return len(obstacles) == 0 || p.tired()
}
