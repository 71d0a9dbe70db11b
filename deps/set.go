// Package deps finds what definitions depend on. A term decl-depends on what it needs the type or
// the statement of, and def-depends on what it needs the definition of. From these come cycles, the
// order of a normal form, and minimal environments.
//
// A Set is collected once, from the typed definition, in terms of the species that wrote it. An heir
// never reads the body again, but substitutes its arguments in the Set. Sets keep the order of first
// use, so that what is generated from them is the same on every run.
package deps

import (
	"focc/syntax"
	"focc/typing"
)

// A Key is something in a species that a term can depend on: the method Name of Of, or the carrier
// Of itself if Name is empty, or else an entity parameter. Of is typing.Self or a parameter.
type Key struct {
	Of     *typing.Carrier
	Name   string
	Entity *typing.Local
}

// Rep is the carrier of the species itself.
var Rep = Key{Of: typing.Self}

// Method returns the key of a method of the species itself.
func Method(name string) Key { return Key{Of: typing.Self, Name: name} }

// IsMethod reports whether k is a method of the species itself.
func (k Key) IsMethod() bool { return k.Of == typing.Self && k.Name != "" }

func (k Key) String() string {
	switch {
	case k.Entity != nil:
		return k.Entity.Name
	case k == Rep:
		return "rep"
	case k.Name == "":
		return k.Of.Name
	case k.Of == typing.Self:
		return typing.FormatName(k.Name)
	}
	return k.Of.Name + "!" + typing.FormatName(k.Name)
}

// A Use is one dependency, with a place that causes it.
type Use struct {
	Key
	Def  bool // on the definition, not only the declaration
	Span syntax.Span
}

// A Set holds each dependency of a term once, in the order of first use.
type Set []Use

// A Collector gathers a Set from the parts of a definition.
type Collector struct {
	Set   Set
	index map[Key]int // only once Set is long
}

// linearLimit is the length up to which searching a Set beats keeping a map.
const linearLimit = 16

func (c *Collector) find(key Key) (int, bool) {
	if c.index != nil {
		i, ok := c.index[key]
		return i, ok
	}
	for i := range c.Set {
		if c.Set[i].Key == key {
			return i, true
		}
	}
	return 0, false
}

// Add records a dependency, unless it is on a collection: those belong to no species.
func (c *Collector) Add(use Use) {
	if use.Of != nil && use.Of != typing.Self && !use.Of.Param {
		return
	}
	if i, known := c.find(use.Key); known {
		if use.Def && !c.Set[i].Def {
			c.Set[i] = use
		}
		return
	}
	c.Set = append(c.Set, use)
	if c.index == nil && len(c.Set) > linearLimit {
		c.index = map[Key]int{}
	}
	for i := len(c.index); c.index != nil && i < len(c.Set); i++ {
		c.index[c.Set[i].Key] = i
	}
}

// Type records the carriers that occur anywhere in t, which may be nil.
func (c *Collector) Type(t typing.Type, at syntax.Span) {
	typing.Mentions(t, func(part typing.Type) bool {
		if carrier, ok := part.(*typing.Carrier); ok {
			c.Add(Use{Key: Key{Of: carrier}, Span: at})
		}
		return false
	})
}

// Visitor returns a visitor that records the dependencies of all that it is shown.
func (c *Collector) Visitor() typing.Visitor {
	return typing.Visitor{
		Expr:  c.expr,
		Local: func(local *typing.Local) { c.Type(local.Type, local.Span) },
		Fact: func(fact typing.Fact) {
			if fact.Of != nil {
				c.Add(Use{Key{Of: fact.Of, Name: fact.Name}, fact.Kind == syntax.ByDefinition, fact.Span})
			}
		},
	}
}

func (c *Collector) expr(e typing.Expr) {
	c.Type(typing.TypeOf(e), e.Where())
	switch e := e.(type) {
	case *typing.Method:
		c.Add(Use{Key: Key{Of: e.Of, Name: e.Name}, Span: e.Span})
	case *typing.Variable:
		if e.Local.Entity {
			c.Add(Use{Key: Key{Entity: e.Local}, Span: e.Span})
		}
	case *typing.Ref:
		for _, arg := range e.TypeArgs {
			c.Type(arg, e.Span)
		}
	}
}

// Under returns s as it is where subst has replaced the parameters: a dependency on a parameter
// becomes those of its argument.
func (s Set) Under(subst *typing.Subst) Set {
	if subst == nil {
		return s
	}
	var c Collector
	for _, use := range s {
		if use.Entity == nil {
			use.Of = subst.Carrier(use.Of)
		} else if arg := subst.Entity(use.Entity); arg != nil {
			c.Visitor().Walk(arg)
			continue
		}
		c.Add(use)
	}
	return c.Set
}
