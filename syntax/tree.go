// Package syntax reads species sources. Its phases: decoding bytes into a Source, lexing, parsing
// either notation with a participle grammar, and folding operators into one tree. It also holds the
// positions and diagnostics that every later phase uses.
//
// Later phases rely on three things. Parsing always gives a tree, with a Bad where a phrase could not
// be read, so one mistake does not hide the next. Each node has its place in the source. And nesting is
// bounded, so a recursive walk over a tree cannot overflow the stack.
package syntax

// Notation is the concrete syntax that a file is written in.
type Notation int

// The notations.
const (
	FOC      Notation = iota // .foc
	FoCaLiZe                 // .fcl
)

// A Node is any part of the tree. Each embeds its Span.
type Node interface{ Where() Span }

// A File is one parsed unit.
type File struct {
	Source     *Source
	Notation   Notation
	Items      []Item
	Qualifiers []Ident // the unit of each name written unit#name
	Comments   []Span  // every comment, in order

	// AssumesEquality is for whoever loads a .fcl file to set. Its statements then compute = at an
	// abstract type, as its code does, which is the goal that some Coq scripts are written for.
	AssumesEquality bool
}

// An Ident is a name as written; an operator is its symbol, without parentheses.
type Ident struct {
	Span
	Name string
}

// A Name refers to something: name, #name or unit#name.
type Name struct {
	Span
	Name   string
	Unit   string // "" unless written unit#name
	Global bool   // written with #, so neither a local nor a method
}

// An Item is a top-level phrase: *Import, *TypeGroup, *Let, *Theorem, *Species, *Collection,
// *Evaluation, *Testing or *Bad.
type Item interface{ Node }

// A Field is a phrase of a species: *Rep, *Sig, *Let, *Theorem, *ProofOf, *TerminationOf,
// *Exempt, *CollectionField or *Bad.
type Field interface{ Node }

// Bad stands for an item or a field that did not parse.
type Bad struct {
	Span
	Names []string // what it seems to introduce, so that uses cause no further error
}

// ImportKind tells the directives apart.
type ImportKind int

// The directives.
const (
	Open ImportKind = iota
	Use
	CoqRequire
)

// An Import is open, use or coq_require.
type Import struct {
	Span
	Kind ImportKind
	Unit Ident
}

// An Evaluation is a top-level expression.
type Evaluation struct {
	Span
	Expr Expr
}

// A Let defines functions or values: at top level, as a field, or inside an expression.
type Let struct {
	Span
	Rec, Final, Logical, Local bool
	Private                    bool
	Defs                       []*Def
}

// A Def is one name that a Let defines.
type Def struct {
	Span
	Doc         string
	Name        Ident
	Params      []*Decl
	Result      Type // nil if not written
	Body        Expr
	Termination *Termination // nil if not written
}

// A Decl binds a variable; "_" binds none.
type Decl struct {
	Name Ident
	Type Type // nil if not written
}

// A Theorem is a named statement. Without a proof it is a property.
type Theorem struct {
	Span
	Doc       string
	Name      Ident
	Local     bool
	Private   bool
	Statement Expr
	Proof     *Proof
}

// A Species is a species definition.
type Species struct {
	Span
	Doc     string
	Name    Ident
	Params  []*Param
	Parents []*SpeciesExpr
	Fields  []Field
}

// A Param is an entity parameter (name in Type) or a collection parameter (name is Interface).
type Param struct {
	Name      Ident
	Type      Type
	Interface *SpeciesExpr
}

// A SpeciesExpr applies a species to arguments. A collection argument is a *Name, or *Self.
type SpeciesExpr struct {
	Span
	Name Name
	Args []Expr
}

// A Collection is a collection definition. It may have fields of its own.
type Collection struct {
	Span
	Doc        string
	Name       Ident
	Implements *SpeciesExpr
	Fields     []Field
}

// A CollectionField is a method that returns a collection.
type CollectionField struct {
	Span
	Doc        string
	Private    bool
	Params     []*Decl
	Collection *Collection
}

// Rep declares the carrier, or defines it.
type Rep struct {
	Span
	Doc       string
	Type      Type       // nil if only declared
	Invariant *Invariant // nil if not written
}

// An Invariant says which values of the representation belong to the carrier: those for which Holds
// is true, where Name stands for the value. Default is one of them.
type Invariant struct {
	Span
	Name           Ident
	Holds, Default Expr
}

// A Sig declares a method.
type Sig struct {
	Span
	Doc     string
	Name    Ident
	Logical bool
	Private bool
	Type    Type
}

// These follow the name of a function to name one of its obligations, in a ProofOf or a citation.
const (
	CompatibleSuffix = ".compatible"
	OverflowSuffix   = ".overflow"
	InvariantSuffix  = ".invariant"
)

// Exempt frees functions from having to be compatible with the equality of a setoid.
type Exempt struct {
	Span
	Names []Ident
}

// ProofOf proves properties that are stated elsewhere, or obligations of functions.
type ProofOf struct {
	Span
	Names []Ident
	Proof *Proof
}

// TerminationOf says why a method that is defined elsewhere terminates. Where the source names
// several methods at once, each gets a TerminationOf, and they share one Proof.
type TerminationOf struct {
	Span
	Name        Ident
	Params      []*Decl // new names for the method's parameters; nil keeps those of its definition
	Termination *Termination
}

// Testing is a testing block of FoCaLiZe.
type Testing struct {
	Span
	Collection Ident
	Context    []Item // *Collection, *Let, and *Theorem without proof
	Properties []Expr // *Name or *Method
	Parameters []*Let
}
