package syntax

// FoCaLiZe's tokens follow the longest match, and its operators may hold letters, digits and
// semicolons: =0x is one operator, and so is -1; with its semicolon.

import (
	"strings"

	"github.com/alecthomas/participle/v2/lexer"
)

var fclReserved = setOf(`abstract alias all and as assume assumed begin by caml collection conclude
	constructor coq coq_require dedukti definition else end ex external false final function hypothesis
	if implement in inherit internal is let lexicographic local logical match measure not notation of on
	open or order parameters private proof prop property prove public qed rec relational representation
	Self signature species step structural termination testing then theorem true type use with`)

var fclPunctuation = setOf(`~ ! # -> /\ \/ | ; ;; <-> :`)

func isSymbolic(c byte) bool   { return among(`/%&|;<=>@^\`, c) }
func startsInfix(c byte) bool  { return isSymbolic(c) || among("*+-", c) }
func startsPrefix(c byte) bool { return among("~?$!#", c) }
func continuesOperator(c byte) bool {
	return isWordByte(c) || startsInfix(c) || startsPrefix(c) || c == ':' || c == '`'
}

func (s *scanner) fclToken() lexer.TokenType {
	c := s.text[s.at]
	if end := s.wordEnd(s.at); end > s.at {
		return s.word(end, fclReserved)
	}
	switch {
	case among("),]}.", c):
		return s.take(s.at+1, punctuation)
	case s.has(s.at, "(*"):
		return s.fclComment()
	case s.has(s.at, "{*"):
		return s.code()
	case s.has(s.at, "*)"), s.has(s.at, "*}"):
		return s.stray()
	case c == '"':
		return s.quoted(`"`, stringToken)
	case c == '\'':
		return s.charOrVariable()
	case s.has(s.at, "``") && (continuesOperator(s.byteAt(s.at+2)) || among("([{", s.byteAt(s.at+2))):
		return s.delimited()
	case c == '#' && isDigit(s.byteAt(s.while(s.at+1, isBlank))):
		return s.take(s.endOfLine(s.at), comment) // a preprocessor's line number
	case s.has(s.at, "( "):
		return s.parenthesized()
	}
	return s.numberOrSymbol()
}

// wordEnd returns the end of the alphanumeric name at i, or i if there is none.
func (s *scanner) wordEnd(i int) int {
	first := s.while(i, isUnderscore)
	if c := s.byteAt(first); !isAlphanumeric(c) || isDigit(c) && first == i {
		return i
	}
	return s.while(first, isWordByte)
}

func (s *scanner) numberOrSymbol() lexer.TokenType {
	c, end := s.text[s.at], s.symbolEnd(s.at)
	digits := s.at
	if c == '-' || c == '+' {
		digits++
	}
	if isDigit(s.byteAt(digits)) {
		if number, kind := s.numberEnd(digits); number >= end {
			if kind == invalid {
				s.errorf(s.at, number, "hexadecimal floats are not supported").Hintf("write the number in decimal")
			}
			return s.take(number, kind)
		}
	}
	switch symbol := s.text[s.at:end]; {
	case symbol == "--":
		return s.lineComment()
	case symbol != "" && s.labelEnd() == end:
		return s.take(end, labelToken)
	case symbol != "":
		return s.take(end, symbolKind(symbol))
	case c == '_':
		return s.take(s.while(s.at, isUnderscore), punctuation)
	case among("([{:", c):
		return s.take(s.at+1, punctuation)
	}
	return s.foreign()
}

// symbolEnd returns the end of the operator or the symbolic constructor at i, or i.
func (s *scanner) symbolEnd(i int) int {
	first := s.while(i, isUnderscore)
	c, next := s.byteAt(first), s.byteAt(first+1)
	switch {
	case (c == '!' || c == '#') && !startsInfix(next) && !startsPrefix(next):
		return first + 1
	case startsInfix(c) || startsPrefix(c):
		return s.while(first, continuesOperator)
	case c == ':' || c == '`':
		if last := strings.LastIndexByte(s.text[first:s.while(first, continuesOperator)], c); last > 0 {
			return first + last + 1
		}
	case among("([{", c):
		end := first + 1
		if isSymbolic(next) {
			end = s.while(end, func(c byte) bool { return isSymbolic(c) || c == '_' })
		}
		if s.byteAt(end) == ")]}"[strings.IndexByte("([{", c)] {
			return end + 1
		}
	}
	return i
}

// operatorKinds gives the kind of an operator by how it starts; the first that fits counts.
var operatorKinds = []struct {
	start string
	kind  lexer.TokenType
}{
	{"=", opCompare}, {"**", opPower}, {"*", opProduct}, {"/", opProduct}, {"%", opProduct},
	{"->", opArrow}, {"-", opSum}, {"+", opSum}, {"&", opAnd}, {"|", opOr}, {"@", opConcat}, {"^", opConcat},
	{"<->", opIff}, {"<-", opAssign}, {"<", opCompare}, {">", opCompare}, {"!=", opCompare}, {"~=", opCompare},
	{";;", opItem}, {";", opSequence}, {`\`, opBackslash}, {"#", sharpOperator}, {"::", opCons},
	{"(", prefixConstructor}, {"[", prefixConstructor}, {"{", prefixConstructor},
}

func symbolKind(symbol string) lexer.TokenType {
	if fclPunctuation[symbol] {
		return punctuation
	}
	meaningful := strings.TrimLeft(symbol, "_")
	for _, class := range operatorKinds {
		if strings.HasPrefix(meaningful, class.start) {
			return class.kind
		}
	}
	first, inside := meaningful[0], strings.Trim(symbol, "`")
	switch {
	case first == '`' && len(inside) == len(symbol)-2 && isLowerWord(inside):
		return opNamed
	case (first == ':' || first == '`') && len(meaningful) > 1 && symbol[len(symbol)-1] == first:
		return opCons
	case first == ':':
		return opColon
	}
	return prefixOperator
}

func isLowerWord(text string) bool {
	s := scanner{text: text}
	return text != "" && s.wordEnd(0) == len(text) && s.word(len(text), nil) == lowerWord
}

// parenthesized scans an operator that spaces and parentheses make a name, or just a parenthesis.
func (s *scanner) parenthesized() lexer.TokenType {
	isSpace := func(c byte) bool { return c == ' ' }
	start := s.while(s.at+1, isSpace)
	end := s.symbolEnd(start)
	closing := s.while(end, isSpace)
	if end == start || closing == end || s.byteAt(closing) != ')' {
		return s.take(s.at+1, punctuation)
	}
	switch first := s.text[s.while(start, isUnderscore)]; {
	case startsPrefix(first):
		return s.take(closing+1, prefixName)
	case startsInfix(first):
		return s.take(closing+1, opNamed)
	}
	return s.take(closing+1, symbolKind(s.text[start:end]))
}

// delimited scans a name between two backquotes and two quotes. Its first character gives its kind.
func (s *scanner) delimited() lexer.TokenType {
	start := s.at
	if s.quoted("''", lowerWord) == invalid {
		return invalid
	}
	name := unescape(s.text[start+2 : s.at-2])
	switch first := strings.TrimLeft(name, "_") + "a"; {
	case isUpper(first[0]):
		return upperWord
	case isAlphanumeric(first[0]):
		return lowerWord
	}
	return symbolKind(name)
}

func (s *scanner) fclComment() lexer.TokenType {
	if s.has(s.at, "(***)") || s.has(s.at, "(**") && !s.has(s.at, "(***") {
		return s.fclDoc()
	}
	depth, dashes := 1, -1 // dashes is where a line comment starts within the comment
	for i := s.at + 2; i < len(s.text); i++ {
		switch opens := s.has(i, "(*"); {
		case opens || s.has(i, "*)"):
			if dashes >= 0 {
				s.delimiterAfterDashes(dashes, i)
			}
			dashes = -1
			i++
			if opens {
				depth++
				continue
			}
			depth--
			if depth == 0 {
				return s.take(i+1, comment)
			}
		case s.has(i, "\\\n"), dashes < 0 && s.has(i, `\*`):
			i++
		case dashes < 0 && s.has(i, "--"):
			dashes = i
		case s.text[i] == '\n':
			dashes = -1
		}
	}
	return s.unclosedComment()
}

func (s *scanner) delimiterAfterDashes(dashes, at int) {
	s.errorf(at, at+2, "`%s` is inside a line comment", s.text[at:at+2]).
		Notef(s.src.Span(dashes, dashes+2), "`--` starts a line comment, even within a comment").
		Hintf("move `%s` to the next line", s.text[at:at+2])
}

func (s *scanner) lineComment() lexer.TokenType {
	end := s.endOfLine(s.at)
	for end < len(s.text) && s.text[end-1] == '\\' {
		end = s.endOfLine(end + 1)
	}
	for i := s.at; i < end; i++ {
		if s.has(i, "(*") || s.has(i, "*)") {
			s.delimiterAfterDashes(s.at, i)
			break
		}
	}
	return s.take(end, comment)
}

// fclDoc scans a documentation comment, which does not nest. A lone digit makes it a title.
func (s *scanner) fclDoc() lexer.TokenType {
	text, tag := s.at+4, s.while(s.at+3, isBlank)
	if s.has(s.at, "(***)") {
		text--
	}
	end := s.closing(text, "*)")
	if end < 0 {
		return s.unclosedComment()
	}
	title := tag > s.at+3 && isDigit(s.byteAt(tag)) && isBlank(s.byteAt(tag+1)) ||
		s.byteAt(tag) == '{' && isDigit(s.byteAt(tag+1)) && s.byteAt(tag+2) == '}'
	s.pendingDocs = append(s.pendingDocs, docComment{Span: s.src.Span(s.at, end), title: title})
	return s.take(end, comment)
}
