package main

import (
	"context"
	"fmt"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"focc"
	"focc/internal/load"
	"focc/internal/obj"
	"focc/internal/obj/complete"
	"focc/internal/obj/module"
	"focc/syntax"
)

// A loader reads the sources that a command is given. It holds -I, the one flag that every command takes.
type loader struct {
	includeDirs []string
}

func addIncludeFlag(root *cobra.Command) *loader {
	l := &loader{}
	root.PersistentFlags().StringArrayVarP(&l.includeDirs, "include", "I", nil,
		"also look in `DIR` for the files that a source names")
	return l
}

func isSource(path string) bool { return obj.IsSource(path) || load.IsSpecies(path) }

// check loads species sources, and returns the program even if it is rejected. The error is about reading them.
func (l *loader) check(ctx context.Context, paths []string, integers intMode) (*focc.Program, error) {
	// Most of what checking allocates stays in use, so collecting often finds little.
	defer debug.SetGCPercent(debug.SetGCPercent(400))
	program, err := focc.Load(ctx, paths, l.options(integers))
	if program == nil {
		return nil, err
	}
	return program, nil
}

// program loads species sources, prints their diagnostics, and returns them only if they are accepted.
func (l *loader) program(ctx context.Context, paths []string, integers intMode) (*focc.Program, error) {
	program, err := l.check(ctx, paths, integers)
	if err != nil {
		return nil, err
	}
	if err := printDiagnostics(program.Diagnostics); err != nil {
		return nil, err
	}
	return program, nil
}

// builtIn loads sources of focc's own, for a command that is given no file.
func (l *loader) builtIn(ctx context.Context, sources []*syntax.Source, integers intMode) (*focc.Program, error) {
	options := l.options(integers)
	options.Sources = sources
	return focc.Load(ctx, nil, options)
}

func (l *loader) options(integers intMode) focc.LoadOptions {
	return focc.LoadOptions{IncludeDirs: l.includeDirs, Integers: focc.Integers(integers)}
}

// objCommands returns the OBJ commands that other parts of focc add, by keyword.
func objCommands() map[string]obj.Command {
	return map[string]obj.Command{"complete": complete.Command}
}

// modules loads an OBJ source by itself, without reducing.
func (l *loader) modules(path string) (*obj.Interpreter, syntax.Diagnostics, error) {
	return obj.Load(path, l.includeDirs, objCommands())
}

// module returns the module that the arguments FILE [MODULE] name: by default the last.
func (l *loader) module(args []string) (*module.Module, error) {
	if load.IsSpecies(args[0]) {
		return nil, fmt.Errorf("%s holds species; this command works on OBJ modules", args[0])
	}
	in, diagnostics, err := l.modules(args[0])
	if err != nil {
		return nil, err
	}
	// Completion gives a direction to the equations that reduction cannot use.
	diagnostics = slices.DeleteFunc(diagnostics, func(d *syntax.Diagnostic) bool { return d.Code == "rule" })
	if err := printDiagnostics(diagnostics); err != nil {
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
