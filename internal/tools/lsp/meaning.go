package lsp

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"focc/internal/oblige"
	"focc/internal/tools/show"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// A meaning is what a name stands for.
type meaning struct {
	use, definition syntax.Span
	heading, doc    string
	details         []string
}

func (s *server) Hover(_ context.Context, params *protocol.HoverParams) (*protocol.Hover, error) {
	m := s.meaningAt(params.TextDocumentPositionParams)
	if m == nil {
		return nil, nil
	}
	kind, text, details := protocol.MarkupKindMarkdown, "```foc\n"+m.heading+"\n```", strings.Join(m.details, "  \n")
	if s.plainText {
		kind, text = protocol.MarkupKindPlainText, m.heading
		details = strings.ReplaceAll(strings.Join(m.details, "\n"), "`", "")
	}
	for _, paragraph := range []string{m.doc, details} {
		if paragraph != "" {
			text += "\n\n" + paragraph
		}
	}
	contents := &protocol.MarkupContent{Kind: kind, Value: text}
	return &protocol.Hover{Contents: contents, Range: new(rangeOf(m.use))}, nil
}

func (s *server) Definition(_ context.Context, params *protocol.DefinitionParams) (protocol.DefinitionResult, error) {
	if m := s.meaningAt(params.TextDocumentPositionParams); m != nil {
		if location := locationOf(m.definition); location != nil {
			return location, nil
		}
	}
	return nil, nil
}

func (s *server) meaningAt(at protocol.TextDocumentPositionParams) *meaning {
	d := s.documents[at.TextDocument.URI]
	if d == nil {
		return nil
	}
	offset := offsetOf(d.source, at.Position)
	if d.unit == nil {
		return d.meaningInOBJ(offset)
	}
	if local := d.localMeaning(offset); local != nil {
		return local
	}
	if found := d.typedMeaning(offset); found != nil {
		return found
	}
	// Typed terms keep one place for a variable that each alternative of a case binds.
	names := newIndex([]*species.Unit{d.unit})
	named, ok := names.at(d.source, offset)
	if !ok {
		return nil
	}
	for _, other := range names.all(named.of) {
		if other.Source != d.source || other.Span == named.Span {
			continue
		}
		found := d.typedMeaning(other.Start)
		if found != nil {
			found.use = named.Span
		}
		return found
	}
	return nil
}

func (d *document) typedMeaning(offset int32) *meaning {
	f := &finder{document: d, offset: offset}
	for _, item := range d.unit.Items {
		f.item(item)
	}
	if f.found == nil {
		f.byName()
	}
	return f.found
}

// A finder looks for the name at the cursor among the typed terms of a document.
type finder struct {
	*document
	offset int32
	within *species.Species
	found  *meaning
}

// offer takes a meaning if its use is at the cursor. It is worked out only then.
func (f *finder) offer(use syntax.Span, describe func() *meaning) {
	if !f.holds(use, f.offset) || f.found != nil && f.found.use.End-f.found.use.Start <= use.End-use.Start {
		return
	}
	if m := describe(); m != nil {
		m.use, f.found = use, m
	}
}

func (f *finder) item(item species.Item) {
	v := typing.Visitor{Expr: f.expr, Fact: f.fact, Local: func(l *typing.Local) { f.local(l.Span, l) }}
	f.within = nil
	switch item := item.(type) {
	case *typing.Group:
		f.group(item)
	case *typing.Theorem:
		f.theorem(item.Span, item)
	case *species.Species:
		f.within = item
		for _, param := range item.Params {
			if param.Entity != nil && item.Local == nil {
				f.local(param.Entity.Span, param.Entity)
			}
		}
		for _, decl := range item.Declarations {
			f.method(decl.Span, typing.Self, decl.Name)
		}
		for _, definition := range item.Definitions {
			if definition.Group == nil {
				f.method(definition.Span, typing.Self, definition.Proves)
			} else {
				f.group(definition.Group)
			}
		}
	}
	species.Walk(item, v)
}

func (f *finder) group(group *typing.Group) {
	for _, def := range group.Defs {
		if group.Place == typing.InSpecies {
			f.method(def.Span, typing.Self, def.Name)
		} else {
			f.def(def.Span, def)
		}
	}
}

func (f *finder) expr(e typing.Expr) {
	switch e := e.(type) {
	case *typing.Variable:
		// The methods of a collection that a field returns have become variables.
		if !strings.Contains(e.Excerpt(), "!") {
			f.local(e.Span, e.Local)
		}
	case *typing.Ref:
		// What stands for a local collection is a copy, and the species has the original.
		if e.Def.Group.Origin == nil {
			f.def(e.Span, e.Def)
		}
	case *typing.Let:
		if e.Group.Origin == nil {
			f.group(e.Group)
		}
	case *typing.Method:
		// Before the "!" the cursor is on the collection.
		use := e.Span
		use.Start += int32(strings.Index(use.Excerpt(), "!") + 1)
		f.method(use, e.Of, e.Name)
	case *typing.Prim:
		f.offer(e.Span, func() *meaning { return &meaning{heading: e.Excerpt() + " in " + typing.FormatType(e.Type)} })
	}
}

func (f *finder) fact(fact typing.Fact) {
	switch {
	case fact.Of != nil:
		f.method(fact.Span, fact.Of, fact.Name)
	case fact.Def != nil:
		f.def(fact.Span, fact.Def)
	case fact.Theorem != nil:
		f.theorem(fact.Span, fact.Theorem)
	case fact.Hyp != nil:
		f.offer(fact.Span, func() *meaning {
			heading := "hypothesis " + fact.Hyp.Name + " : " + typing.Format(fact.Hyp.Statement)
			return &meaning{definition: fact.Hyp.Span, heading: heading}
		})
	case fact.Step != nil && fact.Step.Goal != nil:
		f.offer(fact.Span, func() *meaning {
			heading := fact.Step.Label + " prove " + typing.Format(fact.Step.Goal)
			return &meaning{definition: fact.Step.Span, heading: heading}
		})
	}
}

func (f *finder) local(use syntax.Span, l *typing.Local) {
	f.offer(use, func() *meaning {
		return &meaning{definition: l.Span, heading: l.Name + " in " + typing.FormatType(l.Type)}
	})
}

func (f *finder) def(use syntax.Span, def *typing.Def) {
	f.offer(use, func() *meaning {
		heading := "let " + typing.FormatName(def.Name) + " in " + typing.FormatType(def.Type)
		owed := f.owed(func(list *oblige.Program) []*oblige.Obligation { return list.OfItem(def) })
		return &meaning{definition: def.Span, doc: def.Doc, heading: heading, details: owed}
	})
}

func (f *finder) theorem(use syntax.Span, t *typing.Theorem) {
	f.offer(use, func() *meaning {
		heading := "theorem " + t.Name + " : " + typing.Format(t.Statement)
		owed := f.owed(func(list *oblige.Program) []*oblige.Obligation { return list.OfItem(t) })
		return &meaning{definition: t.Span, doc: t.Doc, heading: heading, details: owed}
	})
}

// method describes the definition that late binding picks: in the species at hand, or in the collection.
func (f *finder) method(use syntax.Span, of *typing.Carrier, name string) {
	f.offer(use, func() *meaning {
		field, ok := interfaceOf(of, f.within).Field(name)
		if !ok {
			return nil
		}
		owed := f.owed(func(list *oblige.Program) []*oblige.Obligation {
			if of.Param {
				return nil // whatever its interface defines, it may be any collection that has it
			}
			return list.OfField(interfaceOf(of, f.within), field)
		})
		field = seenThrough(of, field)
		return &meaning{
			definition: field.Where(), doc: field.Doc(),
			heading: show.Declaration(field), details: append(show.Details(field), owed...),
		}
	})
}

func interfaceOf(of *typing.Carrier, within *species.Species) species.Instance {
	if of == typing.Self {
		return species.Instance{Species: within}
	}
	return species.InterfaceOf(of)
}

func seenThrough(of *typing.Carrier, field species.Field) species.Field {
	if of != typing.Self {
		field.DeclArgs = field.DeclArgs.WithSelf(of)
	}
	return field
}

var (
	wordEnd   = regexp.MustCompile(`[\w']*$`)
	wordStart = regexp.MustCompile(`^[\w']*`)
)

func (d *document) lineBefore(offset int32) string {
	return d.source.Text[strings.LastIndexByte(d.source.Text[:offset], '\n')+1 : offset]
}

// byName finds what typed terms do not name: a parameter, a species, a collection, a type or a unit.
func (f *finder) byName() {
	before := wordEnd.FindString(f.lineBefore(f.offset))
	after := wordStart.FindString(f.source.Text[f.offset:])
	name := before + after
	use := f.source.Span(int(f.offset)-len(before), int(f.offset)+len(after))
	offer := func(named string, at syntax.Span, doc, heading string) {
		if named == name {
			f.offer(use, func() *meaning { return &meaning{definition: at, doc: doc, heading: heading} })
		}
	}
	if carrier := f.carrierNamed(name, f.offset); carrier != nil && carrier.Param {
		offer(name, carrier.Span, "", fmt.Sprintf("%s is %s", name, species.InterfaceOf(carrier)))
	}
	for _, unit := range f.units() {
		for _, item := range slices.Backward(unit.Items) {
			switch item := item.(type) {
			case *species.Collection:
				offer(item.Name, item.Span, item.Doc, show.Heading(item))
			case *species.Species:
				if item.Local == nil {
					offer(item.Name, item.Span, item.Doc, show.Heading(item))
				}
			case *typing.TypeGroup:
				for _, def := range item.Defs {
					offer(def.Name, def.Span, def.Doc, item.Excerpt())
					for _, c := range def.Constructors {
						offer(c.Name, c.Span, c.Doc, item.Excerpt())
					}
					for _, label := range def.Labels {
						offer(label.Name, label.Span, label.Doc, item.Excerpt())
					}
				}
			}
		}
	}
	for _, unit := range f.unit.Imports {
		offer(unit.Name, unit.File.Source.Span(0, 0), "", "open "+unit.Name)
	}
}
