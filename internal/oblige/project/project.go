// Package project describes a Coq project as the emitter returns it: its files, or its pieces, and where
// each obligation went. So whoever reads Coq's answers never has to take a name apart.
package project

import (
	"focc/emit"
	"focc/internal/oblige"
	"focc/species"
)

// A Project is a program in Coq.
type Project struct {
	Name    string   // its logical path
	Sources []Source // each after those that it requires

	// Lemmas holds what must rest on nothing for an obligation to be proved.
	Lemmas map[*oblige.Obligation][]Constant
	// Gaps holds each lemma that is admitted.
	Gaps []Gap
}

// A Source is one Coq file.
type Source struct {
	emit.File
	Requires []string      // the paths of the files that it loads
	Unit     *species.Unit // the one that it translates, or that brings it in; nil for focc's own
	Foreign  bool          // a user wrote it
}

// A Constant is a definition or a lemma.
type Constant struct {
	Path string // of its file
	Name string // in full, but for the name of the project: Unit.Gen_s.t
}

// A Gap is a lemma with no proof.
type Gap struct {
	Constant
	Title string             // how a report names it
	Of    *oblige.Obligation // the one that it is a part of, or nil
}

// Outside is the title of the lemma that stands for any value of which Coq knows nothing.
const Outside = "an external value or a failure"

// Files returns the sources, and the file that tells coq_makefile of them.
func (p *Project) Files() []emit.File {
	// A script may hold a Require, which is then within a section.
	index := "-Q . " + p.Name + "\n-arg -w -arg -deprecated,-fragile\n"
	var files []emit.File
	for _, source := range p.Sources {
		files, index = append(files, source.File), index+source.Path+"\n"
	}
	return append(files, emit.File{Path: "_CoqProject", Text: index})
}
