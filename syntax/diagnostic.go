package syntax

import (
	"errors"
	"fmt"

	"github.com/hashicorp/go-multierror"
)

// Severity says whether a diagnostic rejects the input.
type Severity string

// The severities.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
)

// A Diagnostic is a located finding about the user's input.
type Diagnostic struct {
	Severity Severity
	Code     string // the kind of finding, such as "syntax" or "unbound"; docs/errors.md lists them
	Span     Span
	Message  string
	Notes    []Note
}

// A Note adds a related place, or advice, to a diagnostic. Advice has the zero Span.
type Note struct {
	Span    Span
	Message string
}

// Errorf returns an error diagnostic.
func Errorf(at Span, code, format string, args ...any) *Diagnostic {
	return &Diagnostic{Severity: Error, Code: code, Span: at, Message: fmt.Sprintf(format, args...)}
}

// Warningf returns a warning diagnostic.
func Warningf(at Span, code, format string, args ...any) *Diagnostic {
	return &Diagnostic{Severity: Warning, Code: code, Span: at, Message: fmt.Sprintf(format, args...)}
}

// Notef adds a note about another place, and returns d.
func (d *Diagnostic) Notef(at Span, format string, args ...any) *Diagnostic {
	d.Notes = append(d.Notes, Note{Span: at, Message: fmt.Sprintf(format, args...)})
	return d
}

// Hintf adds advice, and returns d.
func (d *Diagnostic) Hintf(format string, args ...any) *Diagnostic {
	return d.Notef(Span{}, format, args...)
}

func (d *Diagnostic) Error() string {
	text := fmt.Sprintf("%s[%s]: %s", d.Severity, d.Code, d.Message)
	if d.Span.Source == nil {
		return text
	}
	return d.Span.Position().String() + ": " + text
}

// Diagnostics gathers independent findings, in the order they are made.
type Diagnostics []*Diagnostic

// Errorf adds an error and returns it, for notes to be added.
func (ds *Diagnostics) Errorf(at Span, code, format string, args ...any) *Diagnostic {
	d := Errorf(at, code, format, args...)
	*ds = append(*ds, d)
	return d
}

// Warningf adds a warning and returns it, for notes to be added.
func (ds *Diagnostics) Warningf(at Span, code, format string, args ...any) *Diagnostic {
	d := Warningf(at, code, format, args...)
	*ds = append(*ds, d)
	return d
}

// HasErrors reports whether any finding rejects the input.
func (ds Diagnostics) HasErrors() bool {
	for _, d := range ds {
		if d.Severity == Error {
			return true
		}
	}
	return false
}

// Err returns the errors among ds as one multierror, or nil if there are none.
func (ds Diagnostics) Err() error {
	var all *multierror.Error
	for _, d := range ds {
		if d.Severity == Error {
			all = multierror.Append(all, d)
		}
	}
	return all.ErrorOrNil()
}

// DiagnosticsOf is the inverse of Err: it returns the diagnostics that err holds.
func DiagnosticsOf(err error) Diagnostics {
	parts := []error{err}
	if all := (*multierror.Error)(nil); errors.As(err, &all) {
		parts = all.Errors
	}
	var found Diagnostics
	for _, part := range parts {
		if d := (*Diagnostic)(nil); errors.As(part, &d) {
			found = append(found, d)
		}
	}
	return found
}
