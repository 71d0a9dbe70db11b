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
	checked bool
	byName  map[string][]*proof
	byUnit  map[*species.Unit][]*proof
}

type proof struct {
	*oblige.Obligation
	status  string
	restsOn []string
}

// unchecked is the status of a proof that the source gives, while Coq has not seen it.
const unchecked = "unchecked"

// fromBestToWorst orders the statuses.
var fromBestToWorst = []string{string(prove.Proved), unchecked, string(prove.Conditional), string(prove.Open), string(prove.Failed)}

// A badge shows a status.
type badge struct{ Status, Text, Tooltip string }

// FromSource tells a proof that is written from one that is open, and calls none proved.
func FromSource(project *oblige.Project) *Proofs {
	p := &Proofs{byName: map[string][]*proof{}, byUnit: map[*species.Unit][]*proof{}}
	for _, o := range project.Obligations {
		if o.Kind == oblige.Assumption {
			continue
		}
		found := &proof{Obligation: o, status: unchecked}
		if o.Status == oblige.Open {
			found.status = string(prove.Open)
		}
		p.byName[o.Name], p.byUnit[o.Unit] = append(p.byName[o.Name], found), append(p.byUnit[o.Unit], found)
	}
	return p
}

// FromCoq takes the statuses of a run of the prover.
func FromCoq(report *prove.Report) *Proofs {
	p := FromSource(report.Project)
	p.checked = true
	for _, result := range slices.Concat(report.Results, report.Imported) {
		for _, found := range p.byName[result.Name] {
			if found.Obligation == result.Obligation {
				found.status, found.restsOn = string(result.Status), result.RestsOn
			}
		}
	}
	return p
}

func (p *Proofs) totals(units ...*species.Unit) (totals []badge) {
	counts := map[string]int{}
	for _, unit := range units {
		for _, found := range p.byUnit[unit] {
			counts[found.status]++
		}
	}
	for _, status := range fromBestToWorst {
		if counts[status] > 0 {
			totals = append(totals, badge{Status: status, Text: fmt.Sprint(counts[status], " ", status)})
		}
	}
	return totals
}

// ofTopLevel returns the obligations that arise within the text of a definition: a later one may have its name.
func (p *Proofs) ofTopLevel(unit *species.Unit, name string, text syntax.Span) []*proof {
	return slices.DeleteFunc(slices.Clone(p.byName[name]), func(found *proof) bool {
		return found.Unit != unit || found.Species != nil || found.Start < text.Start || found.Start > text.End
	})
}

// ofFields returns the badges of the fields of a species, given in the order of its normal form. A
// proof that holds where it was written is conditional here, if what it cites has come to rest on less.
func (p *Proofs) ofFields(s *species.Species, fields []species.Field) map[string][]badge {
	rank := map[*species.Species]int{}
	for i, ancestor := range s.Ancestors() {
		rank[ancestor] = i + 1
	}
	all, doubtful := map[string][]badge{}, map[string]bool{}
	for _, f := range fields {
		var doubts []string
		for _, use := range f.Deps() {
			if use.IsMethod() && doubtful[use.Name] {
				doubts = append(doubts, use.Name)
			}
		}
		proofs := p.ofField(f, rank)
		for i, found := range proofs {
			if found.status == string(prove.Proved) && len(doubts) > 0 && found.Species != s {
				proofs[i] = &proof{found.Obligation, string(prove.Conditional), doubts}
			}
			switch {
			case proofs[i].status == string(prove.Proved):
			case found.Kind == oblige.Theorem:
				doubtful[f.Name] = true
			case found.Kind == oblige.Compatibility:
				doubtful[f.Name+syntax.CompatibleSuffix] = true
			}
		}
		all[f.Name] = badges(proofs)
	}
	return all
}

// ofField returns, of each kind, the obligations of the nearest ancestor that has the same definition of f.
func (p *Proofs) ofField(f species.Field, rank map[*species.Species]int) (proofs []*proof) {
	nearest := map[oblige.Kind]int{}
	for _, found := range p.byName[f.Name] {
		if rank[found.Species] == 0 {
			continue
		}
		if there, _ := found.Species.Field(f.Name); there.Def == f.Def && (there.Erased == nil) == (f.Erased == nil) {
			proofs, nearest[found.Kind] = append(proofs, found), max(nearest[found.Kind], rank[found.Species])
		}
	}
	return slices.DeleteFunc(proofs, func(found *proof) bool { return rank[found.Species] < nearest[found.Kind] })
}

// badges shows the worst status of each kind.
func badges(proofs []*proof) (all []badge) {
	worst := map[oblige.Kind]*proof{}
	for _, found := range proofs {
		if other := worst[found.Kind]; other == nil || slices.Index(fromBestToWorst, found.status) > slices.Index(fromBestToWorst, other.status) {
			worst[found.Kind] = found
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
