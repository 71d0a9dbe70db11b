package coqc

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// harmless lists the commands that a script may hold. None of them ends a proof, starts one,
// declares an axiom, turns off a check, or changes how the rest of the file is read.
var harmless = []string{
	"Proof", "Unshelve", "Show", "Check", "Print", "About", "Locate", "Search", "Compute", "Eval", "Guarded",
	"Ltac", "Hint", "Opaque", "Transparent", "Require", "From",
}

// A Violation is the first thing in a script that could reach beyond its own proof.
type Violation struct {
	Start, End int // offsets in the script
	Reason     string
}

// Vet returns nil if a script consists of tactics and harmless commands.
//
// Print Assumptions tells what a constant rests on, but not that it still states the theorem: a
// script could abort the proof and define something else under its name. Tactics cannot do that.
func Vet(script string) *Violation {
	code, violation := blank(script)
	if violation != nil {
		return violation
	}
	for start := 0; start < len(code); start = sentenceEnd(code, start) {
		// Bullets, braces and goal selectors may come before a sentence without a full stop.
		word := strings.TrimLeftFunc(code[start:], func(r rune) bool { return r != '#' && r != '_' && !unicode.IsLetter(r) })
		start = len(code) - len(word)
		if strings.HasPrefix(word, "#") {
			return &Violation{start, start + 1, "a script may not hold a command with attributes"}
		}
		if end := strings.IndexFunc(word, func(r rune) bool { return r != '_' && r != '\'' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }); end >= 0 {
			word = word[:end]
		}
		if first, _ := utf8.DecodeRuneInString(word); unicode.IsUpper(first) && !slices.Contains(harmless, word) || word == "infoH" {
			return &Violation{start, start + len(word), "a script may hold tactics, but not the command " + word}
		}
		if word == "Proof" && !strings.HasPrefix(strings.TrimSpace(code[start+len(word):]), ".") {
			return &Violation{start, start + len(word), "in a script, Proof takes no argument"}
		}
	}
	// An unfinished sentence would take in the Qed that follows.
	if rest := strings.TrimRight(code, " \t\r\n{}-+*"); rest != "" && !strings.HasSuffix(rest, ".") {
		return &Violation{len(rest) - 1, len(rest), "the last sentence of the script lacks its full stop"}
	}
	return nil
}

// sentenceEnd returns the offset after the next place where Coq may end a sentence.
func sentenceEnd(code string, start int) int {
	for i := start; i < len(code)-1; i++ {
		if code[i] == '.' && code[i+1] <= ' ' {
			return i + 1
		}
		// "all: {" and "[goal]: {" are sentences too.
		if code[i] == '{' && strings.HasSuffix(strings.TrimSpace(code[start:i]), ":") && !strings.ContainsAny(code[start:i], "(,") {
			return i + 1
		}
	}
	return len(code)
}

// blank replaces the comments and the strings of a script by spaces, as Coq's lexer finds them.
func blank(script string) (string, *Violation) {
	code := []byte(script)
	var comments []int
	quote := -1
	for i := 0; i < len(code); i++ {
		width, hidden := 1, true
		switch {
		case code[i] == '"' && quote < 0:
			quote = i
		case code[i] == '"':
			quote = -1
		case quote >= 0:
		case strings.HasPrefix(script[i:], "(*"):
			comments, width = append(comments, i), 2
		case strings.HasPrefix(script[i:], "*)") && len(comments) > 0:
			comments, width = comments[:len(comments)-1], 2
		default:
			hidden = len(comments) > 0
		}
		if hidden {
			copy(code[i:i+width], "  ")
		}
		i += width - 1
	}
	switch {
	case quote >= 0:
		return "", &Violation{quote, quote + 1, "this string is not closed"}
	case len(comments) > 0:
		return "", &Violation{comments[0], comments[0] + 2, "this comment is not closed"}
	}
	return string(code), nil
}
