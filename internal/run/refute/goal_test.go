package refute_test

import (
	"testing"

	"focc/internal/oblige"
	"focc/internal/run/refute"
	"focc/internal/testing/loadtest"
)

func TestCounterexamplesToObligations(t *testing.T) {
	program := loadtest.Source(t, "a.foc", `
species bounded(limit in int) =
  rep = unit;
  theorem positive : all n in int, n > limit -> n > 3 proof: auto;
  theorem wrong : limit = 0 proof: assumed;
  theorem follows : limit < 1 proof: decl: wrong auto;
end
collection five implements bounded(5);;
collection two implements bounded(2);;
species alone =
  rep = int;
  let double(n in int) in int = n + n;
  theorem grows : all n in int, double(n) > n proof: def: double auto;
  theorem holds : all n in int, double(n) = 2 * n proof: def: double auto;
end
theorem top : all b in bool, b proof: auto;;`)
	list := oblige.List(program.Units, oblige.Options{})
	got := map[string]string{}
	for _, o := range list.Obligations {
		for _, goal := range o.Goals() {
			got[o.Name] = "<" + refute.Counterexample(t.Context(), list, goal, refute.Defaults()) + ">"
		}
	}
	expect(t, got, map[string]string{
		"positive": "<n = 3, in the collection two>", "follows": "<>", "grows": "<n = 0>",
		"holds": "<>", "top": "<b = false>",
	})
}
