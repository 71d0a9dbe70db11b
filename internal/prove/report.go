package prove

import (
	"slices"

	"focc/internal/oblige"
	"focc/internal/oblige/standing"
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
	basis := slices.Concat(r.List.RestsOnIn(s, fieldOf(o)), []*oblige.Obligation{o})
	if doubts := r.all.doubts(basis); len(doubts) > 0 {
		return Conditional, doubts
	}
	return Proved, nil
}

// statusInCollection is StatusIn, and also asks what the collection's arguments have proved.
func (r *Report) statusInCollection(c *species.Collection, o *oblige.Obligation) (Status, []string) {
	status, restsOn := r.StatusIn(c.Implements.Species, o)
	if status == Open || status == Failed || o.Kind == oblige.Overflow {
		return status, restsOn
	}
	if doubts := r.all.doubts(r.List.RestsOnInCollection(c, fieldOf(o))); len(doubts) > 0 {
		return Conditional, doubts
	}
	return status, restsOn
}

// fieldOf returns the name of the field whose basis holds that of an obligation.
func fieldOf(o *oblige.Obligation) string {
	field := o.Name
	if o.Kind == oblige.Invariant && o.Name == "rep" {
		field = typing.Pack
	}
	if o.Kind == oblige.Compatibility {
		field += o.Kind.Suffix()
	}
	return field
}

// Standing returns the statuses as documentation shows them.
func (r *Report) Standing() *standing.Proofs {
	return &standing.Proofs{List: r.List, Verdict: func(o *oblige.Obligation, holder species.Item) (string, []string) {
		if c, ok := holder.(*species.Collection); ok {
			status, restsOn := r.statusInCollection(c, o)
			return string(status), restsOn
		}
		s, _ := holder.(*species.Species)
		status, restsOn := r.StatusIn(s, o)
		return string(status), restsOn
	}}
}
