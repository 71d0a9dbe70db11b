package coqc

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
		"Proof I. auto.":                                   "Proof",
		"Load \"other\".":                                  "Load",
		"auto. (* never closed":                            "(*",
		"idtac \"never closed":                             "\"",
	} {
		got := ""
		if v := Vet(script); v != nil {
			got = script[v.Start:v.End]
		}
		if got != want {
			t.Errorf("Vet(%q) objects to %q, want %q", script, got, want)
		}
	}
}

func TestOnlyCoqsOwnWordsMeanNoAssumption(t *testing.T) {
	for answer, want := range map[string][]string{
		"Closed under the global context\n":                                nil,
		"Axioms:\nA.b : False\nc\n  : forall P : Prop,\n    P \\/ ~ P\n":   {"A.b", "c"},
		"Axioms:\nloop is assumed to be guarded.\n":                        {"loop"},
		"Section Variables:\nx : nat\nClosed under the global context, no": {"x", "Closed"},
		"": {""},
	} {
		if got := parseAssumptions(answer); !slices.Equal(got, want) {
			t.Errorf("parseAssumptions(%q) = %q, want %q", answer, got, want)
		}
	}
}
