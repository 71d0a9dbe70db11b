package coq

import (
	"focc/deps"
	"focc/internal/base/layout"
	"focc/internal/base/naming"
	"focc/internal/oblige"
	"focc/internal/oblige/duty"
	"focc/species"
	"focc/typing"
)

// A generator is a definition or a proof of a species, over its minimal environment.
type generator struct {
	env   []deps.Entry
	owner *unit
}

// keyName is the name that a script knows a part of its environment by.
func keyName(key deps.Key) string {
	if key.Entity != nil {
		return key.Entity.Name
	}
	owner, name := "abst", "T"
	if key.Of != typing.Self {
		owner = key.Of.Name
	}
	if key.Name != "" {
		name = spell(key.Name)
	}
	return owner + "_" + name
}

// introduce binds a minimal environment: a decl-dependency is abstracted, and a def-dependency is a
// local definition that applies its generator.
func (s *scope) introduce(env []deps.Entry) (binders []layout.Doc) {
	for _, entry := range env {
		if entry.Entity != nil {
			binders = append(binders, binder(s.bind(entry.Entity, entry.Entity.Name), s.typ(entry.Entity.Type).at(top)))
			continue
		}
		name := s.bind(entry.Key, keyName(entry.Key))
		switch {
		case entry.Key == deps.Rep && entry.Bound:
			s.rep = s.in.Rep
			binders = append(binders, localDefinition(name+" : Type", s.typeTerm(s.rep)))
		case entry.Name == "":
			binders = append(binders, binder(name, text("Type")))
			if s.witnesses {
				binders = append(binders, binder(s.bind(inhabits{entry.Of}, name+"_some"), text(name)))
			}
		case entry.Bound:
			f := s.field(entry.Of, entry.Name)
			binders = append(binders, localDefinition(name, s.generated(f, s.methodNames[f.Name])))
		default:
			binders = append(binders, binder(name, s.declared(s.field(entry.Of, entry.Name)).at(top)))
		}
	}
	return binders
}

// field returns a method of self, of a parameter or of a collection, as this scope sees it.
func (s *scope) field(of *typing.Carrier, name string) species.Field {
	return oblige.FieldIn(s.in, of, name)
}

// declared returns the type or the statement of a field.
func (s *scope) declared(f species.Field) term {
	if f.IsStatement() {
		return s.expr(f.Statement())
	}
	return s.methodType(f.Name, f.Type())
}

// generated applies the generator of a field, or a lemma that has the same environment.
func (s *scope) generated(f species.Field, name string) term {
	g := s.generators[f.Def]
	generator := s.module(generatorsOf{f.Def.Species}) + "." + name
	return call(generator, s.arguments(g.env, g.owner, f.DefArgs, f.Def.Species)...)
}

// arguments fills what an environment of the given unit abstracts, where args has replaced the
// parameters of origin.
func (s *scope) arguments(env []deps.Entry, owner *unit, args *typing.Subst, origin *species.Species) (terms []term) {
	for _, entry := range env {
		of := args.Carrier(entry.Of)
		collected, fact := of == typing.Self && s.collecting != nil && entry.Name != "", duty.IsFact(entry.Name)
		if collected && !fact {
			s.collecting.define(entry.Name)
		}
		switch {
		case entry.Bound:
		case fact && (collected || s.collections[of] != nil):
			statement := args.Expr(oblige.FieldIn(origin, entry.Of, entry.Name).Statement())
			terms = append(terms, s.compatibility(deps.Key{Of: of, Name: entry.Name}, statement))
		case entry.Entity != nil && args.Entity(entry.Entity) != nil:
			terms = append(terms, s.expr(args.Entity(entry.Entity)))
		case entry.Entity != nil:
			terms = append(terms, word(s.part(entry.Key)))
		default:
			terms = append(terms, word(s.part(deps.Key{Of: of, Name: entry.Name})))
			if entry.Name == "" && owner.witnesses {
				terms = append(terms, s.someValue(of))
			}
		}
	}
	return terms
}

// A home is where lemmas and helpers go: the top level of a unit, or the generators of a species.
type home struct {
	*unit
	in   *species.Species
	pool *naming.Pool
}

func (u *unit) topLevel() home { return home{unit: u, pool: u.names} }

// qualified returns the name of something at home, in a form that no variable hides.
func (h home) qualified(name string) string {
	if h.in == nil {
		return h.qualifier(h.unit) + name
	}
	return h.module(generatorsOf{h.in}) + "." + name
}

// A frame is a scope in which a context is bound.
type frame struct {
	*scope
	home    home
	context oblige.Context
	binders []layout.Doc
}

func (h home) frame(c oblige.Context) *frame {
	f := &frame{scope: h.scope(h.in), home: h, context: c}
	f.binders = append(f.block().typeParams(c.TypeParams, c.Undecided...), f.introduce(c.Env)...)
	for _, def := range c.Functions {
		f.binders = append(f.binders, binder(f.bind(recursing{def}, def.Name), f.typ(def.Type).at(top)))
	}
	return f
}

// applied returns something at home, applied to the parts of its context as s has them.
func (s *scope) applied(h home, name string, c oblige.Context) term {
	args := s.contextArgs(c, asTypes(c.TypeParams), s.someValue)
	args = append(args, s.arguments(c.Env, h.unit, nil, h.in)...)
	for _, def := range c.Functions {
		args = append(args, s.use(def, asTypes(def.Group.TypeParams)))
	}
	return call(h.qualified(name), args...)
}

// own is applied for what has the frame's own context.
func (f *frame) own(name string) term { return f.applied(f.home, name, f.context) }
