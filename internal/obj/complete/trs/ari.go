package trs

import (
	"regexp"
	"strings"

	"focc/internal/obj/complete/derive"
	"focc/internal/term"
	"focc/syntax"
)

// The ARI format is made of S-expressions: (format TRS) (fun f 2) (rule (f x y) x). What is not declared is a variable.

var (
	ariStart = regexp.MustCompile(`^(\s|;.*\n)*\(\s*(format\s|meta-info\b)`)
	ariWord  = regexp.MustCompile(`;.*|"[^"]*"|\|[^|]*\||[()]|[^\s();]+`)
)

// scanARI leaves out the comments, and the bars that quote a name. It stops at the limit.
func scanARI(source *syntax.Source) ([]syntax.Span, *syntax.Diagnostic) {
	var tokens []syntax.Span
	for _, at := range ariWord.FindAllStringIndex(source.Text, -1) {
		token := source.Span(at[0], at[1])
		switch text := token.Excerpt(); {
		case text[0] == ';':
			continue
		case len(text) > 1 && text[0] == '|' && text[len(text)-1] == '|':
			token = source.Span(at[0]+1, at[1]-1)
		}
		if name := token.Excerpt(); source.Text[at[0]] == '|' && !isWritable(name) {
			return nil, unwritable(source.Span(at[0], at[1]))
		}
		tokens = append(tokens, token)
		if len(tokens) > maxTokens {
			break
		}
	}
	return append(tokens, endOf(source)), nil
}

// isWritable reports whether a name can stand in the answer, which is in the plain format.
func isWritable(name string) bool {
	return name != "" && name != "|" && name != "==" && !strings.ContainsAny(name, "(), \t\r\n") &&
		!strings.Contains(name, "->")
}

func unwritable(name syntax.Span) *syntax.Diagnostic {
	return syntax.Errorf(name, "syntax",
		"the name %s is not supported, as the answer could not spell it", name.Excerpt())
}

func (r *reader) ariFile() *syntax.Diagnostic {
	for r.peek() != "" {
		if d := r.expect("(", "(format …), (fun …) or (rule …)"); d != nil {
			return d
		}
		if r.accept("meta-info") {
			if !r.skipSection(true) {
				return r.unexpected("')'")
			}
			continue
		}
		if d := r.ariEntry(); d != nil {
			return d
		}
		if strings.HasPrefix(r.peek(), ":") {
			return syntax.Errorf(r.tokens[0], "syntax", "%s is not supported", r.peek()).
				Hintf("focc reads one system of plain rules, with no costs, conditions or replacement maps")
		}
		if d := r.expect(")", "')'"); d != nil {
			return d
		}
	}
	return r.checkLaws()
}

// ariEntry reads an entry between its brackets.
func (r *reader) ariEntry() *syntax.Diagnostic {
	switch {
	case r.accept("format"):
		if !r.accept("TRS") && !r.accept("ETRS") {
			return r.unexpected("TRS or ETRS, as no other format is supported")
		}
		return nil
	case r.accept("fun"):
		name := r.tokens[0]
		if r.atName() && !isWritable(r.peek()) {
			return unwritable(name)
		}
		if d := r.declaration(); d != nil || !r.accept(":theory") {
			return d
		}
		return r.law(name, r.next())
	case r.accept("rule"):
		left, d := r.ariTerm(0)
		if d != nil {
			return d
		}
		right, d := r.ariTerm(0)
		if d == nil {
			r.Equations = append(r.Equations, derive.NewAxiom(left, right))
		}
		return d
	}
	return r.unexpected("format, fun or rule")
}

func (r *reader) ariTerm(depth int) (*term.Term, *syntax.Diagnostic) {
	applied := r.accept("(")
	if !r.atName() || strings.HasPrefix(r.peek(), ":") && r.symbols[r.peek()] == nil && len(r.peek()) > 2 {
		return nil, r.unexpected("a term")
	}
	head := r.next()
	switch declared := r.symbols[head.Excerpt()] != nil; {
	case depth > maxDepth:
		return nil, tooDeep(head)
	case !declared && applied:
		return nil, syntax.Errorf(head, "unbound", "%s is not declared", head.Excerpt()).
			Hintf("declare it before the rules, as in (fun %s 1)", head.Excerpt())
	case !isWritable(head.Excerpt()):
		return nil, unwritable(head)
	case !declared:
		return term.Var(r.variableNumber(head.Excerpt()), nil), nil
	}
	var args []*term.Term
	for applied && !r.accept(")") {
		arg, d := r.ariTerm(depth + 1)
		if d != nil {
			return nil, d
		}
		args = append(args, arg)
	}
	return r.apply(head, args)
}
