package syntax

// An Expr is an expression or a statement; one grammar reads both. It is a *Literal, *Name, *Self,
// *Method, *Apply, *Operation, *Fun, *LetIn, *LetCollection, *If, *Match, *Tuple, *List, *Record,
// *Projection, *Sequence, *External, *Connective or *Quantifier. A constructor is a *Name, applied or not.
// Parentheses leave no node.
type Expr interface{ Node }

// LiteralKind is the type of a literal.
type LiteralKind int

// The kinds of literal.
const (
	Int LiteralKind = iota
	Float
	Char
	String
	Bool
	Unit
)

// A Literal is a constant, in an expression or in a pattern.
type Literal struct {
	Span
	Kind LiteralKind
	// Value is canonical: an Int in decimal with an optional minus, a Float as strconv.ParseFloat
	// reads it, the bytes of a Char or a String with escapes resolved, "true" or "false", or "".
	Value string
}

// A Method is collection!name, or self!name if Collection is nil.
type Method struct {
	Span
	Collection *Name
	Name       Ident
}

// Apply applies a function or a constructor to one or more arguments.
type Apply struct {
	Span
	Fun  Expr
	Args []Expr
}

// An Operation applies a prefix or an infix operator, or such a constructor ("::" is one). The
// operator is looked up like any name. Prefix minus is named "~-".
type Operation struct {
	Span
	Operator Ident
	Args     []Expr
}

// Fun is an anonymous function.
type Fun struct {
	Span
	Params []*Decl
	Body   Expr
}

// LetIn makes local definitions.
type LetIn struct {
	Span
	Let   *Let
	Body  Expr
	After Span // as in Match
}

// LetCollection makes a local collection, or names the one that a field returns.
type LetCollection struct {
	Span
	Name       Ident
	Collection *Collection // it has the same name; nil if there is a Call
	Call       Expr
	Body       Expr
	After      Span // as in Match
}

// If is a conditional.
type If struct {
	Span
	Cond, Then, Else Expr
}

// Match chooses the first case whose pattern fits, and whose guard holds.
type Match struct {
	Span
	Let     bool // it has one case, and is written let pattern = subject in body
	Subject Expr
	Cases   []Case
	After   Span // the rest of the statement, if it is a connective that ends the last case
}

// A Case is one arm of a Match.
type Case struct {
	Pattern Pattern
	Body    Expr
	Others  []Pattern // the alternatives after Pattern
	Guard   Expr      // nil if not written
}

// A Tuple has two or more components. In a pattern they are patterns.
type Tuple struct {
	Span
	Elems []Node
}

// A List is written in brackets, and may be empty. In a pattern its elements are patterns.
type List struct {
	Span
	Elems []Node
}

// A Record builds a record, or copies Base with some fields changed. In a pattern its values are
// patterns.
type Record struct {
	Span
	Base   Expr // nil unless written { base with … }
	Fields []RecordField
}

// A RecordField is label = value.
type RecordField struct {
	Label Name
	Value Node
}

// A Projection is record.label.
type Projection struct {
	Span
	Record Expr
	Label  Name
}

// A Sequence evaluates two or more expressions in order, and has the value of the last.
type Sequence struct {
	Span
	Exprs []Expr
}

// An External is a value that the targets define.
type External struct {
	Span
	Type Type
	Code []Code
}

// Logic is a logical connective.
type Logic int

// The connectives.
const (
	Not Logic = iota
	And
	Or
	Implies
	Iff
)

// A Connective joins two statements, or negates one.
type Connective struct {
	Span
	Op   Logic
	Args []Expr
}

// A Quantifier is all or ex.
type Quantifier struct {
	Span
	Exists bool
	Vars   []Ident
	Type   Type
	Body   Expr
}

// A Pattern is a *Literal, *VarPattern, *ConstructorPattern, *AsPattern, *Tuple, *List or *Record.
type Pattern interface{ Node }

// A VarPattern matches anything and binds it; "_" binds nothing.
type VarPattern struct{ Ident }

// A ConstructorPattern matches one case of a variant; h :: t has the name "::".
type ConstructorPattern struct {
	Span
	Name Name
	Args []Pattern
}

// An AsPattern names what its pattern matches.
type AsPattern struct {
	Span
	Pattern Pattern
	Name    Ident
}
