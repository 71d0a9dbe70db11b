package coq

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"focc/emit"
	"focc/internal/base/coqtext"
	"focc/internal/base/naming"
	"focc/internal/oblige/project"
)

// takeHandWritten takes the Coq files that the unit requires from beside its source, but for those
// that need focalizec's own prelude.
func (u *unit) takeHandWritten() {
	for _, required := range u.source.CoqRequires {
		for name := range strings.FieldsSeq(required) {
			if naming.Word(name) != name {
				continue
			}
			data, err := os.ReadFile(filepath.Join(filepath.Dir(u.source.File.Source.Name), name+".v"))
			if err == nil && !needsFocalizec(coqtext.Scan(string(data))) {
				u.take(name, emit.File{Path: name + ".v", Text: string(data)})
			}
		}
	}
}

func (u *unit) take(name string, file emit.File) {
	u.foreign = append(u.foreign, name)
	if slices.ContainsFunc(u.handWritten, func(other project.Source) bool { return other.File == file }) {
		return
	}
	if u.files.Taken[name] || supportModules[name] {
		at := u.source.File.Source.Span(0, 0)
		u.diagnostics.Errorf(at, "duplicate",
			"coq_require names %s, but the Coq project has another file of that name", file.Path).
			Hintf("rename the file")
		return
	}
	// It can load the files that were taken before it, and no other of the project's.
	var requires []string
	for _, word := range coqtext.Scan(file.Text).Names() {
		path := word[strings.LastIndex(word, ".")+1:] + ".v"
		isEarlier := slices.ContainsFunc(u.handWritten, func(other project.Source) bool { return other.Path == path })
		if (isEarlier || path == supportModule+".v") && !slices.Contains(requires, path) {
			requires = append(requires, path)
		}
	}
	u.files.Taken[name] = true
	u.handWritten = append(u.handWritten, project.Source{File: file, Requires: requires, Unit: u.source, Foreign: true})
}

// needsFocalizec reports whether a text names something of the prelude of that compiler.
func needsFocalizec(code coqtext.Text) bool {
	return slices.ContainsFunc(code.Names(), func(name string) bool {
		return slices.ContainsFunc(strings.Split(name, "."), func(part string) bool {
			return part == "basics" || part == "coq_builtins" ||
				strings.HasPrefix(part, "zenon") || strings.HasSuffix(part, "__t")
		})
	})
}
