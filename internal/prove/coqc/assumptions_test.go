package coqc

import (
	"slices"
	"testing"
)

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
