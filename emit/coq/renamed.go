package coq

import (
	"regexp"
	"strings"

	"focc/internal/base/naming"
	"focc/species"
	"focc/stdlib"
)

// qualifier matches the name of a module where it starts a longer name, with the character before it.
var qualifier = regexp.MustCompile(`(^|[^\w.'])([A-Z]\w*)\.`)

func isEmbedded(source *species.Unit) bool {
	return strings.HasPrefix(source.File.Source.Name, stdlib.Prefix)
}

// withPresentModules returns a script of u with the names that modules have in this project. The library's
// scripts say Lists.map, but that unit gets another module where a user's file is called lists too.
func (u *unit) withPresentModules(script string) string {
	if !isEmbedded(u.source) {
		return script
	}
	present := map[string]string{}
	for source, other := range u.units {
		if isEmbedded(source) {
			present[naming.Module(source.Name)] = other.name
		}
	}
	return qualifier.ReplaceAllStringFunc(script, func(found string) string {
		parts := qualifier.FindStringSubmatch(found)
		if name := present[parts[2]]; name != "" {
			return parts[1] + name + "."
		}
		return found
	})
}
