package species_test

import (
	"slices"
	"strings"
	"testing"

	"focc/internal/load"
	"focc/internal/testing/loadtest"
	"focc/species"
	"focc/syntax"
)

func TestNormalFormsFollowThePaper(t *testing.T) {
	erased, regrouped := 0, 0
	for seed := range uint64(300) {
		h, _ := randomHierarchy(seed, 12)
		items := loadtest.Source(t, "random.foc", h.source()).Roots[0].Items[2:]
		items = slices.DeleteFunc(items, func(item species.Item) bool { return item.(*species.Species).Local != nil })
		for i, want := range h.species {
			got := items[i].(*species.Species)
			compareFields(t, got, want)
			compareOrder(t, got, want)
			if t.Failed() {
				t.Fatalf("seed %d, species %s of\n%s", seed, want.name, h.source())
			}
			for _, f := range got.Fields() {
				if f.Erased != nil && f.Erased.In == got {
					erased++
				}
				if f.Def != nil && f.Def.Species != f.Author {
					regrouped++
				}
			}
		}
	}
	if erased < 100 || regrouped < 100 {
		t.Errorf("the hierarchies are too tame: %d erased proofs, %d regrouped functions", erased, regrouped)
	}
}

func compareFields(t *testing.T, got *species.Species, want *model) {
	for _, x := range methodNames {
		f, declared := got.Field(x)
		if declared != want.names[x] {
			t.Errorf("%s: declared is %v", x, declared)
		}
		b := want.bodies[x]
		if (f.Def != nil) != (b != nil) {
			t.Errorf("%s: defined is %v", x, f.Def != nil)
		}
		if f.Def == nil || b == nil {
			continue
		}
		if f.Author.Name != b.author {
			t.Errorf("%s comes from %s, want %s", x, f.Author.Name, b.author)
		}
		var members, wanted []string
		if f.Def.Group != nil && f.Def.Group.Rec {
			members = slices.Sorted(slices.Values(f.Def.Names()))
		}
		if group := want.groups[x]; group != nil {
			wanted = group.members
		}
		if !slices.Equal(members, wanted) {
			t.Errorf("%s is in the let rec %v, want %v", x, members, wanted)
		}
	}
}

// compareOrder holds the fields against definition 7: each name once, after all that it depends on.
func compareOrder(t *testing.T, got *species.Species, want *model) {
	var placed []string
	for _, f := range got.Fields() {
		for _, y := range want.dependencies(f.Name) {
			if !slices.Contains(placed, y) {
				t.Errorf("%s comes before %s", f.Name, y)
			}
		}
		placed = append(placed, f.Name)
	}
	if len(placed) != len(want.names) {
		t.Errorf("the fields are %v, want %v", placed, want.names)
	}
}

func TestIllFormedSpeciesAreRejected(t *testing.T) {
	inherited := 0
	for seed := range uint64(150) {
		h, misfits := randomHierarchy(seed, 12)
		text := h.source()
		for _, s := range misfits {
			text += s.source()
		}
		found := load.Sources([]*syntax.Source{syntax.NewSource("random.foc", []byte(text))}, nil).Diagnostics
		for _, s := range misfits {
			start := strings.Index(text, s.source())
			has := func(code string) bool {
				return slices.ContainsFunc(found, func(d *syntax.Diagnostic) bool {
					return d.Code == code && start <= int(d.Span.Start) && int(d.Span.Start) < start+len(s.source())
				})
			}
			if has("cycle") != s.cyclic() || has("incomplete") != s.unfoldsNothing() {
				t.Fatalf("seed %d, %s: cyclic is %v and unfoldsNothing %v, but got %v for\n%s",
					seed, s.name, s.cyclic(), s.unfoldsNothing(), found, text)
			}
			if len(s.defines) == 0 {
				inherited++
			}
		}
	}
	if inherited == 0 {
		t.Error("no cycle came from inheritance alone")
	}
}
