// Package focc is the compiler as a library. The command and the language server are its clients.
//
// Data moves one way, and each function here is one path through this diagram:
//
//	source ─ load ─ normal forms ─ oblige ─ obligations ─┬─ prove ─ proofs ─┐
//	                     │                               ├─ refute          ▼
//	                     │                               └──────────── emit/coq ─ coqc ─ statuses
//	                     ├─ emit/ocaml
//	                     └─ lower ─ rewrite
//
// [Load] turns sources into a [Program] of normal forms, and every other function starts from that:
//
//   - [Generate] translates it to OCaml and Coq;
//   - [Obligations] lists what is to be proved, and [StartProof] makes a file in which to prove one by hand;
//   - [Prove] looks for the proofs, and has Coq check them;
//   - [Test] looks for counterexamples;
//   - [Eval] computes the value of an expression on the rewriter;
//   - [Document] describes it in a static site.
//
// None of them changes the program, or prints anything. The zero value of each struct of options is
// ready for use. Those structs and the results may gain fields, so write them with field names.
//
// # Errors
//
// An error that is about the user's text holds located diagnostics, which [syntax.DiagnosticsOf] returns.
// Any other is about the surroundings: a file cannot be read, Coq cannot be run, or the context has ended.
// A theorem that is false or unproved is a result, and never an error.
package focc

import (
	"context"
	"errors"
	"fmt"

	"focc/internal/load"
	"focc/syntax"
)

// A Program is a set of checked units. Only [Load] makes one. Its fields are for reading:
//
//	Units       []*species.Unit    // those without an error, each after those that it imports
//	Roots       []*species.Unit    // those that were asked for, in that order
//	Diagnostics syntax.Diagnostics // the errors and warnings of all the units
//	NativeInt   bool               // int is OCaml's machine integer, with overflow checked
type Program load.Program

// Integers says what the type int is. It is chosen once, so that what is proved is what is run.
type Integers string

// The meanings of int.
const (
	BigIntegers    Integers = "big"    // without bound
	NativeIntegers Integers = "native" // OCaml's 63 bits; that nothing overflows is then an obligation
)

// LoadOptions say what to load besides the paths, and how.
type LoadOptions struct {
	// IncludeDirs are searched for a unit that is not beside the file that names it.
	IncludeDirs []string
	// Integers is by default native if all the roots are .fcl files, and otherwise big.
	Integers Integers
	// Sources are more roots, given as text. The name of each is taken for its path, which need not exist.
	Sources []*syntax.Source
	// Unsaved holds an editor's buffers. Where an import finds a file that one of them names, it reads the buffer.
	Unsaved []*syntax.Source
	// Previous saves time: what it has checked of the embedded library is not checked again.
	Previous *Program
}

// Load reads the .foc and .fcl files at paths and all that they import, checks them, and computes the
// normal form of each species. A folder stands for its files, and "-" for standard input.
//
// If the sources are read but rejected, Load returns the error along with the program, whose
// diagnostics and names an editor can still use. The other functions refuse such a program.
func Load(ctx context.Context, paths []string, options LoadOptions) (*Program, error) {
	if err := options.Integers.validate(); err != nil {
		return nil, err
	}
	sources, err := load.ReadAll(paths)
	if err != nil {
		return nil, err
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	checked := load.Check(append(sources, options.Sources...), load.Options{
		IncludeDirs: options.IncludeDirs,
		Unsaved:     options.Unsaved,
		Previous:    options.Previous.loaded(),
	})
	if options.Integers != "" {
		checked.NativeInt = options.Integers == NativeIntegers
	}
	return (*Program)(checked), checked.Diagnostics.Err()
}

func (i Integers) validate() error {
	if i != "" && i != BigIntegers && i != NativeIntegers {
		return fmt.Errorf("integers are %s or %s, not %q", BigIntegers, NativeIntegers, string(i))
	}
	return nil
}

// loaded returns the program as the passes take it.
func (p *Program) loaded() *load.Program { return (*load.Program)(p) }

// ready says why no pass may start on a program. Every pass takes it for granted that the units are well formed.
func ready(ctx context.Context, program *Program) error {
	if program == nil {
		return errors.New("there is no program; Load makes one")
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return program.Diagnostics.Err()
}
