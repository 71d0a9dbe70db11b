package ocaml

import (
	"slices"

	"focc/internal/base/layout"
	"focc/species"
	"focc/typing"
)

// maxInstances bounds the sets of arguments that are shared for one ancestor. Each diamond could
// double them; the rest are computed where they are used.
const maxInstances = 16

// sharedEntities gives a name to each entity argument of a collection's species and of its ancestors,
// so that it is computed once.
type sharedEntities struct {
	*scope
	entities  []entity // each uses only earlier ones
	own       int      // how many of them the collection itself gives
	instances map[*species.Species][]sharedArgs
}

type entity struct {
	local *typing.Local
	value typing.Expr
}

// sharedArgs holds arguments as the normal form has them, and with names for their entities.
type sharedArgs struct{ expanded, named *typing.Subst }

func (s *scope) shareEntities(instance species.Instance) *sharedEntities {
	sh := &sharedEntities{scope: s, instances: map[*species.Species][]sharedArgs{}}
	args := sharedArgs{instance.Args, sh.nameEntities(instance.Args)}
	sh.own = len(sh.entities)
	sh.visit(instance.Species, args)
	return sh
}

func (sh *sharedEntities) visit(sp *species.Species, args sharedArgs) {
	sh.instances[sp] = append(sh.instances[sp], args)
	for _, parent := range sp.Parents {
		expanded := parent.Args.Then(args.expanded)
		if _, known := sh.find(parent.Species, expanded); !known && len(sh.instances[parent.Species]) < maxInstances {
			sh.visit(parent.Species, sharedArgs{expanded, sh.nameEntities(parent.Args.Then(args.named))})
		}
	}
}

func (sh *sharedEntities) find(sp *species.Species, expanded *typing.Subst) (*typing.Subst, bool) {
	for _, args := range sh.instances[sp] {
		if args.expanded.Equal(expanded) {
			return args.named, true
		}
	}
	return expanded, false
}

// of returns the arguments for the definition of f.
func (sh *sharedEntities) of(f species.Field) *typing.Subst {
	args, _ := sh.find(f.Def.Species, f.DefArgs)
	return args
}

// nameEntities returns args with a variable in place of each expression that takes work to compute,
// but for one that needs a method of the collection.
func (sh *sharedEntities) nameEntities(args *typing.Subst) *typing.Subst {
	if args == nil {
		return nil
	}
	named := &typing.Subst{Params: args.Params, Args: slices.Clone(args.Args)}
	for i, arg := range args.Args {
		if arg.Expr != nil && !isAtom(arg.Expr) && !contains(arg.Expr, isOwnMethod) {
			variable := sh.temporary(args.Params[i].Entity.Name, typing.TypeOf(arg.Expr))
			named.Args[i].Expr, sh.entities = variable, append(sh.entities, entity{variable.Local, arg.Expr})
		}
	}
	return named
}

func isOwnMethod(e typing.Expr) bool {
	m, ok := e.(*typing.Method)
	return ok && m.Of == typing.Self
}

// bindings defines the entities that translated code has used, and the collection's own that are loud.
func (sh *sharedEntities) bindings() (items []doc) {
	for i, e := range slices.Backward(sh.entities) {
		sh.loud = sh.effects.within(e.value)
		if sh.used[e.local] || sh.loud && i < sh.own {
			sh.runs = sh.runs || sh.loud
			items = append(items, layout.Hang(text("let "), text(sh.binder(e.local)), text(" ="), layout.Line, sh.expr(e.value, anyExpr)))
		}
	}
	slices.Reverse(items)
	return items
}
