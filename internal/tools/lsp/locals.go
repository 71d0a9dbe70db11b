package lsp

import (
	"slices"

	"focc/syntax"
)

// endings are what an unfinished phrase most often lacks after the cursor.
var endings = []string{"", ";", ";;", ")", ");", ");;", " else x", " else x;", " else x;;", " in x;", " in x;;"}

// localsAt returns the variables and parameters in scope at the cursor, the innermost first. The phrase there
// seldom parses, so a name is put at the cursor, with each of the endings until it does.
func (d *document) localsAt(offset int32) (names []string) {
	text := d.source.Text
	for _, ending := range endings {
		file, _ := syntax.Parse(d.source.WithText(text[:offset]+"x"+ending+text[offset:]), d.unit.File.Notation)
		r, isReached := newResolver(newIndex(nil), file), false
		r.onName = func(name *syntax.Name) {
			if name.Start <= offset && offset < name.End {
				names, isReached = r.localNames(), true
			}
		}
		walkEach(r, file.Items)
		if isReached {
			break
		}
	}
	return names
}

func (r *resolver) localNames() (names []string) {
	for _, l := range slices.Backward(r.locals) {
		if l.space == values && !slices.Contains(names, l.Name) {
			names = append(names, l.Name)
		}
	}
	inner := len(names)
	for param := range r.params {
		if !slices.Contains(names, param.name) {
			names = append(names, param.name)
		}
	}
	slices.Sort(names[inner:])
	return names
}
