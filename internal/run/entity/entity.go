// Package entity finds the entity arguments of a collection, so that each is computed once.
//
// A normal form substitutes: after "inherits counter(k + k)", each inherited body holds its own copy
// of k + k, and each copy holds two of what was given for k. This package undoes that. It follows the
// collection's species to all its ancestors, and gives a variable to each argument on the way. A back
// end then either reads definitions with the variables in them (ArgsOf), or recognizes the copies in
// the normal form (CopyOf).
package entity

import (
	"slices"

	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// maxInstances bounds the sets of arguments that are shared for one ancestor, since each diamond could
// double them. An argument beyond the bound has the same value, but is computed where it is used.
const maxInstances = 16

// An Argument fills an entity parameter, of the species that a collection implements or of an ancestor.
type Argument struct {
	Local    *typing.Local // stands for it, and has the name of the parameter
	Value    typing.Expr   // in terms of the Local of earlier arguments
	Expanded typing.Expr   // as the normal form has it
}

// Shared holds the arguments of one collection. The zero Shared has none.
type Shared struct {
	Arguments []*Argument // an heir's before its parents', which may use them

	instances map[*species.Species][]instance
	byPlace   map[syntax.Span][]*Argument
}

// An instance holds the arguments of one ancestor: as the normal form has them, and with variables.
type instance struct{ expanded, named *typing.Subst }

// Share finds the arguments of what a collection implements. It leaves in place those that wanted
// refuses, and a variable, which only passes on an earlier argument.
func Share(implements species.Instance, wanted func(typing.Expr) bool) *Shared {
	s := &Shared{instances: map[*species.Species][]instance{}, byPlace: map[syntax.Span][]*Argument{}}
	own := s.name(instance{implements.Args, implements.Args}, wanted)
	s.visit(implements.Species, own, wanted)
	return s
}

func (s *Shared) visit(heir *species.Species, args instance, wanted func(typing.Expr) bool) {
	s.instances[heir] = append(s.instances[heir], args)
	for _, parent := range heir.Parents {
		expanded := parent.Args.Then(args.expanded)
		if _, known := s.find(parent.Species, expanded); known || len(s.instances[parent.Species]) >= maxInstances {
			continue
		}
		inherited := s.name(instance{expanded, parent.Args.Then(args.named)}, wanted)
		s.visit(parent.Species, inherited, wanted)
	}
}

// name returns args with a new variable for each wanted argument.
func (s *Shared) name(args instance, wanted func(typing.Expr) bool) instance {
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

func (s *Shared) find(ancestor *species.Species, expanded *typing.Subst) (named *typing.Subst, known bool) {
	for _, args := range s.instances[ancestor] {
		if args.expanded.Equal(expanded) {
			return args.named, true
		}
	}
	return expanded, false
}

// ArgsOf returns f.DefArgs with the Local of each shared argument in its place.
func (s *Shared) ArgsOf(f species.Field) *typing.Subst {
	named, _ := s.find(f.Def.Species, f.DefArgs)
	return named
}

// CopyOf returns the first argument of which e, a part of the normal form, is a copy; or else nil.
// A copy keeps its place in the source, so an equal expression that is written elsewhere is none.
func (s *Shared) CopyOf(e typing.Expr) *Argument {
	for _, arg := range s.byPlace[e.Where()] {
		if typing.EqualExprs(arg.Expanded, e) {
			return arg
		}
	}
	return nil
}
