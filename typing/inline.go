package typing

import (
	"slices"

	"focc/syntax"
)

// inlineCollections replaces each local collection by local definitions. The terms are otherwise final.
func (c *Checker) inlineCollections() {
	if !c.hasSites || c.failed {
		return
	}
	var lets []*Let
	var sites []*Site
	parents, copies := map[Expr]Expr{}, map[*Site][]*Let{}
	for _, show := range c.unsettled {
		show(Visitor{Expr: func(e Expr) {
			for _, child := range Children(e) {
				parents[child] = e
			}
			if let, ok := e.(*Let); ok && let.Group.site != nil && !slices.Contains(copies[let.Group.site], let) {
				s := let.Group.site
				if copies[s] == nil {
					sites = append(sites, s)
				}
				lets, copies[s] = append(lets, let), append(copies[s], let)
			}
		}})
	}
	c.findUniversal(parents)
	for _, s := range sites {
		if s.made.Suppose != nil {
			s.suppose(copies[s], parents)
		}
	}
	// Inner ones go first, since each copies what is in its scope.
	for _, let := range slices.Backward(lets) {
		s := let.Group.site
		let.Group.site = nil
		if s.made.Origin == nil {
			s.unpack(let)
		} else {
			s.inline(let)
		}
	}
}

// A revealing is what a copier does to the carrier of a local collection, and to its methods.
type revealing struct {
	site    *Site // nil once the front end has ended
	carrier *Carrier
	rep     Type
	hides   func(field string) Type
	method  func(n Node, name string) Expr
}

func (s *Site) revealer() *copier {
	outward := s.checker.outward()
	hides := func(field string) Type { return outward.Type(s.made.Hides(field)) }
	return &copier{revealing: revealing{site: s, carrier: s.made.Carrier, rep: outward.Type(s.made.Rep), hides: hides}}
}

func (c *copier) typ(t Type) Type {
	if c.carrier == nil || t == nil {
		return c.subst.Type(t)
	}
	return mapLeaves(t, func(leaf Type) Type {
		if leaf == c.carrier {
			return c.rep
		}
		if returned, ok := leaf.(*Carrier); ok && returned.Owner == c.carrier {
			return c.typ(c.hides(returned.Field))
		}
		return leaf
	})
}

func (c *copier) isRevealed(of *Carrier) bool { return of != nil && of == c.carrier }

func (c *copier) origin(o *Origin) *Origin {
	if o == nil || o.Cites == nil {
		return o
	}
	copied := &Origin{Species: o.Species}
	for _, fact := range o.Cites {
		// What is in the scope of a local collection rests on all of it anyway.
		if !c.isRevealed(fact.Of) {
			fact.Of = c.subst.Carrier(fact.Of)
			copied.Cites = append(copied.Cites, fact)
		}
	}
	return copied
}

func (c *copier) refuseCitation(fact Fact) {
	if !c.isRevealed(fact.Of) || c.site.checker.failed {
		return
	}
	d := c.site.checker.errorf(fact.Span, "interface", "this proof cannot cite the local collection %s", fact.Of.Name)
	if c.site.made.Origin == nil {
		d.Hintf("a field returns no proofs; make the collection here, with \"let collection … implements …\"")
	} else {
		d.Hintf("a proof without steps can; or make the function a field of the collection, and cite it there")
	}
}

// valuesAt returns what a copy of a site passes for its entities.
func valuesAt(let *Let) []Expr {
	held := let.Group.Defs[0].Body.(*Sequence).Exprs
	return held[:len(held)-1]
}

func (s *Site) inline(let *Let) {
	outward := s.checker.outward()
	for i, value := range valuesAt(let) {
		outward.Params = append(outward.Params, Param{Entity: s.entities[i]})
		outward.Args = append(outward.Args, Arg{Expr: value})
	}
	first := let.Group.Defs[0]
	first.Body, let.Group.Origin = unitAt(first.Span), (&copier{subst: outward}).origin(s.made.Origin)
	let.Body = s.made.around(s.givePremises(let.Body, outward, let.Group.Origin), outward, s.revealer())
}

// Around returns a statement about the collection, in which Self stands for it, with the definitions that it needs.
func (m *Made) Around(statement Expr) Expr {
	statement = (*Subst)(nil).WithSelf(m.Carrier).Expr(statement)
	return m.around(statement, &Subst{}, &copier{revealing: revealing{carrier: m.Carrier, rep: m.Rep, hides: m.Hides}})
}

// own returns what restates a field for the scope of the collection.
func (m *Made) own(outward *Subst) *copier {
	// The two replacements are made at once, since outward may bring in another self.
	return &copier{subst: &Subst{
		append([]Param{{Carrier: Self}}, outward.Params...), append([]Arg{{Carrier: m.Carrier}}, outward.Args...),
	}}
}

// around puts before a body all the constants of the collection, and the functions that either needs.
func (m *Made) around(body Expr, outward *Subst, reveal *copier) Expr {
	own, groups := m.own(outward), m.Definitions()
	for i, group := range groups {
		groups[i] = own.group(group)
	}
	needed, methods := map[string]bool{}, map[string]*Def{}
	finder := Visitor{Expr: func(e Expr) {
		if method, ok := e.(*Method); ok && method.Of == m.Carrier {
			needed[method.Name] = true
		}
	}}
	finder.Walk(body)
	isNeeded := func(def *Def) bool { return needed[def.Name] || len(def.Params) == 0 && !def.Logical }
	for _, group := range slices.Backward(groups) {
		if group.Place == InSpecies && !slices.ContainsFunc(group.Defs, isNeeded) {
			continue
		}
		borrow(group)
		finder.Group(group)
		for _, def := range group.Defs {
			if group.Place == InSpecies {
				methods[def.Name] = def
			}
			def.Name, def.Hides = m.Carrier.Name+"_"+def.Name, nil
		}
		group.Place = InExpr
		body = &Let{Node{body.Where(), TypeOf(body)}, group, body}
	}
	reveal.method = func(n Node, name string) Expr {
		if name == Pack || name == Unpack {
			value := &Local{Span: n.Span, Name: "v", Type: reveal.rep}
			return &Lambda{n, []*Local{value}, Use(value)}
		}
		return &Ref{Node: n, Def: current(reveal, methods[name])}
	}
	return reveal.expr(body)
}

// borrow marks a copy of a method, and the definitions within it. Their proofs stay with the species.
func borrow(method *Group) {
	mark := func(group *Group) {
		if group.Origin == nil {
			group.Origin = &Origin{}
		}
		for _, def := range group.Defs {
			if t := def.Termination; t != nil && t.Proof != nil {
				t.Proof, t.Given = &Proof{Span: t.Proof.Span, Kind: syntax.Auto}, nil
			}
		}
	}
	mark(method)
	Visitor{Expr: func(e Expr) {
		if let, ok := e.(*Let); ok {
			mark(let.Group)
		}
	}}.Group(method)
}

// converted returns the argument of a pack or an unpack of the revealed carrier, or nil.
func (c *copier) converted(e *Apply) Expr {
	if IsConversion(e.Fun) && c.isRevealed(e.Fun.(*Method).Of) && len(e.Args) == 1 {
		return c.expr(e.Args[0])
	}
	return nil
}
