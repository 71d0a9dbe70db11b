package coq

import (
	"maps"
	"slices"
	"strings"

	"focc/internal/base/lists"
	"focc/internal/oblige"
	"focc/internal/oblige/project"
	"focc/internal/oblige/tactics"
)

// Outline is Translate for whoever wants only a part of the project. A goal that has no proof is admitted.
// No other program can call it.
func Outline(list *oblige.Program, name string, proofs tactics.Proofs) (*project.Outline, error) {
	p := newProgram(list, name, proofs)
	p.onlyGiven = true
	if err := p.translate(); err != nil {
		return nil, err
	}
	p.listAssumed()
	p.classical = true // so that no proof changes what the others are checked with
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

// A piece is the chunks of one definition or lemma.
type piece struct {
	project.Piece
	head, proof []*chunk
	admitted    bool
}

// pieces returns those that hold any text.
func (u *unit) pieces() (all []*project.Piece) {
	for _, p := range u.started {
		if p.head[0].doc == nil {
			continue
		}
		p.Head, p.IsLemma = textOf(p.head), len(p.proof) > 0
		if p.IsLemma && !p.admitted {
			p.Proof = textOf(p.proof)
		}
		all = append(all, &p.Piece)
	}
	return all
}

func textOf(chunks []*chunk) func() string {
	return func() string { return strings.Join(lists.Map(chunks, (*chunk).lines), "") }
}
