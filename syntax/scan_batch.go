package syntax

import "github.com/alecthomas/participle/v2/lexer"

// batchSize is the number of tokens after which a batch ends, as soon as it can.
const batchSize = 100

// maxTokens bounds one definition, whose tokens are all held before the parser can see how deep it is.
const maxTokens = 500_000

// A batch is the tokens of some whole items. A token is large, so those of a long file are not
// all held at once.
type batch struct {
	*scanner
	room        int
	length      int   // of the definition being scanned
	opening     token // of that definition
	last, ahead token // ahead is scanned but not handed on, unless it is the zero token
}

// Next ends the batch only between the end of one item and the start of a species.
func (b *batch) Next() (token, error) {
	if b.ahead.Value == "" {
		b.ahead, _ = b.scanner.Next()
	}
	ended := b.last.Value == ";;" || b.last.Value == "end" && b.notation == FOC
	b.room--
	if b.room < 0 && ended && b.ahead.Value == "species" || b.ahead.EOF() {
		return lexer.EOFToken(b.ahead.Pos), nil
	}
	if b.length == 0 || b.startsDefinition() {
		b.length, b.opening = 0, b.ahead
	}
	b.length++
	if b.length > maxTokens {
		b.at = len(b.text)
	}
	b.last, b.ahead = b.ahead, token{}
	return b.last, nil
}

func (b *batch) startsDefinition() bool {
	switch b.ahead.Value {
	case "species", "collection", "sig", "signature", "property", "theorem":
		return true
	case "let":
		return b.last.Value == ";" || b.last.Value == ";;" || b.last.Value == "end"
	}
	return b.last.Value == ";;"
}

// scanBatch gives the parser its next tokens, starting with ahead, and returns the one after them.
func (p *parser) scanBatch(ahead token, size int) token {
	b := &batch{scanner: &p.scanner, room: size, ahead: ahead}
	p.lex, _ = lexer.Upgrade(b) // the scanner never fails
	if b.length > maxTokens {
		p.diagnostics.Errorf(p.span(&b.opening), "limit", "this definition has more than %d tokens", maxTokens).
			Hintf("move some of it into definitions of their own")
		p.lex, _ = lexer.Upgrade(&batch{scanner: &p.scanner}) // none of the batch is parsed
	}
	all := *p.lex
	for !all.Next().EOF() {
	}
	p.tokens = all.Range(0, all.RawCursor()+1)
	return b.ahead
}
