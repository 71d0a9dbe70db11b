package prove

import (
	"fmt"
	"slices"
	"strings"

	"focc/internal/oblige"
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
			return fmt.Errorf("no obligation is named %s; \"focc obligations\" lists them", name)
		}
	}
	return nil
}

// isChosen reports whether the report may hold o.
func (r *run) isChosen(o *oblige.Obligation) bool { return r.chosen == nil || r.chosen[o] }

// isTried reports whether the goals of o get scripts. The library's do whenever Coq is asked, so that all
// programs share its compiled files in the cache.
func (r *run) isTried(o *oblige.Obligation) bool {
	if isEmbedded(o.Unit) {
		return !r.NoCoq
	}
	return r.isChosen(o)
}
