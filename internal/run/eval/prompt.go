package eval

import (
	"context"
	"slices"
	"strings"

	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// IsQuit reports whether an entry at the prompt ends the session.
func IsQuit(entry string) bool { return strings.TrimRight(strings.TrimSpace(entry), "; ") == "quit" }

// parseEntry supplies the ;; that an entry may leave out.
func (s *Session) parseEntry(entry string) (*syntax.File, syntax.Diagnostics) {
	entry = strings.TrimRight(entry, " \t\n")
	if !strings.HasSuffix(entry, ";;") {
		entry += " ;;"
	}
	return syntax.Parse(syntax.NewSource("entry", []byte(entry)), s.Options.Notation)
}

// Unfinished reports whether an entry is wrong only in that it stops too soon. A ;; ends any entry.
func (s *Session) Unfinished(entry string) bool {
	written := strings.TrimRight(entry, " \t\n")
	if written == "" || strings.HasSuffix(written, ";;") {
		return false
	}
	if _, diagnostics := s.parseEntry(entry); diagnostics.HasErrors() {
		return int(diagnostics[0].Span.End) > len(written) || strings.Count(entry, "(*") > strings.Count(entry, "*)")
	}
	return false
}

// Enter checks and runs phrases. What they define stays in scope, unless there is an error.
func (s *Session) Enter(ctx context.Context, entry string) error {
	file, diagnostics := s.parseEntry(entry)
	if diagnostics.HasErrors() {
		return diagnostics.Err()
	}
	unit, diagnostics := s.program.Continue(s.unit, file)
	if diagnostics.HasErrors() {
		return diagnostics.Err()
	}
	if err := s.perform(ctx, s.actionsOf(unit, true)); err != nil {
		return err
	}
	s.unit = unit
	return nil
}

// Words lists the names that an entry may use.
func (s *Session) Words() (words []string) {
	for _, unit := range s.program.Units {
		for _, item := range unit.Items {
			switch item := item.(type) {
			case *typing.Group:
				for _, def := range item.Defs {
					words = append(words, def.Name)
				}
			case *species.Species:
				words = append(words, item.Name)
			case *species.Collection:
				for name := range item.Carrier.Methods.Names() {
					words = append(words, item.Name+"!"+name)
				}
			}
		}
	}
	slices.Sort(words)
	return slices.Compact(words)
}
