package ocaml

import (
	"cmp"
	"slices"

	"focc/species"
)

// inheritedParents returns the parents that the class of s inherits, in their order. OCaml runs a
// class's set-up once for each path to it, so no two of them have a common ancestor; the class
// repeats what only the other parents have. Nor can a parent be given self, which does not exist yet,
// or have private methods that the interface of another unit hides.
func (u *unit) inheritedParents(s *species.Species) inheritance {
	parents := slices.DeleteFunc(slices.Clone(s.Parents), func(p species.Instance) bool {
		return p.Args.PassesSelf() || u.globals[p.Species].unit != u && slices.ContainsFunc(functions(p), isPrivate)
	})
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

// An inheritance holds the parents in the inherit clauses of a class.
type inheritance []species.Instance

// field returns a method as OCaml inherits it: the last definition, or else a declaration.
func (parents inheritance) field(name string) (found species.Field, ok bool) {
	for _, parent := range parents {
		if f, has := parent.Field(name); has && (f.Def != nil || !ok) {
			found, ok = f, true
		}
	}
	return found, ok
}

func (parents inheritance) defines(name string) bool {
	f, _ := parents.field(name)
	return f.Def != nil
}

// privateVirtuals returns the private methods that the interface of a parent lists, as it must while they
// have no body. Each comes once.
func (parents inheritance) privateVirtuals() (names []string) {
	for _, parent := range parents {
		for _, f := range parent.Missing() {
			if isPrivate(f) && !f.Decl.Logical && !slices.Contains(names, f.Name) {
				names = append(names, f.Name)
			}
		}
	}
	return names
}

// overriddenBy reports whether one more parent would replace a definition.
func (parents inheritance) overriddenBy(next species.Instance) bool {
	replaces := func(f species.Field) bool { return f.Def != nil && parents.defines(f.Name) }
	return len(parents) > 0 && slices.ContainsFunc(functions(next), replaces)
}

// lacking returns the functions of s that the parents do not give as the normal form has them: those
// that the class repeats, and then the species' own in the order of the source.
func (parents inheritance) lacking(s *species.Species) []species.Field {
	var own, repeated []species.Field
	isOwn := map[string]bool{}
	add := func(names ...string) {
		for _, name := range names {
			if f, ok := s.Field(name); ok && !f.Decl.Logical && !isOwn[name] {
				own, isOwn[name] = append(own, f), true
			}
		}
	}
	for _, declaration := range s.Declarations {
		add(declaration.Name)
	}
	for _, definition := range s.Definitions {
		add(definition.Names()...)
	}
	slices.SortStableFunc(own, func(a, b species.Field) int { return cmp.Compare(a.Where().Start, b.Where().Start) })
	// An only parent gives all the rest, so a long line of heirs takes linear time.
	if len(s.Parents) > 1 || len(parents) < len(s.Parents) {
		all := functions(species.Instance{Species: s})
		repeated = slices.DeleteFunc(all, func(f species.Field) bool { return isOwn[f.Name] })
	}
	return slices.DeleteFunc(append(repeated, own...), func(f species.Field) bool {
		given, ok := parents.field(f.Name)
		return ok && given.Def == f.Def && (f.Def == nil || given.DefArgs.Equal(f.DefArgs))
	})
}
