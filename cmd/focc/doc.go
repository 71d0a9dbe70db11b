package main

import (
	"context"
	"fmt"
	"path/filepath"
	"runtime"

	"github.com/spf13/cobra"

	"focc/emit"
	"focc/emit/coq"
	"focc/internal/load"
	"focc/internal/oblige"
	"focc/internal/prove"
	"focc/internal/prove/cache"
	"focc/internal/tools/site"
)

func init() {
	var dir, title string
	var withCoq bool
	options := prove.Options{Steps: prove.DefaultSteps, Limit: prove.DefaultLimit, Jobs: runtime.GOMAXPROCS(0), Brief: true}
	cmd := &cobra.Command{
		Use:   "doc [FILE…]",
		Short: "Write the documentation of species as a static site",
		Long: "Write a site that needs no server and no network, for some files and all that they import, and print\n" +
			"the path of its first page. With no FILE, document the algebra library.",
		Example: "  focc doc -o site --title Rings src\n  focc doc --prove ring.foc\n  focc doc",
	}
	cmd.Flags().StringVarP(&dir, "output", "o", "doc", "write the site into `DIR`")
	cmd.Flags().StringVar(&title, "title", "Documentation", "the `TITLE` of the site")
	cmd.Flags().BoolVar(&withCoq, "prove", false, "show the status that focc prove gives each proof")
	cmd.Flags().BoolVar(&options.Classical, "classical", false, "with --prove, do not count the excluded middle as an assumption")
	flags := addEmitFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		program, err := programOrLibrary(args)
		if err != nil {
			return err
		}
		options.Options = flags.options(program)
		proofs, err := statusOfProofs(cmd.Context(), program, options, withCoq)
		if err != nil {
			return err
		}
		files, err := site.Generate(program, title, proofs)
		if err == nil {
			err = emit.Write(dir, map[string][]emit.File{"doc": files})
		}
		if err == nil {
			_, err = fmt.Println(filepath.Join(dir, "index.html"))
		}
		return err
	}
	root.AddCommand(cmd)
}

func programOrLibrary(paths []string) (*load.Program, error) {
	if len(paths) == 0 {
		return load.Library(), nil
	}
	return loadProgram(paths)
}

func statusOfProofs(ctx context.Context, program *load.Program, options prove.Options, withCoq bool) (*site.Proofs, error) {
	if !withCoq {
		project, err := coq.Project(program.Units, options.Options, oblige.Prover{})
		if err != nil {
			return nil, err
		}
		return site.FromSource(project), nil
	}
	options.Cache = cache.Default()
	outcome, err := runProver(ctx, program, options)
	if err != nil {
		return nil, err
	}
	return site.FromCoq(outcome), nil
}
