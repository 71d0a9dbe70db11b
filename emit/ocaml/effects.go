package ocaml

import (
	"math"
	"slices"

	"focc/species"
	"focc/typing"
)

// effects knows which code is loud: it may print, fail or run an external. OCaml leaves the order of
// operands open, so where several are loud they are named first, and all other code stays as written.
type effects struct {
	groups  map[*typing.Group]bool // at the top level or in a species
	methods map[string]bool        // some definition of that name is loud
	arities map[string]int         // the fewest parameters of a method of that name
	escapes bool                   // a loud function is passed around, so any computed function may be loud
	known   map[typing.Expr]bool
}

func findEffects(units []*species.Unit) *effects {
	fx := &effects{groups: map[*typing.Group]bool{}, methods: map[string]bool{}, arities: map[string]int{}, known: map[typing.Expr]bool{}}
	groups, roots, hidesFunctions := executableCode(units)
	for _, group := range groups {
		for _, def := range executable(group) {
			roots = append(roots, def.Body)
			if least, ok := fx.arities[def.Name]; group.Place == typing.InSpecies && (!ok || len(def.Params) < least) {
				fx.arities[def.Name] = len(def.Params)
			}
		}
	}
	fx.spread(groups)
	fx.escapes = slices.ContainsFunc(roots, func(e typing.Expr) bool { return fx.within(e) && (hidesFunctions || fx.leaks(e)) })
	fx.spread(groups)
	return fx
}

// spread marks each of groups that uses something loud, until there are no more.
func (fx *effects) spread(groups []*typing.Group) {
	for changed := true; changed; {
		changed = false
		for _, group := range groups {
			if !fx.groups[group] && fx.inGroup(group) {
				fx.groups[group], changed = true, true
				for _, def := range group.Defs {
					fx.methods[def.Name] = fx.methods[def.Name] || group.Place == typing.InSpecies
				}
			}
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

// isSource reports whether e is loud by itself, whatever stands around or within it.
func (fx *effects) isSource(e typing.Expr) bool {
	switch e := e.(type) {
	case *typing.External:
		return true
	case *typing.Prim:
		return loudPrimitives[e.Op]
	case *typing.Method:
		return fx.methods[e.Name]
	case *typing.Ref:
		return fx.groups[e.Def.Group] && (isFunction(e.Type) || isSuspended(e.Def))
	case *typing.Apply:
		return fx.escapes && len(e.Args) > fx.arity(e.Fun)
	}
	return false
}

// arity returns how many arguments a function takes before it runs code other than its own.
func (fx *effects) arity(function typing.Expr) int {
	switch f := function.(type) {
	case *typing.Prim:
		return f.Op.Arity()
	case *typing.Ref:
		return len(f.Def.Params)
	case *typing.Method:
		if arity, defined := fx.arities[f.Name]; defined {
			return arity
		}
		return math.MaxInt
	}
	return 0
}

var loudPrimitives = map[typing.Primitive]bool{
	typing.PrintLine: true, typing.PrintString: true, typing.PrintInt: true, typing.PrintNewline: true,
	typing.Fail: true, typing.IntOfString: true,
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
	ref, ok := e.(*typing.Ref)
	return fx.isSource(e) || ok && ref.Def.Group.Place == typing.InExpr && (len(ref.Def.Params) > 0 || isSuspended(ref.Def))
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
