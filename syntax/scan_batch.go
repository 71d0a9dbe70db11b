package syntax

import "github.com/alecthomas/participle/v2/lexer"

// batchSize is the number of tokens after which a batch ends, as soon as it can.
const batchSize = 100

// A batch is the tokens of some whole items. A token is large, so those of a long file are not
// all held at once.
type batch struct {
	*scanner
	room        int
	open        int   // brackets
	last, ahead token // ahead is scanned but not handed on, unless it is the zero token
}

// Next ends the batch only between the end of one item and the start of a species.
func (b *batch) Next() (token, error) {
	if b.ahead.Value == "" {
		b.ahead, _ = b.scanner.Next()
	}
	ended := b.last.Value == ";;" || b.last.Value == "end" && b.notation == FOC
	if b.room--; b.room < 0 && ended && b.ahead.Value == "species" || b.ahead.EOF() {
		return lexer.EOFToken(b.ahead.Pos), nil
	}
	b.last, b.ahead = b.ahead, token{}
	switch b.last.Value {
	case "(", "[", "{":
		// The parser reports the limit before it gets here, so the rest need not fill the memory.
		if b.open++; b.open > 2*maxDepth {
			b.at = len(b.text)
		}
	case ")", "]", "}":
		b.open--
	}
	return b.last, nil
}

// scanBatch gives the parser its next tokens, starting with ahead, and returns the one after them.
func (p *parser) scanBatch(ahead token, size int) token {
	b := &batch{scanner: &p.scanner, room: size, ahead: ahead}
	p.lex, _ = lexer.Upgrade(b) // the scanner never fails
	all := *p.lex
	for !all.Next().EOF() {
	}
	p.tokens = all.Range(0, all.RawCursor()+1)
	return b.ahead
}
