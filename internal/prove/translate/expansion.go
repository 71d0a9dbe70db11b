package translate

// Coq takes a number or a string in a pattern apart bit by bit, and no prover wants to follow that.
// So a match on literals has an expansion: the same choice, made by matches on constructors and tests of equality.
// The two are equal but not convertible, so each use of an expansion comes with a proof, by Focc.same_cases.

import (
	"slices"

	"focc/internal/prove/logic"
	"focc/internal/term"
	"focc/typing"
)

// maxExpansion bounds how many choices one expansion makes.
const maxExpansion = 200

// A row is a case of a match, with a pattern for each subject that is still to be looked at.
type row struct {
	patterns []*term.Term
	body     *term.Term
}

type expander struct {
	*translator
	choices int
}

// expansion returns that of a match, or nil if it is too large.
func (t *translator) expansion(subject *term.Term, patterns, bodies []*term.Term) *term.Term {
	var rows []row
	for i, pattern := range patterns {
		shape, body := t.unalias(pattern, bodies[i])
		rows = append(rows, row{[]*term.Term{shape}, body})
	}
	var tree *term.Term
	_ = attempt(func() { tree = (&expander{translator: t}).choose([]*term.Term{subject}, rows) })
	return tree
}

// choose looks at what the first row needs, until that row is certain or impossible.
func (x *expander) choose(subjects []*term.Term, rows []row) *term.Term {
	l := x.lang
	x.choices++
	if x.choices > maxExpansion {
		fail("the match has too many cases")
	}
	column := slices.IndexFunc(rows[0].patterns, func(pattern *term.Term) bool { return !pattern.IsVar() })
	if column < 0 {
		return l.Subst(rows[0].body, rows[0].patterns, subjects)
	}
	subject, first := subjects[column], rows[0].patterns[column]
	if l.Is(first, logic.Literal) {
		others := slices.DeleteFunc(slices.Clone(rows), func(r row) bool { return r.patterns[column].Op == first.Op })
		return l.If(x.same(subject, first), x.given(subjects, rows, column, first), x.choose(subjects, others))
	}
	var shapes, branches []*term.Term
	for _, constructor := range l.SortOf(subject).Constructors() {
		shape := l.Apply(constructor, l.Variables(constructor.Args)...)
		shapes, branches = append(shapes, shape), append(branches, x.given(subjects, rows, column, shape))
	}
	return l.Match(subject, []bool{true}, shapes, branches)
}

// given is choose where the subject of a column has a shape: a literal, or a constructor on variables.
func (x *expander) given(subjects []*term.Term, rows []row, column int, shape *term.Term) *term.Term {
	l := x.lang
	replaced := func(all, parts []*term.Term) []*term.Term { return slices.Concat(all[:column], parts, all[column+1:]) }
	var fitting []row
	for _, r := range rows {
		switch pattern := r.patterns[column]; {
		case pattern.IsVar():
			body := l.Subst(r.body, []*term.Term{pattern}, subjects[column:column+1])
			fitting = append(fitting, row{replaced(r.patterns, l.Variables(l.Head(shape).Args)), body})
		case pattern.Op == shape.Op:
			fitting = append(fitting, row{replaced(r.patterns, pattern.Args), r.body})
		}
	}
	return x.choose(replaced(subjects, shape.Args), fitting)
}

func (t *translator) same(a, b *term.Term) *term.Term {
	typ := t.types[t.lang.SortOf(a)]
	test := &typing.Prim{Node: typing.Node{Type: typing.Curry(typ, typ, typing.Bool)}, Op: typing.Equal}
	return t.equal(test, t.top, []*term.Term{a, b})
}

// expanded returns e with each match on literals replaced by its expansion.
func (t *translator) expanded(e *term.Term) *term.Term {
	l := t.lang
	return l.Rewrite(e, func(part *term.Term) *term.Term {
		if part.IsVar() || l.Head(part).Expansion == nil {
			return nil
		}
		return t.expanded(l.Expand(part))
	})
}
