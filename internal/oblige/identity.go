package oblige

import (
	"fmt"
	"slices"
	"strings"

	"focc/internal/base/suggest"
	"focc/species"
	"focc/syntax"
)

// Suffix is what follows the name of a function in the name of its obligation.
func (k Kind) Suffix() string {
	return map[Kind]string{
		Termination: ".terminates", Compatibility: syntax.CompatibleSuffix, Overflow: syntax.OverflowSuffix,
		Invariant: syntax.InvariantSuffix,
		Equation:  ".equation", Result: ".has_result",
	}[k]
}

// A target is something that can be proved by hand.
type target struct {
	unit  *species.Unit
	id    string
	whole *Obligation // nil for a step
}

// Find returns the obligation or the step that a user means by a name. The name may leave out the
// unit, the species and the kind where that leaves no doubt.
func Find(obligations []*Obligation, name string) (*species.Unit, string, error) {
	dotted := strings.NewReplacer("<", ".", ">", "_").Replace(name)
	wanted := strings.FieldsFunc(dotted, func(r rune) bool { return strings.ContainsRune(".!#", r) })
	var exact, loose []target
	var known []string
	for _, t := range targets(obligations) {
		parts := append([]string{t.unit.Name}, strings.Split(t.id, ".")...)
		ends := func(parts []string) bool {
			return len(wanted) > 0 && slices.Equal(parts[max(0, len(parts)-len(wanted)):], wanted)
		}
		switch {
		case slices.Equal(parts[1:], wanted):
			exact = append(exact, t)
		case ends(parts):
			loose = append(loose, t)
		case t.whole == nil || t.whole.Kind.IsBeyondSource():
			// These come with a termination, which is what the name of the function means.
		case t.whole.Name == name, t.whole.Kind != Theorem && ends(parts[:len(parts)-1]):
			loose = append(loose, t)
		}
		if t.whole != nil {
			known = append(known, t.id, t.whole.Name)
		}
	}
	if exact == nil {
		exact = loose
	}
	switch {
	case len(exact) == 0:
		if near := suggest.Nearest(name, slices.Values(known)); near != "" {
			return nil, "", fmt.Errorf("there is no obligation %s; did you mean %s?", name, near)
		}
		return nil, "", fmt.Errorf("there is no obligation %s; without --edit, this command lists them", name)
	case len(exact) > 1:
		choices := ""
		for _, t := range exact {
			choices += "\n  " + t.unit.Name + "." + t.id
		}
		return nil, "", fmt.Errorf("%s could mean several obligations; name one of them:%s", name, choices)
	case exact[0].whole != nil && exact[0].whole.Unexplained:
		return exact[0].unit, exact[0].whole.Siblings[0].ID, nil // one goal stands for the whole recursion
	}
	return exact[0].unit, exact[0].id, nil
}

func targets(obligations []*Obligation) (all []target) {
	seen := map[target]bool{}
	for _, o := range obligations {
		if key := (target{unit: o.Unit, id: o.ID}); o.ID != "" && !seen[key] {
			seen[key], all = true, append(all, target{o.Unit, o.ID, o})
		}
		for _, goal := range o.Goals() {
			if goal.Step != "" {
				all = append(all, target{unit: o.Unit, id: goal.ID})
			}
		}
	}
	return all
}
