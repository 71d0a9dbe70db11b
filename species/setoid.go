package species

import (
	"cmp"
	"strings"

	"focc/deps"
	"focc/internal/oblige/compatible"
	"focc/syntax"
	"focc/typing"
)

// A setoid is what a species knows of deriving from one of that name.
type setoid struct {
	derives  bool
	equality string
	asks     bool // it has an equality, and its notation can prove or exempt a compatibility
	exempt   *nameList
}

// Equality returns the name of the equality of a species that derives from setoid, and else "".
func (s *Species) Equality() string { return s.setoid.equality }

// HasCompatibility reports whether a function of s has to be compatible with the equality.
func (s *Species) HasCompatibility(function string) bool {
	return s.whyNoCompatibility(function) == ""
}

func (s *Species) whyNoCompatibility(function string) string {
	if !s.setoid.asks {
		return s.Name + " does not derive from a species setoid that has eq in self -> self -> bool"
	}
	for l := s.setoid.exempt; l != nil; l = l.next {
		if l.name == function {
			return "it is exempt"
		}
	}
	if f, ok := s.table.lookup(function); ok && f.Decl.Private {
		return "it is private"
	}
	if f, ok := s.table.lookup(function); ok && f.Decl.result != nil {
		return "it returns a collection"
	}
	if _, stated := (Instance{Species: s}).compatibility(function); !stated {
		return "it takes no value of a setoid, or nothing can compare its results"
	}
	return ""
}

// compatibility states that of a function in the terms of its declaration, so that heirs agree on it.
func (i Instance) compatibility(function string) (Field, bool) {
	f, ok := i.table().lookup(function)
	if !ok || f.IsStatement() {
		return Field{}, false
	}
	decl := &Declaration{
		Span:    f.Decl.Span,
		Name:    function + syntax.CompatibleSuffix,
		Species: f.Decl.Species,
		Logical: true,
	}
	decl.Statement = compatible.Statement(decl.Span, function, f.Decl.Type, func(c *typing.Carrier) string {
		switch {
		case c == typing.Self:
			return cmp.Or(i.Species.Equality(), i.Species.findEquality())
		case c.Methods == nil:
			return ""
		}
		return InterfaceOf(c).Species.Equality()
	})
	if decl.Statement == nil {
		return Field{}, false
	}
	var uses deps.Collector
	uses.Visitor().Walk(decl.Statement)
	decl.Deps = uses.Set
	return Field{Name: decl.Name, Decl: decl, DeclArgs: f.DeclArgs}, true
}

// findEquality knows the name of the FOC paper, and that of FoCaLiZe's library.
func (s *Species) findEquality() string {
	for _, name := range []string{"eq", "equal"} {
		f, ok := Instance{Species: s}.publicField(name)
		if ok && !f.IsStatement() && typing.EqualTypes(f.Type(), typing.Curry(typing.Self, typing.Self, typing.Bool)) {
			return name
		}
	}
	return ""
}

func (b *builder) inheritSetoid() {
	s := &b.setoid
	s.derives = strings.EqualFold(b.Name, "setoid")
	for _, parent := range b.Parents {
		from := parent.Species.setoid
		s.derives = s.derives || from.derives
		s.equality = cmp.Or(s.equality, from.equality)
		s.exempt = s.exempt.union(from.exempt)
	}
	if s.derives && s.equality == "" {
		s.equality = b.findEquality()
	}
	s.asks = s.equality != "" && !b.unit.focalize()
}
