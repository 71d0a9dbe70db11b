package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"focc/internal/obj/deep"
	"focc/internal/obj/strategy"
)

func strategyCommand(l *loader) *cobra.Command {
	var transform string
	cmd := &cobra.Command{
		Use:   "strategy FILE [MODULE]",
		Short: "Say what the strategy annotations of a module guarantee, and mend them",
		Long: "Say what the strategy annotations of an OBJ module (by default the last) guarantee, under which\n" +
			"hypotheses, and which annotations would mend them. --transform prints a module that reaches every value.",
		Example: "  focc strategy lazy.obj\n  focc strategy --transform first lazy.obj LAZY",
		Args:    cobra.RangeArgs(1, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			m, err := l.module(args)
			if err != nil {
				return err
			}
			ctx, cancel := context.WithTimeout(cmd.Context(), deep.Timeout)
			defer cancel()
			var text string
			if cmd.Flags().Changed("transform") {
				text, err = strategy.Transform(m, transform)
			} else {
				text, err = strategy.Report(ctx, m)
			}
			if err != nil {
				return err
			}
			_, err = fmt.Print(text)
			return err
		},
	}
	cmd.Flags().StringVar(&transform, "transform", "",
		"apply transformation E for the sort `NAME`, or V for the operator")
	return cmd
}
