package typing

import (
	"focc/internal/base/lists"
	"focc/syntax"
)

// An equality is a type at which = is used, directly or by a polymorphic definition.
type equality struct {
	typ      Type
	at       syntax.Span
	abstract bool // self does not stand for the representation there
}

// markEqualities marks the unknowns whose values are compared, before they are generalized.
func markEqualities(equalities []equality) {
	for _, e := range equalities {
		if tooLarge(e.typ) {
			continue
		}
		Mentions(e.typ, func(part Type) bool {
			if v, ok := part.(*Var); ok && v.level != generic {
				v.Equality = true
			}
			return false
		})
	}
}

// checkEqualities rejects = at a type where it is not decidable. FoCaLiZe allows it at any type;
// that is then an assumption. It returns the places that compare self by its representation.
func (c *Checker) checkEqualities() (concretely map[syntax.Span]bool) {
	for _, e := range c.equalities {
		if tooLarge(e.typ) {
			continue
		}
		t := e.typ
		if c.Packed != nil && Expand(t) == Self && Decidable(c.Packed) && !e.abstract && c.comparesUnpacked(e.at) {
			continue
		}
		if c.Rep != nil && Mentions(t, func(part Type) bool { return part == Self }) {
			concrete := Reveal(t, c.Rep)
			if incomparablePart(concrete) == nil && (!e.abstract || !c.focalize()) {
				c.hidden = e.abstract
				c.useRep(e.at)
				c.hidden = false
				if concretely == nil {
					concretely = map[syntax.Span]bool{}
				}
				concretely[e.at] = true
				continue
			}
			if !e.abstract {
				t = concrete
			}
		}
		if part := incomparablePart(t); part != nil && !c.focalize() {
			c.undecidable(e, part)
		}
	}
	return concretely
}

// revealEqualities returns a visitor that gives the uses of = at some places the type of the
// representation. So wherever = is left at self, the carrier is abstract to it.
func (c *Checker) revealEqualities(places map[syntax.Span]bool) Visitor {
	return Visitor{Expr: func(e Expr) {
		if !places[e.Where()] {
			return
		}
		switch e := e.(type) {
		case *Prim:
			e.Type = Reveal(e.Type, c.Rep)
		case *Ref:
			e.TypeArgs = lists.Map(e.TypeArgs, func(t Type) Type { return Reveal(t, c.Rep) })
		}
	}}
}

func (c *Checker) undecidable(e equality, part Type) {
	shown := c.show(e.typ, part)
	d := c.errorf(e.at, "type", "values of type %s cannot be compared with =", shown[0])
	switch part := part.(type) {
	case *Arrow:
		d.Hintf("equality of functions (%s) is not decidable", shown[1])
	case *Carrier:
		d.Hintf("the carrier is abstract; compare through a method, such as %s!eq", part.Name)
	default:
		d.Hintf("%s has no decidable equality", shown[1])
	}
}

// Decidable reports whether = at a type needs no assumption.
func Decidable(t Type) bool { return incomparablePart(t) == nil }

// incomparablePart returns a part of t on which = is not decidable, or nil.
func incomparablePart(t Type) Type {
	switch t := Expand(t).(type) {
	case *Arrow, *Carrier:
		return t
	case *Named:
		if t == Prop {
			return t
		}
		if t.Def.incomparable != nil {
			return t.Def.incomparable
		}
	}
	for _, part := range parts(Expand(t)) {
		if found := incomparablePart(part); found != nil {
			return found
		}
	}
	return nil
}
