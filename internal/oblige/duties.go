package oblige

import (
	"slices"
	"strings"

	"focc/deps"
	"focc/internal/oblige/duty"
	"focc/internal/oblige/recursion"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// duty lists a compatibility or the overflows or the invariants of a method.
func (l lister) duty(d *duty.Duty) []*Obligation {
	c := Context{Env: d.MinimalEnv()}
	if !d.Written {
		l.madeUp[d.Proof] = nil
	}
	switch d.Kind {
	case duty.Invariant:
		return l.operations(Invariant, d.Function, d.Span, c, d.Operations, d.Proof)
	case duty.Overflow:
		return l.operations(Overflow, d.Function, d.Span, c, d.Operations, d.Proof)
	}
	return []*Obligation{l.state(Compatibility, d.Function, d.Span, c, d.Statement, d.Proof)}
}

// operations lists what the operations of a function owe. Each is an obligation of its own while the
// proof is automatic; any other proof is of all at once.
func (l lister) operations(
	kind Kind, name string, at syntax.Span, c Context, operations []duty.Operation, proof *typing.Proof,
) (listed []*Obligation) {
	if len(operations) == 0 {
		return nil
	}
	id := l.identify(kind, name)
	state := func(operation duty.Operation, proof *typing.Proof) {
		o := l.add(kind, name, operation.Span, typing.Format(operation.Brief))
		o.ID = id
		l.claim(o, c.coveringTypesOf(operation.Statement), operation.Statement, proof)
		listed = append(listed, o)
	}
	if l.byHand(id, proof).Kind == syntax.Auto {
		for _, operation := range operations {
			own := &typing.Proof{Span: operation.Span, Kind: syntax.Auto, Facts: proof.Facts}
			l.madeUp[own] = l.textOf(proof)
			state(operation, own)
		}
		return listed
	}
	all := duty.Operation{Span: at}
	for _, operation := range slices.Backward(operations) {
		all.Statement = recursion.Both(operation.Statement, all.Statement)
		all.Brief = recursion.Both(operation.Brief, all.Brief)
	}
	state(all, proof)
	return listed
}

// overflowAtTop lists the overflows of code outside the species.
func (l lister) overflowAtTop(
	name string, at syntax.Span, c Context, params []*typing.Local, body typing.Expr,
) []*Obligation {
	if !l.NativeInt {
		return nil
	}
	operations := duty.Operations(params, body, nil)
	return l.operations(Overflow, name, at, c, operations, l.overflowProof(at, operations))
}

func (l lister) overflowProof(at syntax.Span, operations []duty.Operation) *typing.Proof {
	proof := duty.OverflowProof(l.in, at, operations)
	l.madeUp[proof] = nil
	return proof
}

// overflowInArguments lists the overflows of the entities that some instances are given.
func (l lister) overflowInArguments(name string, instances ...species.Instance) (listed []*Obligation) {
	if !l.NativeInt {
		return nil
	}
	for _, i := range instances {
		for _, e := range entities(i) {
			operations := duty.Operations(nil, e, nil)
			c := l.narrowed(Context{}, func(v typing.Visitor) { v.Walk(e) })
			proof := l.overflowProof(i.Span, operations)
			listed = append(listed, l.operations(Overflow, name, i.Span, c, operations, proof)...)
		}
	}
	return listed
}

// givesCollection reports whether a parent is given a collection for a parameter.
func givesCollection(parent species.Instance) bool {
	isCollection := func(arg typing.Arg) bool { return arg.Carrier != nil && species.CollectionOf(arg.Carrier) != nil }
	return parent.Args != nil && slices.ContainsFunc(parent.Args.Args, isCollection)
}

// borrowings lists the compatibilities that the proofs of an instance take from a collection which has
// not had to prove them, as where an heir exempts a function. Self stands for the given carrier.
func (l lister) borrowings(at syntax.Span, i species.Instance, self *typing.Carrier) {
	for _, f := range l.fieldsAndFacts(i) {
		if f.Def == nil {
			continue
		}
		for _, entry := range f.Def.MinimalEnv() {
			if !duty.IsFact(entry.Name) {
				continue
			}
			args := f.DefArgs.WithSelf(self)
			key := deps.Key{Of: args.Carrier(entry.Of), Name: entry.Name}
			statement := args.Expr(FieldIn(f.Def.Species, entry.Of, entry.Name).Statement())
			c := species.CollectionOf(key.Of)
			if c != nil && !l.Has(key, statement) && l.Borrowed(key, statement) == nil {
				function := strings.TrimSuffix(key.Name, syntax.CompatibleSuffix)
				o := l.within(c.Implements.Species).add(Compatibility, function, at, typing.Format(statement))
				o.Status, o.Claim = Open, &Claim{Statement: statement}
				l.borrowed[key] = append(l.borrowed[key], o)
			}
		}
	}
}

// fieldsAndFacts returns the fields of an instance, and then the compatibilities that it has a proof of.
func (p *Program) fieldsAndFacts(i species.Instance) []species.Field {
	fields := i.Fields()
	if i.Species.Equality() == "" {
		return fields
	}
	for _, f := range fields {
		if fact := p.Field(i, f.Name+syntax.CompatibleSuffix); fact.Def != nil {
			fields = append(fields, fact)
		}
	}
	return fields
}

// Has reports whether the collection key.Of has a proof of the compatibility key.Name, as it is stated.
func (p *Program) Has(key deps.Key, statement typing.Expr) bool {
	f := p.Field(species.InterfaceOf(key.Of), key.Name)
	return f.Def != nil && typing.EqualExprs(statement, (*typing.Subst)(nil).WithSelf(key.Of).Expr(f.Statement()))
}

// Borrowed returns the open obligation that stands for a compatibility which a collection lacks.
func (p *Program) Borrowed(key deps.Key, statement typing.Expr) *Obligation {
	for _, o := range p.borrowed[key] {
		if typing.EqualExprs(o.Claim.Statement, statement) {
			return o
		}
	}
	return nil
}
