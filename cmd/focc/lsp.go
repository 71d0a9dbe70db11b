package main

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"focc/internal/tools/lsp"
)

func lspCommand(l *loader) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "lsp",
		Short: "Serve an editor over standard input and output",
		Long: "Serve an editor with the Language Server Protocol, for .foc, .fcl and .obj. " +
			"The editor starts this command.",
		Example: "  focc lsp -I lib",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			streams := struct {
				io.ReadCloser
				io.Writer
			}{os.Stdin, os.Stdout}
			err := lsp.Serve(cmd.Context(), streams, lsp.Options{
				IncludeDirs: l.includeDirs,
				Version:     cmd.Root().Version,
				OBJCommands: objCommands(),
			})
			if errors.Is(err, lsp.ErrNoShutdown) {
				fmt.Fprintln(os.Stderr, "focc:", err)
				return errRejected
			}
			return err
		},
	}
	cmd.Flags().Bool("stdio", true, "changes nothing; some editors pass it")
	return cmd
}
