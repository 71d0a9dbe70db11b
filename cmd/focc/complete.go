package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"focc/internal/load"
	"focc/internal/obj"
	"focc/internal/obj/complete"
	"focc/internal/obj/complete/control"
	"focc/internal/obj/module"
	"focc/syntax"
)

func init() {
	objCommands["complete"] = complete.Command
	var (
		options  complete.Options
		strategy string
	)
	cmd := &cobra.Command{
		Use:   "complete FILE [MODULE]",
		Short: "Turn equations into a convergent rewrite system",
		Long: "Turn the equations of an OBJ module (by default the last), or of a .trs file, into a terminating\n" +
			"and confluent rewrite system, and state the order that proves termination.",
		Example: "  focc complete group.obj GROUP\n  focc complete --order lpo --precedence 'i > * > e' group.trs",
		Args:    cobra.RangeArgs(1, 2),
		RunE: func(_ *cobra.Command, args []string) (err error) {
			if options.Timeout <= 0 {
				return errors.New("--timeout must be positive, such as 30s")
			}
			if options.Strategy, err = readStrategy(strategy); err != nil {
				return err
			}
			ctx, stop := interruptible()
			defer stop()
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
	flags.BoolVar(&options.ByHand, "by-hand", false, "ask how to orient each pair")
	root.AddCommand(cmd)
}

func completeFile(ctx context.Context, args []string, options complete.Options) (bool, error) {
	if strings.EqualFold(filepath.Ext(args[0]), ".trs") {
		if len(args) > 1 {
			return false, errors.New("a .trs file has no modules")
		}
		source, err := load.Read(args[0])
		if err != nil {
			return false, err
		}
		return complete.System(ctx, os.Stdout, source, options)
	}
	m, err := loadModule(args)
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

// loadModule returns the module that the arguments FILE [MODULE] name: by default the last.
func loadModule(args []string) (*module.Module, error) {
	if load.IsSpecies(args[0]) {
		return nil, fmt.Errorf("%s holds species; this command works on OBJ modules", args[0])
	}
	in, diagnostics, err := obj.Load(args[0], includeDirs, objCommands)
	if err != nil {
		return nil, err
	}
	// Completion gives a direction to the equations that reduction cannot use.
	if err := printDiagnostics(slices.DeleteFunc(diagnostics, func(d *syntax.Diagnostic) bool { return d.Code == "rule" })); err != nil {
		return nil, err
	}
	if len(in.Defined) == 0 {
		return nil, fmt.Errorf("%s defines no module", args[0])
	}
	name := in.Defined[len(in.Defined)-1].Name
	if len(args) > 1 {
		name = args[1]
	}
	if m := in.Module(name); m != nil {
		return m, nil
	}
	var names []string
	for _, m := range in.Defined {
		names = append(names, m.Name)
	}
	return nil, fmt.Errorf("%s has no module %s; it defines %s", args[0], name, strings.Join(names, ", "))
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
