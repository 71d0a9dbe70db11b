package oblige

import (
	"fmt"
	"slices"

	"focc/internal/oblige/recursion"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// The source language cannot make these statements about a recursion, so only the Coq emitter looks into them.
type (
	// Terminates states that it ends for some reason, where the source gives none.
	Terminates struct{ Recursion }
	// Unfolds states that its bodies depend only on the calls that are smaller, which gives each member
	// its equation. That is listed where a call lies within a function value.
	Unfolds struct{ Recursion }
	// HasResult states that each member has some result for any arguments. That is listed where the
	// bodies do not show one.
	HasResult struct{ Recursion }
)

// A Recursion is the subject of such a statement.
type Recursion struct {
	typing.Node
	Component *recursion.Component
	says      string
}

func about(component *recursion.Component, def *typing.Def, format string) Recursion {
	node := typing.Node{Span: def.Span, Type: typing.Prop}
	return Recursion{node, component, fmt.Sprintf(format, typing.FormatName(def.Name))}
}

// String returns the statement in words, which is how typing.Format shows it.
func (r Recursion) String() string { return r.says }

// recursions lists why the functions of a top-level let or of a method end, and the local ones in
// their bodies.
func (l lister) recursions(group *typing.Group, c Context) {
	for _, component := range recursion.Components(group, l.rep(c)) {
		for _, def := range component.Defs {
			l.components[def] = component
			l.record(def, Local, l.localRecursions(bodyOf(def), c, group.Defs)...)
		}
		for i, o := range l.terminations(component, c, group.Defs, nil) {
			l.record(component.Defs[i], Own, o)
		}
		if component.Kind == recursion.Measured || component.Kind == recursion.Ordered {
			l.wellDefined(component, c)
		}
	}
}

// wellDefined lists what Coq needs of a recursion besides its decrease, where that may not hold.
func (l lister) wellDefined(component *recursion.Component, c Context) {
	first := component.Defs[0]
	ask := func(kind Kind, role Role, statement typing.Expr) {
		proof := &typing.Proof{Span: first.Span, Kind: syntax.Auto}
		l.record(first, role, l.state(kind, first.Name, first.Span, c, statement, proof))
	}
	given := func(t typing.Type) bool {
		carrier, ok := t.(*typing.Carrier)
		return ok && (species.CollectionOf(carrier) != nil || l.CarriersHaveValues(l.unit))
	}
	lacksResult := func(def *typing.Def) bool { return component.SomeResult(def, l.rep(c), given) == nil }
	if slices.ContainsFunc(component.Defs, lacksResult) {
		ask(Result, Inhabits, &HasResult{about(component, first, "%s has some result for any arguments")})
	}
	if !component.FirstOrder() {
		ask(Equation, Unfolding, &Unfolds{about(component, first, "%s equals its body")})
	}
}

// CarriersHaveValues reports whether each abstract carrier of a unit comes with a value in Coq. It does in
// FoCaLiZe's notation, for the sake of failures, and so in all that imports such a unit.
func (p *Program) CarriersHaveValues(unit *species.Unit) bool { return p.valued[unit] }

// terminations lists one obligation for each member of a component, or none if it is structural. A
// statement holds whatever the functions among abstract are. For a local component, reached puts it
// under the conditions that lead there.
func (l lister) terminations(
	component *recursion.Component, outer Context, abstract []*typing.Def, reached func(typing.Expr) typing.Expr,
) (listed []*Obligation) {
	if !component.NeedsProof() {
		return nil
	}
	for _, def := range component.Defs {
		ends := &Terminates{about(component, def, "every call of %s ends")}
		var statement typing.Expr = ends
		var proof *typing.Proof
		if component.Kind != recursion.Unknown {
			statement, proof = component.Decreases(def), def.Termination.Proof
		}
		if reached != nil {
			statement = reached(statement)
		}
		c := outer
		if proof != nil || reached != nil {
			c = l.contextOfRecursion(outer, statement, proof, abstract)
		}
		if proof != nil {
			listed = append(listed, l.state(Termination, def.Name, def.Span, c, statement, proof))
			continue
		}
		o := l.add(Termination, def.Name, def.Span, ends.says)
		o.ID, o.Status, o.Claim = l.identify(Termination, def.Name), Open, &Claim{Context: c, Statement: statement}
		o.Unexplained = true
		if len(listed) == 0 {
			// All the members have this one statement, so the first holds its goal.
			l.claim(o, c, statement, &typing.Proof{Span: def.Span, Kind: syntax.Assumed})
		} else {
			o.Status = listed[0].Status
		}
		listed = append(listed, o)
	}
	for _, o := range listed {
		o.Siblings, o.Recursion = listed, component
	}
	return listed
}

func (l lister) contextOfRecursion(
	outer Context, statement typing.Expr, proof *typing.Proof, abstract []*typing.Def,
) Context {
	c := l.narrowed(outer, func(v typing.Visitor) {
		v.Walk(statement)
		v.Proof(proof)
	}).coveringTypesOf(statement)
	if l.in == nil {
		c.Functions = recursion.Callees(abstract, statement)
	}
	return c
}

// A site is an expression that is no part of another: a body, a statement, a measure or an argument.
type site struct {
	root typing.Expr
	// close puts a statement under all that is bound or supposed around root.
	close func(typing.Expr) typing.Expr
}

func asIs(statement typing.Expr) typing.Expr { return statement }

func bodyOf(def *typing.Def) site {
	return site{def.Body, func(statement typing.Expr) typing.Expr { return recursion.ForAll(def.Params, statement) }}
}

// eachLet calls do for each let of a site, outermost first. Reached states something wherever
// evaluation gets to that let.
func (s site) eachLet(do func(let *typing.Let, reached func(typing.Expr) typing.Expr)) {
	var visit func(e typing.Expr)
	visit = func(e typing.Expr) {
		// The recursions of a local collection are listed in the species that define them.
		if let, ok := e.(*typing.Let); ok && let.Group.Origin == nil {
			do(let, func(statement typing.Expr) typing.Expr {
				_, opaque := statement.(*Terminates)
				if opaque || len(recursion.Callees(let.Group.Defs, statement)) > 0 {
					statement = under(let.Group, statement)
				}
				return s.close(recursion.Reached(s.root, let, statement))
			})
		}
		for _, child := range typing.Children(e) {
			visit(child)
		}
	}
	if s.root != nil {
		visit(s.root)
	}
}

func (l lister) localRecursions(s site, c Context, abstract []*typing.Def) (listed []*Obligation) {
	s.eachLet(func(let *typing.Let, reached func(typing.Expr) typing.Expr) {
		for _, component := range recursion.Components(let.Group, l.rep(c)) {
			listed = append(listed, l.terminations(component, c, abstract, reached)...)
		}
	})
	return listed
}
