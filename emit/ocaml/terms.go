package ocaml

import (
	"slices"

	"focc/syntax"
	"focc/typing"
)

// executable returns the members of a group that exist at run time.
func executable(group *typing.Group) []*typing.Def {
	return slices.DeleteFunc(slices.Clone(group.Defs), func(def *typing.Def) bool { return def.Logical })
}

// contains reports whether found holds of e or of an expression within it.
func contains(e typing.Expr, found func(typing.Expr) bool) bool {
	within := func(child typing.Expr) bool { return contains(child, found) }
	return found(e) || slices.ContainsFunc(typing.Children(e), within)
}

// calls reports whether e uses def.
func calls(e typing.Expr, def *typing.Def) bool {
	return contains(e, func(part typing.Expr) bool {
		switch part := part.(type) {
		case *typing.Ref:
			return part.Def == def
		case *typing.Method:
			return def.Group.Place == typing.InSpecies && part.Of == typing.Self && part.Name == def.Name
		}
		return false
	})
}

// isAtom reports whether e is a name or a literal.
func isAtom(e typing.Expr) bool {
	switch e := e.(type) {
	case *typing.Literal, *typing.Variable, *typing.Method, *typing.Prim:
		return true
	case *typing.Ref:
		return !isSuspended(e.Def)
	}
	return false
}

// isValue reports whether OCaml sees no computation in e, and so lets it be polymorphic.
func isValue(e typing.Expr) bool {
	switch e := e.(type) {
	case *typing.Lambda:
		return true
	case *typing.Literal:
		return e.Kind != syntax.Int || len(e.Value) == 1 && e.Value <= "1"
	case *typing.Method:
		return false
	case *typing.Tuple, *typing.Construct, *typing.Record:
		return !slices.ContainsFunc(typing.Children(e), func(part typing.Expr) bool { return !isValue(part) })
	}
	return isAtom(e)
}

// isSuspended reports whether def takes () in OCaml, which has no other way to make it polymorphic.
func isSuspended(def *typing.Def) bool {
	_, external := def.Body.(*typing.External)
	return len(def.Params) == 0 && len(def.Group.TypeParams) > 0 && !external && !isValue(def.Body) &&
		!isPlainData(def.Type, map[*typing.TypeDef]bool{})
}

// isPlainData reports whether t holds no function and nothing external. OCaml generalizes such a type
// even for a value that is computed.
func isPlainData(t typing.Type, seen map[*typing.TypeDef]bool) bool {
	return !typing.Mentions(t, func(part typing.Type) bool {
		named, ok := part.(*typing.Named)
		if !ok || seen[named.Def] {
			return isFunction(part)
		}
		seen[named.Def] = true
		held := append(named.Def.Contents(), named.Def.Alias)
		return named.Def.External != nil ||
			slices.ContainsFunc(held, func(t typing.Type) bool { return !isPlainData(t, seen) })
	})
}

func isFunction(t typing.Type) bool {
	_, ok := typing.Expand(t).(*typing.Arrow)
	return ok
}
