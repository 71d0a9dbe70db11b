package coq

// A recursion that has no measure unfolds on any argument, so Coq's conversion may follow it until
// the stack overflows. No tactic can catch that, and the automatic one hides such functions first.

import (
	"slices"

	"focc/deps"
	"focc/internal/base/layout"
	"focc/internal/base/lists"
	"focc/internal/oblige/recursion"
	"focc/species"
	"focc/typing"
)

// isEndless reports whether a group holds such a recursion, or names something that does.
func (s *scope) isEndless(group *typing.Group) bool {
	found := slices.ContainsFunc(recursion.Components(group, s.rep), func(c *recursion.Component) bool {
		return c.NeedsProof() && c.Kind != recursion.Measured
	})
	typing.Visitor{Expr: func(e typing.Expr) {
		if let, ok := e.(*typing.Let); ok {
			found = found ||
				slices.ContainsFunc(recursion.Components(let.Group, s.rep), (*recursion.Component).NeedsProof)
		}
		found = found || s.namesEndless(e)
	}}.Group(group)
	return found
}

func (p *program) namesEndless(e typing.Expr) bool {
	switch e := e.(type) {
	case *typing.Ref:
		return p.endless[e.Def.Group]
	case *typing.Method:
		return p.endless[e.Of]
	}
	return false
}

func (p *program) holdsEndless(i species.Instance, fields []species.Field) bool {
	return slices.ContainsFunc(fields, func(f species.Field) bool { return p.endless[f.Def.Group] }) ||
		i.Args != nil && slices.ContainsFunc(i.Args.Args, func(arg typing.Arg) bool { return p.endless[arg.Carrier] })
}

// hidden returns the tactics that hide each such function of a goal.
func (l *leaf) hidden() []layout.Doc {
	s, goal := l.frame.scope, l.goal
	var names []string
	for _, entry := range goal.Env {
		if entry.Bound && entry.IsMethod() && s.endless[s.field(typing.Self, entry.Name).Def.Group] {
			names = append(names, s.bound[entry.Key])
		}
	}
	find := typing.Visitor{Expr: func(e typing.Expr) {
		if !s.namesEndless(e) {
			return
		}
		if ref, ok := e.(*typing.Ref); ok {
			names = append(names, s.ref(ref.Def))
		} else if method, ok := e.(*typing.Method); ok {
			names = append(names, s.part(deps.Key{Of: method.Of, Name: method.Name}))
		}
	}}
	find.Walk(goal.Conclusion)
	for _, fact := range goal.Facts {
		find.Walk(fact.Statement)
	}
	for _, d := range goal.Defs {
		find.Walk(d.Def.Body)
	}
	slices.Sort(names)
	return lists.Map(slices.Compact(names), func(name string) layout.Doc { return text("Focc.hide " + name) })
}
