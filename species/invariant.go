package species

// The carrier under an invariant is defined from the methods that the invariant names, so none of
// those may need the carrier in turn. That is checked again in each heir, which may give a parameter
// self, or a termination another proof.

import (
	"slices"

	"focc/deps"
	"focc/syntax"
	"focc/typing"
)

// An Invariant narrows the carrier to some values of its representation.
type Invariant struct {
	Holds   *typing.Lambda // of one variable, to a Boolean
	Default typing.Expr    // what pack gives in Coq for any other value

	cited deps.Set // by the written proofs that the default satisfies it
}

// Of returns the statement that a value of the representation satisfies v.
func (v *Invariant) Of(value typing.Expr) typing.Expr {
	at := &typing.Subst{Params: []typing.Param{{Entity: v.Holds.Params[0]}}, Args: []typing.Arg{{Expr: value}}}
	return &typing.Holds{Node: typing.Node{Span: value.Where(), Type: typing.Prop}, Expr: at.Expr(v.Holds.Body)}
}

func (v *Invariant) equal(other *Invariant) bool {
	return typing.EqualExprs(v.Holds, other.Holds) && typing.EqualExprs(v.Default, other.Default)
}

// Deps returns what the invariant and its default name.
func (v *Invariant) Deps() deps.Set {
	var uses deps.Collector
	uses.Visitor().Walk(v.Holds)
	uses.Visitor().Walk(v.Default)
	return uses.Set
}

// Invariant returns that of the species, or nil, with the arguments in place of the parameters.
func (i Instance) Invariant() *Invariant {
	v := i.Species.Invariant
	if v == nil || i.Args == nil {
		return v
	}
	return &Invariant{i.Args.Expr(v.Holds).(*typing.Lambda), i.Args.Expr(v.Default), v.cited.Under(i.Args)}
}

func (p *phrase) typeInvariant(written *syntax.Invariant) {
	p.checker = p.unit.scope.Checker(typing.Context{Params: p.Params, Self: p}, "rep")
	p.invariant = &Invariant{}
	p.invariant.Holds, p.invariant.Default = p.checker.Invariant(written, p.Rep)
	if p.Invariant != nil && p.Invariant.Holds == nil {
		p.Invariant = p.invariant
	}
}

// checkSameInvariant compares that of the species with the one, or none, that another definition of the
// carrier has. That is written at one place, and comes into the species at another.
func (b *builder) checkSameInvariant(other *Invariant, written, at syntax.Span) {
	v := b.Invariant
	if v == nil && other == nil || b.damaged || b.Rep == typing.Unknown {
		return
	}
	if v != nil && other != nil && v.equal(other) {
		if len(other.cited) > 0 {
			b.citeForDefault(other.cited)
		}
		return
	}
	d := b.errorf(at, "carrier", "%s has two carriers, which differ in their invariants", b.Name).
		Notef(b.repSpan, "%s defines the first here", b.RepOrigin.Name)
	if written != at {
		d.Notef(written, "the second is here")
	}
	d.Hintf("an invariant comes with the definition of the carrier; inherit from species that leave it abstract")
}

// citeForDefault records what a proof of rep.invariant needs. A parent may share the Invariant.
func (b *builder) citeForDefault(uses deps.Set) {
	var all deps.Collector
	for _, use := range slices.Concat(b.Invariant.cited, uses) {
		all.Add(use)
	}
	b.Invariant = &Invariant{b.Invariant.Holds, b.Invariant.Default, all.Set}
}

// checkInvariant requires that all which the invariant leads to is final, and has no need of self.
func (b *builder) checkInvariant() {
	if b.Invariant == nil || b.damaged {
		return
	}
	if own := b.own["rep"]; own != nil {
		b.errorf(own.Span, "duplicate", "under an invariant, a method cannot be named rep").Hintf("rename it")
	}
	walk := invariantWalk{builder: b, seen: map[deps.Key]bool{}}
	for _, use := range b.Invariant.Deps() {
		walk.at = use.Span
		if !walk.follow(use, "its invariant", true) {
			return
		}
	}
	for _, use := range b.Invariant.cited {
		walk.at = use.Span
		if !walk.follow(use, "the proof of rep.invariant", false) {
			return
		}
	}
}

// An invariantWalk goes through all that a carrier is defined from.
type invariantWalk struct {
	*builder
	seen map[deps.Key]bool
	at   syntax.Span // of the name from which it set out
}

// follow returns false after an error. What only a proof needs may change, so there final is false.
func (w invariantWalk) follow(use deps.Use, user string, final bool) bool {
	if use.Key == deps.Rep {
		w.errorf(w.at, "carrier", "in %s, the carrier is defined from %s, which needs self", w.Name, user).
			Notef(use.Span, "self occurs here").
			Hintf("write the representation in place of self there")
		return false
	}
	f, ok := w.Field(use.Name)
	if !ok || !use.IsMethod() || w.seen[use.Key] {
		return true
	}
	w.seen[use.Key] = true
	name := typing.FormatName(f.Name)
	final = final && !f.IsStatement()
	if final && !f.Final {
		w.errorf(w.at, "final", "in %s, the invariant rests on %s, which is not final", w.Name, name).
			Notef(f.Where(), "an heir could redefine it").
			Hintf("define it with \"final let\", or at the top level")
		return false
	}
	for _, next := range f.Deps() {
		if !w.follow(next, name, final) {
			return false
		}
	}
	return true
}

// givenByInvariant returns pack, unpack or one of their three properties.
func (i Instance) givenByInvariant(name string) (Field, bool) {
	s := i.Species
	decl := &Declaration{Span: s.repSpan, Name: name, Species: s, Private: true}
	statement := typing.Node{Span: s.repSpan, Type: typing.Prop}
	convert := func(name string, value typing.Expr) typing.Expr {
		f, _ := s.Field(name)
		method := &typing.Method{Node: typing.Node{Span: s.repSpan, Type: f.Decl.Type}, Of: typing.Self, Name: name}
		return typing.Call(method, f.Decl.Type.(*typing.Arrow).To, value)
	}
	same := func(a, b typing.Expr) typing.Expr {
		t := typing.Curry(typing.TypeOf(b), typing.TypeOf(b), typing.Prop)
		equal := &typing.Prim{Node: typing.Node{Span: s.repSpan, Type: t}, Op: typing.Equal}
		return typing.Call(equal, typing.Prop, a, b)
	}
	state := func(v *typing.Local, body typing.Expr) {
		decl.Statement, decl.Logical = &typing.Quantifier{Node: statement, Vars: []*typing.Local{v}, Body: body}, true
	}
	x := &typing.Local{Span: s.repSpan, Name: "x", Type: typing.Self}
	v := &typing.Local{Span: s.repSpan, Name: "v", Type: s.Rep}
	switch name {
	case typing.Pack:
		decl.Type = typing.Curry(s.Rep, typing.Self)
	case typing.Unpack:
		decl.Type = typing.Curry(typing.Self, s.Rep)
	case typing.UnpackHolds:
		state(x, s.Invariant.Of(convert(typing.Unpack, typing.Use(x))))
	case typing.UnpackPack:
		kept := same(convert(typing.Unpack, convert(typing.Pack, typing.Use(v))), typing.Use(v))
		sides := []typing.Expr{s.Invariant.Of(typing.Use(v)), kept}
		state(v, &typing.Connective{Node: statement, Op: syntax.Implies, Args: sides})
	case typing.PackUnpack:
		state(x, same(convert(typing.Pack, convert(typing.Unpack, typing.Use(x))), typing.Use(x)))
	default:
		return Field{}, false
	}
	var uses deps.Collector
	uses.Type(decl.Type, decl.Span)
	uses.Visitor().Walk(decl.Statement)
	decl.Deps = uses.Set
	return Field{Name: name, Decl: decl, DeclArgs: i.Args}, true
}
