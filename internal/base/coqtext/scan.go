// Package coqtext reads Coq text that a user wrote, as far as focc has to: where its comments and
// sentences are, how a script ends, and whether it can do more than prove its goal.
//
// All of it rests on one scanner, which finds comments and strings as Coq's lexer does.
package coqtext

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Text is Coq text that has been scanned. Offsets in its three forms agree.
type Text struct {
	raw         string
	uncommented string // with spaces for its comments
	code        string // and for its strings too
	unclosed    *Violation
}

// Scan reads a text. A comment or a string that is not closed takes all the rest.
func Scan(raw string) Text {
	uncommented, code := []byte(raw), []byte(raw)
	var comments []int
	quote := -1
	for i := 0; i < len(raw); {
		width, inComment, inString := 1, len(comments) > 0, true
		switch {
		case raw[i] == '"' && quote < 0:
			quote = i
		case raw[i] == '"':
			quote = -1
		case quote >= 0:
		case strings.HasPrefix(raw[i:], "(*"):
			comments, width, inComment = append(comments, i), 2, true
		case strings.HasPrefix(raw[i:], "*)") && inComment:
			comments, width = comments[:len(comments)-1], 2
		default:
			inString = false
		}
		if inComment {
			copy(uncommented[i:i+width], "  ")
		}
		if inComment || inString {
			copy(code[i:i+width], "  ")
		}
		i += width
	}
	t := Text{raw: raw, uncommented: string(uncommented), code: string(code)}
	if quote >= 0 {
		t.unclosed = &Violation{quote, quote + 1, "this string is not closed"}
	} else if len(comments) > 0 {
		t.unclosed = &Violation{comments[0], comments[0] + 2, "this comment is not closed"}
	}
	return t
}

// Uncommented returns the text with spaces in place of its comments.
func (t Text) Uncommented() string { return t.uncommented }

// A Sentence is a command or a tactic, from its first word to its full stop. Bullets, braces and
// numbers of goals that come before it are no part of it.
type Sentence struct {
	Start, End int
	Head       string // its first name, or "#" if it starts with attributes
}

// IsCommand reports whether s is no tactic. Coq's commands start with a capital, all but one,
// and none is a qualified name.
func (s Sentence) IsCommand() bool {
	first, _ := utf8.DecodeRuneInString(s.Head)
	return unicode.IsUpper(first) && !strings.Contains(s.Head, ".") || s.Head == "infoH" || s.Head == "#"
}

// Sentences splits the text at each place where Coq may end a sentence.
func (t Text) Sentences() (sentences []Sentence) {
	startsSentence := func(r rune) bool { return r == '#' || r == '_' || unicode.IsLetter(r) }
	for start := 0; ; {
		skipped := strings.IndexFunc(t.code[start:], startsSentence)
		if skipped < 0 {
			return sentences
		}
		s := Sentence{Start: start + skipped, Head: "#"}
		if t.code[s.Start] != '#' {
			s.Head = firstName(t.code[s.Start:])
		}
		s.End, _ = t.sentenceEnd(s.Start)
		sentences, start = append(sentences, s), s.End
	}
}

func (t Text) sentenceEnd(start int) (end int, closed bool) {
	for i := start; i < len(t.code); i++ {
		if t.code[i] == '.' && (i+1 == len(t.code) || t.code[i+1] <= ' ') {
			return i + 1, true
		}
		// "all: {" and "[goal]: {" are sentences too.
		before := t.code[start:i]
		if t.code[i] == '{' && strings.HasSuffix(strings.TrimSpace(before), ":") && !strings.ContainsAny(before, "(,") {
			return i + 1, true
		}
	}
	return len(t.code), false
}

func isWordRune(r rune) bool {
	return r == '_' || r == '\'' || unicode.IsLetter(r) || unicode.IsDigit(r)
}

// firstName returns the name that code starts with, which may be qualified.
func firstName(code string) string {
	rest := strings.TrimLeftFunc(code, isWordRune)
	for len(rest) > 1 && rest[0] == '.' && rest[1] < utf8.RuneSelf && unicode.IsLetter(rune(rest[1])) {
		rest = strings.TrimLeftFunc(rest[1:], isWordRune)
	}
	return code[:len(code)-len(rest)]
}

// IsTerm reports whether the text could be one term: it is not blank, and ends no sentence.
func (t Text) IsTerm() bool {
	_, ends := t.sentenceEnd(0)
	return !ends && t.unclosed == nil && strings.TrimSpace(t.uncommented) != ""
}

// Names returns the words outside comments and strings. A qualified name is one word.
func (t Text) Names() (names []string) {
	for field := range strings.FieldsFuncSeq(t.code, func(r rune) bool { return r != '.' && !isWordRune(r) }) {
		name := strings.TrimLeft(strings.Trim(field, "."), "'")
		if first, _ := utf8.DecodeRuneInString(name); name != "" && !unicode.IsDigit(first) {
			names = append(names, name)
		}
	}
	return names
}

// Mentions reports whether one of the names stands in the text, outside comments and strings.
func (t Text) Mentions(names ...string) bool {
	return slices.ContainsFunc(t.Names(), func(name string) bool { return slices.Contains(names, name) })
}
