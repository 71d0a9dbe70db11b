package syntax

import "github.com/alecthomas/participle/v2/lexer"

// focReserved are the only words that cannot be names. The grammar tells the other keywords from
// names by what surrounds them.
var focReserved = setOf(`and collection else end false fun if in let match not or property self species
	then theorem true with`)

// focSymbols includes some symbols of other languages, so that an error can name the right one.
var focSymbols = map[string]lexer.TokenType{
	"||": opOr, "&&": opAnd, "^": opCons, "::": opCons,
	"=": opCompare, "<>": opCompare, "<": opCompare, "<=": opCompare, ">": opCompare, ">=": opCompare,
	"+": opSum, "-": opSum, "*": opProduct, "/": opProduct, "%": opProduct,
	"<->": punctuation, "->": punctuation, ";;": punctuation, ";": punctuation, ":": punctuation,
	"|": punctuation, "!": punctuation, "#": punctuation, ".": punctuation,
	"==": punctuation, "!=": punctuation, "=>": punctuation, ":=": punctuation, "&": punctuation,
	`/\`: punctuation, `\/`: punctuation, "~": punctuation, "~~": punctuation, "--": punctuation, "//": punctuation,
}

func isFocWordByte(c byte) bool { return isWordByte(c) || c == '\'' }

func (s *scanner) focToken() lexer.TokenType {
	c, next := s.text[s.at], s.byteAt(s.at+1)
	switch {
	case isDigit(c):
		return s.focNumber()
	case isWordByte(c):
		return s.word(s.while(s.at, isFocWordByte), focReserved)
	case c == '(' && next == '*':
		return s.focComment()
	case c == '{' && next == '*':
		return s.code()
	case among("(),[]{}", c):
		return s.take(s.at+1, punctuation)
	case c == '"':
		return s.quoted(`"`, stringToken)
	case c == '\'' && (isLower(next) || isUpper(next)):
		return s.take(s.while(s.at+1, isWordByte), typeVariable)
	case c == '*' && (next == ')' || next == '}'):
		return s.stray()
	case s.labelEnd() > s.at:
		return s.take(s.labelEnd(), labelToken)
	case c == '-' && next == '-' && !isBlank(s.byteAt(s.at+2)):
		return s.take(s.at+1, opSum) // as in a--1
	}
	for end := min(s.at+3, len(s.text)); end > s.at; end-- {
		if kind, ok := focSymbols[s.text[s.at:end]]; ok {
			return s.take(end, kind)
		}
	}
	return s.foreign()
}

func (s *scanner) focNumber() lexer.TokenType {
	end, kind := s.numberEnd(s.at)
	if glued := s.while(end, isFocWordByte); kind == intToken && glued > end {
		s.errorf(s.at, glued, "`%s` is neither a number nor a name", s.text[s.at:glued]).
			Hintf("a name starts with a letter or `_`; a product is written with `*`")
		return s.take(glued, invalid)
	}
	if kind != intToken {
		s.errorf(s.at, end, "`%s` is not an integer", s.text[s.at:end]).Hintf("the numbers of .foc are integers")
		return s.take(end, invalid)
	}
	return s.take(end, kind)
}

func (s *scanner) focComment() lexer.TokenType {
	start, depth := s.at, 0
	for i := start; i < len(s.text); i++ {
		if s.has(i, "(*") {
			depth, i = depth+1, i+1
		} else if s.has(i, "*)") {
			depth, i = depth-1, i+1
		}
		if depth == 0 {
			if s.has(start, "(**") && !among("*)", s.byteAt(start+3)) {
				s.pendingDocs = append(s.pendingDocs, docComment{Span: s.src.Span(start, i+1)})
			}
			return s.take(i+1, comment)
		}
	}
	return s.unclosedComment()
}

func (s *scanner) unclosedComment() lexer.TokenType {
	s.errorf(s.at, s.at+2, "this comment is not closed").
		Hintf("end it with `*)`; comments nest, so each `(*` within it needs its own")
	return s.take(len(s.text), invalid)
}
