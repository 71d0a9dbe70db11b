package species

import (
	"slices"

	"focc/typing"
)

// Walk shows a visitor the terms that an item itself holds: not those that a species inherits.
func Walk(item Item, v typing.Visitor) {
	switch item := item.(type) {
	case *typing.Group:
		v.Group(item)
	case *typing.Theorem:
		v.Walk(item.Statement)
		v.Proof(item.Proof)
	case *typing.Evaluation:
		v.Walk(item.Expr)
	case *Collection:
		item.Implements.walk(v)
	case *Species:
		for _, parent := range item.Parents {
			parent.walk(v)
		}
		if item.Invariant != nil && item.RepOrigin == item {
			v.Walk(item.Invariant.Holds)
			v.Walk(item.Invariant.Default)
		}
		for _, decl := range item.Declarations {
			v.Walk(decl.Statement)
		}
		for _, definition := range slices.Concat(item.Definitions, item.Duties) {
			v.Proof(definition.Proof)
			if definition.Group != nil {
				v.Group(definition.Group)
			}
		}
	}
}

func (i Instance) walk(v typing.Visitor) {
	if i.Args != nil {
		for _, arg := range i.Args.Args {
			v.Walk(arg.Expr)
		}
	}
}
