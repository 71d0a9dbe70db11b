package prove

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"focc/internal/base/suggest"
	"focc/internal/oblige"
	"focc/species"
)

// isNamed reports whether a name, as a report or a list of obligations writes it, stands for o.
func isNamed(o *oblige.Obligation, name string) bool {
	if o.Species != nil {
		if name == o.Species.Name {
			return true
		}
		name = strings.TrimPrefix(name, o.Species.Name+"!")
	}
	return name == o.Name || name == o.ID
}

// restrict notes which obligations the option Only leaves: those that it names, and all that they rest on.
func (r *run) restrict() error {
	if len(r.Only) == 0 {
		return nil
	}
	r.chosen = map[*oblige.Obligation]bool{}
	for _, name := range r.Only {
		isKnown := false
		for _, o := range r.list.Obligations {
			if slices.Contains(r.roots, o.Unit) && isNamed(o, name) {
				isKnown, r.chosen[o] = true, true
				for _, beneath := range r.list.RestsOn(o) {
					r.chosen[beneath] = true
				}
			}
		}
		if !isKnown {
			return r.unknownName(name)
		}
	}
	return nil
}

func (r *run) unknownName(name string) error {
	var known []string
	for _, o := range r.list.Of(r.roots) {
		known = append(known, o.Name, o.ID)
		if o.Species != nil {
			known = append(known, o.Species.Name+"!"+o.Name)
		}
	}
	if nearest := suggest.Nearest(name, slices.Values(known)); nearest != "" {
		return fmt.Errorf("no obligation is named %s; did you mean %s?", name, nearest)
	}
	return fmt.Errorf("no obligation is named %s; \"focc obligations\" lists them", name)
}

// isChosen reports whether the report may hold o.
func (r *run) isChosen(o *oblige.Obligation) bool { return r.chosen == nil || r.chosen[o] }

// isWhole reports whether a unit is checked for its own sake, and not only as far as others rest on it.
func (r *run) isWhole(unit *species.Unit) bool {
	return !r.OnlyNeeded && r.chosen == nil || !isEmbedded(unit) || slices.Contains(r.roots, unit)
}

// isTried reports whether the goals of o get scripts, and Coq checks them.
func (r *run) isTried(o *oblige.Obligation) bool {
	if isEmbedded(o.Unit) && r.NoCoq {
		return false
	}
	return r.needed[o] || r.isWhole(o.Unit) && r.isChosen(o)
}

// isLeftOut reports whether Coq is not even given the statement of o.
func (r *run) isLeftOut(o *oblige.Obligation) bool { return isEmbedded(o.Unit) && !r.isTried(o) }

// needLibrary notes what the units that are checked whole rest on. No theorem rests on an overflow, but the
// program does.
func (r *run) needLibrary(context.Context) error {
	if !slices.ContainsFunc(r.list.Units, func(unit *species.Unit) bool { return !r.isWhole(unit) }) {
		return nil
	}
	for _, o := range r.list.Obligations {
		if r.isWhole(o.Unit) && r.isChosen(o) {
			r.need(r.list.RestsOn(o))
		} else if o.Kind == oblige.Overflow && r.isChosen(o) {
			r.needed[o] = true
		}
	}
	return nil
}

func (r *run) need(obligations []*oblige.Obligation) {
	for _, o := range obligations {
		r.needed[o] = true
	}
}
