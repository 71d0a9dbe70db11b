// Package effect says what running code may do besides giving a value. An effect starts at a
// primitive, and belongs to all that may use that primitive, however indirectly.
//
// The OCaml emitter and the lowering to equations both ask, because each target has a freedom that
// effects would make visible: OCaml leaves the order of operands open, and the rewriter computes
// equal subterms once. Each describes its own code to a Flow, since what counts as a use differs: in
// a class a method may be any definition of its name, while equations have resolved every call.
package effect

import "focc/typing"

// A Kind is a set of effects.
type Kind uint8

// The effects.
const (
	Prints Kind = 1 << iota
	Fails       // it stops the program with a message of its own, which overflow is not

	Any = Prints | Fails
)

// Of returns what a primitive may do once it has its arguments.
func Of(op typing.Primitive) Kind {
	switch op {
	case typing.PrintLine, typing.PrintString, typing.PrintInt, typing.PrintNewline:
		return Prints
	case typing.Fail, typing.IntOfString:
		return Fails
	}
	return 0
}

// A Flow carries effects from pieces of code to those that use them. Its answers are always up to
// date, whatever the order of Add and Use. A piece gains each effect once, so the total work is
// linear in the number of uses.
type Flow[Code comparable] struct {
	kinds map[Code]Kind
	users map[Code][]Code
}

// NewFlow returns a flow in which nothing has an effect.
func NewFlow[Code comparable]() *Flow[Code] {
	return &Flow[Code]{kinds: map[Code]Kind{}, users: map[Code][]Code{}}
}

// May reports whether code may have one of the given effects.
func (f *Flow[Code]) May(code Code, kind Kind) bool { return f.kinds[code]&kind != 0 }

// Use records that running user may run used.
func (f *Flow[Code]) Use(user, used Code) {
	f.users[used] = append(f.users[used], user)
	f.Add(user, f.kinds[used])
}

// Add gives effects to code, and so to all that uses it.
func (f *Flow[Code]) Add(code Code, kind Kind) {
	for todo := []Code{code}; len(todo) > 0; todo = todo[1:] {
		next := todo[0]
		if f.kinds[next]&kind != kind {
			f.kinds[next] |= kind
			todo = append(todo, f.users[next]...)
		}
	}
}
