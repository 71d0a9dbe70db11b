package site

import (
	"cmp"
	"html/template"
	"regexp"
	"slices"
	"strings"

	"focc/internal/tools/graph"
	"focc/internal/tools/show"
	"focc/species"
	"focc/typing"
)

// A section holds the fields that come from one species.
type section struct {
	From    link // empty for the page's own fields
	Entries []entry
}

func (s *site) species(unit *species.Unit, item species.Item) {
	var body struct {
		Keyword, Source       string
		Heading, Doc, Picture template.HTML
		Facts                 []fact
		Sections              []section
	}
	instance, name := show.Instance(item), show.Name(item)
	body.Keyword, _, _ = strings.Cut(show.Heading(item), " ")
	body.Heading = s.heading(item)
	body.Doc = paragraphs(docOf(item), unit.File.Source)
	body.Source = s.line(item.Where())
	body.Picture = s.picture(graph.Around(item, s.heirs[item]))
	body.Facts = nonEmpty(
		fact{"Heirs:", s.links(s.heirs[item])},
		fact{"The interface of a parameter of", s.links(s.clients[item])})
	s.index.add(findable{name: name, kind: body.Keyword, holder: unit.Name, address: s.pages[item]})

	byOrigin := map[*species.Species][]entry{}
	if origin := instance.Species.RepOrigin; origin != nil {
		rep := entry{ID: "rep", Keyword: "rep"}
		if instance.Rep() != nil {
			rep.Formula = "= " + typeText(instance.Rep()) + escape(show.Invariant(instance))
		}
		byOrigin[origin] = []entry{rep}
	}
	fields := instance.Public()
	slices.SortStableFunc(fields, func(a, b species.Field) int { return cmp.Compare(a.Where().Start, b.Where().Start) })
	for _, f := range fields {
		origin := cmp.Or(f.Author, f.Decl.Species)
		e := s.field(instance, f, s.pages[origin] == s.pages[item])
		e.Badges = badges(s.proofs.OfField(item, f))
		if f.Def != nil && f.Def.Group != nil {
			s.addLocals(&e, f.Function().Body.Where())
		} else if f.IsStatement() {
			s.addLocals(&e, f.Decl.Statement.Where())
		}
		byOrigin[origin] = append(byOrigin[origin], e)
		found := findable{name: f.Name, kind: e.Keyword, holder: name, address: s.pages[item] + "#" + e.ID}
		found.text = e.plain
		if s.pages[origin] != s.pages[item] {
			found.origin = origin.Name
		}
		s.index.add(found)
	}
	var entries []entry
	for _, origin := range slices.Backward(instance.Species.Ancestors()) {
		part := section{Entries: byOrigin[origin]}
		if s.pages[origin] != s.pages[item] {
			part.From = link{origin.Name, s.pages[origin]}
		}
		if len(part.Entries) > 0 {
			body.Sections, entries = append(body.Sections, part), append(entries, part.Entries...)
		}
	}
	s.render("species", s.pages[item], page{
		Title:   name,
		Trail:   []link{{unit.Name, s.pages[unit]}},
		Sidebar: s.sidebar(unit, s.pages[item], entries),
		Body:    body,
	})
}

func (s *site) field(within species.Instance, f species.Field, own bool) entry {
	e := entry{ID: slug(f.Name), Keyword: show.Keyword(f), Name: typing.FormatName(f.Name), Source: s.line(f.Where())}
	e.Doc = paragraphs(f.Doc(), f.Where().Source)
	declared := "Declared in"
	switch {
	case f.IsStatement():
		statement := f.Statement()
		e.Formula, e.plain = s.formula(statement, within.Species), typing.Format(statement)
		declared = "Stated in"
	case f.Returns() != nil:
		e.Formula = escape(show.Result(f))
	default:
		e.Formula, e.plain = typeFormula(f.Type()), typing.FormatType(f.Type())
	}
	at := func(holder *species.Species) []link { return []link{{holder.Name, s.pages[holder] + "#" + e.ID}} }
	if f.Author != nil && f.Author != f.Decl.Species {
		e.Facts = append(e.Facts, fact{declared, at(f.Decl.Species)})
	}
	if erased := f.Erased; erased != nil {
		why := "The inherited proof is erased, since " + erased.Cause() + ", in"
		e.Facts = append(e.Facts, fact{why, at(erased.In)})
	}
	switch {
	case !own:
		return e
	case f.IsStatement():
		e.Code = proofText(f.Statement(), f.Proof())
	case f.Def != nil && f.Def.Group.Source == f.Where().Source:
		e.Code = excerpt(f.Def.Group.Span)
	}
	if f.Def != nil {
		e.Facts = append(e.Facts, s.uses(within, f)...)
	}
	return e
}

func (s *site) uses(within species.Instance, f species.Field) []fact {
	byDef := map[bool][]link{}
	for _, use := range f.Deps() {
		used, _ := within.Field(use.Name)
		isPrivate := use.IsMethod() && used.Decl != nil && used.Decl.Private
		if use.Name != "" && !isPrivate {
			byDef[use.Def] = append(byDef[use.Def], link{use.String(), s.method(use.Of, use.Name)})
		}
	}
	return nonEmpty(fact{"Uses", byDef[false]}, fact{"Unfolds", byDef[true]})
}

func nonEmpty(facts ...fact) []fact {
	return slices.DeleteFunc(facts, func(f fact) bool { return len(f.Links) == 0 })
}

func docOf(item species.Item) string {
	if collection, ok := item.(*species.Collection); ok {
		return collection.Doc
	}
	return item.(*species.Species).Doc
}

// interfaces returns the species that the parameters of an item must have.
func interfaces(item species.Item) (required []*species.Species) {
	if s, ok := item.(*species.Species); ok {
		for _, param := range s.Params {
			hasInterface := param.Carrier != nil && param.Carrier.Methods != nil
			if hasInterface && !slices.Contains(required, species.InterfaceOf(param.Carrier).Species) {
				required = append(required, species.InterfaceOf(param.Carrier).Species)
			}
		}
	}
	return required
}

var headingWord = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|[\pL\d_']+|(?s:.)`)

// heading returns the first line of an item, with a link on each species and collection.
func (s *site) heading(item species.Item) template.HTML {
	targets := map[string]string{}
	for _, named := range slices.Concat(graph.Parents(item), interfaces(item)) {
		targets[named.Name] = s.pages[named]
	}
	for _, instance := range append(slices.Clone(show.Instance(item).Species.Parents), show.Instance(item)) {
		if instance.Args == nil {
			continue
		}
		for _, arg := range instance.Args.Args {
			if arg.Carrier != nil && arg.Carrier != typing.Self && !arg.Carrier.Param {
				targets[arg.Carrier.Name] = s.pages[species.CollectionOf(arg.Carrier)]
			}
		}
	}
	var text template.HTML
	for i, word := range headingWord.FindAllString(show.Heading(item), -1) {
		switch {
		case i == 2:
			text += "<b>" + anchor(s.pages[item], "", escape(word)) + "</b>"
		case i == 0 || word == "inherits" || word == "implements" || word == "is" || word == "in":
			text += `<span class="keyword">` + escape(word) + "</span>"
		default:
			text += anchor(targets[word], "", escape(word))
		}
	}
	return text
}
