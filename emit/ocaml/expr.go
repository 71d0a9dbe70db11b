package ocaml

import (
	"slices"
	"strings"

	"focc/internal/base/layout"
	"focc/internal/base/lists"
	"focc/typing"
)

// A level says how tightly an expression binds. These are OCaml's, loosest first.
type level int

const (
	anyExpr level = iota // match, let, fun and sequences, which take all that follows them
	conditional
	disjunction
	conjunction
	comparison
	concatenation
	consing
	application
	atom
)

// expr translates e for a place that needs at least the given level.
func (s *scope) expr(e typing.Expr, needed level) doc {
	defer s.leave(len(s.bound))
	d, has := s.bare(e)
	return parensIf(has < needed, d)
}

func (s *scope) bare(e typing.Expr) (doc, level) {
	switch e := e.(type) {
	case *typing.Literal:
		return s.literal(e)
	case *typing.Variable:
		return text(s.use(e.Local)), atom
	case *typing.Method:
		if typing.IsConversion(e) {
			return text(s.qualified("Stdlib", "Fun.id")), atom
		}
		return text(s.method(e)), atom
	case *typing.Ref:
		return s.reference(e)
	case *typing.Prim:
		return s.primitive(e, nil)
	case *typing.External:
		return s.externalValue(e), atom
	case *typing.Lambda:
		s.bindAll(e.Params)
		body := s.expr(e.Body, anyExpr)
		return layout.Hang(text("fun"), s.params(e.Params), text(" ->"), layout.Line, body), anyExpr
	case *typing.Let:
		return s.let(e)
	case *typing.If:
		return layout.Group(s.conditional(e)), conditional
	case *typing.Match:
		return s.match(e), anyExpr
	case *typing.Sequence:
		return s.sequence(e.Exprs), anyExpr
	case *typing.Projection:
		return layout.Cat(s.simple(e.Record), text("."), text(s.label(e.Label))), atom
	case *typing.Apply:
		return s.apply(e)
	case *typing.Tuple, *typing.Construct, *typing.Record:
		return s.inOrder(components(e), func(parts []typing.Expr) (doc, level) { return s.data(e, parts, s.expr) })
	}
	return text("()"), atom // a statement has no content at run time
}

// simple translates the record of a projection, where self#m.label would not parse as meant.
func (s *scope) simple(e typing.Expr) doc {
	_, method := e.(*typing.Method)
	return parensIf(method && s.inClass, s.expr(e, atom))
}

func (s *scope) reference(ref *typing.Ref) (doc, level) {
	var name string
	switch ref.Def.Group.Place {
	case typing.AtTop:
		name = s.topLevel(ref.Def)
	case typing.InSpecies:
		name = s.method(&typing.Method{Of: typing.Self, Name: ref.Def.Name})
	default:
		name = s.use(ref.Def)
	}
	if isSuspended(ref.Def) {
		return text(name + " ()"), application
	}
	return text(name), atom
}

func (s *scope) apply(e *typing.Apply) (doc, level) {
	prim, ok := e.Fun.(*typing.Prim)
	switch {
	case typing.IsConversion(e.Fun) && len(e.Args) == 1:
		return s.bare(e.Args[0])
	case ok && len(e.Args) == 2 && (prim.Op == typing.And || prim.Op == typing.Or):
		return s.primitive(prim, e.Args)
	case ok:
		return s.inOrder(e.Args, func(args []typing.Expr) (doc, level) { return s.primitive(prim, args) })
	}
	return s.inOrder(typing.Children(e), func(parts []typing.Expr) (doc, level) {
		return s.call(s.expr(parts[0], application), parts[1:]...)
	})
}

func (s *scope) call(function doc, args ...typing.Expr) (doc, level) {
	if len(args) == 0 {
		return function, atom
	}
	operands := lists.Map(args, func(arg typing.Expr) doc { return layout.Cat(layout.Line, s.expr(arg, atom)) })
	return layout.Hang(function, layout.Sequence(operands)), application
}

// inOrder builds an expression from operands, and names each loud one that comes before another.
func (s *scope) inOrder(operands []typing.Expr, build func([]typing.Expr) (doc, level)) (doc, level) {
	var loud []int
	for i, operand := range operands {
		if s.loud && s.computesLoudly(operand) {
			loud = append(loud, i)
		}
	}
	if len(loud) < 2 {
		return build(operands)
	}
	operands = slices.Clone(operands)
	var steps []doc
	for _, i := range loud[:len(loud)-1] {
		value := s.expr(operands[i], anyExpr)
		operands[i] = s.temporary("v", typing.TypeOf(operands[i]))
		steps = append(steps, letIn(s.expr(operands[i], atom), value), layout.Hard)
	}
	last, _ := build(operands)
	return layout.Cat(layout.Sequence(steps), last), anyExpr
}

func (s *scope) computesLoudly(e typing.Expr) bool {
	if isAtom(e) && (!s.inClass || isFunction(typing.TypeOf(e))) {
		return false // only a class computes a constant where it is used
	}
	return !isValue(e) && s.effects.isLoud(e)
}

func (s *scope) temporary(name string, t typing.Type) *typing.Variable {
	local := &typing.Local{Name: name, Type: t}
	s.bind(local, name)
	return &typing.Variable{Node: typing.Node{Type: t}, Local: local}
}

func letIn(pattern, value doc) doc {
	return layout.Group(layout.Nest(2, text("let "), pattern, text(" ="), layout.Line, value), layout.Line, text("in"))
}

func (s *scope) params(params []*typing.Local) doc {
	return layout.Cat(lists.Map(params, func(p *typing.Local) doc { return text(" " + s.binder(p)) })...)
}

// definition returns what follows the name of def.
func (s *scope) definition(def *typing.Def) doc {
	defer s.leave(len(s.bound))
	s.bindAll(def.Params)
	body := s.body(def)
	return layout.Cat(s.params(def.Params), text(pick(isSuspended(def), " () =", " =")), layout.Line, body)
}

func (s *scope) isLoudAndSuspended(def *typing.Def) bool {
	return s.loud && isSuspended(def) && s.computesLoudly(def.Body)
}

// computedOnce is definition for a polymorphic constant that may have an effect, which must happen once and
// in its place. The value is kept under another name, with its type hidden. That is sound, since it holds
// nothing that can change.
func (s *scope) computedOnce(def *typing.Def, name string) (keeping, definition doc) {
	hidden := layout.Cat(text(s.qualified("Stdlib", "Obj.repr ")), s.expr(def.Body, atom))
	keeping = layout.Hang(text("let "+name+" ="), layout.Line, hidden)
	return keeping, text(" () = " + s.qualified("Stdlib", "Obj.obj ") + name)
}

// letKeyword returns what starts the member of a group at index i, given what withLoops made of them.
func letKeyword(group *typing.Group, translated []*typing.Def, i int) string {
	if i > 0 {
		return "and "
	}
	isCalled := func(def *typing.Def) bool { return calledBy(translated, def) }
	return pick(group.Rec && slices.ContainsFunc(executable(group), isCalled), "let rec ", "let ")
}

func calledBy(callers []*typing.Def, def *typing.Def) bool {
	return slices.ContainsFunc(callers, func(caller *typing.Def) bool { return calls(caller.Body, def) })
}

func (s *scope) let(e *typing.Let) (doc, level) {
	defs := executable(e.Group)
	if len(defs) == 0 {
		return s.bare(e.Body)
	}
	if !e.Group.Rec {
		var before, value doc
		if s.isLoudAndSuspended(defs[0]) {
			before, value = s.computedOnce(defs[0], s.fresh("once"))
			before = layout.Cat(layout.Group(before, layout.Line, text("in")), layout.Hard)
		} else {
			value = s.definition(defs[0])
		}
		s.bind(defs[0], defs[0].Name)
		body := s.expr(e.Body, anyExpr)
		binding := layout.Nest(2, text("let "+s.binder(defs[0])), value)
		return layout.Cat(before, layout.Group(binding, layout.Line, text("in")), layout.Hard, body), anyExpr
	}
	translated := s.withLoops(defs)
	needed := neededMembers(defs, translated, e.Body)
	for _, def := range defs {
		s.bind(def, pick(slices.Contains(needed, def), "", "_")+def.Name)
	}
	members := make([]doc, len(defs))
	for i, def := range defs {
		members[i] = layout.Hang(text(letKeyword(e.Group, translated, i)), text(s.names[def]), s.definition(translated[i]))
	}
	bindings := layout.Group(layout.Join(layout.Hard, members), layout.Line, text("in"))
	return layout.Cat(bindings, layout.Hard, s.expr(e.Body, anyExpr)), anyExpr
}

// neededMembers returns the members of a let rec that body can reach.
func neededMembers(defs, translated []*typing.Def, body typing.Expr) (needed []*typing.Def) {
	for pending := []typing.Expr{body}; len(pending) > 0; pending = pending[1:] {
		for i, def := range defs {
			if !slices.Contains(needed, def) && calls(pending[0], def) {
				needed, pending = append(needed, def), append(pending, translated[i].Body)
			}
		}
	}
	return needed
}

func (s *scope) conditional(e *typing.If) doc {
	condition := layout.Nest(1, s.expr(e.Cond, disjunction))
	first := layout.Hang(text("if "), condition, text(" then"), layout.Line, s.expr(e.Then, disjunction))
	if next, ok := e.Else.(*typing.If); ok {
		return layout.Cat(first, layout.Line, text("else "), s.conditional(next))
	}
	return layout.Cat(first, layout.Line, layout.Hang(text("else"), layout.Line, s.expr(e.Else, conditional)))
}

func (s *scope) sequence(exprs []typing.Expr) doc {
	var steps []doc
	for _, e := range exprs[:len(exprs)-1] {
		if isStatement(e) {
			steps = append(steps, s.expr(e, conditional), text(";"), layout.Hard)
		} else {
			steps = append(steps, letIn(text("()"), s.expr(e, anyExpr)), layout.Hard)
		}
	}
	return layout.Cat(layout.Sequence(steps), s.expr(exprs[len(exprs)-1], anyExpr))
}

// isStatement reports whether OCaml is sure to see that e returns. It warns of a semicolon otherwise.
func isStatement(e typing.Expr) bool {
	call, ok := e.(*typing.Apply)
	if !ok {
		return false
	}
	prim, ok := call.Fun.(*typing.Prim)
	return ok && strings.HasPrefix(string(prim.Op), "print")
}
