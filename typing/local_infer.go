package typing

// The fields of a local collection may use a value from around it whose type is not known yet, or is polymorphic.
// A parameter of a species has one type, so the fields have to decide it. They work on unknowns of their own, since
// self means something else to them, and what they find is then required of the value.

import "focc/syntax"

// An inference is such a use.
type inference struct {
	name   *syntax.Name
	value  Expr
	entity *Local
}

// infer returns the parameter for a value whose type the fields have to decide.
func (s *Site) infer(name *syntax.Name, value Expr) *Local {
	c := s.checker
	if c.keyOf(value) == nil {
		// Each use of a polymorphic definition has a type of its own, and so a name of its own.
		def := newLocalDef(name.Span, name.Name, TypeOf(value), value)
		s.lets, c.defs = append(s.lets, def.Group), append(c.defs, def)
		value = &Ref{Node: Node{name.Span, def.Type}, Def: def}
	}
	isNew := c.captured[c.keyOf(value)] == nil
	entity := s.capture(value)
	if isNew {
		renamed := map[Type]Type{}
		entity.Type = mapLeaves(entity.Type, func(leaf Type) Type {
			if _, unknown := leaf.(*Var); !unknown {
				return leaf
			}
			if renamed[leaf] == nil {
				renamed[leaf] = c.fresh()
			}
			return renamed[leaf]
		})
		s.inferred = append(s.inferred, inference{name, value, entity})
	}
	return entity
}

// Settle gives the values around the collection the types that its fields have found. Call it after their bodies.
func (s *Site) Settle() {
	c := s.checker
	for _, use := range s.inferred {
		found := use.entity.Type
		if !isGround(found) || Mentions(found, func(t Type) bool { return t == Self }) {
			s.refuse(use.name, unknownType, annotateIt)
		} else {
			w := want{Type: c.outward().Type(found), subject: "the local collection", verb: "expects"}
			c.expect(use.name.Span, TypeOf(use.value), w)
		}
		use.entity.Type = mapLeaves(found, func(leaf Type) Type {
			if v, ok := leaf.(*Var); ok {
				v.link = Unknown
				return Unknown
			}
			return leaf
		})
	}
}
