package format

import (
	"strings"

	"focc/internal/base/layout"
	"focc/internal/base/lists"
	"focc/syntax"
	"focc/typing"
)

// How tightly a form binds, loosest first.
const (
	open = iota // it extends as far right as it can
	iff
	implies
	or
	and
	not
	value // any expression
	boolOr
	boolAnd
	compare
	cons
	sum
	product
	negated
	atom
)

var (
	operatorLevels = map[string]int{
		"||": boolOr, "&&": boolAnd,
		"=": compare, "<>": compare, "<": compare, "<=": compare, ">": compare, ">=": compare,
		"^": cons, "::": cons, "+": sum, "-": sum, "*": product, "/": product, "%": product,
	}
	connectives = map[syntax.Logic]struct {
		word  string
		level int
	}{
		syntax.Iff: {"<->", iff}, syntax.Implies: {"->", implies},
		syntax.Or: {"or", or}, syntax.And: {"and", and}, syntax.Not: {"not", not},
	}
)

func (p *printer) level(e syntax.Expr) int {
	switch e := e.(type) {
	case *syntax.Quantifier:
		return open
	case *syntax.Connective:
		return connectives[e.Op].level
	case *syntax.Fun, *syntax.LetIn, *syntax.LetCollection, *syntax.If, *syntax.Match, *syntax.Sequence:
		return value
	case *syntax.Literal:
		if e.Kind == syntax.Int && strings.HasPrefix(e.Value, "-") {
			return negated
		}
	case *syntax.Operation:
		if name := p.operator(e); name == "~-" {
			return negated
		} else if level, ok := operatorLevels[name]; ok {
			return level
		}
	}
	return atom
}

func parenthesized(doc layout.Doc) layout.Doc {
	return layout.Cat(text("("), layout.Nest(1, doc), text(")"))
}

// operand prints e where a form must bind at least as tightly as level.
func (p *printer) operand(e syntax.Expr, level int) layout.Doc {
	if p.level(e) < level {
		return layout.Cat(p.leading(e), parenthesized(p.expr(e)))
	}
	return p.expr(e)
}

// grouped is operand beside an operator, where it keeps the parentheses that only make a grouping plain.
func (p *printer) grouped(e syntax.Expr, level int) layout.Doc {
	if p.wasGrouped(e) {
		level = atom
	}
	return p.operand(e, level)
}

func (p *printer) wasGrouped(e syntax.Expr) bool {
	at := e.Where()
	before := strings.TrimRight(p.text()[:at.Start], " \t\n")
	after := strings.TrimLeft(p.text()[at.End:], " \t\n")
	return strings.HasSuffix(before, "(") && strings.HasPrefix(after, ")")
}

func (p *printer) values(nodes []syntax.Expr) []layout.Doc {
	return lists.Map(nodes, func(e syntax.Expr) layout.Doc { return p.operand(e, value) })
}

func (p *printer) expr(e syntax.Expr) layout.Doc { return layout.Cat(p.leading(e), p.form(e)) }

func (p *printer) form(e syntax.Expr) layout.Doc {
	switch e := e.(type) {
	case *syntax.Literal:
		return p.literal(e)
	case *syntax.Name:
		return p.reference(e)
	case *syntax.Self:
		return text("self")
	case *syntax.Method:
		return p.method(e)
	case *syntax.Apply:
		fun := p.operand(e.Fun, atom)
		if unit, ok := e.Args[0].(*syntax.Literal); ok && unit.Kind == syntax.Unit && len(e.Args) == 1 {
			return layout.Cat(fun, text("()"))
		}
		return layout.Cat(fun, arguments(p.values(e.Args)))
	case *syntax.Operation:
		return p.operation(e)
	case *syntax.Fun:
		return layout.Hang(text("fun "), p.functionParams(e.Params), text(" ->"), layout.Line, p.expr(e.Body))
	case *syntax.LetIn:
		return layout.Group(p.localLets(e))
	case *syntax.LetCollection:
		return layout.Group(p.letCollection(e))
	case *syntax.If:
		return layout.Group(p.conditional(e))
	case *syntax.Match:
		if e.Let {
			return layout.Group(p.patternLet(e))
		}
		return p.match(e)
	case *syntax.Projection:
		return layout.Cat(p.operand(e.Record, atom), text("."), text(p.name(&e.Label)))
	case *syntax.Connective:
		if e.Op == syntax.Not {
			return layout.Cat(text("not "), p.grouped(e.Args[0], not))
		}
		return layout.Group(p.connected(e))
	case *syntax.Quantifier:
		return p.quantifier(e)
	case *syntax.Sequence:
		var docs []layout.Doc
		for _, step := range e.Exprs[:len(e.Exprs)-1] {
			docs = append(docs, text("let _ = "), p.expr(step), text(" in"), layout.Line)
		}
		return layout.Group(layout.Sequence(docs), p.expr(e.Exprs[len(e.Exprs)-1]))
	case *syntax.External:
		return p.external(e)
	}
	return p.data(e, func(part syntax.Node) layout.Doc { return p.operand(part, value) })
}

// data prints what expressions and patterns write alike.
func (p *printer) data(node syntax.Node, part func(syntax.Node) layout.Doc) layout.Doc {
	switch n := node.(type) {
	case *syntax.Tuple:
		return parenthesized(layout.Group(commas(lists.Map(n.Elems, part))))
	case *syntax.List:
		elements := layout.Join(layout.Cat(text(";"), layout.Fill), lists.Map(n.Elems, part))
		return layout.Group(text("["), layout.Nest(1, elements), text("]"))
	}
	record := node.(*syntax.Record)
	var base layout.Doc
	if record.Base != nil {
		base = layout.Cat(p.operand(record.Base, atom), text(" with"), layout.Line)
	}
	fields := lists.Map(record.Fields, func(f syntax.RecordField) layout.Doc {
		return layout.Hang(p.leading(f.Label), text(p.name(&f.Label)), text(" ="), layout.Line, part(f.Value))
	})
	separated := layout.Join(layout.Cat(text(";"), layout.Line), fields)
	return layout.Group(text("{ "), layout.Nest(2, base, separated), text(" }"))
}

func (p *printer) name(n *syntax.Name) string {
	if n.Global {
		return n.Unit + "#" + p.word(n.Name)
	}
	return p.word(n.Name)
}

func (p *printer) method(m *syntax.Method) layout.Doc {
	switch {
	case m.Collection != nil:
		return text(p.name(m.Collection) + "!" + p.ident(m.Name))
	case strings.HasPrefix(m.Excerpt(), "!"):
		return text("!" + p.ident(m.Name))
	}
	return text("self!" + p.ident(m.Name))
}

func (p *printer) operation(e *syntax.Operation) layout.Doc {
	operator := p.operator(e)
	if operator == "~-" {
		// A number right after a minus is read as one literal.
		if number, ok := e.Args[0].(*syntax.Literal); ok && number.Kind == syntax.Int && p.conversion == nil {
			return layout.Cat(text("-"), parenthesized(p.expr(number)))
		}
		return layout.Cat(text("-"), p.grouped(e.Args[0], atom))
	}
	if _, infix := operatorLevels[operator]; !infix {
		return layout.Cat(text(operator), arguments(p.values(e.Args)))
	}
	return layout.Group(p.chain(e))
}

// chain prints the operators of one level side by side, so that their lines break together.
func (p *printer) chain(e *syntax.Operation) layout.Doc {
	level := p.level(e)
	along := 0
	if level == boolOr || level == boolAnd || level == cons {
		along = 1
	}
	side := func(i int) layout.Doc {
		inner, isOperation := e.Args[i].(*syntax.Operation)
		if isOperation && i == along && p.level(inner) == level && !p.wasGrouped(inner) {
			return layout.Cat(p.leading(inner), p.chain(inner))
		}
		return p.grouped(e.Args[i], level+1)
	}
	return layout.Cat(side(0), layout.Line, text(p.operator(e)), text(" "), side(1))
}

func (p *printer) connected(e *syntax.Connective) layout.Doc {
	c := connectives[e.Op]
	left := p.grouped(e.Args[0], c.level+1)
	var right layout.Doc
	if next, ok := e.Args[1].(*syntax.Connective); ok && next.Op == e.Op && !p.wasGrouped(next) {
		right = layout.Cat(p.leading(next), p.connected(next))
	} else {
		right = p.grouped(e.Args[1], c.level)
	}
	if e.Op == syntax.Implies {
		return layout.Cat(left, text(" ->"), layout.Line, right)
	}
	return layout.Cat(left, layout.Line, text(c.word), text(" "), right)
}

func (p *printer) quantifier(q *syntax.Quantifier) layout.Doc {
	var binders []layout.Doc
	var body syntax.Expr = q
	for ok := true; ok; q, ok = body.(*syntax.Quantifier) {
		word := "all "
		if q.Exists {
			word = "ex "
		}
		vars := filled(p.names(q.Vars))
		binder := layout.Group(p.leading(q), text(word), vars, text(" in "), p.typ(q.Type), text(","))
		binders = append(binders, binder)
		body = q.Body
	}
	return layout.Hang(words(binders), layout.Line, p.expr(body))
}

func (p *printer) conditional(e *syntax.If) layout.Doc {
	heading := layout.Hang(text("if "), p.expr(e.Cond), text(" then"), layout.Line,
		p.operand(e.Then, value))
	if next, ok := e.Else.(*syntax.If); ok {
		return layout.Cat(heading, layout.Line, text("else "), p.leading(next), p.conditional(next))
	}
	return layout.Cat(heading, layout.Line, layout.Hang(text("else"), layout.Line, p.operand(e.Else, value)))
}

func (p *printer) localLets(e *syntax.LetIn) layout.Doc {
	var docs []layout.Doc
	for _, let := range typing.Separate(e.Let) {
		docs = append(docs, layout.Group(p.let(let), layout.Line, text("in")), layout.Line)
	}
	return layout.Cat(layout.Sequence(docs), p.letBody(e.Body))
}

func (p *printer) patternLet(e *syntax.Match) layout.Doc {
	c := e.Cases[0]
	comments, pattern := p.leading(c.Pattern), p.pattern(c.Pattern, open)
	if _, ok := c.Pattern.(*syntax.ConstructorPattern); ok && p.wasGrouped(c.Pattern) || isVariable(c.Pattern) {
		pattern = parenthesized(pattern) // or it would be the name that a let defines
	}
	binding := layout.Hang(text("let "), comments, pattern, text(" ="), layout.Line, p.expr(e.Subject))
	return layout.Cat(layout.Group(binding, layout.Line, text("in")), layout.Line, p.letBody(c.Body))
}

func (p *printer) letCollection(e *syntax.LetCollection) layout.Doc {
	var binding layout.Doc
	if e.Call != nil {
		binding = layout.Hang(text("collection "+p.word(e.Name.Name)+" ="), layout.Line, p.expr(e.Call))
	} else {
		binding = p.collection(e.Collection, nil)
	}
	var gap layout.Doc = layout.Line
	if e.Call == nil && len(e.Collection.Fields) > 0 {
		gap = text(" ") // after the end of the fields
	}
	return layout.Cat(layout.Group(text("let "), binding, gap, text("in")), layout.Line, p.letBody(e.Body))
}

func isVariable(pattern syntax.Pattern) bool {
	_, ok := pattern.(*syntax.VarPattern)
	return ok
}

// letBody prints a run of lets in one group, so that their lines break together.
func (p *printer) letBody(body syntax.Expr) layout.Doc {
	if next, ok := body.(*syntax.LetIn); ok {
		return layout.Cat(p.leading(next), p.localLets(next))
	}
	if next, ok := body.(*syntax.LetCollection); ok {
		return layout.Cat(p.leading(next), p.letCollection(next))
	}
	if next, ok := body.(*syntax.Match); ok && next.Let {
		return layout.Cat(p.leading(next), p.patternLet(next))
	}
	return p.operand(body, value)
}

// endsInMatch reports whether a case that followed e would be taken for one of its own.
func endsInMatch(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.Fun:
		return endsInMatch(e.Body)
	case *syntax.LetIn:
		return endsInMatch(e.Body)
	case *syntax.LetCollection:
		return endsInMatch(e.Body)
	case *syntax.If:
		return endsInMatch(e.Else)
	case *syntax.Sequence:
		return endsInMatch(e.Exprs[len(e.Exprs)-1])
	case *syntax.Match:
		return !e.Let || endsInMatch(e.Cases[0].Body)
	}
	return false
}

func (p *printer) match(e *syntax.Match) layout.Doc {
	docs := []layout.Doc{text("match "), p.expr(e.Subject), text(" with")}
	for i, c := range e.Cases {
		level := value
		if i < len(e.Cases)-1 && endsInMatch(c.Body) {
			level = atom
		}
		docs = append(docs, layout.Line, p.leading(c.Pattern),
			layout.Hang(text("| "), p.caseHeading(c), text(" ->"), layout.Line, p.operand(c.Body, level)))
	}
	return layout.Group(layout.Sequence(docs))
}

func (p *printer) caseHeading(c syntax.Case) layout.Doc {
	docs := []layout.Doc{p.pattern(c.Pattern, open)}
	for _, other := range c.Others {
		docs = append(docs, layout.Nest(-2, layout.Fill), p.leading(other), text("| "), p.pattern(other, open))
	}
	if c.Guard != nil {
		docs = append(docs, layout.Fill, text("when "), p.operand(c.Guard, boolOr))
	}
	if len(docs) == 1 {
		return docs[0]
	}
	return layout.Group(docs...)
}

func (p *printer) pattern(pattern syntax.Pattern, level int) layout.Doc {
	within := func(needed bool, doc layout.Doc) layout.Doc {
		if needed {
			return parenthesized(doc)
		}
		return doc
	}
	part := func(inner syntax.Node) layout.Doc { return layout.Cat(p.leading(inner), p.pattern(inner, open)) }
	switch n := pattern.(type) {
	case *syntax.Literal:
		return p.literal(n)
	case *syntax.VarPattern:
		return text(p.word(n.Name))
	case *syntax.AsPattern:
		return within(level > open, layout.Cat(p.pattern(n.Pattern, open), text(" as "), text(p.word(n.Name.Name))))
	case *syntax.ConstructorPattern:
		if n.Name.Name == "::" {
			head := p.pattern(n.Args[0], atom)
			return within(level > cons, layout.Cat(head, text(" :: "), p.pattern(n.Args[1], cons)))
		}
		argument := func(arg syntax.Pattern) layout.Doc { return part(arg) }
		return layout.Cat(p.reference(&n.Name), arguments(lists.Map(n.Args, argument)))
	}
	return p.data(pattern, part)
}

func (p *printer) typ(t syntax.Type) layout.Doc { return layout.Hang(p.typeAt(t, open)) }

// typeAt prints a type where an arrow (level sum) or also a product (level product) needs parentheses.
func (p *printer) typeAt(t syntax.Type, level int) layout.Doc {
	comments := p.leading(t)
	var doc layout.Doc
	own := atom
	switch t := t.(type) {
	case *syntax.Self:
		doc = text("self")
	case *syntax.PropType:
		doc = text("prop")
	case *syntax.TypeVar:
		doc = text("'" + t.Name)
	case *syntax.TypeName:
		doc = layout.Cat(text(p.name(&t.Name)), arguments(lists.Map(t.Args, p.typ)))
	case *syntax.TupleType:
		factor := func(elem syntax.Type) layout.Doc { return p.typeAt(elem, product) }
		own, doc = sum, layout.Join(text(" * "), lists.Map(t.Elems, factor))
	case *syntax.ArrowType:
		own, doc = open, layout.Cat(p.typeAt(t.From, sum), text(" ->"), layout.Fill, p.typeAt(t.To, open))
	}
	if own < level {
		doc = parenthesized(doc)
	}
	return layout.Cat(comments, doc)
}

func (p *printer) decl(d *syntax.Decl) layout.Doc {
	if d.Type == nil {
		return layout.Cat(p.leading(d.Name), text(p.ident(d.Name)))
	}
	return layout.Cat(p.leading(d.Name), text(p.ident(d.Name)), text(" in "), p.typ(d.Type))
}

func (p *printer) params(decls []*syntax.Decl) layout.Doc {
	if len(decls) == 1 && strings.HasPrefix(decls[0].Name.Excerpt(), "(") && decls[0].Name.Name == "_" {
		return text("()")
	}
	return arguments(lists.Map(decls, p.decl))
}

func (p *printer) functionParams(decls []*syntax.Decl) layout.Doc {
	if len(decls) == 1 && decls[0].Type == nil {
		return p.decl(decls[0])
	}
	return p.params(decls)
}
