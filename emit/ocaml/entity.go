package ocaml

import (
	"slices"

	"focc/internal/base/layout"
	"focc/internal/run/entity"
	"focc/species"
	"focc/typing"
)

// shareEntities gives a name to each entity argument that takes work to compute. The names are defined
// before the methods of the collection, so an argument that needs one of those stays in place.
func (s *scope) shareEntities(instance species.Instance) *entity.Shared {
	shared := entity.Share(instance, func(e typing.Expr) bool { return !isAtom(e) && !contains(e, isOwnMethod) })
	for _, arg := range shared.Arguments {
		s.bind(arg.Local, arg.Local.Name)
	}
	return shared
}

func isOwnMethod(e typing.Expr) bool {
	m, ok := e.(*typing.Method)
	return ok && m.Of == typing.Self
}

// entityBindings defines the arguments that translated code has used, and those that are
// loud. It goes backwards, since translating an argument may use an earlier one.
func (s *scope) entityBindings(shared *entity.Shared) (items []doc) {
	for _, arg := range slices.Backward(shared.Arguments) {
		s.loud = s.effects.within(arg.Value)
		if s.used[arg.Local] || s.loud {
			s.runs = s.runs || s.loud
			heading := text("let " + s.binder(arg.Local) + " =")
			items = append(items, layout.Hang(heading, layout.Line, s.expr(arg.Value, anyExpr)))
		}
	}
	slices.Reverse(items)
	return items
}
