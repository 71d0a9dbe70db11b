package trs

import (
	"slices"
	"strconv"
	"strings"

	"focc/internal/base/suggest"
	"focc/internal/term"
	"focc/syntax"
)

// refused gives, for each section that would change the meaning of the rules, what it is about.
var refused = map[string]string{
	"CONDITIONTYPE": "conditional rules", "FUN": "higher-order rules", "REPLACEMENT-MAP": "context-sensitive rules",
	"PROBLEM": "problems about two systems",
}

var sections = []string{"VAR", "SIG", "THEORY", "STRATEGY", "RULES", "EQUATIONS"}

// file reads the sections. Those with terms come last, since the variables may be declared after them.
func (r *reader) file() *syntax.Diagnostic {
	bodies := map[string][][]syntax.Span{}
	r.accept("YES") // so that an answer can be read back
	for r.peek() != "" {
		if !r.accept("(") || !r.atName() {
			return r.unexpected("a section such as (VAR x y) or (RULES …)")
		}
		name := r.next()
		if d := checkSection(name); d != nil {
			return d
		}
		key := strings.Replace(name.Excerpt(), "EQUATIONS", "RULES", 1)
		bodies[key] = append(bodies[key], r.tokens)
		if isComment := !slices.Contains(sections, name.Excerpt()); !r.skipSection(isComment) && isComment {
			return syntax.Errorf(name, "syntax", "this comment has no closing ')'")
		}
	}
	missing := r.unexpected("a (RULES …) section")
	for _, section := range []struct {
		name string
		read func() *syntax.Diagnostic
	}{{"VAR", r.variables}, {"SIG", r.signature}, {"STRATEGY", r.strategy}, {"RULES", r.rules}, {"THEORY", r.theory}} {
		for _, r.tokens = range bodies[section.name] {
			if d := section.read(); d != nil {
				return d
			}
		}
		r.closed = r.closed || section.name == "SIG" && bodies["SIG"] != nil
	}
	if bodies["RULES"] == nil {
		return missing
	}
	return r.checkLaws()
}

// checkSection lets any name start a comment, as TPDB does, unless it looks like a slip for a section that counts.
func checkSection(name syntax.Span) *syntax.Diagnostic {
	text := name.Excerpt()
	if what := refused[text]; what != "" {
		return syntax.Errorf(name, "syntax", "a %s section is not supported: it is for %s", text, what)
	}
	meant := strings.ToUpper(text)
	if meant == text {
		meant = suggest.Nearest(text, slices.Values(sections))
	}
	if !slices.Contains(sections, text) && slices.Contains(sections, meant) {
		return syntax.Errorf(name, "syntax", "there is no section %s", text).
			Hintf("write %s, or start a comment with COMMENT", meant)
	}
	return nil
}

// skipSection reports whether it found the closing bracket. In a comment, a bracket between two quotes on one line
// does not count.
func (r *reader) skipSection(isComment bool) bool {
	stringEnd := 0
	for depth := 1; depth > 0; {
		token := r.next()
		if token.Excerpt() == "" {
			return false
		}
		for at := max(int(token.Start), stringEnd); at < int(token.End); at = max(at+1, stringEnd) {
			switch text := r.source.Text; text[at] {
			case '(':
				depth++
			case ')':
				depth--
			case '"':
				if n := strings.IndexAny(text[at+1:], "\"\n"); isComment && n >= 0 && text[at+1+n] == '"' {
					stringEnd = at + n + 2
				}
			}
		}
	}
	return true
}

func (r *reader) variables() *syntax.Diagnostic {
	for r.atName() {
		r.variableNumber(r.next().Excerpt())
	}
	return r.expect(")", "a variable or ')'")
}

func (r *reader) signature() *syntax.Diagnostic {
	for r.accept("(") {
		if d := r.declaration(); d != nil {
			return d
		}
		if d := r.expect(")", "')', as a signature with sorts is not supported"); d != nil {
			return d
		}
	}
	return r.expect(")", "a declaration such as (f 2), or ')'")
}

// declaration reads a symbol and its arity.
func (r *reader) declaration() *syntax.Diagnostic {
	if !r.atName() {
		return r.unexpected("a function symbol")
	}
	name := r.next()
	arity, err := strconv.ParseUint(r.peek(), 10, 16)
	if err != nil {
		return r.unexpected("an arity, as a signature with sorts is not supported")
	}
	r.next()
	if _, isVariable := r.numbers[name.Excerpt()]; isVariable {
		return syntax.Errorf(name, "type", "%s is declared as a variable too", name.Excerpt())
	}
	_, d := r.symbol(name, int(arity))
	return d
}

// strategy accepts those that restrict only the order of the steps, which has no bearing on what is equal.
func (r *reader) strategy() *syntax.Diagnostic {
	if !r.accept("INNERMOST") && !r.accept("OUTERMOST") && !r.accept("FULL") {
		return r.unexpected("INNERMOST or OUTERMOST, as no other strategy is supported")
	}
	return r.expect(")", "')'")
}

func (r *reader) theory() *syntax.Diagnostic {
	r.closed = false // a symbol that no rule has needs no declaration
	for r.accept("(") {
		kind := r.next()
		for r.atName() {
			read := func() *syntax.Diagnostic { return r.law(r.next(), kind) }
			if kind.Excerpt() == "EQUATIONS" {
				read = r.lawAsEquation
			}
			if d := read(); d != nil {
				return d
			}
		}
		if d := r.expect(")", "a function symbol or ')'"); d != nil {
			return d
		}
	}
	return r.expect(")", "a theory such as (AC f), or ')'")
}

// law gives a symbol the laws that a kind of theory stands for.
func (r *reader) law(name, kind syntax.Span) *syntax.Diagnostic {
	laws := kind.Excerpt()
	if !slices.Contains([]string{"AC", "A", "C"}, laws) {
		return syntax.Errorf(kind, "syntax", "the theory %s is not supported", laws).
			Hintf("the theories are AC and C; write other axioms as rules")
	}
	if _, isVariable := r.numbers[name.Excerpt()]; isVariable {
		return syntax.Errorf(name, "type", "the variable %s cannot have a theory", name.Excerpt())
	}
	f, d := r.symbol(name, 2)
	if d == nil {
		f.Assoc, f.Comm, r.lawAt[f] = f.Assoc || laws != "C", f.Comm || laws != "A", name
	}
	return d
}

// lawAsEquation reads an equation of a theory, which must say that a symbol is associative or commutative.
func (r *reader) lawAsEquation() *syntax.Diagnostic {
	at := r.tokens[0]
	e, d := r.rule()
	if d != nil {
		return d
	}
	if f := e.Left.Op; f != nil && f.Arity == 2 {
		x, y, z := term.Var(0, nil), term.Var(1, nil), term.Var(2, nil)
		toLeft, toRight := term.New(f, term.New(f, x, y), z), term.New(f, x, term.New(f, y, z))
		says := func(left, right *term.Term) bool { return term.Equal(e.Left, left) && term.Equal(e.Right, right) }
		assoc, comm := says(toLeft, toRight) || says(toRight, toLeft), says(term.New(f, x, y), term.New(f, y, x))
		if assoc || comm {
			f.Assoc, f.Comm, r.lawAt[f] = f.Assoc || assoc, f.Comm || comm, at
			return nil
		}
	}
	return syntax.Errorf(at, "syntax", "a theory can only make symbols associative and commutative").
		Hintf("write this equation as a rule")
}

func (r *reader) checkLaws() *syntax.Diagnostic {
	for _, f := range r.Signature {
		if f.Assoc && !f.Comm {
			return syntax.Errorf(r.lawAt[f], "syntax",
				"%s is associative and not commutative, which is not supported", f.Name).
				Hintf("write its associativity as a rule")
		}
	}
	return nil
}
