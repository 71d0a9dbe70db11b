package lower

import (
	"slices"

	"focc/internal/rewrite"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// An argument fills an entity parameter, of the species that a collection implements or of an
// ancestor. Substitution copies it to each use; here it becomes one constant again.
type argument struct {
	name string
	expr typing.Expr
}

// arguments holds those of one collection that have to be computed.
type arguments struct {
	inOrder []*argument // an heir's before its parents', which may use them
	byPlace map[syntax.Span][]*argument
}

// find returns the argument of which e is a copy, or nil.
func (a *arguments) find(e typing.Expr) *argument {
	for _, known := range a.byPlace[e.Where()] {
		if typing.EqualExprs(known.expr, e) {
			return known
		}
	}
	return nil
}

func (a *arguments) add(param typing.Param, e typing.Expr) {
	switch e.(type) {
	case nil, *typing.Literal, *typing.Ref, *typing.Method:
		return
	}
	if a.find(e) == nil {
		arg := &argument{param.Entity.Name, e}
		a.inOrder, a.byPlace[e.Where()] = append(a.inOrder, arg), append(a.byPlace[e.Where()], arg)
	}
}

// argumentsOf takes nil for the top level, which has none.
func (p *Program) argumentsOf(c *species.Collection) *arguments {
	if found := p.entities[c]; found != nil {
		return found
	}
	found := &arguments{byPlace: map[syntax.Span][]*argument{}}
	seen := map[*species.Species][]*typing.Subst{}
	var visit func(*species.Species, *typing.Subst)
	visit = func(s *species.Species, subst *typing.Subst) {
		if slices.ContainsFunc(seen[s], subst.Equal) {
			return
		}
		seen[s] = append(seen[s], subst)
		for i := 0; subst != nil && i < len(subst.Args); i++ {
			found.add(subst.Params[i], subst.Args[i].Expr)
		}
		// Where a diamond gives an ancestor ever new arguments, the instances would double at each level.
		for i := 0; i < len(s.Parents) && len(seen[s]) <= maxInstances; i++ {
			visit(s.Parents[i].Species, s.Parents[i].Args.Then(subst))
		}
	}
	if c != nil {
		visit(c.Implements.Species, c.Implements.Args)
	}
	p.entities[c] = found
	return found
}

// maxInstances bounds how often one ancestor is looked into. An argument that is missed for that
// has the same value, but is computed at each use.
const maxInstances = 16

// entity returns the constant that holds an argument.
func (p *Program) entity(c *species.Collection, arg *argument) *term {
	return rewrite.App(p.once(arg, func() *operator {
		b := p.newBody(c.Name+"!"+arg.name, c)
		b.defining = arg
		return p.schedule(&typing.Def{Span: arg.expr.Where(), Body: arg.expr}, b)
	}))
}

// argumentAt returns the constant for e if that is an argument, and else nil.
func (b *body) argumentAt(e typing.Expr) *term {
	if arg := b.arguments.find(e); arg != nil && arg != b.defining {
		return b.entity(b.self, arg)
	}
	return nil
}
