package translate

import (
	"fmt"
	"slices"

	"focc/internal/base/lists"
	"focc/internal/oblige"
	"focc/internal/oblige/tactics"
	"focc/typing"
)

// holes numbers the terms that a proof may mention. The same goal always numbers them in the same way,
// so a proof from the cache fits the holes of a new translation.
type holes struct {
	terms   []tactics.Term
	indexes map[any]int
}

// hole returns the notation for a term, which is the same for each that has its key.
func (h *holes) hole(key any, t tactics.Term) func(args []string) string {
	index, known := h.indexes[key]
	if !known {
		index = len(h.terms)
		h.indexes[key], h.terms = index, append(h.terms, t)
	}
	return func(args []string) string { return tactics.Hole(index, args...) }
}

// name is hole for a term with no argument.
func (h *holes) name(key any, t tactics.Term) string { return h.hole(key, t)(nil) }

// An instanceKey tells apart the uses of one thing at different types.
type instanceKey struct {
	role  string
	of    any
	types string
}

func keyAt(role string, of any, types ...typing.Type) instanceKey {
	return instanceKey{role, of, fmt.Sprint(lists.Map(types, typeKey))}
}

// typeName returns a type that is resolved.
func (h *holes) typeName(typ typing.Type) string {
	return h.name(keyAt("type", nil, typ), tactics.Type{Type: typ})
}

// exprName returns an expression with no part: a variable, a literal, or a function at its types.
func (h *holes) exprName(e typing.Expr) string {
	var key any
	switch e := e.(type) {
	case *typing.Variable:
		key = e.Local
	case *typing.Literal:
		key = typing.Literal{Kind: e.Kind, Value: e.Value}
	case *typing.Method:
		key = typing.Method{Of: e.Of, Name: e.Name}
	case *typing.Prim:
		key = keyAt("primitive", e.Op, e.Type)
	case *typing.Ref:
		key = keyAt("function", e.Def, e.TypeArgs...)
	}
	return h.name(key, tactics.Expr{Expr: e})
}

// lambdaName returns the notation for any expression over some variables. Two that are written alike
// get the same, as when one is a copy with arguments put in.
func (h *holes) lambdaName(params []*typing.Local, body typing.Expr) func(args []string) string {
	whole := func(e tactics.Expr) typing.Expr {
		return &typing.Lambda{Node: typing.Node{Type: typing.TypeOf(e.Expr)}, Params: e.Params, Body: e.Expr}
	}
	wanted := tactics.Expr{Expr: body, Params: params}
	index := slices.IndexFunc(h.terms, func(t tactics.Term) bool {
		other, ok := t.(tactics.Expr)
		return ok && len(other.Params) == len(params) && typing.EqualExprs(whole(other), whole(wanted))
	})
	if index < 0 {
		index, h.terms = len(h.terms), append(h.terms, wanted)
	}
	return func(args []string) string { return tactics.Hole(index, args...) }
}

// notation returns the way to write an expression that is built from arguments of the given types.
func (h *holes) notation(
	key any, types []typing.Type, build func(args []typing.Expr) typing.Expr,
) func([]string) string {
	params := lists.Map(types, func(typ typing.Type) *typing.Local { return &typing.Local{Name: "_", Type: typ} })
	return h.hole(key, tactics.Expr{Expr: build(lists.Map(params, typing.Use)), Params: params})
}

func (h *holes) factName(f oblige.Fact, typeArgs []typing.Type, general bool) string {
	of := [4]any{f.Theorem, f.Field, f.Hyp, f.Step}
	return h.name(keyAt("fact", of, typeArgs...), tactics.Fact{Fact: f, TypeArgs: typeArgs, General: general})
}

func (h *holes) equationName(d oblige.Definition, typeArgs []typing.Type) string {
	return h.name(keyAt("equation", d.Def, typeArgs...), tactics.Equation{Definition: d, TypeArgs: typeArgs})
}
