package prove

import (
	"slices"

	"focc/internal/oblige"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// Diagnostics says why each failed obligation has failed.
func (r *Report) Diagnostics() syntax.Diagnostics {
	all := slices.Clone(r.unchecked)
	for _, result := range r.Results {
		all = append(all, result.Reasons...)
	}
	return all
}

// StatusIn returns the status of any obligation of the program, and what that rests on, in a species
// that may have inherited it. There, what it cites may have other proofs.
func (r *Report) StatusIn(s *species.Species, o *oblige.Obligation) (Status, []string) {
	result := r.all[o]
	if s == o.Species || result.Own == Open || result.Own == Failed || o.Kind == oblige.Overflow {
		return result.Status, result.RestsOn
	}
	field := o.Name
	if o.Kind == oblige.Invariant && o.Name == "rep" {
		field = typing.Pack
	}
	if o.Kind == oblige.Compatibility {
		field += o.Kind.Suffix()
	}
	if doubts := r.all.doubts(slices.Concat(r.List.RestsOnIn(s, field), []*oblige.Obligation{o})); len(doubts) > 0 {
		return Conditional, doubts
	}
	return Proved, nil
}
