package syntax

// A Type is a type expression: *Self, *PropType, *TypeVar, *TypeName, *TupleType or *ArrowType.
type Type interface{ Node }

// Self is self as a type, or as an argument of a species.
type Self struct{ Span }

// PropType is the type of statements.
type PropType struct{ Span }

// A TypeVar is a type variable. Its name has no quote.
type TypeVar struct{ Ident }

// A TypeName is a defined type with its arguments, or the carrier of a collection.
type TypeName struct {
	Span
	Name Name
	Args []Type
}

// A TupleType has two or more components: a * b * c is one triple.
type TupleType struct {
	Span
	Elems []Type
}

// An ArrowType is the type of a function.
type ArrowType struct {
	Span
	From, To Type
}

// A TypeGroup defines types that may mention each other.
type TypeGroup struct {
	Span
	Defs []*TypeDef
}

// A TypeDef defines a type. It has one of Alias, Constructors and Labels, or none of them if it is
// an abstract external type.
type TypeDef struct {
	Span
	Doc          string
	Name         Ident
	Params       []Ident // without quotes
	Visibility   string  // "abstract", "private", "public", "relational" or ""
	Alias        Type
	Constructors []*Constructor
	Labels       []*Label
	External     *ExternalType // nil unless the type is defined in the targets
}

// A Constructor is one case of a variant.
type Constructor struct {
	Doc  string
	Name Ident
	Args []Type
}

// A Label is one field of a record type.
type Label struct {
	Doc  string
	Name Ident
	Type Type
}

// An ExternalType gives the target code of a type, and of its constructors or labels.
type ExternalType struct {
	Code    []Code
	Members []ExternalMember
}

// An ExternalMember gives the target code of a constructor or a label.
type ExternalMember struct {
	Name Ident
	Code []Code
}

// Code is text in a target language. Its span covers the text between {* and *}.
type Code struct {
	Span
	Language string // "caml", "coq", "dedukti", or the name written as a string
	Text     string
}
