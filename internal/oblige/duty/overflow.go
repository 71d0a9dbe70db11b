package duty

import (
	"slices"

	"focc/internal/oblige/recursion"
	"focc/stdlib"
	"focc/syntax"
	"focc/typing"
)

// The bounds of OCaml's int on a 64-bit machine.
const (
	smallest = "-4611686018427387904"
	largest  = "4611686018427387903"
)

// An Operation is a place that could overflow or break an invariant, with the statement that it does not.
type Operation struct {
	syntax.Span
	Statement typing.Expr
	Brief     typing.Expr // the same for people, with fits(e) in place of the two bounds of e
}

// Operations returns those of a function, in the order of evaluation. Rep is nil unless the function
// sees the representation.
//
// Each statement supposes that the values at hand fit. That is sound, since the first operation of a
// run to overflow has only such values.
func Operations(params []*typing.Local, body typing.Expr, rep typing.Type) (all []Operation) {
	borrowed := borrowedIn(body)
	recursion.Along(body, func(e typing.Expr) typing.Expr {
		missing, operands, result := arithmetic(e)
		if result == nil || borrowed[e] {
			return nil
		}
		var known []typing.Expr
		stored := storedOnPath(recursion.Reached(body, e, withinBounds(result)), rep)
		for _, value := range slices.Concat(stored, operands) {
			_, literal := value.(*typing.Literal)
			same := func(other typing.Expr) bool { return typing.EqualExprs(value, other) }
			if !literal && !slices.ContainsFunc(known, same) {
				known = append(known, value)
			}
		}
		state := func(fits func(typing.Expr) typing.Expr) typing.Expr {
			conclusion := fits(result)
			for _, value := range slices.Backward(known) {
				conclusion = recursion.Implies(fits(value), conclusion)
			}
			return recursion.ForAll(params, recursion.Reached(body, e, recursion.ForAll(missing, conclusion)))
		}
		all = append(all, Operation{e.Where(), state(withinBounds), state(abbreviated)})
		return nil
	})
	return all
}

// borrowedIn returns the applications within the methods of local collections. Their species answer for those.
func borrowedIn(body typing.Expr) map[typing.Expr]bool {
	borrowed := map[typing.Expr]bool{}
	mark := typing.Visitor{Expr: func(e typing.Expr) {
		// A name may have come from the expression around, as an argument.
		_, isName := e.(*typing.Ref)
		borrowed[e] = !isName
	}}
	typing.Visitor{Expr: func(e typing.Expr) {
		if let, ok := e.(*typing.Let); ok && let.Group.Origin != nil && !borrowed[e] {
			mark.Group(let.Group)
		}
	}}.Walk(body)
	return borrowed
}

func abbreviated(e typing.Expr) typing.Expr {
	predicate := &typing.Local{Span: e.Where(), Name: "fits", Type: typing.Curry(typing.Int, typing.Prop)}
	return typing.Call(typing.Use(predicate), typing.Prop, e)
}

func withinBounds(e typing.Expr) typing.Expr {
	return recursion.Both(
		recursion.Compare(recursion.Integer(e.Where(), smallest), typing.LessEq, e),
		recursion.Compare(e, typing.LessEq, recursion.Integer(e.Where(), largest)))
}

// arithmetic returns the result of e if it is an operation that could overflow. Missing stands for the
// operands that e leaves to its callers.
func arithmetic(e typing.Expr) (missing []*typing.Local, operands []typing.Expr, result typing.Expr) {
	fun := e
	if apply, ok := e.(*typing.Apply); ok {
		fun, operands = apply.Fun, slices.Clone(apply.Args)
	}
	if !mayOverflow(fun, operands) {
		return nil, nil, nil
	}
	types, _ := typing.Uncurry(typing.TypeOf(fun))
	for i := len(operands); i < len(types); i++ {
		missing = append(missing, &typing.Local{Span: e.Where(), Name: string(rune('a'+i)) + "'", Type: typing.Int})
		operands = append(operands, typing.Use(missing[len(missing)-1]))
	}
	return missing, operands, typing.Call(fun, typing.Int, operands...)
}

func mayOverflow(fun typing.Expr, operands []typing.Expr) bool {
	literal := func(i int) string {
		if i < len(operands) {
			if l, ok := operands[i].(*typing.Literal); ok {
				return l.Value
			}
		}
		return ""
	}
	if ref, ok := fun.(*typing.Ref); ok {
		return IsOperator(ref.Def)
	}
	prim, ok := fun.(*typing.Prim)
	if !ok {
		return false
	}
	switch prim.Op {
	case typing.Add, typing.Sub, typing.Mul, typing.Abs, "gcd", "power", "shift_left", "shift_right", "low_bits":
		return true
	case typing.Neg:
		return literal(0) == "" || literal(0) == smallest
	case typing.Div, typing.Quot:
		return literal(1) == "" || literal(1) == "-1"
	}
	return false
}

// operators has the functions of the embedded library that are one operation which may overflow.
var operators = map[string][]string{
	stdlib.Prefix + "basics.fcl":     {"int_succ", "int_pred"},
	stdlib.Prefix + "arithmetic.foc": {"int_gcd", "int_power", "shift_left", "shift_right", "low_bits"},
}

// IsOperator reports whether the callers of a function answer for its overflow, as for that of a primitive.
func IsOperator(def *typing.Def) bool {
	return def.Source != nil && slices.Contains(operators[def.Source.Name], def.Name)
}

// storedOnPath returns the integers that a statement with one conclusion reads without computing.
func storedOnPath(statement typing.Expr, rep typing.Type) (found []typing.Expr) {
	var look func(e typing.Expr)
	look = func(e typing.Expr) {
		t := typing.TypeOf(e)
		if rep != nil {
			t = typing.Reveal(t, rep)
		}
		if typing.Expand(t) == typing.Int && isStored(e) {
			found = append(found, e)
			return
		}
		// What an expression binds is out of scope at the conclusion, unless it is on the way there.
		children, onPath := typing.Children(e), t == typing.Prop
		switch e := e.(type) {
		case *typing.Lambda:
			children = nil
		case *typing.Match:
			if !onPath {
				children = children[:1]
			}
		case *typing.Let:
			children = nil
			if onPath {
				children = []typing.Expr{e.Body}
				if def := e.Group.Defs[0]; len(def.Params)+len(e.Group.TypeParams) == 0 {
					children = append(children, def.Body)
				}
			}
		}
		for _, child := range children {
			look(child)
		}
	}
	look(statement)
	return found
}

func isStored(e typing.Expr) bool {
	switch e := e.(type) {
	case *typing.Variable, *typing.Ref, *typing.Method:
		return true
	case *typing.Projection:
		return isStored(e.Record)
	case *typing.Apply:
		if typing.IsConversion(e.Fun) {
			return len(e.Args) == 1 && isStored(e.Args[0])
		}
		prim, ok := e.Fun.(*typing.Prim)
		return ok && (prim.Op == typing.Fst || prim.Op == typing.Snd) && len(e.Args) == 1 && isStored(e.Args[0])
	}
	return false
}
