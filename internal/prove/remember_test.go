//go:build unix

package prove

import (
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"focc/internal/prove/cache"
	"focc/internal/prove/shipped"
	"focc/internal/testing/loadtest"
	"focc/internal/testing/testenv"
)

// A desk is a folder of sources that are proved again and again with one cache. It sees what Coq is given.
type desk struct {
	*testing.T
	dir     string
	options Options
}

func newDesk(t *testing.T) *desk {
	testenv.Need(t, "coqc")
	d := &desk{t, t.TempDir(), testOptions()}
	d.options.Cache, d.options.OnlyNeeded, d.options.NoProject = cache.At(t.TempDir()), true, true
	d.options.Brief = true
	coqc, _ := exec.LookPath("coqc")
	const spy = "#!/bin/sh\nfor last; do :; done\ncase $last in *.v) cat \"$last\" >> %q;; esac\nexec %q \"$@\"\n"
	d.write("bin/coqc", fmt.Sprintf(spy, filepath.Join(d.dir, "given"), coqc))
	t.Setenv("PATH", filepath.Join(d.dir, "bin")+string(os.PathListSeparator)+os.Getenv("PATH"))
	return d
}

func (d *desk) write(name, text string) {
	path := filepath.Join(d.dir, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		d.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o755); err != nil {
		d.Fatal(err)
	}
}

// prove expects some statuses of main.foc with a text, and returns all that Coq was given.
func (d *desk) prove(text string, want map[string]string) string {
	d.Helper()
	d.write("main.foc", text)
	d.write("given", "")
	expect(d.T, mustRun(d, loadtest.Files(d, filepath.Join(d.dir, "main.foc")), d.options), want)
	given, _ := os.ReadFile(filepath.Join(d.dir, "given"))
	return string(given)
}

var lemmaStart = regexp.MustCompile(`(?m)^(?:Theorem|Lemma) (\w+)|^ *Proof\.`)

// provedIn returns the lemmas that have a proof in the batches of a text.
func provedIn(given string) (names []string) {
	_, batches, _ := strings.Cut(given, "Module plain'")
	last := ""
	for _, match := range lemmaStart.FindAllStringSubmatch(batches, -1) {
		if match[1] == "" {
			names = append(names, last)
		}
		last = match[1]
	}
	return names
}

func allProved(titles string) map[string]string {
	statuses := map[string]string{}
	for title := range strings.FieldsSeq(titles) {
		statuses[title] = "proved"
	}
	return statuses
}

func TestARememberedVerdictEndsWithWhatItRestsOn(t *testing.T) {
	const other = `let limit = 10;; theorem roomy : 5 < limit proof: def: limit auto;;
theorem given : 2 < 3 proof: auto;;`
	const main = `open other
type coin = Heads | Tails;;
let inner(x in int) = x + 1;;
let outer(x in int) = inner(x);;
theorem deep : outer(1) = 2 proof: {* reflexivity. *};;
theorem cases : all c in coin, c = Heads or c = Tails proof: {* intros []; [left | right]; reflexivity. *};;
theorem cited : 0 < 1 proof: auto;;
theorem cites : 0 < 1 proof: {* exact cited. *};;
theorem dropped : 1 < 2 proof: auto;;
theorem on_dropped : 1 < 2 proof: {* exact dropped. *};;
theorem scripted : 3 < 4 proof: {* reflexivity. *};;
theorem on_scripted : 3 < 4 proof: {* exact scripted. *};;
theorem imports : limit = 10 proof: {* reflexivity. *};;
theorem on_given : 2 < 3 proof: {* exact Other.given. *};;
theorem shadowed : 1 + 1 = 2 proof: {* change (Z.eqb (id 2) 2 = true). reflexivity. *};;
species s = rep = int; let k = 1; theorem one : k = 1 proof: def: k {* reflexivity. *}; end`
	d := newDesk(t)
	d.write("other.foc", other)
	proved := allProved("deep cases cited cites dropped on_dropped " +
		"scripted on_scripted imports on_given shadowed s!one")
	d.prove(main, proved)

	// Only what has changed goes to Coq: not what has moved, nor what uses a lemma that has a new proof.
	edited := "\n\n" + strings.Replace(main, "3 < 4 proof: {* reflexivity.", "3 < 4 proof: {* now compute.", 1) +
		"\ntheorem added : 0 < 1 proof: {* exact cites. *};;"
	more := maps.Clone(proved)
	more["added"] = "proved"
	if got := provedIn(d.prove(edited, more)); !slices.Equal(got, []string{"scripted", "added"}) {
		t.Errorf("Coq was given the proofs of %v", got)
	}

	d.write("other.foc", strings.NewReplacer("= 10", "= 11", "3 proof: auto", "3 proof: assumed").Replace(other))
	poisoned := strings.NewReplacer(
		"x + 1", "x + 2", "| Tails", "| Tails | Edge", "cited : 0 < 1 proof: auto", "cited : true or false proof: auto",
		"1 < 2 proof: auto", "1 < 2 proof: assumed", "3 < 4 proof: {* reflexivity.", "3 < 4 proof: {* Admitted.",
		"theorem shadowed", "let id(x in int) = 0;; theorem shadowed", "k = 1;", "k = 2;").Replace(main)
	d.prove(poisoned, map[string]string{
		"deep": "failed", "cases": "failed", "cited": "proved", "cites": "failed", "shadowed": "failed",
		"dropped": "open", "on_dropped": "conditional, dropped", "scripted": "open",
		"on_scripted": "conditional, scripted", "imports": "failed", "given": "open",
		"on_given": "conditional, given", "s!one": "failed",
	})

	d.write("other.foc", other)
	if given := d.prove(main, proved); given != "" {
		t.Errorf("Coq was given again:\n%s", given)
	}
}

func TestALemmaThatWasConditionalIsAuditedOnceItMayBeProved(t *testing.T) {
	d := newDesk(t)
	// The axiom has the name of a lemma that is proved.
	d.installOutside(t, "Main.v", "Axiom sound : False.")
	const sound = "theorem sound : 0 < 1 proof: auto;;\n"
	d.prove(sound, allProved("sound"))
	const rest = `theorem hides : 0 = 1 proof:
  {* Require Outside.Main. pose proof lemma. pose proof sound. destruct Outside.Main.sound. *};;
theorem honest : 1 < 2 proof: {* exact lemma. *};;`
	d.prove(sound+"theorem lemma : 1 < 2 proof: assumed;;\n"+rest, map[string]string{
		"sound": "proved", "lemma": "open", "hides": "conditional, lemma", "honest": "conditional, lemma",
	})
	want := allProved("sound lemma honest")
	want["hides"] = "conditional, Main.sound"
	mended := sound + "theorem lemma : 1 < 2 proof: auto;;\n" + rest
	d.prove(mended, want)
	if given := d.prove(mended, want); given != "" {
		t.Errorf("Coq was given again:\n%s", given)
	}
}

func TestAScriptSeesInABatchWhatItSeesInTheProject(t *testing.T) {
	d := newDesk(t)
	d.write("other.foc", "theorem fact : 2 < 3 proof: auto;;")
	const before = `open other
let z = 0;;
theorem loads : true proof: {* Require Permutation. reflexivity. *};;
`
	d.prove(before, allProved("loads"))
	want := allProved("loads counts_on_it displaced requires_unit names_unit")
	want["constructive"] = "failed"
	d.prove(before+`theorem counts_on_it : true proof: {* pose proof Permutation.perm_nil. reflexivity. *};;
theorem displaced : all p in int * int, fst(p) <= fst(p) proof: {* destruct p. exact (Z.leb_refl z0). *};;
theorem requires_unit : 2 < 3 proof: {* From Gen Require Import Other. exact fact. *};;
theorem constructive : all x in int, (all y in int, y < x) or not (all y in int, y < x) proof: {* intro. tauto. *};;
theorem names_unit : 2 < 3 proof: {* pose proof Other.fact. exact Gen.Other.fact. *};;`,
		want)
}

func TestARememberedScriptStillCannotChangeALaterStatement(t *testing.T) {
	d := newDesk(t)
	d.installOutside(t, "Focc.v", "Definition eqb {A B} (_ : B) (_ _ : A) := true.")
	const hides = "theorem hides : true proof: {* Require Outside.Focc. reflexivity. *};;\n"
	d.prove(hides, allProved("hides"))
	d.prove(hides+`theorem absurd : "a" = "b" proof: {* reflexivity. *};;`,
		map[string]string{"hides": "failed", "absurd": "failed"})
}

func TestCoqIsGivenOnlyWhatIsNeededOfTheLibrary(t *testing.T) {
	d := newDesk(t)
	// No stored proof is trusted, and one that is of no use is searched again.
	stored := shipped.Of("numbers")
	kept := maps.Clone(stored)
	defer maps.Copy(stored, kept)
	for key := range stored {
		stored[key] = "exact I.\n"
	}
	given := d.prove(`open numbers
theorem cites : all x, y in integers, integers!eq(integers!add(x, y), integers!add(y, x))
  proof: decl: integers!add_comm auto;;
theorem names : true proof: {* pose proof Numbers.integers.mul_comm. reflexivity. *};;`, allProved("cites names"))
	got := slices.Compact(slices.Sorted(slices.Values(provedIn(given))))
	if want := []string{"add_comm", "cites", "mul_comm", "names"}; !slices.Equal(got, want) {
		t.Errorf("Coq was given the proofs of %v, want %v", got, want)
	}
	if _, batches, _ := strings.Cut(given, "Module plain'"); strings.Contains(batches, "gcd") {
		t.Error("Coq was given a definition that nothing needs")
	}
}

// installOutside compiles a file into the library Outside, and lets Coq find that.
func (d *desk) installOutside(t *testing.T, file, text string) {
	t.Helper()
	d.write("outside/Outside/"+file, text)
	testenv.Run(t, filepath.Join(d.dir, "outside/Outside"), "coqc", "-Q", ".", "Outside", file)
	t.Setenv("COQPATH", filepath.Join(d.dir, "outside"))
}
