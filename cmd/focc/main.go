// Command focc checks species and OBJ modules, translates species to OCaml and Coq, and runs both.
//
// It is flags in and text out. Each command has a file, which reads its flags, calls package focc or
// the OBJ language, and prints the result. The function newCommandTree puts them together.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"

	"github.com/spf13/cobra"

	"focc/internal/base/report"
	"focc/internal/base/space"
	"focc/syntax"
)

// version is set by the linker in a release.
var version string

// errRejected ends a command with status 1, once it has said why.
var errRejected = errors.New("rejected")

func main() {
	switch status, exhausted, delegated := space.Delegate(); {
	case exhausted:
		os.Exit(exitStatus(outOfMemory(os.Args[1:])))
	case delegated:
		os.Exit(status)
	}
	space.Economize()
	os.Exit(exitStatus(newCommandTree().Execute()))
}

// newCommandTree returns the command focc, with all that is below it.
func newCommandTree() *cobra.Command {
	root := &cobra.Command{
		Use:   "focc",
		Short: "A compiler for certified algebra",
		Example: "  focc check ring.foc\n  focc prove ring.foc\n" +
			"  focc build -o generated ring.foc\n  focc run stack.obj",
		Version:       versionOfBuild(),
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w; see '%s --help'", err, cmd.CommandPath())
	})
	l := addIncludeFlag(root)
	root.AddCommand(
		// Checking and translating.
		checkCommand(l), buildCommand(l), ocamlCommand(l), coqCommand(l),
		// Proving and refuting.
		obligationsCommand(l), proveCommand(l), testCommand(l),
		// Running.
		evalCommand(l), runCommand(l), replCommand(l),
		// Reasoning about OBJ modules.
		completeCommand(l), strategyCommand(l),
		// Everyday tools.
		showCommand(l), graphCommand(l), docCommand(l), fmtCommand(l), lspCommand(l),
	)
	addShellCompletion(root, l)
	return root
}

func versionOfBuild() string {
	if info, ok := debug.ReadBuildInfo(); ok && version == "" {
		return info.Main.Version
	}
	return version
}

// exitStatus reports err, and returns 0 for success, 1 for rejected input, and 2 for wrong usage or
// an I/O failure.
func exitStatus(err error) int {
	diagnostics := syntax.DiagnosticsOf(err)
	switch {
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

// printDiagnostics returns errRejected if there is an error among them.
func printDiagnostics(diagnostics syntax.Diagnostics) error {
	report.Text(os.Stderr, diagnostics...)
	if diagnostics.HasErrors() {
		return errRejected
	}
	return nil
}

// interruptible returns a context that Ctrl-C cancels. A second Ctrl-C ends the process.
func interruptible(parent context.Context) (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(parent, os.Interrupt)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}
