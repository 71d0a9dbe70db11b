// Package recursion says why a let rec ends. It splits a group into the components that really call
// each other, looks for a structural decrease in each, and otherwise states what has to be proved.
package recursion

import (
	"slices"

	"focc/internal/base/lists"
	"focc/internal/base/scc"
	"focc/typing"
)

// Kind says why a component terminates.
type Kind int

// The kinds of component.
const (
	Plain         Kind = iota // one function that does not call itself
	Structural                // each call is on a part of one parameter
	Nested                    // Head is structural, once the Inner components are local to it
	Lexicographic             // its one member takes a part of one parameter, or keeps it and shrinks a Second
	Measured                  // each member has a measure
	Ordered                   // its one member has a well-founded relation on a parameter
	Unknown                   // no reason is given or found
)

// A Component is a largest set of members of a group that call each other.
type Component struct {
	Defs       []*typing.Def
	Kind       Kind
	Decreasing map[*typing.Def]*typing.Local // for Structural, Nested and Lexicographic
	Head       *typing.Def
	Inner      []*Component
	Second     *typing.Local
	Keeping    []*typing.Apply // the calls in which only Second decreases
	// Rebuilt has the pattern for each argument that only puts together what that pattern took apart.
	// It is empty unless the decrease shows in no other way.
	Rebuilt map[*typing.Construct]*typing.Construct
}

// NeedsProof reports whether the termination of c is an obligation.
func (c *Component) NeedsProof() bool { return c.Kind >= Measured }

// Member returns the one among defs that e names, or nil.
func Member(defs []*typing.Def, e typing.Expr) *typing.Def {
	for _, def := range defs {
		switch e := e.(type) {
		case *typing.Ref:
			if e.Def == def {
				return def
			}
		case *typing.Method:
			if e.Of == typing.Self && e.Name == def.Name && def.Group.Place == typing.InSpecies {
				return def
			}
		}
	}
	return nil
}

// Callees returns those among defs that e mentions.
func Callees(defs []*typing.Def, e typing.Expr) (found []*typing.Def) {
	typing.Visitor{Expr: func(e typing.Expr) {
		if def := Member(defs, e); def != nil && !slices.Contains(found, def) {
			found = append(found, def)
		}
	}}.Walk(e)
	return found
}

// Components returns those of a group, each after the ones that it calls. Rep is the representation
// of self, or nil.
func Components(group *typing.Group, rep typing.Type) []*Component {
	if !group.Rec {
		return []*Component{{Defs: group.Defs}}
	}
	components := split(group.Defs)
	for _, c := range components {
		if c.Kind != Plain {
			c.classify(rep)
		}
	}
	return components
}

// split returns the strongly connected components of the calls among defs, each with its members
// in the order of defs. Each is Plain or Unknown.
func split(defs []*typing.Def) []*Component {
	callees := func(def *typing.Def) []*typing.Def { return Callees(defs, def.Body) }
	return lists.Map(scc.Components(defs, callees), func(members []*typing.Def) *Component {
		c := &Component{}
		for _, def := range defs {
			if slices.Contains(members, def) {
				c.Defs = append(c.Defs, def)
			}
		}
		if len(members) > 1 || slices.Contains(callees(members[0]), members[0]) {
			c.Kind = Unknown
		}
		return c
	})
}

// classify prefers the reason that the source gives, so that its proof is checked.
func (c *Component) classify(rep typing.Type) {
	measured := !slices.ContainsFunc(c.Defs, func(def *typing.Def) bool {
		return def.Termination == nil || def.Termination.Measure == nil
	})
	switch t := c.Defs[0].Termination; {
	case measured:
		c.Kind = Measured
	case len(c.Defs) == 1 && t != nil && len(t.Orders) == 1:
		c.Kind = Ordered
	default:
		c.findStructural(rep)
		if c.Kind == Unknown {
			c.Rebuilt = map[*typing.Construct]*typing.Construct{}
			c.findStructural(rep)
		}
		if c.Kind == Unknown {
			c.Rebuilt = nil
		}
	}
}
