package site

import (
	"fmt"
	"strings"

	"focc/internal/base/naming"
	"focc/internal/tools/graph"
	"focc/internal/tools/show"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// addresses are relative, and all pages lie in one folder.
type addresses struct {
	pages map[any]string // of a unit, a source, a species, a collection, or a top-level definition
	taken map[string]bool
}

func addressesOf(units []*species.Unit) addresses {
	a := addresses{map[any]string{}, map[string]bool{"index": true}}
	for _, unit := range units {
		home := a.take(slug(unit.Name))
		a.pages[unit], a.pages[unit.File.Source] = home+".html", a.take(home+"-source")+".html"
		for _, item := range graph.Items([]*species.Unit{unit}) {
			a.pages[item] = a.take(home+"."+slug(show.Name(item))) + ".html"
			if holder := show.Instance(item).Species; holder.Anonymous {
				a.pages[holder] = a.pages[item]
			}
		}
		for _, item := range unit.Items {
			for _, d := range definitionsIn(item) {
				a.pages[d.key] = strings.Replace(a.take(home+"#"+slug(d.name)), "#", ".html#", 1)
			}
		}
	}
	return a
}

// take numbers a name that is in use, in either case: some file systems do not tell those apart.
// It does the same to the name of a device.
func (a addresses) take(name string) string {
	free := name
	for n := 2; a.taken[strings.ToLower(free)] || n == 2 && naming.IsDevice(free); n++ {
		free = fmt.Sprintf("%s-%d", name, n)
	}
	a.taken[strings.ToLower(free)] = true
	return free
}

// slug spells a name with what is safe in a file's name and in a URL.
func slug(name string) string {
	const longest = 100
	var text strings.Builder
	for _, r := range name {
		isAlphanumeric := '0' <= r && r <= '9' || 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z'
		if isAlphanumeric || r == '_' || r == '-' && text.Len() > 0 {
			text.WriteRune(r)
		} else {
			fmt.Fprintf(&text, "~%x", r)
		}
	}
	return text.String()[:min(text.Len(), longest)]
}

func (a addresses) links(items []species.Item) (links []link) {
	for _, item := range items {
		links = append(links, link{show.Name(item), a.pages[item]})
	}
	return links
}

func (a addresses) line(at syntax.Span) string {
	if a.pages[at.Source] == "" {
		return ""
	}
	return fmt.Sprintf("%s#L%d", a.pages[at.Source], at.Position().Line)
}

// method returns the address of a method, where that of self is on the page at hand. The fact
// f.compatible has the address of f.
func (a addresses) method(of *typing.Carrier, name string) string {
	anchor := "#" + slug(strings.TrimSuffix(name, syntax.CompatibleSuffix))
	switch {
	case of == typing.Self:
		return anchor
	case of.Methods == nil:
		return ""
	case of.Param:
		return a.pages[species.InterfaceOf(of).Species] + anchor
	}
	return a.pages[species.CollectionOf(of)] + anchor
}
