package openmath

// A type is a set, and a type with parameters is a function on sets.

import (
	"focc/internal/base/lists"
	"focc/species"
	"focc/typing"
)

func (f *formula) isIn(value *element, t typing.Type) *element {
	return call("set1#in", value, f.typ(t))
}

func (f *formula) typ(t typing.Type) *element {
	switch t := typing.Expand(t).(type) {
	case *typing.Var:
		return f.lookUp(t, f.at)
	case *typing.Product:
		return call("set1#cartesian_product", lists.Map(t.Elems, f.typ)...)
	case *typing.Arrow:
		return f.own("function", f.typ(t.From), f.typ(t.To))
	case *typing.Carrier:
		if t.Owner != nil {
			return f.own("returned", f.symbol(member{f.owner(t.Owner), t.Field}, f.at))
		}
		return f.symbol(member{f.owner(t), ""}, f.at)
	case *typing.Named:
		return f.named(t)
	}
	return f.refuse(f.at)
}

func (f *formula) named(t *typing.Named) *element {
	args := lists.Map(t.Args, f.typ)
	switch {
	case t.Def.Source != nil:
		return applyToAny(f.symbol(t.Def, f.at), args...)
	case t == typing.Int:
		return standard("setname1#Z")
	case t == typing.Prop:
		return f.own("bool")
	}
	return f.own(t.Def.Name, args...)
}

// owner returns what has the symbols of a carrier's methods.
func (f *formula) owner(c *typing.Carrier) any {
	if c == typing.Self {
		return f.holder
	}
	if collection := species.CollectionOf(c); collection != nil {
		return collection
	}
	return c
}

// typed attributes its type to the parameter of a function, unless that is a polymorphic local one.
func (f *formula) typed(parameter *element, t typing.Type) *element {
	isFree := func(part typing.Type) bool {
		v, ok := part.(*typing.Var)
		return ok && f.bound[v] == nil
	}
	if typing.Mentions(t, isFree) {
		return parameter
	}
	return node("OMATTR", node("OMATP", standard("sts#type"), f.typ(t)), parameter)
}

func (f *formula) introduceType(v *typing.Var) *element { return f.introduce(v, "type_"+v.Name) }

// forTypes makes a statement for each choice of some types.
func (f *formula) forTypes(params []*typing.Var, body func() *element) *element {
	variables := lists.Map(params, f.introduceType)
	ranges := lists.Map(variables, func(v *element) *element { return f.own("is_type", v) })
	return ranging(false, variables, ranges, body())
}

// takesTypes reports whether a definition has its type parameters for its first arguments. A logical one
// needs them, since it may quantify over them.
func takesTypes(def *typing.Def) bool {
	return len(def.Group.TypeParams) > 0 && (def.Logical || typing.IsLogical(def.Type))
}

func (f *formula) atOwnTypes(symbol *element, def *typing.Def) *element {
	if !takesTypes(def) {
		return symbol
	}
	return apply(symbol, lists.Map(def.Group.TypeParams, func(v *typing.Var) *element { return f.bound[v] })...)
}
