// Package sharing finds the entity arguments of a collection, so that each is computed once.
//
// A normal form substitutes: after "inherits counter(k + k)", each inherited body holds its own copy
// of k + k, and each copy holds two of what was given for k. This package undoes that. It follows the
// collection's species to all its ancestors, and gives a variable to each argument on the way. The type
// of a species is a parameter S, since package species itself needs this for its local collections.
package sharing

import (
	"slices"

	"focc/syntax"
	"focc/typing"
)

// MaxInstances bounds the sets of arguments that are shared for one ancestor, since each diamond could
// double them. An argument beyond the bound has the same value, but is computed where it is used.
const MaxInstances = 16

// An Argument fills an entity parameter, of the species that a collection implements or of an ancestor.
type Argument struct {
	Local    *typing.Local // stands for it, and has the name of the parameter
	Value    typing.Expr   // in terms of the Local of earlier arguments
	Expanded typing.Expr   // as the normal form has it
}

// Shared holds the arguments of one collection. The zero Shared has none.
type Shared[S comparable] struct {
	Arguments []*Argument // an heir's before its parents', which may use them

	parents   func(heir S, visit func(parent S, args *typing.Subst))
	instances map[S][]instance
	byPlace   map[syntax.Span][]*Argument
}

// An instance holds the arguments of one ancestor: as the normal form has them, and with variables.
type instance struct{ expanded, named *typing.Subst }

// Find finds the arguments of a species and of its ancestors. It leaves in place those that wanted
// refuses, and a variable, which only passes on an earlier argument.
func Find[S comparable](
	species S, args *typing.Subst, parents func(S, func(S, *typing.Subst)), wanted func(typing.Expr) bool,
) *Shared[S] {
	s := &Shared[S]{parents: parents, instances: map[S][]instance{}, byPlace: map[syntax.Span][]*Argument{}}
	s.visit(species, s.name(instance{args, args}, wanted), wanted)
	return s
}

func (s *Shared[S]) visit(heir S, args instance, wanted func(typing.Expr) bool) {
	s.instances[heir] = append(s.instances[heir], args)
	s.parents(heir, func(parent S, given *typing.Subst) {
		expanded := given.Then(args.expanded)
		if _, known := s.find(parent, expanded); !known && len(s.instances[parent]) < MaxInstances {
			s.visit(parent, s.name(instance{expanded, given.Then(args.named)}, wanted), wanted)
		}
	})
}

// name returns args with a new variable for each wanted argument.
func (s *Shared[S]) name(args instance, wanted func(typing.Expr) bool) instance {
	if args.named == nil {
		return args
	}
	named := &typing.Subst{Params: args.named.Params, Args: slices.Clone(args.named.Args)}
	for i, given := range named.Args {
		if _, passedOn := given.Expr.(*typing.Variable); passedOn || given.Expr == nil || !wanted(given.Expr) {
			continue
		}
		// Two instances of an ancestor may agree on an argument, and then the first stands for both.
		if first := s.CopyOf(args.expanded.Args[i].Expr); first != nil {
			named.Args[i].Expr = typing.Use(first.Local)
			continue
		}
		local := &typing.Local{Name: named.Params[i].Entity.Name, Type: typing.TypeOf(given.Expr)}
		named.Args[i].Expr = typing.Use(local)

		arg := &Argument{Local: local, Value: given.Expr, Expanded: args.expanded.Args[i].Expr}
		place := arg.Expanded.Where()
		s.Arguments = append(s.Arguments, arg)
		s.byPlace[place] = append(s.byPlace[place], arg)
	}
	return instance{args.expanded, named}
}

func (s *Shared[S]) find(ancestor S, expanded *typing.Subst) (named *typing.Subst, known bool) {
	for _, args := range s.instances[ancestor] {
		if args.expanded.Equal(expanded) {
			return args.named, true
		}
	}
	return expanded, false
}

// Named returns the arguments of an ancestor with the Local of each shared argument in its place.
func (s *Shared[S]) Named(ancestor S, expanded *typing.Subst) *typing.Subst {
	named, _ := s.find(ancestor, expanded)
	return named
}

// CopyOf returns the first argument of which e, a part of the normal form, is a copy; or else nil.
// A copy keeps its place in the source, so an equal expression that is written elsewhere is none.
func (s *Shared[S]) CopyOf(e typing.Expr) *Argument {
	for _, arg := range s.byPlace[e.Where()] {
		if typing.EqualExprs(arg.Expanded, e) {
			return arg
		}
	}
	return nil
}
