package handproof

// The name of a file joins those of its unit and of its goal, and two goals may come to the same one: a__b
// and a.b do, and so do two that differ only in case. Such a name stays with the goal that its file says it
// is for. The other goal adds a digest of its own identity.

import (
	"crypto/sha256"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"focc/internal/base/naming"
	"focc/species"
)

// A Folder is where a unit keeps its files, as it was when it was opened.
type Folder struct {
	dir, source string
	prefix      string              // of each name
	names       map[string][]string // those with that prefix, by their lower case
}

// Open looks at the folder of a unit, which need not exist.
func Open(unit *species.Unit) Folder {
	dir, source := filepath.Split(unit.File.Source.Name)
	f := Folder{filepath.Join(dir, folder), source, naming.Module(unit.Name) + separator, map[string][]string{}}
	entries, _ := os.ReadDir(f.dir) // most sources have no such folder
	for _, entry := range entries {
		lower := strings.ToLower(entry.Name())
		if strings.HasPrefix(lower, strings.ToLower(f.prefix)) && strings.HasSuffix(entry.Name(), ".v") {
			f.names[lower] = append(f.names[lower], entry.Name())
		}
	}
	return f
}

func spell(id string) string { return strings.NewReplacer(".", separator, "'", "_prime").Replace(id) }

// find returns the name of the file for a goal, and whether there is such a file.
func (f Folder) find(id string) (name string, present bool) {
	stem := f.prefix + spell(id)
	usual := stem + ".v"
	apart := fmt.Sprintf("%s_%.4x.v", stem, sha256.Sum256([]byte(f.source+" "+id)))
	alike := f.names[strings.ToLower(usual)]
	switch {
	case slices.Contains(f.names[strings.ToLower(apart)], apart):
		return apart, true
	case len(alike) == 0:
		return usual, false
	case slices.Contains(alike, usual) && !f.isForAnother(usual, id):
		return usual, true
	}
	return apart, false
}

// Path returns the file for the goal that has the given identity.
func (f Folder) Path(id string) string {
	name, _ := f.find(id)
	return filepath.Join(f.dir, name)
}

// Has reports whether that file exists.
func (f Folder) Has(id string) bool {
	if len(f.names) == 0 {
		return false
	}
	_, present := f.find(id)
	return present
}

// MayHaveStepOf reports whether some file has the name of a step of a goal.
func (f Folder) MayHaveStepOf(id string) bool {
	start := strings.ToLower(f.prefix + spell(id+"."))
	for name := range f.names {
		if strings.HasPrefix(name, start) {
			return true
		}
	}
	return false
}

// Present returns the paths of the files that the unit has.
func (f Folder) Present() (paths []string) {
	for _, names := range f.names {
		for _, name := range names {
			if strings.HasPrefix(name, f.prefix) {
				paths = append(paths, filepath.Join(f.dir, name))
			}
		}
	}
	slices.Sort(paths)
	return paths
}

var (
	// A header opens with the identity of its goal, and a footer closes the module of its unit last but one.
	goalOf = regexp.MustCompile(`(?m)^\(\* ([\w.']+)\r?$`)
	unitOf = regexp.MustCompile(`End (\w+)\.\s+End \w+\.\s*$`)
	// Files of the first release do not name their source.
	sourceOf = regexp.MustCompile(`(?m)^\(\* focc: for (\S+) \*\)`)
)

func sourceLine(unit *species.Unit) string {
	return "(* focc: for " + url.QueryEscape(filepath.Base(unit.File.Source.Name)) + " *)\n"
}

// isForAnother reports whether a file was made under this name for another goal. One that a user has
// renamed was not, and it serves the goal that it is now named after.
func (f Folder) isForAnother(name, id string) bool {
	data, _ := os.ReadFile(filepath.Join(f.dir, name)) // whoever reads the script reports the error
	part := func(pattern *regexp.Regexp, text []byte) string {
		if match := pattern.FindSubmatch(text); match != nil {
			return string(match[1])
		}
		return ""
	}
	const margin = 1024
	head, tail := data[:min(len(data), margin)], data[max(0, len(data)-margin):]
	goal := part(goalOf, head)
	if source := f.otherSource(part(sourceOf, head)); source != "" {
		unit := strings.TrimSuffix(source, filepath.Ext(source))
		return name == naming.Module(unit)+separator+spell(goal)+".v"
	}
	isNamedFor := func(prefix string) bool { return name == prefix+spell(goal)+".v" }
	return goal != id && (isNamedFor(f.prefix) || isNamedFor(part(unitOf, tail)+separator))
}

// otherSource returns the source that a header names, if that is another one and is still there.
func (f Folder) otherSource(escaped string) string {
	source, _ := url.QueryUnescape(escaped)
	beside := filepath.Dir(f.dir)
	other, err := os.Stat(filepath.Join(beside, source))
	if source == "" || err != nil {
		return ""
	}
	if own, err := os.Stat(filepath.Join(beside, f.source)); err == nil && os.SameFile(own, other) {
		return ""
	}
	return source
}

func (f Folder) isOfAnotherSource(path string) bool {
	data, _ := os.ReadFile(path)
	match := sourceOf.FindSubmatch(data)
	return match != nil && f.otherSource(string(match[1])) != ""
}
