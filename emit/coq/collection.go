package coq

import (
	"focc/deps"
	"focc/internal/base/layout"
	"focc/internal/base/naming"
	"focc/internal/oblige"
	"focc/internal/oblige/duty"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// A collection is the module of one, while and after it is written.
type collection struct {
	*species.Collection
	scope   *scope
	defined map[string]bool
}

// collection applies each generator, inherited or not, to the methods before it.
func (u *unit) collection(source *species.Collection) {
	of, fields := source.Implements.Species, source.Implements.Fields()
	s := u.scope(nil)
	c := &collection{source, s, map[string]bool{}}
	s.collecting, u.collections[source.Carrier] = c, c
	s.nameFields(of, fields)
	carrier := s.bound[deps.Rep]
	u.endless[source.Carrier] = u.holdsEndless(source.Implements, fields)
	u.topLevel().overflows(u.list.At(source, oblige.Arithmetic))
	u.inModule(u.globals[source.Carrier].name, documentation(source.Doc), func() {
		if of.Invariant == nil {
			s.rep = source.Implements.Rep()
			u.put(carrier, sentence("Definition", carrier, nil, text("Type"), s.typ(s.rep).at(top)))
		} else {
			c.subset(carrier)
		}
		r := u.interfaces[of]
		params := s.arguments(r.env, r.owner, source.Implements.Args, of)
		values := []term{word(carrier)}
		if r.owner.witnesses {
			values = append(values, s.someValue(typing.Self))
		}
		for _, f := range fields {
			c.define(f.Name)
			if !f.Decl.Private {
				values = append(values, word(u.methodNames[f.Name]))
			}
		}
		module := u.module(of) + "."
		record := beside(of, "record")
		u.putLine(record, sentence("Definition", record, nil, call(module+beside(of, "t"), params...).doc,
			call("@"+module+beside(of, "mk"), append(params, values...)...).doc))
		for _, f := range fields {
			name := f.Name + syntax.CompatibleSuffix
			if of.Equality() != "" && u.list.Field(source.Implements, name).Def != nil {
				c.define(name)
			}
		}
	})
}

// subset defines a carrier that has an invariant, after the methods which that names. Then come its
// conversions, and their properties.
func (c *collection) subset(carrier string) {
	s, invariant := c.scope, c.Implements.Invariant()
	for _, name := range besideInvariant {
		s.bound[deps.Method(name)], s.pool.Taken[s.methodNames[name]], c.defined[name] = s.methodNames[name], true, true
	}
	for _, use := range invariant.Deps() {
		if use.IsMethod() {
			c.define(use.Name)
		}
	}
	define := func(name string, t, value term) {
		s.putLine(name, sentence("Definition", name, nil, t.at(top), value.doc))
	}
	holds := word(s.pool.Take("invariant"))
	define(holds.String(), s.typ(invariant.Holds.Type), s.expr(invariant.Holds))
	define(carrier, word("Type"), call("Focc.subset", holds))
	allowed, proof := s.methodNames[duty.OfDefault], s.list.Field(c.Implements, duty.OfDefault)
	define(allowed, s.expr(invariant.Of(invariant.Default)), s.generated(proof, allowed))
	for _, name := range duty.GivenByInvariant {
		value := call("Focc."+spell(name), holds)
		if name != typing.Unpack && name != typing.UnpackHolds {
			value = apply(value, s.expr(invariant.Default), word(allowed))
		}
		f, _ := c.Implements.Field(name)
		define(s.methodNames[name], s.declared(f), value)
	}
}

// define writes a field or a compatibility, unless it is there. What that needs is written first,
// since the order of the fields knows nothing of how a compatibility is proved.
func (c *collection) define(name string) {
	if c.defined[name] {
		return
	}
	c.defined[name] = true
	s, spelled := c.scope, c.scope.methodNames[name]
	f, _ := c.Implements.Field(name)
	if duty.IsFact(name) {
		f, s.bound[deps.Method(name)] = s.list.Field(c.Implements, name), spelled
	}
	value := s.generated(f, spelled)
	definition := func() layout.Doc { return sentence("Definition", spelled, nil, s.declared(f).at(top), value.doc) }
	s.putCostly([]string{spelled}, definition).tight = true
}

// compatibility returns a proof of a statement that a generator takes for the compatibility of a
// collection's method. If the collection has not had to prove it, it is open here.
func (s *scope) compatibility(key deps.Key, statement typing.Expr) term {
	c := s.collecting
	if key.Of != typing.Self {
		c = s.collections[key.Of]
	}
	outside := deps.Key{Of: c.Carrier, Name: key.Name}
	stated := (*typing.Subst)(nil).WithSelf(c.Carrier).Expr(statement)
	if s.list.Has(outside, stated) {
		c.define(key.Name)
		return word(s.part(key))
	}
	name := s.names.Take(naming.Word(c.Name) + "_" + s.methodNames[key.Name] + "_open")
	s.admit(name, nil, s.expr(statement), s.list.Borrowed(outside, stated))
	return word(name)
}
