package deep

import (
	"slices"

	"focc/internal/complete/spec"
	"focc/internal/complete/term"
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

// undescending returns the rules that make a recursive call which is not shown to descend.
func undescending(rules []*spec.Rule) []*spec.Rule {
	defined := map[*term.Symbol]bool{}
	for _, rule := range rules {
		defined[rule.Left.Op] = true
	}
	var calls []call
	direct, first := map[*term.Symbol][]call{}, map[call]*spec.Rule{}
	add := func(c call, rule *spec.Rule) {
		if first[c] == nil {
			first[c], calls = rule, append(calls, c)
		}
	}
	for _, rule := range rules {
		for _, side := range rule.Terms()[1:] {
			for t := range side.Subterms() {
				if defined[t.Op] {
					direct[rule.Left.Op] = append(direct[rule.Left.Op], newCall(rule.Left, t))
					add(newCall(rule.Left, t), rule)
				}
			}
		}
	}
	var suspects []*spec.Rule
	reaches := reachability(direct)
	calls = slices.DeleteFunc(calls, func(c call) bool { return !reaches(c.to, c.from) })
	for next := 0; next < len(calls); next++ {
		c := calls[next]
		if (next > maxCalls || c.from == c.to && c.then(c) == c && !c.descends()) && !slices.Contains(suspects, first[c]) {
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

func newCall(caller, callee *term.Term) call {
	var relation []byte
	for _, before := range caller.Args {
		for _, after := range callee.Args {
			found := unrelated
			for sub := range before.Subterms() {
				if term.Equal(sub, after) {
					found = smaller
				}
			}
			if term.Equal(before, after) {
				found = same
			}
			relation = append(relation, found)
		}
	}
	return call{caller.Op, callee.Op, string(relation)}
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
