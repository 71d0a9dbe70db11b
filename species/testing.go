package species

import (
	"focc/syntax"
	"focc/typing"
)

// tested returns the collection that a testing block names. A species stands for a collection of it.
func (c *checker) tested(name syntax.Ident) *typing.Carrier {
	reference := syntax.Name{Span: name.Span, Name: name.Name}
	finder := c.scope.Checker(typing.Context{}, "")
	switch finder.Species(&reference).(type) {
	case nil:
		return nil
	case *Species:
		implements := &syntax.SpeciesExpr{Span: name.Span, Name: reference}
		c.collection(&syntax.Collection{Span: name.Span, Name: name, Implements: implements})
	}
	return finder.Collection(&reference)
}

func (c *checker) testing(written *syntax.Testing) {
	block := *c
	block.Unit = &Unit{Name: c.Name, File: c.File, scope: c.scope.Inner(c.diagnostics)}
	for _, item := range written.Context {
		block.item(item)
	}
	name := written.Collection
	carrier := block.tested(name)
	if carrier == nil {
		return
	}
	testing := &Testing{Span: written.Span, Collection: CollectionOf(carrier), Context: block.Items}

	// The properties to test are found as a proof's citations are.
	cited := &syntax.Proof{}
	for _, property := range written.Properties {
		cited.Facts = append(cited.Facts, syntax.Fact{Kind: syntax.ByProperty, Ref: property})
	}
	for _, fact := range block.scope.Checker(typing.Context{Self: carrier.Methods}, "").Proof(cited).Facts {
		field, _ := InterfaceOf(carrier).Field(fact.Name)
		switch {
		case fact.Theorem != nil:
			testing.Theorems = append(testing.Theorems, fact.Theorem)
		case (fact.Of == typing.Self || fact.Of == carrier) && field.IsStatement():
			testing.Properties = append(testing.Properties, fact.Name)
		default:
			c.diagnostics.Errorf(fact.Span, "type", "%s is not a property of %s, so it cannot be tested here",
				fact.Excerpt(), name.Name)
		}
	}
	for _, let := range written.Parameters {
		testing.Parameters = append(testing.Parameters, block.scope.DefineValues(let)...)
	}
	c.add(testing)
}
