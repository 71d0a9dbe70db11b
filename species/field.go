package species

import (
	"focc/deps"
	"focc/syntax"
	"focc/typing"
)

// A Field is one method of a normal form. Its declaration and its definition belong to the species
// that made them; the substitutions bring them into the terms of the one that was asked.
type Field struct {
	Name     string
	Decl     *Declaration
	DeclArgs *typing.Subst // for the parameters of Decl.Species
	Def      *Definition   // nil if the method is only declared, or its proof was erased
	DefArgs  *typing.Subst // for the parameters of Def.Species
	Author   *Species      // where the body was written: Def.Species, unless a let rec changed since
	Final    bool
	Erased   *Erasure // why a proof is gone: that of a statement, or of a let rec's termination

	unfolders *nameList // includes each method whose proof def-depends on this one
}

// An Erasure says why an inherited proof no longer holds.
type Erasure struct {
	Proof   syntax.Span // the proof that was erased
	In      *Species    // where it was erased
	Because string      // the method on which it def-depends
	By      *Species    // who changed that method
	At      syntax.Span // the change
}

// IsStatement reports whether f is a property or a theorem.
func (f Field) IsStatement() bool { return f.Decl.Statement != nil }

// Type returns the type of a function, and nil for a statement.
func (f Field) Type() typing.Type { return f.DeclArgs.Type(f.Decl.Type) }

// Statement returns the statement of a property or a theorem, and nil for a function.
func (f Field) Statement() typing.Expr { return f.DeclArgs.Expr(f.Decl.Statement) }

// Function returns the definition of a function, or nil. Its Group has the other members of a let rec.
func (f Field) Function() *typing.Def {
	if f.Def == nil || f.Def.Group == nil {
		return nil
	}
	return memberOf(f.DefArgs.Group(f.Def.Group), f.Name)
}

// Proof returns the proof of a theorem, or nil.
func (f Field) Proof() *typing.Proof {
	if f.Def == nil {
		return nil
	}
	return f.DefArgs.Proof(f.Def.Proof)
}

// Deps returns the direct dependencies of f's definition, or else of its declaration.
func (f Field) Deps() deps.Set {
	if f.Def == nil {
		return f.Decl.Deps.Under(f.DeclArgs)
	}
	return f.Def.Deps.Under(f.DefArgs)
}

// methodDeps is Deps for a caller that looks only at the methods of self. It spares the substitution
// where that adds none.
func (f Field) methodDeps() deps.Set {
	switch {
	case f.Def == nil && !f.DeclArgs.PassesSelf():
		return f.Decl.Deps
	case f.Def != nil && !f.DefArgs.PassesSelf():
		return f.Def.Deps
	}
	return f.Deps()
}

// Doc returns the documentation of f's definition, or else of its declaration.
func (f Field) Doc() string {
	if def := f.written(); def != nil && def.Doc != "" {
		return def.Doc
	}
	return f.Decl.Doc
}

// Where returns the place of f's definition, or else of its declaration.
func (f Field) Where() syntax.Span {
	if def := f.written(); def != nil {
		return def.Span
	}
	if f.Def != nil {
		return f.Def.Span
	}
	return f.Decl.Span
}

// written is Function without the substitution.
func (f Field) written() *typing.Def {
	if f.Def == nil || f.Def.Group == nil {
		return nil
	}
	return memberOf(f.Def.Group, f.Name)
}

func (f Field) inGroup() bool { return f.Def != nil && f.Def.Group != nil && f.Def.Group.Rec }

func memberOf(group *typing.Group, name string) *typing.Def {
	for _, def := range group.Defs {
		if def.Name == name {
			return def
		}
	}
	return nil
}

// under returns f as it is where args has replaced the parameters of the species that holds it.
func (f Field) under(args *typing.Subst) Field {
	f.DeclArgs = compose(f.Decl.Species, f.DeclArgs, args)
	if f.Def != nil {
		f.DefArgs = compose(f.Def.Species, f.DefArgs, args)
	}
	return f
}

// compose extends a substitution for the parameters of origin by one more step of inheritance. A
// nil inner means that the step starts at origin.
func compose(origin *Species, inner, outer *typing.Subst) *typing.Subst {
	switch {
	case len(origin.Params) == 0:
		return nil
	case inner == nil:
		return outer
	}
	return inner.Then(outer)
}
