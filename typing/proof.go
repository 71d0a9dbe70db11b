package typing

import "focc/syntax"

// A Theorem is a statement at the top level of a unit. Proof is nil only in a testing block.
type Theorem struct {
	syntax.Span // of its name
	Doc, Name   string
	TypeParams  []*Var
	Statement   Expr
	Proof       *Proof
}

// A Proof is a justification whose citations are resolved. Its Kind is never syntax.Conclude: that
// becomes syntax.Auto, citing the earlier steps of its level.
type Proof struct {
	syntax.Span
	Kind   syntax.ProofKind
	Facts  []Fact
	Script syntax.Code
	Steps  []*Step
}

// A Fact is one citation. Kind says how it is used, and one of the other fields what it names. A
// citation by property may name a function, which only brings it into the environment.
type Fact struct {
	syntax.Span
	Kind    syntax.FactKind
	Of      *Carrier // with Name: a method
	Name    string
	Def     *Def // a top-level definition, or a notation
	Theorem *Theorem
	Hyp     *Hyp
	Step    *Step
	Type    *TypeDef
}

// A Step is one line of a hierarchical proof. Later steps know it as "for all Hyps, Goal".
type Step struct {
	syntax.Span
	Label string
	Qed   bool // it is the last of its level, and ends the enclosing proof
	Hyps  []*Hyp
	Goal  Expr // nil for the enclosing goal
	Proof *Proof
}

// A Hyp introduces a variable, a named hypothesis or a notation: one of the three fields is set.
type Hyp struct {
	syntax.Span
	Name      string
	Variable  *Local
	Statement Expr
	Notation  *Def
}

// A Termination says why one member of a let rec ends: Structural is set, or Measure, or Orders.
// Members of a group may share one Proof.
type Termination struct {
	syntax.Span
	Structural *Local  // the parameter that the source says is smaller in each call
	Measure    Expr    // an int over the member's parameters, or a Tuple of those, compared lexicographically
	Orders     []Order // compared lexicographically
	Proof      *Proof  // nil with Structural
	Given      []Expr  // the properties of local collections that Proof cites, which it has as premises
}

// An Order says that a parameter decreases: Relation(new value, old value) is true.
type Order struct {
	Param    *Local
	Relation Expr
}
