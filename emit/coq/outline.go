package coq

import (
	"maps"
	"slices"
	"strings"

	"focc/internal/base/coqtext"
	"focc/internal/base/layout"
	"focc/internal/base/lists"
	"focc/internal/oblige"
	"focc/internal/oblige/project"
	"focc/internal/oblige/tactics"
	"focc/stdlib"
)

// Outline is Translate for whoever wants only a part of the project. A goal that has no proof is admitted.
// The lemmas of an obligation that isLeftOut get only their names. No other program can call it.
func Outline(
	list *oblige.Program, name string, proofs tactics.Proofs, isLeftOut func(*oblige.Obligation) bool,
) (*project.Outline, error) {
	p := newProgram(list, name, proofs)
	p.onlyGiven, p.isLeftOut = true, isLeftOut
	if err := p.translate(); err != nil {
		return nil, err
	}
	p.listAssumed()
	files := slices.Concat(
		[]project.Source{ownFile(supportModule, supportText), ownFile(assumedModule, assumedText)},
		p.withLoaded(slices.Sorted(maps.Keys(theories()))), p.handWritten)
	outline := &project.Outline{
		Name: p.library, Files: files, Heading: p.requirements(nil) + inlining, Defaults: defaults,
		Lemmas: p.result.Lemmas, Gaps: p.result.Gaps,
	}
	outlined := map[*unit]*project.Unit{}
	for _, source := range list.Units {
		u := p.units[source]
		outlined[u] = &project.Unit{
			Name: u.name, Source: source, Foreign: u.foreign, Linked: u.linked, Exposed: u.exposed, Pieces: u.pieces(),
		}
		for _, imported := range source.Imports {
			outlined[u].Imports = append(outlined[u].Imports, outlined[p.units[imported]])
		}
		outline.Units = append(outline.Units, outlined[u])
	}
	return outline, nil
}

// leaveOut puts a piece with no text for each lemma of a claim. It takes the names that prove would.
func (l *lemma) leaveOut() {
	put := func(name string) *piece {
		l.put(name)
		l.lastPiece().LeftOut = l.obligation
		return l.lastPiece()
	}
	for _, goal := range l.claim.Goals {
		name := l.name
		if l.claim.Proof.Goal == nil {
			name = l.stepLemmaName(goal)
		}
		leaf := put(name)
		if script := l.proofs[goal]; script != nil && script.Written {
			leaf.Goal, leaf.Written = goal, script.Text
			l.exposed = l.exposed || coqtext.Scan(script.Text).Lasts()
		}
	}
	if l.claim.Proof.Goal == nil {
		put(l.name)
	}
}

// isSketched reports whether the unit is one of the library's in an outline. Little of it will be read, and it is
// known to have a translation.
func (u *unit) isSketched() bool {
	return u.isLeftOut != nil && strings.HasPrefix(u.source.File.Source.Name, stdlib.Prefix)
}

// putCostly is putAll for a text that takes long to make, and for which nothing else has to be written. In a
// sketched unit it is made only if it is read.
func (u *unit) putCostly(names []string, doc func() layout.Doc) *chunk {
	if !u.isSketched() {
		return u.putAll(names, doc())
	}
	c := u.putAll(names)
	c.whenRead = doc
	return c
}

// A piece is the chunks of one definition or lemma.
type piece struct {
	project.Piece
	head     *chunk
	proof    []*chunk
	admitted bool
}

// pieces returns those that hold any text.
func (u *unit) pieces() (all []*project.Piece) {
	for _, p := range u.started {
		if p.head.doc == nil {
			continue
		}
		p.Head, p.IsLemma = p.head.lines, len(p.proof) > 0
		if p.IsLemma && !p.admitted {
			p.Proof = func() string { return strings.Join(lists.Map(p.proof, (*chunk).lines), "") }
		}
		all = append(all, &p.Piece)
	}
	return all
}
