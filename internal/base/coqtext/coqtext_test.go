package coqtext

import (
	"slices"
	"testing"
)

func TestVetFindsWhatReachesBeyondAProof(t *testing.T) {
	for script, want := range map[string]string{
		"intros x H. apply Z.lt_le_incl, H.":                      "",
		"Proof. split.\n- exact I.\n- { Show. all: auto. }":       "",
		"(* Axiom a : False. \"*)\" *) idtac \"x. Qed. \". easy.": "",
		"Require Import Psatz. Ltac go := nia. go.":               "",
		"exact {| fst := Zero |}. 1: { exact (Some I). }":         "",

		"Axiom a : False. destruct a.":                     "Axiom",
		"Abort. Lemma other : True. exact I.":              "Abort",
		"admit. Admitted.\nLemma x : True. exact I.":       "Admitted",
		"split. - Unset Guard Checking. fix f 1.":          "Unset",
		"split. { auto. }Local Parameter p : False.":       "Local",
		"split. 2: {Axiom a : False.":                      "Axiom",
		"[goal]: { Axiom a : False.":                       "Axiom",
		"idtac.(* *) Time Axiom a : False.":                "Time",
		"auto... Reset Initial.":                           "Reset",
		"#[bypass_check(guard)] Fixpoint f (n : nat) := n": "#",
		"auto. Locate (* . *)":                             "e",
		"Z.div_mod_to_equations. Z.order.":                 "",
		"Print Universes \"notes\".":                       "Print",
		"Proof I. auto.":                                   "Proof",
		"Load \"other\".":                                  "Load",
		"auto. (* never closed":                            "(*",
		"idtac \"never closed":                             "\"",
	} {
		got := ""
		if v := Scan(script).Vet(); v != nil {
			got = script[v.Start:v.End]
		}
		if got != want {
			t.Errorf("Vet(%q) objects to %q, want %q", script, got, want)
		}
	}
}

func TestHowAScriptEnds(t *testing.T) {
	type ending struct {
		tactics string
		givenUp bool
	}
	for script, want := range map[string]ending{
		"auto.":                        {"auto.", false},
		"auto. Qed. (* a (* b *) c *)": {"auto. ", false},
		"{ auto. }\nDefined .":         {"{ auto. }\n", false},
		"split. Admitted.\n":           {"split. ", true},
		"auto. (* Admitted. *)":        {"auto. (* Admitted. *)", false},
		"idtac \"a. Admitted.\".":      {"idtac \"a. Admitted.\".", false},
		"apply Admitted.":              {"apply Admitted.", false},
	} {
		if tactics, givenUp := Tactics(script); (ending{tactics, givenUp}) != want {
			t.Errorf("Tactics(%q) = %q, %v", script, tactics, givenUp)
		}
	}
}

func TestWhatAScriptDoes(t *testing.T) {
	for script, want := range map[string][3]bool{
		"intros. Show. apply Z.le_refl.":        {false, false, false},
		"(* Require X. admit. *) apply admit'.": {false, false, false},
		"split; [admit|auto].":                  {false, false, true},
		"- Hint Resolve a : core. auto.":        {true, false, false},
		"From Coq Require List. give_up.":       {true, true, true},
	} {
		text := Scan(script)
		if got := [3]bool{text.Lasts(), text.Requires(), text.Admits()}; got != want {
			t.Errorf("%q lasts, requires, admits: %v, want %v", script, got, want)
		}
	}
}

func TestNames(t *testing.T) {
	got := Scan(`fun x' => Z.add 1.5 (* a.b *) "c.d" x'.`).Names()
	if want := []string{"fun", "x'", "Z.add", "x'"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
