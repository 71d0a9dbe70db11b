package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"focc/internal/base/atomicfile"
	"focc/internal/obj"
	"focc/internal/tools/graph"
	"focc/internal/tools/show"
	"focc/syntax"
)

func graphCommand(l *loader) *cobra.Command {
	var format, output, method string
	var depth int
	cmd := &cobra.Command{
		Use:   "graph FILE… [NAME]",
		Short: "Draw the hierarchy, the dependencies in a species, or the sorts of a module",
		Long: "Draw the species and collections of some files with their ancestors; with a NAME, the dependencies\n" +
			"between the fields of that species; and for an OBJ file, the sorts of a module (by default the last).",
		Example: "  focc graph -o hierarchy.svg src\n  focc graph --method power ring.foc modular\n" +
			"  focc graph --format svg stack.obj STACK",
		Args: cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if !cmd.Flags().Changed("format") && filepath.Ext(output) != "" {
				format = strings.Replace(strings.ToLower(filepath.Ext(output)[1:]), "gv", "dot", 1)
			}
			if format != "dot" && format != "svg" {
				return fmt.Errorf("a graph is written as dot or as svg, not as %s", format)
			}
			if cmd.Flags().Changed("depth") && (depth < 1 || method == "") {
				return errors.New("--depth needs --method, and is at least 1")
			}
			g, outcome := draw(cmd.Context(), l, args, method, depth)
			if g == nil {
				return outcome
			}
			if err := writeGraph(g, format, output); err != nil {
				return err
			}
			return outcome
		},
	}
	cmd.Flags().StringVar(&format, "format", "dot", "the `FORMAT`: dot or svg; with -o, that of its extension")
	cmd.Flags().StringVarP(&output, "output", "o", "", "write to `FILE`")
	cmd.Flags().StringVar(&method, "method", "", "draw only what the field `NAME` depends on")
	cmd.Flags().IntVar(&depth, "depth", 0, "with --method, follow at most `N` arrows")
	return cmd
}

// writeGraph writes to standard output if path is "".
func writeGraph(g *graph.Graph, format, path string) error {
	render := g.DOT
	if format == "svg" {
		render = g.SVG
	}
	if path != "" {
		return atomicfile.Replace(atomicfile.Text{Path: path, Content: render()})
	}
	_, err := os.Stdout.WriteString(render())
	return err
}

// draw returns a graph along with errRejected where the errors leave every normal form intact.
func draw(ctx context.Context, l *loader, args []string, method string, depth int) (*graph.Graph, error) {
	paths, name := splitName(args)
	isOBJ := slices.ContainsFunc(paths, obj.IsSource)
	switch {
	case method != "" && (isOBJ || name == ""):
		return nil, errors.New("--method needs the name of a species after the files")
	case isOBJ && len(paths) > 1:
		return nil, errors.New("an OBJ file is drawn alone")
	case isOBJ:
		m, err := l.module(args)
		if err != nil {
			return nil, err
		}
		return graph.Sorts(m), nil
	}
	program, err := l.check(ctx, paths, defaultIntegers)
	if err != nil {
		return nil, err
	}
	rejected := printDiagnostics(program.Diagnostics)
	if slices.ContainsFunc(program.Diagnostics, func(d *syntax.Diagnostic) bool {
		return d.Severity == syntax.Error && d.Code != "cycle" && d.Code != "incomplete"
	}) {
		return nil, rejected
	}
	if name == "" {
		g, _ := graph.Hierarchy(graph.Items(program.Roots))
		return g, rejected
	}
	item, err := show.Find(slices.Concat(program.Units, program.Roots), name)
	if err != nil {
		return nil, err
	}
	g, err := graph.Dependencies(item, method, depth)
	if err != nil {
		return nil, err
	}
	return g, rejected
}

// splitName takes the last of several arguments for a name, unless it is a source or a folder.
func splitName(args []string) (paths []string, name string) {
	last := args[len(args)-1]
	info, err := os.Stat(last)
	isFolder := err == nil && info.IsDir()
	if len(args) == 1 || isSource(last) || isFolder {
		return args, ""
	}
	return args[:len(args)-1], last
}
