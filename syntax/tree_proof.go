package syntax

// ProofKind says how a statement is proved.
type ProofKind int

// The kinds of proof.
const (
	Auto     ProofKind = iota // auto, or by …
	Assumed                   // left open
	Script                    // text in Coq, or in another target
	Steps                     // hierarchical
	Conclude                  // by the earlier steps of the same level
)

// A Proof is a justification with what it cites. One that the source leaves out is an Auto with an
// empty Span, at the place where it could be written.
type Proof struct {
	Span
	Kind   ProofKind
	Facts  []Fact
	Script Code
	Steps  []*Step
}

// FactKind says what a citation makes known.
type FactKind int

// The kinds of citation.
const (
	ByDefinition FactKind = iota // def:, definition of
	ByProperty                   // decl:, property
	ByHypothesis
	ByStep
	ByType
)

// A Fact is one citation.
type Fact struct {
	Kind FactKind
	Ref  Expr // a *Name or a *Method; a step is named by its label, such as "<1>2"; the carrier, "rep"
}

// A Step is one line of a hierarchical proof.
type Step struct {
	Span
	Label Ident // such as "<1>2"
	Qed   bool  // it proves the enclosing goal, and is the last of its level
	Hyps  []*Hyp
	Goal  Expr // nil for the enclosing goal
	Proof *Proof
}

// HypKind tells apart what a step introduces.
type HypKind int

// What a step introduces.
const (
	Variable   HypKind = iota // assume name : Type
	Hypothesis                // hypothesis name : Expr
	Notated                   // notation name = Expr
)

// A Hyp introduces one name for the rest of a step.
type Hyp struct {
	Kind HypKind
	Name Ident
	Type Type
	Expr Expr
}

// TerminationKind says what decreases in a recursion.
type TerminationKind int

// What decreases.
const (
	Structural    TerminationKind = iota // the parameter On[0]
	Measure                              // the int Exprs[0], applied to the parameters On if there are any
	Order                                // the parameters On, in the relation Exprs[0]
	Lexicographic                        // the parameters On, each in its relation in Exprs
)

// A Termination says why one recursive definition ends. The members of a group may share a Proof.
type Termination struct {
	Span
	Kind  TerminationKind
	Exprs []Expr
	On    []*Decl
	Proof *Proof // nil for Structural
}
