package stdlib

import _ "embed" // for the directive below

// Prelude is the source of the modules that every OBJ program can import.
//
//go:embed prelude.obj
var Prelude []byte
