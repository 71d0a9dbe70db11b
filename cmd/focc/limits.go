package main

import (
	"errors"
	"time"

	"github.com/spf13/cobra"

	"focc/internal/rewrite"
)

// limits bound each reduction of a command.
type limits struct {
	timeout     time.Duration
	maxRewrites int64
	maxMemory   int64 // in MiB
}

const mebibyte = 1 << 20

// addLimitFlags gives a command --timeout, --max-rewrites and --max-memory.
func addLimitFlags(cmd *cobra.Command) *limits {
	l := &limits{}
	cmd.Flags().Var((*timeLimit)(&l.timeout), "timeout", "stop each reduction after this long")
	cmd.Flags().Int64Var(&l.maxRewrites, "max-rewrites", 0, "stop each reduction after `N` rewrites")
	cmd.Flags().Int64Var(&l.maxMemory, "max-memory", rewrite.DefaultMaxMemory/mebibyte, "stop a reduction whose terms take more than `MIB` mebibytes")
	cmd.PreRunE = func(*cobra.Command, []string) error {
		if l.timeout < 0 || l.maxRewrites < 0 || l.maxMemory < 1 || l.maxMemory > 1<<20 {
			return errors.New("--timeout and --max-rewrites cannot be negative, and --max-memory is from 1 to 1048576")
		}
		return nil
	}
	return l
}

func (l *limits) engineOptions() rewrite.Options {
	return rewrite.Options{MaxRewrites: l.maxRewrites, MaxMemory: l.maxMemory * mebibyte}
}
