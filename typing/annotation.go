package typing

import (
	"slices"

	"focc/internal/base/lists"
	"focc/syntax"
)

// A namedVar is a type variable that an annotation introduced. Its scope is the innermost
// definition around its first use.
type namedVar struct {
	syntax.Ident
	unknown *Var
}

// Type returns the type that a signature, a representation or a parameter is declared with. It
// may not be polymorphic (appendix E of the FOC paper).
func (c *Checker) Type(written syntax.Type) Type {
	mark := len(c.typeVars)
	t := c.annotation(written)
	c.rejectTypeVars(mark)
	return c.settle(t, written.Where())
}

func (c *Checker) rejectTypeVars(mark int) {
	for i, v := range c.typeVars[mark:] {
		if i == 0 {
			c.errorf(v.Span, "polymorphic", "a field or a parameter of a species cannot mention the type variable '%s",
				v.Name).
				Hintf("use a collection parameter of the species in its place")
		}
		if unknown, ok := prune(v.unknown).(*Var); ok {
			unknown.link = Unknown
		}
	}
	c.typeVars = c.typeVars[:mark]
}

// closeTypeVars ends the scope of type variables. In .foc an annotation is kept as written, so each
// must still stand for any type.
func (c *Checker) closeTypeVars(mark int) {
	named := c.typeVars[mark:]
	for i, v := range named {
		t := prune(v.unknown)
		_, free := t.(*Var)
		merged := slices.ContainsFunc(named[:i], func(other *namedVar) bool { return prune(other.unknown) == t })
		if (!free || merged) && !c.focalize() && !c.failed {
			c.errorf(v.Span, "type", "'%s should stand for any type, but the definition makes it %s",
				v.Name, c.show(t)[0])
		}
	}
	c.typeVars = c.typeVars[:mark]
}

// annotation returns the type that is written, or a fresh unknown if none is.
func (c *Checker) annotation(written syntax.Type) Type {
	switch t := written.(type) {
	case *syntax.Self:
		if c.Self != nil {
			return Self
		}
		c.errorf(t.Span, "unbound", "%s has a meaning only in the fields of a species", t.Excerpt())
		return Unknown
	case *syntax.PropType:
		return Prop
	case *syntax.TypeVar:
		return c.typeVar(t.Ident)
	case *syntax.TupleType:
		return &Product{lists.Map(t.Elems, c.annotation)}
	case *syntax.ArrowType:
		return &Arrow{c.annotation(t.From), c.annotation(t.To)}
	case *syntax.TypeName:
		return c.typeName(t)
	}
	return c.fresh()
}

func (c *Checker) typeVar(name syntax.Ident) Type {
	for _, v := range c.typeVars {
		if v.Name == name.Name {
			return v.unknown
		}
	}
	v := &namedVar{name, &Var{Name: name.Name, level: c.level}}
	c.typeVars = append(c.typeVars, v)
	return v.unknown
}

func (c *Checker) typeName(written *syntax.TypeName) Type {
	args, arity := lists.Map(written.Args, c.annotation), 0
	var t Type
	switch meaning := c.findType(&written.Name, "type").(type) {
	case *Carrier:
		t = meaning
	case *TypeDef:
		t, arity = meaning.apply(args), len(meaning.Params)
	default:
		return Unknown
	}
	if len(args) != arity {
		c.errorf(written.Span, "type", "the type %s takes %s, but is given %d",
			written.Name.Name, count(arity, "argument"), len(args))
		return Unknown
	}
	return t
}

// findType returns the *TypeDef or the *Carrier that a name stands for, or else reports it.
func (c *Checker) findType(name *syntax.Name, what string) any {
	if local := c.localCollection(name); local != nil {
		return local
	}
	if c.Around != nil {
		meaning := c.Around.checker.findType(name, what)
		c.failed = c.failed || meaning == nil || meaning == failed{}
		return meaning
	}
	var params []string
	for _, param := range c.Params {
		if param.Carrier == nil || name.Global {
			continue
		}
		if param.Carrier.Name == name.Name {
			if param.Carrier.Methods == nil {
				c.failed = true
				return failed{}
			}
			return param.Carrier
		}
		params = append(params, param.Carrier.Name)
	}
	meaning := c.scope.find(types, name)
	switch {
	case meaning != nil:
	case c.scope.find(speciesNames, name) != nil:
		c.errorf(name.Span, "unbound", "%s is a species, but a %s is needed here", name.Name, what).
			Hintf("make a collection that implements it, or take one as a parameter: (x is %s)", name.Name)
	default:
		c.scope.unbound(types, name, what, slices.Values(params))
	}
	c.failed = c.failed || meaning == nil || meaning == failed{}
	return meaning
}

// Collection returns the carrier of the collection or the parameter with the given name, or nil
// after an error.
func (c *Checker) Collection(name *syntax.Name) *Carrier {
	meaning := c.findType(name, "collection")
	if _, ok := meaning.(*TypeDef); ok {
		c.errorf(name.Span, "unbound", "%s is a type, but a collection is needed here", name.Name)
	}
	carrier, _ := meaning.(*Carrier)
	return carrier
}

// Species returns what was given to DefineSpecies for a name, or nil after an error. In FoCaLiZe
// the name may also be that of a collection or a parameter; the result is then its *Carrier.
func (c *Checker) Species(name *syntax.Name) any {
	for _, param := range c.Params {
		if c.focalize() && param.Carrier != nil && param.Carrier.Name == name.Name && !name.Global {
			return param.Carrier
		}
	}
	meaning := c.scope.find(speciesNames, name)
	if meaning == nil {
		if _, ok := c.scope.find(types, name).(*Carrier); ok {
			c.errorf(name.Span, "unbound", "%s is a collection, but a species is needed here", name.Name)
		} else {
			c.scope.unbound(speciesNames, name, "species", nil)
		}
	}
	if meaning == nil || meaning == (failed{}) {
		c.failed = true
		return nil
	}
	return meaning
}
