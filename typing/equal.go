package typing

import (
	"slices"

	"focc/syntax"
)

// EqualExprs reports whether a and b are one term, up to the names of bound variables.
func EqualExprs(a, b Expr) bool {
	return a == b || (&comparer{}).exprs(a, b)
}

// EqualDefs reports whether a and b have the same body, up to the names of bound variables.
func EqualDefs(a, b *Def) bool {
	c := &comparer{}
	return EqualTypes(a.Hides, b.Hides) && c.pairLocals(a.Params, b.Params) && c.exprs(a.Body, b.Body)
}

// A comparer maps each binder of the left term to the one at the same place in the right term.
type comparer struct{ paired map[any]any }

func (c *comparer) pair(a, b any) {
	if c.paired == nil {
		c.paired = map[any]any{}
	}
	c.paired[a] = b
}

func (c *comparer) same(a, b any) bool {
	if other, bound := c.paired[a]; bound {
		return other == b
	}
	return a == b
}

func (c *comparer) pairLocals(a, b []*Local) bool {
	return slices.EqualFunc(a, b, func(x, y *Local) bool {
		c.pair(x, y)
		return true
	})
}

func (c *comparer) exprs(a, b Expr) bool {
	if a == nil || b == nil {
		return a == b
	}
	if TypeOf(a) == Unknown || TypeOf(b) == Unknown {
		return true
	}
	a, b = oneVariable(a), oneVariable(b)
	return c.heads(a, b) && c.pairLocals(Binds(a), Binds(b)) && slices.EqualFunc(Children(a), Children(b), c.exprs)
}

// oneVariable reads "all x, y in t, p" as "all x in t, all y in t, p".
func oneVariable(e Expr) Expr {
	if q, ok := e.(*Quantifier); ok && len(q.Vars) > 1 {
		return &Quantifier{q.Node, q.Exists, q.Vars[:1], &Quantifier{q.Node, q.Exists, q.Vars[1:], q.Body}}
	}
	return e
}

// both reports whether b is of the same kind of node as a, and agrees with it.
func both[T Expr](a T, b Expr, agree func(a, b T) bool) bool {
	other, ok := b.(T)
	return ok && (agree == nil || agree(a, other))
}

// heads compares two nodes, but not the expressions within them.
func (c *comparer) heads(a, b Expr) bool {
	switch a := a.(type) {
	case *Literal:
		return both(a, b, func(a, b *Literal) bool { return a.Kind == b.Kind && a.Value == b.Value })
	case *Variable:
		return both(a, b, func(a, b *Variable) bool { return c.same(a.Local, b.Local) })
	case *Ref:
		return both(a, b, func(a, b *Ref) bool { return c.same(a.Def, b.Def) })
	case *Prim:
		return both(a, b, func(a, b *Prim) bool { return a.Op == b.Op })
	case *Method:
		return both(a, b, func(a, b *Method) bool { return a.Of == b.Of && a.Name == b.Name })
	case *Let:
		return both(a, b, c.lets)
	case *Construct:
		return both(a, b, func(a, b *Construct) bool { return a.Constructor == b.Constructor })
	case *Record:
		return both(a, b, func(a, b *Record) bool {
			bothGiven := func(x, y Expr) bool { return (x == nil) == (y == nil) }
			return a.Def == b.Def && slices.EqualFunc(a.Values, b.Values, bothGiven)
		})
	case *Projection:
		return both(a, b, func(a, b *Projection) bool { return a.Label == b.Label })
	case *External:
		return both(a, b, func(a, b *External) bool {
			return slices.EqualFunc(a.Code, b.Code, func(x, y syntax.Code) bool { return x == y })
		})
	case *Connective:
		return both(a, b, func(a, b *Connective) bool { return a.Op == b.Op })
	case *Quantifier:
		return both(a, b, func(a, b *Quantifier) bool {
			return a.Exists == b.Exists && EqualTypes(a.Vars[0].Type, b.Vars[0].Type)
		})
	case *Apply:
		return both(a, b, nil)
	case *Lambda:
		return both(a, b, nil)
	case *If:
		return both(a, b, nil)
	case *Match:
		return both(a, b, nil)
	case *Tuple:
		return both(a, b, nil)
	case *Sequence:
		return both(a, b, nil)
	case *Holds:
		return both(a, b, nil)
	case *Binder:
		return both(a, b, nil)
	}
	return false
}

func (c *comparer) lets(a, b *Let) bool {
	return slices.EqualFunc(a.Group.Defs, b.Group.Defs, func(x, y *Def) bool {
		c.pair(x, y)
		return len(x.Params) == len(y.Params)
	})
}
