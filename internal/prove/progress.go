package prove

import (
	"fmt"
	"io"
	"sync"
	"time"

	"focc/internal/base/report"
)

// A Progress shows how far a run is: on a terminal in one line that changes, and elsewhere in a line
// now and then, once the run has proved to be long.
type Progress struct {
	w        io.Writer
	terminal bool
	mutex    sync.Mutex
	next     time.Time
	shown    bool
}

// NewProgress returns a Progress that writes to w.
func NewProgress(w io.Writer) *Progress {
	p := &Progress{w: w, terminal: report.IsTerminal(w)}
	p.postpone()
	return p
}

func (p *Progress) postpone() {
	if !p.terminal {
		p.next = time.Now().Add(10 * time.Second)
	}
}

// Update is for Options.Progress.
func (p *Progress) Update(phase string, done, total int) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	switch {
	case p.terminal:
		fmt.Fprintf(p.w, "\r\x1b[K%s: %d of %d", phase, done, total)
		p.shown = true
	case time.Now().After(p.next):
		fmt.Fprintf(p.w, "%s: %d of %d\n", phase, done, total)
		p.postpone()
	}
}

// Clear takes the line off the terminal.
func (p *Progress) Clear() {
	if p.shown {
		fmt.Fprint(p.w, "\r\x1b[K")
	}
}
