package prove

// An obligation is proved only if two witnesses agree. Coq has checked its lemmas, and Print
// Assumptions lists nothing for them: that gives its own status. And the same is true of each obligation
// that it rests on by the list, which also knows of what Coq sees only as hypotheses.

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"focc/internal/oblige"
	"focc/internal/oblige/project"
	"focc/internal/prove/coqc"
	"focc/syntax"
)

// audit gives each obligation that was tried its status.
func (r *run) audit(ctx context.Context) (err error) {
	if r.outcomes, err = r.ledger.Audit(ctx); err != nil {
		return err
	}
	titles := map[string]string{coqc.ExcludedMiddle: "the excluded middle"}
	open := map[*oblige.Obligation]bool{}
	for _, gap := range slices.Backward(r.outlined.Gaps) {
		titles[gap.Name], open[gap.Of] = gap.Title, true
	}
	for _, o := range r.list.Obligations {
		if o.Kind == oblige.Assumption || !r.isTried(o) {
			continue
		}
		result := &Result{Obligation: o, Reasons: r.failures(o)}
		r.results = append(r.results, result)
		switch lemmas := r.outlined.Lemmas[o]; {
		case len(result.Reasons) > 0:
			result.Own = Failed
		case open[o] || len(lemmas) == 0:
			result.Own = Open
		default:
			r.judge(result, lemmas, titles)
		}
	}
	r.conclude()
	return nil
}

// judge sets the own status of an obligation that has all its scripts.
func (r *run) judge(result *Result, lemmas []project.Constant, titles map[string]string) {
	result.Own = Proved
	for _, lemma := range lemmas {
		outcome := r.outcomes[lemma.Name]
		if !outcome.IsChecked {
			result.Own = Failed
			return
		}
		for _, name := range outcome.Assumes {
			result.Own, result.assumes = Conditional, append(result.assumes, cmp.Or(titles[name], name))
		}
	}
}

func (r *run) failures(o *oblige.Obligation) (reasons syntax.Diagnostics) {
	for _, goal := range o.Goals() {
		if a := r.byGoal[goal]; a != nil && a.failure != nil {
			reasons = append(reasons, a.failure)
		}
	}
	return reasons
}

// conclude gives each obligation its status, from its own and from those of all that it rests on.
func (r *run) conclude() {
	results := resultsByObligation(r.results)
	for _, result := range r.results {
		result.Status = result.Own
		if result.Own == Open || result.Own == Failed {
			continue
		}
		beneath := []*oblige.Obligation{result.Obligation}
		if r.isWhole(result.Unit) {
			beneath = append(beneath, r.list.RestsOn(result.Obligation)...)
		}
		result.RestsOn = results.doubts(beneath)
		if len(result.RestsOn) > 0 {
			result.Status = Conditional
		}
	}
}

type resultTable map[*oblige.Obligation]*Result

func resultsByObligation(results []*Result) resultTable {
	table := resultTable{}
	for _, result := range results {
		table[result.Obligation] = result
	}
	return table
}

// doubts names all that keeps the own proofs of some obligations from being proved.
func (t resultTable) doubts(obligations []*oblige.Obligation) (names []string) {
	for _, o := range obligations {
		var more []string
		switch result := t[o]; {
		case o.Kind == oblige.Assumption:
			more = []string{project.Outside}
		case result == nil:
			more = []string{o.Title()}
		case result.Own == Conditional:
			more = result.assumes
		case result.Own != Proved:
			more = []string{o.Title()}
		}
		for _, name := range more {
			if !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	return names
}

// unchecked says what Coq rejects, other than a proof.
func (r *run) unchecked() (found syntax.Diagnostics) {
	for _, complaint := range r.harms {
		unit, what := r.roots[0], "the definitions and statements"
		if file := complaint.File; file != nil {
			unit, what = cmp.Or(file.Unit, unit), fmt.Sprintf("%s at line %d", file.Path, complaint.Line)
		} else if piece := complaint.Piece; piece != nil {
			unit, what = piece.Unit().Source, piece.Name()
		}
		const message = "Coq rejects %s, so nothing that needs that is checked"
		found.Errorf(unit.File.Source.Span(0, 0), "unchecked", message, what).
			Hintf("%s", brief(complaint.Message)).
			Hintf("-o DIR keeps the project; look first at what a coq_require or an external brings in")
	}
	return found
}
