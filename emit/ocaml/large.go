package ocaml

// The type of a class lists all its methods, and OCaml copies that list for each heir. So a class for each
// species of a long chain costs the square of its length, however short the text is, and even one object
// of thousands of methods takes minutes. In such a program the large species get no class, and their
// collections no object. A collection's module needs neither.

import (
	"focc/internal/base/naming"
	"focc/species"
	"focc/typing"
)

const (
	// largeClass is the number of methods above which a class counts as large.
	largeClass = 64
	// maxLarge bounds the methods of all the large classes, if they are to be written.
	maxLarge = 100_000
)

// classless returns the species that get no class.
func classless(units []*species.Unit) map[*species.Species]bool {
	sizes, large := map[*species.Species]int{}, map[*species.Species]bool{}
	total := 0
	eachSpecies(units, func(s *species.Species) {
		sizes[s] = countMethods(s, sizes)
		if sizes[s] > largeClass {
			large[s], total = true, total+sizes[s]
		}
	})
	if total <= maxLarge {
		return nil
	}
	return large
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
	added := naming.Set{}
	for _, declaration := range s.Declarations {
		if _, inherited := s.Parents[0].Field(declaration.Name); !inherited && !declaration.Logical {
			added[declaration.Name] = true
		}
	}
	return sizes[s.Parents[0].Species] + len(added)
}
