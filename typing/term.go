package typing

import "focc/syntax"

// An Expr is a typed expression or statement; a statement is an Expr of type Prop. Names are
// resolved to pointers. Two binders may have one name even where that would capture, so a back end
// chooses its own names. Evaluation is by value, from left to right.
type Expr interface {
	syntax.Node
	node() *Node
}

// Node is what every expression and pattern has.
type Node struct {
	syntax.Span
	Type Type
}

func (n *Node) node() *Node { return n }

// TypeOf returns the type of an expression or a pattern.
func TypeOf(e Expr) Type { return e.node().Type }

// A Local is a variable bound by a parameter, a pattern, a quantifier or a proof step.
type Local struct {
	syntax.Span
	Name   string // "_" where the source gave none
	Type   Type
	Entity bool // it is an entity parameter of a species
}

// Place says where a Group stands.
type Place int

// The places of a definition.
const (
	InExpr    Place = iota // in a Let, or as a notation in a proof
	AtTop                  // at the top level of a unit
	InSpecies              // as methods
)

// A Group is one let, or all of a let rec. Its members share their type parameters; methods have none.
type Group struct {
	syntax.Span
	Place      Place
	Rec        bool // members may call each other; each has a parameter, but some may not recurse
	TypeParams []*Var
	Defs       []*Def // one unless Rec

	Origin *Origin // nil unless it stands for a part of a local collection

	site      *Site  // it holds the place of a local collection until Finish
	open      bool   // its bodies are being typed, so its members are not polymorphic yet
	innerRefs []*Ref // their uses meanwhile
}

// A Def is one member of a Group. Type has at least one arrow for each of Params, and Params
// includes those of a leading fun.
type Def struct {
	syntax.Span // of its name
	Doc, Name   string
	Group       *Group
	Logical     bool // it exists in statements only, and is never run
	Type        Type
	Params      []*Local
	Body        Expr
	Termination *Termination // nil if the source gives no argument
	// Hides is set for a collection field whose type has the carrier of its result: it is the representation.
	Hides Type
}

// An Evaluation is a top-level expression.
type Evaluation struct {
	syntax.Span
	Expr Expr
}

type (
	// A Literal is a constant, in an expression or in a pattern.
	Literal struct {
		Node
		Kind  syntax.LiteralKind
		Value string // as in syntax.Literal
	}

	// A Variable is the use of a Local.
	Variable struct {
		Node
		Local *Local
	}

	// A Ref is the use of a local or top-level Def, with a type for each of Def.Group.TypeParams.
	Ref struct {
		Node
		Def      *Def
		TypeArgs []Type
	}

	// A Prim is a primitive as a function. Its Type says at which types it is used.
	Prim struct {
		Node
		Op Primitive
	}

	// A Method is a method of a collection or of a parameter, or a late-bound one if Of is Self.
	Method struct {
		Node
		Of   *Carrier
		Name string
	}

	// Apply applies Fun, which is no Apply, to one or more arguments: maybe not all that it takes,
	// maybe more. All the arguments are evaluated before the call.
	Apply struct {
		Node
		Fun  Expr
		Args []Expr
	}

	// A Lambda is an anonymous function.
	Lambda struct {
		Node
		Params []*Local
		Body   Expr
	}

	// A Let makes local definitions.
	Let struct {
		Node
		Group *Group
		Body  Expr
	}

	// If is a conditional.
	If struct {
		Node
		Cond, Then, Else Expr
	}

	// A Match is exhaustive, and each of its cases can be reached.
	Match struct {
		Node
		Subject Expr
		Cases   []Case
	}

	// A Tuple has two or more components.
	Tuple struct {
		Node
		Elems []Expr
	}

	// Construct applies a constructor to all its arguments.
	Construct struct {
		Node
		Constructor *Constructor
		Args        []Expr
	}

	// A Record has a value for each label, in the order of Def. Where a value is nil, it is Base's.
	Record struct {
		Node
		Def    *TypeDef
		Base   Expr
		Values []Expr

		written []int // the index of each label that is given, as the source has them
	}

	// A Projection reads one field of a record.
	Projection struct {
		Node
		Record Expr
		Label  *Label
	}

	// A Sequence evaluates expressions of type unit, then the last one, which is its value.
	Sequence struct {
		Node
		Exprs []Expr
	}

	// An External is a value that the targets define. Code may lack a target, or be blank.
	External struct {
		Node
		Code []syntax.Code
	}

	// Holds states that a Boolean is true.
	Holds struct {
		Node
		Expr Expr
	}

	// A Connective joins two statements, or negates one.
	Connective struct {
		Node
		Op   syntax.Logic
		Args []Expr
	}

	// A Quantifier is all or ex.
	Quantifier struct {
		Node
		Exists bool
		Vars   []*Local
		Body   Expr
	}
)

// Order returns the index of each value that r gives, in the order of evaluation: that of the source.
func (r *Record) Order() (indexes []int) {
	if r.written != nil {
		return r.written
	}
	for i, value := range r.Values {
		if value != nil {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

// A Case is one arm of a Match.
type Case struct {
	Pattern Pattern
	Body    Expr
}

// A Pattern is a *Literal, a *Binder, or a *Tuple, *Construct or *Record of patterns. A Record
// pattern has no Base and no nil value.
type Pattern = Expr

// A Binder matches what Pattern matches, or anything if that is nil, and binds it to Local unless
// that is nil.
type Binder struct {
	Node
	Local   *Local
	Pattern Pattern
}
