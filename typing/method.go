package typing

import "focc/syntax"

// DeclareMethods types the headings of a let that is a field. Methods are monomorphic: an unknown
// that is left in a heading may be settled by the body, or by any other field.
func (c *Checker) DeclareMethods(let *syntax.Let) *Group {
	group, pending := c.headings(let, InSpecies)
	if !c.focalize() {
		c.rejectTypeVars(0)
	}
	c.methods = pending
	return group
}

// Inherit gives the member at index i of the declared let the type that it inherits from origin.
func (c *Checker) Inherit(i int, inherited Type, origin syntax.Span) {
	p := c.methods[i]
	u := unifier{rep: c.Rep, budget: 2 * maxTypeSize}
	merged := u.unify(inherited, p.Type)
	// The annotations may spell out the representation, but may not hide what the interface shows.
	if merged == nil || !c.focalize() && !EqualTypes(merged, inherited) {
		shown := c.show(p.Type, inherited)
		c.failed = true
		c.scope.diagnostics.Errorf(p.Span, "type", "%s is given the type %s, but inherits the type %s",
			FormatName(p.Name), shown[0], shown[1]).
			Notef(origin, "it is declared here; a redefinition keeps the type")
		return
	}
	if u.usedRep {
		c.useRep(p.Span)
	}
	p.Type, p.open, p.result.origin = inherited, nil, origin
}

// DefineMethods types the bodies of the declared let.
func (c *Checker) DefineMethods() {
	c.bodies(c.methods)
	group := c.methods[0].Group
	c.unsettled = append(c.unsettled, func(v Visitor) { v.Group(group) })
}

// CheckMonomorphic rejects a method whose type is still not known (appendix E of the FOC paper).
// Call it on all the methods of a species before Finish on any. It is silent if excused.
func (c *Checker) CheckMonomorphic(excused bool) {
	c.failed = c.failed || excused
	for _, p := range c.methods {
		if !c.withinLimit(p.Type, p.Span) {
			continue
		}
		var unknowns []*Var
		Mentions(p.Type, func(t Type) bool {
			if v, ok := t.(*Var); ok {
				unknowns = append(unknowns, v)
			}
			return false
		})
		if len(unknowns) > 0 && !c.failed {
			c.failed = true
			c.scope.diagnostics.Errorf(p.Span, "polymorphic", "the method %s is polymorphic: its type is %s",
				FormatName(p.Name), c.show(p.Type)[0]).
				Hintf("an heir could redefine it at one type only; write its type, or move it to the top level")
		}
		for _, v := range unknowns {
			v.link = Unknown
		}
	}
}
