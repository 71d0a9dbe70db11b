package load

import (
	"maps"

	"focc/syntax"
)

// A Session checks sources again and again, as they are edited. It checks the embedded library only once.
type Session struct {
	IncludeDirs []string

	library map[string]*file
}

// Check checks one source. The unsaved sources hide the files that have their names.
func (s *Session) Check(source *syntax.Source, unsaved []*syntax.Source) *Program {
	finder := newFinder(s.IncludeDirs)
	maps.Copy(finder.files, s.library)
	for _, other := range unsaved {
		finder.unsaved[identity(other.Name)] = other
	}
	program := finder.program([]*syntax.Source{source})
	s.library = maps.Clone(finder.files)
	maps.DeleteFunc(s.library, func(_ string, f *file) bool { return !f.embedded })
	return program
}
