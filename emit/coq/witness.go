package coq

// A failure, an external and a recursion that is not structural each need some value of a type, to
// show that it has one. Which value does not matter, since no proof can see it.

import (
	"slices"

	"focc/deps"
	"focc/internal/base/layout"
	"focc/internal/base/lists"
	"focc/internal/oblige/recursion"
	"focc/species"
	"focc/typing"
)

// witness returns a value of a type, or false. Which constructor it takes depends only on the
// definition of the type, so it is the same before and after a parameter is replaced.
func (s *scope) witness(t typing.Type) (term, bool) {
	for _, seen := range []typing.Type{typing.Expand(t), s.reveal(t)} {
		if name, ok := s.bound[inhabits{seen}]; ok {
			return word(name), true
		}
	}
	switch t := s.reveal(t).(type) {
	case *typing.Var:
		_, bound := s.bound[t]
		return word(s.std("tt")), !bound
	case *typing.Carrier:
		c := species.CollectionOf(t)
		if t == typing.Self && s.collecting != nil {
			c = s.collecting.Collection
		}
		if c != nil {
			value, ok := s.witness(c.Implements.Rep())
			if ok && c.Implements.Species.Invariant != nil {
				value = call(s.part(deps.Key{Of: t, Name: typing.Pack}), value)
			}
			return value, ok
		}
	case *typing.Arrow:
		result, ok := s.witness(t.To)
		return lambda([]layout.Doc{binder("_", s.typ(t.From).at(top))}, result), ok
	case *typing.Product:
		if elems, ok := s.witnessEach(t.Elems, nil); ok {
			return tuple(elems), true
		}
	case *typing.Named:
		if value, ok := s.simpleWitness(t); ok {
			return value, true
		}
		if v, ok := s.typeGroups[t.Def].simplest[t.Def]; ok {
			args, ok := s.witnessEach(v.args, t)
			return s.build(s.ref(v.key), t, v.args, args), ok
		}
	}
	return term{}, false
}

// witnessEach returns a value of each type. The types are those that a constructor of holder holds, if that is set.
func (s *scope) witnessEach(types []typing.Type, holder *typing.Named) ([]term, bool) {
	all := true
	return lists.Map(types, func(t typing.Type) term {
		if holder != nil {
			t = typing.Instantiate(t, holder.Def.Params, holder.Args)
		}
		value, ok := s.witness(t)
		all = all && ok
		return value
	}), all
}

// findSimplest chooses for each type of a group a constructor that does not lead back to it: one
// that holds nothing, if there is one.
func (p *program) findSimplest(group *typeGroup) {
	group.simplest = map[*typing.TypeDef]variant{}
	var endless func(typing.Type) bool
	endless = func(t typing.Type) bool {
		switch t := typing.Expand(t).(type) {
		case *typing.Arrow:
			return endless(t.To)
		case *typing.Product:
			return slices.ContainsFunc(t.Elems, endless)
		case *typing.Named:
			if of := p.typeGroups[t.Def]; of != nil && isInductive(t.Def) {
				v, ok := of.simplest[t.Def]
				return !ok || slices.ContainsFunc(v.args, func(held typing.Type) bool {
					return endless(typing.Instantiate(held, t.Def.Params, t.Args))
				})
			}
		}
		return false
	}
	for range group.defs {
		for _, def := range group.defs {
			usable := slices.DeleteFunc(variants(def), func(v variant) bool {
				return slices.ContainsFunc(v.args, endless)
			})
			if _, chosen := group.simplest[def]; !chosen && len(usable) > 0 {
				group.simplest[def] = slices.MinFunc(usable, func(a, b variant) int {
					return len(a.args) - len(b.args)
				})
			}
		}
	}
}

func (s *scope) simpleWitness(t *typing.Named) (term, bool) {
	switch {
	case t == typing.Int, t == typing.Float:
		return word("0"), true
	case t == typing.Bool:
		return word(s.std("false")), true
	case t == typing.Unit:
		return word(s.std("tt")), true
	case t == typing.Prop:
		return word(s.std("True")), true
	case t == typing.String:
		return s.stringLiteral("", false), true
	case t == typing.Char:
		return word(character(0)), true
	case t.Def == typing.List:
		return s.build(s.std("nil"), t, nil, nil), true
	case t.Def == typing.Option:
		return s.build(s.std("None"), t, nil, nil), true
	case !isInductive(t.Def):
		return call(s.std("projT2"), call(s.ref(modelOf{t.Def}), s.typeDefArgs(t)...)), true
	}
	return term{}, false
}

// someValue is witness where there has to be one.
func (s *scope) someValue(t typing.Type) term {
	value, ok := s.witness(t)
	if !ok {
		s.diagnostics.Errorf(s.at, "type",
			"Coq needs a value of the type %s here, and it has none", typing.FormatType(t)).
			Hintf("give the type a constructor that does not need the type itself")
	}
	return value
}

// unknown returns a value of which nothing can be proved.
func (s *scope) unknown(t typing.Type, name term) term {
	return call(s.assumed("unknown"), s.typeTerm(t), s.someValue(t), name)
}

// findNeeds marks the type parameters that something in a definition needs a value of.
func (p *program) findNeeds(walk func(typing.Visitor)) {
	for changed := true; changed; {
		changed = false
		need := func(t typing.Type) {
			typing.Mentions(t, func(part typing.Type) bool {
				if v, ok := part.(*typing.Var); ok && !p.needs[v] {
					p.needs[v], changed = true, true
				}
				return false
			})
		}
		walk(typing.Visitor{Expr: func(e typing.Expr) {
			switch e := e.(type) {
			case *typing.External:
				need(e.Type)
			case *typing.Prim:
				if e.Op == typing.Fail {
					need(e.Type)
				}
			case *typing.Let:
				p.findResultNeeds(e.Group, need)
			case *typing.Ref:
				for i, v := range e.Def.Group.TypeParams {
					if p.needs[v] {
						need(e.TypeArgs[i])
					}
				}
			}
		}})
	}
}

// findResultNeeds asks for a value of the result of each local recursion whose body shows none.
func (p *program) findResultNeeds(group *typing.Group, need func(typing.Type)) {
	given := func(t typing.Type) bool {
		v, isVar := t.(*typing.Var)
		return !isVar || p.needs[v]
	}
	for _, c := range recursion.Components(group, nil) {
		for _, def := range c.Defs {
			if c.NeedsProof() && c.SomeResult(def, nil, given) == nil {
				need(recursion.ResultType(def))
			}
		}
	}
}
