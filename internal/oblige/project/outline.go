package project

import (
	"focc/internal/oblige"
	"focc/species"
)

// An Outline is a project in pieces, from which any part can be put together. No text is laid out until
// it is asked for, so the pieces that nobody needs cost little.
type Outline struct {
	Name  string   // the logical path of the project
	Units []*Unit  // each after those that it imports
	Files []Source // all that a unit may load besides units, each after those that it requires

	Heading  string // the commands that each unit starts with
	Defaults string // the commands that undo what a library may have set

	Lemmas map[*oblige.Obligation][]Constant // as in a Project
	Gaps   []Gap
}

// A Unit is one generated file.
type Unit struct {
	Name    string
	Source  *species.Unit
	Imports []*Unit
	Foreign []string // the hand-written modules that it requires
	Linked  []string // those of them that the code of an external names
	Exposed bool     // a user's commands may run before some of it, so it counts only with the seal
	Pieces  []*Piece
}

// A Piece is one definition or lemma, with the commands that belong to it.
type Piece struct {
	Module string   // the one that it is in, or ""
	Names  []string // all that it defines

	// Head returns the definition, or the statement of a lemma.
	Head    func() string
	IsLemma bool
	// Proof returns the text from Proof to Qed. It is nil for a definition, and for a lemma that is admitted.
	Proof func() string

	Goal    *oblige.Goal // that of a leaf, whose script starts on the second line of its proof
	Written string       // that script, if a user wrote it

	// LeftOut is set if the piece has no text, since it is a lemma of this obligation.
	LeftOut *oblige.Obligation
}
