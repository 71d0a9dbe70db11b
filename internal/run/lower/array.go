package lower

import (
	"focc/internal/rewrite"
	"focc/stdlib"
	"focc/typing"
)

// arrayBuiltins has the functions of the library that need not walk along the list which an array holds.
// Each is tried before the equations of its definition, which remain for whoever reads the theory.
var arrayBuiltins = map[string]rewrite.Builtin{
	"array_length": func(args []rewrite.Node) (any, error) { return int64(args[0].Arg(0).Chain().Len()), nil },
	"array_get": func(args []rewrite.Node) (any, error) {
		elements := args[0].Arg(0).Chain()
		if i, small := args[1].Int64(); small && 0 <= i && i < int64(elements.Len()) {
			return elements.At(int(i)), nil
		}
		return args[2], nil
	},
}

// arrayBuiltin returns the name of the built-in that computes a definition, or "".
func arrayBuiltin(def *typing.Def) string {
	if def.Source != nil && def.Source.Name == stdlib.Prefix+"arrays.foc" && arrayBuiltins[def.Name] != nil {
		return def.Name
	}
	return ""
}
