package syntax

func (p *parser) atom() Expr {
	first := p.peek()
	if constant := p.constant(); constant != nil {
		return constant
	}
	element := func() Node { return p.expr() }
	switch {
	case p.accept("("):
		return p.parenthesis(first)
	case p.accept("["):
		return p.list(first, element)
	case p.accept("{"):
		return p.record(first, p.recordBase(), element)
	case !p.foc() && p.accept("begin"):
		return p.sequence(first)
	case p.seesSelf() && p.ahead(1).Value != "!":
		return &Self{Span: p.span(p.next())}
	case p.foc() && (p.sees("and") || p.sees("or")) && among("(,)", (p.ahead(1).Value + " ")[0]):
		return &Name{Span: p.span(p.next()), Name: first.Value}
	case p.foc() && p.seesQuantifier() && (p.ahead(2).Value == "in" || p.ahead(2).Value == ","):
		return p.value(p.quantifier())
	}
	return p.reference(p.valueNames(), "an expression")
}

// constant reads a literal or an empty list, which patterns write as expressions do; or returns nil.
func (p *parser) constant() Node {
	first := p.peek()
	if literal := p.literalOf(first); literal != nil {
		p.next()
		return literal
	}
	switch {
	case first.Type == prefixConstructor && nameOf(first) == "[]":
		return &List{Span: p.span(p.next())}
	case p.foc() && p.sees("(") && p.ahead(1).Value == ")":
		p.next()
		p.next()
		return &Literal{Span: p.since(first), Kind: Unit}
	}
	return nil
}

func (p *parser) seesSelf() bool { return p.sees(pick(p, "self", "Self")) }

// reference reads a name, a constructor, or a method whose name is of the given kinds.
func (p *parser) reference(methods kindSet, what string) Expr {
	first := p.peek()
	var collection *Name
	if p.seesSelf() {
		p.next()
	} else if !p.sees("!") {
		name := p.qualified(p.valueNames()|constructors, what)
		if !p.seesMethodMark() {
			return &name
		}
		collection = &name
	}
	p.expect("!")
	name := p.name(methods, "the name of a method")
	return &Method{Span: p.since(first), Collection: collection, Name: name}
}

// seesMethodMark reports whether a "!" follows that makes the last name read a collection. Where
// names are cited without commas, `f !g` is two of them.
func (p *parser) seesMethodMark() bool {
	if !p.sees("!") || !pick(p, words, 1<<upperWord).has(p.ahead(-1)) {
		return false
	}
	apart := endOf(p.ahead(-1)) < p.peek().Pos.Offset && endOf(p.peek()) == p.ahead(1).Pos.Offset
	return !apart || !p.inCitations
}

// parenthesis reads a tuple, or an expression or a statement that is only grouped.
func (p *parser) parenthesis(opening *token) Expr {
	elems := separated(p, opening, ",", ")", func() Node { return p.statement() })
	if len(elems) == 1 {
		return elems[0]
	}
	for _, e := range elems {
		p.value(e)
	}
	return &Tuple{Span: p.since(opening), Elems: elems}
}

func (p *parser) list(opening *token, element func() Node) *List {
	var elems []Node
	if !p.accept("]") {
		elems = separated(p, opening, ";", "]", element)
	}
	return &List{Span: p.since(opening), Elems: elems}
}

// recordBase reads the `base with` of a record, if it has one.
func (p *parser) recordBase() Expr {
	after := 1
	if p.sees("#") {
		after = 2
	} else if p.seesQualifier() {
		after = 3
	}
	if next := p.ahead(after).Value; p.sees("}") || next == "=" || next == ":" || next == ";" {
		return nil
	}
	base := p.exprAt(opNone)
	if !p.accept("with") {
		p.expected("`=` after a label, or `with` after a record")
	}
	return base
}

func (p *parser) record(opening *token, base Expr, value func() Node) *Record {
	fields := separated(p, opening, ";", "}", func() RecordField {
		label := p.label()
		p.expect("=")
		return RecordField{Label: label, Value: value()}
	})
	return &Record{Span: p.since(opening), Base: base, Fields: fields}
}

func (p *parser) sequence(opening *token) Expr {
	if p.accept("end") {
		return &Literal{Span: p.since(opening), Kind: Unit}
	}
	exprs := separated(p, opening, ";", "end", p.expr)
	if len(exprs) == 1 {
		return exprs[0]
	}
	return &Sequence{Span: p.since(opening), Exprs: exprs}
}
