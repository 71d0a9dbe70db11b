package oblige

// What an obligation rests on is found in a graph. Each top-level definition and theorem is a node,
// and so is each field as one species or collection sees it: an heir may have given a proof to what
// was a hypothesis, or another proof, or an argument for a parameter. A node holds the obligations of
// its own text, and leads to all that this text names.

import (
	"slices"

	"strings"

	"focc/deps"
	"focc/internal/oblige/duty"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// A basis is a node of that graph. It is filled in when it is first reached.
type basis struct {
	fill func(typing.Visitor) // shows its text; nil once that is done
	view view
	own  []*Obligation
	uses []*basis
}

// A view says what self is: a species, a collection, or nothing at the top level.
type view struct {
	species    *species.Species
	collection *typing.Carrier
}

type fieldKey struct {
	view
	deps.Key
}

// RestsOn returns the other obligations that have to hold for o to be proved, as far as its own
// species can tell. It must not be called from two goroutines at once.
func (p *Program) RestsOn(o *Obligation) []*Obligation {
	own := slices.Concat(o.Siblings, p.packsBehind(o))
	start := &basis{view: view{species: o.Species}, own: own, fill: func(v typing.Visitor) {
		for _, member := range append([]*Obligation{o}, own...) {
			member.Claim.walk(v)
		}
	}}
	return p.reach(start, o)
}

// packsBehind returns the invariants of the method that holds a recursion. Its calls are smaller when it
// runs only if what it packs is what Coq's pack gives.
func (p *Program) packsBehind(o *Obligation) (owed []*Obligation) {
	if o.Kind != Termination || o.Species == nil || o.Species.Invariant == nil {
		return nil
	}
	for _, d := range o.Species.Definitions {
		if slices.Contains(p.ofDefinition(d), o) {
			for _, proof := range p.invariantsOf(species.Instance{Species: o.Species}, species.Field{Def: d}) {
				owed = append(owed, p.ofDefinition(proof.Def)...)
			}
		}
	}
	return owed
}

// RestsOnIn is RestsOn for a field or a compatibility, in a species that may have inherited it. The
// field's own obligations are among the result.
func (p *Program) RestsOnIn(s *species.Species, name string) []*Obligation {
	return p.reach(p.field(view{species: s}, deps.Method(name)), nil)
}

// RestsOnInCollection is RestsOnIn where the arguments of a collection stand for the parameters.
func (p *Program) RestsOnInCollection(c *species.Collection, name string) []*Obligation {
	return p.reach(p.field(view{}, deps.Key{Of: c.Carrier, Name: name}), nil)
}

// walk shows all that a proof of the claim can see. A script can use its whole environment.
func (c *Claim) walk(v typing.Visitor) {
	if c == nil {
		return
	}
	environment := func(env []deps.Entry) {
		for _, entry := range env {
			v.Fact(typing.Fact{Of: entry.Of, Name: entry.Name})
		}
	}
	v.Walk(c.Statement)
	environment(c.Env)
	for _, g := range c.Goals {
		v.Walk(closed(g.Introduced, g.Conclusion))
		v.Proof(g.Proof)
		environment(g.Env)
		for _, fact := range g.Facts {
			v.Walk(fact.Statement)
		}
	}
}

func (p *Program) reach(start *basis, except *Obligation) (found []*Obligation) {
	visited, listed := map[*basis]bool{start: true}, map[*Obligation]bool{except: true}
	for queue := []*basis{start}; len(queue) > 0; queue = queue[1:] {
		b := queue[0]
		if b.fill != nil {
			b.fill(p.follower(b))
			b.fill = nil
		}
		for _, o := range b.own {
			if !listed[o] {
				listed[o], found = true, append(found, o)
			}
		}
		for _, used := range b.uses {
			if !visited[used] {
				visited[used], queue = true, append(queue, used)
			}
		}
	}
	return found
}

// follower returns a visitor that makes b lead to all that it is shown.
func (p *Program) follower(b *basis) typing.Visitor {
	b.own = b.own[:len(b.own):len(b.own)]
	function := func(def *typing.Def) {
		if def != nil && def.Group.Place == typing.AtTop {
			b.uses = append(b.uses, p.function(def))
		}
	}
	field := func(of *typing.Carrier, name string) {
		if of != nil && name != "" {
			b.uses = append(b.uses, p.field(b.view, deps.Key{Of: of, Name: name}))
		}
	}
	return typing.Visitor{
		Expr: func(e typing.Expr) {
			switch e := e.(type) {
			case *typing.Ref:
				function(e.Def)
			case *typing.Method:
				field(e.Of, e.Name)
			case *typing.External:
				b.own = append(b.own, p.places[e.Span]...)
			case *typing.Let:
				if origin := e.Group.Origin; origin != nil && origin.Species != nil {
					b.uses = append(b.uses, p.wholeOf(origin.Species.(*species.Species)))
				}
				for _, def := range e.Group.Defs {
					b.own = append(b.own, p.places[def.Span]...)
				}
			}
		},
		Fact: func(fact typing.Fact) {
			field(fact.Of, fact.Name)
			if fact.Def != nil && fact.Kind == syntax.ByDefinition {
				for _, member := range fact.Def.Group.Defs {
					function(member)
				}
			}
			if fact.Theorem != nil {
				b.uses = append(b.uses, p.theorem(fact.Theorem))
			}
		},
	}
}

func (p *Program) node(key any, build func() *basis) *basis {
	if p.bases[key] == nil {
		p.bases[key] = build()
	}
	return p.bases[key]
}

func (p *Program) theorem(t *typing.Theorem) *basis {
	return p.node(t, func() *basis {
		return &basis{own: p.At(t, Own), fill: func(v typing.Visitor) { species.Walk(t, v) }}
	})
}

func (p *Program) function(def *typing.Def) *basis {
	return p.node(def, func() *basis {
		return &basis{own: p.terminationsOf(def), fill: func(v typing.Visitor) {
			v.Walk(def.Body)
			v.Termination(def.Termination)
		}}
	})
}

func (p *Program) terminationsOf(defs ...*typing.Def) (all []*Obligation) {
	for _, def := range defs {
		for _, role := range []Role{Own, Local, Inhabits} {
			all = append(all, p.At(def, role)...)
		}
	}
	return all
}

// field returns the node of a method of self, of a parameter or of a collection. One that has no
// definition there is a hypothesis, and leads only to what its statement names.
func (p *Program) field(from view, key deps.Key) *basis {
	if in, defined, isLocal := species.Behind(key); isLocal {
		if in != nil {
			from = view{species: in}
		}
		return p.field(from, defined)
	}
	if species.CollectionOf(key.Of) != nil {
		from, key.Of = view{collection: key.Of}, typing.Self
	}
	return p.node(fieldKey{from, key}, func() *basis {
		var f species.Field
		var holder species.Instance // none for a parameter
		b := &basis{view: from}
		switch {
		case from.collection != nil:
			holder = species.InterfaceOf(from.collection)
			f = p.Field(holder, key.Name)
			b.own = p.borrowed[deps.Key{Of: from.collection, Name: key.Name}]
		case key.Of == typing.Self:
			holder = species.Instance{Species: from.species}
			f = p.Field(holder, key.Name)
			b.own = exempted(from.species, f)
		default:
			f = FieldIn(from.species, key.Of, key.Name)
			f.Def = nil // whatever its interface defines, a parameter may be any collection that has it
		}
		if f.Decl == nil {
			return b
		}
		b.own = append(p.ofDefinition(f.Def), b.own...)
		owed := p.invariantsOf(holder, f)
		for _, invariant := range owed {
			b.own = append(b.own, p.ofDefinition(invariant.Def)...)
		}
		b.fill = func(v typing.Visitor) {
			for _, invariant := range owed {
				v.Proof(invariant.Proof())
			}
			if duty.IsGivenByInvariant(f.Name) {
				v.Walk(holder.Invariant().Holds)
				v.Walk(holder.Invariant().Default)
			}
			v.Walk(f.Statement())
			v.Proof(f.Proof())
			if def := f.Function(); def != nil {
				v.Group(def.Group) // one generator takes the hypotheses of all the members
			}
		}
		return b
	})
}

// exempted returns an open obligation for a compatibility that a species has waived. An inherited proof
// may still cite it, but it is no hypothesis there, since no heir will have to prove it. The obligation
// is in no list until a collection borrows it.
func exempted(s *species.Species, f species.Field) []*Obligation {
	function, isFact := strings.CutSuffix(f.Name, syntax.CompatibleSuffix)
	if !isFact || f.Def != nil || s.HasCompatibility(function) {
		return nil
	}
	return []*Obligation{{Span: s.Span, Species: s, Name: function, Kind: Compatibility, Status: Open}}
}

// invariantsOf returns the proofs that a field keeps the invariant. Where one fails, Coq has the default
// and the running program has not, so nothing is known of a function without them. Pack, unpack and
// their properties need that of the default.
func (p *Program) invariantsOf(holder species.Instance, f species.Field) (proofs []species.Field) {
	if holder.Species == nil || holder.Species.Invariant == nil {
		return nil
	}
	names := []string{"rep"}
	if !duty.IsGivenByInvariant(f.Name) {
		if f.Def == nil || f.Def.Group == nil {
			return nil
		}
		names = f.Def.Names()
	}
	for _, name := range names {
		proofs = append(proofs, p.Field(holder, name+syntax.InvariantSuffix))
	}
	return proofs
}

// ofDefinition returns the obligations in the text of a definition, which may be nil, but for overflows.
func (p *Program) ofDefinition(d *species.Definition) []*Obligation {
	switch {
	case d == nil:
		return nil
	case d.Group != nil:
		return p.terminationsOf(d.Group.Defs...)
	}
	return append([]*Obligation(nil), p.At(d, Own)...)
}
