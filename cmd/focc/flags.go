package main

import (
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"focc"
	"focc/internal/base/naming"
	"focc/internal/rewrite"
)

// This file holds the flags that several commands share.

// An intMode is the value of --int.
type intMode focc.Integers

// defaultIntegers is for the commands that have no --int.
const defaultIntegers intMode = ""

func addIntFlag(cmd *cobra.Command) *intMode {
	m := new(intMode)
	cmd.Flags().Var(m, "int", "big, or native: OCaml's machine integer, with overflow checked (the default for .fcl)")
	return m
}

func (m *intMode) String() string { return string(*m) }
func (m *intMode) Type() string   { return "MODE" }

func (m *intMode) Set(value string) error {
	if mode := focc.Integers(value); mode != focc.BigIntegers && mode != focc.NativeIntegers {
		return errors.New("choose big or native")
	}
	*m = intMode(value)
	return nil
}

// emitFlags are those of each command that translates a program.
type emitFlags struct {
	name     string
	integers *intMode
}

func addEmitFlags(cmd *cobra.Command) *emitFlags {
	flags := &emitFlags{integers: addIntFlag(cmd)}
	cmd.Flags().StringVar(&flags.name, "name", "gen", "the `NAME` of the library")
	return flags
}

// library returns the value of --name. An empty one is spelled out, or package focc would take it for the default.
func (f *emitFlags) library() string { return cmp.Or(f.name, naming.Module("")) }

// statusFlags are those of each command whose output shows the status of proofs.
type statusFlags struct{ withCoq, classical bool }

func addStatusFlags(cmd *cobra.Command) *statusFlags {
	f := &statusFlags{}
	cmd.Flags().BoolVar(&f.withCoq, "prove", false, "show the status that focc prove gives each proof")
	cmd.Flags().BoolVar(&f.classical, "classical", false,
		"with --prove, do not count the excluded middle as an assumption")
	return f
}

// proofs runs the prover if that is asked for, and otherwise returns nil.
func (f *statusFlags) proofs(ctx context.Context, program *focc.Program, library string) (*focc.ProveReport, error) {
	if !f.withCoq {
		return nil, nil
	}
	options := focc.ProveOptions{Name: library, Classical: f.classical, NoHints: true, NoFiles: true}
	return runProver(ctx, program, options, false)
}

// A timeLimit is a flag's duration, in which a bare number counts seconds.
type timeLimit time.Duration

func (t *timeLimit) String() string { return time.Duration(*t).String() }
func (t *timeLimit) Type() string   { return "TIME" }

func (t *timeLimit) Set(text string) error {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	limit, err := time.ParseDuration(text)
	if err != nil {
		return errors.New("write a time such as 500ms, 30s or 2m")
	}
	*t = timeLimit(limit)
	return nil
}

// runFlags are those of each command that runs a program. The limits bound each reduction.
type runFlags struct {
	timeout     time.Duration
	maxRewrites int64
	maxMemory   int64 // in MiB
	integers    *intMode
	trace       bool
}

const mebibyte = 1 << 20

func addRunFlags(cmd *cobra.Command) *runFlags {
	f := &runFlags{integers: addIntFlag(cmd)}
	flags := cmd.Flags()
	flags.Var((*timeLimit)(&f.timeout), "timeout", "stop each reduction after this long")
	flags.Int64Var(&f.maxRewrites, "max-rewrites", 0, "stop each reduction after `N` rewrites")
	flags.Int64Var(&f.maxMemory, "max-memory", rewrite.DefaultMaxMemory/mebibyte,
		"stop a reduction whose terms take more than `MIB` mebibytes")
	flags.BoolVar(&f.trace, "trace", false, "show each call of a function or a method on standard error")
	cmd.PreRunE = func(*cobra.Command, []string) error { return f.validate() }
	return f
}

func (f *runFlags) validate() error {
	if f.timeout < 0 || f.maxRewrites < 0 || f.maxMemory < 1 || f.maxMemory > 1<<20 {
		return errors.New("--timeout and --max-rewrites cannot be negative, and --max-memory is from 1 to 1048576")
	}
	return nil
}

func (f *runFlags) engineOptions() rewrite.Options {
	return rewrite.Options{MaxRewrites: f.maxRewrites, MaxMemory: f.maxMemory * mebibyte}
}

// traceOutput returns where calls are shown, or nil if they are not.
func (f *runFlags) traceOutput() io.Writer {
	if f.trace {
		return os.Stderr
	}
	return nil
}
