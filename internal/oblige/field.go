package oblige

import (
	"slices"

	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// OfField returns the obligations that a field has in an instance, wherever they were asked: a
// theorem's own, or a function's termination, compatibility, overflow and invariant.
func (p *Program) OfField(i species.Instance, f species.Field) (all []*Obligation) {
	if f.IsStatement() {
		return p.ofDefinition(f.Def)
	}
	if f.Def != nil {
		all = p.terminationsOf(writtenAs(f))
	}
	for _, kind := range []Kind{Compatibility, Overflow, Invariant} {
		all = append(all, p.ofDefinition(p.Field(i, f.Name+kind.Suffix()).Def)...)
	}
	return all
}

// OfItem returns the obligations of a top-level theorem, or of the member of a top-level let.
func (p *Program) OfItem(node syntax.Node) []*Obligation {
	return slices.Concat(p.At(node, Own), p.At(node, Local), p.At(node, Arithmetic))
}

// writtenAs returns the definition of a function, with no argument in place of a parameter.
func writtenAs(f species.Field) *typing.Def {
	defs := f.Def.Group.Defs
	return defs[slices.IndexFunc(defs, func(def *typing.Def) bool { return def.Name == f.Name })]
}
