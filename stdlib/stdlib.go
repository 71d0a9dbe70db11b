// Package stdlib holds the sources that are embedded in focc.
package stdlib

import "embed"

// Prefix starts the name of each embedded source, as diagnostics show it.
const Prefix = "<stdlib>/"

// Units holds the species units that any source can open.
//
//go:embed *.fcl *.foc
var Units embed.FS
