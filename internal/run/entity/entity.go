// Package entity finds the entity arguments of a collection, so that each is computed once. A back end
// then either reads definitions with the variables in them (ArgsOf), or recognizes the copies in the
// normal form (CopyOf).
package entity

import (
	"focc/internal/sharing"
	"focc/species"
	"focc/typing"
)

// An Argument fills an entity parameter, of the species that a collection implements or of an ancestor.
type Argument = sharing.Argument

// Shared holds the arguments of one collection. The zero Shared has none.
type Shared struct {
	sharing.Shared[*species.Species]
}

// Share finds the arguments of what a collection implements. It leaves in place those that wanted
// refuses, and a variable, which only passes on an earlier argument.
func Share(implements species.Instance, wanted func(typing.Expr) bool) *Shared {
	parents := func(heir *species.Species, visit func(*species.Species, *typing.Subst)) {
		for _, parent := range heir.Parents {
			visit(parent.Species, parent.Args)
		}
	}
	return &Shared{*sharing.Find(implements.Species, implements.Args, parents, wanted)}
}

// ArgsOf returns f.DefArgs with the Local of each shared argument in its place.
func (s *Shared) ArgsOf(f species.Field) *typing.Subst { return s.Named(f.Def.Species, f.DefArgs) }
