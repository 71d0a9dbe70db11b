package typing

import (
	"iter"
	"maps"

	"focc/internal/base/suggest"
	"focc/syntax"
)

// A namespace is a kind of name. Constructors and theorems are values; collections are types.
type namespace int

const (
	values namespace = iota
	types
	labels
	speciesNames
	hypotheses
	steps
)

type key struct {
	space namespace
	name  string
}

// failed is the meaning of a name whose definition had an error, so that its uses report none.
type failed struct{}

// A Scope holds the top-level names that a unit defines, and those that it sees.
type Scope struct {
	AssumesEquality bool // as in syntax.File

	notation    syntax.Notation
	unit        string
	diagnostics *syntax.Diagnostics
	maker       Maker

	defined map[key]any
	places  map[key]syntax.Span // where each of defined is
	visible map[key]any
	units   map[string]*Scope // a unit that could not be read is nil
	partial bool              // such a unit is open, so any name may exist
}

// NewScope returns the scope that a unit starts with. Its checkers report to diagnostics.
func NewScope(unit string, notation syntax.Notation, diagnostics *syntax.Diagnostics) *Scope {
	s := &Scope{
		notation: notation, unit: unit, diagnostics: diagnostics,
		defined: map[key]any{}, places: map[key]syntax.Span{}, visible: map[key]any{}, units: map[string]*Scope{},
	}
	if notation == syntax.FOC {
		maps.Copy(s.visible, universe)
		s.offerPrimitives()
	}
	s.units[unit] = s
	return s
}

// Inner returns a scope that sees all that s sees, and whose definitions may hide them.
func (s *Scope) Inner(diagnostics *syntax.Diagnostics) *Scope {
	inner := *s
	inner.diagnostics = diagnostics
	inner.defined, inner.places = map[key]any{}, map[key]syntax.Span{}
	inner.visible, inner.units = maps.Clone(s.visible), maps.Clone(s.units)
	return &inner
}

// Use lets names be qualified by a unit. Its scope is nil if it could not be read.
func (s *Scope) Use(name string, unit *Scope) { s.units[name] = unit }

// Open is Use, and also makes the unit's own names visible.
func (s *Scope) Open(name string, unit *Scope) {
	s.Use(name, unit)
	if unit == nil {
		s.partial = true
		return
	}
	maps.Copy(s.visible, unit.defined)
}

// Excuse defines the names of a phrase that did not parse, so that their uses report no error.
func (s *Scope) Excuse(names []string) {
	for _, name := range names {
		for _, space := range []namespace{values, types, labels, speciesNames} {
			s.bind(key{space, name}, failed{})
		}
	}
}

// Names returns the visible names of values and collections, for completion in a prompt.
func (s *Scope) Names() iter.Seq[string] {
	return func(yield func(string) bool) {
		for k, meaning := range s.visible {
			if _, collection := meaning.(*Carrier); (k.space == values || collection) && !yield(k.name) {
				return
			}
		}
	}
}

// FormatType returns t in the notation of the unit.
func (s *Scope) FormatType(t Type) string { return (&printer{notation: s.notation}).typ(t, 0) }

func (s *Scope) bind(k key, meaning any) { s.defined[k], s.visible[k] = meaning, meaning }

// define binds a name that the unit may define only once.
func (s *Scope) define(space namespace, name syntax.Ident, what string, meaning any) {
	k := key{space, name.Name}
	if first, again := s.places[k]; again {
		s.diagnostics.Errorf(name.Span, "duplicate", "the %s %s is defined twice in this unit",
			what, FormatName(name.Name)).
			Notef(first, "the first definition is here; rename one of them")
	}
	s.places[k] = name.Span
	s.bind(k, meaning)
}

// DefineSpecies binds the name of a species to its normal form.
func (s *Scope) DefineSpecies(name syntax.Ident, species any) {
	s.define(speciesNames, name, "species", species)
}

// DefineCollection binds the name of a collection; its carrier is nil if it had an error. In
// FoCaLiZe a species and a collection cannot share a name.
func (s *Scope) DefineCollection(name syntax.Ident, carrier *Carrier) {
	var meaning any = failed{}
	if carrier != nil {
		meaning = carrier
	}
	if s.notation == syntax.FOC {
		s.define(types, name, "type or collection", meaning)
		return
	}
	s.define(speciesNames, name, "species or collection", meaning)
	s.bind(key{types, name.Name}, meaning)
}

// find returns the meaning of a top-level name, or nil if it has none.
func (s *Scope) find(space namespace, name *syntax.Name) any {
	if name.Unit == "" {
		meaning := s.visible[key{space, name.Name}]
		if meaning == nil && s.partial {
			return failed{}
		}
		return meaning
	}
	unit, known := s.units[name.Unit]
	if !known {
		s.diagnostics.Errorf(name.Span, "unbound", "the unit %s is not in use here", name.Unit).
			Hintf("add this line above:\nuse %q;;", name.Unit)
		s.Use(name.Unit, nil)
	}
	if unit == nil {
		return failed{}
	}
	return unit.defined[key{space, name.Name}]
}

// unbound reports a name that has no meaning, with the nearest that has: top-level, or among more.
func (s *Scope) unbound(space namespace, name *syntax.Name, what string, more iter.Seq[string]) *syntax.Diagnostic {
	table, written := s.visible, FormatName(name.Name)
	if name.Unit != "" {
		table, written = s.units[name.Unit].defined, name.Unit+"#"+written
	}
	d := s.diagnostics.Errorf(name.Span, "unbound", "there is no %s %s", what, written)
	_, opened := s.units["basics"]
	if !opened && s.notation == syntax.FoCaLiZe && universe[key{space, name.Name}] != nil {
		return d.Hintf("it is in the standard library; add this line at the top:\nopen \"basics\";;")
	}
	if len(*s.diagnostics) > maxSuggestions {
		return d
	}
	return suggest.Hint(d, name.Name, func(yield func(string) bool) {
		for k := range table {
			if k.space == space && !yield(k.name) {
				return
			}
		}
		if more != nil {
			more(yield)
		}
	})
}

// maxSuggestions bounds the errors that get a suggestion, since each reads every name in scope.
const maxSuggestions = 200
