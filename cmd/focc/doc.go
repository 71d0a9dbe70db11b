package main

import (
	"context"
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"focc"
	"focc/emit"
	"focc/internal/load"
)

func docCommand(l *loader) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "doc [FILE…]",
		Short: "Write the documentation of species as a static site",
		Long: "Write a site that needs no server and no network, for some files and all that they import, and print\n" +
			"the path of its first page. With no FILE, document the algebra library.",
		Example: "  focc doc -o site --title Rings src\n  focc doc --prove ring.foc\n  focc doc",
	}
	dir := cmd.Flags().StringP("output", "o", "doc", "write the site into `DIR`")
	title := cmd.Flags().String("title", "Documentation", "the `TITLE` of the site")
	statuses := addStatusFlags(cmd)
	flags := addEmitFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		ctx := cmd.Context()
		program, err := programOrLibrary(ctx, l, args, *flags.integers)
		if err != nil {
			return err
		}
		options := focc.DocumentOptions{Title: *title}
		options.Proofs, err = statuses.proofs(ctx, program, flags.library())
		if err != nil {
			return err
		}
		files, err := focc.Document(ctx, program, options)
		if err != nil {
			return err
		}
		if err := emit.Write(*dir, map[string][]emit.File{"doc": files}); err != nil {
			return err
		}
		_, err = fmt.Println(filepath.Join(*dir, "index.html"))
		return err
	}
	return cmd
}

func programOrLibrary(ctx context.Context, l *loader, paths []string, integers intMode) (*focc.Program, error) {
	if len(paths) == 0 {
		return l.builtIn(ctx, load.LibrarySources(), integers)
	}
	return l.program(ctx, paths, integers)
}
