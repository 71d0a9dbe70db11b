package coq

import (
	"fmt"
	"slices"
	"strings"

	"focc/internal/base/coqtext"
	"focc/internal/base/layout"
	"focc/internal/oblige"
	"focc/internal/oblige/handproof"
	"focc/typing"
)

// A draft is a goal that has a file.
type draft struct {
	home
	goal   *oblige.Goal
	lemma  layout.Doc
	before int // how many chunks of its unit come before it
}

func (l *leaf) draft(statement term) {
	if l.goal.HasFile {
		h := l.lemma.home
		lemma := sentence(l.keyword, l.name, l.frame.binders, statement.doc, nil)
		h.drafts = append(h.drafts, &draft{h, l.goal, lemma, len(h.chunks)})
	}
}

// Headers returns what each file of a proof by hand should hold now, given what oblige.ListForFiles
// returned. It is for focc's own passes, and no other program can call it.
func Headers(list *oblige.Program) ([]handproof.Draft, error) {
	if list == nil {
		return nil, nil
	}
	p := newProgram(list, "gen", nil) // so that the files do not change with --name
	p.drafting = true
	if err := p.translate(); err != nil {
		return nil, err
	}
	var drafts []handproof.Draft
	for _, d := range p.drafts {
		drafts = append(drafts, handproof.Draft{
			Unit: d.source, Path: handproof.Open(d.source).Path(d.goal.ID),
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
	needed := map[string]bool{d.name: true}
	for _, source := range slices.Backward(d.list.Units) {
		if u := d.units[source]; needed[u.name] {
			for _, module := range u.required() {
				needed[module] = true
			}
		}
	}
	var out strings.Builder
	heading := layout.Render(comment("(*", d.goal.ID+"\n"+advice))
	fmt.Fprintf(&out, "%s\n%s\nModule %s.\n", heading, supportText, d.library)
	module := func(name, text string) {
		if needed[name] && name != d.name {
			fmt.Fprintf(&out, "\nModule %s.\n%s\nEnd %[1]s.\n", name, text)
		}
	}
	module(assumedModule, assumedText)
	for _, file := range d.handWritten {
		module(strings.TrimSuffix(file.Path, ".v"), file.Text)
	}
	for _, source := range d.list.Units {
		u := d.units[source]
		module(u.name, strings.TrimPrefix(unscripted(u.chunks), "\n"))
	}
	fmt.Fprintf(&out, "\nModule %s.\n%s\n", d.name, strings.TrimPrefix(unscripted(d.chunks[:d.before]), "\n"))
	stated := comment("(*", typing.Format(d.goal.Conclusion))
	goal := layout.Cat(stated, d.lemma, layout.Hard, text("Proof."), layout.Hard)
	return out.String() + layout.Render(goal)
}

func (d *draft) footer() (ends string) {
	if d.in != nil {
		ends = "End " + d.module(generatorsOf{d.in}) + ".\n"
	}
	return ends + "End " + d.name + ".\nEnd " + d.library + ".\n"
}

// seed starts a new file from the script of the source, if that has one.
func (d *draft) seed() string {
	script := d.goal.Proof.Script
	tactics, givenUp := coqtext.Tactics(script.Text)
	if script.Source == nil || d.goal.IsForFocalizec() || givenUp {
		return "\nAdmitted.\n"
	}
	return "  " + strings.TrimSpace(tactics) + "\nQed.\n"
}
