package ocaml

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"focc/internal/base/layout"
	"focc/internal/base/lists"
	"focc/syntax"
	"focc/typing"
)

// The widths of OCaml's integers.
const (
	nativeBits   = 63
	portableBits = 31
)

func (s *scope) literal(e *typing.Literal) (doc, level) {
	value := e.Value
	switch e.Kind {
	case syntax.Unit:
		return text("()"), atom
	case syntax.String:
		return text(quote(value, '"')), atom
	case syntax.Char:
		if len(value) != 1 {
			s.errorf(e.Span, "limit", "use a string",
				"a character of OCaml is one byte, and this one takes %d", len(value))
		}
		return text(quote(value, '\'')), atom
	case syntax.Float:
		value = floatLiteral(value)
	case syntax.Int:
		if !s.NativeInt {
			return s.bigInteger(value)
		}
		if _, err := strconv.ParseInt(value, 10, nativeBits); err != nil {
			s.errorf(e.Span, "limit", "translate with --int big", "this number does not fit OCaml's machine integer")
		}
	}
	return parensIf(value[0] == '-', text(value)), atom
}

func floatLiteral(text string) string {
	value, _ := strconv.ParseFloat(text, 64) // out of range, it is an infinity
	if math.IsInf(value, 0) {
		return pick(value < 0, "-1e999", "1e999")
	}
	text = strconv.FormatFloat(value, 'g', -1, 64)
	return text + pick(strings.ContainsAny(text, ".e"), "", ".0")
}

var namedIntegers = map[string]string{"0": "zero", "1": "one", "-1": "minus_one"}

func (s *scope) bigInteger(digits string) (doc, level) {
	if name, ok := namedIntegers[digits]; ok {
		return text(s.qualified("Z", name)), atom
	}
	if _, err := strconv.ParseInt(digits, 10, portableBits); err == nil {
		return layout.Cat(text(s.qualified("Z", "of_int ")), parensIf(digits[0] == '-', text(digits))), application
	}
	if _, err := strconv.ParseInt(digits, 10, nativeBits); err == nil {
		literal := parensIf(digits[0] == '-', text(digits+"L"))
		return layout.Cat(text(s.qualified(runtimeModule, "of_int63 ")), literal), application
	}
	if s.numbers[digits] == "" {
		s.numbers[digits] = s.freshGlobal("number")
	}
	return text(s.numbers[digits]), atom
}

// components returns the parts of a tuple, a record or a construction. Those of a list are its
// elements, then its tail. Those of a record are its base, then its values in the order of evaluation.
func components(e typing.Expr) []typing.Expr {
	var elements []typing.Expr
	if record, ok := e.(*typing.Record); ok {
		if record.Base != nil {
			elements = append(elements, record.Base)
		}
		for _, i := range order(record) {
			elements = append(elements, record.Values[i])
		}
		return elements
	}
	for isBuiltBy(e, typing.Cons) {
		args := e.(*typing.Construct).Args
		elements, e = append(elements, args[0]), args[1]
	}
	if elements == nil {
		return typing.Children(e)
	}
	return append(elements, e)
}

// order is Record.Order, but for a pattern, which has a part for each label whatever the source gives.
func order(record *typing.Record) []int {
	indexes := record.Order()
	for i, value := range record.Values {
		if value != nil && !slices.Contains(indexes, i) {
			indexes = append(slices.Clip(indexes), i)
		}
	}
	return indexes
}

func isBuiltBy(e typing.Expr, constructor *typing.Constructor) bool {
	c, ok := e.(*typing.Construct)
	return ok && c.Constructor == constructor
}

// A translator is scope.expr, or its like for patterns.
type translator func(typing.Expr, level) doc

func (t translator) all(parts []typing.Expr, needed level) []doc {
	return lists.Map(parts, func(part typing.Expr) doc { return t(part, needed) })
}

func (t translator) tuple(parts []typing.Expr) doc {
	return layout.Group(parensIf(true, layout.Join(layout.Cat(text(","), layout.Line), t.all(parts, disjunction))))
}

// data builds an expression or a pattern like e, from other components.
func (s *scope) data(e typing.Expr, parts []typing.Expr, part translator) (doc, level) {
	switch e := e.(type) {
	case *typing.Record:
		return s.record(e, parts, part), atom
	case *typing.Construct:
		last := len(parts) - 1
		switch {
		case len(parts) == 0:
			return text(s.constructor(e.Constructor)), atom
		case e.Constructor == typing.Cons && isBuiltBy(parts[last], typing.Nil):
			elems := layout.Join(layout.Cat(text(";"), layout.Fill), part.all(parts[:last], disjunction))
			return layout.Hang(text("[ "), elems, text(" ]")), atom
		case e.Constructor == typing.Cons:
			cons := layout.Cat(layout.Fill, text(":: "))
			return layout.Group(layout.Join(cons, part.all(parts, application))), consing
		case len(parts) == 1:
			return layout.Hang(text(s.constructor(e.Constructor)), layout.Line, part(parts[0], atom)), application
		}
		return layout.Hang(text(s.constructor(e.Constructor)), layout.Line, part.tuple(parts)), application
	}
	return part.tuple(parts), atom
}

func (s *scope) record(e *typing.Record, parts []typing.Expr, part translator) doc {
	var base doc
	if e.Base != nil {
		base, parts = part(parts[0], atom), parts[1:]
	}
	var fields []doc
	for k, i := range order(e) {
		label := text(s.label(e.Def.Labels[i]) + " =")
		fields = append(fields, layout.Hang(label, layout.Line, part(parts[k], disjunction)))
	}
	body := layout.Join(layout.Cat(text(";"), layout.Line), fields)
	switch {
	case base == nil:
		return layout.Hang(text("{ "), body, text(" }"))
	case slices.Contains(e.Values, nil):
		return layout.Hang(text("{ "), base, text(" with"), layout.Line, body, text(" }"))
	}
	// OCaml warns of a base that gives no field.
	binding := letIn(text(s.fresh("_base")), base)
	return parensIf(true, layout.Cat(binding, layout.Line, layout.Hang(text("{ "), body, text(" }"))))
}

func (s *scope) match(e *typing.Match) doc {
	cases := make([]doc, len(e.Cases))
	for i, c := range e.Cases {
		needed := anyExpr
		if i < len(cases)-1 && endsInMatch(c.Body) {
			needed = conditional
		}
		cases[i] = layout.Cat(layout.Hard, s.matchCase(c, needed))
	}
	subject := layout.Nest(2, s.expr(e.Subject, conditional))
	return layout.Cat(text("match "), subject, text(" with"), layout.Sequence(cases))
}

// endsInMatch reports whether e would take the cases that follow it for its own.
func endsInMatch(e typing.Expr) bool {
	switch e := e.(type) {
	case *typing.Match:
		return true
	case *typing.Let, *typing.Lambda, *typing.Sequence:
		parts := typing.Children(e)
		return endsInMatch(parts[len(parts)-1])
	case *typing.Apply:
		return typing.IsConversion(e.Fun) && len(e.Args) == 1 && endsInMatch(e.Args[0])
	}
	return false
}

func (s *scope) matchCase(c typing.Case, needed level) doc {
	defer s.leave(len(s.bound))
	typing.Visitor{Local: func(local *typing.Local) { s.bind(local, local.Name) }}.Walk(c.Pattern)
	body := s.expr(c.Body, needed)
	p := &pattern{scope: s}
	head := p.translate(c.Pattern, anyExpr)
	if len(p.guards) > 0 {
		head = layout.Cat(head, text(" when "), layout.Join(text(" && "), p.guards))
	}
	return layout.Hang(text("| "), head, text(" ->"), layout.Line, body)
}

// A pattern gathers a guard for each big integer in it, which OCaml cannot match.
type pattern struct {
	*scope
	guards []doc
}

func (p *pattern) translate(e typing.Pattern, needed level) doc {
	switch e := e.(type) {
	case *typing.Binder:
		switch {
		case e.Pattern != nil && p.used[e.Local]:
			return layout.Cat(text("("), p.translate(e.Pattern, anyExpr), text(" as "+p.binder(e.Local)+")"))
		case e.Pattern != nil:
			return p.translate(e.Pattern, needed)
		case e.Local == nil:
			return text("_")
		}
		return text(p.binder(e.Local))
	case *typing.Literal:
		if e.Kind != syntax.Int || p.NativeInt {
			return p.expr(e, needed)
		}
		n := p.temporary("n", typing.Int)
		guard, _ := p.call(text(p.functionFor(typing.Equal, typing.Int)), n, e)
		p.guards = append(p.guards, guard)
		return text(p.use(n.Local))
	}
	d, has := p.data(e, components(e), p.translate)
	return parensIf(has < needed, d)
}
