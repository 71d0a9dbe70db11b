package syntax

import (
	"strings"

	"github.com/alecthomas/participle/v2/lexer"
)

func (p *parser) expr() Expr { return p.exprAt(opItem) }

func (p *parser) exprAt(level lexer.TokenType) Expr { return p.value(p.operation(level)) }

// outcome reads a branch, a case or the body of a let. In .foc that may be a statement in parentheses.
func (p *parser) outcome(level lexer.TokenType) Expr {
	if !p.foc() {
		return p.exprAt(level)
	}
	quantifies := p.seesQuantifier() && (p.ahead(2).Value == "in" || p.ahead(2).Value == ",")
	if quantifies || p.sees("not") {
		p.fail(Errorf(p.span(p.peek()), "syntax", "a statement needs parentheses here").
			Hintf("write (%s …); a Boolean is negated by `notb(…)`", p.peek().Value))
	}
	return p.operation(level)
}

// operation reads an expression whose infix operators bind at least as tightly as level. It may
// turn out to be a statement in parentheses.
func (p *parser) operation(level lexer.TokenType) Expr {
	defer p.leave(p.enter())
	first := p.peek()
	left := p.operand()
	for op := p.peek(); op.Type >= level; op = p.peek() {
		p.value(left)
		p.next()
		p.sink()
		rightLevel := op.Type + 1
		if rightAssociative.has(op) {
			rightLevel--
		}
		right := p.exprAt(rightLevel)
		left = &Operation{Span: p.since(first), Operator: p.ident(op), Args: []Expr{left, right}}
		if nonAssociative.has(op) && p.peek().Type == op.Type {
			p.fail(Errorf(p.span(p.peek()), "syntax", "`%s` cannot follow `%s`: they do not associate",
				p.peek().Value, op.Value).
				Hintf("add parentheses"))
		}
	}
	return left
}

// operand reads what stands between infix operators. A form that ends in an expression takes as
// much as its precedence allows.
func (p *parser) operand() Expr {
	switch t := p.peek(); {
	case p.seesPrefix():
		return p.prefixed()
	case t.Type != keyword:
	case t.Value == "fun" || t.Value == "function":
		return p.function()
	case t.Value == "if":
		return p.conditional()
	case t.Value == "match":
		return p.match()
	case p.seesLetCollection():
		return p.letCollection()
	case p.seesPatternLet():
		return p.patternLet()
	case t.Value == "let" || t.Value == "local" || t.Value == "final":
		return p.letIn(t, pick(p, focLetOf, fclLetOf)(p))
	case t.Value == "internal":
		return read[fclExternal](p).tree(p)
	}
	return p.postfixed()
}

func isMinus(t *token) bool {
	return t.Type == opSum && strings.TrimLeft(nameOf(t), "_")[0] == '-'
}

func (p *parser) seesPrefix() bool {
	t := p.peek()
	return prefixes.has(t) || isMinus(t) || t.Type == prefixName && startsOperand(p.ahead(1))
}

var operandStarts = setOf("( [ { ! # Self begin false final function if internal let local match true")

// startsOperand reports whether a token of FoCaLiZe can start an expression and cannot continue one.
func startsOperand(t *token) bool {
	return (words | constants | prefixes | 1<<prefixName | 1<<prefixConstructor).has(t) || operandStarts[t.Value]
}

func (p *parser) prefixed() Expr {
	op, level := p.next(), opPower
	if op.Type == sharpOperator {
		level = opNone
	}
	negatesNumber := op.Value == "-" && p.peek().Type == intToken && isDigit(p.peek().Value[0])
	operator, arg := p.ident(op), p.exprAt(level)
	if number, ok := arg.(*Literal); ok && negatesNumber && p.foc() {
		return &Literal{Span: p.since(op), Kind: Int, Value: decimal("-" + number.Value)}
	}
	if op.Type == opSum {
		operator.Name = "~" + operator.Name
	}
	return &Operation{Span: p.since(op), Operator: operator, Args: []Expr{arg}}
}

func (p *parser) function() Expr {
	first := p.next()
	var params []*Decl
	for more := true; more; more = p.valueNames().has(p.peek()) {
		switch {
		case p.foc() && p.sees("("):
			params = append(params, read[focParams](p).tree(p)...)
		case p.foc() && (p.ahead(1).Value == "in" || p.ahead(1).Value == ":"):
			name := p.name(words, "a parameter")
			p.next()
			params = append(params, &Decl{Name: name, Type: p.productType()})
		default:
			params = append(params, &Decl{Name: p.name(p.valueNames(), "a parameter")})
		}
	}
	p.expect("->")
	body := p.exprAt(opArrow)
	return &Fun{Span: p.since(first), Params: params, Body: body}
}

func (p *parser) conditional() Expr {
	first := p.next()
	e := &If{Cond: p.expr()}
	if !p.accept("then") {
		p.unclosed(first, "`then`")
	}
	e.Then = p.outcome(opItem)
	if !p.accept("else") {
		p.unclosed(first, "`else`")
	}
	e.Else = p.outcome(opBackslash)
	e.Span = p.since(first)
	return e
}

func (p *parser) match() Expr {
	first := p.next()
	e := &Match{Subject: p.expr()}
	if !p.accept("with") {
		p.unclosed(first, "`with`")
	}
	if !p.accept("|") && !p.foc() {
		p.expected("`|` before the first case")
	}
	for more := true; more; more = p.accept("|") {
		e.Cases = append(e.Cases, p.matchCase())
	}
	e.Span = p.since(first)
	return e
}

func (p *parser) matchCase() Case {
	c := Case{Pattern: p.pattern()}
	for p.foc() && p.accept("|") {
		c.Others = append(c.Others, p.pattern())
	}
	if p.foc() && p.accept("when") {
		c.Guard = p.expr()
	}
	p.expect("->")
	c.Body = p.outcome(opArrow)
	return c
}

// seesPatternLet reports whether a let follows that cannot be the definition of a name. One such as
// let C(x) = … can, so only the types tell what it is.
func (p *parser) seesPatternLet() bool {
	if !p.foc() || !p.sees("let") {
		return false
	}
	name, n := p.ahead(1), 2
	if !words.has(name) {
		return constants.has(name) || patternStarts[name.Value]
	}
	if name.Type == upperWord && p.ahead(n).Value == "(" {
		for more := true; more; more = p.ahead(n).Value == "," {
			if !words.has(p.ahead(n + 1)) {
				return p.ahead(n+1).Value != ")"
			}
			n += 2
		}
		if p.ahead(n).Value == ")" {
			n++
		} else if p.ahead(n).Value == "(" {
			return true
		}
	}
	next := p.ahead(n).Value
	return next == "::" || next == "#" || next == "as" && name.Value != "rec"
}

var patternStarts = setOf("( [ [] { # -")

func (p *parser) patternLet() Expr {
	first := p.next()
	pattern := p.pattern()
	p.expect("=")
	subject := p.expr()
	if !p.accept("in") {
		p.fail(p.unexpected("`in`").
			Notef(p.span(first), "a let with a pattern is local to an expression").
			Hintf("write `let … = … in …`; a field or a top-level let defines one name"))
	}
	cases := []Case{{Pattern: pattern, Body: p.outcome(opItem)}}
	return &Match{Span: p.since(first), Let: true, Subject: subject, Cases: cases}
}

// letIn reads what follows local definitions.
func (p *parser) letIn(first *token, let *Let) Expr {
	if !p.accept("in") {
		p.unclosed(first, "`in`")
	}
	body := p.outcome(opItem)
	return &LetIn{Span: p.since(first), Let: let, Body: body}
}

// postfixed reads an atom with its applications and projections.
func (p *parser) postfixed() Expr {
	first := p.peek()
	e := p.atom()
	for applied := false; ; p.sink() {
		switch opening := p.peek(); {
		case p.accept("("):
			p.value(e)
			args := p.arguments(opening)
			e, applied = &Apply{Span: p.since(first), Fun: e, Args: args}, true
		case p.sees(".") && applied && !p.foc():
			p.fail(Errorf(p.span(opening), "syntax", "a label cannot follow a call").
				Hintf("put the call in parentheses: (f(x)).label"))
		case p.accept("."):
			label := p.label()
			e = &Projection{Span: p.since(first), Record: p.value(e), Label: label}
		default:
			return e
		}
	}
}

func (p *parser) arguments(opening *token) []Expr {
	if p.foc() && p.accept(")") {
		return []Expr{&Literal{Span: p.since(opening), Kind: Unit}}
	}
	return separated(p, opening, ",", ")", p.expr)
}

func (p *parser) label() Name { return p.qualified(p.valueNames(), "a label") }
