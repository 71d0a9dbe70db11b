// Package timely holds a computation to its time limit when one of its steps cannot be interrupted. A single
// comparison of two terms that are thousands deep can take seconds.
package timely

import (
	"context"
	"time"
)

// grace is how long work has to stop by itself, with what it has so far.
const grace = 300 * time.Millisecond

// Run returns the result of work, unless that is still running shortly after ctx has ended. It is then left to
// finish by itself, so it must change nothing that the caller goes on to use.
func Run[T any](ctx context.Context, work func() T) (result T, finished bool) {
	done := make(chan T, 1)
	go func() { done <- work() }()
	select {
	case result = <-done:
		return result, true
	case <-ctx.Done():
	}
	select {
	case result = <-done:
		return result, true
	case <-time.After(grace):
		return result, false
	}
}
