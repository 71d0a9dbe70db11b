package translate

import (
	"fmt"
	"slices"
	"strings"

	"focc/internal/base/lists"
	"focc/internal/oblige/recursion"
	"focc/internal/prove/logic"
	"focc/internal/term"
	"focc/typing"
)

func (s *scope) withGroup(group *typing.Group) *scope {
	for _, def := range group.Defs {
		s = &scope{outer: s, name: def}
	}
	return s
}

// local returns a function that a let in an expression defines, or a notation.
func (t *translator) local(ref *typing.Ref, typeArgs []typing.Type, s *scope) function {
	def, group, around := ref.Def, ref.Def.Group, t.top
	if bound := s.find(group.Defs[0]); bound != nil {
		around = bound.outer
	}
	components := recursion.Components(group, t.Rep)
	hasDef := func(c *recursion.Component) bool { return slices.Contains(c.Defs, def) }
	c := components[slices.IndexFunc(components, hasDef)]
	if c.Kind == recursion.Plain {
		return t.inline(def.Params, def.Body, around.withTypes(group.TypeParams, typeArgs).withGroup(group))
	}
	captured := t.captured(group, around)
	symbol := t.fixpoint(ref, c, captured)
	values := lists.Map(captured, func(local *typing.Local) *term.Term { return around.find(local).value })
	return function{len(def.Params), func(args []*term.Term) *term.Term {
		return t.lang.Apply(symbol, slices.Concat(values, args)...)
	}}
}

// captured returns the variables of a scope that a local let rec mentions.
func (t *translator) captured(group *typing.Group, around *scope) (locals []*typing.Local) {
	isParam := func(local *typing.Local) bool {
		return slices.ContainsFunc(group.Defs, func(def *typing.Def) bool { return slices.Contains(def.Params, local) })
	}
	typing.Visitor{Expr: func(e typing.Expr) {
		if v, ok := e.(*typing.Variable); ok && around.find(v.Local) != nil &&
			!slices.Contains(locals, v.Local) && !isParam(v.Local) {
			locals = append(locals, v.Local)
		}
		ref, ok := e.(*typing.Ref)
		isOuterType := func(part typing.Type) bool {
			v, ok := part.(*typing.Var)
			return ok && (around.find(v) != nil || slices.Contains(group.TypeParams, v))
		}
		usesOuterLet := ok && ref.Def.Group != group && around.find(ref.Def) != nil
		if usesOuterLet || typing.Mentions(typing.TypeOf(e), isOuterType) {
			fail("it has a local let rec that is polymorphic or uses an outer let; " +
				"make that a method or a top-level function")
		}
	}}.Group(group)
	return locals
}

// fixpoint returns the symbol for a member of a local let rec, which takes what that captures first.
// The script gives Coq's term for it a name. It can be unfolded if its recursion is structural.
func (t *translator) fixpoint(ref *typing.Ref, c *recursion.Component, captured []*typing.Local) *logic.Symbol {
	l, def := t.lang, ref.Def
	params := slices.Concat(captured, def.Params)
	sorts := lists.Map(params, func(param *typing.Local) *logic.Sort { return t.sortIn(param.Type, t.top) })
	var names []string
	text := ""
	for i := range captured {
		names = append(names, fmt.Sprint("_fp", i))
		text += fmt.Sprintf("fun %s : %s => ", names[i], sorts[i].Coq)
	}
	text += t.lambdaName(captured, &typing.Let{Node: ref.Node, Group: def.Group, Body: ref})(names)
	return l.Intern(text, func() *logic.Symbol {
		name := l.Name("rec")
		t.prelude += fmt.Sprintf("pose (%s := %s).\n", name, text)
		result := t.sortIn(typing.TypeOf(def.Body), t.top)
		symbol := &logic.Symbol{Args: sorts, Result: result, Coq: logic.Prefix(name), Computes: true, Source: def.Name}
		if c.Kind != recursion.Structural {
			return symbol
		}
		patterns := slices.Repeat([]string{"?"}, len(params))
		patterns[slices.Index(params, c.Decreasing[def])] = "_fd"
		proof := "ltac:(clear; intros " + strings.Join(patterns, " ") + "; destruct _fd; reflexivity)"
		let := &typing.Let{Node: typing.Node{Type: typing.TypeOf(def.Body)}, Group: def.Group, Body: def.Body}
		closed := &typing.Def{Params: params, Body: let}
		t.equations = append(t.equations, func() logic.Fact {
			return t.equation(symbol, closed, t.top, proof)
		})
		return symbol
	})
}
