// Package eval runs species on the rewriter. A Machine pairs a lowered program with an engine, and
// writes values in the notation of the source; a Session runs files and what is typed at a prompt.
//
// The program grows with each expression that is asked for, while an engine is made for one theory. So
// a Machine makes a new engine whenever the program has changed, and a Session writes the constants
// that it ran back into the program, so that their effects do not happen again.
package eval

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"focc/internal/rewrite"
	"focc/internal/run/lower"
	"focc/syntax"
)

// Options say how a program runs.
type Options struct {
	rewrite.Options
	NativeInt bool            // an integer beyond OCaml's 63 bits is an error
	Notation  syntax.Notation // in which values are written
	Timeout   time.Duration   // for each reduction; zero is no limit
	Steps     io.Writer       // if set, it is told each call
}

// A Machine reduces the terms of its Program.
type Machine struct {
	*lower.Program
	Options Options

	engine   *rewrite.Engine
	revision int
}

// NewMachine returns a machine with an empty program.
func NewMachine(options Options) *Machine {
	return &Machine{Program: lower.New(options.NativeInt), Options: options}
}

// Close frees the engine. The machine can still be used.
func (m *Machine) Close() {
	if m.engine != nil {
		m.engine.Close()
		m.engine = nil
	}
}

// Reduce returns the value of t. The error is a *rewrite.LimitError, or the *syntax.Diagnostic with
// which the program stopped. A constant is computed once, until the program grows.
func (m *Machine) Reduce(ctx context.Context, t *rewrite.Term) (*rewrite.Term, error) {
	options := m.Options.Options
	if m.Options.Steps != nil {
		options.Trace = m.trace
	}
	if m.engine == nil || m.revision != m.Revision() {
		m.Close()
		engine, err := rewrite.New(m.Theory(), options)
		if err != nil {
			return nil, err
		}
		m.engine, m.revision = engine, m.Revision()
	}
	m.engine.Options = options
	if m.Options.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, m.Options.Timeout)
		defer cancel()
	}
	value, err := m.engine.Reduce(ctx, t)
	if err != nil {
		return nil, err
	}
	return value.Term(), nil
}

// traceWidth is about where each side of a step is cut.
const traceWidth = 160

// trace shows the steps of what the source defines, and leaves out arithmetic and closures.
func (m *Machine) trace(step rewrite.Step) {
	if f, defined := step.Redex.Op().Origin.(*lower.Function); !defined || f.Entry {
		return
	}
	w := writer{notation: m.Options.Notation, width: traceWidth, calls: true}
	redex, result := w.write(step.Redex.Term(), nil), w.write(step.Result.Term(), nil)
	_, _ = fmt.Fprintf(m.Options.Steps, "%s  -->  %s\n", redex, result)
}

// explain turns a limit into a diagnostic at what was being evaluated.
func explain(err error, at syntax.Span) error {
	var limit *rewrite.LimitError
	if !errors.As(err, &limit) {
		return err
	}
	d := syntax.Errorf(at, "limit", "stopped after %d rewrites: %v", limit.Rewrites, limit.Cause)
	switch {
	case errors.Is(err, context.Canceled):
		d.Message = fmt.Sprintf("interrupted after %d rewrites", limit.Rewrites)
	case errors.Is(err, context.DeadlineExceeded):
		d.Message = fmt.Sprintf("stopped after %d rewrites: the time limit was reached", limit.Rewrites)
	}
	var named []string
	for _, eq := range limit.Firing {
		name, _, _ := strings.Cut(eq.Label, "/")
		if f, ok := eq.Left.Op.Origin.(*lower.Function); ok && f.Source != nil && !slices.Contains(named, name) {
			named = append(named, name)
			d.Notef(f.Span, "%s was running", name)
		}
	}
	return d
}
