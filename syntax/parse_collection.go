package syntax

// Collections within an expression, and as a field. Both exist in .foc only.

type focCollectionName struct {
	Name   anyName    `parser:"'collection' @@"`
	Params *focParams `parser:"@@?"`
}

type focImplements struct {
	Implements appliedName `parser:"'implements' @@"`
}

// implementation reads what follows the name and the parameters of a collection.
func (p *parser) implementation(first *token, name Ident) *Collection {
	c := &Collection{Name: name, Implements: read[focImplements](p).Implements.(*SpeciesExpr)}
	if p.accept("=") {
		c.Fields = p.fields(first)
	}
	c.Span = p.since(first)
	return c
}

func focCollectionField(p *parser) []Node {
	first, g := p.peek(), read[focCollectionName](p)
	field := &CollectionField{Doc: p.doc(first), Params: g.Params.tree(p)}
	field.Collection = p.implementation(first, g.Name.ident(p))
	field.Span = p.since(first)
	return []Node{field}
}

// startsCollectionField tells the field at token i from a collection that follows a species with no end.
// At the margin it is a field only if it has parameters, or ends as a field does.
func (p *parser) startsCollectionField(i int) bool {
	if !p.startsLine(i) || p.indentation(i) > 0 || p.token(i+2).Value == "(" {
		return true
	}
	for depth, bodies := 0, 0; ; {
		i++
		switch t := p.token(i); {
		case t.EOF(), t.Value == ";;", t.Value == "species", t.Value == "collection" && bodies == 0:
			return false
		case t.Value == "(", t.Value == "[", t.Value == "{":
			depth++
		case t.Value == ")", t.Value == "]", t.Value == "}":
			depth--
		case depth > 0:
		case t.Value == "=":
			bodies = 1
		case t.Value == "end" && bodies > 0:
			return p.token(i+1).Value == ";" || p.token(i+1).Value == "end"
		case bodies == 0 && (t.Value == ";" || t.Value == "end"):
			return true
		case bodies == 0 && t.Type == keyword:
			return false
		}
	}
}

func (p *parser) seesLetCollection() bool {
	return p.foc() && p.sees("let") && p.ahead(1).Value == "collection"
}

func (p *parser) letCollection() Expr {
	first := p.next()
	keyword, g := p.peek(), read[focCollectionName](p)
	if g.Params != nil {
		p.fail(Errorf(g.Params.span(p), "syntax", "a local collection takes no parameters").
			Hintf("its species can be given any variable in scope; drop these, or make it a field"))
	}
	e := &LetCollection{Name: g.Name.ident(p)}
	if p.accept("=") {
		e.Call = p.postfixed()
	} else {
		e.Collection = p.implementation(keyword, e.Name)
	}
	if !p.accept("in") {
		p.fail(p.unexpected("`in`").
			Notef(p.span(first), "this collection is local to an expression").
			Hintf("write `let collection … in …`; at the top level or as a field, drop `let`"))
	}
	e.Body = p.outcome(opItem)
	e.Span = p.since(first)
	return e
}
