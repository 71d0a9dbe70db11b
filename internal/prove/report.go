package prove

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"
	"text/tabwriter"
	"time"

	"focc/internal/base/report"
	"focc/internal/oblige"
	"focc/syntax"
)

// Diagnostics says why each failed obligation has failed.
func (r *Report) Diagnostics() syntax.Diagnostics {
	all := slices.Clone(r.unchecked)
	for _, result := range r.Results {
		all = append(all, result.Reasons...)
	}
	return all
}

// WriteText writes a line for each obligation, and then the totals.
func (r *Report) WriteText(w io.Writer) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	counts := map[Status]int{}
	for _, result := range r.Results {
		counts[result.Status]++
		at, name := result.Position(), Name(result.Obligation)
		if result.Status == Conditional {
			name += ": rests on " + strings.Join(result.RestsOn, ", ")
		}
		fmt.Fprintf(table, "%s:%d:\t%s\t%s\n", at.File, at.Line, result.Status, name)
	}
	totals := fmt.Sprintf("%d of %d proved", counts[Proved], len(r.Results))
	for _, status := range []Status{Conditional, Open, Failed} {
		if counts[status] > 0 {
			totals += fmt.Sprintf(", %d %s", counts[status], status)
		}
	}
	if len(r.Results) == 0 {
		totals = "nothing to prove"
	}
	fmt.Fprintln(table, totals)
	return table.Flush()
}

// WriteJSON writes the results as one array.
func (r *Report) WriteJSON(w io.Writer) error {
	type row struct {
		oblige.Row
		RestsOn []string `json:"rests_on"`
	}
	rows := make([]row, len(r.Results))
	for i, result := range r.Results {
		rows[i] = row{oblige.Rows([]*oblige.Obligation{result.Obligation})[0], append([]string{}, result.RestsOn...)}
		rows[i].Status = oblige.Status(result.Status)
	}
	return report.Array(w, rows)
}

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
