package prove

// An obligation is proved only if two witnesses agree. Coq has checked its lemmas, and Print
// Assumptions lists nothing for them: that gives its own status. And the same is true of each obligation
// that it rests on by the list, which also knows of what Coq sees only as hypotheses.

import (
	"context"
	"slices"

	"focc/internal/oblige"
	"focc/internal/oblige/project"
	"focc/internal/prove/coqc"
	"focc/syntax"
)

// fanOut is into how many groups a group is split when Coq says that it rests on something.
const fanOut = 6

// An auditor reads Coq's answers about one project.
type auditor struct {
	*run
	accepted []*coqc.Result
	titles   map[string]string // of each admitted lemma, by the names that Coq may give it
	open     map[*oblige.Obligation]bool
}

// audit gives each obligation its status.
func (r *run) audit(ctx context.Context) error {
	a := r.newAuditor()
	mentioned := coqc.Mentioned(a.accepted, func(constant string) bool { return a.titles[constant] != "" })
	var hopeful []*Result
	for _, o := range r.list.Obligations {
		if o.Kind == oblige.Assumption {
			continue
		}
		result := &Result{Obligation: o}
		r.results = append(r.results, result)
		a.judge(result, mentioned)
		if result.Own == "" {
			hopeful = append(hopeful, result)
		}
	}
	if len(hopeful) > 0 {
		if err := a.ask(ctx, [][]*Result{hopeful}); err != nil {
			return err
		}
	}
	r.conclude()
	return nil
}

func (r *run) newAuditor() *auditor {
	a := &auditor{run: r, open: map[*oblige.Obligation]bool{}}
	a.titles = map[string]string{coqc.ExcludedMiddle: "the excluded middle"}
	for _, gap := range slices.Backward(r.project.Gaps) {
		// Print Assumptions leaves out the name of the project where it can.
		a.titles[gap.Name], a.titles[a.fullName(gap.Constant)] = gap.Title, gap.Title
		a.open[gap.Of] = true
	}
	for _, source := range r.project.Sources {
		if r.built[source.Path].OK() && !source.Seal {
			a.accepted = append(a.accepted, r.built[source.Path])
		}
	}
	return a
}

func (a *auditor) fullName(c project.Constant) string { return a.project.Name + "." + c.Name }

// isChecked reports whether Coq has accepted a file, and has read it as the source means it.
func (r *run) isChecked(path string) bool {
	exposed := slices.ContainsFunc(r.project.Sources, func(s project.Source) bool {
		return s.Path == path && s.Exposed
	})
	sealed := slices.ContainsFunc(r.project.Sources, func(s project.Source) bool {
		return s.Seal && r.built[s.Path].OK()
	})
	return r.built[path].OK() && (sealed || !exposed)
}

// judge sets the own status of an obligation whose proof falls short, or names something admitted.
func (a *auditor) judge(result *Result, mentioned func(constant string) []string) {
	result.Reasons = a.failures(result.Obligation)
	lemmas := a.project.Lemmas[result.Obligation]
	switch {
	case len(result.Reasons) > 0:
		result.Own = Failed
	case a.open[result.Obligation] || len(lemmas) == 0:
		result.Own = Open
	case slices.ContainsFunc(lemmas, func(lemma project.Constant) bool { return !a.isChecked(lemma.Path) }):
		result.Own = Failed
	default:
		for _, lemma := range lemmas {
			a.assume(result, mentioned(a.fullName(lemma)))
		}
	}
}

func (r *run) failures(o *oblige.Obligation) (reasons syntax.Diagnostics) {
	for _, goal := range o.Goals() {
		if failure := r.byGoal[goal].failure; failure != nil {
			reasons = append(reasons, failure)
		}
	}
	return reasons
}

// assume makes a proof conditional on what Coq names, but for what the user allows.
func (a *auditor) assume(result *Result, axioms []string) {
	for _, axiom := range axioms {
		if a.allows(axiom) {
			continue
		}
		if title, known := a.titles[axiom]; known {
			axiom = title
		}
		result.Own, result.assumes = Conditional, append(result.assumes, axiom)
	}
}

func (r *run) allows(axiom string) bool { return r.Classical && axiom == coqc.ExcludedMiddle }

// ask puts groups of obligations to Coq, and splits each that rests on something.
func (a *auditor) ask(ctx context.Context, groups [][]*Result) error {
	a.Progress("asking Coq for the assumptions", 0, len(groups))
	constants := make([][]string, len(groups))
	for i, group := range groups {
		for _, result := range group {
			for _, lemma := range a.project.Lemmas[result.Obligation] {
				constants[i] = append(constants[i], a.fullName(lemma))
			}
		}
	}
	answers, err := a.session.Assumptions(ctx, a.accepted, constants)
	if err != nil {
		return err
	}
	var smaller [][]*Result
	for i, group := range groups {
		switch assumed := slices.DeleteFunc(answers[i], a.allows); {
		case len(assumed) == 0:
			for _, result := range group {
				result.Own = Proved
			}
		case len(group) == 1:
			a.assume(group[0], assumed)
		default:
			smaller = slices.AppendSeq(smaller, slices.Chunk(group, (len(group)+fanOut-1)/fanOut))
		}
	}
	if smaller == nil {
		return nil
	}
	return a.ask(ctx, smaller)
}

// conclude gives each obligation its status, from its own and from those of all that it rests on.
func (r *run) conclude() {
	results := resultsByObligation(r.results)
	for _, result := range r.results {
		result.Status = result.Own
		if result.Own == Open || result.Own == Failed {
			continue
		}
		beneath := append([]*oblige.Obligation{result.Obligation}, r.list.RestsOn(result.Obligation)...)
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

// unchecked says of each file that Coq rejects it, for something other than a proof.
func (r *run) unchecked() (found syntax.Diagnostics) {
	for _, source := range r.project.Sources {
		complaint := r.built[source.Path].Error
		if complaint == nil {
			continue
		}
		unit := source.Unit
		if unit == nil {
			unit = r.roots[0]
		}
		const message = "Coq rejects %s at line %d, so nothing that needs that file is checked"
		found.Errorf(unit.File.Source.Span(0, 0), "unchecked", message, source.Path, complaint.Line).
			Hintf("%s", brief(complaint.Message)).
			Hintf("-o DIR keeps the file; look first at what a coq_require or an external brings in")
	}
	return found
}
