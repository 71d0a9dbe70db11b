package coq

import (
	"slices"

	"focc/deps"
	"focc/internal/layout"
	"focc/internal/naming"
	"focc/internal/obligation"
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
	if len(s.Definitions) == 0 {
		return
	}
	h := home{unit: u, in: s, pool: naming.NewPool(keywords, notVariables, u.names.Taken, u.methods)}
	u.inModule(u.defineModule(generatorsOf{s}, "Gen_"+naming.Word(s.Name)), nil, func() {
		for _, f := range fields {
			if f.Def != nil && f.Def.Species == s && u.generators[f.Def] == nil {
				h.generator(f)
			}
		}
	})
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
	lines := []layout.Doc{carrier + " : Type"}
	if u.witnesses {
		s.bound[inhabits{typing.Self}] = beside(source, "T_some")
		lines = append(lines, s.bound[inhabits{typing.Self}]+" : "+carrier)
	}
	for _, f := range fields {
		lines = append(lines, layout.Hang(u.methodNames[f.Name], " :", layout.Line, s.declared(f).at(top)))
	}
	u.inModule(u.defineModule(source, naming.Upper(source.Name)), documentation(source.Doc), func() {
		u.put("Record ", beside(source, "t"), layout.Nest(4, spaced(binders)), " : Type := ", beside(source, "mk"), " {",
			layout.Nest(2, layout.Hard, layout.Join(layout.Cat(";", layout.Hard), lines)), " }.")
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
	g := &generator{env: f.Def.MinimalEnv(), owner: h.unit, duties: map[string][]*obligation.Obligation{}}
	h.generators[f.Def] = g
	first := len(h.Obligations)
	if f.Def.Group != nil {
		h.findNeeds(func(v typing.Visitor) { v.Group(f.Def.Group) })
		h.definitions(f.Def.Group, context{env: g.env})
	} else {
		h.findNeeds(func(v typing.Visitor) { v.Proof(f.Def.Proof) })
		c := &claim{home: h, context: context{env: g.env}, doc: f.Doc(), statement: f.Statement(), proof: f.Def.Proof}
		c.list(obligation.Theorem, f.Name, f.Def.Span).prove("Theorem", h.methodNames[f.Name])
	}
	for _, name := range f.Def.Names() {
		g.duties[name] = slices.Clone(h.Obligations[first:])
	}
	for _, use := range f.Def.Deps {
		if cited, _ := h.in.Field(use.Name); use.IsMethod() && cited.Def != nil && cited.IsStatement() {
			for _, o := range h.Obligations[first:] {
				o.Uses = append(o.Uses, h.generators[cited.Def].duties[cited.Name]...)
			}
		}
	}
}

// collection applies each generator, inherited or not, to the methods before it.
func (u *unit) collection(c *species.Collection) {
	of, fields := c.Implements.Species, c.Implements.Fields()
	s := u.scope(nil)
	s.nameFields(of, fields)
	s.rep = c.Implements.Rep()
	carrier := s.bound[deps.Rep]
	u.inModule(u.globals[c.Carrier].name, documentation(c.Doc), func() {
		u.put(sentence("Definition", carrier, nil, "Type", s.typ(s.rep).at(top)))
		r := u.interfaces[of]
		params := s.arguments(r.env, r.owner, c.Implements.Args)
		values := []term{word(carrier)}
		if r.owner.witnesses {
			values = append(values, s.someValue(typing.Self))
		}
		for _, f := range fields {
			name := u.methodNames[f.Name]
			u.putLine(sentence("Definition", name, nil, s.declared(f).at(top), s.generated(f, name).doc))
			values = append(values, word(name))
		}
		module := u.module(of) + "."
		u.putLine(sentence("Definition", beside(of, "record"), nil, call(module+beside(of, "t"), params...).doc,
			call("@"+module+beside(of, "mk"), append(params, values...)...).doc))
	})
}

// values translates a top-level let.
func (u *unit) values(group *typing.Group) {
	u.findNeeds(func(v typing.Visitor) { v.Group(group) })
	u.topLevel().definitions(group, context{typeParams: group.TypeParams})
}

func (u *unit) theorem(t *typing.Theorem) {
	u.findNeeds(func(v typing.Visitor) {
		v.Walk(t.Statement)
		v.Proof(t.Proof)
	})
	c := &claim{home: u.topLevel(), context: context{typeParams: t.TypeParams}, doc: t.Doc, statement: t.Statement, proof: t.Proof}
	c.list(obligation.Theorem, t.Name, t.Span).prove("Theorem", u.globals[t].name)
}
