package species

import (
	"strings"

	"focc/syntax"
	"focc/typing"
)

func (c *checker) collection(written *syntax.Collection) {
	implements, ok := c.instance(written.Implements, nil, nil)
	if len(written.Fields) > 0 {
		b := c.builder(written.Name, written.Doc)
		b.Anonymous, b.orphaned = true, !ok
		if ok {
			b.Parents = []Instance{implements}
		}
		implements, ok = Instance{Span: implements.Span, Species: b.build(written.Fields)}, true
		c.add(implements.Species)
	}
	if !ok {
		c.scope.DefineCollection(written.Name, nil)
		return
	}
	name := written.Name
	collection := &Collection{Span: name.Span, Doc: written.Doc, Name: name.Name, Implements: implements}
	collection.Carrier = &typing.Carrier{Span: name.Span, Name: name.Name}
	collection.Carrier.Methods = &view{Instance: implements, carrier: collection.Carrier, collection: collection}
	if !implements.Species.damaged {
		c.checkComplete(collection)
	}
	c.scope.DefineCollection(name, collection.Carrier)
	c.add(collection)
}

// Missing returns the fields of i that have no definition or no proof, in the order of declaration.
func (i Instance) Missing() []Field {
	var missing []Field
	i.table().each(func(n *node) bool { return n.incomplete }, func(f Field) { missing = append(missing, f) })
	i.Species.sortByDeclaration(missing)
	return missing
}

// checkComplete requires a definition of the carrier and of each method (section 3.7 of the FOC paper).
func (c *checker) checkComplete(collection *Collection) {
	species, missing := collection.Implements.Species, collection.Implements.Missing()
	if species.Rep != nil && len(missing) == 0 {
		return
	}
	d := c.diagnostics.Errorf(collection.Span, "incomplete", "the collection %s is not complete: it lacks ",
		collection.Name)
	var undefined, unproved, lines []string
	if species.Rep == nil {
		rep := c.either("rep", "representation")
		undefined, lines = append(undefined, rep), append(lines, rep+" = …;")
	}
	for _, f := range missing {
		name := typing.FormatName(f.Name)
		lines = append(lines, c.lineToAdd(f))
		switch {
		case !f.IsStatement():
			undefined = append(undefined, name)
			d.Notef(f.Decl.Span, "%s declares %s here", f.Decl.Species.Name, name)
		case f.Erased == nil:
			unproved = append(unproved, name)
			d.Notef(f.Decl.Span, "%s states %s here", f.Decl.Species.Name, name)
		default:
			unproved = append(unproved, name)
			d.Notef(f.Erased.Proof, "this proof of %s is erased in %s", name, f.Erased.In.Name).
				Notef(f.Erased.At, "%s here", f.Erased.Cause())
		}
	}
	var lacks []string
	if len(undefined) > 0 {
		lacks = append(lacks, "a definition of "+enumerate(undefined))
	}
	if len(unproved) > 0 {
		lacks = append(lacks, "a proof of "+enumerate(unproved))
	}
	d.Message += strings.Join(lacks, ", and ")
	d.Hintf("add to %s:\n%s", c.placeToAdd(collection), strings.Join(lines, "\n"))
}

func (c *checker) placeToAdd(collection *Collection) string {
	switch species := collection.Implements.Species; {
	case species.Anonymous && (species.Local == nil || species.Local.Written.Fields != nil):
		return "its fields"
	case c.focalize():
		return "an heir of " + species.Name + ", and implement that"
	}
	return "the collection, between \"=\" and \"end\""
}

func (c *checker) lineToAdd(f Field) string {
	name := typing.FormatName(f.Name)
	switch {
	case f.IsStatement():
		return "proof of " + name + c.either(": auto;", " = assumed;")
	case f.Decl.Logical:
		return "logical let " + name + " = …;"
	}
	return "let " + name + c.either(" in ", " : ") + c.scope.FormatType(f.Type()) + " = …;"
}
