package obj

import (
	"io"
	"sync"
	"time"
)

const (
	batchSize  = 32 << 10
	batchDelay = 20 * time.Millisecond
)

// A batch gathers small writes. To wake the reader of a pipe for each result costs as much as a small reduction.
// What it holds is written after a short delay at the latest, so that a long reduction keeps no earlier result back.
type batch struct {
	lock  sync.Mutex
	out   io.Writer
	held  []byte
	timer *time.Timer
	err   error // of a write that was put off
}

func (b *batch) Write(p []byte) (int, error) {
	b.lock.Lock()
	defer b.lock.Unlock()
	if len(b.held)+len(p) > batchSize {
		b.release()
	}
	if len(p) > batchSize {
		return b.out.Write(p)
	}
	if b.timer == nil {
		b.timer = time.AfterFunc(batchDelay, func() {
			b.lock.Lock()
			defer b.lock.Unlock()
			b.release()
		})
	}
	b.held = append(b.held, p...)
	return len(p), nil
}

// flush writes what is held. It returns the error, if any, of a write that was put off.
func (b *batch) flush() error {
	b.lock.Lock()
	defer b.lock.Unlock()
	b.release()
	return b.err
}

// release is called with the lock held.
func (b *batch) release() {
	if b.timer != nil {
		b.timer.Stop()
		b.timer = nil
	}
	if len(b.held) == 0 {
		return
	}
	if _, err := b.out.Write(b.held); err != nil {
		b.err = err
	}
	b.held = b.held[:0]
}
