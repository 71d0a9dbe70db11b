package refute

import (
	"slices"
	"strconv"
	"strings"

	"focc/internal/lower"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// equalityOf returns the name of the equality of a collection that derives from setoid, or "".
func equalityOf(c *species.Collection) string {
	for _, ancestor := range c.Implements.Species.Ancestors() {
		field, found := ancestor.Field("eq")
		if ancestor.Name == "setoid" && found && !field.IsStatement() && typing.EqualTypes(field.Type(), typing.Curry(typing.Self, typing.Self, typing.Bool)) {
			return field.Name
		}
	}
	return ""
}

// compatibilityClaims state that each function of a setoid takes equal arguments to equal results.
func compatibilityClaims(c *species.Collection) (claims []claim) {
	for _, field := range c.Implements.Fields() {
		if equalityOf(c) == "" || field.IsStatement() || field.Decl.Logical || strings.HasPrefix(field.Name, "print") {
			continue
		}
		if statement := compatibility(field, c); statement != nil {
			r := Result{Species: c.Name, Name: field.Name, Kind: Compatibility, At: field.Where(), Statement: typing.Format(statement)}
			claims = append(claims, claim{Result: r, self: c, statement: statement})
		}
	}
	return claims
}

// compatibility returns nil where no argument is of a setoid, or where a carrier or a function is
// within an argument or the result, since no equality is given for those.
func compatibility(field species.Field, self *species.Collection) typing.Expr {
	prop := typing.Node{Span: field.Where(), Type: typing.Prop}
	setoidEq := func(typ typing.Type) typing.Expr {
		if carrier, ok := typing.Expand(typ).(*typing.Carrier); ok {
			if name := equalityOf(lower.CollectionOf(carrier, self)); name != "" {
				return &typing.Method{Node: prop, Of: carrier, Name: name}
			}
		}
		return nil
	}
	holds := func(relation typing.Expr, x, y typing.Expr) typing.Expr {
		return &typing.Holds{Node: prop, Expr: &typing.Apply{Node: prop, Fun: relation, Args: []typing.Expr{x, y}}}
	}
	params, result := typing.Uncurry(field.Type())
	if slices.ContainsFunc(append(params, result), func(typ typing.Type) bool {
		return setoidEq(typ) == nil && typing.Mentions(typ, func(part typing.Type) bool {
			_, isCarrier := part.(*typing.Carrier)
			_, isArrow := typing.Expand(part).(*typing.Arrow)
			return isCarrier || isArrow
		})
	}) {
		return nil
	}
	all := &typing.Quantifier{Node: prop}
	variable := func(name string, typ typing.Type) typing.Expr {
		all.Vars = append(all.Vars, &typing.Local{Name: name, Type: typ})
		return &typing.Variable{Node: prop, Local: all.Vars[len(all.Vars)-1]}
	}
	method := &typing.Method{Node: prop, Of: typing.Self, Name: field.Name}
	left, right := &typing.Apply{Node: prop, Fun: method}, &typing.Apply{Node: prop, Fun: method}
	var hypotheses []typing.Expr
	for i, typ := range params {
		x := variable("x"+strconv.Itoa(i+1), typ)
		y := x
		if eq := setoidEq(typ); eq != nil {
			y = variable("y"+strconv.Itoa(i+1), typ)
			hypotheses = append(hypotheses, holds(eq, x, y))
		}
		left.Args, right.Args = append(left.Args, x), append(right.Args, y)
	}
	if len(hypotheses) == 0 {
		return nil
	}
	eq := setoidEq(result)
	if eq == nil {
		eq = &typing.Prim{Node: prop, Op: typing.Equal}
	}
	all.Body = holds(eq, left, right)
	for _, hypothesis := range slices.Backward(hypotheses) {
		all.Body = &typing.Connective{Node: prop, Op: syntax.Implies, Args: []typing.Expr{hypothesis, all.Body}}
	}
	return all
}
