package syntax

// Declarations and proofs are participle grammars (grammar*.go), one for each phrase, chosen by the
// phrase's first word. Expressions, statements, types and patterns are custom productions that both
// notations share (parse_*.go): they fold operators by precedence climbing as they read them.
// Nothing backtracks, so parsing is linear. A production that fails panics with a failure, which
// the enclosing field or item turns into a diagnostic and a Bad node.

import (
	"cmp"
	"math"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2/lexer"
)

// NotationOf tells a file's notation by its extension, in any case.
func NotationOf(path string) (Notation, bool) {
	switch strings.ToLower(filepath.Ext(path)) {
	case ".foc":
		return FOC, true
	case ".fcl":
		return FoCaLiZe, true
	}
	return FOC, false
}

// Parse reads a unit. It always returns a File, with a *Bad for each item or field that it could
// not read. It is safe for concurrent use.
func Parse(src *Source, n Notation) (*File, Diagnostics) {
	p := newParser(src, n)
	file := &File{Source: src, Notation: n}
	for ahead := (token{}); !ahead.EOF(); {
		ahead = p.scanBatch(ahead, batchSize)
		file.Items = append(file.Items, p.items()...)
	}
	if n == FoCaLiZe && !p.diagnostics.HasErrors() {
		p.rejectStrayDocs()
	}
	file.Qualifiers, file.Comments = p.qualifiers, p.comments
	return file, p.finish()
}

// ParseExpr reads one expression or statement, which ";;" may follow. It returns nil if it cannot.
func ParseExpr(src *Source, n Notation) (Expr, Diagnostics) {
	p := newParser(src, n)
	p.scanBatch(token{}, math.MaxInt)
	var e Expr
	if failed := p.attempt(func() {
		e = p.statement()
		p.accept(";;")
		if !p.peek().EOF() {
			p.expected("the end of the expression")
		}
	}); failed != nil {
		e = nil
	}
	return e, p.finish()
}

type parser struct {
	scanner
	tokens     []token
	lex        *lexer.PeekingLexer // participle gives each branch its own; this is the current one
	qualifiers []Ident
	nesting
	inMeasure, inCitations bool

	grammars map[reflect.Type]any // built on first use; their productions are bound to this parser
}

// parsers keeps parsers for the sake of their grammars.
var parsers = sync.Pool{New: func() any { return &parser{grammars: map[reflect.Type]any{}} }}

func newParser(src *Source, n Notation) *parser {
	p := parsers.Get().(*parser)
	p.scanner = scanner{src: src, text: src.Text, notation: n, docs: map[int][]docComment{}}
	return p
}

// finish gives the parser back, and returns its diagnostics in the order of the source.
func (p *parser) finish() Diagnostics {
	found := p.diagnostics
	slices.SortStableFunc(found, func(a, b *Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	*p = parser{grammars: p.grammars}
	parsers.Put(p)
	return found
}

func (p *parser) foc() bool { return p.notation == FOC }

// pick returns what belongs to the notation being read.
func pick[T any](p *parser, foc, fcl T) T {
	if p.foc() {
		return foc
	}
	return fcl
}

func (p *parser) peek() *token { return p.lex.Peek() }
func (p *parser) next() *token { return p.lex.Next() }

// token returns the token at an index, or the nearest one.
func (p *parser) token(i int) *token { return &p.tokens[max(0, min(i, len(p.tokens)-1))] }

// ahead returns the token n places after the next one; ahead(-1) is the last one read.
func (p *parser) ahead(n int) *token { return p.token(p.lex.Cursor() + n) }

func (p *parser) sees(text string) bool { return p.peek().Value == text }

func (p *parser) accept(text string) bool {
	seen := p.sees(text)
	if seen {
		p.next()
	}
	return seen
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.expected(quote(text))
	}
}

func (p *parser) span(t *token) Span { return p.src.Span(t.Pos.Offset, endOf(t)) }

// since returns the span from a token through the last one read.
func (p *parser) since(first *token) Span { return p.span(first).Through(p.span(p.ahead(-1))) }

func (p *parser) ident(t *token) Ident { return Ident{Span: p.span(t), Name: nameOf(t)} }

// name reads a token of one of the given kinds.
func (p *parser) name(kinds kindSet, what string) Ident {
	if !isName(kinds, p.peek()) {
		p.expected(what)
	}
	return p.ident(p.next())
}

// isName leaves out the two operators of their kind that are not constructors' names.
func isName(kinds kindSet, t *token) bool { return kinds.has(t) && t.Value != "::" && t.Value != "^" }

// valueNames are the tokens that can name a variable, a method or a label.
func (p *parser) valueNames() kindSet { return pick(p, words, boundNames) }

func (p *parser) seesQualifier() bool {
	return p.sees("#") || p.ahead(1).Value == "#" && pick(p, words, 1<<lowerWord).has(p.peek())
}

// qualified reads name, #name or unit#name.
func (p *parser) qualified(kinds kindSet, what string) Name {
	first, name := p.peek(), Name{Global: p.seesQualifier()}
	if name.Global && !p.accept("#") {
		unit := p.ident(p.next())
		p.qualifiers = append(p.qualifiers, unit)
		name.Unit = unit.Name
		p.next()
	}
	name.Name = p.name(kinds, what).Name
	name.Span = p.since(first)
	return name
}

// separated reads one or more elements and the bracket that closes them. A last ";" is optional.
func separated[T any](p *parser, opening *token, separator, closing string, element func() T) []T {
	elements := []T{element()}
	for p.accept(separator) && (separator != ";" || !p.sees(closing)) {
		elements = append(elements, element())
	}
	if !p.accept(closing) {
		p.unclosed(opening, quote(separator)+" or "+quote(closing))
	}
	return elements
}

// maxDepth bounds the depth of the tree, and so the stack of every pass that walks it.
const maxDepth = 10_000

// nesting measures the tree while it is built.
type nesting struct {
	depth   int // of the node being read
	deepest int // of any node read since that one began
}

// enter starts a node; leave takes its result.
func (p *parser) enter() (outer int) {
	outer = p.deepest
	p.deepest = p.depth
	p.depth++
	p.sink()
	return outer
}

func (p *parser) leave(outer int) {
	p.depth--
	p.deepest = max(p.deepest, outer)
}

// sink notes that what was read of the current node becomes the child of a new one.
func (p *parser) sink() {
	p.deepest++
	if p.deepest > maxDepth {
		p.fail(Errorf(p.span(p.peek()), "limit", "this is nested more than %d deep", maxDepth).
			Hintf("move some of it into definitions of their own"))
	}
}
