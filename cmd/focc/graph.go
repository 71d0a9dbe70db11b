package main

import (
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

var graphFormats = map[string]func(*graph.Graph) string{"dot": (*graph.Graph).DOT, "svg": (*graph.Graph).SVG}

func init() {
	var format, output, method string
	cmd := &cobra.Command{
		Use:   "graph FILE… [NAME]",
		Short: "Draw the hierarchy, the dependencies in a species, or the sorts of a module",
		Long: "Draw the species and collections of some files with their ancestors; with a NAME, the dependencies\n" +
			"between the fields of that species; and for an OBJ file, the sorts of a module (by default the last).",
		Example: "  focc graph -o hierarchy.svg src\n  focc graph --method power ring.foc modular\n  focc graph --format svg stack.obj STACK",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if !cmd.Flags().Changed("format") && filepath.Ext(output) != "" {
				format = strings.Replace(strings.ToLower(filepath.Ext(output)[1:]), "gv", "dot", 1)
			}
			write := graphFormats[format]
			if write == nil {
				return fmt.Errorf("a graph is written as dot or as svg, not as %s", format)
			}
			g, err := draw(args, method)
			if g == nil {
				return err
			}
			var failure error
			if output == "" {
				_, failure = os.Stdout.WriteString(write(g))
			} else {
				failure = atomicfile.Replace(atomicfile.Text{Path: output, Content: write(g)})
			}
			if failure != nil {
				return failure
			}
			return err
		},
	}
	cmd.Flags().StringVar(&format, "format", "dot", "the `FORMAT`: dot or svg; with -o, that of its extension")
	cmd.Flags().StringVarP(&output, "output", "o", "", "write to `FILE`")
	cmd.Flags().StringVar(&method, "method", "", "draw only what the method `NAME` depends on")
	root.AddCommand(cmd)
}

// draw returns a graph along with errRejected where the errors leave every normal form intact.
func draw(args []string, method string) (*graph.Graph, error) {
	paths, name := splitName(args)
	switch isOBJ := slices.ContainsFunc(paths, obj.IsSource); {
	case method != "" && (isOBJ || name == ""):
		return nil, errors.New("--method needs the name of a species after the files")
	case isOBJ && len(paths) > 1:
		return nil, errors.New("an OBJ file is drawn alone")
	case isOBJ:
		m, err := loadModule(args)
		if err != nil {
			return nil, err
		}
		return graph.Sorts(m), nil
	}
	program, err := checkFiles(paths)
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
	g, err := graph.Dependencies(item, method)
	if err != nil {
		return nil, err
	}
	return g, rejected
}

// splitName takes the last of several arguments for a name, unless it is a source or a folder.
func splitName(args []string) (paths []string, name string) {
	last := args[len(args)-1]
	if info, err := os.Stat(last); len(args) == 1 || isSource(last) || err == nil && info.IsDir() {
		return args, ""
	}
	return args[:len(args)-1], last
}
