// Package emit holds what the back ends share: their options, and writing their files.
package emit

// A File is one generated file. Its path is relative to the output folder, with forward slashes.
type File struct {
	Path, Text string
}

// Options say how to translate a program.
type Options struct {
	Name      string // of the library; its modules are then Name.Unit
	NativeInt bool   // int is OCaml's machine integer, with overflow checked
	// AllClasses asks for an OCaml class for each species, even where a long chain of them takes minutes to compile.
	AllClasses bool
}
