package oblige

import (
	"focc/internal/oblige/recursion"
	"focc/typing"
)

// Terminates states that a recursion ends for some reason, where the source gives none. The source
// language cannot say that, so only the Coq emitter looks into it.
type Terminates struct {
	typing.Node
	Component *recursion.Component
}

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
	}
}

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
		var statement typing.Expr = &Terminates{typing.Node{Span: def.Span, Type: typing.Prop}, component}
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
		o := l.add(Termination, def.Name, def.Span, "every call of "+typing.FormatName(def.Name)+" ends")
		o.ID, o.Status, o.Claim = l.identify(Termination, def.Name), Open, &Claim{Context: c, Statement: statement}
		listed = append(listed, o)
	}
	for _, o := range listed {
		o.Siblings = listed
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
		if let, ok := e.(*typing.Let); ok {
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
