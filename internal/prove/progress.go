package prove

import (
	"fmt"
	"io"
	"sync"

	"focc/internal/base/report"
)

// A Progress shows how far a run is, in one line that changes. It writes only to a terminal.
type Progress struct {
	w        io.Writer
	terminal bool
	mutex    sync.Mutex
	shown    bool
}

// NewProgress returns a Progress that writes to w.
func NewProgress(w io.Writer) *Progress { return &Progress{w: w, terminal: report.IsTerminal(w)} }

// Update is for Options.Progress.
func (p *Progress) Update(phase string, done, total int) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.terminal {
		fmt.Fprintf(p.w, "\r\x1b[K%s: %d of %d", phase, done, total)
		p.shown = true
	}
}

// Println writes a line that stays, to a terminal or not.
func (p *Progress) Println(line string) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.Clear()
	fmt.Fprintln(p.w, line)
}

// Clear takes the line off the terminal.
func (p *Progress) Clear() {
	if p.shown {
		fmt.Fprint(p.w, "\r\x1b[K")
		p.shown = false
	}
}
