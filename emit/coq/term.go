package coq

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"focc/internal/base/layout"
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

// A term is Coq text, with the level of its outermost notation.
type term struct {
	doc   layout.Doc
	level int
}

func word(text string) term { return term{text, atom} }

// at returns t for a place that takes the given level.
func (t term) at(level int) layout.Doc {
	if t.level <= level {
		return t.doc
	}
	return layout.Cat("(", layout.Nest(1, t.doc), ")")
}

func (t term) String() string { return layout.Flat(t.at(atom)) }

func apply(fun term, args ...term) term {
	if len(args) == 0 {
		return fun
	}
	return term{layout.Hang(fun.at(applied), spaced(layout.Map(args, func(arg term) layout.Doc { return arg.at(atom) }))), applied}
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
	return term{layout.Group(a.at(left), " ", operator, layout.Line, b.at(right)), level}
}

func abstraction(keyword string, binders []layout.Doc, separator string, body term) term {
	if len(binders) == 0 {
		return body
	}
	return term{layout.Hang(keyword, layout.Nest(2, spaced(binders)), separator, layout.Line, body.at(top)), top}
}

func lambda(binders []layout.Doc, body term) term { return abstraction("fun", binders, " =>", body) }
func forall(binders []layout.Doc, body term) term { return abstraction("forall", binders, ",", body) }

func letIn(heading layout.Doc, value, body term) term {
	return term{layout.Group(layout.Hang("let ", heading, " :=", layout.Line, value.at(top), " in"), layout.Line, body.at(top)), top}
}

func enclosed(opening, separator, closing string, elems []term) term {
	docs := layout.Map(elems, func(elem term) layout.Doc { return elem.at(arrow) })
	return term{layout.Group(opening, layout.Nest(1, layout.Join(layout.Cat(separator, layout.Fill), docs)), closing), atom}
}

func tuple(elems []term) term {
	if len(elems) == 1 {
		return elems[0]
	}
	return enclosed("(", ",", ")", elems)
}

func matching(heading layout.Doc, cases []layout.Doc) term {
	return term{layout.Group("match ", layout.Nest(2, heading), " with", layout.Line, layout.Join(layout.Line, cases), layout.Line, "end"), top}
}

func branch(pattern layout.Doc, body term) layout.Doc {
	return layout.Hang("| ", layout.Group(pattern), " =>", layout.Line, body.at(top))
}

func each[T any](items []T, translate func(T) term) []term {
	terms := make([]term, len(items))
	for i, item := range items {
		terms[i] = translate(item)
	}
	return terms
}

// sentence is a command that gives a name its binders, its type and its value; either may be nil.
func sentence(keyword, name string, binders []layout.Doc, t, value layout.Doc) layout.Doc {
	heading := []layout.Doc{keyword, " ", name, layout.Nest(2, spaced(binders))}
	switch {
	case value == nil:
		return layout.Hang(layout.Group(heading, " :"), layout.Line, t, ".")
	case t != nil:
		heading = append(heading, layout.Nest(2, " :", layout.Fill, layout.Group(t)))
	}
	return layout.Hang(layout.Group(heading, " :="), layout.Line, value, ".")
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
		return text(l.Value, inPattern)
	case syntax.Float:
		value, _ := strconv.ParseFloat(l.Value, 64)
		return word(strconv.FormatUint(math.Float64bits(value+0), 10)) // adding 0 makes the two zeros one
	}
	if strings.HasPrefix(l.Value, "-") {
		return term{l.Value, sum}
	}
	return word(l.Value)
}

func character(b byte) string { return fmt.Sprintf(`"%03d"%%char`, b) }

// text returns a string. Coq's literals have no escapes, so other bytes are put in by constructors.
func text(value string, inPattern bool) term {
	odd := strings.IndexFunc(value, func(r rune) bool { return r < ' ' || r == 0x7F || r == utf8.RuneError })
	switch {
	case odd < 0:
		return word(`"` + strings.ReplaceAll(value, `"`, `""`) + `"%string`)
	case odd > 0 && !inPattern:
		return call("Focc.concat", text(value[:odd], false), text(value[odd:], false))
	}
	return call("String.String", word(character(value[0])), text(value[1:], inPattern))
}
