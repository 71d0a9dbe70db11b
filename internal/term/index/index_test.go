package index

import (
	"slices"
	"testing"

	"focc/internal/term"
	"focc/internal/testing/termtest"
)

func TestTreeAgreesWithAScan(t *testing.T) {
	g := termtest.NewGenerator()
	var tree Tree[*term.Term]
	var patterns []*term.Term
	for range 3000 {
		if p, _ := term.Canonical(g.Term(3), g.Term(0)); p.Size() > 3 {
			tree.Insert(p, p)
			patterns = append(patterns, p)
		}
		if len(patterns) > 30 {
			tree.Delete(patterns[0], patterns[0])
			patterns = patterns[1:]
		}
		query := g.Term(4)
		if query.IsVar() {
			continue
		}
		want := slices.ContainsFunc(patterns, func(p *term.Term) bool { return make(term.Subst, 3).Match(p, query) })
		found, match, ok := tree.Match(query.Op, query.Args)
		if ok != want || ok && (!slices.Contains(patterns, found) || !term.Equal(match.Apply(found), query)) {
			t.Fatalf("matching %v gives %v, %v; want %v", query, found, ok, want)
		}
		candidates := tree.Unifiable(nil, query)
		for _, p := range patterns {
			if term.Unify(p.Shift(3), query) != nil && !slices.Contains(candidates, p) {
				t.Fatalf("%v unifies with %v, but was not found", p, query)
			}
		}
	}
}
