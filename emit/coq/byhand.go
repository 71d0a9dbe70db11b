package coq

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"focc/emit"
	"focc/internal/base/layout"
	"focc/internal/oblige"
	"focc/internal/oblige/handproof"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// hasFile reports whether a goal has a file for a proof by hand, or is about to get one.
func (u *unit) hasFile(id string) bool {
	if len(u.proofFiles) == 0 && u.editing == "" {
		return false
	}
	path := handproof.Path(u.source, id)
	return path == u.editing || slices.Contains(u.proofFiles, path)
}

func (u *unit) hasFileWithin(id string) bool {
	start := strings.TrimSuffix(handproof.Path(u.source, id+"."), ".v")
	return slices.ContainsFunc(append(slices.Clip(u.proofFiles), u.editing), func(path string) bool { return strings.HasPrefix(path, start) })
}

// byHand returns the proof in the goal's file, with the citations of the source. It returns that of
// the source while no tactic is written there.
func (u *unit) byHand(id string, written *typing.Proof) *typing.Proof {
	if !u.hasFile(id) {
		if u.drafting && written.Kind == syntax.Steps && !u.hasFileWithin(id) {
			return &typing.Proof{Span: written.Span, Kind: syntax.Assumed} // keeps headers short
		}
		return written
	}
	proof := &typing.Proof{Span: written.Span, Kind: syntax.Script, Facts: written.Facts, Script: written.Script}
	if u.drafting {
		return proof
	}
	script, err := handproof.Read(handproof.Path(u.source, id))
	if located, ok := errors.AsType[*syntax.Diagnostic](err); ok {
		u.diagnostics = append(u.diagnostics, located)
	} else if err != nil {
		u.diagnostics.Errorf(written.Span, "script", "the proof by hand cannot be read: %v", err)
	}
	if tactics, _ := oblige.Tactics(script.Text); strings.TrimSpace(tactics) == "" {
		return written
	}
	proof.Span, proof.Script = script.Span, script
	return proof
}

// A draft is a goal that has a file.
type draft struct {
	home
	goal  *oblige.Goal
	lemma layout.Doc
	oblige.Place
}

func (l *leaf) draft(goal *oblige.Goal, lemma layout.Doc) {
	if h := l.claim.home; h.hasFile(goal.ID) {
		d := &draft{home: h, goal: goal, lemma: lemma}
		h.drafts = append(h.drafts, d)
		h.chunks = append(h.chunks, chunk{doc: func() layout.Doc { return nil }, place: &d.Place})
	}
}

// Drafts returns what each file of a proof by hand should hold now, for focc's own commands. Wanted
// is the path of one that is to be made, or "".
func Drafts(units []*species.Unit, options emit.Options, wanted string) ([]handproof.Draft, error) {
	if wanted == "" && !slices.ContainsFunc(units, func(u *species.Unit) bool { return handproof.Present(u) != nil }) {
		return nil, nil
	}
	options.Name = "gen" // so that the files do not change with --name
	p := newProgram(options, oblige.Prover{})
	p.drafting, p.editing = true, wanted
	if err := p.run(units); err != nil {
		return nil, err
	}
	var drafts []handproof.Draft
	for _, d := range p.drafts {
		drafts = append(drafts, handproof.Draft{
			Unit: d.source, Path: handproof.Path(d.source, d.goal.ID),
			Header: d.header(), Footer: d.footer(), Script: d.seed(),
		})
	}
	return drafts, nil
}

const advice = `Go to the end of this file, and write the proof between the two marked lines. All the rest
is focc's: it stands for the project, with every other proof taken for granted.
The goal sees what the source cites. To see more, cite it there and run focc obligations --edit again.`

// header returns the project as one file, up to the goal.
func (d *draft) header() string {
	texts := map[string]string{}
	for _, file := range d.Files {
		texts[file.Path] = file.Text
	}
	needed := map[string]bool{d.path(): true}
	for _, path := range slices.Backward(d.Order) {
		for _, required := range d.Requires[path] {
			needed[required] = needed[required] || needed[path]
		}
	}
	var out strings.Builder
	fmt.Fprintf(&out, "%s\n%s\nModule %s.\n", layout.Render(comment("(*", d.goal.ID+"\n"+advice)), supportText, d.Name)
	for _, path := range d.Order {
		text := texts[path]
		switch {
		case path == d.path():
			text = strings.Join(strings.SplitAfter(text, "\n")[:d.FirstLine-1], "")
		case !needed[path] || path == supportModule+".v":
			continue
		}
		if d.Requires[path] != nil {
			_, text, _ = strings.Cut(text, "\n\n") // the heading requires other files
		}
		module := strings.TrimSuffix(path, ".v")
		fmt.Fprintf(&out, "\nModule %s.\n%s", module, text)
		if path == d.path() {
			break
		}
		fmt.Fprintf(&out, "\nEnd %s.\n", module)
	}
	out.WriteByte('\n')
	out.WriteString(layout.Render(layout.Cat(comment("(*", typing.Format(d.goal.Conclusion)), d.lemma, layout.Hard, text("Proof."), layout.Hard)))
	return out.String()
}

func (d *draft) footer() (text string) {
	if d.in != nil {
		text = "End " + d.module(generatorsOf{d.in}) + ".\n"
	}
	return text + "End " + d.name + ".\nEnd " + d.Name + ".\n"
}

// seed starts a new file from the script of the source, if that has one.
func (d *draft) seed() string {
	script := d.goal.Proof.Script
	if tactics, givenUp := oblige.Tactics(script.Text); script.Source != nil && !fromFocalize(script) && !givenUp {
		return "  " + strings.TrimSpace(tactics) + "\nQed.\n"
	}
	return "\nAdmitted.\n"
}
