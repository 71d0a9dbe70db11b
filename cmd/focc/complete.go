package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"focc/internal/load"
	"focc/internal/obj/complete"
	"focc/internal/obj/complete/control"
	"focc/syntax"
)

func completeCommand(l *loader) *cobra.Command {
	var (
		options  complete.Options
		strategy string
	)
	cmd := &cobra.Command{
		Use:   "complete FILE [MODULE]",
		Short: "Turn equations into a convergent rewrite system",
		Long: "Turn the equations of an OBJ module (by default the last), or of a .trs or .ari file, into a\n" +
			"terminating and confluent rewrite system, and state the order that shows termination.",
		Example: "  focc complete group.obj GROUP\n  focc complete --order lpo --precedence 'i > * > e' group.trs",
		Args:    cobra.RangeArgs(1, 2),
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			if options.Timeout <= 0 {
				return errors.New("--timeout must be positive, such as 30s")
			}
			options.Strategy, err = readStrategy(strategy)
			if err != nil {
				return err
			}
			ctx, stop := interruptible(cmd.Context())
			defer stop()
			// Nearly all that completion allocates dies at once, and little stays.
			debug.SetGCPercent(800)
			debug.SetMemoryLimit(2 << 30)
			done, err := completeFile(ctx, l, args, options)
			if err == nil && !done {
				return errRejected
			}
			return err
		},
	}
	flags := cmd.Flags()
	options.Timeout = complete.DefaultTimeout
	flags.Var((*timeLimit)(&options.Timeout), "timeout",
		"stop after this long, with the rules so far")
	flags.StringVar(&options.Order, "order", "", "try only this `KIND` of order: lpo, kbo, layered or ac-rpo")
	flags.StringVar(&options.Precedence, "precedence", "",
		"`CHAINS` that the precedence must include, such as 'i > * > e'")
	flags.StringVar(&strategy, "strategy", "", "strat-simple, or a `FILE` with a strategy in the control language")
	flags.BoolVar(&options.ByHand, "by-hand", false, "ask how to orient each pair")
	return cmd
}

// completeFile prints the completed system, and reports whether completion has succeeded.
func completeFile(ctx context.Context, l *loader, args []string, options complete.Options) (bool, error) {
	if ext := strings.ToLower(filepath.Ext(args[0])); ext == ".trs" || ext == ".ari" {
		if len(args) > 1 {
			return false, errors.New("a .trs file has no modules")
		}
		source, err := load.Read(args[0])
		if err != nil {
			return false, err
		}
		return complete.System(ctx, os.Stdout, source, options)
	}
	m, err := l.module(args)
	if err != nil {
		return false, err
	}
	result, err := complete.Module(ctx, m, options)
	if err != nil {
		return false, err
	}
	_, err = fmt.Print(result.Comment, result.Flat().Source(m.Name))
	return result.Proved, err
}

func readStrategy(name string) (control.Strategy, error) {
	switch name {
	case "":
		return nil, nil
	case "strat-simple":
		return control.MustParse(name), nil
	}
	text, err := os.ReadFile(name)
	if err != nil {
		return nil, fmt.Errorf("--strategy takes strat-simple or a file: %w", err)
	}
	source := syntax.NewSource(name, text)
	return control.Parse(source.Span(0, len(source.Text)))
}
