// Package oblige lists what is to be proved about a program. It is the one pass that does: the
// prover, the Coq emitter, the tester and the tools all read its list, and none adds to it.
//
// The pass walks each item of each unit (list.go) and finds theorems, recursions that are not
// structural wherever they stand (termination.go), compatibilities, overflows and invariants
// (duties.go), and what FoCaLiZe programs take for granted (assumption.go). Each statement is split along its proof
// into goals that hold exactly what they cite (claim.go, cite.go).
//
// Three things hold of the result.
//   - It is data. Nothing in it is Coq text, and nothing in it changes once the pass has ended.
//   - The ID of an obligation or a goal depends on its own unit alone, and is the same in each
//     release, since the files in proofs/ are named after it.
//   - What an obligation rests on (basis.go) follows from the source alone. Coq cannot see all of it,
//     because a generator takes the theorems that it cites as hypotheses.
package oblige

import (
	"focc/deps"
	"focc/internal/oblige/recursion"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// Kind says where an obligation comes from.
type Kind string

// The kinds of obligation.
const (
	Theorem       Kind = "theorem"
	Termination   Kind = "termination"
	Equation      Kind = "equation" // a function that calls itself within a function value equals its body
	Result        Kind = "result"   // a recursion has some result, though its body shows none
	Compatibility Kind = "compatibility"
	Overflow      Kind = "overflow"
	Invariant     Kind = "invariant"  // what is packed satisfies the invariant of the representation
	Assumption    Kind = "assumption" // not to be proved: an external, a failure, or = on an abstract type
)

// Status says what the source offers for an obligation. It never says that anything is proved.
type Status string

// The statuses.
const (
	Open    Status = "open" // no proof, or one with an assumed step
	Auto    Status = "auto"
	Script  Status = "script"
	Steps   Status = "steps"
	Assumed Status = "assumed" // of an Assumption
)

// An Obligation is one theorem, or one duty of a function.
type Obligation struct {
	syntax.Span
	Unit      *species.Unit
	Species   *species.Species // nil at the top level
	Name      string
	ID        string // unique in its unit but for the operations of one function: s.f.overflow
	Kind      Kind
	Status    Status
	Statement string // in the notation of the source

	Claim *Claim // nil for an Assumption
	// General is the same theorem for types that have no equality, or nil (general.go). It has to be
	// proved only if a proof uses it.
	General *Claim

	// Siblings are the terminations of all the members of its recursion, which hold only together.
	Siblings []*Obligation
	// Unexplained is set for a termination that has no measure. Only the first of its siblings has a goal.
	Unexplained bool
	Recursion   *recursion.Component
}

// Title returns the name by which a report refers to o.
func (o *Obligation) Title() string {
	name := o.Name
	if o.Species != nil {
		name = o.Species.Name + "!" + name
	}
	if o.Kind != Theorem && o.Kind != Assumption {
		name += " (" + string(o.Kind) + ")"
	}
	return name
}

// Goals returns the leaves of the proof of o.
func (o *Obligation) Goals() []*Goal {
	if o.Claim == nil {
		return nil
	}
	return o.Claim.Goals
}

// A Context is what a statement is abstracted over.
type Context struct {
	TypeParams []*typing.Var
	Undecided  []*typing.Var // those of TypeParams that come with no equality, though they ask for one
	Env        []deps.Entry
	Functions  []*typing.Def // top-level functions that stand for any of their type
}

// A Claim is a statement with its proof.
type Claim struct {
	Context
	Statement typing.Expr
	Proof     Proof   // the zero Proof if the language has no place for one
	Goals     []*Goal // the leaves of Proof, in order
}

// A Proof is one goal, or else steps, of which the last shows the statement.
type Proof struct {
	Goal  *Goal
	Steps []Step
}

// A Step is one line of a hierarchical proof.
type Step struct {
	*typing.Step
	Statement typing.Expr // what it shows, closed over what it introduces
	Proof     Proof
}

// A Goal is a leaf of a proof. It is a Coq lemma of its own, which sees exactly what it cites.
type Goal struct {
	syntax.Span
	Obligation *Obligation
	ID         string        // that of the obligation, then the labels of the steps that lead to it: s.t.1_2.2_1
	Step       string        // its label, or "" if it is the whole proof
	Proof      *typing.Proof // that of the source, or the one in its file
	// Written is the text of Proof, or nil if focc made it up, or took it from an ancestor.
	Written *syntax.Span
	HasFile bool // there is a file for it in proofs/, maybe with no tactic yet

	Context
	Rep        typing.Type     // nil unless self is convertible with it here
	Introduced []*typing.Hyp   // the variables and notations of the steps around it
	Vars       []*typing.Local // those variables, after the entity parameters
	Facts      []Fact
	InScope    []Fact       // the hypotheses and the steps that it could cite
	Defs       []Definition // the notations in scope, and then those cited
	Types      []*typing.TypeDef
	Conclusion typing.Expr
}

// A Fact is a cited statement. One of Theorem, Field, Hyp and Step says which.
type Fact struct {
	Name       string
	TypeParams []*typing.Var
	Statement  typing.Expr

	Theorem *Obligation // of the top level
	Field   deps.Key
	Hyp     *typing.Hyp
	Step    *typing.Step
}

// A Definition is a function that a proof may unfold.
type Definition struct {
	Of  *typing.Carrier // nil unless it is a method; other definitions are used through Ref.Def
	Def *typing.Def
	// Recursive is the definition as it was written, if Def calls itself. Such a function is not
	// convertible with its body, so it is unfolded by an equation.
	Recursive  *typing.Def
	Decreasing *typing.Local // the parameter of a structural recursion, or nil
}

// IsBeyondSource reports whether the source language cannot state an obligation of this kind. No search
// looks at its goal: a tactic of the emitter's is all that is tried.
func (k Kind) IsBeyondSource() bool { return k == Equation || k == Result }
