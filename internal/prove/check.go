package prove

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"focc/emit/coq"
	"focc/internal/base/coqtext"
	"focc/internal/base/lists"
	"focc/internal/oblige/project"
	"focc/internal/oblige/tactics"
	"focc/internal/prove/coqc"
	"focc/syntax"
)

// check has Coq compile the project, with as many of the scripts as it accepts.
//
// A library that a script loads stays loaded, and may change how Coq reads what follows. Then the seal
// breaks, or text of focc's own is rejected. To find whose library it is, those scripts are left out,
// and put back one by one.
func (r *run) check(ctx context.Context) error {
	suspects := slices.DeleteFunc(slices.Clone(r.attempts), func(a *attempt) bool {
		return !a.stands() || !a.script.Written || !coqtext.Scan(a.script.Text).Requires()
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

// build compiles the project. Coq stops at the first error of a file, so the script that is to blame is
// left out, and the file is tried again. It returns an error of Coq's for which no script is to blame.
// If wary is set, that includes one in a proof that the prover is sure of.
func (r *run) build(ctx context.Context, wary bool) (harm *coqc.Error, err error) {
	for rejected := true; rejected && (harm == nil || !wary); {
		if err := r.compile(ctx); err != nil {
			return nil, err
		}
		rejected, harm = false, nil
		for _, source := range r.project.Sources {
			complaint := r.built[source.Path].Error
			if complaint == nil {
				continue
			}
			a := r.blame(source, complaint.Line)
			if a != nil && a.shipped && !wary {
				*a = attempt{goal: a.goal, outdated: true}
				r.settle(ctx, a)
				rejected = true
				continue
			}
			if a == nil || wary && !a.script.Written && !a.tentative {
				harm = complaint
				continue
			}
			within := *complaint
			within.Line -= r.project.Places[a.goal].FirstLine
			a.reject(&within)
			rejected = true
		}
	}
	return harm, nil
}

// compile makes the project from the scripts that stand, and gives it to Coq once.
func (r *run) compile(ctx context.Context) (err error) {
	proofs := tactics.Proofs{}
	for _, a := range r.attempts {
		if a.stands() {
			proofs[a.goal] = a.script
		}
	}
	if r.project, err = coq.Translate(r.list, r.Name, proofs); err != nil {
		return err
	}
	files := lists.Map(r.project.Sources, func(source project.Source) coqc.File {
		readsMore := source.Foreign && coqtext.Scan(source.Text).Mentions("Load", "LoadPath", "Cd", "ML", "Extra")
		return coqc.File{Path: source.Path, Text: source.Text, Requires: source.Requires, Volatile: readsMore}
	})
	progress := func(done, total int) { r.Progress("checking files with Coq", done, total) }
	r.built, err = r.session.Build(ctx, files, progress)
	return err
}

// blame returns the attempt whose script holds a line of a file, or whose Qed is on it; or else nil.
func (r *run) blame(source project.Source, line int) *attempt {
	for goal, place := range r.project.Places {
		if place.Path == source.Path && place.FirstLine <= line && line <= place.LastLine+1 {
			return r.byGoal[goal]
		}
	}
	return nil
}

// reject records that Coq does not accept the script, whose lines the complaint counts from 0.
func (a *attempt) reject(complaint *coqc.Error) {
	message := brief(complaint.Message)
	switch {
	case a.written.Source != nil:
		a.failure = syntax.Errorf(a.locate(complaint), "script", "Coq rejects the script of %s", a.subject()).
			Hintf("%s", message)
	case a.tentative:
		a.stuck, a.failure = true, syntax.Errorf(a.goal.Span, "unproved", "found no proof of %s", a.subject())
	default:
		a.failure = syntax.Errorf(a.goal.Span, "unproved", "Coq rejects the proof that was found for %s", a.subject()).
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
