package main

import (
	"slices"

	"github.com/spf13/cobra"

	"focc"
	"focc/emit"
)

func buildCommand(l *loader) *cobra.Command {
	return generating(l, []string{focc.OCaml, focc.Coq}, &cobra.Command{
		Use:     "build FILE…",
		Short:   "Write a dune library and a Coq project",
		Example: "  focc build -o out ring.foc",
	})
}

func ocamlCommand(l *loader) *cobra.Command {
	return generating(l, []string{focc.OCaml}, &cobra.Command{
		Use:     "ocaml FILE…",
		Short:   "Write a dune library",
		Example: "  focc ocaml -o out ring.foc\n  dune build --root out\n  focc ocaml --prove --name rings ring.foc",
	})
}

func coqCommand(l *loader) *cobra.Command {
	return generating(l, []string{focc.Coq}, &cobra.Command{
		Use:     "coq FILE…",
		Short:   "Write a Coq project",
		Example: "  focc coq -o out ring.foc\n  cd out && coq_makefile -f _CoqProject -o Makefile && make",
	})
}

// generating makes cmd a command that writes the files of some targets.
func generating(l *loader, targets []string, cmd *cobra.Command) *cobra.Command {
	dir := cmd.Flags().StringP("output", "o", "out", "write into `DIR`")
	flags := addEmitFlags(cmd)
	var allClasses bool
	statuses := &statusFlags{}
	if slices.Contains(targets, focc.OCaml) {
		cmd.Flags().BoolVar(&allClasses, "all-classes", false,
			"write a class for each species, even where that takes OCaml minutes")
	}
	if slices.Equal(targets, []string{focc.OCaml}) {
		statuses = addStatusFlags(cmd)
	}
	cmd.Args = cobra.MinimumNArgs(1)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		program, err := l.program(cmd.Context(), args, *flags.integers)
		if err != nil {
			return err
		}
		options := focc.GenerateOptions{Targets: targets, Name: flags.library(), AllClasses: allClasses}
		options.Proofs, err = statuses.proofs(cmd.Context(), program, flags.library())
		if err != nil {
			return err
		}
		files, err := focc.Generate(cmd.Context(), program, options)
		if err != nil {
			return err
		}
		return emit.Write(*dir, files)
	}
	return cmd
}
