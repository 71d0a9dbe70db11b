// Package oblige describes what is to be proved about a program, and how its Coq project
// states that. The Coq back end fills these in; the prover and the reports read them.
package oblige

import (
	"focc/emit"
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
	Compatibility Kind = "compatibility"
	Overflow      Kind = "overflow"
	Assumption    Kind = "assumption" // not to be proved: an external, a failure, or = on an abstract type
)

// Status says what the source offers for an obligation.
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
	ID        string // stable, and unique in its unit but for the operations of one function: s.f.overflow
	Kind      Kind
	Status    Status
	Statement string      // in the notation of the source
	Claim     typing.Expr // the statement itself, or nil if the language cannot state it

	Constants []string      // the full Coq names that must rest on nothing for it to be proved
	Admitted  bool          // a part of it is an Admitted lemma with no other proof
	Goals     []*Goal       // the leaves of its proof
	Uses      []*Obligation // those that, in its species, prove what it cites of self
}

// A Goal is a leaf of a proof. It is a Coq lemma of its own, which sees exactly what it cites.
type Goal struct {
	syntax.Span
	Obligation *Obligation
	ID         string // that of the obligation, then the labels of the steps that lead to it: s.t.1_2.2_1
	Step       string // its label, or "" if it is the whole proof
	Proof      *typing.Proof

	Rep        typing.Type     // nil unless self is convertible with it here
	TypeParams []*typing.Var   // already introduced
	Vars       []*typing.Local // likewise: entity parameters, and what steps assume
	Facts      []Fact
	Defs       []Definition // those cited, and the notations in scope
	Types      []*typing.TypeDef
	Conclusion typing.Expr
	Printer

	Constant string // the lemma's full name in Coq
	Admitted bool
	Place    // of the lemma's proof. A script starts at the first column of FirstLine.
}

// A Place is a range of lines in a generated file.
type Place struct {
	Path                string
	FirstLine, LastLine int
}

// A Fact is a cited statement.
type Fact struct {
	Name       string
	TypeParams []*typing.Var
	Statement  typing.Expr
	// Proof returns a term whose type is convertible with Statement, at the given type arguments.
	Proof func(typeArgs []typing.Type) string
}

// A Definition is a function that a proof may unfold.
type Definition struct {
	Of  *typing.Carrier // nil unless it is a method; other definitions are used through Ref.Def
	Def *typing.Def
	// Equation is nil if Def applied to its parameters is convertible with its body. Otherwise it
	// returns a term of type "forall params, f params = body".
	Equation   func(typeArgs []typing.Type) string
	Decreasing *typing.Local // the parameter of a structural recursion, or nil
}

// A Printer writes terms as the lemma of a goal does. It never binds a name that starts with _f.
type Printer interface {
	Type(t typing.Type) string
	// Expr returns e in parentheses, unless it is a name. Names holds variables that the caller binds.
	Expr(e typing.Expr, names map[*typing.Local]string) string
	// EqualSpec returns a term of type "forall x y : t, (x = y, as Expr writes it) = true <-> x = y".
	EqualSpec(t typing.Type) string
	// Constructor and RecordConstructor return bare names, whose type arguments are implicit.
	Constructor(c *typing.Constructor) string
	RecordConstructor(def *typing.TypeDef) string
}

// A Prover decides the proof of each goal. The zero Prover leaves that to the source and to a tactic.
type Prover struct {
	// Script returns whole sentences that prove a goal with no fallback, or false to admit it. It is
	// asked about every goal, also those with a script or assumed, in the same order on every run.
	Script    func(*Goal) (string, bool)
	Classical bool // the scripts need the excluded middle
}

// A Project is a program in Coq.
type Project struct {
	Name        string // its logical path
	Files       []emit.File
	Order       []string            // the paths of the Coq files, each after those that it requires
	Requires    map[string][]string // by path
	Obligations []*Obligation
}
