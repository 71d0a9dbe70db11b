package reader

import (
	"strings"

	"focc/syntax"
)

// A Token is a word of OBJ text. White space separates tokens, and each of ( ) [ ] { } and the comma
// is a token by itself. At the end of the input the text is empty.
type Token struct {
	Text string
	syntax.Span
}

// Tokens is a run of tokens, such as a term that is not parsed yet.
type Tokens []Token

// Where returns the span of the whole run.
func (ts Tokens) Where() syntax.Span {
	if len(ts) == 0 {
		return syntax.Span{}
	}
	return ts[0].Through(ts[len(ts)-1].Span)
}

// Words returns the text of each token.
func (ts Tokens) Words() []string {
	words := make([]string, len(ts))
	for i, t := range ts {
		words[i] = t.Text
	}
	return words
}

func (ts Tokens) String() string { return strings.Join(ts.Words(), " ") }

// Closing returns the index of the parenthesis that closes ts[0], or -1.
func (ts Tokens) Closing() int {
	depth := 0
	for i, t := range ts {
		depth += nesting(t)
		if depth == 0 {
			return i
		}
	}
	return -1
}

// Index returns the position of the first token outside parentheses that has the given text, or -1.
func (ts Tokens) Index(text string) int {
	depth := 0
	for i, t := range ts {
		if depth == 0 && t.Text == text {
			return i
		}
		depth += nesting(t)
	}
	return -1
}

// unwrapped removes one pair of parentheses around the whole run.
func (ts Tokens) unwrapped() Tokens {
	if len(ts) > 2 && ts[0].Text == "(" && ts.Closing() == len(ts)-1 {
		return ts[1 : len(ts)-1]
	}
	return ts
}

func nesting(t Token) int {
	switch t.Text {
	case "(":
		return 1
	case ")":
		return -1
	}
	return 0
}

// Touches reports whether next follows t with no space between.
func (t Token) Touches(next Token) bool { return t.End == next.Start }

// IsPunctuation reports whether c is a token by itself.
func IsPunctuation(c byte) bool {
	return c == '(' || c == ')' || c == '[' || c == ']' || c == '{' || c == '}' || c == ','
}

func isSpace(c byte) bool { return c <= ' ' }

// endsWord is the test for a space or for punctuation as a table, since it is made on each byte of a source.
var endsWord = func() (table [256]bool) {
	for c := range table {
		table[c] = isSpace(byte(c)) || IsPunctuation(byte(c))
	}
	return table
}()

// scan returns the first token of src at or after an offset.
func scan(src *syntax.Source, start int) Token {
	text := src.Text
	for start < len(text) && isSpace(text[start]) {
		start++
	}
	end := start
	for end < len(text) && !endsWord[text[end]] {
		end++
	}
	if end == start && end < len(text) {
		end++
	}
	return Token{Text: text[start:end], Span: src.Span(start, end)}
}

// Form splits the tokens of an operator's form at each underscore, which marks an argument.
func (ts Tokens) Form() []string {
	var form []string
	for _, t := range ts {
		for i, word := range strings.Split(t.Text, "_") {
			if i > 0 {
				form = append(form, "_")
			}
			if word != "" {
				form = append(form, word)
			}
		}
	}
	return form
}
