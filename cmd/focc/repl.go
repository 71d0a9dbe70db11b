package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"focc/internal/load"
	"focc/internal/obj"
	"focc/internal/run/eval"
	"focc/internal/tools/repl"
	"focc/syntax"
)

func replCommand(l *loader) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "repl [FILE…]",
		Short: "Run entries as they are typed",
		Long: "Run the files, then entries as they are typed. An entry may take several lines. " +
			"Tab completes a word,\n" +
			"Ctrl-C drops the entry or stops its reduction, and Ctrl-D ends the session.",
		Example: "  focc repl\n  focc repl stack.obj",
	}
	flags := addRunFlags(cmd)
	foc := cmd.Flags().Bool("foc", false, "with no file, read the notation of .foc, not OBJ")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		paths, err := load.Expand(args, isSource)
		if err != nil {
			return err
		}
		if *foc || slices.ContainsFunc(paths, isSpeciesFile) {
			session, err := newSession(cmd.Context(), l, paths, flags)
			if err != nil {
				return err
			}
			return replSpecies(cmd.Context(), session)
		}
		return replOBJ(cmd.Context(), newInterpreter(l, flags), paths)
	}
	return cmd
}

func replSpecies(ctx context.Context, s *eval.Session) error {
	ctx, stop := interruptible(ctx)
	defer stop()
	failed := exitStatus(s.Run(ctx)) != 0
	if repl.IsInteractive() {
		fmt.Println("Type an expression or a definition, and quit or Ctrl-D to leave.")
	}
	err := repl.Run(repl.Language{
		Prompt: func() string { return "foc> " }, Unfinished: s.Unfinished, Words: s.Words,
		Run: func(ctx context.Context, entry string) bool {
			if eval.IsQuit(entry) {
				return true
			}
			failed = exitStatus(s.Enter(ctx, entry)) != 0 || failed
			return false
		},
	})
	if err == nil && failed && !repl.IsInteractive() {
		return errRejected
	}
	return err
}

func replOBJ(ctx context.Context, in *obj.Interpreter, paths []string) error {
	err := runOBJ(ctx, in, paths)
	if err != nil && !errors.Is(err, errRejected) || in.Quit() {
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
