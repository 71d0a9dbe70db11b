package site

// A local collection has no page. The entry of the definition that holds it names it, and has its badges.

import (
	"focc/species"
	"focc/syntax"
)

// localsIn returns the species of the local collections of each source.
func localsIn(units []*species.Unit) map[*syntax.Source][]*species.Species {
	locals := map[*syntax.Source][]*species.Species{}
	for _, unit := range units {
		for _, item := range unit.Items {
			if s, ok := item.(*species.Species); ok && s.Local != nil {
				locals[s.Source] = append(locals[s.Source], s)
			}
		}
	}
	return locals
}

// addLocals tells an entry of the collections that are made within its text.
func (s *site) addLocals(e *entry, text syntax.Span) {
	for _, local := range s.locals[text.Source] {
		if local.Start < text.Start || local.End > text.End {
			continue
		}
		parent := local.Parents[0].Species
		says := "Makes the collection " + local.Name + " of"
		e.Facts = append(e.Facts, fact{says, []link{{parent.Name, s.pages[parent]}}})
		for _, b := range badges(s.proofs.OfLocal(local)) {
			b.Text = local.Name + ": " + b.Text
			e.Badges = append(e.Badges, b)
		}
	}
}
