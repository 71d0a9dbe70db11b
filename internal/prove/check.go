package prove

import (
	"context"
	"maps"
	"regexp"
	"slices"
	"strings"

	"focc/emit/coq"
	"focc/internal/base/coqtext"
	"focc/internal/oblige"
	"focc/internal/oblige/tactics"
	"focc/internal/prove/coqc"
	"focc/internal/prove/ledger"
	"focc/syntax"
)

// check has Coq check the project, with as many of the scripts as it accepts.
//
// A library that a script loads stays loaded, and may change how Coq reads what follows. Then the seal
// breaks, or text of focc's own is rejected. To find whose library it is, those scripts are left out,
// and put back one by one.
func (r *run) check(ctx context.Context) error {
	suspects := slices.DeleteFunc(slices.Clone(r.attempts), func(a *attempt) bool {
		return !a.stands() || !a.script.Written || isEmbedded(a.goal.Obligation.Unit) ||
			!coqtext.Scan(a.script.Text).Requires()
	})
	harm, err := r.build(ctx, len(suspects) > 0)
	if err != nil || harm == nil || len(suspects) == 0 {
		return err
	}
	for _, a := range suspects {
		a.withheld = true
	}
	harmWithout, err := r.build(ctx, false)
	for _, a := range suspects {
		a.withheld = false
		if err == nil && harmWithout == nil && a.stands() {
			err = r.readmit(ctx, a)
		}
	}
	if err == nil {
		_, err = r.build(ctx, false)
	}
	return err
}

// readmit fails a script if the project, which Coq accepts without it, comes to harm with it.
func (r *run) readmit(ctx context.Context, a *attempt) error {
	harm, err := r.build(ctx, true)
	if harm != nil {
		const message = "a library that the script of %s requires changes how Coq reads the rest of the program"
		a.failure = syntax.Errorf(a.written, "script", message, a.subject()).
			Hintf("Coq then says: %s", brief(harm.Message)).
			Hintf("the script is left out; a library that it requires must not change a global setting, or hide Focc")
	}
	return err
}

// build has Coq check what is needed of the project. Coq stops at the first error of a file, so the script that
// is to blame is left out, and the rest is tried again. It returns an error of Coq's for which no script is to
// blame. If wary is set, that includes one in a proof that the prover is sure of, and it ends the work.
func (r *run) build(ctx context.Context, wary bool) (harm *coqc.Error, err error) {
	r.ledger.Retry()
	r.harms = nil
	for isDone, isCurrent := false, false; !isDone && (len(r.harms) == 0 || !wary); {
		if !isCurrent {
			if err := r.outline(ctx); err != nil {
				return nil, err
			}
		}
		var complaints []ledger.Complaint
		if complaints, isDone, err = r.ledger.Check(ctx); err != nil {
			return nil, err
		}
		isCurrent = true
		for _, complaint := range complaints {
			if r.blame(ctx, complaint, wary) {
				isCurrent = false
			} else {
				r.harms = append(r.harms, complaint)
			}
		}
	}
	if r.harms = append(r.harms, r.ledger.RejectedFiles()...); len(r.harms) > 0 {
		return &r.harms[0].Error, nil
	}
	return nil, nil
}

// blame takes out the script that Coq complains of, and reports whether there is one.
func (r *run) blame(ctx context.Context, complaint ledger.Complaint, wary bool) bool {
	if !complaint.InScript {
		return false
	}
	a := r.byGoal[complaint.Piece.Goal]
	if wary && !a.script.Written && !a.tentative {
		return false
	}
	r.ledger.Reject(complaint)
	if a.shipped {
		*a = attempt{goal: a.goal, outdated: true}
		r.settle(ctx, a)
	} else if a.failure == nil { // two batches may both hold its Require
		a.reject(&complaint.Error)
	}
	return true
}

// proofs returns the scripts that stand.
func (r *run) proofs() tactics.Proofs {
	proofs := tactics.Proofs{}
	for _, a := range r.attempts {
		if a.stands() {
			proofs[a.goal] = a.script
		}
	}
	return proofs
}

// outline gives the ledger the project with the scripts that stand. A script may use a lemma of the library
// that it does not cite, whose goals are then settled in turn.
func (r *run) outline(ctx context.Context) (err error) {
	for {
		if r.outlined, err = coq.Outline(r.list, r.Name, r.proofs(), r.isLeftOut); err != nil {
			return err
		}
		if err := r.ledger.Open(ctx, r.outlined, r.wanted()); err != nil {
			return err
		}
		var more []*oblige.Obligation
		for _, piece := range r.ledger.Needed() {
			if o := piece.LeftOut; o != nil {
				more = append(append(more, o), r.list.RestsOn(o)...)
			}
		}
		r.need(more)
		before := len(r.proofs())
		if err := r.findScripts(ctx); err != nil || more == nil && len(r.proofs()) == before {
			return err
		}
	}
}

// wanted returns the test of the pieces that Coq is to check for their own sake.
func (r *run) wanted() func(*ledger.Piece) bool {
	lemmas := map[string]bool{}
	for o, constants := range r.outlined.Lemmas {
		for _, lemma := range constants {
			lemmas[lemma.Name] = lemmas[lemma.Name] || r.isTried(o)
		}
	}
	return func(piece *ledger.Piece) bool {
		return r.chosen == nil && r.isWhole(piece.Unit().Source) || piece.IsLemma && lemmas[piece.Name()]
	}
}

// assemble makes the whole project. The proofs of the library that nothing has needed are those that come with
// focc, or else are found now.
func (r *run) assemble(ctx context.Context) (err error) {
	if r.NoProject {
		return nil
	}
	rest := newRun(r.list, nil, r.Options)
	rest.byGoal, rest.attempts = maps.Clone(r.byGoal), slices.Clone(r.attempts)
	rest.chosen = r.chosen
	for _, o := range r.list.Obligations {
		rest.needed[o] = isEmbedded(o.Unit)
	}
	if err := rest.findScripts(ctx); err != nil {
		return err
	}
	for _, a := range rest.attempts[len(r.attempts):] {
		a.withheld = a.tentative && !a.goal.Obligation.Kind.IsBeyondSource() // Coq has not seen it
	}
	r.project, err = coq.Translate(r.list, r.Name, rest.proofs())
	return err
}

// reject records that Coq does not accept the script, whose lines the complaint counts from 0.
func (a *attempt) reject(complaint *coqc.Error) {
	message := brief(complaint.Message)
	switch {
	case a.written.Source != nil:
		a.failure = syntax.Errorf(a.locate(complaint), "script", "Coq rejects the script of %s", a.subject()).
			Hintf("%s", message)
	case a.tentative:
		a.stuck, a.failure = true, syntax.Errorf(a.place(), "unproved", "found no proof of %s", a.subject())
	default:
		a.failure = syntax.Errorf(a.place(), "unproved", "Coq rejects the proof that was found for %s", a.subject()).
			Hintf("%s", message)
		if strings.HasPrefix(message, "Timeout") {
			a.failure.Hintf("--timeout gives it longer")
		}
	}
}

// locate returns the part of the user's script that Coq complains of. That is its end if the goal is
// still open there.
func (a *attempt) locate(complaint *coqc.Error) syntax.Span {
	lines := slices.Collect(strings.Lines(a.script.Text))
	index, end := complaint.Line, len(strings.TrimRight(a.script.Text, " \t\n"))
	if index >= len(lines) {
		return a.within(max(end-1, 0), end)
	}
	start := len(strings.Join(lines[:index], ""))
	return a.within(min(start+complaint.Column, end), min(start+complaint.EndColumn, end))
}

var hypothesis = regexp.MustCompile(`^(\s|[^\s,]+(, \S+)*( :|$))`)

// brief shortens a message of Coq's, and leaves out the list of hypotheses that it may start with.
func brief(message string) string {
	const kept, width = 12, 400
	lines := strings.Split(strings.TrimSpace(message), "\n")
	if lines[0] == "In environment" {
		endsContext := func(line string) bool { return !hypothesis.MatchString(line) }
		lines = lines[max(0, slices.IndexFunc(lines[1:], endsContext)+1):]
	}
	if len(lines) > kept {
		lines = slices.Concat(lines[:kept/2], []string{"…"}, lines[len(lines)-kept/2:])
	}
	for i, line := range lines {
		if len(line) > width {
			lines[i] = strings.ToValidUTF8(line[:width], "") + "…"
		}
	}
	return strings.Join(lines, "\n")
}
