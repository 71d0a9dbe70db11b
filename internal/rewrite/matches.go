package rewrite

import (
	"context"
	"errors"
	"slices"

	"focc/internal/rewrite/code"
)

// A Match is one way in which a pattern matches a term.
type Match struct {
	Bindings Substitution
	// Before and After are what the pattern left over of the arguments of an associative operator.
	// Either may be nil; under a commutative operator Before always is.
	Before, After *Term
	op            *Operator
}

// Replace returns the term that was matched, with the instance of right in place of the pattern.
func (m Match) Replace(right *Term) *Term {
	t := m.Bindings.Apply(right)
	if m.Before != nil {
		t = App(m.op, m.Before, t)
	}
	if m.After != nil {
		t = App(m.op, t, m.After)
	}
	return t
}

// Matches returns at most limit matches of pattern, which may be a variable, at the top of subject,
// modulo the attributes and with nothing rewritten. With extend, a pattern headed by an associative
// operator may match a part of the arguments, two or more.
func (e *Engine) Matches(ctx context.Context, pattern, subject *Term, extend bool, limit int) ([]Match, error) {
	return e.matches(ctx, pattern, subject, extend, limit, nil)
}

// MatchesAsWritten is Matches with extend. But if nothing else matches, a variable may stand for an "idr:" identity
// that is written in the subject, though that vanishes from the canonical form.
func (e *Engine) MatchesAsWritten(ctx context.Context, pattern, subject *Term, limit int) ([]Match, error) {
	found, err := e.Matches(ctx, pattern, subject, true, limit)
	written, _ := identitiesIn(subject)
	if err != nil || len(found) > 0 || len(written) == 0 {
		return found, err
	}
	found, err = e.matches(ctx, pattern, subject, true, max(limit, maxRanked), written)
	rankByIdentities(found, pattern, subject)
	return found[:min(len(found), limit)], err
}

func (e *Engine) matches(
	ctx context.Context, pattern, subject *Term, extend bool, limit int, written map[*Operator]bool,
) ([]Match, error) {
	if depthOf(pattern) > maxPatternDepth {
		return nil, errors.New("the pattern is too deep")
	}
	found := &matchSet{engine: e, variables: variablesOf(pattern), limit: limit, seen: map[uint64][]Match{}}
	_, err := e.attempt(ctx, func() word {
		if limit > 0 {
			w := e.canonical(subject)
			e.machine.Run(found.compile(flattened(pattern), w, extend, written), w)
		}
		return e.none
	})
	return found.matches, err
}

// maxRanked bounds the matches among which rankByIdentities chooses.
const maxRanked = 200

// rankByIdentities puts first the matches under which the pattern has as many identities as the subject.
func rankByIdentities(matches []Match, pattern, subject *Term) {
	_, want := identitiesIn(subject)
	excess := func(m Match) int {
		_, n := identitiesIn(m.Bindings.Apply(pattern))
		return max(n-want, want-n)
	}
	slices.SortStableFunc(matches, func(a, b Match) int { return excess(a) - excess(b) })
}

// identitiesIn returns the operators with "idr:" whose identity is written in t as an argument, and how often.
func identitiesIn(t *Term) (written map[*Operator]bool, count int) {
	written = map[*Operator]bool{}
	fold(t, func(t *Term, _ []struct{}) (_ struct{}) {
		for _, arg := range t.Args {
			if t.Op.IdentityRulesOnly && sameTerm(t.Op.Identity, arg) {
				written[t.Op], count = true, count+1
			}
		}
		return
	})
	return written, count
}

// A matchSet gathers matches, each once.
type matchSet struct {
	engine    *Engine
	variables []variable
	op        *Operator
	limit     int
	matches   []Match
	seen      map[uint64][]Match
}

// compile makes a function that adds one match after another, as if a condition rejected each.
func (set *matchSet) compile(pattern *Term, subject word, extend bool, written map[*Operator]bool) *code.Function {
	e := set.engine
	c := e.newCompiler(1)
	c.passive, c.written = true, written
	x := c.leafIn(0, false)
	x.untyped = true
	extend = extend && pattern.Op != nil && pattern.Op.Assoc && e.head(subject) == e.symbol(pattern.Op).id
	if extend {
		set.op = pattern.Op
	}
	pass := func(overlap, top bool) {
		next := c.NewLabel()
		c.begin(&rule{left: pattern}, overlap)
		m := &listMatch{compiler: c, list: x, top: true}
		var retry label
		if top {
			m.s = e.symbol(pattern.Op)
			retry = m.match(pattern.Args, next)
		} else {
			retry = c.matchAll([]test{{x, pattern}}, next)
		}
		retry = c.finishMatch(retry)
		terms := []*expr{m.before, m.after}
		for _, v := range set.variables {
			terms = append(terms, c.env[v])
		}
		for i, term := range terms {
			if term == nil {
				terms[i] = c.constantExpr(e.none)
			}
		}
		c.ret(c.help(retry, set.add, c.suspendAll(terms)...))
		c.Place(next)
	}
	for _, overlap := range []bool{false, true} {
		if !overlap || contains(pattern, func(t *Term) bool { return t.Op != nil && t.Op.Idem }) {
			pass(overlap, false)
			if extend {
				pass(overlap, true)
			}
		}
	}
	c.ret(0)
	return c.Function(0)
}

// add takes what is left over and the bindings. It fails while more matches are wanted.
func (set *matchSet) add(words []word) word {
	e, m := set.engine, Match{Bindings: Substitution{}, op: set.op}
	var hash uint64
	terms := make([]*Term, len(words))
	for i, w := range words {
		if i >= 2 || set.op != nil && w != e.none && w != e.symbol(set.op).list.Empty {
			budget := hashBudget
			terms[i], hash = e.node(w).Term(), hash*0x9e3779b97f4a7c15+e.hash(w, &budget)
		}
	}
	m.Before, m.After = terms[0], terms[1]
	for i, v := range set.variables {
		m.Bindings[v.name] = terms[i+2]
	}
	if !slices.ContainsFunc(set.seen[hash], func(other Match) bool { return set.same(m, other) }) {
		set.matches, set.seen[hash] = append(set.matches, m), append(set.seen[hash], m)
	}
	return when(len(set.matches) >= set.limit, e.none)
}

func (set *matchSet) same(a, b Match) bool {
	e := set.engine
	same := func(s, t *Term) bool {
		return s == t || s != nil && t != nil && e.equal(e.canonical(s), e.canonical(t))
	}
	return same(a.Before, b.Before) && same(a.After, b.After) &&
		!slices.ContainsFunc(set.variables, func(v variable) bool {
			return !same(a.Bindings[v.name], b.Bindings[v.name])
		})
}
