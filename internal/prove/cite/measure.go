package cite

import (
	"fmt"
	"slices"
	"strings"

	"focc/internal/base/lists"
	"focc/internal/oblige"
	"focc/internal/oblige/recursion"
	"focc/internal/prove/amend"
	"focc/syntax"
	"focc/typing"
)

// maxMeasures bounds the guesses for one recursion.
const maxMeasures = 16

// Measures returns edits of which each gives a recursion with no reason some measure, the likeliest
// first. It returns them for the first member's termination, and nil for any other obligation.
func Measures(list *oblige.Program, o *oblige.Obligation) (edits []amend.Edit) {
	c := o.Recursion
	hasFile := func(goal *oblige.Goal) bool { return goal.HasFile }
	if c == nil || c.Kind != recursion.Unknown || o != o.Siblings[0] || slices.ContainsFunc(o.Goals(), hasFile) {
		return nil
	}
	group := c.Defs[0].Group
	hasReason := func(def *typing.Def) bool { return def.Termination != nil }
	if len(c.Defs) != len(group.Defs) || slices.ContainsFunc(c.Defs, hasReason) || !isWritten(o, group) {
		return nil
	}
	s := newScope(list, &oblige.Goal{Obligation: o}, nil)
	each := lists.Map(c.Defs, s.measuresOf)
	for n := range maxMeasures {
		if slices.ContainsFunc(each, func(measures []string) bool { return n >= len(measures) }) {
			break
		}
		measures := lists.Map(each, func(measures []string) string { return measures[n] })
		text := " termination: measure " + strings.Join(measures, ", ") + " proof: auto"
		edits = append(edits, amend.Insert(group.Source, group.End, text))
	}
	return edits
}

// isWritten reports whether a let rec stands as it is in the text that o belongs to.
func isWritten(o *oblige.Obligation, group *typing.Group) bool {
	text := o.Unit.File.Source.Span(0, len(o.Unit.File.Source.Text))
	if o.Species != nil {
		text = TextOf(o.Unit, o.Species)
	}
	isOutside := func(def *typing.Def) bool { return !Holds(group.Span, def.Span) || group.Span == def.Span }
	return Holds(text, group.Span) && !slices.ContainsFunc(group.Defs, isOutside)
}

// measuresOf returns what may fall in each call: an integer parameter, a difference that the body
// compares, the size of a parameter, and then sums and pairs of these.
func (s *scope) measuresOf(def *typing.Def) []string {
	var integers, sizes []string
	for _, param := range def.Params {
		switch t := s.reveal(param.Type); {
		case param.Name == "_":
		case t == typing.Int:
			integers = append(integers, param.Name)
		default:
			sizes = append(sizes, s.sizesOf(param.Name, t, def)...)
		}
	}
	all := slices.Concat(integers, differences(def), sizes)
	for _, name := range integers {
		all = append(all, "abs("+name+")")
	}
	simple := slices.Concat(integers, sizes)
	for i, first := range simple {
		for _, second := range simple[i+1:] {
			all = append(all, first+" + "+second, "("+first+", "+second+")", "("+second+", "+first+")")
		}
	}
	var distinct []string
	for _, measure := range all {
		if !slices.Contains(distinct, measure) {
			distinct = append(distinct, measure)
		}
	}
	return distinct
}

func (s *scope) reveal(t typing.Type) typing.Type {
	if s.in != nil && s.in.Rep != nil {
		t = typing.Reveal(t, s.in.Rep)
	}
	return typing.Expand(t)
}

// differences returns a - b and b - a for each comparison of two integers that depend on the
// parameters alone.
func differences(def *typing.Def) (found []string) {
	isOuter := func(e typing.Expr) bool {
		outer := len(recursion.Callees(def.Group.Defs, e)) == 0
		typing.Visitor{Expr: func(e typing.Expr) {
			switch e := e.(type) {
			case *typing.Variable:
				outer = outer && !Holds(def.Body.Where(), e.Local.Span)
			case *typing.Ref:
				outer = outer && !Holds(def.Body.Where(), e.Def.Span)
			}
		}}.Walk(e)
		return outer
	}
	comparisons := []typing.Primitive{typing.Less, typing.LessEq, typing.Greater, typing.GreaterEq}
	typing.Visitor{Expr: func(e typing.Expr) {
		apply, ok := e.(*typing.Apply)
		if !ok || len(apply.Args) != 2 {
			return
		}
		prim, ok := apply.Fun.(*typing.Prim)
		if !ok || !slices.Contains(comparisons, prim.Op) || !isOuter(e) {
			return
		}
		minus := &typing.Prim{Node: typing.Node{Type: typing.Curry(typing.Int, typing.Int, typing.Int)}, Op: typing.Sub}
		for i, a := range apply.Args {
			// To take a constant away changes nothing that the parameter itself would not show.
			if b := apply.Args[1-i]; !isLiteral(b) {
				found = append(found, typing.Format(typing.Call(minus, typing.Int, a, b)))
			}
		}
	}}.Walk(def.Body)
	return found
}

func isLiteral(e typing.Expr) bool {
	literal, ok := e.(*typing.Literal)
	return ok && literal.Kind == syntax.Int && !strings.HasPrefix(literal.Value, "-")
}

// sizesOf returns ways to measure a parameter. The program's own functions come first, since its
// lemmas are about those.
func (s *scope) sizesOf(param string, t typing.Type, measured *typing.Def) (sizes []string) {
	named, ok := t.(*typing.Named)
	if !ok {
		return nil
	}
	offer := func(text string, def *typing.Def) {
		if def == nil || text == "" || !def.Group.Rec || len(def.Params) != 1 || def.Name == measured.Name {
			return
		}
		params, result := typing.Uncurry(def.Type)
		if takes, ok := s.reveal(params[0]).(*typing.Named); ok && takes.Def == named.Def && result == typing.Int {
			sizes = append(sizes, text+"("+param+")")
		}
	}
	for key := range s.topLevel {
		if def, ok := key.(*typing.Def); ok {
			offer(s.global(def, def.Name), def)
		}
	}
	if s.in != nil {
		for _, f := range s.in.Fields() {
			offer(s.method(typing.Self, f.Name), f.Function())
		}
	}
	slices.Sort(sizes)
	if count := counter(named); count != "" {
		sizes = append(sizes[:min(len(sizes), 3)], "("+count+" in size("+param+"))")
	}
	return sizes
}

// counter returns a local function that counts the constructors in a value of a recursive type, or "".
func counter(t *typing.Named) string {
	def := t.Def
	text, recurs := "let rec size(v in "+typing.FormatType(t)+") = match v with", false
	if def == typing.List {
		return text + " | [] -> 0 | _ :: rest -> 1 + size(rest)"
	}
	for _, c := range def.Constructors {
		sum, parts := "1", []string{}
		for i, held := range c.Args {
			parts = append(parts, "_")
			if named, ok := typing.Expand(held).(*typing.Named); ok && named.Def == def {
				parts[i], recurs = fmt.Sprint("v", i), true
				sum += " + size(" + parts[i] + ")"
			}
		}
		pattern := c.Name
		if len(parts) > 0 {
			pattern += "(" + strings.Join(parts, ", ") + ")"
		}
		text += " | " + pattern + " -> " + sum
	}
	if !recurs {
		return ""
	}
	return text
}
