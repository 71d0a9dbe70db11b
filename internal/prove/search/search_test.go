package search_test

import (
	"context"
	"slices"
	"testing"

	"focc/internal/oblige"
	"focc/internal/prove/search"
	"focc/internal/prove/translate"
	"focc/internal/testing/loadtest"
)

const source = `
species s =
  rep;
  sig eq in self -> self -> bool;
  sig f in self -> self;
  sig g in self -> self;
  property laws : (all x in self, eq(x, x)) and (all x, y in self, eq(x, y) -> eq(y, x))
    and (all x, y, z in self, eq(x, y) -> eq(y, z) -> eq(x, z));
  property f_respects : all x, y in self, eq(x, y) -> eq(f(x), f(y));
  property f_twice : all x in self, eq(f(f(x)), x);
  property idle : all x in self, eq(g(x), g(x));
  theorem under_f : all x in self, eq(f(f(f(f(f(x))))), f(x)) proof: decl: laws f_respects f_twice idle auto;
  theorem under_g : all x in self, eq(g(f(f(x))), g(x)) proof: decl: laws f_respects f_twice auto;
  theorem nothing_cited : all x in self, eq(x, x) proof: auto;
end`

func start(t *testing.T, name string) *search.Search {
	all := oblige.List(loadtest.Source(t, "s.foc", source).Units, oblige.Options{}).Obligations
	wanted := all[slices.IndexFunc(all, func(o *oblige.Obligation) bool { return o.Name == name })]
	problem, err := translate.Goal(wanted.Goals()[0])
	if err != nil {
		t.Fatal(err)
	}
	return search.New(problem.Problem)
}

const steps = 100_000

func TestAProofIsTheSameEachTimeAndNamesWhatItUses(t *testing.T) {
	first, _ := start(t, "under_f").Continue(t.Context(), steps)
	second, _ := start(t, "under_f").Continue(t.Context(), steps)
	if first == nil || second == nil || first.Script != second.Script {
		t.Fatalf("two searches gave %v and %v", first, second)
	}
	if !slices.Contains(first.Cites, "f_twice") || slices.Contains(first.Cites, "idle") {
		t.Errorf("it cites %v", first.Cites)
	}
}

func TestASetoidRewritesOnlyWhereACongruenceIsCited(t *testing.T) {
	s := start(t, "under_g")
	if proof, _ := s.Continue(t.Context(), steps); proof != nil || s.Fault != nil || s.Spent() > 2*steps {
		t.Errorf("after %d steps: %v, %v", s.Spent(), proof, s.Fault)
	}
}

func TestASearchEndsWhenNothingIsLeftOrItIsCancelled(t *testing.T) {
	if proof, more := start(t, "nothing_cited").Continue(t.Context(), steps); proof != nil || more {
		t.Errorf("with no facts: %v, more is %v", proof, more)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	s := start(t, "under_f")
	if proof, more := s.Continue(ctx, steps); proof != nil || !more {
		t.Errorf("when cancelled: %v, more is %v", proof, more)
	}
	if proof, _ := s.Continue(t.Context(), steps); proof == nil {
		t.Error("it could not be taken up again")
	}
}
