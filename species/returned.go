package species

// A field that returns a collection is a let whose body is a local collection (typing/returned.go).
// Its declaration also has the interface of that collection, which a redefinition has to keep.

import (
	"slices"

	"focc/deps"
	"focc/syntax"
	"focc/typing"
)

// A result is what such a field returns: the species of its local collection.
type result struct {
	*Species
	self   *typing.Carrier // the parameter of it that stands for the owner of the field
	params []*typing.Local // those that stand for the parameters of the field
}

// Returns returns the species of the collection that the definition of f makes, or nil for another kind of field.
func (f Field) Returns() *Species {
	if f.Decl.result == nil || f.written() == nil {
		return nil
	}
	for let, ok := f.written().Body.(*typing.Let); ok; let, ok = let.Body.(*typing.Let) {
		if origin := let.Group.Origin; origin != nil {
			return origin.Species.(*Species)
		}
	}
	return nil
}

// asLet returns the let that a collection field stands for.
func (b *builder) asLet(field *syntax.CollectionField) *syntax.Let {
	name := field.Collection.Name
	def := &syntax.Def{Span: field.Span, Doc: field.Doc, Name: name, Params: field.Params}
	def.Body = &syntax.LetCollection{Span: field.Span, Name: name, Collection: field.Collection}
	for _, param := range field.Params {
		if param.Type == nil {
			b.errorf(param.Name.Span, "type", "the parameter %s of the collection %s has no type",
				param.Name.Name, name.Name).
				Hintf("write it, as in \"%s in int\"", param.Name.Name)
		}
	}
	return &syntax.Let{Span: field.Span, Private: field.Private, Defs: []*syntax.Def{def}}
}

// functions returns the public methods that exist at run time, by name.
func (i Instance) functions() (names []string) {
	for _, f := range i.Public() {
		if !f.Decl.Logical {
			names = append(names, f.Name)
		}
	}
	slices.Sort(names)
	return names
}

// at returns the result for an owner and some arguments. Outer fills the parameters of the species that has the field.
func (r *result) at(outer *typing.Subst, owner *typing.Carrier, args []typing.Expr) Instance {
	filled := &typing.Subst{Params: []typing.Param{{Carrier: r.self}}, Args: []typing.Arg{{Carrier: owner}}}
	outer = outer.WithSelf(owner)
	for i, param := range outer.Params {
		// Self is now the collection that is returned.
		if param.Carrier != typing.Self {
			filled.Params, filled.Args = append(filled.Params, param), append(filled.Args, outer.Args[i])
		}
	}
	for i, param := range r.params {
		filled.Params = append(filled.Params, typing.Param{Entity: param})
		filled.Args = append(filled.Args, typing.Arg{Expr: args[i]})
	}
	return Instance{Species: r.Species, Args: filled}
}

// resultDifference says how the results of two fields differ, or returns "". Either may return no collection.
func resultDifference(a, b Field) string {
	first, second := a.Decl.result, b.Decl.result
	if first == nil || second == nil {
		return "only one of the two returns a collection"
	}
	sameType := func(x, y *typing.Local) bool {
		return typing.EqualTypes(first.seen(a, x.Type), second.seen(b, y.Type))
	}
	if !slices.EqualFunc(first.params, second.params, sameType) {
		return "the two take different parameters"
	}
	args := make([]typing.Expr, len(first.params))
	for i, param := range first.params {
		args[i] = typing.Use(param)
	}
	one, other := first.at(a.DeclArgs, a.owner(), args), second.at(b.DeclArgs, b.owner(), args)
	for _, f := range slices.Concat(one.Public(), other.Public()) {
		mine, inOne := one.publicField(f.Name)
		theirs, inOther := other.publicField(f.Name)
		if !inOne || !inOther || !sameDeclaration(mine, theirs) {
			return "the two interfaces differ in " + typing.FormatName(f.Name)
		}
	}
	// The tuple hides one representation, and so shows those of the collections that it can return in turn.
	for _, f := range one.Public() {
		theirs, _ := other.publicField(f.Name)
		if !typing.EqualTypes(f.hides(), theirs.hides()) {
			return "the two give " + typing.FormatName(f.Name) + " different representations"
		}
	}
	return ""
}

// hides returns the representation of what a collection field returns, if its type has that carrier, or else nil.
func (f Field) hides() typing.Type {
	if f.written() == nil {
		return nil
	}
	return f.DefArgs.Type(f.written().Hides)
}

// HiddenBy returns the representation that a field of a collection hides in its type (typing.Def.Hides).
func HiddenBy(collection *typing.Carrier, field string) typing.Type {
	f, _ := InterfaceOf(collection).Field(field)
	f.DefArgs = f.DefArgs.WithSelf(collection)
	return f.hides()
}

// seen returns a type of the result as the holder of f sees it.
func (r *result) seen(f Field, t typing.Type) typing.Type {
	return (&result{Species: r.Species, self: r.self}).at(f.DeclArgs, f.owner(), nil).Args.Type(t)
}

// anyOwner stands for the self that two fields share. It is not Self, since their results have one of their own.
var anyOwner = &typing.Carrier{Name: "self"}

func (f Field) owner() *typing.Carrier {
	if owner := f.DeclArgs.Carrier(typing.Self); owner != typing.Self {
		return owner
	}
	return anyOwner
}

// returns records the result of the field at hand. It reports whether that fits what is inherited.
func (p *phrase) returns(r *result) bool {
	name := p.collection.Collection.Name
	p.result = r
	inherited, again := p.Field(name.Name)
	if !again || inherited.Decl.Type == typing.Unknown {
		return true
	}
	difference := resultDifference(inherited, Field{Decl: &Declaration{result: r}})
	if difference != "" {
		p.errorf(name.Span, "interface", "this cannot redefine %s: %s", name.Name, difference).
			Notef(inherited.Decl.Span, "%s declares it here", inherited.Decl.Species.Name).
			Hintf("keep the parameters and the interface of a collection field, or choose another name")
	}
	return difference == ""
}

// Open implements typing.Maker.
func (c *checker) Open(
	site *typing.Site, name syntax.Ident, owner *typing.Carrier, field string, args []typing.Expr,
) *typing.Made {
	f, declared := InterfaceOf(owner).Field(field)
	var r *result
	if declared {
		r = f.Decl.result
	} else {
		own := site.Self().(*phrase).own[field].phrase
		r = own.result
		if r == nil && !own.checker.Failed() {
			c.diagnostics.Errorf(name.Span, "cycle", "the collection %s depends on itself", field).
				Hintf("its arguments and its fields cannot use a method that calls it")
		}
	}
	if r == nil {
		return nil
	}
	instance := r.at(f.DeclArgs, owner, args)
	// An argument that the field computes for itself is known to nobody here.
	for _, param := range r.Params {
		if entity := param.Entity; entity != nil && !slices.Contains(instance.Args.Params, param) &&
			!slices.Contains(site.Params, param) {
			unknown := &typing.Local{Span: entity.Span, Name: entity.Name, Entity: true}
			unknown.Type = instance.Args.Type(entity.Type)
			site.Params = append(site.Params, typing.Param{Entity: unknown})
			instance.Args.Params = append(instance.Args.Params, param)
			instance.Args.Args = append(instance.Args.Args, typing.Arg{Expr: typing.Use(unknown)})
		}
	}
	made := newMade(name, instance)
	made.Carrier.Methods.(*view).returnedBy = deps.Key{Of: owner, Name: field}
	return made
}
