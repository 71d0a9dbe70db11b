package recursion

import (
	"slices"

	"focc/typing"
)

// A part is a variable that holds a parameter, or what patterns took out of one.
type part struct {
	of     *typing.Local
	root   *typing.TypeDef // the type of that parameter, if it is defined
	strict bool
	// generic is its type where root is applied to its own parameters. Coq takes it for a subterm
	// only if that type leads back to root: the element of a list is not one.
	generic typing.Type

	opened *typing.Construct // the pattern that took it directly out of the parameter, or nil
}

type call struct {
	caller, callee *typing.Def
	args           []*part // nil where an argument is no part
	site           *typing.Apply
}

type analysis struct {
	*Component
	rep   typing.Type
	parts map[*typing.Local]*part
	inner []innerPattern
	calls []call
	tries int
}

// maxTries bounds the search for a decreasing parameter of each member.
const maxTries = 100_000

func (c *Component) findStructural(rep typing.Type) {
	a := &analysis{Component: c, rep: rep, parts: map[*typing.Local]*part{}}
	for _, def := range c.Defs {
		for _, param := range def.Params {
			p := &part{of: param, root: a.typeDef(param.Type)}
			if p.root != nil {
				p.generic = p.root.Generic()
			}
			a.parts[param] = p
		}
		a.walk(def, def.Body)
	}
	c.Decreasing = map[*typing.Def]*typing.Local{}
	if a.choose(0, a.decreases) {
		c.Kind = Structural
		return
	}
	for _, head := range c.Defs {
		inner := split(slices.DeleteFunc(slices.Clone(c.Defs), func(def *typing.Def) bool { return def == head }))
		decreases := func(k call, arg *part) bool { return a.decreasesWithin(head, inner, k, arg) }
		if len(inner) > 0 && a.choose(0, decreases) {
			c.Kind, c.Head, c.Inner = Nested, head, inner
			for _, component := range inner {
				component.Decreasing = c.Decreasing
				if component.Kind != Plain {
					component.Kind = Structural
				}
			}
			return
		}
	}
	if len(c.Defs) == 1 {
		a.findLexicographic(c.Defs[0])
	}
}

func (a *analysis) typeDef(t typing.Type) *typing.TypeDef {
	t = typing.Expand(t)
	if t == typing.Self && a.rep != nil {
		t = typing.Expand(a.rep)
	}
	if named, ok := t.(*typing.Named); ok {
		return named.Def
	}
	return nil
}

func (a *analysis) partOf(e typing.Expr) *part {
	if v, ok := e.(*typing.Variable); ok {
		return a.parts[v.Local]
	}
	return nil
}

// An innerPattern has a constructor, and matches a strict part.
type innerPattern struct {
	pattern *typing.Construct
	part    *part
}

// argument is partOf for the argument of a call, which may be a part that is built again.
func (a *analysis) argument(e typing.Expr) *part {
	if built, ok := e.(*typing.Construct); ok && a.Rebuilt != nil {
		for _, inner := range a.inner {
			if rebuilds(built, inner.pattern) {
				a.Rebuilt[built] = inner.pattern
				return inner.part
			}
		}
	}
	return a.partOf(e)
}

// rebuilds reports whether e has the very value that a pattern has matched.
func rebuilds(e typing.Expr, pattern typing.Pattern) bool {
	sameHead := false
	switch p := pattern.(type) {
	case *typing.Binder:
		v, ok := e.(*typing.Variable)
		return ok && v.Local == p.Local || p.Pattern != nil && rebuilds(e, p.Pattern)
	case *typing.Literal:
		return typing.EqualExprs(e, p)
	case *typing.Construct:
		built, ok := e.(*typing.Construct)
		sameHead = ok && built.Constructor == p.Constructor && typing.EqualTypes(built.Type, p.Type)
	case *typing.Tuple:
		_, sameHead = e.(*typing.Tuple)
	case *typing.Record:
		built, ok := e.(*typing.Record)
		sameHead = ok && built.Base == nil
	}
	return sameHead && slices.EqualFunc(typing.Children(e), typing.Children(pattern), rebuilds)
}

func (a *analysis) walk(caller *typing.Def, e typing.Expr) {
	fun, args, children := e, []typing.Expr(nil), typing.Children(e)
	switch e := e.(type) {
	case *typing.Apply:
		fun, args = e.Fun, e.Args
	case *typing.Match:
		a.walk(caller, e.Subject)
		subjects, rows := Columns(e)
		for k, row := range rows {
			outer := len(a.inner)
			for i, pattern := range row {
				a.bind(pattern, a.partOf(subjects[i]))
			}
			a.walk(caller, e.Cases[k].Body)
			a.inner = a.inner[:outer]
		}
		return
	}
	if callee := Member(a.Defs, fun); callee != nil {
		site, _ := e.(*typing.Apply)
		k := call{caller, callee, make([]*part, len(callee.Params)), site}
		for i := range min(len(args), len(k.args)) {
			k.args[i] = a.argument(args[i])
		}
		a.calls, children = append(a.calls, k), args
	}
	for _, child := range children {
		a.walk(caller, child)
	}
}

// Columns returns what a match looks at, and the patterns of each case. A match on a tuple that is
// written out looks at its components, unless a case names the whole.
func Columns(match *typing.Match) (subjects []typing.Expr, rows [][]typing.Pattern) {
	if tuple, ok := match.Subject.(*typing.Tuple); ok {
		for _, k := range match.Cases {
			if pattern, ok := k.Pattern.(*typing.Tuple); ok {
				rows = append(rows, pattern.Elems)
			} else if b := k.Pattern.(*typing.Binder); b.Local == nil && b.Pattern == nil {
				rows = append(rows, slices.Repeat([]typing.Pattern{b}, len(tuple.Elems)))
			}
		}
		if len(rows) == len(match.Cases) {
			return tuple.Elems, rows
		}
	}
	rows = nil
	for _, k := range match.Cases {
		rows = append(rows, []typing.Pattern{k.Pattern})
	}
	return []typing.Expr{match.Subject}, rows
}

// bind records the variables of a pattern that matches whole.
func (a *analysis) bind(pattern typing.Pattern, whole *part) {
	if whole == nil {
		return
	}
	if b, ok := pattern.(*typing.Binder); ok {
		a.parts[b.Local] = whole
		a.bind(b.Pattern, whole)
		return
	}
	if construct, ok := pattern.(*typing.Construct); ok && whole.strict {
		a.inner = append(a.inner, innerPattern{construct, whole})
	}
	var held []typing.Type
	switch generic := typing.Expand(whole.generic).(type) {
	case *typing.Product:
		held = generic.Elems
	case *typing.Named:
		if construct, ok := pattern.(*typing.Construct); ok {
			held = slices.Clone(construct.Constructor.Args)
		}
		for _, label := range generic.Def.Labels {
			held = append(held, label.Type)
		}
		for i, t := range held {
			held[i] = typing.Instantiate(t, generic.Def.Params, generic.Args)
		}
	}
	for i, inner := range typing.Children(pattern) {
		p := &part{of: whole.of, root: whole.root, strict: true}
		if !whole.strict {
			p.opened, _ = pattern.(*typing.Construct)
		}
		if i < len(held) {
			p.generic = held[i]
		}
		a.bind(inner, p)
	}
}

// choose gives a parameter to each member from the nth on, so that allowed holds of every call.
func (a *analysis) choose(n int, allowed func(call, *part) bool) bool {
	if n == len(a.Defs) {
		return true
	}
	def := a.Defs[n]
	for _, param := range def.Params {
		a.tries++
		if a.tries > maxTries {
			break
		}
		a.Decreasing[def] = param
		refuted := slices.ContainsFunc(a.calls, func(k call) bool {
			from, to := a.Decreasing[k.caller], a.Decreasing[k.callee]
			if from == nil || to == nil {
				return false
			}
			arg := k.args[slices.Index(k.callee.Params, to)]
			return arg == nil || arg.of != from || !allowed(k, arg)
		})
		if !refuted && a.choose(n+1, allowed) {
			return true
		}
	}
	delete(a.Decreasing, def)
	return false
}

// decreases is Coq's rule for a mutual fixpoint: a strict part, of a type defined with the parameter's.
func (a *analysis) decreases(_ call, arg *part) bool {
	named, ok := typing.Expand(arg.generic).(*typing.Named)
	return ok && arg.strict && named.Def.Generic().Reaches(arg.root)
}

// decreasesWithin is its rule for a fixpoint that holds the others: all that they get is a part of
// the head's parameter, and the head gets a strict one.
func (a *analysis) decreasesWithin(head *typing.Def, inner []*Component, k call, arg *part) bool {
	switch {
	case slices.ContainsFunc(inner, func(c *Component) bool {
		return slices.Contains(c.Defs, k.caller) && slices.Contains(c.Defs, k.callee)
	}):
		return a.decreases(k, arg)
	case k.callee == head && !arg.strict:
		return false
	case k.caller == head:
		named, ok := typing.Expand(arg.generic).(*typing.Named)
		return ok && named.Reaches(arg.root)
	}
	// An inner function may go down through a type that only holds the head's, as a list holds trees.
	if a.decreases(k, arg) || !arg.strict {
		return true
	}
	held := a.typeDef(a.Decreasing[k.callee].Type)
	return arg.root != nil && held != nil && held != arg.root && held.Generic().Reaches(arg.root)
}
