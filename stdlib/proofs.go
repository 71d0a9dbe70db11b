package stdlib

import "embed"

// Proofs holds what the prover has found for each unit, in a form that only focc reads.
//
//go:embed proofs
var Proofs embed.FS
