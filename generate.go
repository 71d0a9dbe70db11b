package focc

import (
	"cmp"
	"context"
	"fmt"

	"focc/emit"
	"focc/emit/coq"
	"focc/emit/ocaml"
	"focc/internal/oblige"
	"focc/internal/prove"
)

// The targets. Each names a set of files, as [emit.Write] takes them.
const (
	OCaml = "ocaml" // a dune library
	Coq   = "coq"   // a Coq project
)

// defaultName is that of a library whose user gives none.
const defaultName = "gen"

// GenerateOptions say what to generate.
type GenerateOptions struct {
	Targets []string // by default, both [OCaml] and [Coq]
	Name    string   // of the library, whose modules are then Name.Unit; by default "gen"
	// AllClasses asks for an OCaml class for each species, even where a long chain of them takes minutes to compile.
	AllClasses bool
	// Proofs, if set, is what [Prove] returned for this program. Without it the comments of the OCaml call
	// nothing proved.
	Proofs *ProveReport
}

// Generate translates a program, and returns the files of each target, which [emit.Write] puts into a
// folder. It runs neither the prover nor Coq; the project that holds the prover's proofs comes from [Prove].
func Generate(ctx context.Context, program *Program, options GenerateOptions) (map[string][]emit.File, error) {
	targets := options.Targets
	if len(targets) == 0 {
		targets = []string{OCaml, Coq}
	}
	files := map[string][]emit.File{}
	for _, target := range targets {
		err := ready(ctx, program)
		if err != nil {
			return nil, err
		}
		switch target {
		case OCaml:
			files[target], err = ocamlProject(ctx, program, options)
		case Coq:
			files[target], err = coqProject(program, cmp.Or(options.Name, defaultName))
		default:
			err = fmt.Errorf("the targets are %s and %s, not %q", OCaml, Coq, target)
		}
		if err != nil {
			return nil, err
		}
	}
	return files, nil
}

func ocamlProject(ctx context.Context, program *Program, options GenerateOptions) ([]emit.File, error) {
	translation := program.translation(options.Name)
	translation.AllClasses = options.AllClasses
	if options.Proofs == nil {
		return ocaml.Generate(program.Units, translation)
	}
	statuses, err := statusesToShow(ctx, program, options.Proofs)
	if err != nil {
		return nil, err
	}
	return ocaml.GenerateWith(program.Units, translation, statuses)
}

// coqProject returns the project with the proofs of the library, which come with focc.
func coqProject(program *Program, name string) ([]emit.File, error) {
	list := oblige.List(program.Units, oblige.Options{NativeInt: program.NativeInt})
	project, err := coq.TranslateWith(list, name, prove.LibraryProofs(list))
	if err != nil {
		return nil, err
	}
	return project.Files(), nil
}

// translation returns the options of the back ends, for a library of the given name or else the default.
func (p *Program) translation(name string) emit.Options {
	return emit.Options{Name: cmp.Or(name, defaultName), NativeInt: p.NativeInt}
}
