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
	plain   *sequent // with no hypothesis
}

// A law is an equation that the samples suggest.
type law struct {
	equation
	usual           bool // of algebra
	attempts, known int  // how often it has been tried, and how many lemmas there were the last time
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
		switch sort {
		case l.Bool:
			count = 0
			x.symbols = append(x.symbols, p.op(logic.OrB, p.fresh(sort), p.yes).symbol,
				p.op(logic.AndB, p.fresh(sort), p.yes).symbol)
		case l.Int:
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
	x.proposeAlgebra()
	return x
}

// proposeAlgebra suggests the usual laws of each operation on one sort, from the simplest operation up.
// They are large for their use, so the listing would come to them late.
func (x *explorer) proposeAlgebra() {
	operations := slices.DeleteFunc(slices.Clone(x.symbols), func(f *logic.Symbol) bool {
		return f.Definition == nil || !slices.Equal(f.Args, []*logic.Sort{f.Result, f.Result})
	})
	slices.SortStableFunc(operations, func(f, g *logic.Symbol) int { return x.shapeOf(f).height - x.shapeOf(g).height })
	propose := func(left, right *expr) {
		if guess := (equation{left: left, right: right}); x.isValid(guess) {
			x.laws = append(x.laws, &law{equation: guess, usual: true})
		}
	}
	for i, f := range operations {
		a, b, c := x.canonical(f.Result, 0), x.canonical(f.Result, 1), x.canonical(f.Result, 2)
		for _, g := range operations[:i] {
			if g.Result == f.Result {
				propose(x.apply(f, x.apply(g, a, b), c), x.apply(g, x.apply(f, a, c), x.apply(f, b, c)))
				propose(x.apply(f, a, x.apply(g, b, c)), x.apply(g, x.apply(f, a, b), x.apply(f, a, c)))
			}
		}
		propose(x.apply(f, x.apply(f, a, b), c), x.apply(f, a, x.apply(f, b, c)))
		propose(x.apply(f, a, b), x.apply(f, b, a))
	}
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
	x.plain = x.newSequent()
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
	if size > 1 && x.isReducible(e) {
		return
	}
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
		if other.sort != e.sort || !x.agree(e, other) {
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

// isReducible reports whether a definition or a law already rewrites a term.
func (x *explorer) isReducible(e *expr) bool {
	if !e.isDefined() {
		return false
	}
	if _, blocker := x.plain.unfold(e); blocker == nil && !isPlain(e.symbol) {
		return true
	}
	return slices.ContainsFunc(x.rewrites[e.symbol], func(r *rule) bool {
		return !r.ordered && len(r.conditions) == 0 && x.match(r.left, e, r.vars, r.unbound())
	})
}

// agree reports whether two terms are alike in enough samples to suggest a law. Booleans take more to tell apart.
func (x *explorer) agree(a, b *expr) bool {
	samples := sample.Small + fewSamples
	if a.sort == x.lang.Bool {
		samples = allSamples / 2
	}
	for index := range samples {
		if holds, known := x.isTrue(equation{left: a, right: b}, index); known && !holds {
			return false
		}
	}
	return true
}

// isFirstRenaming reports whether an equation uses the first variables of each sort, and no others.
func (x *explorer) isFirstRenaming(e equation) bool {
	vars := varsOf(e.left, e.right)
	return !slices.ContainsFunc(vars, func(v *expr) bool {
		i := slices.Index(x.canonicals[v.sort], v)
		return i > 0 && !slices.Contains(vars, x.canonicals[v.sort][i-1])
	})
}
