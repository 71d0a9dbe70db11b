package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"focc"
	"focc/emit"
	"focc/internal/base/naming"
	"focc/internal/load"
)

func docCommand(l *loader) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "doc [FILE…]",
		Short: "Write the documentation of species as a static site, or as OpenMath",
		Long: "Write a site that needs no server and no network, for some files and all that they import, and print\n" +
			"the path of its first page. With no FILE, document the algebra library.\n" +
			"With --format openmath, write a content dictionary for each species instead.",
		Example: "  focc doc -o site --title Rings src\n  focc doc --prove ring.foc\n  focc doc\n" +
			"  focc doc --format openmath -o cds ring.foc",
	}
	dir := cmd.Flags().StringP("output", "o", "doc", "write into `DIR`")
	title := cmd.Flags().String("title", "Documentation", "the `TITLE` of the site")
	format := cmd.Flags().String("format", "html", "the `FORMAT`: html or openmath")
	base := cmd.Flags().String("cdbase", "", "the base `URI` of the dictionaries; by default urn:focc: and the --name")
	statuses := addStatusFlags(cmd)
	flags := addEmitFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *format != "html" && *format != "openmath" {
			return fmt.Errorf("documentation is written as html or as openmath, not as %s", *format)
		}
		ctx := cmd.Context()
		program, err := programOrLibrary(ctx, l, args, *flags.integers)
		if err != nil {
			return err
		}
		proofs, err := statuses.proofs(ctx, program, flags.library())
		if err != nil {
			return err
		}
		var files []emit.File
		target, start := "doc", filepath.Join(*dir, "index.html")
		if *format == "openmath" {
			target, start = "openmath", *dir
			base := cmp.Or(*base, "urn:focc:"+naming.Lower(naming.Module(flags.library())))
			options := focc.OpenMathOptions{Base: base, Date: sourceDate(), Proofs: proofs}
			files, err = focc.OpenMath(ctx, program, options)
		} else {
			files, err = focc.Document(ctx, program, focc.DocumentOptions{Title: *title, Proofs: proofs})
		}
		if err != nil {
			return err
		}
		if err := emit.Write(*dir, map[string][]emit.File{target: files}); err != nil {
			return err
		}
		_, err = fmt.Println(start)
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

// sourceDate returns the date that a reproducible build asks for, or else the zero time.
func sourceDate() time.Time {
	seconds, err := strconv.ParseUint(os.Getenv("SOURCE_DATE_EPOCH"), 10, 37) // which ends within years of four digits
	if err != nil {
		return time.Time{}
	}
	return time.Unix(int64(seconds), 0).UTC()
}
