package coq

import (
	"focc/deps"
	"focc/internal/base/layout"
	"focc/internal/base/lists"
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
	u.interfaceRecord(s, species.Instance{Species: s}.Public())
	h := home{unit: u, in: s, pool: naming.NewPool(u.keywords, notVariables, u.names.Taken, u.methods)}
	u.inModule(u.defineModule(generatorsOf{s}, "Gen_"+naming.Word(s.Name)), nil, func() {
		h.overflows(u.list.At(s, oblige.Arithmetic))
		for _, f := range oblige.Generators(s) {
			h.generator(f)
		}
		for _, d := range u.list.Duties(s) {
			h.duty(d)
		}
		h.strays(s)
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
	u.interfaces[source] = &record{source.MinimalEnv(uses.Set), u}

	names := lists.Map(besideMethods, func(name string) string { return beside(source, name) })
	for _, f := range fields {
		names = append(names, u.methodNames[f.Name])
	}
	u.inModule(u.defineModule(source, naming.Upper(source.Name)), documentation(source.Doc), func() {
		u.putCostly(names, func() layout.Doc { return u.recordOf(source, fields) })
	})
}

func (u *unit) recordOf(source *species.Species, fields []species.Field) layout.Doc {
	s := u.scope(source)
	s.nameFields(source, fields)
	binders := s.introduce(u.interfaces[source].env)
	carrier := s.bound[deps.Rep]
	lines := []layout.Doc{text(carrier + " : Type")}
	if u.witnesses {
		s.bound[inhabits{typing.Self}] = beside(source, "T_some")
		lines = append(lines, text(s.bound[inhabits{typing.Self}]+" : "+carrier))
	}
	for _, f := range fields {
		lines = append(lines, layout.Hang(text(u.methodNames[f.Name]+" :"), layout.Line, s.declared(f).at(top)))
	}
	return layout.Cat(text("Record "+beside(source, "t")), layout.Nest(4, spaced(binders)),
		text(" : Type := "+beside(source, "mk")+" {"),
		layout.Nest(2, layout.Hard, layout.Join(layout.Cat(text(";"), layout.Hard), lines)), text(" }."))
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
	if f.Def.Group != nil {
		h.definitions(f.Def.Group, oblige.Context{Env: g.env})
		return
	}
	o := h.list.At(f.Def, oblige.Own)[0]
	h.prove(o, o.Claim, heading{"Theorem", h.methodNames[f.Name], f.Doc()})
}

// duty states a duty of a species. A compatibility gets a generator, as a theorem does, and so does
// the default of an invariant.
func (h home) duty(d *duty.Duty) {
	h.at = d.Span
	obligations := h.list.At(d.Definition, oblige.Own)
	if d.Kind == duty.Overflow {
		h.overflows(obligations)
		return
	}
	if d.Kind == duty.Invariant && d.Proves != duty.OfDefault {
		for _, o := range obligations {
			h.proveAs(o, "_invariant")
		}
		return
	}
	o := obligations[0]
	h.generators[d.Definition] = &generator{env: o.Claim.Env, owner: h.unit}
	h.prove(o, o.Claim, heading{keyword: "Lemma", name: h.methodNames[d.Proves]})
}
