package logic

import (
	"strings"

	"focc/internal/base/lists"
)

// An operator is how the source writes a symbol between its arguments; a higher one binds more tightly.
type operator struct {
	text   string
	height int
}

var operators = map[Role]operator{
	Iff: {"<->", 1}, Implies: {"->", 2}, Or: {"or", 3}, And: {"and", 4}, OrB: {"||", 6}, AndB: {"&&", 7},
	Equal: {"=", 8}, Less: {"<", 8}, LessEq: {"<=", 8}, Alias: {"as", 1},
	Add: {"+", 10}, Sub: {"-", 10}, Mul: {"*", 11}, Div: {"/", 11}, Mod: {"%", 11},
}

// The heights of what is no operator in that table.
const (
	negation = 5
	listCell = 9
	atomic   = 12
)

// NameVariable gives a variable the name that it has in the source.
func (l *Language) NameVariable(v *Term, name string) {
	if l.sourceNames == nil {
		l.sourceNames = map[int]string{}
	}
	l.sourceNames[v.Number()] = name
}

// SourceName returns the name of a variable in the source, or "".
func (l *Language) SourceName(v *Term) string { return l.sourceNames[v.Number()] }

// Source writes a term for the user, nearly as the source would.
func (l *Language) Source(t *Term, name func(variable *Term) string) string {
	return sourceWriter{l, name}.write(t, 0)
}

type sourceWriter struct {
	*Language
	name func(*Term) string
}

// write puts parentheses around a term that is lower than least.
func (w sourceWriter) write(t *Term, least int) string {
	text, height := w.phrase(t)
	if height < least {
		return "(" + text + ")"
	}
	return text
}

func (w sourceWriter) whole(t *Term) string { return w.write(t, 0) }

func (w sourceWriter) phrase(t *Term) (text string, height int) {
	if t.IsVar() {
		return w.name(t), atomic
	}
	s, args := w.Head(t), t.Args
	switch {
	case s.Role == Holds || s.Role == Equal && args[1].Op == w.True.Op:
		return w.phrase(args[0])
	case s.Role == Not || s.Role == NotB || s.Role == Equal && args[1].Op == w.False.Op:
		return "not " + w.write(args[0], atomic), negation
	case s.Role == Test:
		formula, _ := s.Decides(args)
		return w.phrase(formula)
	case operators[s.Role].text != "":
		o := operators[s.Role]
		left, right := o.height, o.height+1
		if o.height < operators[Add].height {
			left, right = right, left
		}
		return w.write(args[0], left) + " " + o.text + " " + w.write(args[1], right), o.height
	case s.Source == "::":
		return w.write(args[0], listCell+1) + " :: " + w.write(args[1], listCell), listCell
	}
	switch s.Role {
	case Forall, Exists:
		word := map[Role]string{Forall: "all ", Exists: "ex "}[s.Role]
		return word + w.name(s.Bound[0]) + ", " + w.whole(args[0]), 0
	case If:
		return "if " + w.whole(args[0]) + " then " + w.write(args[1], 1) + " else " + w.whole(args[2]), 0
	case Match:
		text = "match " + w.whole(args[0]) + " with"
		for i, row := range s.Rows {
			text += " | " + w.whole(row) + " -> " + w.write(args[1+i], 1)
		}
		return text, 0
	case Neg:
		return "-" + w.write(args[0], atomic), operators[Mul].height
	case Call:
		return w.write(args[0], atomic) + "(" + w.whole(args[1]) + ")", atomic
	case Closure:
		return "fun …", 0
	case Truth, Falsity:
		return map[Role]string{Truth: "true", Falsity: "false"}[s.Role], atomic
	}
	return w.application(s, args), atomic
}

func (w sourceWriter) application(s *Symbol, args []*Term) string {
	texts := lists.Map(args, w.whole)
	switch {
	case s.Value != nil:
		return s.Value.String()
	case s.Role == Projection && strings.HasPrefix(s.Source, "."):
		return w.write(args[0], atomic) + s.Source
	case s.Role == Constructor && s.Projections != nil && !s.Nested:
		for i, p := range s.Projections {
			texts[i] = p.Source[1:] + " = " + texts[i]
		}
		return "{ " + strings.Join(texts, "; ") + " }"
	case s.Role == Bounded:
		_, name, _ := strings.Cut(s.Coq(nil), "_")
		return name + "(" + strings.Join(texts, ", ") + ")"
	case len(args) == 0:
		return s.Source
	}
	return s.Source + "(" + strings.Join(texts, ", ") + ")"
}
