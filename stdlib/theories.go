package stdlib

import "embed"

// Theories holds the mathematics that the scripts of the units share, as the files coq/Focc_*.v.
//
//go:embed coq/*.v
var Theories embed.FS
