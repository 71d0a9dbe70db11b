package species

import (
	"slices"

	"focc/syntax"
	"focc/typing"
)

// mergeCarrier takes in a declaration or a definition of the carrier, which origin writes at a
// place, and which comes into the species at another.
func (b *builder) mergeCarrier(rep typing.Type, invariant *Invariant, origin *Species, written, at syntax.Span) {
	switch {
	case b.RepOrigin == nil, rep != nil && (b.Rep == nil || b.Rep == typing.Unknown):
		b.Rep, b.Invariant, b.RepOrigin, b.repSpan = rep, invariant, origin, written
	case rep != nil && !typing.EqualTypes(b.Rep, rep):
		d := b.errorf(at, "carrier", "%s has two carriers, %s and %s", b.Name, b.show(b.Rep), b.show(rep)).
			Notef(b.repSpan, "%s defines the first here", b.RepOrigin.Name)
		if origin != b.Species {
			d.Notef(written, "%s defines the second here", origin.Name)
		}
		d.Hintf("a carrier cannot be redefined; inherit from species that leave it abstract")
		b.Rep = typing.Unknown
	case rep != nil && origin != b.Species:
		b.checkSameInvariant(invariant, written, at)
	}
}

// defineCarrier reads the rep among the species' own fields. It comes first, wherever it stands.
func (b *builder) defineCarrier(fields []syntax.Field) {
	var first *syntax.Rep
	unsure := b.orphaned
	for _, field := range fields {
		switch field := field.(type) {
		case *syntax.Bad:
			unsure = unsure || len(field.Names) == 0 || slices.Contains(field.Names, "rep")
		case *syntax.Rep:
			if first != nil {
				b.errorf(field.Span, "duplicate", "%s has two %s fields",
					b.Name, b.unit.either("rep", "representation")).
					Notef(first.Span, "the first is here; keep one")
				continue
			}
			first = field
			var invariant *Invariant
			if field.Invariant != nil {
				invariant = &Invariant{} // it may name methods, so it is typed with them
			}
			b.mergeCarrier(b.representation(field), invariant, b.Species, field.Span, field.Span)
		}
	}
	if b.RepOrigin == nil {
		b.RepOrigin, b.repSpan = b.Species, b.Span
		if !unsure && !b.unit.focalize() {
			b.errorf(b.Span, "carrier", "%s has no rep, and inherits none", b.Name).
				Hintf("add \"rep;\" to leave its carrier abstract, or define it, as in \"rep = int;\"")
			unsure = true
		}
	}
	if unsure && b.Rep == nil {
		b.Rep = typing.Unknown
	}
}

func (b *builder) representation(written *syntax.Rep) typing.Type {
	if written.Type == nil {
		return nil
	}
	rep := b.unit.scope.Checker(b.context(&phrase{builder: b}), "").Type(written.Type)
	switch {
	case typing.Mentions(rep, func(t typing.Type) bool { return t == typing.Self }):
		b.errorf(written.Type.Where(), "carrier", "the carrier of %s cannot be made of itself", b.Name).
			Hintf("define a recursive type at the top level, and use that")
	case typing.IsLogical(rep):
		b.errorf(written.Type.Where(), "carrier", "the carrier of %s cannot hold statements", b.Name)
	default:
		return rep
	}
	return typing.Unknown
}
