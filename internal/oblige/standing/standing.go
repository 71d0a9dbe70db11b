// Package standing says how far the proofs of each definition are, in the words that the site, the
// OCaml and the content dictionaries share. It says "proved" only by repeating a run of Coq.
package standing

import (
	"maps"
	"slices"
	"strings"

	"focc/internal/oblige"
	"focc/species"
	"focc/syntax"
)

// The statuses. Unchecked is that of a proof that the source gives, while Coq has not seen it.
const (
	Proved      = "proved"
	Unchecked   = "unchecked"
	Conditional = "conditional"
	Open        = "open"
	Failed      = "failed"
)

// FromBestToWorst orders the statuses.
var FromBestToWorst = []string{Proved, Unchecked, Conditional, Open, Failed}

// Proofs says how far each obligation of a program is.
type Proofs struct {
	List *oblige.Program
	// Verdict repeats what Coq found of an obligation, as the holder sees it. It is nil if Coq has not run.
	// The holder is a species or a collection, and nil at the top level.
	Verdict func(o *oblige.Obligation, holder species.Item) (status string, restsOn []string)
}

// A Mark is the status of one obligation.
type Mark struct {
	*oblige.Obligation
	Word    string // one of the statuses
	RestsOn []string
}

// String gives the status, with what the source offers or with what is not proved.
func (m Mark) String() string {
	text := m.Word
	if m.Kind != oblige.Theorem {
		text = string(m.Kind) + ": " + text
	}
	if m.Word == Unchecked {
		text += " (" + string(m.Status) + ")"
	}
	if len(m.RestsOn) > 0 {
		text += " on " + strings.Join(m.RestsOn, ", ")
	}
	return text
}

// Checked reports whether Coq has given the statuses.
func (p *Proofs) Checked() bool { return p.Verdict != nil }

// Of returns how far an obligation is in a holder, which may have inherited it.
func (p *Proofs) Of(o *oblige.Obligation, holder species.Item) Mark {
	switch {
	case p.Checked():
		status, restsOn := p.Verdict(o, holder)
		return Mark{o, status, restsOn}
	case o.Status == oblige.Open:
		return Mark{Obligation: o, Word: Open}
	}
	return Mark{Obligation: o, Word: Unchecked}
}

// OfTopLevel returns the marks of a theorem, or of the member of a let.
func (p *Proofs) OfTopLevel(node syntax.Node) []Mark { return p.worst(p.List.OfItem(node), nil) }

// OfField returns the marks of a field of a species or a collection. A property with no proof has none.
func (p *Proofs) OfField(holder species.Item, f species.Field) []Mark {
	s, isSpecies := holder.(*species.Species)
	if !isSpecies {
		s = holder.(*species.Collection).Implements.Species
	}
	return p.worst(p.List.OfField(species.Instance{Species: s}, f), holder)
}

// OfLocal returns the marks of all that the species of a local collection owes.
func (p *Proofs) OfLocal(s *species.Species) []Mark {
	isOther := func(o *oblige.Obligation) bool { return o.Species != s }
	return p.worst(slices.DeleteFunc(slices.Clone(p.List.Obligations), isOther), s)
}

// worst returns the worst mark of each kind.
func (p *Proofs) worst(obligations []*oblige.Obligation, holder species.Item) (marks []Mark) {
	worst := map[oblige.Kind]Mark{}
	for _, o := range obligations {
		mark := p.Of(o, holder)
		if slices.Index(FromBestToWorst, mark.Word) > slices.Index(FromBestToWorst, worst[o.Kind].Word) {
			worst[o.Kind] = mark
		}
	}
	for _, kind := range slices.Sorted(maps.Keys(worst)) {
		marks = append(marks, worst[kind])
	}
	return marks
}

// Legend explains the statuses that may be shown.
func (p *Proofs) Legend() string {
	const open = " An open one has no proof, or an assumed step."
	if !p.Checked() {
		return "Coq has not been run. An unchecked statement has a proof in the source, or asks for one." + open
	}
	return "Coq has checked each proved statement; in a species, from its properties and those of its parameters. " +
		"A conditional one rests on something unproved. For a failed one, Coq has accepted no proof." + open
}
