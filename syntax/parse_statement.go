package syntax

// A connective is how a notation writes a Logic, and how tightly it binds.
type connective struct {
	op    Logic
	level int
}

const negationLevel = 5

var (
	focConnectives = map[string]connective{"<->": {Iff, 1}, "->": {Implies, 2}, "or": {Or, 3}, "and": {And, 4}}

	// focalizec prints a statement as it was written and leaves the grouping to Coq, so these are
	// Coq's levels. Its own grammar only decides which statements it calls ambiguous.
	fclConnectives = map[string]connective{"->": {Implies, 1}, "<->": {Iff, 2}, `\/`: {Or, 3}, `/\`: {And, 4}}
)

// A chain is what a statement has outside parentheses and quantifiers.
type chain struct {
	links []*token // its connectives and negations
	cut   []*Span  // the After of each match and let that one of those ends
}

func (p *parser) statement() Expr {
	var links chain
	e := p.connected(0, &links)
	if !p.foc() {
		p.rejectAmbiguous(links.links)
	}
	for _, after := range links.cut {
		*after = after.Through(p.span(p.ahead(-1)))
	}
	return e
}

// connected reads a statement whose connectives bind at least as tightly as level. All of them
// associate to the right.
func (p *parser) connected(level int, links *chain) Expr {
	defer p.leave(p.enter())
	first := p.peek()
	left := p.proposition(links)
	for {
		c, ok := pick(p, focConnectives, fclConnectives)[p.peek().Value]
		if !ok || c.level < level {
			return left
		}
		p.cutShort(left, links)
		links.links = append(links.links, p.next())
		p.sink()
		right := p.connected(c.level, links)
		left = &Connective{Span: p.since(first), Op: c.op, Args: []Expr{left, right}}
	}
}

// cutShort marks each match and let at the end of e that the next token ends, and no parenthesis.
func (p *parser) cutShort(e Expr, links *chain) {
	for p.foc() && int(e.Where().End) == endOf(p.ahead(-1)) {
		switch last := e.(type) {
		case *Match:
			last.After, e = p.span(p.peek()), last.Cases[len(last.Cases)-1].Body
			links.cut = append(links.cut, &last.After)
		case *LetIn:
			last.After, e = p.span(p.peek()), last.Body
			links.cut = append(links.cut, &last.After)
		case *LetCollection:
			last.After, e = p.span(p.peek()), last.Body
			links.cut = append(links.cut, &last.After)
		case *If:
			e = last.Else
		case *Operation:
			e = last.Args[len(last.Args)-1]
		case *Connective:
			e = last.Args[len(last.Args)-1]
		default:
			return
		}
	}
}

func (p *parser) proposition(links *chain) Expr {
	first := p.peek()
	switch {
	case p.accept(pick(p, "not", "~")):
		links.links = append(links.links, first)
		negated := p.connected(negationLevel, links)
		return &Connective{Span: p.since(first), Op: Not, Args: []Expr{negated}}
	case p.seesQuantifier():
		return p.quantifier()
	}
	return p.operation(opItem)
}

func (p *parser) seesQuantifier() bool {
	return (p.sees("all") || p.sees("ex")) && (!p.foc() || words.has(p.ahead(1)) && p.ahead(2).Value != "of")
}

func (p *parser) quantifier() Expr {
	first := p.next()
	q := &Quantifier{Exists: first.Value == "ex"}
	for more := true; more; more = p.foc() && p.accept(",") || p.valueNames().has(p.peek()) {
		q.Vars = append(q.Vars, p.name(p.valueNames(), "a variable"))
	}
	if !p.acceptAnnotation() {
		p.expected(pick(p, "`in`", "`:`") + " and the type of " + quote(q.Vars[len(q.Vars)-1].Name))
	}
	q.Type = p.typeExpr()
	p.expect(",")
	q.Body = p.statement()
	q.Span = p.since(first)
	return q
}

// acceptAnnotation reads the mark that precedes a type.
func (p *parser) acceptAnnotation() bool { return p.accept(":") || p.foc() && p.accept("in") }

// rejectAmbiguous applies FoCaLiZe's rule: /\ and \/ stand beside neither -> nor <->, and <-> does
// not associate. An implication that starts with ~ escapes the rule.
func (p *parser) rejectAmbiguous(links []*token) {
	var junction, arrow, iff *token
	opening, negated := true, false // of the run of -> and ~ that is being passed
	for _, link := range links {
		switch link.Value {
		case "~":
			negated = negated || opening
			continue
		case "->":
			opening = false
			if !negated {
				arrow = link
			}
		case "<->":
			if iff != nil {
				p.ambiguous(iff, link)
				return
			}
			arrow, iff, opening, negated = link, link, true, false
		default:
			junction, opening, negated = link, true, false
		}
		if junction != nil && arrow != nil {
			p.ambiguous(junction, arrow)
			return
		}
	}
}

func (p *parser) ambiguous(a, b *token) {
	if a.Pos.Offset > b.Pos.Offset {
		a, b = b, a
	}
	p.errorf(b.Pos.Offset, endOf(b), "ambiguous statement: `%s` follows `%s` without parentheses", b.Value, a.Value).
		Hintf("write (A %[1]s B) %[2]s C, or A %[1]s (B %[2]s C)", a.Value, b.Value)
}

func isStatement(e Expr) bool {
	switch e.(type) {
	case *Connective, *Quantifier:
		return true
	}
	return false
}

// value returns e, which must not be a statement.
func (p *parser) value(e Expr) Expr {
	if isStatement(e) {
		p.fail(Errorf(e.Where(), "syntax", "a statement cannot be used as a value").
			Hintf("compute a Boolean with `&&`, `||` and %s, or name the statement with `logical let`",
				pick(p, "`notb`", "`~~`")))
	}
	return e
}
