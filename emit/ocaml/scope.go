package ocaml

import (
	"strings"

	"focc/internal/base/naming"
	"focc/typing"
)

// A scope translates the terms of one item. No local name hides another name, so nothing is
// captured. A binder is written after the code under it, when it is known whether it is used.
type scope struct {
	*unit
	locals *naming.Pool
	bound  []string       // the names in locals, innermost last
	names  map[any]string // by Local, local Def, or the Carrier of a parameter
	used   map[any]bool   // likewise, and by typing.Self

	loops map[*typing.Group]bool // those that withLoops has made

	typeVars     *naming.Pool
	typeVarNames map[any]string

	rep       typing.Type // what self stands for, if that is known
	inClass   bool
	arguments map[*typing.Carrier]string // in a functor, what qualifies the members of each parameter
	members   naming.Set                 // the values of the collection at hand
	outer     []alias                    // the top-level values that those hide, and that are needed
	loud      bool                       // the definition at hand may have an effect
}

type alias struct{ name, target string }

// newScope returns a scope in which members are defined.
func (u *unit) newScope(members naming.Set) *scope {
	return &scope{
		unit: u, members: members, locals: naming.NewPool(keywords, standardValues, u.values.Taken, members),
		names: map[any]string{}, used: map[any]bool{}, loops: map[*typing.Group]bool{},
		typeVars: naming.NewPool(keywords), typeVarNames: map[any]string{},
	}
}

// fresh returns a local name, which is taken until a call of leave.
func (s *scope) fresh(name string) string {
	if name == "_" {
		name = "x"
	}
	name = s.locals.Take(naming.Lower(name))
	s.bound = append(s.bound, name)
	return name
}

// leave frees the names that were bound since s.bound had the given length.
func (s *scope) leave(depth int) {
	for i := len(s.bound) - 1; i >= depth; i-- {
		s.locals.Release(s.bound[i])
	}
	s.bound = s.bound[:depth]
}

func (s *scope) bind(key any, name string) { s.names[key], s.used[key] = s.fresh(name), false }

func (s *scope) bindAll(locals []*typing.Local) {
	for _, local := range locals {
		s.bind(local, local.Name)
	}
}

func (s *scope) use(key any) string {
	s.used[key] = true
	return s.names[key]
}

// binder returns the name to bind, with a leading underscore if nothing has used it.
func (s *scope) binder(key any) string {
	name := s.names[key]
	if local, ok := key.(*typing.Local); ok && local.Name == "_" && !s.used[key] {
		return "_"
	}
	if s.used[key] || strings.HasPrefix(name, "_") {
		return name
	}
	return s.fresh("_" + name)
}

// freshGlobal returns a name that nothing in the unit has or will hide.
func (s *scope) freshGlobal(wanted string) string {
	for {
		if name := s.values.Take(wanted); !s.locals.Taken[name] && !s.methodNames[name] {
			return name
		}
	}
}

// topLevel returns the name of a top-level value, or of its alias where a member hides it.
func (s *scope) topLevel(def *typing.Def) string {
	name := s.path(def)
	if !s.members[name] {
		return name
	}
	for _, known := range s.outer {
		if known.target == name {
			return known.name
		}
	}
	s.outer = append(s.outer, alias{s.freshGlobal("outer_" + name), name})
	return s.outer[len(s.outer)-1].name
}

func (s *scope) method(m *typing.Method) string {
	name := s.methods[m.Name]
	switch {
	case m.Of == typing.Self && !s.inClass:
		return name
	case m.Of == typing.Self:
		s.used[typing.Self] = true
		return "self#" + name
	case m.Of.Param && s.arguments != nil:
		return s.arguments[m.Of] + name
	case m.Of.Param:
		return s.use(m.Of) + "#" + name
	}
	return s.path(m.Of) + "." + name
}

// standard returns one of standardValues, qualified if a definition may hide it.
func (s *scope) standard(name string) string {
	if s.values.Taken[name] || s.members[name] {
		return s.qualified("Stdlib", name)
	}
	return name
}
