// Package species checks a unit, and gives each of its species a normal form.
//
// For one species the phases are: parameters, the carrier, parents (Merge, with inheritance lookup),
// the types of its own fields, their bodies, let rec groups, proof erasure, and cycles. A normal
// form shares its fields with its ancestors, and substitutes their parameters only when a field is
// read, so the cost of a species follows what it changes, not what it inherits.
package species

import (
	"focc/deps"
	"focc/syntax"
	"focc/typing"
)

// A Unit is one checked file.
type Unit struct {
	Name        string // the file's name without its extension
	File        *syntax.File
	Imports     []*Unit  // those that it opens or uses directly
	CoqRequires []string // the text of each coq_require
	Items       []Item

	scope *typing.Scope
}

// An Item is a *typing.TypeGroup, *typing.Group, *typing.Theorem, *typing.Evaluation, *Species,
// *Collection or *Testing. Each uses only earlier ones. Types and values that name predefined types
// and primitives are not items.
type Item interface{ syntax.Node }

// A Species is a species in normal form. All that it returns is in terms of its own parameters.
type Species struct {
	syntax.Span // of its name
	Doc, Name   string
	Anonymous   bool   // it holds the fields written in the collection Name, which is the next item
	Local       *Local // set if that collection is within an expression of a later item instead
	Params      []typing.Param
	Parents     []Instance

	Rep       typing.Type // nil while the carrier is abstract
	RepOrigin *Species    // where the carrier is defined, or else declared
	// Invariant is nil unless it narrows Rep. Then no definition sees Rep, which only says what the values
	// are at run time.
	Invariant *Invariant

	// What the species itself adds, in source order. Definitions also has each let rec that merging
	// changed here; Fields gives them in an order that respects dependencies.
	Declarations []*Declaration
	Definitions  []*Definition
	Duties       []*Definition // its proofs of f.compatible, f.overflow and f.invariant, which are no fields

	table       table
	setoid      setoid
	repSpan     syntax.Span
	depth       int // of its longest line of ancestors
	growth      growth
	holdsLocals bool // it or an ancestor has a local collection, whose dependencies the text does not show
	orphaned    bool // a parent had an error, so any method may exist
	damaged     bool // a field had an error, so nothing can be called missing
}

// An Instance is a species applied to arguments. Args is nil if it has no parameters.
type Instance struct {
	syntax.Span
	Species *Species
	Args    *typing.Subst
}

// A Declaration is the first appearance of a method: its type, or its statement.
type Declaration struct {
	syntax.Span // of its name
	Doc, Name   string
	Species     *Species // whose parameters it mentions
	Type        typing.Type
	Statement   typing.Expr // set in place of Type for a property or a theorem
	Logical     bool        // a statement, or a function that only statements may use
	Private     bool        // only its species and the heirs of that see it, so it is in no interface
	Deps        deps.Set    // only those of a private statement can be on the definition of the carrier

	result *result // nil unless it returns a collection
}

// A Definition is a let, a whole let rec, or the proof of one statement: what gets a method
// generator. It is made once, and heirs share it.
type Definition struct {
	syntax.Span
	Species *Species // whose parameters it mentions
	Group   *typing.Group
	Proves  string // set with Proof in place of Group: the name of the statement
	Proof   *typing.Proof
	// Deps includes what its own type or statement needs, and what termination arguments cite. It
	// leaves out the members of Group.
	Deps deps.Set
}

// Names returns the methods that d defines.
func (d *Definition) Names() []string {
	if d.Group == nil {
		return []string{d.Proves}
	}
	names := make([]string, len(d.Group.Defs))
	for i, def := range d.Group.Defs {
		names[i] = def.Name
	}
	return names
}

// MinimalEnv returns the environment of d's generator, in terms of d.Species.
func (d *Definition) MinimalEnv() []deps.Entry { return d.Species.MinimalEnv(d.Deps) }

// A Collection is a complete species with its arguments, behind an abstract carrier. The arguments
// mention collections and top-level names only.
type Collection struct {
	syntax.Span // of its name
	Doc, Name   string
	Carrier     *typing.Carrier
	Implements  Instance
}

// A Testing is a request to test properties of a collection.
type Testing struct {
	syntax.Span
	Collection *Collection
	Context    []Item            // collections and definitions that only this block sees
	Properties []string          // statements of Collection
	Theorems   []*typing.Theorem // statements from Context, or from the top level
	Parameters []*typing.Group
}
