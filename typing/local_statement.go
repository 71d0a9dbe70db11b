package typing

// Statements in the scope of a local collection. Its carrier ends as its representation, which has more values
// than an invariant allows. So a quantifier over it, or an equation between functions on it, could come to say
// something else.

import (
	"slices"

	"focc/syntax"
)

// checkRange rejects a term that would range over more values once the carrier is revealed. What a field returns
// has no invariant now, but may have one in an heir; there it is sound to claim something of all values.
func (c *copier) checkRange(e Expr) {
	if c.site == nil || c.site.checker.failed {
		return
	}
	made := c.site.made
	if !made.Narrowed && (made.Origin != nil || c.site.checker.universal[e.Where()]) {
		return
	}
	var types []Type
	switch e := e.(type) {
	case *Quantifier:
		for _, v := range e.Vars {
			types = append(types, v.Type)
		}
	case *Ref:
		if e.Def.Logical {
			types = e.TypeArgs
		}
	case *Prim:
		// Two functions are equal if they agree on all values.
		if e.Op == Equal || e.Op == NotEqual {
			types = functionsIn(Expand(e.Type).(*Arrow).From)
		}
	}
	if !Mentions(&Product{types}, func(t Type) bool { return t == made.Carrier }) {
		return
	}
	why := "which has an invariant"
	if !made.Narrowed {
		why = "to which an heir may give an invariant"
	}
	c.site.checker.errorf(e.Where(), "type", "this statement cannot range over the local collection %s, %s",
		made.Carrier.Name, why).
		Hintf("state it among the fields of the collection, or in its species")
}

// functionsIn returns the types that a function within a value of type t may take.
func functionsIn(t Type) (taken []Type) {
	Mentions(t, func(part Type) bool {
		switch part := part.(type) {
		case *Arrow:
			taken = append(taken, part.From)
		case *Named:
			if part.Def.consumesParams {
				taken = append(taken, part.Args...)
			}
		}
		return false
	})
	return taken
}

// findUniversal notes each "all" that a theorem claims, and does not suppose or deny.
func (c *Checker) findUniversal(parents map[Expr]Expr) {
	c.universal = map[syntax.Span]bool{}
	for e := range parents {
		if q, ok := e.(*Quantifier); !ok || q.Exists {
			continue
		}
		part := e
		for parents[part] != nil && isClaimed(part, parents[part]) {
			part = parents[part]
		}
		isBody := func(def *Def) bool { return def.Body == part }
		if parents[part] == nil && !slices.ContainsFunc(c.defs, isBody) {
			c.universal[e.Where()] = true
		}
	}
}

// isClaimed reports whether a statement says more if one of its parts does.
func isClaimed(part, whole Expr) bool {
	switch e := whole.(type) {
	case *Connective:
		return e.Op == syntax.And || e.Op == syntax.Or || e.Op == syntax.Implies && part == e.Args[1]
	case *Let:
		return part == e.Body
	case *If:
		return part != e.Cond
	case *Match:
		return part != e.Subject
	}
	_, ok := whole.(*Quantifier)
	return ok
}

// givePremises returns a copy of the scope of the collection, in which each termination proof has as premises the
// properties that it cites of the collection. A let with the given origin rests each on the collection's proofs.
func (s *Site) givePremises(scope Expr, outward *Subst, origin *Origin) Expr {
	carrier := s.made.Carrier
	isOwn := func(f Fact) bool { return f.Of == carrier }
	cited := false
	Visitor{Fact: func(f Fact) { cited = cited || isOwn(f) }}.Walk(scope)
	if !cited {
		return scope
	}
	scope = (&copier{}).expr(scope)
	var proofs []*Proof
	Visitor{Expr: func(e Expr) {
		let, ok := e.(*Let)
		if !ok {
			return
		}
		for _, def := range let.Group.Defs {
			t := def.Termination
			if t == nil || t.Proof == nil || len(t.Proof.Steps) > 0 {
				continue
			}
			proofs = append(proofs, t.Proof)
			for _, f := range t.Proof.Facts {
				if !isOwn(f) || s.made.Statement(f.Name) == nil {
					continue
				}
				marker := newLocalDef(f.Span, carrier.Name, Unit, unitAt(f.Span)).Group
				marker.Origin = origin
				statement := s.made.own(outward).expr(s.made.Statement(f.Name))
				t.Given = append(t.Given, &Let{Node{f.Span, Prop}, marker, statement})
			}
		}
	}}.Walk(scope)
	for _, proof := range proofs {
		proof.Facts = slices.DeleteFunc(proof.Facts, isOwn)
	}
	return scope
}
