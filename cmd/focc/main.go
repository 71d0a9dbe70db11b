// Command focc checks species and OBJ modules, translates species to OCaml and Coq, and runs both.
package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"focc/internal/base/report"
	"focc/syntax"
)

// errRejected ends a command with status 1, once it has said why.
var errRejected = errors.New("rejected")

var root = &cobra.Command{
	Use:           "focc",
	Short:         "A compiler for certified algebra",
	Example:       "  focc check ring.foc\n  focc prove ring.foc\n  focc build -o generated ring.foc\n  focc run stack.obj",
	SilenceUsage:  true,
	SilenceErrors: true,
}

// includeDirs holds the -I flags, which every command takes.
var includeDirs []string

func init() {
	root.PersistentFlags().StringArrayVarP(&includeDirs, "include", "I", nil, "also look in `DIR` for the files that a source names")
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see '%s --help'", err, cmd.CommandPath())
	})
}

func main() {
	addCompletion()
	os.Exit(exitStatus(root.Execute()))
}

// exitStatus reports err, and returns 0 for success, 1 for rejected input, and 2 for wrong usage or
// an I/O failure.
func exitStatus(err error) int {
	switch diagnostics := syntax.DiagnosticsOf(err); {
	case err == nil:
		return 0
	case errors.Is(err, errRejected):
		return 1
	case len(diagnostics) > 0:
		report.Text(os.Stderr, diagnostics...)
		return 1
	}
	fmt.Fprintln(os.Stderr, "focc:", err)
	return 2
}
