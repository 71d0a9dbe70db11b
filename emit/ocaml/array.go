package ocaml

import (
	"slices"

	"focc/stdlib"
	"focc/syntax"
)

// arrayPrimitives is what the runtime provides in the place of the library's plain definitions, under the same
// names. No other code can see how an array is made, since only its unit may name the constructor.
var arrayPrimitives = []string{"array", "array_of_list", "array_to_list", "array_init", "array_length", "array_get"}

// arrayPrimitive returns the runtime's name for a type or a function, or "" if its source is to be translated.
func (u *unit) arrayPrimitive(at syntax.Span, name string) string {
	if at.Source == nil || at.Source.Name != stdlib.Prefix+"arrays.foc" || !slices.Contains(arrayPrimitives, name) {
		return ""
	}
	return u.qualified(runtimeModule, name)
}
