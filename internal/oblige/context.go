package oblige

import (
	"slices"

	"focc/deps"
	"focc/species"
	"focc/typing"
)

// FieldIn returns a method of self, of a parameter or of a collection, as a species sees it.
func FieldIn(in *species.Species, of *typing.Carrier, name string) species.Field {
	if of == typing.Self {
		f, _ := in.Field(name)
		return f
	}
	f, _ := species.InterfaceOf(of).Field(name)
	f.DeclArgs, f.DefArgs = f.DeclArgs.WithSelf(of), f.DefArgs.WithSelf(of)
	return f
}

// rep returns the representation, if a context sees it.
func (l lister) rep(c Context) typing.Type {
	if slices.Contains(c.Env, deps.Entry{Key: deps.Rep, Bound: true}) {
		return l.in.Rep
	}
	return nil
}

// narrowed returns the least context for some terms that stand in an outer one.
func (l lister) narrowed(outer Context, walk func(typing.Visitor)) Context {
	if l.in == nil {
		return outer
	}
	uses := deps.Collector{Set: l.in.Supposed()}
	if l.rep(outer) != nil {
		uses.Add(deps.Use{Key: deps.Rep, Def: true})
	}
	walk(uses.Visitor())
	outer.Env = l.in.MinimalEnv(uses.Set)
	return outer
}

// coveringTypesOf adds the type parameters of the local functions that a statement speaks from within.
func (c Context) coveringTypesOf(statement typing.Expr) Context {
	c.TypeParams = slices.Clip(c.TypeParams)
	add := func(t typing.Type) bool {
		if v, ok := t.(*typing.Var); ok && !slices.Contains(c.TypeParams, v) {
			c.TypeParams = append(c.TypeParams, v)
		}
		return false
	}
	typing.Visitor{Local: func(local *typing.Local) { typing.Mentions(local.Type, add) }}.Walk(statement)
	return c
}

// Decides reports whether = at a type needs no assumption in this context.
func (c Context) Decides(t typing.Type) bool {
	lacksEquality := func(part typing.Type) bool {
		v, ok := part.(*typing.Var)
		return ok && slices.Contains(c.TypeParams, v) && (!v.Equality || slices.Contains(c.Undecided, v))
	}
	return typing.Decidable(t) && !typing.Mentions(t, lacksEquality)
}
