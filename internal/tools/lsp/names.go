package lsp

// The index says what each name in a program refers to. Typed terms would not do: they keep no place for the name
// of a type, a species or a label, and they rewrite patterns and termination arguments. So the index follows the
// scopes of the syntax tree, and asks the checker's results only which methods a species has.
//
// It never has the last word on an edit: a renamed program is checked again (rename.go).

import (
	"maps"
	"slices"
	"strings"

	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// A referent is a named thing, known by the place that introduces it. For a method that is its declaration.
type referent = syntax.Ident

// An occurrence is one name in a text. Its span has no qualifier and no suffix.
type occurrence struct {
	syntax.Span
	of         referent
	introduces bool // it declares or defines
}

type namespace int

const (
	values namespace = iota
	types            // collections too
	labels
	speciesNames
	hypotheses
)

type scopedName struct {
	space namespace
	name  string
}

type scope map[scopedName]referent

type index struct {
	occurrences []occurrence
	defined     map[*species.Unit]scope
	species     map[syntax.Span]*species.Species // whose methods a species, a collection or a parameter has
	// In each pair, methods of one name are one method: an heir and its parent, or an argument and its interface.
	ties [][2]*species.Species

	localCollections map[syntax.Span]*syntax.LetCollection // by the place of the name
	localCalls       map[syntax.Span]*syntax.LetCollection // of which each such method is, by the place of its name
}

func newIndex(units []*species.Unit) *index {
	x := &index{
		defined: map[*species.Unit]scope{}, species: map[syntax.Span]*species.Species{},
		localCollections: map[syntax.Span]*syntax.LetCollection{}, localCalls: map[syntax.Span]*syntax.LetCollection{},
	}
	for _, unit := range units {
		x.add(unit)
	}
	return x
}

// add indexes a unit once, after its imports, and returns the names that it defines.
func (x *index) add(unit *species.Unit) scope {
	if known := x.defined[unit]; known != nil {
		return known
	}
	r := newResolver(x, unit.File)
	x.defined[unit], r.units[unit.Name] = r.own, r.own
	for _, imported := range unit.Imports {
		r.units[imported.Name] = x.add(imported)
	}
	for _, item := range unit.Items {
		r.learn(item)
	}
	walkEach(r, unit.File.Items)
	return r.own
}

// at returns the occurrence at the cursor. One that starts there comes before one that ends there.
func (x *index) at(source *syntax.Source, offset int32) (found occurrence, ok bool) {
	for _, o := range x.occurrences {
		if o.Source == source && o.Start <= offset && offset <= o.End && (!ok || o.Start > found.Start) {
			found, ok = o, true
		}
	}
	return found, ok
}

// all returns the occurrences of a referent in order, with those of the methods that are tied to it.
func (x *index) all(of referent) (found []occurrence) {
	tied := map[referent][]referent{}
	tie := func(a, b referent) { tied[a], tied[b] = append(tied[a], b), append(tied[b], a) }
	for _, pair := range x.ties {
		a, inFirst := methodOf(pair[0], of.Name)
		b, inSecond := methodOf(pair[1], of.Name)
		if inFirst && inSecond && a != b {
			tie(a, b)
		}
	}
	// The members of a let rec may share one measure, whose names then stand for a parameter of each.
	first := map[syntax.Span]referent{}
	for _, o := range x.occurrences {
		if other, isShared := first[o.Span]; isShared {
			tie(other, o.of)
		} else if o.of.Name == of.Name {
			first[o.Span] = o.of
		}
	}
	same := map[referent]bool{}
	for queue := []referent{of}; len(queue) > 0; queue = queue[1:] {
		if !same[queue[0]] {
			same[queue[0]] = true
			queue = append(queue, tied[queue[0]]...)
		}
	}
	for _, o := range x.occurrences {
		if same[o.of] {
			found = append(found, o)
		}
	}
	slices.SortStableFunc(found, func(a, b occurrence) int {
		if a.Source != b.Source {
			return strings.Compare(a.Source.Name, b.Source.Name)
		}
		return int(a.Start - b.Start)
	})
	return slices.CompactFunc(found, func(a, b occurrence) bool { return a.Span == b.Span })
}

func methodOf(s *species.Species, name string) (referent, bool) {
	if s == nil {
		return referent{}, false
	}
	field, ok := s.Field(name)
	if !ok {
		return referent{}, false
	}
	return referent{Span: field.Decl.Span, Name: name}, true
}

// A resolver goes through one file, and knows what is in scope.
type resolver struct {
	*index
	notation     syntax.Notation
	own, visible scope
	units        map[string]scope
	notMethods   map[syntax.Span]bool // the bare names that the checker took for something else
	matches      map[syntax.Span]bool // the expressions that it took for a match

	within *species.Species
	params scope
	locals []local
	around *resolver          // set in the fields of a local collection
	onName func(*syntax.Name) // may be nil
}

type local struct {
	space namespace
	referent
}

func newResolver(x *index, file *syntax.File) *resolver {
	return &resolver{
		index: x, notation: file.Notation, matches: map[syntax.Span]bool{},
		own: scope{}, visible: scope{}, units: map[string]scope{}, notMethods: map[syntax.Span]bool{},
	}
}

// learn takes from a checked item what the syntax does not show.
func (r *resolver) learn(item species.Item) {
	switch item := item.(type) {
	case *species.Species:
		r.species[item.Span] = item
		for _, parent := range item.Parents {
			r.ties = append(r.ties, [2]*species.Species{item, parent.Species})
		}
		r.tieResults(item)
	case *species.Collection:
		r.species[item.Span] = item.Implements.Species
	case *species.Testing:
		for _, inner := range item.Context {
			r.learn(inner)
		}
	}
	species.Walk(item, typing.Visitor{
		Expr: func(e typing.Expr) {
			switch e := e.(type) {
			case *typing.Ref:
				// In a local collection, a method has become a local definition.
				if e.Def.Group.Origin == nil {
					r.notMethods[e.Span] = true
				}
			case *typing.Prim:
				r.notMethods[e.Where()] = true
			case *typing.Match:
				r.matches[e.Where()] = true
			}
		},
		Fact: func(fact typing.Fact) { r.notMethods[fact.Span] = fact.Of == nil },
	})
}

// note records an occurrence within a span. A name that the parser has made up is not in the text, and has none.
func (r *resolver) note(within syntax.Span, of referent, introduces bool) {
	start := strings.LastIndex(withoutDuty(within.Excerpt()), of.Name)
	if of.Source != nil && start >= 0 {
		start += int(within.Start)
		r.occurrences = append(r.occurrences, occurrence{within.Source.Span(start, start+len(of.Name)), of, introduces})
	}
}

// withoutDuty returns the function that a name such as f.compatible is about, or else that name.
func withoutDuty(name string) string {
	for _, suffix := range []string{syntax.CompatibleSuffix, syntax.OverflowSuffix, syntax.InvariantSuffix} {
		name = strings.TrimSuffix(name, suffix)
	}
	return name
}

func (r *resolver) define(space namespace, name syntax.Ident) {
	key := scopedName{space, name.Name}
	r.own[key], r.visible[key] = name, name
	r.note(name.Span, name, true)
}

func (r *resolver) bind(space namespace, name syntax.Ident) {
	if name.Name != "_" {
		r.locals = append(r.locals, local{space, name})
		r.note(name.Span, name, true)
	}
}

func (r *resolver) leave(depth int) { r.locals = r.locals[:depth] }

func (r *resolver) method(of *species.Species, name syntax.Ident, introduces bool) bool {
	found, ok := methodOf(of, withoutDuty(name.Name))
	r.note(name.Span, found, introduces)
	return ok
}

// find returns what a name refers to, which is zero for a predefined or an unknown one.
func (r *resolver) find(space namespace, name *syntax.Name) referent {
	key := scopedName{space, withoutDuty(name.Name)}
	switch {
	case name.Unit != "":
		return r.units[name.Unit][key]
	case name.Global:
		return r.visible[key]
	}
	for _, l := range slices.Backward(r.locals) {
		if l.space == space && l.Name == key.name {
			return l.referent
		}
	}
	param, isParam := r.params[key]
	method, isMethod := methodOf(r.within, key.name)
	switch {
	case space == values && isMethod && !r.notMethods[name.Span] && (!isParam || r.notation == syntax.FoCaLiZe):
		return method
	case isParam:
		return param
	case r.around != nil:
		return r.around.find(space, name)
	}
	return r.visible[key]
}

func (r *resolver) use(space namespace, name *syntax.Name) referent {
	found := r.find(space, name)
	r.note(name.Span, found, false)
	return found
}

func bare(name syntax.Ident) *syntax.Name { return &syntax.Name{Span: name.Span, Name: name.Name} }

func (r *resolver) open(unit string) { maps.Copy(r.visible, r.units[unit]) }
