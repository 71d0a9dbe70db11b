// Package site writes the documentation of a program as static pages that need no network. Its
// phases: give each unit, species and definition an address (address.go); describe each page (unit.go,
// species.go), with statements in mathematical notation (math.go), comments (text.go) and the status of
// proofs (status.go); add the sidebar (sidebar.go) and the index of the search (index.go); fill in the
// templates. What users wrote reaches a page only through an escape.
package site

import (
	"cmp"
	"embed"
	"html/template"
	"slices"
	"strings"

	"focc/emit"
	"focc/internal/load"
	"focc/internal/oblige/standing"
	"focc/internal/tools/graph"
	"focc/species"
	"focc/syntax"
)

var (
	//go:embed assets/*.html
	templates embed.FS
	//go:embed assets/site.css
	style string
	//go:embed assets/site.js
	script string
)

type site struct {
	addresses
	proofs    *standing.Proofs
	title     string
	templates *template.Template
	heirs     map[species.Item][]species.Item
	clients   map[species.Item][]species.Item // those that have a parameter of that interface
	locals    map[*syntax.Source][]*species.Species

	unitsByName []*species.Unit
	items       map[*species.Unit][]species.Item
	positions   map[string]int // of the page of an item among those of its unit

	files []emit.File
	index index
	err   error
}

// A link is a text with an address, or with none.
type link struct{ Text, URL string }

// A page is what every template gets.
type page struct {
	Site, Title string
	Trail       []link
	Sidebar     sidebar
	Checked     bool // Coq has given the statuses
	Body        any
}

// Generate returns the files of the site of a program: its units, and those that they import.
func Generate(program *load.Program, title string, proofs *standing.Proofs) ([]emit.File, error) {
	s := &site{
		addresses: addressesOf(program.Units), proofs: proofs, title: title,
		items: map[*species.Unit][]species.Item{}, positions: map[string]int{},
		index: index{rows: [][]any{}, numbers: map[string]int{}},
		heirs: map[species.Item][]species.Item{}, clients: map[species.Item][]species.Item{},
		locals: localsIn(program.Units),
	}
	s.unitsByName = slices.Clone(program.Units)
	slices.SortStableFunc(s.unitsByName, func(a, b *species.Unit) int { return cmp.Compare(a.Name, b.Name) })
	s.templates, s.err = template.ParseFS(templates, "assets/*.html")
	if s.err != nil {
		return nil, s.err
	}
	for _, item := range graph.Items(program.Units) {
		for _, parent := range graph.Parents(item) {
			s.heirs[parent] = append(s.heirs[parent], item)
		}
		for _, required := range interfaces(item) {
			s.clients[required] = append(s.clients[required], item)
		}
	}
	s.home(program)
	for _, unit := range program.Units {
		s.unit(unit)
	}
	index, err := s.index.file()
	if err != nil {
		return nil, err
	}
	return append(s.files,
		emit.File{Path: "site.css", Text: style + graph.Style},
		emit.File{Path: "site.js", Text: script},
		index), s.err
}

func (s *site) render(kind, path string, p page) {
	var text strings.Builder
	p.Site, p.Checked = s.title, s.proofs.Checked()
	if err := s.templates.ExecuteTemplate(&text, kind+".html", p); err != nil {
		s.err = err
	}
	s.files = append(s.files, emit.File{Path: path, Text: text.String()})
}

func (s *site) picture(g *graph.Graph, nodes map[species.Item]*graph.Node) template.HTML {
	if len(g.Edges) == 0 {
		return ""
	}
	for item, node := range nodes {
		node.Link = s.pages[item]
	}
	return template.HTML(g.Inline())
}

func (s *site) home(program *load.Program) {
	type row struct {
		link
		Items  []link
		Totals []badge
	}
	var body struct {
		Picture       template.HTML
		Totals        []badge
		Own, Imported []row
	}
	for _, unit := range program.Units {
		r := row{link{unit.Name, s.pages[unit]}, s.links(graph.Items([]*species.Unit{unit})), s.totals(unit)}
		if slices.Contains(program.Roots, unit) {
			body.Own = append(body.Own, r)
		} else {
			body.Imported = append(body.Imported, r)
		}
	}
	body.Picture = s.picture(graph.Hierarchy(graph.Items(program.Roots)))
	body.Totals = s.totals(program.Roots...)
	s.render("home", "index.html", page{Title: s.title, Sidebar: s.sidebar(nil, "", nil), Body: body})
}
