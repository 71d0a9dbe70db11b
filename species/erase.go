package species

// A proof that unfolds a method holds only for the definition that it saw. Each field lists the proofs
// that unfold it, and merging lists the methods whose definition may have changed, so erasure looks at
// nothing else. When it ends, each proof that is left unfolds only definitions that still stand.

import (
	"fmt"
	"slices"

	"focc/syntax"
	"focc/typing"
)

// of returns e as the reason why a given proof is gone.
func (e Erasure) of(proof syntax.Span) *Erasure {
	e.Proof = proof
	return &e
}

// Cause words what happened to the method Because.
func (e *Erasure) Cause() string {
	return fmt.Sprintf("it rests on the definition of %s, which %s changes", typing.FormatName(e.Because), e.By.Name)
}

// eraseProofs removes each inherited proof that def-depends on a definition that has changed since
// (definition 15 and theorem 2 of the FOC paper). An erased proof is itself such a change.
func (b *builder) eraseProofs() {
	// Contested is the work list: each erasure appends to it. A method may be on it many times, and
	// examined spares a second look at the same unfolders.
	examined := map[string]*nameList{}
	for i := 0; i < len(b.contested); i++ {
		changed := b.field(b.contested[i])
		if changed.unfolders == examined[changed.Name] && changed.Def != nil && changed.Def.Species != b.Species {
			continue
		}
		var kept *nameList
		for l := changed.unfolders; l != nil; l = l.next {
			if b.keepsProof(b.field(l.name), changed) {
				kept = kept.with(l.name)
			}
		}
		changed = b.field(changed.Name) // an erasure may have replaced it
		if kept.size() < changed.unfolders.size() {
			changed.unfolders = kept
			b.put(changed)
		}
		examined[changed.Name] = changed.unfolders
	}
}

// keepsProof reports whether f has an inherited proof that unfolds a method, and may go on doing
// so. It erases a proof that may not.
func (b *builder) keepsProof(f, unfolded Field) bool {
	if f.Def == nil || f.Def.Species == b.Species || !f.Def.unfolds(unfolded.Name) {
		return false
	}
	cause := &Erasure{In: b.Species, Because: unfolded.Name}
	switch {
	case unfolded.Def == nil && unfolded.Erased == nil:
		return false // the proof was rejected where it stands
	case unfolded.Def == nil:
		cause.By, cause.At = unfolded.Erased.By, unfolded.Erased.At
	default:
		change, changed := b.change(unfolded, f)
		if !changed {
			return true
		}
		cause.By, cause.At = change.Def.Species, change.Def.Span
		if change.Author == cause.By {
			cause.At = change.Where()
		}
	}
	if f.Def.Group != nil {
		b.eraseTermination(f, cause)
		return false
	}
	f.Def, f.DefArgs, f.Author, f.Erased = nil, nil, nil, cause.of(f.Def.Span)
	b.put(f)
	b.contested = append(b.contested, f.Name)
	return false
}

// change is the relation changed(y, x) of definition 15: it finds a definition of y, in the species
// itself or in a parent after the one that x comes from, that differs from the one that x unfolds.
func (b *builder) change(y, x Field) (Field, bool) {
	then, _ := Instance{Species: x.Def.Species, Args: x.DefArgs}.Field(y.Name)
	if y.Def.Species == b.Species || !sameDefinition(then, y) {
		return y, true
	}
	for _, parent := range slices.Backward(b.Parents) {
		if there, _ := parent.Field(x.Name); there.Def != nil {
			break
		}
		if there, _ := parent.Field(y.Name); there.Def != nil && !sameDefinition(then, there) {
			return there, true
		}
	}
	return Field{}, false
}

// eraseTermination gives a function a definition without the termination proofs that it came with:
// those of its let rec, and those within its body.
func (b *builder) eraseTermination(f Field, cause *Erasure) {
	if f.inGroup() {
		b.regroup(b.membersOf(f), cause)
		return
	}
	definition := &Definition{Span: b.Span, Species: b.Species, Group: copyGroup(f.Def.Group, f.DefArgs)}
	dropLocalProofs(definition.Group.Defs[0])
	definition.collectDeps(f.Def.repUse())
	b.Definitions = append(b.Definitions, definition)
	f.Def, f.DefArgs, f.Erased = definition, nil, cause.of(f.Where())
	b.put(f)
	b.contested = append(b.contested, f.Name)
}

// dropLocalProofs turns the termination proofs of the local functions of def into auto.
func dropLocalProofs(def *typing.Def) {
	typing.Visitor{Expr: func(e typing.Expr) {
		if let, ok := e.(*typing.Let); ok {
			for _, local := range let.Group.Defs {
				if t := local.Termination; t != nil && t.Proof != nil {
					t.Proof = &typing.Proof{Span: t.Proof.Span, Kind: syntax.Auto}
				}
			}
		}
	}}.Walk(def.Body)
}

func (d *Definition) unfolds(name string) bool {
	for _, use := range d.Deps {
		if use.Def && use.IsMethod() && use.Name == name {
			return true
		}
	}
	return false
}

// recordUnfoldings tells each method which of the species' own proofs unfold it.
func (b *builder) recordUnfoldings() {
	for _, definition := range b.Definitions {
		name := definition.Names()[0]
		for _, use := range definition.Deps {
			if !use.Def || !use.IsMethod() {
				continue
			}
			unfolded, ok := b.Field(use.Name)
			if ok && unfolded.Def != nil {
				unfolded.unfolders = unfolded.unfolders.with(name)
				b.put(unfolded)
			} else if ok && b.own[use.Name].declaresOnly() && !b.orphaned {
				b.undefined(unfolded, name, use.Span)
			}
		}
	}
}

// declaresOnly is false of a method whose definition was left out for an error.
func (own *ownMethod) declaresOnly() bool {
	return own == nil || own.def == nil && own.phrase.proof == nil && own.phrase.checker != nil
}

func (b *builder) undefined(f Field, citing string, at syntax.Span) {
	d := b.errorf(at, "incomplete", "the proof of %s rests on the definition of %s, but %s has none",
		typing.FormatName(citing), typing.FormatName(f.Name), b.Name)
	if f.Erased != nil {
		d.Notef(f.Erased.At, "its proof was erased: %s", f.Erased.Cause())
	}
	d.Hintf("define it here, or cite its properties with %q", b.unit.either("decl:", "by property"))
}
