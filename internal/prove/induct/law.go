package induct

import (
	"slices"

	"focc/internal/prove/logic"
)

// try attempts a law, unless it has become a matter of rewriting. It reports whether it has proved it.
func (x *explorer) try(l *law) bool {
	s := x.newSequent()
	left, right := s.normalize(l.left).right, s.normalize(l.right).right
	l.attempts, l.known = l.attempts+1, len(x.proved)
	isArithmetic := left.sort == x.lang.Int && s.conflict([]relation{{logic.Equal, left, right, false}}) != nil
	if left == right || isArithmetic || left.stuck || right.stuck || l.attempts == 1 && !x.isValid(l.equation) {
		l.attempts = settled
		return false
	}
	if x.isInstanceOfOpen(l) {
		return false
	}
	for left.role == logic.Constructor && left.symbol == right.symbol && len(left.args) == 1 {
		left, right = left.args[0], right.args[0]
	}
	if x.greater(right, left, true) {
		left, right = right, left
	}
	if !left.isCall() && left.sort == x.lang.Bool {
		l.attempts = settled
		return false
	}
	c, _ := x.claimOf(conjecture{conclusion: equation{left: left, right: right}})
	before := c.proof
	x.attempt(c, 1)
	if c.proof != nil {
		l.attempts = settled
		x.reorder(x.goal.body)
	}
	return c.proof != before
}

// isInstanceOfOpen reports whether a more general law has been tried in vain, which is seldom the harder one.
func (x *explorer) isInstanceOfOpen(l *law) bool {
	return slices.ContainsFunc(x.laws, func(other *law) bool {
		if other == l || other.attempts == 0 || other.attempts >= settled {
			return false
		}
		pattern := x.equal(other.left, other.right)
		fits := func(a, b *expr) bool {
			return x.match(pattern, x.equal(a, b), pattern.vars, make([]*expr, len(pattern.vars)))
		}
		isRenaming := other.size() == l.size() && len(pattern.vars) == len(varsOf(l.left, l.right))
		return (fits(l.left, l.right) || fits(l.right, l.left)) &&
			(!isRenaming || slices.Index(x.laws, other) < slices.Index(x.laws, l))
	})
}

// settled is the count of attempts at a law that needs no more.
const settled = 1 << 10

// want notes the calls of a sequent that is stuck, so that the laws about them are tried first.
func (s *sequent) want() {
	if s.wanting {
		for _, call := range s.newMatcher(s.terms()...).calls {
			if wanted := s.wanted[call.symbol]; len(wanted) < maxWanted && !slices.Contains(wanted, call) {
				s.wanted[call.symbol] = append(wanted, call)
			}
		}
	}
}

// maxWanted is how many calls of one function are noted.
const maxWanted = 40

func (x *explorer) isWanted(l *law) bool {
	if l.usual {
		return true
	}
	for _, side := range []*expr{l.left, l.right} {
		other := either(side == l.left, l.right, l.left)
		if side.role == variable || x.greater(other, side, false) {
			continue
		}
		for _, call := range x.wanted[side.symbol] {
			if x.match(side, call, side.vars, make([]*expr, len(side.vars))) {
				return true
			}
		}
	}
	return false
}

// reorder adds the law "x + (y + z) = y + (x + z)" for each operation that the facts make associative and
// commutative. Rewriting needs that too to sort the operands.
func (p *Prover) reorder(goal *expr) {
	for _, f := range p.functions(goal) {
		if !slices.Equal(f.Args, []*logic.Sort{f.Result, f.Result}) || len(p.rewrites[f]) < 2 {
			continue
		}
		s, x, y, z := p.newSequent(), p.canonical(f.Result, 0), p.canonical(f.Result, 1), p.canonical(f.Result, 2)
		joins := func(a, b *expr) bool { return s.normalize(a).right == s.normalize(b).right }
		sum := p.apply(f, x, p.apply(f, y, z))
		if !joins(p.apply(f, x, y), p.apply(f, y, x)) || !joins(p.apply(f, p.apply(f, x, y), z), sum) {
			continue
		}
		c, _ := p.claimOf(conjecture{conclusion: equation{left: sum, right: p.apply(f, y, p.apply(f, x, z))}})
		own := slices.DeleteFunc(slices.Clone(p.facts), func(fact logic.Fact) bool {
			isOther := func(e *expr) bool { return e.isCall() && e.symbol != f }
			return fact.Trigger != nil || p.of(fact.Formula).has(isOther)
		})
		if c.proof == nil {
			c.proof = p.delegate(c.statement, own)
			if c.proof != nil {
				p.adopt(c)
			}
		}
	}
}

// bounds tries to show that each recursive count, such as a length, is not negative. No induction on a
// goal would show that, and the samples hold too few negative numbers to suggest it.
func (p *Prover) bounds(goal *expr) {
	for _, s := range p.functions(goal) {
		if s.Result != p.lang.Int || s.Definition.Plain || !slices.Contains(p.shapeOf(s).inspected, true) {
			continue
		}
		bound := p.of(p.lang.Compare(logic.LessEq, p.lang.Small(0), p.generic(s).term))
		if guess := (conjecture{conclusion: equation{left: bound, right: p.yes}}); p.survives(guess) {
			c, _ := p.claimOf(guess)
			p.attempt(c, 0)
		}
	}
}

// next returns the law to try now, or nil: a new one, or else one that later lemmas may have helped.
func (x *explorer) next(again bool) *law {
	var first *law
	for _, l := range x.laws {
		isDue := l.attempts == 0
		if again {
			isDue = l.attempts > 0 && l.attempts < 3 && l.known < len(x.proved)
		}
		if !isDue {
			continue
		}
		if x.isWanted(l) {
			return l
		}
		if first == nil && (!again || l.attempts == 1) {
			first = l
		}
	}
	return first
}
