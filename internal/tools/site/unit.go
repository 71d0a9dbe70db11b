package site

import (
	"html/template"
	"path/filepath"
	"strings"

	"focc/internal/base/prose"
	"focc/internal/tools/graph"
	"focc/internal/tools/show"
	"focc/species"
	"focc/syntax"
	"focc/typing"
)

// An entry describes one field, or one top-level definition.
type entry struct {
	ID, Keyword, Name string
	Formula, Doc      template.HTML
	Badges            []badge
	Facts             []fact
	Code, Source      string

	plain string // the formula in the notation of the source, for the search
}

// A fact is a line such as "declared in monoid".
type fact struct {
	Text  string
	Links []link
}

// A definition is a top-level type, value or theorem.
type definition struct {
	key       any
	name, doc string
	at        syntax.Span
}

func definitionsIn(item species.Item) (found []definition) {
	switch item := item.(type) {
	case *typing.TypeGroup:
		for _, def := range item.Defs {
			found = append(found, definition{def, def.Name, def.Doc, def.Span})
		}
	case *typing.Group:
		for _, def := range item.Defs {
			found = append(found, definition{def, def.Name, def.Doc, def.Span})
		}
	case *typing.Theorem:
		found = append(found, definition{item, item.Name, item.Doc, item.Span})
	}
	return found
}

func (s *site) unit(unit *species.Unit) {
	type summary struct {
		link
		Heading, Doc template.HTML
	}
	var body struct {
		Doc, Picture template.HTML
		Source       string
		Totals       []badge
		Imports      []link
		Items        []summary
		Entries      []entry
	}
	items := graph.Items([]*species.Unit{unit})
	body.Doc = paragraphs(prose.Preface(unit.File), unit.File.Source)
	body.Picture = s.picture(graph.Hierarchy(items))
	body.Source, body.Totals = s.pages[unit.File.Source], s.totals(unit)
	s.index.add(findable{name: unit.Name, kind: "unit", address: s.pages[unit]})
	for _, imported := range unit.Imports {
		body.Imports = append(body.Imports, link{imported.Name, s.pages[imported]})
	}
	for _, item := range items {
		first, _, _ := strings.Cut(docOf(item), "\n\n")
		name := link{show.Name(item), s.pages[item]}
		body.Items = append(body.Items, summary{name, s.heading(item), paragraphs(first, unit.File.Source)})
		s.species(unit, item)
	}
	for _, item := range unit.Items {
		for _, d := range definitionsIn(item) {
			body.Entries = append(body.Entries, s.topLevel(unit, item, d))
		}
	}
	bar := s.sidebar(unit, s.pages[unit], body.Entries)
	s.render("unit", s.pages[unit], page{Title: unit.Name, Sidebar: bar, Body: body})
	s.render("source", body.Source, page{
		Title:   filepath.Base(unit.File.Source.Name),
		Trail:   []link{{unit.Name, s.pages[unit]}},
		Sidebar: s.sidebar(unit, body.Source, nil),
		Body:    listing(unit.File),
	})
}

func (s *site) topLevel(unit *species.Unit, item species.Item, d definition) entry {
	_, id, _ := strings.Cut(s.pages[d.key], "#")
	e := entry{ID: id, Name: typing.FormatName(d.name), Doc: paragraphs(d.doc, d.at.Source), Source: s.line(d.at)}
	switch def := d.key.(type) {
	case *typing.TypeDef:
		e.Keyword, e.Code = "type", excerpt(item.Where())
	case *typing.Def:
		e.Keyword = "let"
		e.Formula, e.plain = typeFormula(def.Type), typing.FormatType(def.Type)
		e.Code = excerpt(item.Where())
		e.Badges = badges(s.proofs.OfTopLevel(def))
		s.addLocals(&e, def.Body.Where())
	case *typing.Theorem:
		e.Keyword = "theorem"
		e.Formula, e.plain = s.formula(def.Statement, nil), typing.Format(def.Statement)
		e.Code = proofText(def.Statement, def.Proof)
		e.Badges = badges(s.proofs.OfTopLevel(def))
		s.addLocals(&e, def.Statement.Where())
	}
	s.index.add(findable{name: d.name, kind: e.Keyword, holder: unit.Name, address: s.pages[d.key], text: e.plain})
	return e
}

// proofText gives a statement in the notation of the language, and then its proof, if it has one.
func proofText(statement typing.Expr, proof *typing.Proof) string {
	if proof == nil {
		return typing.Format(statement)
	}
	return typing.Format(statement) + "\nproof:\n" + excerpt(proof.Span)
}
