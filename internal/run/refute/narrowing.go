package refute

import (
	"math/big"
	"slices"

	"focc/internal/base/lists"
	"focc/internal/rewrite"
	"focc/internal/run/lower"
	"focc/internal/run/narrow"
	"focc/syntax"
	"focc/typing"
)

// narrowed returns values that refute the statement, with the outcome, or nil.
func (t trial) narrowed(cases int, sampled *Result) (values []*term, found outcome) {
	domains := map[string]*narrow.Domain{}
	problem := narrow.Problem{
		Domains: lists.Map(t.types, func(typ typing.Type) *narrow.Domain { return t.domain(typ, domains, 0) }),
		Integer: func(n *big.Int) *term { return t.Literal(n) },
	}
	steps := cases * t.options.Narrowing
	switch {
	case !slices.ContainsFunc(problem.Domains, func(d *narrow.Domain) bool { return d.Values == nil }):
		return nil, found // it could only pick from what has been tried
	case !slices.ContainsFunc(t.types, isRecursive):
		steps /= 20
	case t.isEquation && 2*sampled.Met > sampled.Cases:
		steps /= 10 // random values test that well
	}
	// The operators that apply a function have to exist before the theory is made.
	t.Apply(t.statement, slices.Repeat([]*term{t.Tuple()}, len(t.types))...)
	truth := &rewrite.Operator{Name: "truth"}
	problem.Theory = t.withTruth(truth)
	problem.Claim = func(unknowns []*term) *term { return rewrite.App(truth, t.Apply(t.statement, unknowns...)) }
	values = narrow.Search(t.ctx, problem, steps, t.random, func(values []*term) bool {
		values = t.originals(values)
		found = t.run(values)
		return found.truth == no
	})
	return t.originals(values), found
}

func concludesEquation(statement typing.Expr) bool {
	switch e := statement.(type) {
	case *typing.Quantifier:
		return concludesEquation(e.Body)
	case *typing.Holds:
		return concludesEquation(e.Expr)
	case *typing.Connective:
		return e.Op == syntax.Iff || e.Op == syntax.Implies && concludesEquation(e.Args[1])
	case *typing.Apply:
		prim, ok := e.Fun.(*typing.Prim)
		return ok && prim.Op == typing.Equal
	}
	return false
}

// originals puts back the very values of a collection, by which their recipes are known.
func (t trial) originals(values []*term) []*term {
	for i, value := range values {
		if _, made := t.open(t.types[i]); made != nil {
			isIt := func(other *term) bool { return identical(value, other).truth != no }
			if j := slices.IndexFunc(made.values, isIt); j >= 0 {
				values[i] = made.values[j]
			}
		}
	}
	return values
}

// withTruth returns the theory with equations by which truth turns a statement into a Boolean. It has
// none for a quantifier.
func (t *tester) withTruth(truth *rewrite.Operator) *rewrite.Theory {
	x, k := rewrite.Var("X", 0), rewrite.Var("K", 0)
	yes, no := t.Bool(true), t.Bool(false)
	left, right := rewrite.App(truth, x), rewrite.App(truth, t.Apply(k, t.Tuple()))
	theory := t.Theory()
	conditional, equal := &rewrite.Operator{Builtin: "if"}, &rewrite.Operator{Builtin: "equal"}
	equate := func(statement, value *term) {
		equation := &rewrite.Equation{Left: rewrite.App(truth, statement), Right: value}
		theory.Equations = append(theory.Equations, equation)
	}
	equate(yes, yes)
	equate(no, no)
	meanings := map[any]*term{
		syntax.And:       rewrite.App(conditional, left, right, no),
		syntax.Or:        rewrite.App(conditional, left, yes, right),
		syntax.Implies:   rewrite.App(conditional, left, right, yes),
		syntax.Iff:       rewrite.App(equal, left, right),
		lower.Identity{}: rewrite.App(equal, x, k),
	}
	for _, op := range theory.Operators {
		if op.Origin == any(syntax.Not) {
			equate(rewrite.App(op, x), rewrite.App(conditional, left, no, yes))
		} else if meaning := meanings[op.Origin]; meaning != nil {
			equate(rewrite.App(op, x, k), meaning)
		}
	}
	return theory
}

// wholeValues is how many values stand for a type that narrowing cannot take apart.
const wholeValues = 12

// domain describes the values of a type. It makes all the constructors now, since the theory has to hold them.
func (t *tester) domain(typ typing.Type, known map[string]*narrow.Domain, depth int) *narrow.Domain {
	const deepest = 12 // a nested type leads to ever more
	opened, made := t.open(typ)
	key := t.identify(opened)
	if known[key] != nil {
		return known[key]
	}
	d := &narrow.Domain{Integer: opened == typing.Int, Default: t.simplest(opened)}
	known[key] = d
	shapes := t.shapesOf(opened)
	if d.Integer {
		return d
	}
	if made != nil || shapes == nil || depth > deepest {
		small, _ := t.smallest([]typing.Type{opened}, wholeValues)
		d.Values = append([]*term{}, lists.Map(small, func(tuple []*term) *term { return tuple[0] })...)
		return d
	}
	for _, s := range shapes {
		fields := lists.Map(s.fields, func(field typing.Type) *narrow.Domain { return t.domain(field, known, depth+1) })
		d.Shapes = append(d.Shapes, narrow.Shape{Op: s.build(make([]*term, len(fields))...).Op, Fields: fields})
	}
	return d
}
