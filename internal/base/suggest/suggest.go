// Package suggest finds the name that a misspelt one was meant to be.
package suggest

import (
	"iter"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"focc/syntax"
)

// Nearest returns the candidate closest to name, or "" if none is close. The answer does not
// depend on the order of the candidates.
func Nearest(name string, candidates iter.Seq[string]) string {
	// About one letter in three may be wrong. Each candidate that is taken narrows that for the rest.
	best, allowed := "", (len(name)+1)/3
	for candidate := range candidates {
		if candidate == name || len(candidate) > len(name)+allowed || len(name) > len(candidate)+allowed {
			continue
		}
		d := distance(strings.ToLower(name), strings.ToLower(candidate))
		if d < allowed || d == allowed && (best == "" || candidate < best) {
			best, allowed = candidate, d
		}
	}
	return best
}

// distance is the edit distance, but two swapped letters count as one slip.
func distance(a, b string) int {
	d := levenshtein.ComputeDistance(a, b)
	if d == 2 && slices.Equal(slices.Sorted(slices.Values([]byte(a))), slices.Sorted(slices.Values([]byte(b)))) {
		return 1
	}
	return d
}

// Hint adds "did you mean" to d where a candidate is close to name, and returns d.
func Hint(d *syntax.Diagnostic, name string, candidates iter.Seq[string]) *syntax.Diagnostic {
	if meant := Nearest(name, candidates); meant != "" {
		d.Hintf("did you mean %s?", meant)
	}
	return d
}
