package syntax

func (p *parser) typeExpr() Type {
	defer p.leave(p.enter())
	first := p.peek()
	from := p.productType()
	if !p.accept("->") {
		return from
	}
	to := p.typeExpr()
	return &ArrowType{Span: p.since(first), From: from, To: to}
}

func (p *parser) productType() Type {
	first := p.peek()
	t := p.simpleType()
	if !p.sees("*") {
		return t
	}
	elems := []Type{t}
	for p.accept("*") {
		elems = append(elems, p.simpleType())
	}
	return &TupleType{Span: p.since(first), Elems: elems}
}

func (p *parser) simpleType() Type {
	first := p.peek()
	switch {
	case p.seesSelf():
		return &Self{Span: p.span(p.next())}
	case p.sees("prop") && !p.seesQualifier():
		return &PropType{Span: p.span(p.next())}
	case first.Type == typeVariable:
		return &TypeVar{p.typeParameter(p.next())}
	case p.accept("("):
		t := p.typeExpr()
		if !p.accept(")") {
			p.unclosed(first, "`)`")
		}
		return t
	}
	t := &TypeName{Name: p.qualified(words, "a type")}
	opening := p.peek()
	if (p.foc() || p.ahead(-1).Type == lowerWord) && p.accept("(") {
		t.Args = separated(p, opening, ",", ")", p.typeExpr)
	}
	t.Span = p.since(first)
	return t
}

// typeParameter drops the quote of a type variable.
func (p *parser) typeParameter(t *token) Ident {
	name := p.ident(t)
	if t.Type == typeVariable {
		name.Name = name.Name[1:]
	}
	return name
}

// mapType replaces each part of a type, innermost first.
func mapType(t Type, replace func(Type) Type) Type {
	var parts []Type
	switch t := t.(type) {
	case *ArrowType:
		t.From, t.To = mapType(t.From, replace), mapType(t.To, replace)
	case *TupleType:
		parts = t.Elems
	case *TypeName:
		parts = t.Args
	}
	for i, part := range parts {
		parts[i] = mapType(part, replace)
	}
	return replace(t)
}

// speciesExpr reads a species with its arguments.
func (p *parser) speciesExpr() *SpeciesExpr {
	first := p.peek()
	wanted := pick(p, "the name of a species", "the capitalised name of a species")
	s := &SpeciesExpr{Name: p.qualified(pick(p, words, 1<<upperWord), wanted)}
	opening := p.peek()
	if p.accept("(") {
		s.Args = separated(p, opening, ",", ")", p.expr)
	}
	s.Span = p.since(first)
	return s
}
