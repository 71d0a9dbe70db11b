package ocaml

import (
	"slices"

	"focc/species"
)

// inheritedParents returns the parents that the class of s inherits, in their order. OCaml runs a
// class's set-up once for each path to it, so no two of them have a common ancestor; the class
// repeats what only the other parents have. Nor can a parent be given self, which does not exist yet.
func inheritedParents(s *species.Species) []species.Instance {
	parents := slices.DeleteFunc(slices.Clone(s.Parents), func(p species.Instance) bool { return p.Args.PassesSelf() })
	if len(parents) < 2 {
		return parents
	}
	ancestors := make([][]*species.Species, len(parents))
	richestFirst := make([]int, len(parents))
	for i, parent := range parents {
		ancestors[i], richestFirst[i] = parent.Species.Ancestors(), i
	}
	slices.SortStableFunc(richestFirst, func(a, b int) int { return len(ancestors[b]) - len(ancestors[a]) })
	reached := map[*species.Species]bool{}
	for _, i := range richestFirst {
		if slices.ContainsFunc(ancestors[i], func(a *species.Species) bool { return reached[a] }) {
			parents[i].Species = nil
			continue
		}
		for _, ancestor := range ancestors[i] {
			reached[ancestor] = true
		}
	}
	return slices.DeleteFunc(parents, func(p species.Instance) bool { return p.Species == nil })
}

// An inheritance holds the methods that a class has from its inherit clauses.
type inheritance map[string]species.Field

// add takes in one more parent as OCaml does, and reports whether that overrides a definition.
func (has inheritance) add(parent species.Instance) (overrides bool) {
	for _, f := range functions(parent) {
		if defined := has[f.Name].Def != nil; !defined || f.Def != nil {
			has[f.Name], overrides = f, overrides || defined
		}
	}
	return overrides
}

// provides reports whether the class already has f as the normal form has it.
func (has inheritance) provides(f species.Field) bool {
	present, ok := has[f.Name]
	return ok && present.Def == f.Def && (f.Def == nil || present.DefArgs.Equal(f.DefArgs))
}
