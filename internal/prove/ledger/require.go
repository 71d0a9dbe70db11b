package ledger

// Coq cannot unload a library, so what one script requires is there for all the text after it. A later
// script may count on that, and a later statement may be harmed by it. So a piece is checked with the
// Require commands of the earlier scripts, though without their proofs.

import (
	"slices"
	"strings"

	"focc/internal/base/coqtext"
	"focc/stdlib"
)

// requirements returns the commands of a script that load libraries.
func requirements(script string) []coqtext.Sentence {
	return slices.DeleteFunc(coqtext.Scan(script).Sentences(), func(s coqtext.Sentence) bool {
		return s.Head != "Require" && s.Head != "From"
	})
}

// onlyRequirements returns a script with blanks for all but those commands, which keep their places.
func onlyRequirements(script string) string {
	var kept strings.Builder
	for _, s := range requirements(script) {
		kept.WriteString(blanked(script[kept.Len():s.Start]) + script[s.Start:s.End])
	}
	return kept.String()
}

func blanked(text string) string {
	blanks := []byte(text)
	for i, c := range blanks {
		if c != '\n' {
			blanks[i] = ' '
		}
	}
	return string(blanks)
}

// loadersFor returns the earlier scripts that load something for p. Those of the library are known to do
// no harm, so they matter only to a script.
func (g *graph) loadersFor(p *Piece) (loaders []*Piece) {
	for _, loader := range g.loaders {
		isHarmless := strings.HasPrefix(loader.unit.Source.File.Source.Name, stdlib.Prefix)
		if loader.index < p.index && p.unit.sees[loader.unit] && (!isHarmless || p.Written != "") {
			if !slices.ContainsFunc(loaders, func(earlier *Piece) bool { return earlier.loads == loader.loads }) {
				loaders = append(loaders, loader)
			}
		}
	}
	return loaders
}

// withinOneFile returns a script of the unit u for a file in which the units are modules. They are there
// already, so to require one is at most to import it. The lines stay where they are.
func (g *graph) withinOneFile(script string, u *unit) string {
	for _, s := range slices.Backward(requirements(script)) {
		command := script[s.Start:s.End]
		words := coqtext.Scan(command).Names()
		start := slices.Index(words, "Require") + 1
		if start < len(words) && (words[start] == "Import" || words[start] == "Export") {
			start++
		}
		var imports string
		libraries := slices.DeleteFunc(slices.Clone(words[start:]), func(name string) bool {
			if words[0] == "From" {
				name = words[1] + "." + name
			}
			name = strings.TrimPrefix(name, g.Name+".")
			isUnit := slices.ContainsFunc(g.units, func(other *unit) bool {
				return other != u && u.sees[other] && other.Name == name
			})
			if isUnit && words[start-1] != "Require" {
				imports += " Import " + g.Name + "." + name + "."
			}
			return isUnit
		})
		if start == 0 || len(libraries) == len(words[start:]) {
			continue
		}
		if len(libraries) > 0 {
			imports = strings.Join(append(words[:start], libraries...), " ") + "." + imports
		}
		script = script[:s.Start] + imports + strings.Repeat("\n", strings.Count(command, "\n")) + script[s.End:]
	}
	return script
}
