package refute_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"focc/internal/oblige"
	"focc/internal/run/refute"
	"focc/internal/testing/loadtest"
)

// results returns the verdict on each claim of a source, with its counterexample, by name.
func results(t *testing.T, file, source string, seed uint64) map[string]string {
	options := refute.Defaults()
	options.Seed, options.Cases, options.Steps, options.Limit = seed, 200, 2000, time.Minute
	found := map[string]string{}
	program := loadtest.Source(t, file, source)
	record := func(r refute.Result) {
		found[r.Name] = strings.TrimSpace(string(r.Status) + " " + r.Counterexample)
	}
	list := oblige.List(program.Units, oblige.Options{})
	if err := refute.Run(t.Context(), list, program.Roots, options, record); err != nil {
		t.Fatal(err)
	}
	return found
}

func expect(t *testing.T, got, want map[string]string) {
	t.Helper()
	for name := range want {
		if got[name] != want[name] {
			t.Errorf("%s: got %q, want %q", name, got[name], want[name])
		}
	}
}

const definitions = `type colour = Red | Green | Blue;;
let rec length(l) = match l with | [] -> 0 | _ :: t -> 1 + length(t);;
let rec append(a, b) = match a with | [] -> b | h :: t -> h :: append(t, b);;
`

func theorems(statements []string) string {
	source := definitions
	for i, statement := range statements {
		source += fmt.Sprintf("theorem t%d : %s proof: assumed;;\n", i, statement)
	}
	return source
}

func TestVerdicts(t *testing.T) {
	cases := [][2]string{
		{"all x in int, x < 1000", "refuted x = 1000"},
		{"all x in int, x * x < 1000000000000000000000000", "refuted x = 1000000000000"},
		{"all x in int, x <> 73519", "refuted x = 73519"},
		{"all l in list(int), length(l) < 5", "refuted l = [0; 0; 0; 0; 0]"},
		{"all a, b in list(bool), append(a, b) = append(b, a)", "refuted a = [true], b = [false]"},
		{"all f in int -> bool, f(0) = f(1)", "refuted f = fun x -> if x = 0 then false else true"},
		{"all c in colour, ex d in colour, c <> d and d = Red", "refuted c = Red"},
		{"all x in int, x > 0 -> all y in int, y < x", "refuted x = 1, y = 1"},
		{"not (ex x in int, x * x = 9)", "refuted x = 3"},
		{"1 = 2", "refuted"},
		{"all x in int, ex y in int, x + y = 0", "passed"},
		{"all x in int, x > 0 -> x < 0 -> false", "untestable"},
		{"ex x in int, x * x = 2", "untestable"},
	}
	var statements []string
	for _, c := range cases {
		statements = append(statements, c[0])
	}
	got := results(t, "a.foc", theorems(statements), 1)
	for i, c := range cases {
		if got := got[fmt.Sprint("t", i)]; got != c[1] {
			t.Errorf("%s: got %q, want %q", c[0], got, c[1])
		}
	}
}

func TestTrueStatementsAreNeverRefuted(t *testing.T) {
	statements := []string{
		"ex x in int, x * x = 1522756 * 1522756 + 2 * 1522756 * 77 + 77 * 77",
		"all x in int, ex y in int, y = 1000 * x + 12345",
		"all x in int, (all y in int, y * 31 <> 31 * 987 * 654) -> false",
		"not (all x in int, x * 3 <> 3 * 987 * 654)",
		"(all x in int, x * 3 <> 3 * 987 * 654) <-> false",
		"all b in bool, (ex l in list(int), length(l) = 77 * 2) <-> (b || notb(b))",
		"ex f in bool -> bool, f(true) = false and f(false) = true",
		"not (ex x in int, all y in int, y <= x + 987 * 654 * 321 * 987 * 654 * 321 * 987 * 654)",
		"ex c in option(colour * bool), c = Some((Blue, true))",
	}
	for seed := range uint64(2) {
		for name, got := range results(t, "a.foc", theorems(statements), seed) {
			if strings.HasPrefix(got, "refuted") {
				t.Errorf("seed %d: %s is %s", seed, name, got)
			}
		}
	}
}

func TestCarriersKeepTheirInvariants(t *testing.T) {
	expect(t, results(t, "a.foc", `
species evens =
  rep = int;
  let of_int(n in int) in option(self) = if n % 2 = 0 then Some(n) else None;
  let plus(x in self, y in self) in self = x + y;
  let value(x in self) in int = x;
  theorem even : all x in self, value(x) % 2 = 0 proof: assumed;
  theorem some_odd : ex x in self, value(x) = 1 proof: assumed;
end
collection e implements evens;;
species naturals =
  rep = int;
  let zero in self = 0;
  let next(x in self) in self = x + 1;
  let value(x in self) in int = x;
  theorem small : all x in self, value(x) < 2 proof: assumed;
end
collection n implements naturals;;
species boxes(c is evens) =
  rep = list(c);
  let first(b in self) in int = match b with | [] -> 0 | x :: _ -> c!value(x);
  theorem first_even : all b in self, first(b) % 2 = 0 proof: assumed;
  theorem first_zero : all b in self, first(b) = 0 proof: assumed;
end
collection b implements boxes(e);;`, 1), map[string]string{
		"even": "passed", "some_odd": "untestable", "small": "refuted x = 2 (n!next(n!next(n!zero)))",
		"first_even": "passed", "first_zero": "refuted b = [2]",
	})
}

func TestLoopsAreToldFromLargeCases(t *testing.T) {
	expect(t, results(t, "a.foc", `
let rec fibonacci(n in int) in int = if n < 2 then n else fibonacci(n - 1) + fibonacci(n - 2);;
let rec down(n in int) in int = if n = 0 then 0 else down(n - 1);;
let rec late(n in int) in int = if n < 500 then 0 else 1 + late(n);;`, 1), map[string]string{
		"fibonacci": "passed", "down": "suspect n = -1", "late": "suspect n = 500",
	})
}

func TestLogicalDefinitionsAndTestingBlocks(t *testing.T) {
	expect(t, results(t, "a.fcl", `open "basics";;
species S =
  representation = int;
  let make(n : int) : Self = n;
  let leq(x : Self, y : Self) = x <= y;
  logical let least(x : Self) = all y : Self, leq(x, y);
  theorem has_least : least(make(0)) proof = assumed;
  theorem refl : all x : Self, leq(x, x) proof = assumed;
  let risky(x : Self) : bool = focalize_error("no");
  theorem stops : all x : Self, risky(x) proof = assumed;
end;;
collection C = implement S; end;;
testing C =
  property total : all x y : C, C!leq(x, y);
  testing : refl, total
  parameters :
    let number_of_test = 10;
end;;`, 1), map[string]string{
		"has_least": "refuted y = -1 (C!make(-1))", "refl": "passed", "stops": "untestable",
		"total": "refuted x = 0 (C!make(0)), y = -1 (C!make(-1))",
	})
}

func TestCompatibilityOverLists(t *testing.T) {
	expect(t, results(t, "a.foc", `
species setoid = rep; sig eq in self -> self -> bool; end
species parity inherits setoid =
  rep = int;
  let eq(x, y) = x % 2 = y % 2;
  let first(l in list(self)) in int = match l with | [] -> 0 | x :: _ -> x;
  let last_bit(l in list(self)) in int = first(l) % 2;
end
collection p implements parity;;`, 1), map[string]string{"first": "refuted x1 = [0], y1 = [2]", "last_bit": "passed"})
}
