package coq

import (
	"slices"
	"strings"

	"focc/deps"
	"focc/internal/base/layout"
	"focc/internal/base/lists"
	"focc/internal/base/naming"
	"focc/internal/oblige"
	"focc/species"
	"focc/typing"
)

// A scope is a place in a file, with the names that are bound there.
type scope struct {
	*unit
	in    *species.Species // whose methods those of self are; nil at the top level
	rep   typing.Type      // nil unless self is bound to it
	pool  *naming.Pool
	bound map[any]string // by *typing.Local, *typing.Def, *typing.Var, deps.Key, and the keys below

	rebuilt map[*typing.Construct]*typing.Construct // as in a recursion.Component

	collecting *collection // whose module this is, or nil
}

// Keys of what comes with a type variable or a carrier.
type (
	decides  struct{ typing.Type }
	inhabits struct{ typing.Type }
)

// recursing is the key of a function that is not a method, where it takes no type arguments.
type recursing struct{ *typing.Def }

func (u *unit) scope(in *species.Species) *scope {
	return &scope{
		unit: u, in: in, pool: naming.NewPool(u.keywords, notVariables, u.names.Taken),
		bound: map[any]string{}, rebuilt: map[*typing.Construct]*typing.Construct{},
	}
}

// bind gives key a name for the rest of the scope.
func (s *scope) bind(key any, name string) string {
	if name == "_" {
		name = "unused"
	}
	name = naming.Word(name)
	if strings.HasPrefix(name, proverPrefix) {
		name = "v" + name
	}
	s.bound[key] = s.pool.Take(name)
	return s.bound[key]
}

// A block binds names until it ends.
type block struct {
	*scope
	hidden []binding
}

type binding struct {
	key   any
	name  string
	alias bool
}

func (s *scope) block() *block { return &block{scope: s} }

func (b *block) bind(key any, name string) string {
	b.hidden = append(b.hidden, binding{key, b.bound[key], false})
	return b.scope.bind(key, name)
}

// alias makes key stand for a term, until the block ends.
func (b *block) alias(key any, t term) {
	b.hidden = append(b.hidden, binding{key, b.bound[key], true})
	b.bound[key] = t.String()
}

func (b *block) end() {
	for i := len(b.hidden) - 1; i >= 0; i-- {
		h := b.hidden[i]
		if !h.alias {
			b.pool.Release(b.bound[h.key])
		}
		b.bound[h.key] = h.name
		if h.name == "" {
			delete(b.bound, h.key)
		}
	}
}

// fresh binds a name that stands for nothing of the source.
func (b *block) fresh(name string) string { return b.bind(new(int), name) }

// variables binds locals, and returns their binders: neighbours of one type share one.
func (b *block) variables(locals []*typing.Local) (binders []layout.Doc) {
	var names []string
	for i, local := range locals {
		names = append(names, b.bind(local, local.Name))
		if i+1 == len(locals) || !typing.EqualTypes(local.Type, locals[i+1].Type) {
			binders, names = append(binders, binder(strings.Join(names, " "), b.typ(local.Type).at(top))), nil
		}
	}
	return binders
}

// typeParams binds type variables, each with its equality and one of its values where it needs them.
func (b *block) typeParams(params []*typing.Var, undecided ...*typing.Var) (binders []layout.Doc) {
	for _, v := range params {
		name := b.bind(v, naming.Upper(v.Name))
		binders = append(binders, binder(name, text("Type")))
		if v.Equality && !slices.Contains(undecided, v) {
			binders = append(binders, binder(b.bind(decides{v}, name+"_dec"), text("Focc.decider "+name)))
		}
		if b.needs[v] {
			binders = append(binders, binder(b.bind(inhabits{v}, name+"_some"), text(name)))
		}
	}
	return binders
}

// typeArgs returns what fills the binders of typeParams.
func (s *scope) typeArgs(params []*typing.Var, args []typing.Type) []term {
	return s.contextArgs(oblige.Context{TypeParams: params}, args, s.someValue)
}

// contextArgs is typeArgs for the type parameters of a context. Value gives some value of a type.
func (s *scope) contextArgs(c oblige.Context, args []typing.Type, value func(typing.Type) term) (terms []term) {
	for i, v := range c.TypeParams {
		terms = append(terms, s.typeTerm(args[i]))
		if v.Equality && !slices.Contains(c.Undecided, v) {
			terms = append(terms, s.decider(args[i]))
		}
		if s.needs[v] {
			terms = append(terms, value(args[i]))
		}
	}
	return terms
}

func asTypes(params []*typing.Var) []typing.Type {
	types := make([]typing.Type, len(params))
	for i, v := range params {
		types[i] = v
	}
	return types
}

func binder(name string, t layout.Doc) layout.Doc {
	return layout.Hang(text("("+name+" :"), layout.Line, t, text(")"))
}

func localDefinition(name string, value term) layout.Doc {
	return layout.Hang(text("("+name+" :="), layout.Line, value.at(top), text(")"))
}

// spaced puts a place to break before each part.
func spaced(parts []layout.Doc) layout.Doc {
	return layout.Cat(lists.Map(parts, func(part layout.Doc) layout.Doc { return layout.Cat(layout.Fill, part) })...)
}

// part returns a carrier, a method or an entity parameter.
func (s *scope) part(key deps.Key) string {
	if key.Entity != nil {
		return s.bound[key.Entity]
	}
	if name, ok := s.bound[key]; ok {
		return name
	}
	if key.Name == "" {
		return s.module(key.Of) + "." + beside(species.InterfaceOf(key.Of).Species, "T")
	}
	return s.module(key.Of) + "." + s.methodNames[key.Name]
}

// keyOf returns what a function is bound by within its own let rec.
func keyOf(def *typing.Def) any {
	if def.Group.Place == typing.InSpecies {
		return deps.Method(def.Name)
	}
	return recursing{def}
}

// localName is the name that a definition has within its own body.
func localName(def *typing.Def) string {
	if def.Group.Place == typing.InSpecies {
		return "abst_" + naming.Word(def.Name)
	}
	return def.Name
}
