// Package typing gives types to expressions, statements and proofs: Hindley-Milner inference with
// the two Self rules. It resolves each name, and turns the tree of package syntax into typed terms,
// which are all that later phases read.
//
// A Scope holds the top-level names of a unit. A Checker types one definition in it; package species
// tells the Checker which methods exist. Checker.Finish then leaves the terms in their final state:
// no unknown remains in a type, matches are exhaustive and have no useless case, and each use of =
// is at a type that allows it.
package typing

import (
	"iter"
	"slices"
	"sync"

	"focc/internal/base/lists"
	"focc/syntax"
)

// A Type is a *Var, *Named, *Product, *Arrow or *Carrier. Aliases stay as they were written; look at
// a type through Expand.
type Type interface{ isType() }

// A Var is a type parameter of a Group, a Theorem or a TypeDef.
type Var struct {
	Name     string // without the quote; distinct among the variables in scope
	Equality bool   // its values are compared with =

	link  Type // what inference has found it to be
	level int  // the depth of the let that may generalize it
}

// A Named is a defined type applied to its arguments.
type Named struct {
	Def  *TypeDef
	Args []Type
}

// A Product is the type of a tuple. It has two or more components.
type Product struct{ Elems []Type }

// An Arrow is the type of a function.
type Arrow struct{ From, To Type }

// A Carrier is the abstract type of a collection, of a collection parameter, or of self. It also
// stands for its owner in method calls.
type Carrier struct {
	syntax.Span
	Name    string
	Param   bool    // it belongs to a parameter of a species
	Methods Methods // nil for Self

	// Owner is set if this is the carrier of what the collection field named Field returns (returned.go).
	// It has no methods then.
	Owner *Carrier
	Field string

	level    int      // of the scope of a local collection; 0 for any other
	returned sync.Map // the carriers of which this is the Owner, by Field
}

// Self is the carrier of the species at hand. In a definition that uses the representation, Self
// and the representation are one type, and a term may carry either.
var Self = &Carrier{Name: "self"}

// Methods are the methods of a collection, of a parameter or of self.
type Methods interface {
	Member(name string) (Member, bool)
	Names() iter.Seq[string]
}

// A Member is a method as its callers see it.
type Member struct {
	Type    Type // nil for a property or a theorem
	Logical bool // only statements may use it
	Returns bool // it returns a collection, so only "let collection" may call it
	Private bool // only its own species and the heirs of that may use it
}

func (*Var) isType()     {}
func (*Named) isType()   {}
func (*Product) isType() {}
func (*Arrow) isType()   {}
func (*Carrier) isType() {}

// A TypeDef is an alias, a variant, a record, or else an opaque type: predefined or external.
type TypeDef struct {
	syntax.Span  // zero for a predefined type
	Doc, Name    string
	Params       []*Var
	Alias        Type
	Constructors []*Constructor
	Labels       []*Label
	External     []syntax.Code // if set, the targets define the type

	incomparable   Type   // a part of it on which = is not decidable
	consumesParams bool   // it holds a function that takes one of its parameters
	nests          []bool // for its first parameters, whether Coq lets a later type occur within that argument
}

// A Constructor is one case of a variant.
type Constructor struct {
	syntax.Span
	Doc, Name string
	Of        *TypeDef
	Args      []Type // over Of.Params
	External  []syntax.Code
}

// A Label is one field of a record.
type Label struct {
	syntax.Span
	Doc, Name string
	Of        *TypeDef
	Index     int
	Type      Type // over Of.Params
	External  []syntax.Code
}

// A TypeGroup defines types that may mention each other.
type TypeGroup struct {
	syntax.Span
	Defs []*TypeDef
}

// Generic returns def applied to its own parameters.
func (def *TypeDef) Generic() *Named {
	return &Named{def, lists.Map(def.Params, func(v *Var) Type { return v })}
}

// Contents returns the types that the values of a variant or a record hold.
func (def *TypeDef) Contents() []Type {
	held := lists.Map(def.Labels, func(l *Label) Type { return l.Type })
	for _, constructor := range def.Constructors {
		held = append(held, constructor.Args...)
	}
	return held
}

// Reaches reports whether target occurs in t, or in the definition of a type that does.
func (t *Named) Reaches(target *TypeDef) bool {
	seen := map[*TypeDef]bool{}
	var leads func(Type) bool
	leads = func(part Type) bool {
		named, ok := part.(*Named)
		if !ok || seen[named.Def] {
			return false
		}
		seen[named.Def] = true
		held := append(named.Def.Contents(), named.Def.Alias)
		return named.Def == target || slices.ContainsFunc(held, func(t Type) bool { return Mentions(t, leads) })
	}
	return Mentions(t, leads)
}

// prune follows what inference has learnt about the head of t.
func prune(t Type) Type {
	v, ok := t.(*Var)
	if !ok || v.link == nil {
		return t
	}
	v.link = prune(v.link)
	return v.link
}

// Expand replaces aliases at the head of t by what they stand for.
func Expand(t Type) Type {
	for {
		t = prune(t)
		named, ok := t.(*Named)
		if !ok || named.Def.Alias == nil {
			return t
		}
		t = Instantiate(named.Def.Alias, named.Def.Params, named.Args)
	}
}

// Instantiate replaces each of params in t by the argument at the same index.
func Instantiate(t Type, params []*Var, args []Type) Type {
	if len(params) == 0 {
		return t
	}
	return mapLeaves(t, func(leaf Type) Type {
		if v, ok := leaf.(*Var); ok {
			if i := slices.Index(params, v); i >= 0 {
				return args[i]
			}
		}
		return leaf
	})
}

// Reveal replaces Self in t by the representation.
func Reveal(t, rep Type) Type {
	return mapLeaves(t, func(leaf Type) Type {
		if leaf == Self {
			return rep
		}
		return leaf
	})
}

// parts returns the types directly within t.
func parts(t Type) []Type {
	switch t := t.(type) {
	case *Named:
		return t.Args
	case *Product:
		return t.Elems
	case *Arrow:
		return []Type{t.From, t.To}
	}
	return nil
}

// withParts returns t with each of its parts replaced by change, and t itself if none differs.
func withParts(t Type, change func(i int, part Type) Type) Type {
	old := parts(t)
	var changed []Type
	for i, part := range old {
		next := change(i, part)
		if next != part && changed == nil {
			changed = slices.Clone(old)
		}
		if changed != nil {
			changed[i] = next
		}
	}
	if changed == nil {
		return t
	}
	switch t := t.(type) {
	case *Named:
		return &Named{t.Def, changed}
	case *Product:
		return &Product{changed}
	}
	return &Arrow{changed[0], changed[1]}
}

// mapLeaves replaces the variables and carriers of t.
func mapLeaves(t Type, change func(Type) Type) Type {
	switch t := prune(t).(type) {
	case *Var, *Carrier:
		return change(t)
	default:
		return withParts(t, func(_ int, part Type) Type { return mapLeaves(part, change) })
	}
}

// Mentions reports whether found holds of t or of a type within it. It does not look into definitions.
func Mentions(t Type, found func(Type) bool) bool {
	t = prune(t)
	if found(t) {
		return true
	}
	if arrow, ok := t.(*Arrow); ok {
		return Mentions(arrow.From, found) || Mentions(arrow.To, found)
	}
	for _, part := range parts(t) {
		if Mentions(part, found) {
			return true
		}
	}
	return false
}

// EqualTypes reports whether a and b are one type, up to aliases.
func EqualTypes(a, b Type) bool {
	a, b = Expand(a), Expand(b)
	return a == b || a == Unknown || b == Unknown || sameHead(a, b) && slices.EqualFunc(parts(a), parts(b), EqualTypes)
}

// sameHead reports whether a and b are built by the same type constructor.
func sameHead(a, b Type) bool {
	switch a := a.(type) {
	case *Named:
		b, ok := b.(*Named)
		return ok && a.Def == b.Def
	case *Product:
		b, ok := b.(*Product)
		return ok && len(a.Elems) == len(b.Elems)
	case *Arrow:
		_, ok := b.(*Arrow)
		return ok
	}
	return false
}

// Uncurry returns the types of the arguments that t takes, and of its result.
func Uncurry(t Type) (params []Type, result Type) {
	for {
		arrow, ok := Expand(t).(*Arrow)
		if !ok {
			return params, t
		}
		params, t = append(params, arrow.From), arrow.To
	}
}

// Curry returns the type of a function from the first types to the last.
func Curry(types ...Type) Type {
	t := types[len(types)-1]
	for i := len(types) - 2; i >= 0; i-- {
		t = &Arrow{types[i], t}
	}
	return t
}

// IsLogical reports whether t mentions prop, so that only statements can use its values.
func IsLogical(t Type) bool {
	return Mentions(t, func(part Type) bool {
		named, ok := part.(*Named)
		return ok && (part == Prop || named.Def.Alias != nil && IsLogical(named.Def.Alias))
	})
}
