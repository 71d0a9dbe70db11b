package induct

import (
	"cmp"
	"slices"

	"focc/internal/prove/logic"
)

func isPlain(s *logic.Symbol) bool { return s.Definition.Plain }

func isRecursiveFunction(s *logic.Symbol) bool { return !isPlain(s) }

// A shape is what the recursion of a defined function looks like.
type shape struct {
	height        int             // above the functions that it calls
	callees       []*logic.Symbol // the defined ones
	inspected     []bool          // by parameter: cases are made on it, here or in a callee
	changed       []bool          // by parameter: a recursive call passes something else
	lexicographic bool            // no one parameter falls in each recursive call
}

func (p *Prover) shapeOf(s *logic.Symbol) *shape {
	if known := p.shapes[s]; known != nil {
		return known
	}
	def := s.Definition
	f := &shape{inspected: make([]bool, len(s.Args)), changed: make([]bool, len(s.Args))}
	p.shapes[s] = f
	falls := slices.Repeat([]bool{true}, len(s.Args))
	var inspect func(e *expr)
	inspect = func(e *expr) {
		if i := logic.Index(def.Params, e.term); i >= 0 {
			f.inspected[i] = true
		} else if e.role == logic.Constructor {
			for _, arg := range e.args {
				inspect(arg)
			}
		}
	}
	var calls []*expr
	p.of(def.Body).has(func(e *expr) bool {
		if e.role == logic.Match {
			inspect(e.args[0])
		} else if e.isDefined() {
			calls = append(calls, e)
		}
		return false
	})
	for _, call := range calls {
		if call.symbol == s {
			for i, arg := range call.args {
				f.changed[i] = f.changed[i] || arg != p.of(def.Params[i])
				falls[i] = falls[i] && arg.role == variable && logic.Index(def.Params, arg.term) < 0
			}
			continue
		}
		callee := p.shapeOf(call.symbol)
		f.height, f.callees = max(f.height, callee.height+1), append(f.callees, call.symbol)
	}
	f.lexicographic = !slices.Contains(falls, true)
	if def.Plain {
		for _, call := range calls {
			for i, arg := range call.args {
				if p.shapeOf(call.symbol).inspected[i] {
					inspect(arg)
				}
			}
		}
	}
	return f
}

// rank orders the heads of terms so that a law rewrites to the simpler side. Above the rest stand a
// function that leads from one sort to another, which moves inward, and one with an accumulator.
func (p *Prover) rank(s *logic.Symbol) int {
	switch {
	case s.Role == logic.Constructor || s.Role == logic.Literal:
		return 0
	case s.Role != logic.Free && s.Role != logic.Call:
		return 1
	case s.Definition == nil:
		return 2
	}
	f := p.shapeOf(s)
	rank := 3 + f.height
	for i, sort := range s.Args {
		if f.changed[i] && !f.inspected[i] {
			rank |= 1 << 9
		}
		if f.inspected[i] && sort != s.Result && !slices.Contains(s.Args, s.Result) {
			rank |= 1 << 10
		}
	}
	return rank
}

// greater is a lexicographic path order. If total is set, variables are compared by their age, so that
// a law such as commutativity sorts the terms of a goal.
func (p *Prover) greater(a, b *expr, total bool) bool {
	p.work++
	switch {
	case a == b:
		return false
	case b.role == variable && a.role == variable:
		return total && a.id > b.id
	case b.role == variable:
		return a.contains(b) || total && len(a.vars) > 0
	case a.role == variable:
		return total && len(b.vars) == 0 && b.isValue()
	}
	exceedsAll := func(args []*expr) bool {
		return !slices.ContainsFunc(args, func(arg *expr) bool { return !p.greater(a, arg, total) })
	}
	oneReaches := func(args []*expr) bool {
		return slices.ContainsFunc(args, func(arg *expr) bool { return arg == b || p.greater(arg, b, total) })
	}
	if a.symbol != b.symbol {
		byRank := cmp.Compare(p.rank(a.symbol), p.rank(b.symbol))
		if cmp.Or(byRank, len(a.args)-len(b.args), b.symbol.Op.ID-a.symbol.Op.ID) > 0 {
			return exceedsAll(b.args)
		}
		return oneReaches(a.args)
	}
	i := 0
	for a.args[i] == b.args[i] {
		i++
	}
	if p.greater(a.args[i], b.args[i], total) {
		return exceedsAll(b.args[i+1:])
	}
	return oneReaches(a.args[i+1:])
}
