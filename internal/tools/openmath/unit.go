package openmath

import (
	"strings"

	"focc/internal/base/lists"
	"focc/internal/base/prose"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// A recordOf is the key of the function that makes the values of a record type.
type recordOf struct{ *typing.TypeDef }

func isTopLevel(item species.Item) bool {
	switch item.(type) {
	case *typing.TypeGroup, *typing.Group, *typing.Theorem:
		return true
	}
	return false
}

// declareUnit names what a unit defines outside its species, and returns what defines those symbols.
func (d *dictionary) declareUnit(unit *species.Unit) func() {
	words := "The types, values and theorems of the unit " + unit.Name + "."
	about := describe(prose.Preface(unit.File), syntax.Span{Source: unit.File.Source}, words)
	d.description = strings.Join(append(about, d.proofs.Legend()), "\n\n")
	var fills []func()
	for _, item := range unit.Items {
		switch item := item.(type) {
		case *typing.TypeGroup:
			for _, def := range item.Defs {
				d.declareType(def)
				fills = append(fills, func() { d.typeDefinition(def) })
			}
		case *typing.Group:
			for _, def := range item.Defs {
				d.declare(def, word(def.Name))
				fills = append(fills, func() { d.value(def) })
			}
		case *typing.Theorem:
			d.declare(item, word(item.Name))
			fills = append(fills, func() { d.theorem(item) })
		}
	}
	return func() {
		for _, fill := range fills {
			fill()
		}
	}
}

func (d *dictionary) declareType(def *typing.TypeDef) {
	d.declare(def, word(def.Name))
	for _, constructor := range def.Constructors {
		d.declare(constructor, word(constructor.Name))
	}
	for _, label := range def.Labels {
		d.declare(label, word(def.Name)+"."+word(label.Name))
	}
	if len(def.Labels) > 0 {
		d.declare(recordOf{def}, "make."+word(def.Name))
	}
}

func (d *dictionary) typeDefinition(def *typing.TypeDef) {
	role := "constant"
	if len(def.Params) > 0 {
		role = "application"
	}
	entry := d.define(def, role, describe(def.Doc, def.Span, "type "+typing.FormatType(def.Generic()))...)
	// stateForAll makes a statement for each choice of the type's parameters.
	stateForAll := func(entry *element, kind string, say func(*formula) *element) {
		f := d.formula(nil, def.Span)
		entry.state(kind, "", f.forTypes(def.Params, func() *element { return say(f) }))
	}
	var makers []*element
	function := func(key any, about []string, result typing.Type, params ...typing.Type) {
		typ := typing.Curry(append(params[:len(params):len(params)], result)...)
		stateForAll(d.define(key, roleOf(typ), about...), "type", func(f *formula) *element {
			return f.isIn(d.symbols[key], typ)
		})
	}
	for _, c := range def.Constructors {
		function(c, describe(c.Doc, c.Span, "A constructor of "+def.Name+"."), def.Generic(), c.Args...)
		makers = append(makers, d.symbols[c])
	}
	if len(def.Labels) > 0 {
		parts := lists.Map(def.Labels, func(l *typing.Label) typing.Type { return l.Type })
		function(recordOf{def}, []string{"Makes a record from its fields, in their order."}, def.Generic(), parts...)
		makers = append(makers, d.symbols[recordOf{def}])
	}
	for _, l := range def.Labels {
		function(l, describe(l.Doc, l.Span, "Reads the field "+l.Name+" of a record."), l.Type, def.Generic())
		stateForAll(d.entries[len(d.entries)-1], "defining", func(f *formula) *element { return f.reading(l) })
	}
	switch {
	case def.Alias != nil:
		stateForAll(entry, "defining", func(f *formula) *element {
			return call("relation1#eq", f.named(def.Generic()), f.typ(def.Alias))
		})
	case len(makers) > 0:
		stateForAll(entry, "defining", func(f *formula) *element {
			return f.own("generated_by", append([]*element{f.named(def.Generic())}, makers...)...)
		})
	}
}

// reading says that a label gives its field of a record.
func (f *formula) reading(label *typing.Label) *element {
	fields := lists.Map(label.Of.Labels, func(l *typing.Label) *typing.Local {
		return &typing.Local{Name: l.Name, Type: l.Type}
	})
	return f.quantified(false, fields, func(values []*element) *element {
		record := apply(f.symbols[recordOf{label.Of}], values...)
		return call("relation1#eq", apply(f.symbols[label], record), values[label.Index])
	})
}

func (d *dictionary) value(def *typing.Def) {
	words := "let " + typing.FormatName(def.Name) + " in " + typing.FormatType(def.Type)
	role := roleOf(def.Type)
	if takesTypes(def) {
		role = "application"
	}
	entry := d.define(def, role, describe(def.Doc, def.Span, words, d.proofs.OfTopLevel(def)...)...)
	f := d.formula(nil, def.Span)
	entry.state("type", "", f.forTypes(def.Group.TypeParams, func() *element {
		return f.isIn(f.atOwnTypes(d.symbols[def], def), def.Type)
	}))
	d.formula(nil, def.Span).stateBody(entry, "defining", d.symbols[def], def)
}

func (d *dictionary) theorem(t *typing.Theorem) {
	about := describe(t.Doc, t.Span, "theorem "+typing.FormatName(t.Name), d.proofs.OfTopLevel(t)...)
	f := d.formula(nil, t.Span)
	statement := f.forTypes(t.TypeParams, func() *element { return f.expr(t.Statement) })
	d.define(t, "constant", about...).state("theorem", typing.Format(t.Statement), statement)
}
