package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"
)

// A scanner cuts a source into tokens. It never fails: it reports what it cannot read and hands it
// on as one invalid token, about which the parser says nothing more.
type scanner struct {
	src      *Source
	text     string
	notation Notation
	at       int

	comments    []Span
	docs        map[int][]docComment // by the offset of the token that they precede
	pendingDocs []docComment
	diagnostics Diagnostics
}

// comment is the kind of what is scanned but is no token.
const comment lexer.TokenType = -2

// Next returns the next token. It makes a scanner a participle lexer.
func (s *scanner) Next() (token, error) {
	for {
		s.skipSpace()
		start, kind := s.at, lexer.EOF
		switch {
		case start == len(s.text):
		case s.text[start] >= utf8.RuneSelf:
			kind = s.foreign()
		case s.notation == FOC:
			kind = s.focToken()
		default:
			kind = s.fclToken()
		}
		if kind == comment {
			s.comments = append(s.comments, s.src.Span(start, s.at))
			continue
		}
		if s.pendingDocs != nil {
			s.docs[start], s.pendingDocs = s.pendingDocs, nil
		}
		return token{Type: kind, Value: s.text[start:s.at], Pos: lexer.Position{Offset: start}}, nil
	}
}

func (s *scanner) skipSpace() {
	for s.at < len(s.text) {
		r, size := utf8.DecodeRuneInString(s.text[s.at:])
		if r != ' ' && !unicode.IsSpace(r) && r != '\u200B' && r != '\uFEFF' {
			return
		}
		s.at += size
	}
}

// byteAt returns 0 past the end of the text.
func (s *scanner) byteAt(i int) byte {
	if i < len(s.text) {
		return s.text[i]
	}
	return 0
}

func (s *scanner) has(i int, prefix string) bool {
	return i <= len(s.text) && strings.HasPrefix(s.text[i:], prefix)
}

// while returns the first offset from i on whose byte is not in a class.
func (s *scanner) while(i int, class func(byte) bool) int {
	for i < len(s.text) && class(s.text[i]) {
		i++
	}
	return i
}

func (s *scanner) endOfLine(i int) int { return s.while(i, func(c byte) bool { return c != '\n' }) }

// take makes the text up to end a token.
func (s *scanner) take(end int, kind lexer.TokenType) lexer.TokenType {
	s.at = end
	return kind
}

func (s *scanner) errorf(start, end int, format string, args ...any) *Diagnostic {
	return s.diagnostics.Errorf(s.src.Span(start, end), "syntax", format, args...)
}

func isDigit(c byte) bool        { return '0' <= c && c <= '9' }
func isLower(c byte) bool        { return 'a' <= c && c <= 'z' }
func isUpper(c byte) bool        { return 'A' <= c && c <= 'Z' }
func isAlphanumeric(c byte) bool { return isLower(c) || isUpper(c) || isDigit(c) }
func isWordByte(c byte) bool     { return isAlphanumeric(c) || c == '_' }
func isUnderscore(c byte) bool   { return c == '_' }
func isBlank(c byte) bool        { return c == ' ' || c == '\t' }
func among(set string, c byte) bool {
	return strings.IndexByte(set, c) >= 0
}

// word makes the text up to end a keyword or a name, whose case is that of its first letter.
func (s *scanner) word(end int, reserved map[string]bool) lexer.TokenType {
	switch {
	case reserved[s.text[s.at:end]]:
		return s.take(end, keyword)
	case isUpper(s.byteAt(s.while(s.at, isUnderscore))):
		return s.take(end, upperWord)
	}
	return s.take(end, lowerWord)
}

// labelEnd returns the end of a step's label such as <1>2, or s.at if there is none.
func (s *scanner) labelEnd() int {
	level := s.while(s.at+1, isDigit)
	if s.text[s.at] != '<' || level == s.at+1 || s.byteAt(level) != '>' || !isAlphanumeric(s.byteAt(level+1)) {
		return s.at
	}
	return s.while(level+1, isAlphanumeric)
}

// stray reports the end of a comment or of code that has no beginning.
func (s *scanner) stray() lexer.TokenType {
	opening := "(*"
	if s.has(s.at, "*}") {
		opening = "{*"
	}
	s.errorf(s.at, s.at+2, "`%s` has no `%s` before it", s.text[s.at:s.at+2], opening).
		Hintf("remove it, or put a space after `*` if that is an operator")
	return s.take(s.at+2, invalid)
}

// lookalikes are the characters that word processors and papers put in place of ASCII.
var lookalikes = map[rune]struct{ name, foc, fcl string }{
	'“': {"typographic quote", `"`, `"`}, '”': {"typographic quote", `"`, `"`}, '„': {"typographic quote", `"`, `"`},
	'«': {"typographic quote", `"`, `"`}, '»': {"typographic quote", `"`, `"`},
	'‘': {"typographic quote", "'", "'"}, '’': {"typographic quote", "'", "'"}, '′': {"typographic prime", "'", "'"},
	'−': {"typographic minus", "-", "-"}, '–': {"typographic dash", "-", "-"}, '—': {"typographic dash", "-", "-"},
	'‐': {"typographic hyphen", "-", "-"}, '‑': {"typographic hyphen", "-", "-"},
	'×': {"mathematical sign", "*", "*"}, '∗': {"mathematical sign", "*", "*"},
	'→': {"mathematical sign", "->", "->"}, '⇒': {"mathematical sign", "->", "->"},
	'↔': {"mathematical sign", "<->", "<->"},
	'≤': {"mathematical sign", "<=", "<="}, '≥': {"mathematical sign", ">=", ">="},
	'≠': {"mathematical sign", "<>", "~~ (… = …)"},
	'∀': {"mathematical sign", "all", "all"}, '∃': {"mathematical sign", "ex", "ex"},
	'∧': {"mathematical sign", "and", `/\`}, '∨': {"mathematical sign", "or", `\/`},
	'¬': {"mathematical sign", "not", "~"},
}

// foreign reports a character that belongs to no token, with those of its kind that follow it.
func (s *scanner) foreign() lexer.TokenType {
	r, size := utf8.DecodeRuneInString(s.text[s.at:])
	end := s.at + size
	if like, ok := lookalikes[r]; ok {
		ascii := like.foc
		if s.notation == FoCaLiZe {
			ascii = like.fcl
		}
		s.errorf(s.at, end, "`%c` is a %s", r, like.name).Hintf("write `%s` in its place", ascii)
		if ascii == `"` {
			end = s.afterClosingQuote(end)
		}
		return s.take(end, invalid)
	}
	if unicode.IsLetter(r) {
		s.errorf(s.at, end, "`%c` cannot be part of a name", r).Hintf("names are made of ASCII letters, digits and `_`")
		return s.take(s.while(end, func(c byte) bool { return c >= utf8.RuneSelf || isWordByte(c) }), invalid)
	}
	s.errorf(s.at, end, "unexpected character %q", r).Hintf("remove it, or move it into a string or a comment")
	for s.has(end, string(r)) {
		end += size
	}
	return s.take(end, invalid)
}

// afterClosingQuote passes the rest of a string that a typographic quote opened.
func (s *scanner) afterClosingQuote(from int) int {
	for i, r := range s.text[from:] {
		if r == '\n' {
			break
		}
		if r == '"' || lookalikes[r].foc == `"` {
			return from + i + utf8.RuneLen(r)
		}
	}
	return from
}
