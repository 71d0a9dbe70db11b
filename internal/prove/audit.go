package prove

import (
	"context"
	"maps"
	"slices"
	"strings"

	"focc/internal/base/naming"
	"focc/internal/oblige"
	"focc/internal/prove/coqc"
	"focc/species"
	"focc/syntax"
)

// fanOut is into how many groups a group is split when Coq says that it rests on something.
const fanOut = 6

// audit gives each obligation its status. What is known not to be proved gets it first; all the
// rest is proved only if Print Assumptions says so.
func (r *run) audit(ctx context.Context) error {
	attempts := map[*oblige.Obligation][]*attempt{}
	for _, a := range r.attempts {
		attempts[a.goal.Obligation] = append(attempts[a.goal.Obligation], a)
	}
	var hopeful []*Result
	mentioned := coqc.Mentioned(r.accepted())
	for _, o := range r.project.Obligations {
		if o.Kind != oblige.Assumption {
			result := &Result{Obligation: o, attempts: attempts[o]}
			r.results = append(r.results, result)
			r.judge(result, mentioned)
		}
	}
	r.propagate()
	for _, result := range r.results {
		if result.Status == "" {
			hopeful = append(hopeful, result)
		}
	}
	if len(hopeful) > 0 {
		if err := r.ask(ctx, [][]*Result{hopeful}); err != nil {
			return err
		}
	}
	r.propagate()
	return nil
}

// judge sets the status of an obligation whose own proof falls short, or names something admitted.
func (r *run) judge(result *Result, mentioned func(constant string) []string) {
	for _, a := range result.attempts {
		if a.failure != nil {
			result.Status, result.Reasons = Failed, append(result.Reasons, a.failure)
		}
	}
	if result.Status == "" && (result.Admitted || len(result.Constants) == 0) {
		result.Status = Open
	}
	for _, constant := range result.Constants {
		path := strings.Split(strings.TrimPrefix(constant, r.project.Name+"."), ".")[0] + ".v"
		if result.Status == "" && !r.built[path].OK() {
			result.Status = Failed
		}
	}
	for _, constant := range result.Constants {
		if result.Status == "" || result.Status == Conditional {
			r.assume(result, mentioned(constant))
		}
	}
}

// assume makes an obligation conditional on what Coq names, but for what the user allows.
func (r *run) assume(result *Result, axioms []string) {
	for _, axiom := range axioms {
		if !r.allows(axiom) {
			result.restOn(r.describe(axiom))
		}
	}
}

func (r *run) allows(axiom string) bool { return r.Classical && axiom == coqc.ExcludedMiddle }

func (r *run) accepted() (files []*coqc.Result) {
	for _, path := range r.project.Order {
		if r.built[path].OK() {
			files = append(files, r.built[path])
		}
	}
	return files
}

// unchecked says of each file that Coq rejects it, for something other than a proof.
func (r *run) unchecked() (found syntax.Diagnostics) {
	for _, path := range r.project.Order {
		if complaint := r.built[path].Error; complaint != nil {
			unit := r.program.Roots[0]
			if i := slices.IndexFunc(r.program.Units, func(u *species.Unit) bool { return naming.Module(u.Name)+".v" == path }); i >= 0 {
				unit = r.program.Units[i]
			}
			found.Errorf(unit.File.Source.Span(0, 0), "unchecked", "Coq rejects %s at line %d, so nothing that needs that file is checked", path, complaint.Line).
				Hintf("%s", brief(complaint.Message)).
				Hintf("-o DIR keeps the file; look first at what a coq_require or an external brings in")
		}
	}
	return found
}

func (result *Result) restOn(assumptions ...string) (changed bool) {
	for _, assumption := range assumptions {
		if !slices.Contains(result.RestsOn, assumption) {
			result.Status, result.RestsOn, changed = Conditional, append(result.RestsOn, assumption), true
		}
	}
	return changed
}

// propagate makes conditional what uses an obligation that is not proved. Coq cannot see that: a
// generator takes the theorems that it cites as hypotheses.
func (r *run) propagate() {
	results := map[*oblige.Obligation]*Result{}
	for _, result := range r.results {
		results[result.Obligation] = result
	}
	for changed := true; changed; {
		changed = false
		for _, result := range r.results {
			for _, o := range result.Uses {
				switch used := results[o]; {
				case result.Status == Open || result.Status == Failed:
				case used == nil || used.Status == Open || used.Status == Failed:
					changed = result.restOn(Name(o)) || changed
				default:
					changed = result.restOn(used.RestsOn...) || changed
				}
			}
		}
	}
}

// Name returns the name by which a report refers to an obligation.
func Name(o *oblige.Obligation) string {
	name := o.Name
	if o.Species != nil {
		name = o.Species.Name + "!" + name
	}
	if o.Kind != oblige.Theorem && o.Kind != oblige.Assumption {
		name += " (" + string(o.Kind) + ")"
	}
	return name
}

// ask puts groups of obligations to Coq, and splits each that rests on something.
func (r *run) ask(ctx context.Context, groups [][]*Result) error {
	r.Progress("asking Coq for the assumptions", 0, len(groups))
	constants := make([][]string, len(groups))
	for i, group := range groups {
		for _, result := range group {
			constants[i] = append(constants[i], result.Constants...)
		}
	}
	answers, err := r.session.Assumptions(ctx, r.accepted(), constants)
	if err != nil {
		return err
	}
	var smaller [][]*Result
	for i, group := range groups {
		switch assumed := slices.DeleteFunc(answers[i], r.allows); {
		case len(assumed) == 0:
			for _, result := range group {
				result.Status = Proved
			}
		case len(group) == 1:
			r.assume(group[0], assumed)
		default:
			smaller = slices.AppendSeq(smaller, slices.Chunk(group, (len(group)+fanOut-1)/fanOut))
		}
	}
	if smaller == nil {
		return nil
	}
	return r.ask(ctx, smaller)
}

// describe names an assumption of Coq's in the terms of the source, if it has a name there.
func (r *run) describe(axiom string) string {
	if r.described == nil {
		r.described = map[string]string{
			coqc.ExcludedMiddle:                       "the excluded middle",
			r.project.Name + ".Focc_assumed.equality": "= on an abstract type",
			r.project.Name + ".Focc_assumed.unknown":  "an external value or a failure",
		}
		for _, o := range slices.Backward(r.project.Obligations) {
			for _, constant := range o.Constants {
				r.described[constant] = Name(o)
			}
			for _, goal := range o.Goals {
				r.described[goal.Constant] = Name(o)
			}
		}
	}
	if name, ok := r.described[axiom]; ok {
		return name
	}
	// Print Assumptions gives as little of a name as tells it from others.
	for _, constant := range slices.Sorted(maps.Keys(r.described)) {
		if strings.HasSuffix(constant, "."+axiom) {
			return r.described[constant]
		}
	}
	return axiom
}
