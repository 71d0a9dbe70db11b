package report

import (
	"encoding/json"
	"io"

	"focc/syntax"
)

type jsonNote struct {
	File    string `json:"file"`
	Line    int    `json:"line"`
	Column  int    `json:"column"`
	Message string `json:"message"`
}

type jsonDiagnostic struct {
	Severity syntax.Severity `json:"severity"`
	Code     string          `json:"code"`
	jsonNote
	Notes []jsonNote `json:"notes"`
}

// JSON writes the diagnostics as one array. Advice takes the place of its diagnostic.
func JSON(w io.Writer, diagnostics syntax.Diagnostics) error {
	rows := make([]jsonDiagnostic, len(diagnostics))
	for i, d := range diagnostics {
		rows[i] = jsonDiagnostic{d.Severity, d.Code, located(d.Span, d.Message), []jsonNote{}}
		for _, note := range d.Notes {
			if note.Span.Source == nil {
				note.Span = d.Span
			}
			rows[i].Notes = append(rows[i].Notes, located(note.Span, note.Message))
		}
	}
	return Array(w, rows)
}

func located(at syntax.Span, message string) jsonNote {
	position := at.Position()
	return jsonNote{position.File, position.Line, position.Column, message}
}

// Array writes rows as the one JSON array that --json prints.
func Array[Row any](w io.Writer, rows []Row) error {
	if rows == nil {
		rows = []Row{}
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(rows)
}
