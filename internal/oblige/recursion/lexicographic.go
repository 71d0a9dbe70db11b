package recursion

import (
	"slices"

	"focc/typing"
)

// findLexicographic looks for two parameters that decrease in turn, as in the merge of two lists.
func (a *analysis) findLexicographic(def *typing.Def) {
	shrinks := func(k call, i int) bool {
		return k.args[i] != nil && k.args[i].of == def.Params[i] && a.decreases(k, k.args[i])
	}
	for i, first := range def.Params {
		others := slices.DeleteFunc(slices.Clone(a.calls), func(k call) bool { return shrinks(k, i) })
		for j, second := range def.Params {
			fails := func(k call) bool { return !shrinks(k, j) || !a.keeps(k, i, first) }
			if i == j || slices.ContainsFunc(others, fails) {
				continue
			}
			a.Kind, a.Decreasing[def], a.Second = Lexicographic, first, second
			for _, k := range others {
				a.Keeping = append(a.Keeping, k.site)
			}
			return
		}
	}
}

// keeps reports whether an argument is the parameter itself, or puts together what a pattern took out of it.
func (a *analysis) keeps(k call, i int, param *typing.Local) bool {
	if arg := k.args[i]; arg != nil || i >= len(k.site.Args) {
		return arg != nil && arg.of == param && !arg.strict
	}
	built, ok := k.site.Args[i].(*typing.Construct)
	if !ok || len(built.Args) == 0 {
		return false
	}
	first := a.partOf(built.Args[0])
	return first != nil && first.of == param && first.opened != nil && first.opened.Constructor == built.Constructor &&
		slices.EqualFunc(first.opened.Args, built.Args, func(pattern typing.Pattern, arg typing.Expr) bool {
			binder, isBinder := pattern.(*typing.Binder)
			variable, isVariable := arg.(*typing.Variable)
			return isBinder && isVariable && binder.Local == variable.Local
		})
}
