package syntax

func (p *parser) pattern() Pattern { return p.patternWith(true) }

// patternWith reads a pattern; `as` binds more loosely than the infix constructors.
func (p *parser) patternWith(aliases bool) Pattern {
	defer p.leave(p.enter())
	first := p.peek()
	left := p.simplePattern()
	for ; ; p.sink() {
		switch op := p.peek(); {
		case op.Type == opCons && op.Value != "^":
			name := Name{Span: p.span(p.next()), Name: nameOf(op)}
			right := p.patternWith(false)
			left = &ConstructorPattern{Span: p.since(first), Name: name, Args: []Pattern{left, right}}
		case aliases && p.accept("as"):
			name := p.name(pick(p, words, 1<<lowerWord), "a variable")
			left = &AsPattern{Span: p.since(first), Pattern: left, Name: name}
		default:
			return left
		}
	}
}

func (p *parser) simplePattern() Pattern {
	first := p.peek()
	if constant := p.constant(); constant != nil {
		return constant
	}
	element := func() Node { return p.pattern() }
	switch {
	case p.foc() && p.sees("-") && p.ahead(1).Type == intToken:
		p.next()
		value := decimal("-" + p.next().Value)
		return &Literal{Span: p.since(first), Kind: Int, Value: value}
	case p.sees("_"), first.Type == lowerWord && !p.seesQualifier():
		return &VarPattern{p.ident(p.next())}
	case p.accept("["):
		return p.list(first, element)
	case p.accept("{"):
		return p.record(first, nil, element)
	case p.accept("("):
		elems := separated(p, first, ",", ")", element)
		if len(elems) == 1 {
			return elems[0]
		}
		return &Tuple{Span: p.since(first), Elems: elems}
	}
	c := &ConstructorPattern{Name: p.qualified(constructors, "a pattern")}
	opening := p.peek()
	if p.accept("(") {
		c.Args = separated(p, opening, ",", ")", p.pattern)
	}
	c.Span = p.since(first)
	return c
}
