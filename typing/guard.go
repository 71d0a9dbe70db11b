package typing

// A typed Match has neither alternatives nor guards: Finish writes them out. An alternative becomes a
// case of its own. A guarded case becomes one case for each later case that could take over from it,
// on the values that fit both, and chooses between the two with an if. So the subject is looked at
// once, a guard is evaluated at most once, and a variable stays a part of what it was taken out of,
// which is what termination and the prover go by.
//
// That copies bodies, and could take exponential room. Past a bound they become local functions.

import (
	"slices"

	"focc/internal/base/lists"
	"focc/syntax"
)

// maxCopied bounds the parts that writing out may add to one match.
const maxCopied = 5_000

// A clause is a case as it is written.
type clause struct {
	patterns []Pattern
	bound    []*Local // by each of patterns
	guard    Expr     // or nil
	body     Expr
	size     int // of the guard and the body
}

// A richMatch has alternatives or guards. Until it is flattened, it has one case for each clause.
type richMatch struct {
	*Match
	clauses []*clause
}

// An alternative is one pattern of a clause.
type alternative struct {
	*clause
	pattern Pattern
}

// A flattener finds the cases of a richMatch. Each is a chain of alternatives that all fit a value,
// of which all but the last have a guard.
type flattener struct {
	cover  coverage
	rows   []row
	chains [][]alternative
	room   int
}

func (m richMatch) flatten() {
	f := &flattener{cover: coverage{budget: maxCoverageSteps}, room: maxCopied}
	var all []alternative
	for i, k := range m.clauses {
		k.body = m.Cases[i].Body
		count := Visitor{Expr: func(Expr) { k.size++ }}
		count.Walk(k.guard)
		count.Walk(k.body)
		f.room += k.size + 1
		for _, pattern := range k.patterns {
			all = append(all, alternative{k, pattern})
		}
	}
	f.extend(nil, all)
	if f.room < 0 || f.cover.budget < 0 {
		m.share()
		return
	}
	m.Cases = lists.Map(f.chains, m.caseOf)
}

// extend finds the cases for the values that fit a chain, when all its guards fail.
func (f *flattener) extend(chain, rest []alternative) {
	patterns := patternsOf(chain)
	for i, next := range rest {
		// Only the first alternative that fits binds the variables, so a guard gets one try.
		tried := slices.ContainsFunc(chain, func(a alternative) bool { return a.clause == next.clause })
		both, fits := meet(nil, append(slices.Clip(patterns), next.pattern))
		if tried || !fits || f.cover.uncovered(f.rows, rowOf(both)) == nil {
			continue
		}
		longer := append(slices.Clip(chain), next)
		f.room--
		if next.guard != nil {
			f.extend(longer, rest[i+1:])
		} else {
			f.rows, f.chains = append(f.rows, rowOf(both)), append(f.chains, longer)
			for _, a := range longer {
				f.room -= a.size
			}
		}
		if f.room < 0 {
			return
		}
	}
}

func patternsOf(chain []alternative) []Pattern {
	return lists.Map(chain, func(a alternative) Pattern { return a.pattern })
}

// meet returns the pattern that fits what all of some patterns do, if anything does. With a copier it
// binds a new variable in place of those that they bind at one position.
func meet(c *copier, patterns []Pattern) (Pattern, bool) {
	named := &Binder{Node: *patterns[0].node()}
	var heads []Pattern
	for _, p := range patterns {
		for b, ok := p.(*Binder); ok; b, ok = p.(*Binder) {
			if c != nil && b.Local != nil {
				if named.Local == nil {
					named.Local = c.bind(b.Local)
				}
				c.copies[b.Local] = named.Local
			}
			p = b.Pattern
		}
		if p != nil {
			heads = append(heads, p)
		}
	}
	if len(heads) == 0 {
		return named, true
	}
	if slices.ContainsFunc(heads, func(p Pattern) bool { return shapeOf(p) != shapeOf(heads[0]) }) {
		return nil, false
	}
	parts, columns := Children(heads[0]), lists.Map(heads, Children)
	for i := range parts {
		part, fits := meet(c, lists.Map(columns, func(all []Pattern) Pattern { return all[i] }))
		if !fits {
			return nil, false
		}
		parts[i] = part
	}
	named.Pattern = rebuild(heads[0], parts)
	*named.Pattern.node() = *heads[0].node()
	if named.Local == nil {
		return named.Pattern, true
	}
	return named, true
}

func (m richMatch) caseOf(chain []alternative) Case {
	c := &copier{}
	pattern, _ := meet(c, patternsOf(chain))
	body := c.expr(chain[len(chain)-1].body)
	for _, a := range slices.Backward(chain[:len(chain)-1]) {
		body = &If{Node{a.guard.Where().Through(a.body.Where()), m.Type}, c.expr(a.guard), c.expr(a.body), body}
	}
	return Case{pattern, body}
}

// share is flatten in linear room. Each guard and body becomes a local function. Each guarded clause
// ends a match of its own, which goes on to the next; the last one has all the clauses without a guard.
func (m richMatch) share() {
	subject := &Local{Span: m.Subject.Where(), Name: "subject", Type: TypeOf(m.Subject)}
	var groups []*Group
	define := func(name string, params []*Local, body Expr) Expr {
		group, call := localFunction(name, params, body)
		groups = append(groups, group)
		return call
	}
	var sure []Case
	stages := [][]alternative{nil}
	for _, k := range m.clauses {
		k.body = define("outcome", k.bound, k.body)
		for _, pattern := range k.patterns {
			stages[len(stages)-1] = append(stages[len(stages)-1], alternative{k, pattern})
			if k.guard == nil {
				sure = append(sure, m.caseOf([]alternative{{k, pattern}}))
			}
		}
		if k.guard != nil {
			k.guard = define("guard", k.bound, k.guard)
			stages = append(stages, nil)
		}
	}
	body := m.matchOf(subject, sure)
	for _, stage := range slices.Backward(stages[:len(stages)-1]) {
		otherwise := alternative{&clause{body: define("otherwise", nil, body)}, &Binder{Node: *m.Subject.node()}}
		body = m.matchOf(subject, lists.Map(append(stage, otherwise), func(a alternative) Case {
			if a.guard == nil {
				return m.caseOf([]alternative{a})
			}
			return m.caseOf([]alternative{a, otherwise})
		}))
	}
	for _, group := range slices.Backward(groups) {
		body = &Let{m.Node, group, body}
	}
	m.Cases = []Case{{&Binder{*m.Subject.node(), subject, nil}, body}}
}

// matchOf returns a match with those of the cases that can be reached.
func (m richMatch) matchOf(subject *Local, cases []Case) Expr {
	cover, match := coverage{budget: maxCoverageSteps}, &Match{Node: m.Node, Subject: Use(subject)}
	var rows []row
	for _, k := range cases {
		if cover.uncovered(rows, rowOf(k.Pattern)) != nil || cover.budget < 0 {
			rows, match.Cases = append(rows, rowOf(k.Pattern)), append(match.Cases, k)
		}
	}
	return match
}

// localFunction makes an expression a function of some of its variables, or of (). It also returns the
// call that has the same value.
func localFunction(name string, variables []*Local, body Expr) (*Group, Expr) {
	at, c := body.Where(), &copier{}
	params, args := lists.Map(variables, c.bind), lists.Map(variables, Use)
	if len(params) == 0 {
		params = []*Local{{Span: at, Name: "_", Type: Unit}}
		args = []Expr{&Literal{Node: Node{at, Unit}, Kind: syntax.Unit}}
	}
	def := &Def{Span: at, Name: name, Params: params, Type: functionType(params, TypeOf(body)), Body: c.expr(body)}
	def.Group = &Group{Span: at, Defs: []*Def{def}}
	return def.Group, Call(&Ref{Node: Node{at, def.Type}, Def: def}, TypeOf(body), args...)
}
