package species

import (
	"iter"
	"slices"

	"focc/deps"
	"focc/syntax"
	"focc/typing"
)

// A checker goes through the items of one unit.
type checker struct {
	*Unit
	imports     map[string]*Unit
	tangles     *deps.Tangles
	diagnostics *syntax.Diagnostics

	merged    map[mergeKey]table
	satisfies map[[2]*Species]bool // pairs without parameters that passed the sub-species test
}

// Check checks a file as the unit with the given name. Imports holds the units that the file names,
// but for those that could not be read; tangles may be nil. After an error the unit is still fit
// for checking those that import it, and for nothing else.
func Check(
	name string, file *syntax.File, imports map[string]*Unit, tangles *deps.Tangles,
) (*Unit, syntax.Diagnostics) {
	var diagnostics syntax.Diagnostics
	unit := &Unit{Name: name, File: file, scope: typing.NewScope(name, file.Notation, &diagnostics)}
	unit.scope.AssumesEquality = file.AssumesEquality
	newChecker(unit, imports, tangles, &diagnostics).file()
	return unit, diagnostics
}

// Continue checks more phrases where u ends, as a unit of their own that imports u and may hide its names.
func (u *Unit) Continue(file *syntax.File, imports map[string]*Unit) (*Unit, syntax.Diagnostics) {
	var diagnostics syntax.Diagnostics
	unit := &Unit{Name: u.Name, File: file, Imports: []*Unit{u}, scope: u.scope.Inner(&diagnostics)}
	newChecker(unit, imports, nil, &diagnostics).file()
	return unit, diagnostics
}

// Names returns the values and collections that are visible where u ends.
func (u *Unit) Names() iter.Seq[string] { return u.scope.Names() }

func newChecker(unit *Unit, imports map[string]*Unit, tangles *deps.Tangles, diagnostics *syntax.Diagnostics) *checker {
	c := &checker{unit, imports, tangles, diagnostics, map[mergeKey]table{}, map[[2]*Species]bool{}}
	unit.scope.SetMaker(c)
	return c
}

func (c *checker) focalize() bool { return c.File.Notation == syntax.FoCaLiZe }

// either returns what a message says in the notation of the file.
func (c *checker) either(foc, focalize string) string {
	if c.focalize() {
		return focalize
	}
	return foc
}

func (c *checker) file() {
	if !c.focalize() {
		for _, qualifier := range c.File.Qualifiers {
			if qualifier.Name != c.Name {
				c.scope.Use(qualifier.Name, c.importUnit(qualifier.Name))
			}
		}
	}
	for _, item := range c.File.Items {
		c.item(item)
	}
}

// importUnit returns the scope of a unit that the file names, or nil if it could not be read.
func (c *checker) importUnit(name string) *typing.Scope {
	unit := c.imports[name]
	if unit == nil {
		return nil
	}
	if !slices.Contains(c.Imports, unit) {
		c.Imports = append(c.Imports, unit)
	}
	return unit.scope
}

func (c *checker) add(item Item) { c.Items = append(c.Items, item) }

func (c *checker) item(item syntax.Item) {
	switch item := item.(type) {
	case *syntax.Import:
		switch name := item.Unit.Name; item.Kind {
		case syntax.Open:
			c.scope.Open(name, c.importUnit(name))
		case syntax.Use:
			c.scope.Use(name, c.importUnit(name))
		case syntax.CoqRequire:
			c.CoqRequires = append(c.CoqRequires, name)
		}
	case *syntax.TypeGroup:
		if group := c.scope.DefineTypes(item); group != nil {
			c.add(group)
		}
	case *syntax.Let:
		for _, group := range c.scope.DefineValues(item) {
			c.add(group)
		}
	case *syntax.Theorem:
		c.add(c.scope.DefineTheorem(item))
	case *syntax.Evaluation:
		c.add(c.scope.Evaluate(item))
	case *syntax.Species:
		species := c.species(item)
		c.scope.DefineSpecies(item.Name, species)
		c.add(species)
	case *syntax.Collection:
		c.collection(item)
	case *syntax.Testing:
		c.testing(item)
	case *syntax.Bad:
		c.scope.Excuse(item.Names)
	}
}
