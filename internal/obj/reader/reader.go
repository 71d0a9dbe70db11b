// Package reader reads the fixed part of OBJ's syntax: modules, views, module expressions and
// commands, in the spellings of OBJ3 and of OBJ2. Terms stay runs of tokens, because their syntax
// depends on the declarations before them; package mixfix parses those.
package reader

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"focc/internal/base/suggest"
	"focc/syntax"
)

// A Reader yields the statements of one source. After a syntax error it goes on at the next statement.
type Reader struct {
	src    *syntax.Source
	next   Token
	last   Token
	report func(*syntax.Diagnostic)

	extra      func(keyword string) bool
	formWords  map[string]bool // the tokens of the operators declared so far
	buffer     Tokens          // in which a term is gathered
	labels     []string        // for the next equation
	depth      int             // of module expressions
	inLoop     bool            // within "red-loop", where every period ends a term
	unfinished bool
	// A comma in place of the period goes on with the same keyword: "vars E : Elt, S : Stack .".
	repeatable, again *Head
}

// New returns a reader that passes syntax errors to report. Extra tells the keywords of further
// commands, which run up to a period; it may be nil.
func New(src *syntax.Source, report func(*syntax.Diagnostic), extra func(keyword string) bool) *Reader {
	if extra == nil {
		extra = func(string) bool { return false }
	}
	return &Reader{src: src, next: scan(src, 0), report: report, extra: extra, formWords: map[string]bool{}}
}

// Next returns the next statement, or nil at the end.
func (r *Reader) Next() Statement {
	for r.next.Text != "" {
		if s := r.statement(); s != nil {
			return s
		}
	}
	return nil
}

// Unfinished reports whether text stops in the middle of a statement, so that more lines are needed.
func Unfinished(text string, extra func(keyword string) bool) bool {
	r := New(syntax.NewSource("", []byte(text)), func(*syntax.Diagnostic) {}, extra)
	for r.Next() != nil {
	}
	return r.unfinished || len(r.labels) > 0
}

// statement returns nil for a comment, a label or a mistake.
func (r *Reader) statement() (s Statement) {
	head := r.again
	r.again, r.repeatable = nil, nil
	if head == nil {
		if isCommentStart(r.next.Text) {
			return r.comment()
		}
		head = &Head{r.advance()}
	}
	if slices.Contains(strings.Fields(varKeywords+" "+subsortKeywords), head.Text) {
		r.repeatable = head
	}
	defer func() { r.repeatable = nil }()
	if d := r.try(func() { s = r.dispatch(*head) }); d != nil {
		r.report(d)
		r.resume()
		return nil
	}
	return s
}

func (r *Reader) dispatch(head Head) Statement {
	if read := statements[head.Text]; read != nil {
		return read(r, head)
	}
	if r.extra(head.Text) {
		return r.command(head)
	}
	if closers[head.Text] != "" {
		r.report(syntax.Errorf(head.Span, "syntax", "%s closes nothing here", head.Text))
		return nil
	}
	if r.skipMaude(head) {
		return nil
	}
	d := syntax.Errorf(head.Span, "syntax", "%s does not start a declaration or a command", head.Text)
	panic(suggest.Hint(d, head.Text, maps.Keys(statements)))
}

// try runs read, and returns the syntax error that it gave up with, if any.
func (r *Reader) try(read func()) (d *syntax.Diagnostic) {
	defer func() {
		switch thrown := recover().(type) {
		case nil:
		case *syntax.Diagnostic:
			d, r.depth, r.inLoop = thrown, 0, false
		default:
			panic(thrown)
		}
	}()
	read()
	return nil
}

func fail(at syntax.Span, format string, args ...any) {
	panic(syntax.Errorf(at, "syntax", format, args...))
}

// expected gives up because the next token is not what the statement needs.
func (r *Reader) expected(what string) {
	if r.next.Text == "" {
		r.unfinished = true
		fail(r.last.Span, "the input ends where %s should follow", what)
	}
	fail(r.next.Span, "expected %s, not %s", what, r.next.Text)
}

// resume skips what is left of a bad statement.
func (r *Reader) resume() {
	for r.next.Text != "" && closers[r.next.Text] == "" && !r.atNewStatement() {
		if r.last.Text == "." && r.isKeyword(r.next.Text) {
			return
		}
		r.advance()
	}
}

func (r *Reader) advance() Token {
	r.last, r.next = r.next, scan(r.src, int(r.next.End))
	return r.last
}

// take returns the next token of a statement, and skips the comments after it.
func (r *Reader) take() Token {
	t := r.advance()
	for isCommentMark(r.next.Text) && !r.formWords[r.next.Text] {
		r.comment()
	}
	r.last = t
	return t
}

func (r *Reader) seek(offset int) { r.next = scan(r.src, offset) }

func (r *Reader) afterNext() Token { return scan(r.src, int(r.next.End)) }

// accept takes the next token if it is one of the given words.
func (r *Reader) accept(words ...string) bool {
	for _, word := range words {
		if r.next.Text == word {
			r.take()
			return true
		}
	}
	return false
}

func (r *Reader) expect(words ...string) {
	if !r.accept(words...) {
		r.expected(strconv.Quote(words[0]))
	}
}

// name takes a token that names something. A period that touches its end is left to be read.
func (r *Reader) name(what string) Token {
	t := r.next
	if t.Text == "" || t.Text == "." || IsPunctuation(t.Text[0]) {
		r.expected(what)
	}
	if strings.HasSuffix(t.Text, ".") && r.afterNext().Text != "(" {
		r.next.Text, r.next.End = t.Text[:len(t.Text)-1], t.End-1
	}
	return r.take()
}

func (r *Reader) number() int {
	n, err := strconv.Atoi(r.next.Text)
	if err != nil {
		r.expected("a number")
	}
	r.take()
	return n
}

// period ends a declaration. OBJ2 also lets the end of the line do so.
func (r *Reader) period() {
	if r.next.Text == "," && r.repeatable != nil {
		r.take()
		r.again = r.repeatable
	} else if !r.atNewStatement() && closers[r.next.Text] == "" {
		r.expect(".")
	}
}

func (r *Reader) isKeyword(word string) bool {
	return statements[word] != nil || closers[word] != "" || isCommentStart(word) || r.extra(word)
}

func (r *Reader) atNewStatement() bool {
	return r.isKeyword(r.next.Text) && r.onLaterLine(r.last, r.next)
}

func (r *Reader) onLaterLine(first, second Token) bool {
	return first.End <= second.Start && strings.Contains(r.src.Text[first.End:second.Start], "\n")
}

// restOfLine takes what follows t on its line.
func (r *Reader) restOfLine(t Token) Token {
	line, _, _ := strings.Cut(r.src.Text[t.End:], "\n")
	text := strings.TrimSpace(line)
	start := int(t.End) + strings.Index(line, text)
	r.seek(int(t.End) + len(line))
	return Token{Text: text, Span: r.src.Span(start, start+len(text))}
}

func isCommentStart(word string) bool {
	return strings.HasPrefix(word, "***") || strings.HasPrefix(word, "---")
}

func isCommentMark(word string) bool { return len(word) == 3 && isCommentStart(word) }

// comment skips a comment, and returns it if it is one that prints. "*** (" runs to the matching
// parenthesis, unless that is missing or plain prose follows it on the same line.
func (r *Reader) comment() Statement {
	mark := r.advance()
	if isCommentMark(mark.Text) && r.next.Text == "(" && !r.onLaterLine(mark, r.next) {
		for depth := nesting(r.advance()); r.next.Text != ""; {
			depth += nesting(r.advance())
			if depth > 0 {
				continue
			}
			if r.onLaterLine(mark, r.next) || r.isKeyword(r.next.Text) {
				return nil
			}
			break
		}
	}
	// The line is skipped in any case. It is a statement only after ***> or --->, which print it.
	rest := r.restOfLine(mark)
	if strings.HasPrefix(mark.Text[3:], ">") {
		return &Line{Head: Head{mark}, Rest: rest}
	}
	return nil
}
