package refute

import (
	"fmt"
	"strings"

	"focc/internal/oblige"
	"focc/syntax"
)

// The kinds of claim.
const (
	Theorem       = oblige.Theorem
	Termination   = oblige.Termination
	Compatibility = oblige.Compatibility
)

// A Status is the verdict on a claim.
type Status string

// The verdicts.
const (
	Passed     Status = "passed"
	Refuted    Status = "refuted"
	Suspect    Status = "suspect" // a case ran into the step limit, and did not end with far more
	Untestable Status = "untestable"
)

// A Result is what testing found of one claim.
type Result struct {
	Species        string      `json:"species"` // the collection, or "" at the top level
	Name           string      `json:"name"`
	Kind           oblige.Kind `json:"kind"`
	Status         Status      `json:"status"`
	Counterexample string      `json:"counterexample"`
	Cases          int         `json:"cases"`
	Met            int         `json:"met"`     // the cases that met the hypotheses
	Skipped        int         `json:"skipped"` // those that failed to run
	Reason         string      `json:"reason"`  // why it is suspect or untestable, or a case was skipped

	Exhaustive bool        `json:"-"` // the variables have no other values
	InBlock    bool        `json:"-"` // a testing block asked for it
	Statement  string      `json:"-"`
	At         syntax.Span `json:"-"`
}

// String gives a line for the result, and for a refutation also the statement and its place.
func (r Result) String() string {
	name := strings.TrimPrefix(r.Species+"!"+r.Name, "!")
	if r.Kind != Theorem {
		name += " (" + string(r.Kind) + ")"
	} else if r.InBlock {
		name += " (testing block)"
	}
	text := fmt.Sprintf("%-10s  %s: ", r.Status, name)
	switch r.Status {
	case Refuted:
		where := fmt.Sprintf("\n%12s%s: %s", "", r.At.Position(), r.Statement)
		return text + strings.TrimSuffix("false for "+r.Counterexample, " for ") + where
	case Suspect:
		return text + strings.TrimSuffix(r.Reason+" for "+r.Counterexample, " for ")
	case Untestable:
		return text + r.Reason
	}
	if r.Exhaustive {
		text += "all "
	}
	text += fmt.Sprintf("%d case", r.Cases)
	if r.Cases != 1 {
		text += "s"
	}
	if r.Met+r.Skipped < r.Cases {
		text += fmt.Sprintf(", %d met the hypotheses", r.Met)
	}
	if r.Skipped > 0 {
		text += fmt.Sprintf(", %d skipped", r.Skipped)
	}
	if r.Reason != "" {
		text += " (" + r.Reason + ")"
	}
	return text
}
