// Package signature holds the sorts, operators and terms of OBJ modules, and joins a set of them
// into a Signature: one order of sorts, and overloaded declarations grouped into families.
//
// A Sort or an Op is one declaration, shared by every module that imports it. A Term refers to
// those, so it means the same in each such module; a Signature lowers it to a term of the rewriter.
package signature

import (
	"slices"
	"strings"

	"focc/internal/obj/reader"
	"focc/syntax"
)

// A Home is the module that makes a declaration.
type Home interface {
	String() string
	// Unaware reports whether the two were written apart, and meet only through a parameter.
	Unaware(other Home) bool
}

// A Sort is a declared sort. Two of one name from different modules are different.
type Sort struct {
	Name     string
	Home     Home
	Literals Literals // the built-in constants whose lowest sort it is
	Span     syntax.Span
}

// Universal lies above every sort.
var Universal = &Sort{Name: "Universal"}

// A Subsort declares Low < High.
type Subsort struct{ Low, High *Sort }

// An Op is one declaration of an operator.
type Op struct {
	Form    []string // tokens, with "_" for each argument; with none, the arguments follow in parentheses
	Arity   []*Sort
	Coarity *Sort
	Attributes
	Home Home
	Span syntax.Span
}

// Attributes say how an operator is parsed, matched and evaluated.
type Attributes struct {
	Assoc, Comm, Idem, Memo bool
	Identity                *Term
	IdentityRules           bool     // "idr:", not "id:"
	Prec                    *int     // nil for the default
	Gather                  []string // nil for the default
	Strategy                []int    // nil for the default
	Builtin                 string
}

// Name returns the form as it is written in a declaration.
func (op *Op) Name() string { return FormName(op.Form) }

// FormName joins the tokens of a form, with a space only where two would run together.
func FormName(form []string) string {
	var name strings.Builder
	for i, word := range form {
		if i > 0 && isWord(form[i-1]) && isWord(word) {
			name.WriteByte(' ')
		}
		name.WriteString(word)
	}
	return name.String()
}

func isWord(token string) bool { return token != "_" && !reader.IsPunctuation(token[0]) }

// IsMixfix reports whether the form says where the arguments go.
func (op *Op) IsMixfix() bool { return slices.Contains(op.Form, "_") }

// IsPolymorphic reports whether some argument may have any sort.
func (op *Op) IsPolymorphic() bool { return slices.Contains(op.Arity, Universal) }

// Declaration returns "form : arity -> coarity".
func (g *Signature) Declaration(op *Op) string {
	words := []string{op.Name(), ":"}
	for _, s := range op.Arity {
		words = append(words, g.SortName(s))
	}
	return strings.Join(append(words, "->", g.SortName(op.Coarity)), " ")
}
