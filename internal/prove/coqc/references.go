package coqc

import (
	"slices"
	"strings"
)

// ExcludedMiddle is the axiom of classical logic, as Print Assumptions names it.
const ExcludedMiddle = "Classical_Prop.classic"

// An entity is a definition or a lemma of the project.
type entity struct {
	Name     string // in full
	Mentions []string
}

// readGlob lists the entities of a file, from the table of names that coqc writes beside it.
func readGlob(glob, library string) []entity {
	var entities []entity
	var file string
	qualify := func(parts ...string) string {
		return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "<>" }), ".")
	}
	for line := range strings.Lines(glob) {
		switch fields := strings.Fields(line); {
		case len(fields) == 1 && line[0] == 'F':
			file = fields[0][1:]
		case len(fields) == 4 && slices.Contains([]string{"def", "prf", "thm", "ind", "rec", "mod"}, fields[0]):
			entities = append(entities, entity{Name: qualify(file, fields[2], fields[3])})
		case len(fields) == 5 && line[0] == 'R' && len(entities) > 0 && !strings.Contains(fields[3], ":"):
			name, e := qualify(fields[1], fields[2], fields[3]), &entities[len(entities)-1]
			if strings.HasSuffix(name, ".Classical_Prop.NNPP") {
				name = ExcludedMiddle
			} else if !strings.HasPrefix(name, library+".") {
				continue
			}
			if !slices.Contains(e.Mentions, name) {
				e.Mentions = append(e.Mentions, name)
			}
		}
	}
	return entities
}

// Mentioned returns a function that gives the admitted lemmas which the text of a constant leads to,
// and the excluded middle if it leads to that. A tactic can use what its text does not name, so
// finding none proves nothing; but this is immediate, and Assumptions is slow.
func Mentioned(files []*Result, isAdmitted func(constant string) bool) func(constant string) []string {
	entities := map[string]entity{}
	for _, f := range files {
		for _, e := range f.entities {
			entities[e.Name] = e
		}
	}
	known := map[string][]string{}
	var admitted func(constant string) []string
	admitted = func(constant string) []string {
		if names, seen := known[constant]; seen {
			return names
		}
		known[constant] = nil
		var names []string
		if constant == ExcludedMiddle || isAdmitted(constant) {
			names = append(names, constant)
		}
		for _, mentioned := range entities[constant].Mentions {
			for _, name := range admitted(mentioned) {
				if !slices.Contains(names, name) {
					names = append(names, name)
				}
			}
		}
		known[constant] = names
		return names
	}
	return admitted
}
