package oblige

import (
	"cmp"
	"slices"

	"focc/species"
)

// Of returns the obligations of some units, in the order of their sources.
func (p *Program) Of(units []*species.Unit) []*Obligation {
	elsewhere := func(o *Obligation) bool { return !slices.Contains(units, o.Unit) }
	listed := slices.DeleteFunc(slices.Clone(p.Obligations), elsewhere)
	slices.SortStableFunc(listed, func(a, b *Obligation) int {
		return cmp.Or(slices.Index(units, a.Unit)-slices.Index(units, b.Unit), int(a.start()-b.start()))
	})
	return listed
}

// start places the obligations of a species together, though it may inherit the text of some.
func (o *Obligation) start() int32 {
	if o.Species != nil && (o.Source != o.Species.Source || o.Start < o.Species.Start) {
		return o.Species.Start
	}
	return o.Start
}
