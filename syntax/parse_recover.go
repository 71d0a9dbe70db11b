package syntax

// After an error the parser goes on at the next field or item. Brackets cannot be trusted there,
// so it is guided by the words that start phrases, by semicolons and by indentation.

import (
	"sort"
	"strings"
)

// A failure abandons a phrase.
type failure struct {
	*Diagnostic
	at int // the index of the token that the parser had reached
}

func (p *parser) fail(d *Diagnostic) { panic(&failure{d, p.lex.Cursor()}) }

// attempt runs parse. If that fails, it reports why and goes back to where it began.
func (p *parser) attempt(parse func()) (failed *failure) {
	lex, start, nested := p.lex, p.lex.MakeCheckpoint(), p.nesting
	defer func() {
		switch thrown := recover().(type) {
		case nil:
		case *failure:
			failed = thrown
			p.lex, p.nesting, p.inMeasure, p.inCitations = lex, nested, false, false
			p.lex.LoadCheckpoint(start)
			p.report(failed.Diagnostic)
		default:
			panic(thrown)
		}
	}()
	parse()
	return nil
}

// recovering reads a phrase, or makes a Bad of the tokens up to the one that resume chooses.
func (p *parser) recovering(parse func() []Node, resume func(start, failed int) int) (nodes []Node) {
	start := p.lex.Cursor()
	if failed := p.attempt(func() { nodes = parse() }); failed != nil {
		p.skipTo(resume(start, failed.at))
		return []Node{p.bad(start)}
	}
	return nodes
}

func (p *parser) skipTo(i int) {
	for p.lex.Cursor() < i && !p.next().EOF() {
	}
}

func (p *parser) indexOf(t *token) int { return p.indexAt(t.Pos.Offset) }

func (p *parser) indexAt(offset int) int {
	return sort.Search(len(p.tokens), func(i int) bool { return p.tokens[i].Pos.Offset >= offset })
}

func (p *parser) startsLine(i int) bool {
	return i == 0 || strings.Contains(p.text[endOf(p.token(i-1)):p.token(i).Pos.Offset], "\n")
}

// indentation returns that of the line that token i is on.
func (p *parser) indentation(i int) int {
	line := p.src.lineStarts[sort.SearchInts(p.src.lineStarts, p.token(i).Pos.Offset+1)-1]
	return p.while(line, isBlank) - line
}

// outdented reports whether token i starts a line that is no further right than that of start.
func (p *parser) outdented(i, start int) bool {
	return p.startsLine(i) && p.indentation(i) <= p.indentation(start)
}

func (p *parser) startsItem(i int) bool { return p.token(i).EOF() || p.itemAt(i) != nil }

// startsField is stricter than fieldAt: it tells a field from the same word within a phrase.
func (p *parser) startsField(i int) bool {
	next, after := p.token(i+1), p.token(i+2).Value
	switch word := p.leadingWord(i); {
	case p.fieldAt(i) == nil:
		return false
	case word == "proof":
		return next.Value == "of"
	case word == "termination":
		return next.Value == "of" || after == "of"
	case word == "property" || word == "theorem" && next.Value != word:
		return after == ":" || after == "="
	case word == "private":
		return next.Value != word && p.startsField(i+1)
	case word == "rep":
		return next.Value == "=" || next.Value == ";" || next.Value == "end"
	}
	return p.token(i).Type == keyword || words.has(next) || next.Value == "let"
}

func (p *parser) endsFields(i int) bool {
	t := p.token(i)
	onlyItem := p.fieldAt(i) == nil && t.Value != "type" && p.itemAt(i) != nil
	return t.EOF() || t.Value == "end" || t.Value == ";;" || onlyItem
}

// continuesSpecies reports whether token i starts a field that cannot be a top-level item.
func (p *parser) continuesSpecies(i int) bool {
	return p.startsField(i) && (p.itemAt(i) == nil || p.indentation(i) > 0)
}

// nextField returns where to go on after a field that began at token start and failed at another.
func (p *parser) nextField(start, failed int) int {
	sequences := 0 // open `begin`s
	for i := start + 1; ; i++ {
		t, afterSemicolon := p.token(i), p.token(i-1).Value == ";"
		// In the middle of a line, a word that could start an item is more likely a name.
		standsOut := i > failed && t.Type == keyword || t.Value == "end" || t.Value == ";;"
		switch {
		case t.Value == "begin" && t.Type == keyword:
			sequences++
		case t.Value == "end" && sequences > 0 && !p.outdented(i, start):
			sequences--
		case t.Value == "end" && p.token(i+1).Value != ";;" && i == failed && !p.startsLine(i) && !p.startsItem(i+1):
			// It is used as a name.
		case t.EOF():
			return i
		case i < failed:
		case t.Value == ";;" && p.continuesSpecies(i+1):
			return i + 1
		case p.endsFields(i) && (standsOut || p.startsLine(i)) && t.Value != "type":
			return i
		case p.startsField(i) && (afterSemicolon && sequences == 0 || p.outdented(i, start)):
			return i
		case afterSemicolon && sequences == 0 && p.outdented(i, start):
			return i
		}
	}
}

// firstField finds the body of a species whose head is wrong.
func (p *parser) firstField(start, failed int) int {
	for i := max(start+1, failed); ; i++ {
		if p.startsField(i) || p.endsFields(i) {
			return i
		}
	}
}

// nextItem returns where to go on after an item that began at token start and failed at another.
func (p *parser) nextItem(start, failed int) int {
	// A misspelt species, or a collection, has fields that must not be taken for items.
	first := p.token(start)
	block := first.Value == "collection" || first.Value == "testing" || words.has(first) && p.itemAt(start) == nil
	for i := max(start+1, failed); ; i++ {
		switch t := p.token(i); {
		case t.EOF(), p.token(i-1).Value == ";;" && i > start:
			return i
		case t.Value == "species" && i > failed:
			return i
		case p.startsItem(i) && (p.outdented(i, start) || block && p.token(i-1).Value == "end"):
			if p.fieldAt(i) == nil || t.Value == "let" || p.startsField(i) || t.Type != keyword {
				return i
			}
		}
	}
}

// bad makes a Bad of the tokens read since start, and guesses the names that they introduce.
func (p *parser) bad(start int) *Bad {
	bad, end := &Bad{Span: p.since(p.token(start))}, p.lex.Cursor()
	head := start
	for head < end && introducers[p.token(head).Value] {
		if next := p.token(head + 1); head > start && (next.Type == punctuation || next.Value == "=") {
			break // the word is itself the name
		}
		head++
	}
	first := p.token(start).Value
	if head == start && first != "rep" && first != "representation" {
		head++ // the keyword is misspelt
	}
	for i := head; i < end; i++ {
		t, before, after := p.token(i), p.token(i-1).Value, p.token(i+1).Value
		switch {
		case i == start:
			bad.Names = append(bad.Names, "rep")
		case first == "species" && i > head || first == "rep" || first == "representation":
			return bad
		case t.Type == stringToken && i == head:
			bad.Names = append(bad.Names, stringOf(t))
		case !isName(boundNames|constructors, t):
		case i == head, before == "and",
			first == "proof" && before == "," && (after == "," || after == ":"),
			first == "type" && (before == "with" || before == "|" || t.Type == upperWord),
			first == "type" && (after == ":" || after == "in"):
			bad.Names = append(bad.Names, nameOf(t))
		}
	}
	return bad
}

// introducers are the words that precede the name that a phrase introduces.
var introducers = setOf(`collection coq_require final let local logical of open private proof property rec
	sig signature species termination theorem type use`)
