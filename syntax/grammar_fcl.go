package syntax

import "focc/internal/base/lists"

type fclImport struct {
	located
	Unit token `parser:"('open' | 'use' | 'coq_require') @String"`
}

func (g *fclImport) node(p *parser) Node { return p.importOf(&g.located, &g.Unit) }

type fclSpecies struct {
	Name   upperName   `parser:"'species' @@"`
	Params []*fclParam `parser:"('(' @@ (',' @@)* ')')? '='"`
}

type fclParam struct {
	Collection upperName   `parser:"  @@"`
	Interface  appliedName `parser:"  'is' @@"`
	Entity     boundName   `parser:"| @@"`
	Carrier    Type        `parser:"  'in' @@"`
}

type fclInherit struct {
	Parents []appliedName `parser:"'inherit' @@ (',' @@)* ';'"`
}

func (g *fclParam) tree(p *parser) *Param {
	if g.Interface != nil {
		return &Param{Name: g.Collection.ident(p), Interface: g.Interface.(*SpeciesExpr)}
	}
	if carrier, ok := g.Carrier.(*TypeName); !ok || isLowerWord(carrier.Name.Name) {
		at := g.Carrier.Where()
		p.diagnostics.Errorf(at, "syntax", "expected a collection, found the type %s", quote(at.Excerpt())).
			Hintf("in .fcl an entity parameter belongs to a collection, or to an earlier collection parameter")
	}
	return &Param{Name: g.Entity.ident(p), Type: g.Carrier}
}

func fclSpeciesHead(p *parser) *Species {
	g := read[fclSpecies](p)
	s := &Species{Name: g.Name.ident(p), Params: trees(p, g.Params)}
	if p.sees("inherit") {
		p.doc(p.peek())
		s.Parents = speciesExprs(read[fclInherit](p).Parents)
	}
	return s
}

type fclCollection struct {
	located
	Name       upperName   `parser:"'collection' @@ '='"`
	Implements appliedName `parser:"'implement' @@ ';' 'end'"`
}

func (g *fclCollection) node(p *parser) Node {
	return &Collection{
		Span:       g.span(p),
		Doc:        p.doc(g.first()),
		Name:       g.Name.ident(p),
		Implements: g.Implements.(*SpeciesExpr),
	}
}

type fclRep struct {
	located
	Type Type `parser:"'representation' '=' @@"`
}

func (g *fclRep) node(p *parser) Node {
	mapType(g.Type, func(t Type) Type {
		switch t.(type) {
		case *Self, *PropType, *TypeVar:
			p.fail(Errorf(t.Where(), "syntax", "a representation cannot mention %s", quote(t.Where().Excerpt())).
				Hintf("build it from defined types and the carriers of collections"))
		}
		return t
	})
	return &Rep{Span: g.span(p), Doc: p.doc(g.first()), Type: g.Type}
}

type fclSig struct {
	located
	Logical bool      `parser:"@'logical'* 'signature'"`
	Name    boundName `parser:"@@"`
	Type    Type      `parser:"':' @@"`
}

func (g *fclSig) node(p *parser) Node {
	return &Sig{Span: g.span(p), Doc: p.doc(g.first()), Name: g.Name.ident(p), Logical: g.Logical, Type: g.Type}
}

type fclProperty struct {
	located
	Name      propertyName `parser:"'property' @@"`
	Statement statement    `parser:"':' @@"`
}

func (g *fclProperty) node(p *parser) Node {
	return p.theorem(&g.located, g.Name.terminal, g.Statement, nil)
}

type fclTheorem struct {
	located
	Name      propertyName `parser:"'local'? 'theorem' @@"`
	Statement statement    `parser:"':' @@"`
	Proof     justified    `parser:"'proof' '=' @@"`
}

func (g *fclTheorem) node(p *parser) Node {
	return p.theorem(&g.located, g.Name.terminal, g.Statement, g.Proof)
}

type fclProofOf struct {
	located
	Name  propertyName `parser:"'proof' 'of' @@"`
	Proof justified    `parser:"'=' @@"`
}

func (g *fclProofOf) node(p *parser) Node {
	return &ProofOf{Span: g.span(p), Names: []Ident{g.Name.ident(p)}, Proof: proofOf(g.Proof)}
}

type fclTesting struct {
	located
	Collection upperName         `parser:"'testing' @@ '='"`
	Context    []*fclTestContext `parser:"(@@ ';')*"`
	Properties []citation        `parser:"'testing' ':' @@ (',' @@)*"`
	Parameters []*fclLet         `parser:"'parameters' ':' (@@ ((?! ';' 'end') ';' @@)* ';'?)? 'end'"`
}

type fclTestContext struct {
	Property   *fclProperty   `parser:"  @@"`
	Collection *fclCollection `parser:"| @@"`
	Let        *fclLet        `parser:"| @@"`
}

func (g *fclTesting) node(p *parser) Node {
	return &Testing{
		Span: g.span(p), Collection: g.Collection.ident(p), Context: trees(p, g.Context),
		Properties: lists.Map(g.Properties, func(c citation) Expr { return c }), Parameters: trees(p, g.Parameters),
	}
}

func (g *fclTestContext) tree(p *parser) Item {
	switch {
	case g.Property != nil:
		return g.Property.node(p)
	case g.Collection != nil:
		return g.Collection.node(p)
	}
	return g.Let.tree(p)
}
