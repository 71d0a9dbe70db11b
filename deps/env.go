package deps

import (
	"slices"

	"focc/typing"
)

// A NormalForm tells what the parts of one species depend on.
type NormalForm interface {
	// Parameters returns the parameters, in order.
	Parameters() []typing.Param
	// Declared returns the dependencies of the type or the statement of key.
	Declared(key Key) Set
	// Defined returns the dependencies of the definition of a method, or of the carrier. A member
	// of a let rec def-depends on every member.
	Defined(key Key) Set
}

// An Entry is one item of a minimal environment. It is abstracted, unless it is Bound to its definition.
type Entry struct {
	Key
	Bound bool
}

// MinimalEnv returns the least environment in which a term with the given dependencies makes sense
// (definition 16 of the FOC paper, closed also under the dependencies of types and statements).
// Each entry comes after all that it mentions: the parameters in their order, then the carrier, then
// methods. The members of a bound let rec come after all that any of them needs.
func MinimalEnv(uses Set, form NormalForm) []Entry {
	c := closure{form: form, bound: map[Key]bool{}, placed: map[Key]bool{}}
	c.markBound(uses)
	c.place(uses)
	if c.statesRep && !c.bound[Rep] {
		return MinimalEnv(append(slices.Clip(uses), Use{Key: Rep, Def: true}), form)
	}
	params := form.Parameters()
	rank := func(e Entry) int {
		switch {
		case e.Key == Rep:
			return len(params)
		case e.Of == typing.Self:
			return len(params) + 1
		}
		return slices.Index(params, typing.Param{Carrier: e.Of, Entity: e.Entity})
	}
	slices.SortStableFunc(c.entries, func(a, b Entry) int { return rank(a) - rank(b) })
	return c.entries
}

type closure struct {
	form          NormalForm
	bound, placed map[Key]bool
	entries       []Entry
	statesRep     bool // the statement of an entry needs the representation, as a private one may
}

func (c *closure) markBound(uses Set) {
	for _, use := range uses {
		if use.Def && !c.bound[use.Key] {
			c.bound[use.Key] = true
			c.markBound(c.form.Defined(use.Key))
		}
	}
}

func (c *closure) place(uses Set) {
	for _, use := range uses {
		c.statesRep = c.statesRep || use.Key == Rep && use.Def
		if c.placed[use.Key] {
			continue
		}
		c.placed[use.Key] = true
		c.place(c.form.Declared(use.Key))
		if c.bound[use.Key] {
			c.place(c.form.Defined(use.Key))
		}
		c.entries = append(c.entries, Entry{use.Key, c.bound[use.Key]})
	}
}
