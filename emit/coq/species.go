package coq

import (
	"slices"

	"focc/deps"
	"focc/internal/base/layout"
	"focc/internal/base/naming"
	"focc/internal/oblige"
	"focc/internal/oblige/duty"
	"focc/species"
	"focc/typing"
)

// A record is the interface of a species, over what it needs of the parameters.
type record struct {
	env   []deps.Entry
	owner *unit
}

func (u *unit) species(s *species.Species) {
	fields := s.Fields()
	u.interfaceRecord(s, fields)
	h := home{unit: u, in: s, pool: naming.NewPool(keywords, notVariables, u.names.Taken, u.methods)}
	duties := u.ledger.Asked(s)
	u.inModule(u.defineModule(generatorsOf{s}, "Gen_"+naming.Word(s.Name)), nil, func() {
		h.overflowInArguments(s.Name, s.Parents...)
		for _, f := range fields {
			if f.Def != nil && f.Def.Species == s && u.generators[f.Def] == nil {
				h.generator(f)
			}
		}
		for _, d := range duties {
			h.duty(d)
		}
	})
	for _, definition := range s.Definitions {
		h.linkUses(definition)
	}
	for _, d := range duties {
		h.linkUses(d.Definition)
	}
}

// linkUses tells the obligations of a definition which others prove what it cites of self.
func (h home) linkUses(definition *species.Definition) {
	for _, use := range definition.Deps {
		if !use.IsMethod() {
			continue
		}
		if cited := h.ledger.Fact(species.Instance{Species: h.in}, use.Name); cited.Def != nil && cited.IsStatement() {
			for _, o := range h.proved[definition] {
				o.Uses = append(o.Uses, h.proved[cited.Def]...)
			}
		}
	}
}

func (u *unit) interfaceRecord(source *species.Species, fields []species.Field) {
	var uses deps.Collector
	for _, f := range fields {
		for _, use := range f.Decl.Deps.Under(f.DeclArgs) {
			if use.Of != typing.Self {
				uses.Add(use)
			}
		}
	}
	r := &record{source.MinimalEnv(uses.Set), u}
	u.interfaces[source] = r

	s := u.scope(source)
	s.nameFields(source, fields)
	binders := s.introduce(r.env)
	carrier := s.bound[deps.Rep]
	lines := []layout.Doc{text(carrier + " : Type")}
	if u.witnesses {
		s.bound[inhabits{typing.Self}] = beside(source, "T_some")
		lines = append(lines, text(s.bound[inhabits{typing.Self}]+" : "+carrier))
	}
	for _, f := range fields {
		lines = append(lines, layout.Hang(text(u.methodNames[f.Name]), text(" :"), layout.Line, s.declared(f).at(top)))
	}
	u.inModule(u.defineModule(source, naming.Upper(source.Name)), documentation(source.Doc), func() {
		u.put(text("Record "), text(beside(source, "t")), layout.Nest(4, spaced(binders)), text(" : Type := "), text(beside(source, "mk")), text(" {"),
			layout.Nest(2, layout.Hard, layout.Join(layout.Cat(text(";"), layout.Hard), lines)), text(" }."))
	})
}

// nameFields makes the carrier and the methods of self go by their own names.
func (s *scope) nameFields(of *species.Species, fields []species.Field) {
	s.bound[deps.Rep] = beside(of, "T")
	for _, name := range besideMethods {
		s.pool.Taken[beside(of, name)] = true
	}
	for _, f := range fields {
		s.bound[deps.Method(f.Name)], s.pool.Taken[s.methodNames[f.Name]] = s.methodNames[f.Name], true
	}
}

func (h home) generator(f species.Field) {
	h.at = f.Def.Span
	g := &generator{env: f.Def.MinimalEnv(), owner: h.unit}
	h.generators[f.Def] = g
	first := len(h.Obligations)
	if f.Def.Group != nil {
		h.findNeeds(func(v typing.Visitor) { v.Group(f.Def.Group) })
		h.definitions(f.Def.Group, context{env: g.env})
	} else {
		h.findNeeds(func(v typing.Visitor) { v.Proof(f.Def.Proof) })
		c := &claim{home: h, context: context{env: g.env}, doc: f.Doc(), statement: f.Statement(), proof: f.Def.Proof}
		c.list(oblige.Theorem, f.Name, f.Def.Span).prove("Theorem", h.methodNames[f.Name])
	}
	h.proved[f.Def] = slices.Clone(h.Obligations[first:])
}

// values translates a top-level let.
func (u *unit) values(group *typing.Group) {
	u.findNeeds(func(v typing.Visitor) { v.Group(group) })
	u.topLevel().definitions(group, context{typeParams: group.TypeParams})
	for _, def := range group.Defs {
		if !def.Logical && !duty.IsOperator(def) {
			u.overflowAtTop(def.Name, def.Span, context{typeParams: group.TypeParams}, def.Params, def.Body)
		}
	}
}

func (u *unit) theorem(t *typing.Theorem) {
	u.findNeeds(func(v typing.Visitor) {
		v.Walk(t.Statement)
		v.Proof(t.Proof)
	})
	c := &claim{home: u.topLevel(), context: context{typeParams: t.TypeParams}, doc: t.Doc, statement: t.Statement, proof: t.Proof}
	c.list(oblige.Theorem, t.Name, t.Span).prove("Theorem", u.globals[t].name)
}
