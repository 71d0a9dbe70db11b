package oblige

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"focc/species"
	"focc/typing"
)

// Of returns the obligations of some units, in the order of their sources.
func (p *Project) Of(units []*species.Unit) []*Obligation {
	listed := slices.DeleteFunc(slices.Clone(p.Obligations), func(o *Obligation) bool { return !slices.Contains(units, o.Unit) })
	slices.SortStableFunc(listed, func(a, b *Obligation) int {
		return cmp.Or(slices.Index(units, a.Unit)-slices.Index(units, b.Unit), int(a.start()-b.start()))
	})
	return listed
}

// start places the obligations of a species together, though it may inherit the text of some.
func (o *Obligation) start() int32 {
	if o.Species != nil && (o.Source != o.Species.Source || o.Start < o.Species.Start) {
		return o.Species.Start
	}
	return o.Start
}

// A Row is an obligation in a report.
type Row struct {
	Species   string `json:"species"`
	Name      string `json:"name"`
	Kind      Kind   `json:"kind"`
	Status    Status `json:"status"`
	File      string `json:"file"`
	Line      int    `json:"line"`
	Statement string `json:"statement"`
}

// Rows returns a row for each obligation.
func Rows(obligations []*Obligation) []Row {
	rows := make([]Row, len(obligations))
	for i, o := range obligations {
		at := o.Position()
		rows[i] = Row{Name: o.Name, Kind: o.Kind, Status: o.Status, File: at.File, Line: at.Line, Statement: o.Statement}
		if o.Species != nil {
			rows[i].Species = o.Species.Name
		}
	}
	return rows
}

// Title names the obligation of a row, with its place.
func (r Row) Title() string {
	name := typing.FormatName(r.Name)
	if r.Species != "" {
		name = r.Species + "!" + name
	}
	return fmt.Sprintf("%s:%d: %s %s", r.File, r.Line, r.Kind, name)
}

// List writes rows for people to read.
func List(w io.Writer, rows []Row) error {
	var text strings.Builder
	for _, row := range rows {
		fmt.Fprintf(&text, "%s: %s\n    %s\n", row.Title(), row.Status, row.Statement)
	}
	if len(rows) == 0 {
		text.WriteString("nothing to prove\n")
	}
	_, err := io.WriteString(w, text.String())
	return err
}
