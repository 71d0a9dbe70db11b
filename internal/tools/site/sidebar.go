package site

import (
	"cmp"
	"slices"

	"focc/internal/tools/graph"
	"focc/internal/tools/show"
	"focc/species"
)

// A sidebar has the entries of its page, and then the units, of which the one at hand is unfolded.
type sidebar struct {
	Entries []link
	Units   []branch
}

// A branch is a page in the sidebar.
type branch struct {
	link
	Current bool
	Below   []branch
}

// mostBranches bounds each list of pages, or a site would grow with the square of their number.
const mostBranches = 100

// sidebar returns that of a page of a unit, or of the first page if the unit is nil.
func (s *site) sidebar(unit *species.Unit, path string, entries []entry) (bar sidebar) {
	for _, e := range entries {
		bar.Entries = append(bar.Entries, link{cmp.Or(e.Name, e.Keyword), "#" + e.ID})
	}
	slices.SortStableFunc(bar.Entries, func(a, b link) int { return cmp.Compare(a.Text, b.Text) })

	bar.Units = around(s.unitsByName, slices.Index(s.unitsByName, unit), "index.html", func(u *species.Unit) branch {
		b := branch{link: link{u.Name, s.pages[u]}, Current: s.pages[u] == path}
		if u == unit {
			b.Below = s.branchesOf(unit, path)
		}
		return b
	})
	return bar
}

func (s *site) branchesOf(unit *species.Unit, path string) []branch {
	if s.items[unit] == nil {
		s.items[unit] = graph.Items([]*species.Unit{unit})
		for i, item := range s.items[unit] {
			s.positions[s.pages[item]] = i
		}
	}
	return around(s.items[unit], s.positions[path], s.pages[unit], func(item species.Item) branch {
		return branch{link: link{show.Name(item), s.pages[item]}, Current: s.pages[item] == path}
	})
}

// around describes the things near one position. If there are others, a link to the page of all comes last.
func around[T any](things []T, position int, all string, describe func(T) branch) (branches []branch) {
	first := max(0, min(position-mostBranches/2, len(things)-mostBranches))
	for _, thing := range things[first:min(first+mostBranches, len(things))] {
		branches = append(branches, describe(thing))
	}
	if len(things) > mostBranches {
		branches = append(branches, branch{link: link{"all…", all}})
	}
	return branches
}
