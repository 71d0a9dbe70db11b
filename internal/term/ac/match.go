package ac

import (
	"slices"

	"focc/internal/term"
)

// Match looks for a substitution that takes pattern to subject. If both are sums of one symbol, the pattern
// may take a part of the subject, and rest is then the sum of what it leaves.
func Match(pattern, subject *term.Term, budget *Budget) (match term.Subst, rest *term.Term, ok bool) {
	if pattern.Op != subject.Op && !pattern.IsVar() || pattern.Size() > subject.Size() {
		return nil, nil, false
	}
	m := &matcher{bound: make(term.Subst, pattern.VarLimit()), budget: budget}
	if IsSum(pattern) {
		ok = m.sum(pattern.Op, Args(pattern), Args(subject), &rest, func() bool { return true })
	} else {
		ok = m.match(pattern, subject, func() bool { return true })
	}
	return m.bound, rest, ok
}

// A matcher backtracks. Each method takes what is to be matched next, and undoes its bindings if that fails.
type matcher struct {
	bound  term.Subst
	budget *Budget
}

func (m *matcher) match(pattern, subject *term.Term, next func() bool) bool {
	switch {
	case !m.budget.Spend(1):
		return false
	case pattern.IsVar():
		return m.bind(pattern, subject, next)
	case pattern.Op != subject.Op || pattern.Size() > subject.Size():
		return false
	case pattern.VarLimit() == 0:
		return term.Equal(pattern, subject) && next()
	case IsSum(pattern):
		return m.sum(pattern.Op, Args(pattern), Args(subject), nil, next)
	}
	if m.all(pattern.Args, subject.Args, next) {
		return true
	}
	return pattern.Op.Comm && m.all(pattern.Args, []*term.Term{subject.Args[1], subject.Args[0]}, next)
}

func (m *matcher) bind(v, value *term.Term, next func() bool) bool {
	if earlier := m.bound[v.Number()]; earlier != nil {
		return term.Equal(earlier, value) && next()
	}
	m.bound[v.Number()] = value
	if value.Sort.Leq(v.Sort) && next() {
		return true
	}
	m.bound[v.Number()] = nil
	return false
}

// all leaves the sums for last, since what the other arguments bind narrows their search.
func (m *matcher) all(patterns, subjects []*term.Term, next func() bool) bool {
	switch {
	case len(patterns) == 0:
		return next()
	case IsSum(patterns[0]):
		return m.all(patterns[1:], subjects[1:], func() bool { return m.match(patterns[0], subjects[0], next) })
	}
	return m.match(patterns[0], subjects[0], func() bool { return m.all(patterns[1:], subjects[1:], next) })
}

// sum shares the summands out among the patterns. If rest is not nil, it gets those that are left over.
func (m *matcher) sum(op *term.Symbol, patterns, summands []*term.Term, rest **term.Term, next func() bool) bool {
	if len(patterns) > len(summands) || !m.budget.Spend(1) {
		return false
	}
	if len(patterns) == 0 {
		if rest == nil {
			return len(summands) == 0 && next()
		}
		*rest = nest(op, summands)
		return next()
	}
	i := m.mostConstrained(patterns)
	p, others := patterns[i], without(patterns, i)
	switch {
	case !p.IsVar():
		for j, t := range summands {
			if t.Op != p.Op || j > 0 && term.Equal(t, summands[j-1]) {
				continue
			}
			if m.match(p, t, func() bool { return m.sum(op, others, without(summands, j), rest, next) }) {
				return true
			}
		}
		return false
	case m.bound[p.Number()] != nil:
		left, had := subtract(summands, Summands(op, m.bound[p.Number()]))
		return had && m.sum(op, others, left, rest, next)
	}
	// The variable stays among the patterns, so that the case above takes its value out, once for each copy.
	take := func(part []*term.Term) bool {
		return m.bind(p, nest(op, part), func() bool { return m.sum(op, patterns, summands, rest, next) })
	}
	if len(others) == 0 && rest == nil {
		return take(summands)
	}
	return m.parts(groups(summands, occurrences(p, patterns)), nil, take)
}

// mostConstrained prefers a bound variable, then an application, and then a variable that is repeated.
func (m *matcher) mostConstrained(patterns []*term.Term) int {
	isBound := func(p *term.Term) bool { return p.IsVar() && m.bound[p.Number()] != nil }
	if i := slices.IndexFunc(patterns, isBound); i >= 0 {
		return i
	}
	if last := len(patterns) - 1; !patterns[last].IsVar() {
		return last
	}
	return max(0, slices.IndexFunc(patterns, func(p *term.Term) bool { return occurrences(p, patterns) > 1 }))
}

// parts tries each multiset that is not empty, of chosen and some of the supply.
func (m *matcher) parts(supply, chosen []*term.Term, try func([]*term.Term) bool) bool {
	for i, t := range supply {
		if i > 0 && term.Equal(t, supply[i-1]) {
			continue
		}
		more := append(slices.Clip(chosen), t)
		if !m.budget.Spend(len(more)) {
			return false
		}
		if try(more) || m.parts(supply[i+1:], more, try) {
			return true
		}
	}
	return false
}

// groups returns one summand for each n that are equal.
func groups(summands []*term.Term, n int) (found []*term.Term) {
	for i := 0; i+n <= len(summands); i++ {
		if term.Equal(summands[i], summands[i+n-1]) {
			found = append(found, summands[i])
			i += n - 1
		}
	}
	return found
}

func occurrences(t *term.Term, among []*term.Term) (n int) {
	for _, other := range among {
		if term.Equal(t, other) {
			n++
		}
	}
	return n
}

func without(terms []*term.Term, i int) []*term.Term { return slices.Concat(terms[:i], terms[i+1:]) }

// subtract takes one list of summands from another, and reports whether that had them all.
func subtract(from, these []*term.Term) (left []*term.Term, had bool) {
	for _, t := range from {
		if len(these) > 0 && term.Equal(t, these[0]) {
			these = these[1:]
		} else {
			left = append(left, t)
		}
	}
	return left, len(these) == 0
}
