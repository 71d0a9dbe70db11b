package refute_test

import (
	"testing"

	"focc/internal/oblige"
	"focc/internal/run/refute"
	"focc/internal/testing/loadtest"
)

func TestNarrowingFindsWhatRandomValuesMiss(t *testing.T) {
	program := loadtest.Source(t, "a.foc", `
type tree = Leaf | Node(tree, int, tree);;
type letter = A | B | C | D | E;;
let rec size(t) = match t with | Leaf -> 0 | Node(l, _, r) -> size(l) + 1 + size(r);;
let rec spells(w, l) = match (w, l) with | ([], []) -> true | (a :: v, b :: m) -> a = b && spells(v, m) | _ -> false;;
let rec rises(l) = match l with | a :: (b :: _ as t) -> a + 1 = b && rises(t) | _ -> true;;
let rec length(l) = match l with | [] -> 0 | _ :: t -> 1 + length(t);;
theorem rare : all l in list(letter), not spells([E; A; D; B; C; C; A; E; B; D], l) proof: assumed;;
theorem sparse : all l in list(int), rises(l) -> length(l) < 7 proof: assumed;;
theorem twins : all t in tree, match t with | Node(l, x, r) -> l <> r || size(l) < 5 | Leaf -> true proof: assumed;;
theorem computed : all x, y in int, x = 37 * 19 -> y = x + 211 -> y < 0 proof: assumed;;
theorem holds : all l in list(letter), spells(l, l) = true proof: assumed;;`)
	want := map[string]refute.Status{
		"rare": refute.Refuted, "sparse": refute.Refuted, "twins": refute.Refuted, "computed": refute.Refuted,
		"holds": refute.Passed,
	}
	for _, narrowing := range []int{0, 2000} {
		options := refute.Defaults()
		options.Narrowing, options.Limit = narrowing, 100*options.Limit
		list := oblige.List(program.Units, oblige.Options{})
		if err := refute.Run(t.Context(), list, program.Roots, options, func(r refute.Result) {
			switch {
			case r.Kind != refute.Theorem:
			case narrowing > 0 && r.Status != want[r.Name]:
				t.Errorf("%s is %s", r.Name, r.Status)
			case narrowing == 0 && r.Status == refute.Refuted:
				t.Errorf("%s needs no narrowing: %s", r.Name, r.Counterexample)
			}
		}); err != nil {
			t.Fatal(err)
		}
	}
}
