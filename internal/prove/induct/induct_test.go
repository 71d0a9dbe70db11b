package induct_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"focc/internal/oblige"
	"focc/internal/prove/induct"
	"focc/internal/prove/logic"
	"focc/internal/prove/translate"
	"focc/internal/testing/loadtest"
)

// That Coq accepts the proofs is tested in the package prove, on testdata/lemmas.foc.
const source = `
let rec glue(a in list(int), b in list(int)) in list(int) = match a with | [] -> b | h :: t -> h :: glue(t, b);;
let rec flip(l in list(int)) in list(int) = match l with | [] -> [] | h :: t -> glue(flip(t), [h]);;
let rec pour(a in list(int), b in list(int)) in list(int) = match a with | [] -> b | h :: t -> pour(t, h :: b);;
let rec size(l in list(int)) in int = match l with | [] -> 0 | _ :: t -> 1 + size(t);;
let rec sum(l in list(int)) in int = match l with | [] -> 0 | h :: t -> h + sum(t);;
let rec down(n in int) in int = if n <= 0 then 0 else 1 + down(n - 1) termination: measure n proof: auto;;

theorem size_glue : all a, b in list(int), size(glue(a, b)) = size(a) + size(b) proof: assumed;;
theorem sum_glue : all a, b in list(int), sum(glue(a, b)) = sum(a) + sum(b) proof: assumed;;
theorem size_flip : all l in list(int), size(flip(l)) = size(l) proof: def: flip size decl: sum_glue size_glue auto;;
theorem pour_out : all l in list(int), pour(l, []) = flip(l) proof: def: pour flip glue auto;;
theorem hidden : all l in list(int), size(flip(l)) = size(l) proof: def: flip size auto;;

theorem commutes : all a, b in list(int), glue(a, b) = glue(b, a) proof: def: glue auto;;
theorem is_short : all l in list(int), size(flip(l)) < 9 proof: def: size flip glue auto;;
theorem misses_one : all n in int, 0 <= n -> down(n) <> 40 proof: def: down auto;;
theorem negative : all n in int, down(n) = n proof: def: down auto;;
theorem positive : all l in list(int), 0 <= sum(l) proof: def: sum auto;;`

func start(t *testing.T, name string) *induct.Prover {
	all := oblige.List(loadtest.Source(t, "s.foc", source).Units, oblige.Options{}).Obligations
	wanted := all[slices.IndexFunc(all, func(o *oblige.Obligation) bool { return o.Name == name })]
	problem, err := translate.Goal(wanted.Goals()[0])
	if err != nil {
		t.Fatal(err)
	}
	f := problem.Folded
	noEngine := func([]logic.Fact, *logic.Term, int) (string, []string, int) { return "", nil, 0 }
	return induct.New(induct.Problem{Lang: f.Lang, Facts: f.Facts, Constants: f.Constants, Goal: f.Goal}, noEngine)
}

func finish(ctx context.Context, p *induct.Prover, steps int) (script string, cites []string) {
	for more := true; more && p.Spent() < steps && ctx.Err() == nil; {
		more = p.Step(ctx, steps)
	}
	return p.Proof()
}

func TestAProofNamesOnlyTheFactsThatItUses(t *testing.T) {
	script, cites := finish(t.Context(), start(t, "size_flip"), 100_000)
	if script == "" || !slices.Equal(cites, []string{"size_glue"}) {
		t.Errorf("it cites %v in %q", cites, script)
	}
}

func TestAnExplorationGivesTheSameProofEachTime(t *testing.T) {
	first, _ := finish(t.Context(), start(t, "pour_out"), 500_000)
	second, _ := finish(t.Context(), start(t, "pour_out"), 500_000)
	if first == "" || first != second {
		t.Errorf("two searches gave %q and %q", first, second)
	}
}

// Small samples refute only some of these, so for the others the proof steps themselves have to hold.
func TestNothingFalseIsProvedAndTheStepsAreKeptTo(t *testing.T) {
	const steps = 150_000
	for _, name := range []string{"commutes", "is_short", "misses_one", "negative", "positive"} {
		p := start(t, name)
		if script, _ := finish(t.Context(), p, steps); script != "" || p.Spent() > steps*11/10 {
			t.Errorf("%s, after %d steps: %q", name, p.Spent(), script)
		}
	}
}

func TestACancelledAttemptIsTakenUpAgain(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	p := start(t, "pour_out")
	p.Step(ctx, 500_000)
	p.Step(ctx, 500_000)
	if script, _ := finish(t.Context(), p, 500_000); script == "" {
		t.Error("there is no proof")
	}
}

func TestAFailureShowsTheInductionAndItsCase(t *testing.T) {
	for name, want := range map[string]string{
		"hidden": `tried induction on l
stuck in the case l = x1 :: t1
  assuming size(flip(t1)) = size(t1)
  it remains to show size(glue(flip(t1), x1 :: [])) = 1 + size(t1)`,
		"negative": `tried induction on n, along down(n)
stuck in a case
  assuming all n', 0 <= n -> n' < n -> down(n') = n'
  assuming n <= 0
  it remains to show 0 = n`,
	} {
		p := start(t, name)
		finish(t.Context(), p, 20_000)
		if got := strings.Join(p.Stuck(), "\n"); got != want {
			t.Errorf("%s:\n%s\nwant:\n%s", name, got, want)
		}
	}
}
