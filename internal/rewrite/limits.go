package rewrite

import (
	"errors"
	"fmt"
	"strings"

	"focc/internal/rewrite/heap"
)

// Options bound and observe the reductions of an Engine. The zero value is ready for use.
type Options struct {
	// MaxRewrites stops each reduction that takes more rewrites. Zero is no limit.
	MaxRewrites int64
	// MaxMemory bounds the bytes of terms and stack. Zero is DefaultMaxMemory.
	MaxMemory int64
	// Trace is called after each rewrite. It must not use the engine.
	Trace func(Step)
	// NoNative keeps to the general engine. So does FOCC_NATIVE=off in the environment.
	NoNative bool
}

// DefaultMaxMemory is the memory limit where none is given.
const DefaultMaxMemory = 2 << 30

// A Step is one rewrite, as told to Options.Trace. Its nodes are valid only during the call.
type Step struct {
	Equation      *Equation // nil for a built-in
	Redex, Result Node      // Result is not yet reduced
}

// The causes of a LimitError, besides the error of the context.
var (
	ErrRewrites = errors.New("the limit on rewrites was reached")
	ErrMemory   = heap.ErrFull
)

// A LimitError says that a reduction was stopped. The engine can be used again.
type LimitError struct {
	Cause    error // ErrRewrites, ErrMemory, context.Canceled or context.DeadlineExceeded
	Rewrites int64
	Firing   []*Equation // those used last, the most frequent first
}

func (e *LimitError) Unwrap() error { return e.Cause }

func (e *LimitError) Error() string {
	text := fmt.Sprintf("stopped after %d rewrites: %v", e.Rewrites, e.Cause)
	var names []string
	for _, eq := range e.Firing {
		if eq.Label != "" {
			names = append(names, eq.Label)
		} else {
			names = append(names, eq.Left.String()+" = "+eq.Right.String())
		}
	}
	if len(names) == 0 {
		return text
	}
	return text + "; firing: " + strings.Join(names, "; ")
}
