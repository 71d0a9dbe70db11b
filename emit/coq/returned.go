package coq

// A collection field hides the representation of its result (typing/returned.go). In Coq it is a dependent
// pair: that type, and the function over it.

import (
	"focc/deps"
	"focc/internal/base/layout"
	"focc/typing"
)

// methodType returns the type of a method.
func (s *scope) methodType(name string, t typing.Type) term {
	if hidden := typing.Hidden(name, t); hidden != nil {
		b := s.block()
		defer b.end()
		carrier := text("{" + b.bind(hidden, "R") + " : Type &")
		return term{layout.Hang(carrier, layout.Line, s.typ(t).at(arrow), text("}%type")), atom}
	}
	return s.typ(t)
}

// hide returns the definition of such a field.
func (s *scope) hide(def *typing.Def) function {
	b := s.block()
	value := lambda(b.variables(def.Params), s.expr(def.Body))
	carrier := binder(b.bind(typing.Hidden(def.Name, def.Type), "R"), text("Type"))
	family := lambda([]layout.Doc{carrier}, s.typeTerm(def.Type))
	b.end()
	pair := call(s.std("existT"), family, s.typeTerm(def.Hides), value)
	return function{result: s.methodType(def.Name, def.Type), value: pair}
}

// method returns a method as a value of its type in the source.
func (s *scope) method(e *typing.Method) term {
	whole := word(s.part(deps.Key{Of: e.Of, Name: e.Name}))
	if hidden := typing.Hidden(e.Name, e.Type); hidden != nil && hidden.Owner == e.Of {
		return call(s.std("projT2"), whole)
	}
	return whole
}

// carrier returns the type of a collection, of a parameter, of self, or of what a field of one of those returns.
func (s *scope) carrier(c *typing.Carrier) term {
	if name, ok := s.bound[c]; ok {
		return word(name)
	}
	if c.Owner != nil {
		return call(s.std("projT1"), word(s.part(deps.Key{Of: c.Owner, Name: c.Field})))
	}
	return word(s.part(deps.Key{Of: c}))
}
