package ocaml

// The type of a class lists all its methods, and OCaml copies that list for each heir. Each copy of a method
// costs it about the same, whatever the hierarchy. That is in proportion to the source until species have many
// ancestors: a class for each species of a long chain costs the square of its length, however short the text is.
// In such a chain the large species get no class, and their collections no object. A collection's module needs
// neither. All other species keep theirs, however many and however large they are.

import (
	"slices"

	"focc/internal/base/naming"
	"focc/species"
	"focc/typing"
)

const (
	// A species is large if it has more than manyMethods, and at least manyAncestors.
	manyMethods, manyAncestors = 64, 64
	// maxCopies bounds the methods that the large species of one family inherit, if they are to have classes.
	// OCaml needs about a minute and 2 GB for that many.
	maxCopies = 120_000
)

// A family holds large species that inheritance connects.
type family struct {
	copies     int
	mergedInto *family
}

func (f *family) root() *family {
	for f.mergedInto != nil {
		f = f.mergedInto
	}
	return f
}

// classless returns the species that get no class. It has each heir of one that it has.
func classless(units []*species.Unit) map[*species.Species]bool {
	sizes, families := map[*species.Species]int{}, map[*species.Species]*family{}
	eachSpecies(units, func(s *species.Species) {
		if s.Local != nil {
			return
		}
		sizes[s] = countMethods(s, sizes)
		if sizes[s] <= manyMethods || !hasManyAncestors(s) {
			return
		}
		var joined *family
		for _, parent := range s.Parents {
			switch other := families[parent.Species]; {
			case other == nil:
			case joined == nil:
				joined = other.root()
			case joined != other.root():
				joined.copies += other.root().copies
				other.root().mergedInto = joined
			}
		}
		if joined == nil {
			joined = &family{}
		}
		joined.copies += sizes[s] - countNew(s)
		families[s] = joined
	})
	without := map[*species.Species]bool{}
	for s, f := range families {
		without[s] = f.root().copies > maxCopies
	}
	return without
}

// hasManyAncestors stops counting as soon as it knows, so that a chain takes linear time.
func hasManyAncestors(s *species.Species) bool {
	seen := map[*species.Species]bool{}
	for pending := []*species.Species{s}; len(pending) > 0 && len(seen) < manyAncestors; pending = pending[1:] {
		for _, parent := range pending[0].Parents {
			if !seen[parent.Species] {
				seen[parent.Species] = true
				pending = append(pending, parent.Species)
			}
		}
	}
	return len(seen) >= manyAncestors
}

// givenToClasses returns the collections whose objects the classes need.
func givenToClasses(units []*species.Unit, classless map[*species.Species]bool) map[*typing.Carrier]bool {
	given := map[*typing.Carrier]bool{}
	eachSpecies(units, func(s *species.Species) {
		for _, parent := range s.Parents {
			for _, arg := range arguments(parent) {
				given[arg.Carrier] = given[arg.Carrier] || !classless[s]
			}
		}
	})
	return given
}

func eachSpecies(units []*species.Unit, visit func(*species.Species)) {
	for _, unit := range units {
		for _, item := range unit.Items {
			if s, ok := item.(*species.Species); ok {
				visit(s)
			}
		}
	}
}

// countMethods returns how many functions a species has, given that for the earlier ones.
func countMethods(s *species.Species, sizes map[*species.Species]int) int {
	if len(s.Parents) != 1 {
		return len(functions(species.Instance{Species: s}))
	}
	return sizes[s.Parents[0].Species] + countNew(s)
}

// countNew returns how many functions of a species no parent has.
func countNew(s *species.Species) int {
	added := naming.Set{}
	for _, declaration := range s.Declarations {
		has := func(parent species.Instance) bool {
			_, ok := parent.Field(declaration.Name)
			return ok
		}
		if !declaration.Logical && !slices.ContainsFunc(s.Parents, has) {
			added[declaration.Name] = true
		}
	}
	return len(added)
}
