package openmath

// The dictionary of a species is its normal form. It has its own symbols for what it inherits, since
// those stand for the methods of any one collection that implements it.

import (
	"slices"
	"strings"

	"focc/internal/tools/show"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// fieldsOf returns what a dictionary shows. A collection hides what is private, and its representation.
func fieldsOf(item species.Item) []species.Field {
	s, isSpecies := item.(*species.Species)
	if !isSpecies {
		return show.Instance(item).Public()
	}
	var conversions []species.Field
	if s.Invariant != nil {
		names := []string{typing.Pack, typing.Unpack, typing.UnpackHolds, typing.UnpackPack, typing.PackUnpack}
		for _, name := range names {
			f, _ := s.Field(name)
			conversions = append(conversions, f)
		}
	}
	return append(conversions, s.Fields()...)
}

func fieldName(f species.Field) string {
	if conversion, ok := strings.CutPrefix(f.Name, "rep."); ok {
		return "rep." + word(conversion)
	}
	return word(f.Name)
}

// declareSpecies names the symbols of a species or a collection, and returns what defines them.
func (d *dictionary) declareSpecies(item species.Item) func() {
	about := describe(docOf(item), item.Where(), show.Heading(item))
	d.description = strings.Join(append(about, d.proofs.Legend()), "\n\n")
	fields := fieldsOf(item)
	d.declare(member{item, ""}, "self")
	for _, f := range fields {
		d.declare(member{item, f.Name}, fieldName(f))
	}
	var params []typing.Param
	if s, ok := item.(*species.Species); ok {
		params = s.Params
	}
	for _, param := range params {
		d.declareParameter(param)
	}
	return func() {
		for _, param := range params {
			d.parameter(item, param)
		}
		d.carrier(item)
		for _, f := range fields {
			d.field(item, f)
		}
	}
}

// interfaceOf returns the functions and the statements that a collection parameter is known to have.
func interfaceOf(c *typing.Carrier) (functions, statements []species.Field) {
	if c.Methods == nil {
		return nil, nil
	}
	fields := species.InterfaceOf(c).Public()
	functions = slices.DeleteFunc(slices.Clone(fields), species.Field.IsStatement)
	return functions, slices.DeleteFunc(fields, func(f species.Field) bool { return !f.IsStatement() })
}

func (d *dictionary) declareParameter(param typing.Param) {
	if param.Entity != nil {
		d.declare(param.Entity, word(param.Entity.Name))
		return
	}
	name := word(param.Carrier.Name)
	d.declare(member{param.Carrier, ""}, name)
	functions, _ := interfaceOf(param.Carrier)
	for _, f := range functions {
		d.declare(member{param.Carrier, f.Name}, name+"."+word(f.Name))
	}
}

func (d *dictionary) parameter(item species.Item, param typing.Param) {
	if entity := param.Entity; entity != nil {
		entry := d.define(entity, roleOf(entity.Type), "A parameter of the species.")
		entry.state("type", entity.Name+" in "+typing.FormatType(entity.Type),
			d.formula(item, entity.Span).isIn(d.symbols[entity], entity.Type))
		return
	}
	c := param.Carrier
	functions, statements := interfaceOf(c)
	asParameter := (*typing.Subst)(nil).WithSelf(c)
	carrier := d.define(member{c, ""}, "constant", "The carrier of the parameter "+c.Name+".")
	for _, f := range statements {
		statement := asParameter.Expr(f.Statement())
		words := c.Name + "!" + typing.FormatName(f.Name) + " : " + typing.Format(statement)
		carrier.state("hypothesis", words, d.formula(item, c.Span).expr(statement))
	}
	for _, f := range functions {
		key, typ := member{c, f.Name}, asParameter.Type(f.Type())
		name := c.Name + "!" + typing.FormatName(f.Name)
		entry := d.define(key, roleOf(typ), describe(f.Doc(), f.Where(), "The method "+name+" of a parameter.")...)
		entry.state("type", name+" in "+typing.FormatType(typ), d.formula(item, c.Span).isIn(d.symbols[key], typ))
	}
}

func (d *dictionary) carrier(item species.Item) {
	key := member{item, ""}
	entry := d.define(key, "constant", "The carrier: the set of the values of "+show.Name(item)+".")
	if s, ok := item.(*species.Species); ok && s.Rep != nil && s.Invariant == nil {
		equation := call("relation1#eq", d.symbols[key], d.formula(item, s.Span).typ(s.Rep))
		entry.state("defining", "rep = "+typing.FormatType(s.Rep), equation)
	}
}

func (d *dictionary) field(item species.Item, f species.Field) {
	key, at := member{item, f.Name}, f.Where()
	about := []string{"The invariant of the representation gives this."}
	if !strings.HasPrefix(f.Name, "rep.") {
		words := show.Keyword(f) + " " + typing.FormatName(f.Name) + ", from " + f.Decl.Species.Name + "."
		about = describe(f.Doc(), at, words, d.proofs.OfField(item, f)...)
	}
	if f.IsStatement() {
		kind, statement := "theorem", f.Statement()
		if f.Def == nil {
			kind = "property"
		}
		d.define(key, "constant", about...).state(kind, typing.Format(statement), d.formula(item, at).expr(statement))
		return
	}
	entry := d.define(key, roleOf(f.Type()), about...)
	entry.state("type", show.Declaration(f), d.formula(item, at).isIn(d.symbols[key], f.Type()))
	if _, isSpecies := item.(*species.Species); isSpecies && f.Def != nil {
		kind := "default" // an heir may give another body
		if f.Final {
			kind = "defining"
		}
		d.formula(item, at).stateBody(entry, kind, d.symbols[key], f.Function())
	}
	if instance := show.Instance(item); instance.Species.HasCompatibility(f.Name) {
		compatibility, _ := instance.Field(f.Name + syntax.CompatibleSuffix)
		statement := compatibility.Statement()
		entry.state("compatibility", typing.Format(statement), d.formula(item, at).expr(statement))
	}
}

// roleOf gives a function no role, since it may stand both at the head of an application and as an argument.
func roleOf(t typing.Type) string {
	if _, isFunction := typing.Expand(t).(*typing.Arrow); isFunction {
		return ""
	}
	return "constant"
}
