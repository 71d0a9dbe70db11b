// Package trs reads and writes the plain format of the termination and completion competitions:
// (VAR x y) (RULES left -> right …). It reads their ARI format too. Whatever would change the meaning of the
// rules, and cannot be honoured, is an error.
package trs

import (
	"regexp"
	"slices"
	"strings"

	"focc/internal/obj/complete/derive"
	"focc/internal/term"
	"focc/syntax"
)

const (
	maxDepth  = 10_000  // of a term
	maxTokens = 500_000 // of a file
)

// A System is the content of a file. Its rules are read as equations.
type System struct {
	Signature term.Signature
	Variables []string
	Equations []*derive.Equation
}

type reader struct {
	System
	source  *syntax.Source
	tokens  []syntax.Span // those not yet read; the last is the empty one at the end
	symbols map[string]*term.Symbol
	firstAt map[*term.Symbol]syntax.Span
	lawAt   map[*term.Symbol]syntax.Span
	numbers map[string]int // of the variables
	closed  bool           // a signature has declared all the symbols
}

// Read parses a file. Its error is a diagnostic.
func Read(source *syntax.Source) (*System, error) {
	r := &reader{
		source: source, symbols: map[string]*term.Symbol{}, numbers: map[string]int{},
		firstAt: map[*term.Symbol]syntax.Span{}, lawAt: map[*term.Symbol]syntax.Span{},
	}
	read := r.file
	if ariStart.MatchString(source.Text) {
		var d *syntax.Diagnostic
		read = r.ariFile
		r.tokens, d = scanARI(source)
		if d != nil {
			return nil, syntax.Diagnostics{d}.Err()
		}
	} else {
		r.tokens = scan(source)
	}
	if len(r.tokens)-1 > maxTokens {
		tooLong := syntax.Errorf(r.tokens[maxTokens], "limit", "this file has more than %d tokens", maxTokens)
		return nil, syntax.Diagnostics{tooLong}.Err()
	}
	if d := read(); d != nil {
		return nil, syntax.Diagnostics{d}.Err()
	}
	return &r.System, nil
}

var word = regexp.MustCompile(`[(),]|[^\s(),]+`)

// scan splits the text at spaces, brackets, commas and arrows. It stops at the limit.
func scan(source *syntax.Source) []syntax.Span {
	var tokens []syntax.Span
	for _, at := range word.FindAllStringIndex(source.Text, maxTokens+1) {
		for start, end := at[0], at[1]; start < end && len(tokens) <= maxTokens; {
			length := strings.Index(source.Text[start:end], "->")
			if length < 0 {
				length = end - start
			}
			if sign := signAt(source.Text, start); sign != "" {
				length = len(sign)
			}
			tokens, start = append(tokens, source.Span(start, start+length)), start+length
		}
	}
	return append(tokens, endOf(source))
}

// signAt returns the arrow that starts at an offset, or the == that follows a term there, or nothing.
func signAt(text string, at int) string {
	for _, arrow := range []string{"->=", "-><-", "->"} {
		if strings.HasPrefix(text[at:], arrow) {
			return arrow
		}
	}
	if at > 0 && strings.HasPrefix(text[at-1:], ")==") {
		return "=="
	}
	return ""
}

func endOf(source *syntax.Source) syntax.Span {
	end := len(strings.TrimRight(source.Text, " \t\n"))
	return source.Span(end, end)
}

func (r *reader) peek() string { return r.tokens[0].Excerpt() }

func (r *reader) next() syntax.Span {
	token := r.tokens[0]
	if len(r.tokens) > 1 {
		r.tokens = r.tokens[1:]
	}
	return token
}

func (r *reader) accept(text string) bool {
	found := r.peek() == text
	if found {
		r.next()
	}
	return found
}

func (r *reader) unexpected(wanted string) *syntax.Diagnostic {
	found := "'" + r.peek() + "'"
	if r.peek() == "" {
		found = "the end of the file"
	}
	return syntax.Errorf(r.tokens[0], "syntax", "expected %s, found %s", wanted, found)
}

func (r *reader) expect(text, wanted string) *syntax.Diagnostic {
	if r.accept(text) {
		return nil
	}
	return r.unexpected(wanted)
}

func (r *reader) atName() bool {
	return !slices.Contains([]string{"", "(", ")", ",", "->", "->=", "-><-"}, r.peek())
}

// variableNumber declares a variable if it is new.
func (r *reader) variableNumber(name string) int {
	if _, known := r.numbers[name]; !known {
		r.numbers[name], r.Variables = len(r.Variables), append(r.Variables, name)
	}
	return r.numbers[name]
}

func (r *reader) rules() *syntax.Diagnostic {
	for !r.accept(")") {
		if !r.atName() {
			return r.unexpected("a rule or ')'")
		}
		e, d := r.rule()
		if d != nil {
			return d
		}
		r.Equations = append(r.Equations, e)
	}
	return nil
}

func (r *reader) rule() (*derive.Equation, *syntax.Diagnostic) {
	left, d := r.term(0)
	if d != nil {
		return nil, d
	}
	if r.peek() == "->=" {
		return nil, syntax.Errorf(r.tokens[0], "syntax", "relative rules are not supported in a .trs file").
			Hintf("write -> to have the rule read as an equation like the others")
	}
	if !r.accept("->") && !r.accept("==") {
		return nil, r.unexpected("'->'")
	}
	right, d := r.term(0)
	if d != nil {
		return nil, d
	}
	if r.atCondition() {
		return nil, syntax.Errorf(r.tokens[0], "syntax", "conditional rules are not supported in a .trs file")
	}
	return derive.NewAxiom(left, right), nil
}

// atCondition reports whether a bar comes next. One that touches a word starts a name, but only first on its line.
func (r *reader) atCondition() bool {
	if r.peek() == "|" {
		return r.tokens[1].Excerpt() != "("
	}
	before := strings.TrimRight(r.source.Text[:r.tokens[0].Start], " \t")
	return strings.HasPrefix(r.peek(), "|") && strings.Count(r.peek(), "|") == 1 && !strings.HasSuffix(before, "\n")
}

func tooDeep(at syntax.Span) *syntax.Diagnostic {
	return syntax.Errorf(at, "limit", "this term is nested more than %d deep", maxDepth)
}

func (r *reader) term(depth int) (*term.Term, *syntax.Diagnostic) {
	if !r.atName() {
		return nil, r.unexpected("a term")
	}
	head := r.next()
	if depth > maxDepth {
		return nil, tooDeep(head)
	}
	if number, isVariable := r.numbers[head.Excerpt()]; isVariable {
		if r.peek() == "(" {
			return nil, syntax.Errorf(head, "type", "the variable %s cannot take arguments", head.Excerpt()).
				Hintf("take it out of (VAR …) to make it a function symbol")
		}
		return term.Var(number, nil), nil
	}
	var args []*term.Term
	if r.accept("(") {
		for !r.accept(")") {
			if len(args) > 0 && !r.accept(",") {
				return nil, r.unexpected("',' or ')'")
			}
			arg, d := r.term(depth + 1)
			if d != nil {
				return nil, d
			}
			args = append(args, arg)
		}
	}
	return r.apply(head, args)
}

func (r *reader) apply(head syntax.Span, args []*term.Term) (*term.Term, *syntax.Diagnostic) {
	op, d := r.symbol(head, len(args))
	if d != nil {
		return nil, d
	}
	return term.New(op, args...), nil
}

// symbol returns the one of that name, which it declares if it is new.
func (r *reader) symbol(name syntax.Span, arity int) (*term.Symbol, *syntax.Diagnostic) {
	op := r.symbols[name.Excerpt()]
	switch {
	case op == nil && r.closed:
		return nil, syntax.Errorf(name, "unbound", "%s is in neither (VAR …) nor (SIG …)", name.Excerpt())
	case op == nil:
		op = r.Signature.Add(name.Excerpt(), arity)
		r.symbols[op.Name], r.firstAt[op] = op, name
	case op.Arity != arity:
		return nil, syntax.Errorf(name, "type", "%s has arity %d here", op.Name, arity).
			Notef(r.firstAt[op], "it has arity %d here", op.Arity)
	}
	return op, nil
}
