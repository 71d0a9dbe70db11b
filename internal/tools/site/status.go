package site

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"focc/internal/oblige"
	"focc/internal/prove"
	"focc/species"
	"focc/syntax"
)

// Proofs says how far each obligation of a program is.
type Proofs struct {
	list   *oblige.Program
	report *prove.Report // nil while Coq has seen nothing
}

type proof struct {
	*oblige.Obligation
	status  string
	restsOn []string
}

// unchecked is the status of a proof that the source gives, while Coq has not seen it.
const unchecked = "unchecked"

// fromBestToWorst orders the statuses.
var fromBestToWorst = []string{
	string(prove.Proved), unchecked, string(prove.Conditional), string(prove.Open), string(prove.Failed),
}

// A badge shows a status.
type badge struct{ Status, Text, Tooltip string }

// FromSource tells a proof that is written from one that is open, and calls none proved.
func FromSource(list *oblige.Program) *Proofs { return &Proofs{list: list} }

// FromCoq takes the statuses of a run of the prover.
func FromCoq(report *prove.Report) *Proofs { return &Proofs{report.List, report} }

// of returns how far an obligation is in a species, which may have inherited it.
func (p *Proofs) of(o *oblige.Obligation, in *species.Species) *proof {
	switch {
	case p.report != nil:
		status, restsOn := p.report.StatusIn(in, o)
		return &proof{o, string(status), restsOn}
	case o.Status == oblige.Open:
		return &proof{Obligation: o, status: string(prove.Open)}
	}
	return &proof{Obligation: o, status: unchecked}
}

func (p *Proofs) totals(units ...*species.Unit) (totals []badge) {
	counts := map[string]int{}
	for _, o := range p.list.Of(units) {
		if o.Kind != oblige.Assumption {
			counts[p.of(o, o.Species).status]++
		}
	}
	for _, status := range fromBestToWorst {
		if counts[status] > 0 {
			totals = append(totals, badge{Status: status, Text: fmt.Sprint(counts[status], " ", status)})
		}
	}
	return totals
}

// ofTopLevel returns the badges of a theorem, or of the member of a let.
func (p *Proofs) ofTopLevel(node syntax.Node) []badge { return p.badges(p.list.OfItem(node), nil) }

// ofFields returns the badges of the fields of a species.
func (p *Proofs) ofFields(s *species.Species, fields []species.Field) map[string][]badge {
	all := map[string][]badge{}
	for _, f := range fields {
		all[f.Name] = p.badges(p.list.OfField(species.Instance{Species: s}, f), s)
	}
	return all
}

// ofLocal returns the badges of all that the species of a local collection owes.
func (p *Proofs) ofLocal(s *species.Species) []badge {
	isOther := func(o *oblige.Obligation) bool { return o.Species != s }
	return p.badges(slices.DeleteFunc(slices.Clone(p.list.Obligations), isOther), s)
}

// badges shows the worst status of each kind.
func (p *Proofs) badges(obligations []*oblige.Obligation, in *species.Species) (all []badge) {
	worst := map[oblige.Kind]*proof{}
	for _, o := range obligations {
		found, other := p.of(o, in), worst[o.Kind]
		if other == nil || slices.Index(fromBestToWorst, found.status) > slices.Index(fromBestToWorst, other.status) {
			worst[o.Kind] = found
		}
	}
	for _, kind := range slices.Sorted(maps.Keys(worst)) {
		found := worst[kind]
		b := badge{Status: found.status, Text: found.status, Tooltip: found.Statement}
		if kind != oblige.Theorem {
			b.Text = string(kind) + ": " + b.Text
		}
		if found.status == unchecked {
			b.Text += " (" + string(found.Status) + ")"
		}
		if len(found.restsOn) > 0 {
			b.Text += " on " + strings.Join(found.restsOn, ", ")
		}
		all = append(all, b)
	}
	return all
}
