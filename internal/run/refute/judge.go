package refute

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"focc/internal/rewrite"
	"focc/internal/run/lower"
	"focc/syntax"
	"focc/typing"
)

// A truth is what is known of a statement. Trying some values of a quantifier can show that all is
// false or that ex is true; the opposite stays a guess, and a guess refutes nothing. With the
// values in this order, and is the minimum, or the maximum, and not the opposite.
type truth int

const (
	no truth = iota - 2
	unlikely
	unknown
	likely
	yes
)

// A binding is the value that a variable has in a case.
type binding struct {
	name  string
	typ   typing.Type
	value *term
}

// An outcome is what came of judging a statement.
type outcome struct {
	truth   truth
	vacuous bool      // it holds because a hypothesis does not
	because []binding // the values that decided it
	err     error     // why it is unknown
}

func (o outcome) negated() outcome { return outcome{truth: -o.truth, because: o.because, err: o.err} }

func (o outcome) hitLimit() bool {
	return o.truth == unknown && (errors.Is(o.err, rewrite.ErrRewrites) || errors.Is(o.err, rewrite.ErrMemory))
}

// judge reduces a statement, and explores what it comes to.
func (t *tester) judge(statement *term, scope []binding) outcome {
	value, err := t.Reduce(t.ctx, statement)
	if err != nil {
		return outcome{truth: unknown, err: err}
	}
	return t.explore(value, scope)
}

func (t *tester) explore(value *term, scope []binding) outcome {
	switch origin := value.Op.Origin.(type) {
	case syntax.Logic:
		return t.connective(origin, value.Args, scope)
	case *lower.Quantifier:
		return t.quantifier(origin, value.Args[0], scope)
	case lower.Identity:
		if origin.OfStatements {
			return outcome{truth: unknown, err: errors.New("statements cannot be compared")}
		}
		return identical(value.Args[0], value.Args[1])
	}
	if value.Op == t.Bool(true).Op {
		return outcome{truth: yes}
	}
	return outcome{truth: no}
}

// identical compares two values. Two functions may be equal however differently they were made, so
// they decide nothing.
func identical(a, b *term) outcome {
	result := outcome{truth: yes}
	seen := map[[2]*term]bool{} // values may share their parts
	for pairs := [][2]*term{{a, b}}; len(pairs) > 0; pairs = pairs[1:] {
		x, y := pairs[0][0], pairs[0][1]
		switch {
		case seen[pairs[0]]:
		case isFunction(x):
			result = outcome{truth: unknown, err: errors.New("functions cannot be compared")}
		case x.Op != y.Op || !sameLiteral(x.Value, y.Value):
			return outcome{truth: no}
		default:
			seen[pairs[0]] = true
			for i := range x.Args {
				pairs = append(pairs, [2]*term{x.Args[i], y.Args[i]})
			}
		}
	}
	return result
}

func isFunction(value *term) bool {
	if value.Op == nil {
		return false
	}
	_, is := value.Op.Origin.(*lower.Closure)
	return is
}

func sameLiteral(a, b any) bool {
	if n, ok := a.(*big.Int); ok {
		return n.Cmp(b.(*big.Int)) == 0
	}
	return a == b
}

func (t *tester) connective(op syntax.Logic, sides []*term, scope []binding) outcome {
	left := t.explore(sides[0], scope)
	switch {
	case op == syntax.Not:
		return left.negated()
	case op == syntax.Implies && left.truth < unknown:
		return outcome{truth: -left.truth, vacuous: true}
	case op == syntax.And && left.truth == no, op == syntax.Or && left.truth == yes:
		return left
	}
	right := t.judge(t.Apply(sides[1], t.Tuple()), scope)
	switch op {
	case syntax.And:
		return both(left, right)
	case syntax.Or:
		return both(left.negated(), right.negated()).negated()
	case syntax.Implies:
		o := both(left, right.negated()).negated()
		o.vacuous = o.truth > unknown && (right.vacuous || left.truth == unknown)
		return o
	}
	o := both(both(left, right.negated()).negated(), both(right, left.negated()).negated())
	return outcome{truth: o.truth, err: o.err}
}

func both(a, b outcome) outcome {
	if b.truth < a.truth || b.truth == a.truth && a.because == nil && a.err == nil {
		a, b = b, a
	}
	a.vacuous = a.vacuous && b.vacuous
	return a
}

// innerCases is how many values an inner quantifier tries, small ones and random ones each.
const innerCases = 24

func (t *tester) quantifier(q *lower.Quantifier, body *term, scope []binding) outcome {
	names, types := t.variablesOf(q)
	width := max(innerCases>>t.depth, 3)
	if q.Exists {
		width *= 4
	}
	if len(scope) == 0 {
		width = max(width, t.options.Cases/2)
	}
	t.depth++
	defer func() { t.depth-- }()

	// This looks for a case against all; for ex, it is all not, negated.
	result := outcome{truth: yes, vacuous: true}
	cases, exhaustive := t.smallest(types, width)
	if !exhaustive {
		result.truth = likely
		cases = slices.Concat(cases, t.suggested(types, scope))
		for i := range width {
			if values := t.randomTuple(types, 1+i, scope); values != nil {
				cases = append(cases, values)
			}
		}
	}
	if len(cases) == 0 {
		return outcome{truth: unknown, err: t.noValue(types)}
	}
	for _, values := range cases {
		bound := bind(names, types, values)
		o := t.judge(t.Apply(body, values...), slices.Concat(scope, bound))
		if q.Exists {
			o = o.negated()
		}
		if o.truth == unknown && t.ctx.Err() == nil && !result.vacuous {
			t.frugal, o.truth = t.frugal || o.hitLimit(), likely // as if it had not been tried
		}
		o.because = slices.Concat(bound, o.because)
		result = both(result, o)
		if result.truth == no || t.ctx.Err() != nil {
			break
		}
	}
	if result.truth != no && t.ctx.Err() != nil {
		return outcome{truth: unknown, err: context.Cause(t.ctx)}
	}
	if result.truth > unknown {
		result.because = nil // no one case decided it
	}
	if q.Exists {
		return result.negated()
	}
	return result
}

// suggested returns likely witnesses for one variable: the values in scope, and integers beside them.
func (t *tester) suggested(types []typing.Type, scope []binding) (cases [][]*term) {
	for _, b := range scope {
		if len(types) != 1 || !typing.EqualTypes(b.typ, types[0]) {
			continue
		}
		cases = append(cases, []*term{b.value})
		if typ, _ := t.open(b.typ); typ == typing.Int {
			n, one := b.value.Value.(*big.Int), big.NewInt(1)
			neighbours := []*big.Int{
				new(big.Int).Neg(n), new(big.Int).Add(n, one), new(big.Int).Sub(n, one), new(big.Int).Rsh(n, 1),
			}
			for _, near := range neighbours {
				cases = append(cases, []*term{t.inRange(near)})
			}
		}
	}
	return cases
}

func (t *tester) variablesOf(q *lower.Quantifier) (names []string, types []typing.Type) {
	for _, v := range q.Vars {
		names, types = append(names, v.Name), append(types, t.ground(outside(v.Type, q.Self)))
	}
	return names, types
}

// ground puts int for the type parameters of the statement. Any other stays, and has no values.
func (t *tester) ground(typ typing.Type) typing.Type {
	return typing.Instantiate(typ, t.typeParams, slices.Repeat([]typing.Type{typing.Int}, len(t.typeParams)))
}

func bind(names []string, types []typing.Type, values []*term) []binding {
	bound := make([]binding, len(values))
	for i := range bound {
		bound[i] = binding{names[i], types[i], values[i]}
	}
	return bound
}

func (t *tester) noValue(types []typing.Type) error {
	lacking := max(slices.IndexFunc(types, func(typ typing.Type) bool { return t.simplest(typ) == nil }), 0)
	return fmt.Errorf("no value of type %s can be made", typing.FormatType(types[lacking]))
}
