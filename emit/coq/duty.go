package coq

import (
	"slices"
	"strings"

	"focc/deps"
	"focc/internal/base/naming"
	"focc/internal/oblige"
	"focc/internal/oblige/duty"
	"focc/internal/oblige/recursion"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// duty states a duty of a species. A compatibility gets a generator, as a theorem does.
func (h home) duty(d *duty.Duty) {
	h.at = d.Span
	first, c := len(h.Obligations), context{env: d.MinimalEnv()}
	h.findNeeds(func(v typing.Visitor) { v.Proof(d.Proof) })
	if d.Kind == oblige.Overflow {
		h.overflow(d.Function, d.Span, c, d.Operations, d.Proof)
	} else {
		h.generators[d.Definition] = &generator{env: c.env, owner: h.unit}
		claim := &claim{home: h, context: c, statement: d.Statement, proof: d.Proof}
		claim.list(d.Kind, d.Function, d.Span).prove("Lemma", h.methodNames[d.Proves])
	}
	h.proved[d.Definition] = slices.Clone(h.Obligations[first:])
}

// overflow states that the operations of a function stay within the machine's integers. Each is an
// obligation of its own while the proof is automatic; any other proof is of all at once.
func (h home) overflow(name string, at syntax.Span, c context, operations []duty.Operation, proof *typing.Proof) {
	if len(operations) == 0 {
		return
	}
	id := h.identify(oblige.Overflow, name)
	state := func(o duty.Operation, proof *typing.Proof) {
		claim := &claim{home: h, context: c.coveringTypesOf(o.Statement), statement: o.Statement, proof: proof}
		claim.listAs(id, oblige.Overflow, name, o.Span).prove("Lemma", h.pool.Take(naming.Word(name)+"_fits"))
		claim.obligation.Statement = typing.Format(o.Brief)
	}
	if h.byHand(id, proof).Kind != syntax.Auto {
		all := duty.Operation{Span: at}
		for _, o := range slices.Backward(operations) {
			all.Statement, all.Brief = recursion.Both(o.Statement, all.Statement), recursion.Both(o.Brief, all.Brief)
		}
		state(all, proof)
		return
	}
	for _, o := range operations {
		state(o, &typing.Proof{Span: o.Span, Kind: syntax.Auto, Facts: proof.Facts})
	}
}

// overflowAtTop is overflow for code outside the species.
func (u *unit) overflowAtTop(name string, at syntax.Span, c context, params []*typing.Local, body typing.Expr) {
	if u.options.NativeInt {
		operations := duty.Operations(params, body, nil)
		u.topLevel().overflow(name, at, c, operations, duty.OverflowProof(nil, at, operations))
	}
}

// overflowInArguments is overflow for the entities that some instances are given.
func (h home) overflowInArguments(name string, instances ...species.Instance) {
	for _, i := range instances {
		if !h.options.NativeInt || i.Args == nil {
			continue
		}
		for _, arg := range i.Args.Args {
			if arg.Expr == nil {
				continue
			}
			operations := duty.Operations(nil, arg.Expr, nil)
			proof, c := duty.OverflowProof(h.in, i.Span, operations), context{}
			if h.in != nil {
				var uses deps.Collector
				uses.Visitor().Walk(arg.Expr)
				c.env = h.in.MinimalEnv(uses.Set)
			}
			h.overflow(name, i.Span, c, operations, proof)
		}
	}
}

// compatibility returns a proof of a statement that a generator takes for the compatibility of a
// collection's method. If the collection has not had to prove it, it is open here.
func (s *scope) compatibility(key deps.Key, statement typing.Expr) term {
	c := s.collecting
	if key.Of != typing.Self {
		c = s.collections[key.Of]
	}
	if f := s.ledger.Fact(c.Implements, key.Name); f.Def != nil && typing.EqualExprs(statement, (*typing.Subst)(nil).WithSelf(key.Of).Expr(f.Statement())) {
		c.define(key.Name)
		return word(s.part(key))
	}
	function := strings.TrimSuffix(key.Name, syntax.CompatibleSuffix)
	o := s.topLevel().oblige(oblige.Compatibility, function, s.at, typing.Format(statement))
	o.Species, o.Claim = c.Implements.Species, statement
	name := s.names.Take(naming.Word(c.Name) + "_" + s.methodNames[key.Name] + "_open")
	o.Constants = []string{s.Name + "." + s.name + "." + s.enclosing + name}
	s.admit(name, nil, s.expr(statement), o)
	return word(name)
}
