package eval

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"focc/internal/rewrite"
	"focc/internal/run/lower"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// maxText bounds a written value, which shared parts can make far larger than it is in memory.
const maxText = 256 << 20

// Format writes a value of type t as the source would. An abstract value is written by the print
// of its collection; where there is none or it fails, as its representation.
func (m *Machine) Format(ctx context.Context, value *rewrite.Term, t typing.Type) string {
	printers := map[*species.Collection]bool{}
	abstract := func(c *species.Collection, value *rewrite.Term) (string, bool) {
		if _, known := printers[c]; !known {
			printers[c] = hasPrint(c)
		}
		if !printers[c] {
			return "", false
		}
		text, err := m.Reduce(ctx, m.Method(c, "print", value))
		if err != nil {
			printers[c] = false // so that a print that does not end is waited for only once
			return "", false
		}
		return text.Value.(string), true
	}
	return writer{notation: m.Options.Notation, width: maxText, abstract: abstract}.write(value, t)
}

func hasPrint(c *species.Collection) bool {
	field, found := c.Implements.Field("print")
	return found && !field.IsStatement() && typing.EqualTypes(field.Type(), typing.Curry(typing.Self, typing.String))
}

type writer struct {
	notation syntax.Notation
	width    int
	calls    bool // the term is not evaluated yet
	abstract func(*species.Collection, *rewrite.Term) (string, bool)
}

// A typed is a term that is still to be written. Its type may be nil.
type typed struct {
	term    *rewrite.Term
	typ     typing.Type
	operand bool
}

// write keeps its own stack, of strings and of typed terms, for a value may be of any depth.
func (w writer) write(root *rewrite.Term, t typing.Type) string {
	var text strings.Builder
	for todo := []any{typed{term: root, typ: t}}; len(todo) > 0; {
		if text.Len() > w.width {
			return text.String() + "…"
		}
		next := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if s, isText := next.(string); isText {
			text.WriteString(s)
			continue
		}
		pieces := w.pieces(next.(typed))
		slices.Reverse(pieces)
		todo = append(todo, pieces...)
	}
	return text.String()
}

func (w writer) pieces(v typed) []any {
	carrier, ok := typing.Expand(v.typ).(*typing.Carrier)
	if ok && carrier != typing.Self && species.CollectionOf(carrier) != nil {
		c := species.CollectionOf(carrier)
		if text, printed := w.abstract(c, v.term); printed {
			return []any{text}
		}
		return []any{typed{v.term, c.Implements.Rep(), v.operand}}
	}
	if v.term.Op == nil {
		return []any{literal(v.term.Value, v.typ)}
	}
	args := make([]typed, len(v.term.Args))
	for i, t := range lower.FieldTypes(v.term, v.typ) {
		args[i] = typed{term: v.term.Args[i], typ: t}
	}
	switch origin := v.term.Op.Origin.(type) {
	case lower.Tuple:
		return enclosed("(", args, ", ", ")")
	case *typing.TypeDef:
		pieces := []any{"{ "}
		for i, label := range origin.Labels {
			pieces = append(pieces, label.Name+" = ", args[i], "; ")
		}
		return append(pieces[:len(pieces)-1], " }")
	case *typing.Constructor:
		if origin == typing.Cons {
			return list(v, args[0].typ)
		}
	case *lower.Closure:
		return w.closure(v, origin, args)
	case *lower.Function:
		args = args[origin.Hidden:]
	case lower.Checked:
		return []any{typed{term: args[0].term, operand: v.operand}}
	case lower.Primitive:
		if pieces := operation(string(origin), args); pieces != nil {
			return parenthesized(v.operand, pieces)
		}
		return enclosed(string(origin)+"(", args, ", ", ")")
	}
	name := v.term.Op.Name
	if _, isConstructor := v.term.Op.Origin.(*typing.Constructor); isConstructor && name != "[]" {
		name = typing.FormatName(name)
	}
	if len(args) == 0 {
		return []any{name}
	}
	return enclosed(name+"(", args, ", ", ")")
}

func enclosed(opening string, items []typed, separator, closing string) []any {
	pieces := []any{opening}
	for i, item := range items {
		if i > 0 {
			pieces = append(pieces, separator)
		}
		pieces = append(pieces, item)
	}
	return append(pieces, closing)
}

func parenthesized(needed bool, pieces []any) []any {
	if !needed {
		return pieces
	}
	return slices.Concat([]any{"("}, pieces, []any{")"})
}

func list(v typed, element typing.Type) []any {
	var items []typed
	rest := v.term
	for ; rest.Op == v.term.Op; rest = rest.Args[1] {
		items = append(items, typed{term: rest.Args[0], typ: element})
	}
	if rest.Op != nil && rest.Op.Origin == typing.Nil {
		return enclosed("[", items, "; ", "]")
	}
	return parenthesized(v.operand, enclosed("", append(items, typed{term: rest}), " :: ", ""))
}

// operation returns nil for a primitive that is written as a call.
func operation(symbol string, args []typed) []any {
	if symbol == "if" {
		return []any{"if ", args[0], " then ", args[1], " else ", args[2]}
	}
	if len(args) != 2 || typing.FormatName(symbol) == symbol {
		return nil
	}
	args[0].operand, args[1].operand = true, true
	return []any{args[0], " " + symbol + " ", args[1]}
}

func (w writer) closure(v typed, closure *lower.Closure, held []typed) []any {
	var from, to typing.Type
	if arrow, ok := typing.Expand(v.typ).(*typing.Arrow); ok {
		from, to = arrow.From, arrow.To
	}
	switch closure.Of.Origin.(type) {
	case lower.Constantly, lower.Patched:
		pieces, rest := []any{"fun x -> "}, v.term
		if w.notation != syntax.FOC {
			pieces[0] = "function x -> "
		}
		for ; len(rest.Args) > 1; rest = rest.Args[2] {
			point, result := typed{rest.Args[0], from, true}, typed{rest.Args[1], to, true}
			pieces = append(pieces, "if x = ", point, " then ", result, " else ")
		}
		return parenthesized(v.operand, append(pieces, typed{term: rest.Args[0], typ: to}))
	}
	f, defined := closure.Of.Origin.(*lower.Function)
	switch {
	case !w.calls || !defined || f.Inner:
		return []any{"<fun>"}
	case len(held) == f.Hidden:
		return []any{closure.Of.Name}
	}
	return enclosed(closure.Of.Name+"(", held[f.Hidden:], ", ", ")")
}

func literal(value any, t typing.Type) string {
	switch value := value.(type) {
	case string:
		if typing.Expand(t) == typing.Char {
			return quote(value, '\'')
		}
		return quote(value, '"')
	case float64:
		text := strconv.FormatFloat(value, 'g', -1, 64)
		if !strings.Contains(text, ".") && !math.IsInf(value, 0) && !math.IsNaN(value) {
			mantissa, _, _ := strings.Cut(text, "e")
			return mantissa + ".0" + text[len(mantissa):]
		}
		return text
	}
	return value.(*big.Int).String()
}

func quote(s string, mark rune) string {
	text := []byte{byte(mark)}
	for i, r := range s {
		switch k := strings.IndexRune("\n\t\r\\"+string(mark), r); {
		case k >= 0:
			text = append(text, '\\', ("ntr\\" + string(mark))[k])
		case r < ' ' || r == 0x7f || r == utf8.RuneError && !strings.HasPrefix(s[i:], "\uFFFD"):
			text = fmt.Appendf(text, `\%03d`, s[i])
		default:
			text = utf8.AppendRune(text, r)
		}
	}
	return string(append(text, byte(mark)))
}
