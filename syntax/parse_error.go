package syntax

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
	"github.com/alecthomas/participle/v2"
)

func quote(text string) string {
	const longest = 40
	if line, _, cut := strings.Cut(text, "\n"); cut || len(text) > longest {
		text = strings.ToValidUTF8(line[:min(len(line), longest)], "") + "…"
	}
	return "`" + text + "`"
}

// report adds an error, unless it is about what the scanner has reported or another error is there.
func (p *parser) report(d *Diagnostic) {
	i := p.indexAt(int(d.Span.Start))
	if t := p.token(i); t.Type == invalid || t.EOF() && p.token(i-1).Type == invalid {
		return
	}
	if n := len(p.diagnostics); n == 0 || p.diagnostics[n-1].Span.Start != d.Span.Start {
		p.diagnostics = append(p.diagnostics, d)
	}
}

func (p *parser) expected(what string) { p.fail(p.unexpected(what)) }

// unexpected describes the next token, which is not what the grammar wants.
func (p *parser) unexpected(what string) *Diagnostic {
	t := p.peek()
	at, found := p.span(t), quote(t.Value)
	if t.EOF() {
		end := endOf(p.ahead(-1))
		at, found = p.src.Span(end, end), "the end of the input"
	}
	d := Errorf(at, "syntax", "expected %s, found %s", what, found)
	if what == "" {
		d.Message = "unexpected " + found
	}
	if hint := p.hint(what); hint != "" {
		d.Hintf("%s", hint)
	}
	return d
}

// unclosed fails where a construct lacks its next part, and shows where it began.
func (p *parser) unclosed(opening *token, what string) {
	p.fail(p.unexpected(what).Notef(p.span(opening), "to go with this `%s`", opening.Value))
}

// missing reports a terminator that was left out, just after the phrase that needs it.
func (p *parser) missing(terminator, phrase string) {
	last, n := p.ahead(-1), len(p.diagnostics)
	// An error that is already reported there, or later, explains more than this one would.
	explained := last.Type == invalid || n > 0 && int(p.diagnostics[n-1].Span.Start) >= endOf(last)
	if !explained {
		p.errorf(endOf(last), endOf(last), "missing `%s` after this %s", terminator, phrase).
			Hintf("add `%s` here", terminator)
	}
}

// misspelt adds the phrase that the next word is closest to, or else all of them.
func (p *parser) misspelt(d *Diagnostic, phrases map[string]phrase) *Diagnostic {
	if len(d.Notes) > 0 {
		return d
	}
	known := slices.Sorted(maps.Keys(phrases))
	for _, word := range known {
		text := p.peek().Value
		if len(text) < 2*len(word) && levenshtein.ComputeDistance(strings.ToLower(text), word) <= 1+len(word)/5 {
			return d.Hintf("did you mean `%s`?", word)
		}
	}
	return d.Hintf("a phrase here starts with one of: %s", strings.Join(known, ", "))
}

// productions says in the user's words what the grammars' parts stand for.
var productions = map[string]string{
	"anyname": "a name", "lowername": "a name in lower case", "uppername": "a capitalised name",
	"boundname": "a name in lower case", "propertyname": "a name", "constructorname": "a capitalised constructor",
	"typeparameter": "a type variable such as 'a", "steplabel": "the label of a step, such as `<1>1`",
	"<lower>": "a name", "<upper>": "a name", "<string>": "a name in double quotes", "<code>": "code in `{* *}`",
	"foctypedef": "the name of a type", "foclabel": "a label", "fcllabel": "a label",
	"focconstructor": "a capitalised constructor", "fclconstructor": "a capitalised constructor",
	"focparam": "a parameter", "fclparam": "a parameter",
	"focdecl": "a parameter", "fcldecl": "a parameter in lower case",
	"foctermination": "`:`", "fcltermination": "`structural`, `measure`, `order` or `lexicographic`",
	"fcldef": "a name in lower case", "fclprofile": "the name of a function", "fcllet": "`let`",
	"fclexternaltype": "`internal`", "fcltypebody": "`alias` and a type, `|` and a constructor, `{` and a label",
	"fclexternalmember": "a constructor or a label",
	"fclcode":           "`caml`, `coq`, `dedukti` or a language in double quotes",
	"facts":             "`definition of`, `property`, `hypothesis`, `step` or `type`",
}

// expectation words what participle wanted. Participle gives the rest of the rule that failed, in
// EBNF; what matters is how each alternative of its first term begins.
func expectation(err error) string {
	var unexpected *participle.UnexpectedTokenError
	if !errors.As(err, &unexpected) {
		return ""
	}
	rest := strings.TrimPrefix(unexpected.Message(), "unexpected token "+quotedToken(unexpected))
	_, rule, _ := strings.Cut(rest, "(expected ")
	var wanted []string
	depth, begins := 0, true
	for term := range strings.FieldsSeq(rule) {
		name := strings.TrimLeft(term, "(")
		depth += len(term) - len(name)
		closing := len(name) - len(strings.TrimRight(name, ")?*+"))
		name = name[:len(name)-closing]
		if begins {
			wanted = append(wanted, describe(name))
		}
		begins = name == "|"
		depth -= strings.Count(term[len(term)-closing:], ")")
		if depth <= 0 {
			break
		}
	}
	wanted = slices.DeleteFunc(slices.Compact(wanted), func(s string) bool { return s == "" })
	if n := len(wanted) - 1; n > 0 {
		return strings.Join(wanted[:n], ", ") + " or " + wanted[n]
	}
	return strings.Join(wanted, "")
}

func quotedToken(err *participle.UnexpectedTokenError) string {
	bare := participle.UnexpectedTokenError{Unexpected: err.Unexpected}
	return strings.TrimPrefix(bare.Message(), "unexpected token ")
}

func describe(term string) string {
	if strings.HasPrefix(term, `"`) {
		return quote(strings.Trim(term, `"`))
	}
	return productions[strings.ToLower(term)]
}
