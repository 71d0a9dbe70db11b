package deep

import (
	"slices"

	"focc/internal/obj/complete/spec"
	"focc/internal/term"
)

// Size-change termination (Lee, Jones and Ben-Amram), on dependency pairs with the subterm order. An
// endless reduction has an endless chain of calls whose arguments all terminate. None exists if
// every chain that can repeat takes some argument to a proper subterm of itself.

// maxCalls bounds the compositions that are tried.
const maxCalls = 5000

// How an argument of a call relates to one of its caller.
const (
	unrelated byte = iota
	same
	smaller
)

// A call is a chain of calls. Its relation has a row for each argument of from.
type call struct {
	from, to *term.Symbol
	relation string
}

// A replacement map says whether reduction goes into an argument, counted from 0.
type replacement func(f *term.Symbol, argument int) bool

func everywhere(*term.Symbol, int) bool { return true }

// active lists the subterms of t that reduction goes into.
func (replaces replacement) active(t *term.Term) []*term.Term {
	found := []*term.Term{t}
	for next := 0; next < len(found); next++ {
		for i, arg := range found[next].Args {
			if replaces(found[next].Op, i) {
				found = append(found, arg)
			}
		}
	}
	return found
}

// callsOf lists the calls that each rule makes. One that moves a variable from a lazy place to an
// active one may call whatever any rule leaves in a lazy place (Alarcón, Gutiérrez and Lucas).
func (replaces replacement) callsOf(rules []*spec.Rule) [][]call {
	defined := map[*term.Symbol]bool{}
	for _, rule := range rules {
		defined[rule.Left.Op] = true
	}
	var hidden []*term.Term
	active := make([][]*term.Term, len(rules))
	for n, rule := range rules {
		for _, side := range rule.Terms()[1:] {
			active[n] = append(active[n], replaces.active(side)...)
		}
		for _, t := range active[n] {
			for i, arg := range t.Args {
				if !replaces(t.Op, i) {
					hidden = append(hidden, arg)
				}
			}
		}
	}
	suspended := slices.DeleteFunc(term.Symbols(hidden...), func(f *term.Symbol) bool { return !defined[f] })
	calls := make([][]call, len(rules))
	for n, rule := range rules {
		for _, t := range active[n] {
			if defined[t.Op] {
				calls[n] = append(calls[n], replaces.call(rule.Left, t))
			} else if t.IsVar() && !replaces.reaches(rule.Left, t) {
				for _, f := range suspended {
					calls[n] = append(calls[n], call{rule.Left.Op, f, string(make([]byte, rule.Left.Op.Arity*f.Arity))})
				}
			}
		}
	}
	return calls
}

func (replaces replacement) reaches(t, sub *term.Term) bool {
	return slices.ContainsFunc(replaces.active(t), func(other *term.Term) bool { return term.Equal(other, sub) })
}

func (replaces replacement) call(caller, callee *term.Term) call {
	var relation []byte
	for i, before := range caller.Args {
		for j, after := range callee.Args {
			switch {
			case !replaces(caller.Op, i) || !replaces(callee.Op, j) || !replaces.reaches(before, after):
				relation = append(relation, unrelated)
			case term.Equal(before, after):
				relation = append(relation, same)
			default:
				relation = append(relation, smaller)
			}
		}
	}
	return call{caller.Op, callee.Op, string(relation)}
}

// undescending returns the rules that make a recursive call which is not shown to descend.
func undescending(rules []*spec.Rule, replaces replacement) []*spec.Rule {
	var calls []call
	direct, first := map[*term.Symbol][]call{}, map[call]*spec.Rule{}
	add := func(c call, rule *spec.Rule) {
		if first[c] == nil {
			first[c], calls = rule, append(calls, c)
		}
	}
	for n, made := range replaces.callsOf(rules) {
		for _, c := range made {
			direct[c.from] = append(direct[c.from], c)
			add(c, rules[n])
		}
	}
	var suspects []*spec.Rule
	reaches := reachability(direct)
	calls = slices.DeleteFunc(calls, func(c call) bool { return !reaches(c.to, c.from) })
	for next := 0; next < len(calls); next++ {
		c := calls[next]
		suspect := next > maxCalls || c.from == c.to && c.then(c) == c && !c.descends()
		if suspect && !slices.Contains(suspects, first[c]) {
			suspects = append(suspects, first[c])
		}
		for _, step := range direct[c.to] {
			if next <= maxCalls && reaches(step.to, c.from) {
				add(c.then(step), first[c])
			}
		}
	}
	return suspects
}

func reachability(direct map[*term.Symbol][]call) func(from, to *term.Symbol) bool {
	known := map[*term.Symbol]map[*term.Symbol]bool{}
	return func(from, to *term.Symbol) bool {
		if known[from] == nil {
			known[from] = map[*term.Symbol]bool{from: true}
			for todo := []*term.Symbol{from}; len(todo) > 0; todo = todo[1:] {
				for _, c := range direct[todo[0]] {
					if !known[from][c.to] {
						known[from][c.to], todo = true, append(todo, c.to)
					}
				}
			}
		}
		return known[from][to]
	}
}

func (c call) at(i, j int) byte { return c.relation[i*c.to.Arity+j] }

func (c call) then(next call) call {
	var relation []byte
	for i := range c.from.Arity {
		for k := range next.to.Arity {
			best := unrelated
			for j := range c.to.Arity {
				if c.at(i, j) != unrelated && next.at(j, k) != unrelated {
					best = max(best, c.at(i, j), next.at(j, k))
				}
			}
			relation = append(relation, best)
		}
	}
	return call{c.from, next.to, string(relation)}
}

func (c call) descends() bool {
	for i := range c.from.Arity {
		if c.at(i, i) == smaller {
			return true
		}
	}
	return false
}
