package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"

	"github.com/spf13/cobra"

	"focc/internal/complete"
	"focc/internal/complete/control"
	"focc/internal/report"
	"focc/syntax"
)

func init() {
	var (
		options  complete.Options
		strategy string
		byHand   bool
	)
	cmd := &cobra.Command{
		Use:   "complete FILE [MODULE]",
		Short: "Turn equations into a convergent rewrite system",
		Long: "Turn the equations of an OBJ module (by default the last), or of a .trs file, into a terminating\n" +
			"and confluent rewrite system, and state the order that proves termination.",
		Example: "  focc complete group.obj GROUP\n  focc complete --order lpo --precedence 'i > * > e' group.trs",
		Args:    cobra.RangeArgs(1, 2),
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			if options.Timeout <= 0 {
				return errors.New("--timeout must be positive, such as 30s")
			}
			if options.Strategy, err = readStrategy(strategy); err != nil {
				return err
			}
			if report.IsTerminal(os.Stderr) {
				options.Progress = os.Stderr
			}
			ctx := cmd.Context()
			if byHand {
				options.Ask = askOnStandardInput()
			} else {
				var stop context.CancelFunc
				ctx, stop = signal.NotifyContext(ctx, os.Interrupt)
				defer stop()
			}
			// Nearly all that completion allocates dies at once, and little stays.
			debug.SetGCPercent(800)
			debug.SetMemoryLimit(2 << 30)
			done, err := completeFile(ctx, args, options)
			if err == nil && !done {
				return errRejected
			}
			return err
		},
	}
	flags := cmd.Flags()
	flags.DurationVar(&options.Timeout, "timeout", complete.DefaultTimeout, "stop after this long, with the rules so far")
	flags.StringVar(&options.Order, "order", "", "try only this `KIND` of order: lpo, kbo or layered")
	flags.StringVar(&options.Precedence, "precedence", "", "`CHAINS` that the precedence must include, such as 'i > * > e'")
	flags.StringVar(&strategy, "strategy", "", "strat-simple, or a `FILE` with a strategy in the control language")
	flags.BoolVar(&byHand, "by-hand", false, "ask how to orient each pair")
	root.AddCommand(cmd)
}

func completeFile(ctx context.Context, args []string, options complete.Options) (bool, error) {
	if len(args) > 1 {
		return false, errors.New("a .trs file has no modules")
	}
	text, err := os.ReadFile(args[0])
	if err != nil {
		return false, err
	}
	return complete.System(ctx, os.Stdout, syntax.NewSource(args[0], text), options)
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

func askOnStandardInput() func(string) (string, error) {
	input := bufio.NewReader(os.Stdin)
	return func(question string) (string, error) {
		fmt.Fprint(os.Stderr, question)
		return input.ReadString('\n')
	}
}
