package prove

import (
	"context"
	"encoding/json"
	"regexp"
	"slices"
	"strings"

	"focc/internal/prove/cache"
	"focc/internal/prove/coqc"
	"focc/syntax"
)

// check has Coq compile the project. Coq stops at the first error of a file, so the script that is
// to blame is left out, and the file is tried again.
func (r *run) check(ctx context.Context) error {
	for r.built == nil || r.stale {
		if r.stale {
			if err := r.translate(); err != nil {
				return err
			}
		}
		texts := map[string]string{}
		for _, f := range r.project.Files {
			texts[f.Path] = f.Text
		}
		var files []coqc.File
		for _, path := range r.project.Order {
			files = append(files, coqc.File{Path: path, Text: texts[path], Requires: r.project.Requires[path]})
		}
		var err error
		if r.built, err = r.session.Build(ctx, files, func(done, total int) { r.Progress("checking files with Coq", done, total) }); err != nil {
			return err
		}
		for _, a := range r.attempts {
			if !a.stands() {
				continue
			}
			if complaint := r.built[a.goal.Path].Error; complaint != nil && a.covers(complaint.Line, texts[a.goal.Path]) {
				within := *complaint
				within.Line -= a.goal.FirstLine
				if data, err := json.Marshal(within); err == nil && complaint.IsLasting() {
					r.Cache.Put(r.rejectionKey(a), data)
				}
				a.reject(&within)
				r.stale = true
			}
		}
	}
	return nil
}

// covers reports whether a line of a file is in the script, or is the Qed after it.
func (a *attempt) covers(line int, file string) bool {
	const gap = 3
	if line <= a.goal.LastLine || line > a.goal.LastLine+gap {
		return a.goal.FirstLine <= line && line <= a.goal.LastLine
	}
	lines := strings.Split(file, "\n")
	return strings.TrimSpace(strings.Join(lines[a.goal.LastLine:min(line, len(lines))], "")) == "Qed."
}

func (r *run) rejectionKey(a *attempt) string {
	return cache.Key("rejection", r.version, r.session.Identity(), r.sources(), a.goal.Constant, a.script)
}

// recallRejection leaves out a script that Coq has rejected in the same program.
func (r *run) recallRejection(a *attempt) {
	if !a.stands() {
		return
	}
	var complaint coqc.Error
	if data, found := r.Cache.Get(r.rejectionKey(a)); found && json.Unmarshal(data, &complaint) == nil {
		a.reject(&complaint)
	}
}

// reject records that Coq does not accept the script, whose lines the complaint counts from 0.
func (a *attempt) reject(complaint *coqc.Error) {
	message := brief(complaint.Message)
	switch {
	case a.written.Source != nil:
		a.failure = syntax.Errorf(a.locate(complaint), "script", "Coq rejects the script of %s", a.subject()).Hintf("%s", message)
	case a.tentative:
		a.stuck, a.failure = true, syntax.Errorf(a.goal.Span, "unproved", "found no proof of %s", a.subject())
	default:
		a.failure = syntax.Errorf(a.goal.Span, "unproved", "Coq rejects the proof that was found for %s", a.subject()).Hintf("%s", message)
		if strings.HasPrefix(message, "Timeout") {
			a.failure.Hintf("--timeout gives it longer")
		}
	}
}

// locate returns the part of the user's script that Coq complains of. That is its end if the goal is
// still open there.
func (a *attempt) locate(complaint *coqc.Error) syntax.Span {
	lines := slices.Collect(strings.Lines(a.script))
	index, end := complaint.Line, len(strings.TrimRight(a.script, " \t\n"))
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
		lines = lines[max(0, slices.IndexFunc(lines[1:], func(line string) bool { return !hypothesis.MatchString(line) })+1):]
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
