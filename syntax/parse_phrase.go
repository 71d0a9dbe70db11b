package syntax

// The phrases of each notation, by their first word. init fills them in, since they refer to themselves.
var focItems, focFields, fclItems, fclFields map[string]phrase

func init() {
	let := func(p *parser) []Node { return []Node{pick(p, focLetOf, fclLetOf)(p)} }
	focItems = map[string]phrase{
		"open": single[focImport], "use": single[focImport], "type": single[focTypes], "theorem": single[focTheorem],
		"let": topLevelLet, "logical": topLevelLet, "species": speciesOf, "collection": focCollectionOf,
	}
	focFields = map[string]phrase{
		"rep": single[focRep], "sig": single[focSig], "let": let, "final": let, "logical": let,
		"property": single[focProperty], "theorem": single[focTheorem], "proof": single[focProofOf],
		"termination": focTerminationsOf, "exempt": single[focExempt], "private": focPrivate,
		"collection": focCollectionField,
	}
	fclItems = map[string]phrase{
		"open": single[fclImport], "use": single[fclImport], "coq_require": single[fclImport],
		"type": single[fclTypes], "theorem": single[fclTheorem], "species": speciesOf,
		"let": topLevelLet, "logical": topLevelLet, "local": topLevelLet, "final": topLevelLet,
		"collection": single[fclCollection], "testing": single[fclTesting],
	}
	fclFields = map[string]phrase{
		"representation": single[fclRep], "signature": single[fclSig],
		"let": let, "logical": let, "local": let, "final": let,
		"property": single[fclProperty], "theorem": single[fclTheorem], "proof": single[fclProofOf],
		"termination": fclTerminationsOf,
	}
}

// leadingWord returns the word that decides which phrase starts at token i.
func (p *parser) leadingWord(i int) string {
	word, next := p.token(i).Value, p.token(i+1).Value
	if word == "local" && next == "theorem" || word == "logical" && (next == "sig" || next == "signature") {
		return next
	}
	return word
}

// itemAt returns the item that starts at token i, or nil for an expression. A word that is not
// reserved starts an item only if another word follows it.
func (p *parser) itemAt(i int) phrase {
	next := p.token(i + 1)
	if p.token(i).Type != keyword && !words.has(next) && next.Type != stringToken && next.Value != "let" {
		return nil
	}
	return pick(p, focItems, fclItems)[p.leadingWord(i)]
}

func (p *parser) fieldAt(i int) phrase {
	if p.foc() && p.token(i).Value == "collection" && !p.startsCollectionField(i) {
		return nil
	}
	return pick(p, focFields, fclFields)[p.leadingWord(i)]
}

func (p *parser) items() (items []Item) {
	for !p.peek().EOF() {
		if p.foc() && p.accept(";;") {
			continue
		}
		for _, item := range p.recovering(p.item, p.nextItem) {
			items = append(items, item)
		}
	}
	return items
}

func (p *parser) item() []Node {
	first, parse := p.peek(), p.itemAt(p.lex.Cursor())
	if parse == nil {
		parse = evaluation
		p.doc(first)
	}
	nodes := parse(p)
	p.doc(first)
	switch next := p.itemAt(p.lex.Cursor()); {
	case p.accept(";;"), p.foc() && (next != nil || p.peek().EOF()):
	case next != nil || p.peek().EOF():
		p.missing(";;", "definition")
	case p.sees(";") && p.startsItem(p.lex.Cursor()+1):
		p.report(p.unexpected("`;;`").Hintf("a single `;` ends a field; outside a species write `;;`"))
		p.next()
	default:
		p.expected(pick(p, "`;;` or the next definition", "`;;`"))
	}
	return nodes
}

func evaluation(p *parser) []Node {
	first := p.peek()
	if p.startsField(p.lex.Cursor()) {
		p.fail(Errorf(p.span(first), "syntax", "`%s` belongs inside a species", first.Value).
			Hintf("move it before the species' `end`"))
	}
	twoWords := words.has(first) && words.has(p.ahead(1))
	strayKeyword := first.Type == keyword && !operandStarts[first.Value] && first.Value != "fun"
	if twoWords || strayKeyword {
		p.fail(p.misspelt(p.unexpected("a definition or an expression"), pick(p, focItems, fclItems)))
	}
	e := p.expr()
	return []Node{&Evaluation{Span: p.since(first), Expr: e}}
}

func topLevelLet(p *parser) []Node {
	first := p.peek()
	if p.seesLetCollection() {
		e := p.letCollection()
		return []Node{&Evaluation{Span: e.Where(), Expr: e}}
	}
	if p.seesPatternLet() {
		e := p.patternLet()
		return []Node{&Evaluation{Span: e.Where(), Expr: e}}
	}
	let := pick(p, focLetOf, fclLetOf)(p)
	if let.Logical || !p.sees("in") {
		return []Node{let}
	}
	e := p.letIn(first, let)
	return []Node{&Evaluation{Span: e.Where(), Expr: e}}
}

// speciesOf reads the fields even where the head is wrong, for the sake of their own errors.
func speciesOf(p *parser) []Node {
	first, start := p.peek(), p.lex.Cursor()
	var s *Species
	if failed := p.attempt(func() { s = pick(p, focSpeciesHead, fclSpeciesHead)(p) }); failed != nil {
		p.skipTo(p.firstField(start, failed.at))
		p.fieldsUntilEnd()
		p.accept("end")
		return []Node{p.bad(start)}
	}
	s.Doc, s.Fields = p.doc(first), p.fields(first)
	s.Span = p.since(first)
	return []Node{s}
}

// fields reads the body of a species or a collection, and its `end`.
func (p *parser) fields(opening *token) []Field {
	fields := p.fieldsUntilEnd()
	if !p.accept("end") && !p.followsBad(fields) {
		p.report(p.unexpected("`end`").Notef(p.span(opening), "this %s is not closed", opening.Value))
	}
	return fields
}

// followsBad reports whether the last field failed, in which case it may have taken the `end`.
func (p *parser) followsBad(fields []Field) bool {
	if len(fields) == 0 {
		return false
	}
	_, bad := fields[len(fields)-1].(*Bad)
	return bad
}

func (p *parser) fieldsUntilEnd() (fields []Field) {
	for !p.endsFields(p.lex.Cursor()) {
		for _, field := range p.recovering(p.field, p.nextField) {
			fields = append(fields, field)
		}
	}
	return fields
}

func (p *parser) field() []Node {
	first, parse := p.peek(), p.fieldAt(p.lex.Cursor())
	if parse == nil {
		p.fail(p.misspelt(p.unexpected("a field or `end`"), pick(p, focFields, fclFields)))
	}
	nodes := parse(p)
	p.doc(first)
	switch at := p.lex.Cursor(); {
	case p.accept(";"), p.foc() && p.sees("end"):
	case p.sees(";;") && (p.ahead(1).Value == "end" || p.continuesSpecies(at+1)):
		p.report(p.unexpected("`;`").Hintf("inside a species a single `;` ends a field"))
		p.next()
	case p.sees("end") || p.startsField(at):
		p.missing(";", "field")
	case !p.endsFields(at):
		p.expected("`;`")
	}
	return nodes
}
