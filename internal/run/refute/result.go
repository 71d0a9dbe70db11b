package refute

import (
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
