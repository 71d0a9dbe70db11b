package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"focc/internal/base/atomicfile"
	"focc/internal/load"
	"focc/internal/tools/format"
	"focc/stdlib"
	"focc/syntax"
)

func fmtCommand(l *loader) *cobra.Command {
	var write, check bool
	cmd := &cobra.Command{
		Use:   "fmt FILE…",
		Short: "Lay out .foc sources, or print a .fcl unit as .foc",
		Long: "Lay out .foc sources in the standard way, with all their comments. " +
			"A folder stands for its .foc files.\n" +
			"Given a .fcl file, print it as .foc, and name what cannot be carried over.",
		Example: "  focc fmt -w src\n  focc fmt --check src\n  focc fmt ring.fcl > ring.foc",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if notation, _ := syntax.NotationOf(args[0]); notation == syntax.FoCaLiZe {
				if len(args) > 1 || write || check {
					return errors.New("a .fcl file is converted alone, to standard output")
				}
				return convert(cmd.Context(), l, args[0])
			}
			return layOut(args, write, check)
		},
	}
	cmd.Flags().BoolVarP(&write, "write", "w", false, "replace each file that changes")
	cmd.Flags().BoolVar(&check, "check", false, "list the files that would change, and exit with 1 if there are any")
	cmd.MarkFlagsMutuallyExclusive("write", "check")
	return cmd
}

func layOut(args []string, write, check bool) error {
	paths, err := load.Expand(args, func(path string) bool {
		notation, _ := syntax.NotationOf(path)
		return load.IsSpecies(path) && notation == syntax.FOC
	})
	if err != nil {
		return err
	}
	var outcome error
	for _, path := range paths {
		source, err := load.Read(path)
		if err != nil {
			return err
		}
		text, err := format.Source(source)
		switch {
		case err != nil:
			// One file that does not parse is no reason to leave the others as they are.
			outcome = printDiagnostics(syntax.DiagnosticsOf(err))
			continue
		case check && text != source.Text:
			_, err = fmt.Println(path)
			outcome = errRejected
		case write && path != load.Stdin && text != source.Text:
			err = atomicfile.Rewrite(atomicfile.Text{Path: path, Content: text})
		case !check && (!write || path == load.Stdin):
			_, err = os.Stdout.WriteString(text)
		}
		if err != nil {
			return err
		}
	}
	return outcome
}

func convert(ctx context.Context, l *loader, path string) error {
	program, err := l.program(ctx, []string{path}, defaultIntegers)
	if err != nil {
		return err
	}
	if strings.HasPrefix(program.Roots[0].File.Source.Name, stdlib.Prefix) {
		return errors.New("basics is built in, and .foc units open it as it is")
	}
	text, losses := format.Convert(program.Roots[0], l.includeDirs)
	if _, err := os.Stdout.WriteString(text); err != nil {
		return err
	}
	if len(losses) == 0 {
		return nil
	}
	_ = printDiagnostics(losses) // they are warnings
	return errRejected
}
