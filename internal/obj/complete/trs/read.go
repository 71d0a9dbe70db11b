// Package trs reads and writes the plain format of the termination and completion competitions:
// (VAR x y) (RULES left -> right …).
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
}

// Read parses a file. Its error is a diagnostic.
func Read(source *syntax.Source) (*System, error) {
	r := &reader{
		source: source, tokens: scan(source), symbols: map[string]*term.Symbol{},
		firstAt: map[*term.Symbol]syntax.Span{},
	}
	if len(r.tokens)-1 > maxTokens {
		tooLong := syntax.Errorf(r.tokens[maxTokens], "limit", "this file has more than %d tokens", maxTokens)
		return nil, syntax.Diagnostics{tooLong}.Err()
	}
	if d := r.file(); d != nil {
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
			} else if length == 0 {
				length = len("->")
			}
			tokens, start = append(tokens, source.Span(start, start+length)), start+length
		}
	}
	end := len(strings.TrimRight(source.Text, " \t\n"))
	return append(tokens, source.Span(end, end))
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

func (r *reader) atName() bool { return !slices.Contains([]string{"", "(", ")", ",", "->"}, r.peek()) }

// file reads the sections. The rules come last, since the variables may be declared after them.
func (r *reader) file() *syntax.Diagnostic {
	var sections [][]syntax.Span
	r.accept("YES") // so that an answer can be read back
	for r.peek() != "" {
		if !r.accept("(") || !r.atName() {
			return r.unexpected("a section such as (VAR x y) or (RULES …)")
		}
		name := r.next()
		switch name.Excerpt() {
		case "VAR":
			for r.atName() {
				if variable := r.next().Excerpt(); !slices.Contains(r.Variables, variable) {
					r.Variables = append(r.Variables, variable)
				}
			}
			if r.peek() != ")" {
				return r.unexpected("a variable or ')'")
			}
		case "RULES", "EQUATIONS":
			sections = append(sections, r.tokens)
		case "COMMENT":
		default:
			return syntax.Errorf(name, "syntax", "a %s section is not supported", name.Excerpt()).
				Hintf("the sections are VAR, RULES and COMMENT; write the axioms of a theory as rules")
		}
		if !r.skipSection() && name.Excerpt() == "COMMENT" {
			return syntax.Errorf(name, "syntax", "this comment has no closing ')'")
		}
	}
	if sections == nil {
		return r.unexpected("a (RULES …) section")
	}
	for _, r.tokens = range sections {
		if d := r.rules(); d != nil {
			return d
		}
	}
	return nil
}

// skipSection reports whether it found the closing bracket.
func (r *reader) skipSection() bool {
	for depth := 1; depth > 0; {
		switch r.next().Excerpt() {
		case "(":
			depth++
		case ")":
			depth--
		case "":
			return false
		}
	}
	return true
}

func (r *reader) rules() *syntax.Diagnostic {
	for !r.accept(")") {
		if !r.atName() {
			return r.unexpected("a rule or ')'")
		}
		left, d := r.term(0)
		if d != nil {
			return d
		}
		if !r.accept("->") && !r.accept("==") {
			return r.unexpected("'->'")
		}
		right, d := r.term(0)
		if d != nil {
			return d
		}
		if r.peek() == "|" && r.tokens[1].Excerpt() != "(" {
			return syntax.Errorf(r.tokens[0], "syntax", "conditional rules are not supported in a .trs file")
		}
		r.Equations = append(r.Equations, derive.NewAxiom(left, right))
	}
	return nil
}

func (r *reader) term(depth int) (*term.Term, *syntax.Diagnostic) {
	if !r.atName() {
		return nil, r.unexpected("a term")
	}
	head := r.next()
	if depth > maxDepth {
		return nil, syntax.Errorf(head, "limit", "this term is nested more than %d deep", maxDepth)
	}
	if number := slices.Index(r.Variables, head.Excerpt()); number >= 0 {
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
	op := r.symbols[head.Excerpt()]
	if op == nil {
		op = r.Signature.Add(head.Excerpt(), len(args))
		r.symbols[op.Name], r.firstAt[op] = op, head
	}
	if op.Arity != len(args) {
		return nil, syntax.Errorf(head, "type", "%s has arity %d here", op.Name, len(args)).
			Notef(r.firstAt[op], "it has arity %d here", op.Arity)
	}
	return term.New(op, args...), nil
}
