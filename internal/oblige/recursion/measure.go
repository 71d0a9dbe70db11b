package recursion

import (
	"slices"

	"focc/syntax"
	"focc/typing"
)

// Measures returns the integers that are compared in turn for a member of a Measured component. All
// members have as many, since a shorter measure ends in zeros.
func (c *Component) Measures(def *typing.Def) []typing.Expr {
	measures := slices.Clone(partsOf(def.Termination.Measure))
	for _, member := range c.Defs {
		for len(measures) < len(partsOf(member.Termination.Measure)) {
			measures = append(measures, Integer(def.Termination.Span, "0"))
		}
	}
	return measures
}

func partsOf(measure typing.Expr) []typing.Expr {
	if tuple, ok := measure.(*typing.Tuple); ok {
		return tuple.Elems
	}
	return []typing.Expr{measure}
}

// smaller states that one of the measures was not negative and has decreased, while none before it has
// grown. Several are joined as Booleans, in just the way that Focc.before compares them.
func smaller(at syntax.Span, after, before []typing.Expr) typing.Expr {
	boolean := func(statement typing.Expr) typing.Expr { return statement.(*typing.Holds).Expr }
	join := func(a typing.Expr, op typing.Primitive, b typing.Expr) typing.Expr {
		node := typing.Node{Span: at, Type: typing.Curry(typing.Bool, typing.Bool, typing.Bool)}
		return Holds(typing.Call(&typing.Prim{Node: node, Op: op}, typing.Bool, boolean(a), boolean(b)))
	}
	var all typing.Expr
	for i := range slices.Backward(before) {
		bounded := Compare(Integer(at, "0"), typing.LessEq, before[i])
		less := Compare(after[i], typing.Less, before[i])
		switch {
		case len(before) == 1:
			return Both(bounded, less)
		case all == nil:
			all = join(bounded, typing.And, less)
		default:
			later := join(Compare(after[i], typing.LessEq, before[i]), typing.And, all)
			all = join(join(bounded, typing.And, less), typing.Or, later)
		}
	}
	return all
}
