package prove

import (
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"focc/internal/load"
	"focc/internal/oblige"
	"focc/internal/prove/cache"
	"focc/internal/testing/loadtest"
	"focc/internal/testing/testenv"
)

func testOptions() Options {
	return Options{Name: "gen", Steps: DefaultSteps, Limit: DefaultLimit, Jobs: runtime.GOMAXPROCS(0)}
}

func mustRun(t testing.TB, program *load.Program, options Options) *Report {
	t.Helper()
	testenv.Need(t, "coqc")
	report, err := Run(t.Context(), oblige.List(program.Units, oblige.Options{}), program.Roots, options)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

// expect compares the status of each obligation, followed by what it rests on, with want.
func expect(t *testing.T, report *Report, want map[string]string) {
	t.Helper()
	for _, result := range report.Results {
		got := strings.Join(append([]string{string(result.Status)}, result.RestsOn...), ", ")
		if name := result.Title(); got != want[name] {
			t.Errorf("%s is %s, want %s: %v", name, got, want[name], result.Reasons)
		}
	}
	if len(report.Results) != len(want) {
		t.Errorf("%d results, want %d", len(report.Results), len(want))
	}
}

func examples(t testing.TB) []string {
	paths, err := filepath.Glob("testdata/*.foc")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no examples: %v", err)
	}
	return paths
}

func TestExamplesAreProvedWithNoAxiom(t *testing.T) {
	report := mustRun(t, loadtest.Files(t, examples(t)...), testOptions())
	for _, result := range report.Results {
		if result.Status != Proved {
			t.Errorf("%s is %s %v: %v", result.Title(), result.Status, result.RestsOn, result.Reasons)
		}
	}
	if report.Closed != report.Goals || report.Goals < 100 {
		t.Errorf("closed %d of %d goals", report.Closed, report.Goals)
	}
}

func TestNoScriptPassesOffAFalsehoodOrHidesAnother(t *testing.T) {
	report := mustRun(t, loadtest.Source(t, "scripts.foc", `
theorem honest : all x in int, x < x + 1 proof: {* intro x. apply Z.ltb_lt. lia. *};;
theorem admits : 0 = 1 proof: {* admit. *};;
theorem gives_up : 0 = 1 proof: {* admit. Admitted. *};;
theorem declares : 0 = 1 proof: {* Axiom a : False. destruct a. *};;
theorem restates : 0 = 1 proof: {* Abort. Theorem restates : True. exact I. *};;
theorem loops : 0 = 1 proof: {* Unset Guard Checking. exact ((fix f (n : nat) : _ := f n) O). *};;
theorem unchecked : 0 = 1 proof: {* exact_no_check (eq_refl true). *};;
theorem borrows : 0 = 1 proof: {* idtac "Closed under the global context". exact gives_up. *};;
theorem hints : 0 = 1 proof: {* Hint Resolve gives_up : core. auto. *};;
theorem hides : 0 = 1 proof: {* auto. *};;
theorem last : all x in int, x <= x proof: auto;;
`), testOptions())
	expect(t, report, map[string]string{
		"honest": "proved", "last": "proved", "gives_up": "open",
		"admits": "failed", "declares": "failed", "restates": "failed", "loops": "failed", "unchecked": "failed",
		"borrows": "conditional, gives_up", "hints": "conditional, gives_up", "hides": "failed",
	})
}

func TestWhatRestsOnTheUnprovedIsConditional(t *testing.T) {
	report := mustRun(t, loadtest.Source(t, "rests.foc", `
species s =
  rep = unit;
  let rec spin(n in int) in int = if n = 0 then 0 else spin(n + 1);
  property given : all x in int, x = x;
  theorem taken : all x in int, x < x + 1 proof: assumed;
  theorem from_given : 1 = 1 proof: decl: given auto;
  theorem from_taken : 0 < 1 proof: decl: taken auto;
  theorem at_a_remove : 0 < 1 proof: decl: from_taken auto;
  theorem unfolds : spin(0) = 0 proof: def: spin auto;
  theorem in_part : 0 < 1 proof: <1>1 prove 0 < 2 assumed <1>2 qed conclude;
end`), testOptions())
	expect(t, report, map[string]string{
		"s!spin (termination)": "open", "s!taken": "open", "s!in_part": "open", "s!from_given": "proved",
		"s!from_taken": "conditional, s!taken", "s!at_a_remove": "conditional, s!taken",
		"s!unfolds": "conditional, s!spin (termination)",
	})
}

func TestTheExcludedMiddleIsAnAssumptionUnlessAllowed(t *testing.T) {
	program := loadtest.Source(t, "drinker.foc", `
species pub =
  rep;
  sig drinks in self -> bool;
  theorem drinker : all anyone in self, ex x in self, drinks(x) -> all y in self, drinks(y) proof: auto;
  theorem either : all x in self, drinks(x) or not drinks(x) proof: auto;
end`)
	options := testOptions()
	options.Cache = cache.At(t.TempDir())
	want := map[string]string{"pub!drinker": "conditional, the excluded middle", "pub!either": "proved"}
	expect(t, mustRun(t, program, options), want)
	options.Classical = true
	expect(t, mustRun(t, program, options), map[string]string{"pub!drinker": "proved", "pub!either": "proved"})
}

func TestAScriptOfFocalizecsIsTheSecondChoice(t *testing.T) {
	report := mustRun(t, loadtest.Source(t, "old.fcl", `
open "basics";;
let below(a, b) = 0 <= snd(b) + 1 && snd(a) + 1 < snd(b) + 1 && fst(a) && fst(b);;
theorem founded : is_well_founded(below) proof = coq proof {* unfold Is_true. exact I. Qed. *};;`), testOptions())
	i := slices.IndexFunc(report.Results, func(r *Result) bool { return r.Name == "founded" })
	if i < 0 || report.Results[i].Status != Proved {
		t.Errorf("got %v", report.Diagnostics())
	}
}

func TestAFileThatCoqRejectsProvesNothing(t *testing.T) {
	wants := map[string]map[string]string{"": {}, "theorem easy : true proof = conclude;;": {"easy": "failed"}}
	for theorem, want := range wants {
		dir := t.TempDir()
		files := map[string]string{
			"broken.v": "Definition n := no_such_value.", "user.fcl": `coq_require "broken";; ` + theorem,
		}
		for name, text := range files {
			if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		report := mustRun(t, loadtest.Files(t, filepath.Join(dir, "user.fcl")), testOptions())
		expect(t, report, want)
		if found := report.Diagnostics(); report.AllProved() || len(found) != 1 || found[0].Code != "unchecked" {
			t.Errorf("with %q: %v", theorem, found)
		}
	}
}

func TestALibraryThatChangesLaterStatementsFailsItsScript(t *testing.T) {
	testenv.Need(t, "coqc")
	outside := t.TempDir()
	for name, text := range map[string]string{
		"Focc.v":  "Definition eqb {A B} (_ : B) (_ _ : A) := true.",
		"Quiet.v": "Lemma fine : true = true. reflexivity. Qed.",
	} {
		if err := os.WriteFile(filepath.Join(outside, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
		testenv.Run(t, outside, "coqc", "-Q", ".", "Outside", name)
	}
	root := t.TempDir()
	if err := os.CopyFS(filepath.Join(root, "Outside"), os.DirFS(outside)); err != nil {
		t.Fatal(err)
	}
	t.Setenv("COQPATH", root)
	report := mustRun(t, loadtest.Source(t, "hidden.foc", `
theorem before : true proof: {* Require Outside.Quiet. exact Quiet.fine. *};;
theorem hides : true proof: {* Require Outside.Focc. reflexivity. *};;
theorem after : true proof: {* Require Import List. reflexivity. *};;
theorem absurd : "a" = "b" proof: {* reflexivity. *};;`), testOptions())
	expect(t, report, map[string]string{"before": "proved", "hides": "failed", "after": "proved", "absurd": "failed"})
}

func TestATheoremAboutAnExternalIsConditional(t *testing.T) {
	report := mustRun(t, loadtest.Source(t, "outside.fcl", `
open "basics";;
let seven = internal int external | caml -> {* 8 *} | coq -> {* 7 *};;
theorem is_seven : seven = 7 proof = coq proof {* reflexivity. *};;`), testOptions())
	expect(t, report, map[string]string{"is_seven": "conditional, an external value or a failure"})
}

func TestALemmaWhoseGeneralFormIsNotFoundIsAnAssumption(t *testing.T) {
	report := mustRun(t, loadtest.Source(t, "general.foc", `
let same(x) = x;;
theorem by_hand : all x in 'a, same(x) = x proof: {* intro x. now apply Focc.eqb_eq. *};;
species s = rep; sig p in self -> bool; theorem t : all x in self, p(x) -> p(same(x))
  proof: decl: by_hand auto; end`), testOptions())
	expect(t, report, map[string]string{"by_hand": "proved", "s!t": "conditional, by_hand at a type with no equality"})
}
