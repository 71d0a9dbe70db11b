package reader

import (
	"slices"
	"strings"

	"focc/syntax"
)

// Parsing a term takes up to 1.5 kB for each of its tokens.
const (
	maxTermTokens  = 2_000_000
	maxTermNesting = 500_000
)

// until takes tokens up to one of the given words outside parentheses, or up to the statement's
// period. It leaves that token to be read.
func (r *Reader) until(words ...string) Tokens {
	const short = 10_000
	again, count := *r, 0
	run := r.buffer[:0]
	r.eachUntil(words, func(t Token) {
		count++
		if count <= short {
			run = append(run, t)
		} else if count > maxTermTokens {
			tooLarge(run[0].Span, "this term has more than %d tokens", maxTermTokens)
		}
	})
	r.buffer, run = run, append(Tokens(nil), run...)
	if count > short {
		// A long term is stored only once it is known to be within the limits.
		run = make(Tokens, 0, count)
		again.report = func(*syntax.Diagnostic) {}
		again.eachUntil(words, func(t Token) { run = append(run, t) })
	}
	return run
}

func tooLarge(at syntax.Span, format string, limit int) {
	panic(syntax.Errorf(at, "limit", format, limit).Hintf("let an equation build it"))
}

func (r *Reader) eachUntil(words []string, visit func(Token)) {
	var open []syntax.Span
	for {
		switch t := r.next; {
		case len(open) > 0 && (t.Text == "," || len(t.Text) > 1 && t.Text[0] != 'e' && t.Text[0] != 'j'):
			// Within parentheses, only those, a period and a closing keyword need a closer look.
		case len(open) == 0 && r.endsWithPeriod():
			r.next.Text, r.next.End = t.Text[:len(t.Text)-1], t.End-1
		case len(open) == 0 && t.Text != "." && slices.Contains(words, t.Text):
			return
		case t.Text == "" || r.atCloser() || t.Text == "." && r.endsStatement(len(open) > 0):
			if len(open) > 0 {
				r.unfinished = r.unfinished || t.Text == ""
				fail(open[len(open)-1], "this parenthesis is never closed")
			}
			return
		case t.Text == "(" && len(open) == maxTermNesting:
			tooLarge(open[0], "this term is more than %d parentheses deep", maxTermNesting)
		case t.Text == "(":
			open = append(open, t.Span)
		case t.Text == ")" && len(open) == 0:
			fail(t.Span, "this parenthesis closes nothing")
		case t.Text == ")":
			open = open[:len(open)-1]
		}
		visit(r.take())
	}
}

// endsWithPeriod reports whether the statement's period touches the next token, at the end of a line.
func (r *Reader) endsWithPeriod() bool {
	word := r.next.Text
	if len(word) < 2 || word[len(word)-1] != '.' || word[len(word)-2] == '.' || r.formWords[word] {
		return false
	}
	after := r.afterNext()
	return after.Text == "" || isCommentStart(after.Text) || r.onLaterLine(r.next, after) && r.isKeyword(after.Text)
}

// atCloser reports whether the end of a module comes before the period of its last statement.
func (r *Reader) atCloser() bool {
	word := r.next.Text
	return (strings.HasPrefix(word, "end") || word == "jbo") && closers[word] != "" && !r.formWords[word] &&
		r.onLaterLine(r.last, r.next)
}

// endsStatement tells the period that is next from an operator "_._" and from "(t).(Module)".
func (r *Reader) endsStatement(inParentheses bool) bool {
	after := r.afterNext()
	switch laterLine := r.onLaterLine(r.next, after); {
	case after.Text == "":
		return true
	case inParentheses:
		return laterLine && r.isKeyword(after.Text) && after.Text != "[" && !isCommentStart(after.Text)
	case r.next.Touches(after) && after.Text == "(":
		return false
	default:
		return laterLine || r.isKeyword(after.Text) || after.Text == "." || r.inLoop
	}
}

// term takes a term that runs up to one of the given words, and that word.
func (r *Reader) term(words ...string) Tokens {
	run := r.until(words...)
	if len(run) == 0 {
		r.expected("a term")
	}
	if !r.accept(words...) {
		r.unterminated(run, words[0])
	}
	return run
}

func (r *Reader) unterminated(run Tokens, word string) {
	last := run[len(run)-1]
	d := syntax.Errorf(last.Span, "syntax", "expected %q after this term", word)
	if word == "." && strings.HasSuffix(last.Text, ".") {
		panic(d.Hintf("put a space before the period"))
	}
	r.unfinished = r.unfinished || r.next.Text == ""
	panic(d)
}

// splitCondition cuts "term if condition" at the first "if" outside parentheses that no "fi" closes.
func splitCondition(run Tokens) (term, condition Tokens) {
	var open []int
	depth := 0
	for i, t := range run {
		depth += nesting(t)
		switch {
		case depth > 0:
		case t.Text == "if":
			open = append(open, i)
		case t.Text == "fi" && len(open) > 0:
			open = open[:len(open)-1]
		}
	}
	if len(open) == 0 || open[0] == 0 || open[0] == len(run)-1 {
		fail(run.Where(), "expected a term, \"if\" and a condition")
	}
	return run[:open[0]], run[open[0]+1:]
}

// lisp skips a Lisp form and rejects it.
func (r *Reader) lisp(head Head, advice string) Statement {
	text, depth, quoted := r.src.Text, 0, false
	end := int(r.next.End)
	for at := int(r.next.Start); at < len(text) && r.next.Text == "("; at++ {
		switch c := text[at]; {
		case c == '\\':
			at++
		case c == '"':
			quoted = !quoted
		case !quoted:
			depth += nesting(Token{Text: text[at : at+1]})
		}
		end = min(at+1, len(text))
		if depth == 0 {
			break
		}
	}
	r.seek(end)
	if r.accept("if") {
		r.until()
	}
	r.accept(".")
	r.report(syntax.Errorf(head.Span, "lisp", "%s takes Lisp code, which focc does not run", head.Text).
		Hintf("%s", advice))
	return nil
}
