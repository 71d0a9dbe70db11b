package induct

import (
	"slices"

	"focc/internal/prove/logic"
	"focc/internal/prove/sample"
)

// An explorer lists the small terms over the goal's functions, size by size. Two that agree in all the
// samples suggest a law. Only the first of such terms goes into larger ones.
type explorer struct {
	*Prover
	symbols []*logic.Symbol
	bySize  []map[*logic.Sort][]*expr
	classes map[uint64][]*expr // by the values in the first samples
	laws    []*law
}

// A law is an equation that the samples suggest.
type law struct {
	equation
	attempts, known int // how often it has been tried, and how many lemmas there were the last time
}

// Limits on the terms of an exploration.
const (
	maxSymbols   = 24
	maxLawSize   = 8
	maxTerms     = 5000 // of one size
	lawVariables = 3    // of one sort
)

// functions returns the defined functions that a term leads to, the nearest first.
func (p *Prover) functions(e *expr) (symbols []*logic.Symbol) {
	add := func(s *logic.Symbol) {
		if !slices.Contains(symbols, s) {
			symbols = append(symbols, s)
		}
	}
	e.has(func(part *expr) bool {
		if part.isDefined() {
			add(part.symbol)
		}
		return false
	})
	for i := 0; i < len(symbols); i++ {
		for _, callee := range p.shapeOf(symbols[i]).callees {
			add(callee)
		}
		if measure := symbols[i].Definition.Measure; measure != nil {
			p.of(measure).has(func(part *expr) bool {
				if part.isDefined() {
					add(part.symbol)
				}
				return false
			})
		}
	}
	return symbols
}

func (p *Prover) newExplorer(goal *expr) *explorer {
	l := p.lang
	x := &explorer{Prover: p, classes: map[uint64][]*expr{}, bySize: []map[*logic.Sort][]*expr{nil, {}}}
	x.symbols = p.functions(goal)
	var sorts []*logic.Sort
	for _, s := range x.symbols {
		for _, sort := range append(slices.Clip(s.Args), s.Result) {
			if !slices.Contains(sorts, sort) {
				sorts = append(sorts, sort)
			}
		}
	}
	var atoms []*expr
	for _, sort := range sorts {
		count := lawVariables
		switch {
		case sort == l.Bool:
			count = 0
			x.symbols = append(x.symbols, p.op(logic.OrB, p.fresh(sort), p.yes).symbol,
				p.op(logic.AndB, p.fresh(sort), p.yes).symbol)
		case sort == l.Int:
			atoms = append(atoms, p.of(l.Small(0)), p.of(l.Small(1)))
			x.symbols = append(x.symbols, p.op(logic.Add, p.fresh(sort), p.fresh(sort)).symbol)
			if x.multiplies() {
				x.symbols = append(x.symbols, p.op(logic.Mul, p.fresh(sort), p.fresh(sort)).symbol)
			}
		}
		if !isRecursive(sort) {
			count = min(count, 2)
		}
		for i := range count {
			atoms = append(atoms, p.canonical(sort, i))
		}
		for _, c := range sort.Constructors() {
			if len(c.Args) == 0 {
				atoms = append(atoms, p.apply(c))
			} else {
				x.symbols = append(x.symbols, c)
			}
			for _, held := range c.Args {
				if !slices.Contains(sorts, held) {
					atoms = union(atoms, []*expr{p.canonical(held, 0), p.canonical(held, 1)})
				}
			}
		}
	}
	x.symbols = x.symbols[:min(len(x.symbols), maxSymbols)]
	for _, e := range slices.Concat([]*expr{goal}, p.bodies(x.symbols)) {
		e.has(func(part *expr) bool {
			if part.role == logic.Closure && len(part.args) == 0 {
				atoms = union(atoms, []*expr{part})
			}
			return false
		})
	}
	for _, atom := range atoms {
		x.classify(atom, 1)
	}
	return x
}

func (p *Prover) bodies(symbols []*logic.Symbol) (bodies []*expr) {
	for _, s := range symbols {
		if s.Definition != nil {
			bodies = append(bodies, p.of(s.Definition.Body))
		}
	}
	return bodies
}

func (x *explorer) multiplies() bool {
	return slices.ContainsFunc(x.bodies(x.symbols), func(body *expr) bool {
		return body.has(func(e *expr) bool { return e.role == logic.Mul })
	})
}

// grow lists the terms of the next size. It reports whether there is one.
func (x *explorer) grow() bool {
	size := len(x.bySize)
	if size > maxLawSize {
		return false
	}
	x.bySize = append(x.bySize, map[*logic.Sort][]*expr{})
	before := len(x.laws)
	defer func() {
		// A law with more variables makes its instances needless.
		slices.SortStableFunc(x.laws[before:], func(a, b *law) int {
			return len(varsOf(b.left, b.right)) - len(varsOf(a.left, a.right))
		})
	}()
	for _, s := range x.symbols {
		count := 0
		var fill func(args []*expr, left int)
		fill = func(args []*expr, left int) {
			if len(args) == len(s.Args) {
				if left == 0 {
					count++
					x.classify(x.apply(s, args...), size)
				}
				return
			}
			for part := 1; part <= left-(len(s.Args)-len(args)-1); part++ {
				if len(args) == len(s.Args)-1 {
					part = left
				}
				for _, arg := range x.bySize[part][s.Args[len(args)]] {
					if count < 3*maxTerms/len(x.symbols) && !x.tired() && !x.isConnective(arg) {
						fill(append(args, arg), left-part)
					}
				}
			}
		}
		fill(nil, size-1)
	}
	return true
}

// classify keeps a term, unless an earlier one has its values.
func (x *explorer) classify(e *expr, size int) {
	var key uint64
	for index := range fewSamples {
		value := x.value(e, index)
		if value == nil {
			return
		}
		key = sample.Mix(key, value.Hash)
	}
	for _, other := range x.classes[key] {
		guess := equation{left: e, right: other}
		if other.sort != e.sort || !x.survives(conjecture{conclusion: guess}) {
			continue
		}
		if (e.isDefined() || other.isDefined()) && x.isFirstRenaming(guess) {
			x.laws = append(x.laws, &law{equation: guess})
		}
		return
	}
	x.classes[key] = append(x.classes[key], e)
	x.bySize[size][e.sort] = append(x.bySize[size][e.sort], e)
}

// isFirstRenaming reports whether an equation uses the first variables of each sort, and no others.
func (x *explorer) isFirstRenaming(e equation) bool {
	vars := varsOf(e.left, e.right)
	return !slices.ContainsFunc(vars, func(v *expr) bool {
		i := slices.Index(x.canonicals[v.sort], v)
		return i > 0 && !slices.Contains(vars, x.canonicals[v.sort][i-1])
	})
}

// try attempts a law, unless it has become a matter of rewriting. It reports whether it has proved it.
func (x *explorer) try(l *law) bool {
	s := x.newSequent()
	left, right := s.normalize(l.left).right, s.normalize(l.right).right
	l.attempts, l.known = l.attempts+1, len(x.proved)
	isArithmetic := left.sort == x.lang.Int && s.conflict([]relation{{logic.Equal, left, right, false}}) != nil
	if left == right || isArithmetic || left.stuck || right.stuck {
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
	for _, side := range []*expr{l.left, l.right} {
		other := map[bool]*expr{true: l.right, false: l.left}[side == l.left]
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
