package coq

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"focc/internal/base/layout"
	"focc/internal/base/lists"
	"focc/syntax"
	"focc/typing"
)

// Coq's levels of precedence; a lower one binds tighter.
const (
	atom     = 0
	applied  = 10
	product  = 40
	sum      = 50
	consed   = 60
	compared = 70
	negated  = 75
	both     = 80
	either   = 85
	iff      = 95
	arrow    = 99
	top      = 200
)

type text = layout.Text

func textf(format string, args ...any) text { return text(fmt.Sprintf(format, args...)) }

// A term is Coq text, with the level of its outermost notation.
type term struct {
	doc   layout.Doc
	level int
}

func word(name string) term { return term{text(name), atom} }

// at returns t for a place that takes the given level.
func (t term) at(level int) layout.Doc {
	if t.level <= level {
		return t.doc
	}
	return layout.Cat(text("("), layout.Nest(1, t.doc), text(")"))
}

func (t term) String() string { return layout.Flat(t.at(atom)) }

func apply(fun term, args ...term) term {
	if len(args) == 0 {
		return fun
	}
	atoms := lists.Map(args, func(arg term) layout.Doc { return arg.at(atom) })
	return term{layout.Hang(fun.at(applied), spaced(atoms)), applied}
}

func call(fun string, args ...term) term { return apply(word(fun), args...) }

// infix joins two terms by an operator that associates to the left (-1), the right (1) or not at all.
func infix(a term, operator string, b term, level, associates int) term {
	left, right := level-1, level-1
	if associates < 0 {
		left = level
	} else if associates > 0 {
		right = level
	}
	return term{layout.Group(a.at(left), text(" "+operator), layout.Line, b.at(right)), level}
}

func abstraction(keyword string, binders []layout.Doc, separator string, body term) term {
	if len(binders) == 0 {
		return body
	}
	heading := layout.Cat(text(keyword), layout.Nest(2, spaced(binders)), text(separator))
	return term{layout.Hang(heading, layout.Line, body.at(top)), top}
}

func lambda(binders []layout.Doc, body term) term { return abstraction("fun", binders, " =>", body) }
func forall(binders []layout.Doc, body term) term { return abstraction("forall", binders, ",", body) }

func letIn(heading layout.Doc, value, body term) term {
	binding := layout.Hang(text("let "), heading, text(" :="), layout.Line, value.at(top), text(" in"))
	return term{layout.Group(binding, layout.Line, body.at(top)), top}
}

func enclosed(opening, separator, closing string, elems []term) term {
	docs := lists.Map(elems, func(elem term) layout.Doc { return elem.at(arrow) })
	items := layout.Join(layout.Cat(text(separator), layout.Fill), docs)
	return term{layout.Group(text(opening), layout.Nest(1, items), text(closing)), atom}
}

func tuple(elems []term) term {
	if len(elems) == 1 {
		return elems[0]
	}
	return enclosed("(", ",", ")", elems)
}

func matching(heading layout.Doc, cases []layout.Doc) term {
	opening := layout.Cat(text("match "), layout.Nest(2, heading), text(" with"))
	return term{layout.Group(opening, layout.Line, layout.Join(layout.Line, cases), layout.Line, text("end")), top}
}

func branch(pattern layout.Doc, body term) layout.Doc {
	return layout.Hang(text("| "), layout.Group(pattern), text(" =>"), layout.Line, body.at(top))
}

// sentence is a command that gives a name its binders, its type and its value; either may be nil.
func sentence(keyword, name string, binders []layout.Doc, t, value layout.Doc) layout.Doc {
	heading := []layout.Doc{text(keyword + " " + name), layout.Nest(2, spaced(binders))}
	switch {
	case value == nil:
		return layout.Hang(layout.Group(layout.Sequence(heading), text(" :")), layout.Line, t, text("."))
	case t != nil:
		heading = append(heading, layout.Nest(2, text(" :"), layout.Fill, layout.Group(t)))
	}
	return layout.Hang(layout.Group(layout.Sequence(heading), text(" :=")), layout.Line, value, text("."))
}

func (s *scope) literal(l *typing.Literal, inPattern bool) term {
	switch l.Kind {
	case syntax.Bool:
		return word(s.std(l.Value))
	case syntax.Unit:
		return word(s.std("tt"))
	case syntax.Char:
		return word(character(l.Value[0]))
	case syntax.String:
		return s.stringLiteral(l.Value, inPattern)
	case syntax.Float:
		value, _ := strconv.ParseFloat(l.Value, 64)
		return word(strconv.FormatUint(math.Float64bits(value+0), 10)) // adding 0 makes the two zeros one
	}
	if strings.HasPrefix(l.Value, "-") {
		return term{text(l.Value), sum}
	}
	return word(l.Value)
}

func character(b byte) string { return fmt.Sprintf(`"%03d"%%char`, b) }

// stringLiteral returns a string. Coq's literals have no escapes, so other bytes are put in by constructors.
func (u *unit) stringLiteral(value string, inPattern bool) term {
	odd := strings.IndexFunc(value, func(r rune) bool { return r < ' ' || r == 0x7F || r == utf8.RuneError })
	switch {
	case odd < 0:
		return word(`"` + strings.ReplaceAll(value, `"`, `""`) + `"%string`)
	case odd > 0 && !inPattern:
		return call("Focc.concat", u.stringLiteral(value[:odd], false), u.stringLiteral(value[odd:], false))
	}
	return call(u.std("String.String"), word(character(value[0])), u.stringLiteral(value[1:], inPattern))
}
