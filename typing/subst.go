package typing

import "slices"

// A Param is a parameter of a species: a collection, known by its carrier, or an entity.
type Param struct {
	Carrier *Carrier
	Entity  *Local
}

// An Arg is what fills a Param: a collection, a collection parameter or Self, or an expression.
type Arg struct {
	Carrier *Carrier
	Expr    Expr
}

// A Subst replaces each of Params by the argument at the same index. Self may be among the
// parameters. The nil Subst changes nothing, and returns terms as they are; any other copies them.
type Subst struct {
	Params []Param
	Args   []Arg
}

// WithSelf returns a Subst that does what s does, and then replaces Self by c.
func (s *Subst) WithSelf(c *Carrier) *Subst {
	wider := &Subst{Params: []Param{{Carrier: Self}}, Args: []Arg{{Carrier: c}}}
	if s.PassesSelf() {
		s = s.Then(wider)
	}
	if s != nil {
		wider.Params, wider.Args = append(wider.Params, s.Params...), append(wider.Args, s.Args...)
	}
	return wider
}

// PassesSelf reports whether Self is among the arguments, as in a species that inherits module(self).
func (s *Subst) PassesSelf() bool { return s != nil && slices.Contains(s.Args, Arg{Carrier: Self}) }

// Then returns s with next applied to its arguments. It replaces only the parameters of s.
func (s *Subst) Then(next *Subst) *Subst {
	if s == nil || next == nil {
		return s
	}
	args := make([]Arg, len(s.Args))
	for i, arg := range s.Args {
		args[i] = Arg{next.Carrier(arg.Carrier), next.Expr(arg.Expr)}
	}
	return &Subst{s.Params, args}
}

// Equal reports whether s and other fill the same parameters with the same arguments.
func (s *Subst) Equal(other *Subst) bool {
	if s == other || s == nil || other == nil {
		return s == other
	}
	return slices.Equal(s.Params, other.Params) && slices.EqualFunc(s.Args, other.Args, func(a, b Arg) bool {
		return a.Carrier == b.Carrier && EqualExprs(a.Expr, b.Expr)
	})
}

// Carrier returns what c becomes.
func (s *Subst) Carrier(c *Carrier) *Carrier {
	if s != nil && c != nil && c.Owner != nil {
		return s.Carrier(c.Owner).returnedBy(c.Field)
	}
	if s != nil && c != nil {
		if i := slices.Index(s.Params, Param{Carrier: c}); i >= 0 {
			return s.Args[i].Carrier
		}
	}
	return c
}

// Entity returns the argument of an entity parameter, or nil if s leaves it alone.
func (s *Subst) Entity(entity *Local) Expr {
	if s != nil {
		if i := slices.Index(s.Params, Param{Entity: entity}); i >= 0 {
			return s.Args[i].Expr
		}
	}
	return nil
}

// Type applies s to a type, which may be nil.
func (s *Subst) Type(t Type) Type {
	if s == nil || t == nil {
		return t
	}
	return mapLeaves(t, func(leaf Type) Type {
		if c, ok := leaf.(*Carrier); ok {
			return s.Carrier(c)
		}
		return leaf
	})
}

// Expr applies s to an expression or a statement, which may be nil. Arguments are shared, not copied.
func (s *Subst) Expr(e Expr) Expr {
	if s == nil {
		return e
	}
	return (&copier{subst: s}).expr(e)
}

// Group applies s to a group.
func (s *Subst) Group(group *Group) *Group {
	if s == nil {
		return group
	}
	return (&copier{subst: s}).group(group)
}

// Proof applies s to a proof.
func (s *Subst) Proof(proof *Proof) *Proof {
	if s == nil {
		return proof
	}
	return (&copier{subst: s}).proof(proof)
}
