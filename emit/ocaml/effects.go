package ocaml

import (
	"math"
	"slices"

	"focc/internal/run/effect"
	"focc/species"
	"focc/typing"
)

// effects knows which code is loud: it may print, fail or run an external. OCaml leaves the order of
// operands open, so where several are loud they are named first, and all other code stays as written.
type effects struct {
	flow    *effect.Flow[any] // by *typing.Group, by the name of a method, or by a cause
	arities map[string]int    // the fewest parameters of a method of that name
	known   map[typing.Expr]bool
}

// A cause is what makes code loud, other than a definition.
type cause int

const (
	builtIn  cause = iota // an external, or a primitive that has an effect
	computed              // a call of a function that is not named; loud once any loud function is passed around
)

func findEffects(units []*species.Unit) *effects {
	fx := &effects{flow: effect.NewFlow[any](), arities: map[string]int{}, known: map[typing.Expr]bool{}}
	groups, roots, hidesFunctions := executableCode(units)
	for _, group := range groups {
		for _, def := range executable(group) {
			roots = append(roots, def.Body)
			least, known := fx.arities[def.Name]
			if group.Place == typing.InSpecies && (!known || len(def.Params) < least) {
				fx.arities[def.Name] = len(def.Params)
			}
		}
	}
	for _, group := range groups {
		fx.addUses(group)
	}
	fx.flow.Add(builtIn, effect.Any)
	escapes := func(e typing.Expr) bool { return fx.within(e) && (hidesFunctions || fx.leaks(e)) }
	if slices.ContainsFunc(roots, escapes) {
		fx.flow.Add(computed, effect.Any)
	}
	return fx
}

// addUses records what a group may run. Binding is late, so a call of a method may run any definition
// of that name.
func (fx *effects) addUses(group *typing.Group) {
	var visit func(e typing.Expr)
	visit = func(e typing.Expr) {
		if used := fx.runs(e); used != nil {
			fx.flow.Use(group, used)
		}
		for _, child := range typing.Children(e) {
			visit(child)
		}
	}
	for _, def := range executable(group) {
		visit(def.Body)
	}
	if group.Place == typing.InSpecies {
		for _, def := range group.Defs {
			fx.flow.Use(def.Name, group)
		}
	}
}

// executableCode returns the definitions of units and their other expressions, and whether a carrier
// is a function.
func executableCode(units []*species.Unit) (groups []*typing.Group, others []typing.Expr, hidesFunctions bool) {
	var instances []species.Instance
	for _, unit := range units {
		for _, item := range unit.Items {
			switch item := item.(type) {
			case *typing.Group:
				groups = append(groups, item)
			case *typing.Evaluation:
				others = append(others, item.Expr)
			case *species.Collection:
				instances = append(instances, item.Implements)
			case *species.Species:
				instances = append(instances, item.Parents...)
				hidesFunctions = hidesFunctions || item.Rep != nil && isFunction(item.Rep)
				for _, definition := range item.Definitions {
					if definition.Group != nil {
						groups = append(groups, definition.Group)
					}
				}
			}
		}
	}
	for _, instance := range instances {
		for _, arg := range arguments(instance) {
			if arg.Expr != nil {
				others = append(others, arg.Expr)
			}
		}
	}
	return groups, others, hidesFunctions
}

// runs returns the key in the flow of the code that e itself may run, or nil.
func (fx *effects) runs(e typing.Expr) any {
	switch e := e.(type) {
	case *typing.External:
		return builtIn
	case *typing.Prim:
		if effect.Of(e.Op) != 0 {
			return builtIn
		}
	case *typing.Method:
		return e.Name
	case *typing.Ref:
		// Any other value was computed where it is defined.
		if isFunction(e.Type) || isSuspended(e.Def) {
			return e.Def.Group
		}
	case *typing.Apply:
		if len(e.Args) > fx.arity(e.Fun) {
			return computed
		}
	}
	return nil
}

// isSource reports whether e is loud by itself, whatever stands around or within it.
func (fx *effects) isSource(e typing.Expr) bool { return fx.flow.May(fx.runs(e), effect.Any) }

// arity returns how many arguments a function takes before it runs code other than its own.
func (fx *effects) arity(function typing.Expr) int {
	switch f := function.(type) {
	case *typing.Prim:
		return f.Op.Arity()
	case *typing.Ref:
		return len(f.Def.Params)
	case *typing.Method:
		if typing.IsConversion(f) {
			return 1
		}
		if arity, defined := fx.arities[f.Name]; defined {
			return arity
		}
		return math.MaxInt
	}
	return 0
}

// within reports whether anything in a whole definition or top-level expression is loud.
func (fx *effects) within(e typing.Expr) bool { return contains(e, fx.isSource) }

func (fx *effects) inGroup(group *typing.Group) bool {
	return slices.ContainsFunc(executable(group), func(def *typing.Def) bool { return fx.within(def.Body) })
}

// isLoud judges a part of a loud definition, whose local functions all count as loud.
func (fx *effects) isLoud(e typing.Expr) bool {
	loud, ok := fx.known[e]
	if !ok {
		loud = fx.isLoudName(e) || slices.ContainsFunc(typing.Children(e), fx.isLoud)
		fx.known[e] = loud
	}
	return loud
}

func (fx *effects) isLoudName(e typing.Expr) bool {
	if ref, ok := e.(*typing.Ref); ok && ref.Def.Group.Place == typing.InExpr {
		return len(ref.Def.Params) > 0 || isSuspended(ref.Def)
	}
	return fx.isSource(e)
}

// leaks reports whether a part of a loud definition makes a value of a loud function.
func (fx *effects) leaks(e typing.Expr) bool {
	children := typing.Children(e)
	switch e := e.(type) {
	case *typing.External:
		return false // it is the body of a definition, whose uses are judged
	case *typing.Lambda:
		return contains(e.Body, fx.isLoudName)
	case *typing.Apply:
		if isAtom(e.Fun) && !isFunction(e.Type) {
			children = e.Args
		}
	}
	return fx.isLoudName(e) && isFunction(typing.TypeOf(e)) || slices.ContainsFunc(children, fx.leaks)
}
