package main

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"focc/emit"
	"focc/emit/coq"
	"focc/emit/ocaml"
	"focc/internal/load"
	"focc/species"
	"focc/syntax"
)

var backEnds = map[string]func([]*species.Unit, emit.Options) ([]emit.File, error){"coq": coq.Generate, "ocaml": ocaml.Generate}

func init() {
	root.AddCommand(
		generateCommand("build", "Write a dune library and a Coq project", "  focc build -o out ring.foc", "ocaml", "coq"),
		generateCommand("ocaml", "Write a dune library", "  focc ocaml -o out ring.foc\n  dune build --root out", "ocaml"),
		generateCommand("coq", "Write a Coq project", "  focc coq -o out ring.foc\n  cd out && coq_makefile -f _CoqProject -o Makefile && make", "coq"),
	)
}

func generateCommand(name, short, example string, targets ...string) *cobra.Command {
	var dir string
	cmd := &cobra.Command{Use: name + " FILE…", Short: short, Example: example, Args: cobra.MinimumNArgs(1)}
	cmd.Flags().StringVarP(&dir, "output", "o", "out", "write into `DIR`")
	flags := addEmitFlags(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		program, err := loadProgram(args)
		if err != nil {
			return err
		}
		files := map[string][]emit.File{}
		for _, target := range targets {
			if files[target], err = backEnds[target](program.Units, flags.options(program)); err != nil {
				return err
			}
		}
		return emit.Write(dir, files)
	}
	return cmd
}

// emitFlags are those of each command that translates a program.
type emitFlags struct {
	name     string
	integers intMode
}

func addEmitFlags(cmd *cobra.Command) *emitFlags {
	flags := &emitFlags{}
	cmd.Flags().StringVar(&flags.name, "name", "gen", "the `NAME` of the library")
	flags.integers.addFlag(cmd)
	return flags
}

func (f *emitFlags) options(program *load.Program) emit.Options {
	return emit.Options{Name: f.name, NativeInt: f.integers.native(program)}
}

// An intMode is the value of --int.
type intMode string

func (m *intMode) addFlag(cmd *cobra.Command) {
	cmd.Flags().Var(m, "int", "big, or native: OCaml's machine integer, with overflow checked (the default for .fcl)")
}

func (m *intMode) String() string { return string(*m) }
func (m *intMode) Type() string   { return "MODE" }

func (m *intMode) Set(value string) error {
	if value != "big" && value != "native" {
		return fmt.Errorf("choose big or native")
	}
	*m = intMode(value)
	return nil
}

// native reports whether int is the machine's: by default, where all the files asked for are .fcl.
func (m intMode) native(program *load.Program) bool {
	if m != "" {
		return m == "native"
	}
	return !slices.ContainsFunc(program.Roots, func(unit *species.Unit) bool { return unit.File.Notation == syntax.FOC })
}
