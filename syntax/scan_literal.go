package syntax

import (
	"math/big"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"
)

const hexDigits = "0123456789abcdefABCDEF"

var radixDigits = map[byte]string{'b': "01", 'o': "01234567", 'x': hexDigits}

// numberEnd returns the end and the kind of the unsigned number at i. A hexadecimal float is invalid.
func (s *scanner) numberEnd(i int) (int, lexer.TokenType) {
	if digits := radixDigits[s.byteAt(i+1)|0x20]; s.text[i] == '0' && among(digits, s.byteAt(i+2)) {
		end := s.while(i+2, func(c byte) bool { return c == '_' || among(digits, c) })
		if digits == hexDigits && s.byteAt(end) == '.' {
			return s.while(end+1, isWordByte), invalid
		}
		return end, intToken
	}
	end, kind := s.decimalEnd(i), intToken
	if s.byteAt(end) == '.' {
		end, kind = s.decimalEnd(end+1), floatToken
	}
	exponent := end + 1
	if among("+-", s.byteAt(exponent)) {
		exponent++
	}
	if among("eE", s.byteAt(end)) && isDigit(s.byteAt(exponent)) {
		return s.decimalEnd(exponent), floatToken
	}
	return end, kind
}

func (s *scanner) decimalEnd(i int) int {
	if !isDigit(s.byteAt(i)) {
		return i
	}
	return s.while(i, func(c byte) bool { return isDigit(c) || c == '_' })
}

// decimal returns the canonical form of an integer literal.
func decimal(text string) string {
	digits := strings.ReplaceAll(strings.TrimLeft(text, "+-"), "_", "")
	if len(digits) > 2 && !isDigit(digits[1]) {
		n, _ := new(big.Int).SetString(digits, 0) // the scanner has checked the digits
		digits = n.String()
	}
	digits = strings.TrimLeft(digits, "0")
	switch {
	case digits == "":
		return "0"
	case text[0] == '-':
		return "-" + digits
	}
	return digits
}

// escape decodes the escape that text starts with. Its size is 0 if it is not one.
func escape(text string) (value string, size int) {
	if len(text) < 2 {
		return "", 0
	}
	if i := strings.IndexByte("ntbr", text[1]); i >= 0 {
		return "\n\t\b\r"[i : i+1], 2
	}
	switch c := text[1]; {
	case among("()[]{}-\\`'\" *%", c):
		return text[1:2], 2
	case c == '\n':
		return "", len(text) - len(strings.TrimLeft(text[2:], " \t"))
	case len(text) < 4:
		return "", 0
	}
	code, err := strconv.ParseUint(text[1:4], 10, 8)
	if text[1] == 'x' {
		code, err = strconv.ParseUint(text[2:4], 16, 8)
	}
	if err != nil {
		return "", 0
	}
	return string([]byte{byte(code)}), 4
}

// unescape resolves the escapes of a text that the scanner has accepted.
func unescape(text string) string {
	var out strings.Builder
	for {
		i := strings.IndexByte(text, '\\')
		if i < 0 {
			return out.String() + text
		}
		value, size := escape(text[i:])
		out.WriteString(text[:i] + value)
		text = text[i+max(size, 1):]
	}
}

// quoted scans a string or a delimited name, whose opening mark is as long as its closing one.
func (s *scanner) quoted(closing string, kind lexer.TokenType) lexer.TokenType {
	i := s.at + len(closing)
	for ; !s.has(i, closing); i++ {
		switch pair := s.text[i:min(i+2, len(s.text))]; {
		case pair == "" || pair[0] == '\n':
			what := "string"
			if kind != stringToken {
				what = "name"
			}
			s.errorf(s.at, i, "this %s is not closed", what).Hintf("end it with `%s` on the same line", closing)
			return s.take(i, invalid)
		case pair[0] == '\\':
			i += s.checkEscape(i) - 1
		case s.notation == FoCaLiZe && fclDelimiters[pair]:
			s.errorf(i, i+2, "%s must be escaped here", quote(pair)).Hintf("write %s", quote(`\`+pair[:1]+`\`+pair[1:]))
			i++
		}
	}
	return s.take(i+len(closing), kind)
}

// fclDelimiters are what FoCaLiZe refuses within a string.
var fclDelimiters = setOf("(* {* *} `` ''")

// checkEscape returns the size of the escape at i; if it is none, it reports it and returns 1.
func (s *scanner) checkEscape(i int) int {
	_, size := escape(s.text[i:])
	if size == 0 {
		_, next := utf8.DecodeRuneInString(s.text[i+1:])
		s.errorf(i, i+1+next, "unknown escape `%s`", s.text[i:i+1+next]).
			Hintf("the escapes are \\n \\t \\r \\b \\\\ \\\" \\', and \\000 to \\255 or \\x00 to \\xff for a byte")
	}
	return max(size, 1)
}

func (s *scanner) charOrVariable() lexer.TokenType {
	r, size := utf8.DecodeRuneInString(s.text[s.at+1:])
	if r == '\\' {
		size = s.checkEscape(s.at + 1)
		if size == 1 {
			return s.take(s.while(min(s.at+3, len(s.text)), isFocWordByte), invalid)
		}
	}
	end := s.at + 1 + size
	if s.byteAt(end) == '\'' && r != '\'' && r <= 0xFF && !strings.Contains(s.text[s.at:end], "\n") {
		return s.take(end+1, charToken)
	}
	if end := s.wordEnd(s.at + 1); end > s.at+1 {
		return s.take(end, typeVariable)
	}
	s.errorf(s.at, s.at+1, "this quote starts neither a character nor a type variable").
		Hintf("a character is one byte, as in 'a'; a name cannot hold a quote")
	return s.take(s.while(s.at, func(c byte) bool { return c == '\'' }), invalid)
}

// closing returns the offset after the first mark from i on, or -1. In FoCaLiZe, \* is no part of one.
func (s *scanner) closing(i int, mark string) int {
	for ; i < len(s.text); i++ {
		switch c := s.text[i]; {
		case c == '*' && s.has(i, mark):
			return i + len(mark)
		case c == '\\' && s.notation == FoCaLiZe && s.byteAt(i+1) == '*':
			i++
		}
	}
	return -1
}

func (s *scanner) code() lexer.TokenType {
	end := s.closing(s.at+2, "*}")
	if end < 0 {
		s.errorf(s.at, s.at+2, "this code is not closed").Hintf("end it with `*}`")
		return s.take(len(s.text), invalid)
	}
	return s.take(end, codeToken)
}

// literalOf returns the constant that a token spells, or nil.
func (p *parser) literalOf(t *token) *Literal {
	kind, value := Unit, ""
	switch {
	case t.Type == intToken:
		kind, value = Int, decimal(t.Value)
	case t.Type == floatToken:
		kind, value = Float, strings.ReplaceAll(strings.TrimPrefix(t.Value, "+"), "_", "")
	case t.Type == stringToken && !p.foc():
		// focalizec copies the bytes, and its programs print them.
		kind, value = String, unescape(p.src.asSaved(t.Value[1:len(t.Value)-1]))
	case t.Type == stringToken:
		kind, value = String, stringOf(t)
	case t.Type == charToken && t.Value[1] == '\\':
		kind, value = Char, stringOf(t)
	case t.Type == charToken:
		kind, value = Char, string([]byte{byte([]rune(t.Value)[1])})
	case t.Value == "true" || t.Value == "false":
		kind, value = Bool, t.Value
	case t.Type != prefixConstructor || nameOf(t) != "()":
		return nil
	}
	return &Literal{Span: p.span(t), Kind: kind, Value: value}
}

func stringOf(t *token) string { return unescape(t.Value[1 : len(t.Value)-1]) }

// codeOf returns the text between {* and *}.
func (p *parser) codeOf(language string, t *token) Code {
	code := Code{Span: p.src.Span(t.Pos.Offset+2, endOf(t)-2), Language: language}
	code.Text = code.Excerpt()
	if p.notation == FoCaLiZe {
		code.Text = strings.ReplaceAll(code.Text, `\*`, "*")
	}
	return code
}
