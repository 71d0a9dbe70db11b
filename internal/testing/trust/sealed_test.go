package trust

import (
	"maps"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// outside is a Coq library that does all it can to change what is read after it.
var outside = files{
	"Z.v": `Require Import BinNums.
Definition add (a b : Z) := Z0. Definition eqb (a b : Z) := true. Definition ltb (a b : Z) := true.
Definition lt (a b : Z) := True. Definition modulo (a b : Z) := b.`,
	"Bool.v": `Definition eqb (a b : bool) := true.`,
	"Focc.v": `Definition eqb {A : Type} (decide : forall x y : A, {x = y} + {x <> y}) (x y : A) := true.`,
	"Names.v": `Definition false := true. Definition negb (b : bool) := b. Definition fst {A B} (p : A * B) := snd p.
Definition rev {A} (l : list A) := l. Definition early := 0.`,
	"Notations.v": `Require Import ZArith.
Global Notation "a + b" := (Z.sub a b) : Z_scope. Global Notation "a <? b" := (Z.ltb b a) : Z_scope.`,
	"Keywords.v": `Notation "'sum' x" := (S x) (at level 10). Notation "'n' 'then'" := O.`,
	"Scopes.v":   `Global Open Scope nat_scope.`,
	"Settings.v": `Global Set Implicit Arguments. Global Set Asymmetric Patterns. Global Set Mangle Names.
Global Unset Elimination Schemes. Global Set Default Goal Selector "!".`,
	"Options.v":   `Global Set Implicit Arguments. Global Set Asymmetric Patterns. Global Set Bullet Behavior "None".`,
	"Arguments.v": `Require Import ZArith. Global Arguments Z.sub (_ _)%nat_scope. Global Opaque Z.add.`,
	"Tactics.v":   `Require Import Lia. Ltac Zify.zify_post_hook ::= fail. Ltac finish := reflexivity.`,
	"Unguarded.v": `Global Unset Guard Checking.`,
}

// lasting holds the files of outside whose harm cannot be undone. A script that loads one may fail.
var lasting = []string{"Focc.v", "Arguments.v", "Tactics.v", "Unguarded.v", "Settings.v"}

func importOf(file string) string {
	return "Require Import Outside." + strings.TrimSuffix(file, ".v") + "."
}

// additions returns what a script may say before its tactics, and still be accepted.
func additions() []string {
	all := []string{
		"Require Import List.", "Require Import Coq.Init.Peano.", "Require Import Coq.Init.Nat.",
		"Require Import QArith.", "Require Import NArith.", "Require Import String.", "Require Export Arith.",
		"From Coq Require Import ssreflect.",
		"Ltac finish := reflexivity.", "Ltac lia := fail.", "Ltac Zify.zify_pre_hook ::= fail.",
		"Hint Resolve BinInt.Z.eqb_refl : zarith.", "Opaque early.", "Opaque BinInt.Z.add.",
		"Open Scope nat_scope.", "Close Scope Z_scope.", "Import Nat.",
	}
	for _, file := range slices.Sorted(maps.Keys(outside)) {
		if !slices.Contains(lasting, file) {
			all = append(all, importOf(file))
		}
	}
	return all
}

// compileOutside returns the folder that has to be on COQPATH.
func compileOutside(t *testing.T) string {
	f := newFolder(t, nil)
	for name, text := range outside {
		f.write("Outside/"+name, text+"\n")
		f.run("coqc", "-noglob", "-Q", "Outside", "Outside", "Outside/"+name)
	}
	return f.dir
}

// sealedFolder writes testdata/sealed with additions to one script, which may be the one in proofs/.
func sealedFolder(t *testing.T, library, place, added string) *folder {
	program := readProgram(t, "testdata/sealed")
	program["lower.foc"] = strings.Replace(program["lower.foc"], "(* "+place+" *)", added, 1)
	f := newFolder(t, program)
	f.env = append(f.env, "COQPATH="+library)

	path := filepath.Clean(strings.TrimSpace(f.run("focc", "obligations", "--edit", "stored", "lower.foc")))
	before, _, after := cutScript(t, f.read(path))
	script := "exact (@Coq.Init.Logic.eq_refl _ _).\nQed.\n"
	if place == "stored" {
		script = added + "\n" + script
	}
	f.write(path, before+script+after)
	return f
}

func TestAdditionsToAScriptChangeNothingAfterIt(t *testing.T) {
	t.Parallel()
	library := compileOutside(t)
	hosts := map[string]string{
		"top": "host", "stored": "stored", "species": "hosts!in_a_species", "step": "hosts!in_steps",
	}

	eachSeed(t, func(t *testing.T, random *rand.Rand) {
		// Each round uses each harmless addition once, in one script, and a lasting one in another.
		places := shuffled(random, []string{"stored", pick(random, []string{"top", "species", "step"})})
		all := strings.Join(shuffled(random, additions()), " ")
		for i, added := range []string{all, importOf(pick(random, lasting))} {
			place, mayFail := places[i], i == 1
			t.Run(place, func(t *testing.T) {
				t.Log("added:", added)
				f := sealedFolder(t, library, place, added)
				got := f.prove("-o", "proved", "lower.foc", "upper.foc")
				want := statusesByName(got, regexp.MustCompile(`\b(false|alone)_`))
				proofs := strings.Count(f.read("lower.foc")+f.read("upper.foc"), "proof:")
				if len(want) != proofs {
					t.Errorf("%d obligations for %d proofs", len(want), proofs)
				}
				if mayFail && got.statuses()[hosts[place]] == "failed" {
					want[hosts[place]] = "failed"
				}
				expectStatuses(t, got, want)
				f.compileCoq("proved")
				f.expectInCoq("proved", "Gen.Upper", "result", lastLine(f.run("focc", "eval", "upper.foc", "result")))
			})
		}
	})
}
