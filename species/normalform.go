package species

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"focc/deps"
	"focc/internal/base/lists"
	"focc/syntax"
	"focc/typing"
)

// Field returns the field with the given name. For f.compatible, and for typing.Pack and the names
// beside it, it returns one that is not among the Fields.
func (s *Species) Field(name string) (Field, bool) { return Instance{Species: s}.Field(name) }

// Fields returns the normal form: each field after those that it depends on, the members of a
// let rec side by side, and otherwise in the order of declaration. It takes time in their number.
func (s *Species) Fields() []Field { return Instance{Species: s}.Fields() }

// Field returns a field of the species, with the arguments in place of its parameters.
func (i Instance) Field(name string) (Field, bool) {
	if function, ok := strings.CutSuffix(name, syntax.CompatibleSuffix); ok {
		return i.compatibility(function)
	}
	if i.Species.Invariant != nil && strings.HasPrefix(name, "rep.") {
		return i.givenByInvariant(name)
	}
	return i.table().lookup(name)
}

// Rep returns the representation, or nil while the carrier is abstract.
func (i Instance) Rep() typing.Type { return i.Args.Type(i.Species.Rep) }

func (i Instance) table() table { return i.Species.table.under(i.Args) }

// Fields is Species.Fields, with the arguments in place of the parameters.
func (i Instance) Fields() []Field {
	var declared []Field
	i.table().each(nil, func(f Field) { declared = append(declared, f) })
	i.Species.sortByDeclaration(declared)

	waiting := make(map[string]Field, len(declared))
	for _, f := range declared {
		waiting[f.Name] = f
	}
	ordered := make([]Field, 0, len(declared))
	var place func(name string)
	place = func(name string) {
		f, ok := waiting[name]
		if !ok {
			return
		}
		together := []Field{f}
		if f.Def != nil {
			together = nil
			for _, member := range f.Def.Names() {
				together = append(together, waiting[member])
			}
		}
		for _, member := range together {
			delete(waiting, member.Name)
		}
		for _, use := range f.methodDeps() {
			if use.IsMethod() {
				place(use.Name)
			}
		}
		ordered = append(ordered, together...)
	}
	for _, f := range declared {
		place(f.Name)
	}
	return ordered
}

// Ancestors returns each species that s inherits from, once, parents before their heirs; then s.
func (s *Species) Ancestors() []*Species {
	var ordered []*Species
	seen := map[*Species]bool{}
	var visit func(*Species)
	visit = func(ancestor *Species) {
		if seen[ancestor] {
			return
		}
		seen[ancestor] = true
		for _, parent := range ancestor.Parents {
			visit(parent.Species)
		}
		ordered = append(ordered, ancestor)
	}
	visit(s)
	return ordered
}

func (s *Species) sortByDeclaration(fields []Field) {
	if len(fields) < 2 {
		return
	}
	rank := map[*Species]int{}
	for i, ancestor := range s.Ancestors() {
		rank[ancestor] = i
	}
	slices.SortFunc(fields, func(a, b Field) int {
		return cmp.Or(
			rank[a.Decl.Species]-rank[b.Decl.Species],
			int(a.Decl.Start-b.Decl.Start),
			cmp.Compare(a.Name, b.Name),
		)
	})
}

// A view is an instance behind an abstract carrier: A(s, c) in the FOC paper.
type view struct {
	Instance
	carrier    *typing.Carrier
	collection *Collection

	local      bool     // it is a local collection, or the self around one
	returnedBy deps.Key // the field that has returned it, if one has
}

// InterfaceOf returns what the carrier of a parameter or of a collection stands for. Its fields
// still say self; typing.Subst.WithSelf turns that into the carrier.
func InterfaceOf(carrier *typing.Carrier) Instance { return carrier.Methods.(*view).Instance }

// CollectionOf returns the collection that a carrier belongs to, or nil for self or a parameter.
func CollectionOf(carrier *typing.Carrier) *Collection {
	if v, ok := carrier.Methods.(*view); ok {
		return v.collection
	}
	return nil
}

func (v *view) Member(name string) (typing.Member, bool) {
	f, ok := v.Field(name)
	function, isFact := strings.CutSuffix(name, syntax.CompatibleSuffix)
	if !ok || isFact && !v.Species.HasCompatibility(function) {
		return typing.Member{Type: typing.Unknown}, v.Species.orphaned
	}
	t := f.DeclArgs.WithSelf(v.carrier).Type(f.Decl.Type)
	return typing.Member{Type: t, Logical: f.Decl.Logical, Private: f.Decl.Private, Returns: f.Decl.result != nil}, true
}

func (v *view) Names() iter.Seq[string] {
	return slices.Values(lists.Map(v.Public(), func(f Field) string { return f.Name }))
}

func (s *Species) names() iter.Seq[string] {
	var names []string
	s.table.each(nil, func(f Field) { names = append(names, f.Name) })
	return slices.Values(names)
}

// MinimalEnv returns the least environment in s for a term with the given dependencies.
func (s *Species) MinimalEnv(uses deps.Set) []deps.Entry { return deps.MinimalEnv(uses, normalForm{s}) }

// normalForm shows a species to package deps.
type normalForm struct{ *Species }

func (n normalForm) Parameters() []typing.Param { return n.Params }

func (n normalForm) Declared(key deps.Key) deps.Set {
	var c deps.Collector
	switch {
	case key.Entity != nil:
		c.Type(key.Entity.Type, key.Entity.Span)
	case key.IsMethod():
		f, _ := n.Field(key.Name)
		return f.Decl.Deps.Under(f.DeclArgs)
	case key.Name != "":
		f, _ := InterfaceOf(key.Of).Field(key.Name)
		return f.Decl.Deps.Under(f.DeclArgs.WithSelf(key.Of))
	}
	return c.Set
}

func (n normalForm) Defined(key deps.Key) deps.Set {
	var c deps.Collector
	if key == deps.Rep {
		c.Type(n.Rep, n.repSpan)
		return c.Set
	}
	f, _ := n.Field(key.Name)
	for _, use := range f.Deps() {
		c.Add(use)
	}
	for _, member := range f.Def.Names() {
		c.Add(deps.Use{Key: deps.Method(member), Def: true, Span: f.Def.Span})
	}
	return c.Set
}
