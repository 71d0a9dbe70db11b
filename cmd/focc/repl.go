package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"focc/internal/load"
	"focc/internal/obj"
	"focc/internal/tools/repl"
	"focc/syntax"
)

func init() {
	cmd := &cobra.Command{
		Use:   "repl [FILE…]",
		Short: "Run entries as they are typed",
		Long: "Run the files, then entries as they are typed. An entry may take several lines. Tab completes a word,\n" +
			"Ctrl-C drops the entry or stops its reduction, and Ctrl-D ends the session.",
		Example: "  focc repl\n  focc repl stack.obj",
	}
	limits := addLimitFlags(cmd)
	forSpecies := addRunFlags(cmd, limits)
	foc := cmd.Flags().Bool("foc", false, "with no file, read the notation of .foc, not OBJ")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		paths, err := load.Expand(args, isSource)
		if err != nil {
			return err
		}
		if *foc || slices.ContainsFunc(paths, isSpeciesFile) {
			return forSpecies.with(paths, replSpecies)
		}
		return replOBJ(newInterpreter(limits), paths)
	}
	root.AddCommand(cmd)
}

func replOBJ(in *obj.Interpreter, paths []string) error {
	ctx, stop := interruptible()
	err := runOBJ(ctx, in, paths)
	if stop(); err != nil && !errors.Is(err, errRejected) || in.Quit() {
		return err
	}
	if repl.IsInteractive() {
		fmt.Println("Type ? for help, and quit or Ctrl-D to leave.")
	}
	err = repl.Run(repl.Language{
		Prompt: func() string { return "OBJ> " }, Unfinished: in.Unfinished, Words: in.Words,
		Run: func(ctx context.Context, entry string) bool {
			in.Run(ctx, syntax.NewSource("entry", []byte(entry)))
			return in.Quit()
		},
	})
	if err == nil && in.Failed() && !repl.IsInteractive() {
		return errRejected
	}
	return err
}
