package coq

import (
	"slices"

	"focc/internal/base/layout"
	"focc/internal/base/lists"
	"focc/internal/base/naming"
	"focc/typing"
)

var supportTypes = map[typing.Type]string{
	typing.String: "Focc.string", typing.Char: "Focc.char", typing.Float: "Focc.float", typing.Prop: "Prop",
}

// typ returns a type, for a place where Coq expects one.
func (s *scope) typ(t typing.Type) term {
	switch t := t.(type) {
	case *typing.Var:
		if name, ok := s.bound[t]; ok {
			return word(name)
		}
		return word(s.std("unit")) // an obligation within a polymorphic function holds at any type
	case *typing.Carrier:
		return s.carrier(t)
	case *typing.Arrow:
		return infix(s.typ(t.From), "->", s.typ(t.To), arrow, 1)
	case *typing.Product:
		all := s.typ(t.Elems[0]).tight()
		for _, elem := range t.Elems[1:] {
			all = infix(all, "*", s.typ(elem), product, -1)
		}
		return all
	}
	named := t.(*typing.Named)
	switch group := s.typeGroups[named.Def]; {
	case supportTypes[t] != "":
		return word(supportTypes[t])
	case t == typing.Int:
		return word(s.std("Z"))
	case group == nil:
		return call(s.std(named.Def.Name), lists.Map(named.Args, s.typ)...)
	case named.Def.Alias != nil && typing.Mentions(t, s.isBeingDefined):
		// Coq does not unfold an alias to see that a recursive type is positive.
		return s.typ(typing.Expand(t))
	case s.bound[named.Def] != "":
		return call(s.bound[named.Def], s.typeDefArgs(named)...)
	}
	return call(s.ref(named.Def), s.typeDefArgs(named)...)
}

func (p *program) isBeingDefined(t typing.Type) bool {
	named, ok := t.(*typing.Named)
	return ok && p.typeGroups[named.Def] != nil && p.typeGroups[named.Def].defining
}

// typeTerm is typ for a place where * might be read as a multiplication.
func (s *scope) typeTerm(t typing.Type) term {
	if _, ok := t.(*typing.Product); ok {
		return term{layout.Cat(s.typ(t).at(atom), text("%type")), atom}
	}
	return s.typ(t)
}

// reveal looks through aliases, and through self where its representation is known.
func (s *scope) reveal(t typing.Type) typing.Type {
	t = typing.Expand(t)
	if t == typing.Self && s.rep != nil {
		return typing.Expand(s.rep)
	}
	return t
}

// occurs reports whether v is part of t once aliases are gone.
func occurs(v *typing.Var, t typing.Type) bool {
	switch t := typing.Expand(t).(type) {
	case *typing.Named:
		return slices.ContainsFunc(t.Args, func(arg typing.Type) bool { return occurs(v, arg) })
	case *typing.Product:
		return slices.ContainsFunc(t.Elems, func(elem typing.Type) bool { return occurs(v, elem) })
	case *typing.Arrow:
		return occurs(v, t.From) || occurs(v, t.To)
	default:
		return t == v
	}
}

// A typeGroup is the variants and records of one definition. Coq wants them to have the same
// parameters, so each has as many as the one with most; the spare ones are unit.
type typeGroup struct {
	defs     []*typing.TypeDef
	params   int
	defining bool // its aliases do not exist yet
	compared bool // some unit uses = on it
	simplest map[*typing.TypeDef]variant
}

func isInductive(def *typing.TypeDef) bool { return len(def.Constructors)+len(def.Labels) > 0 }

func (p *program) paddedArgs(t *typing.Named) []typing.Type {
	if group := p.typeGroups[t.Def]; group != nil && isInductive(t.Def) {
		return slices.Concat(t.Args, slices.Repeat([]typing.Type{typing.Unit}, group.params-len(t.Args)))
	}
	return t.Args
}

func (s *scope) typeDefArgs(t *typing.Named) []term { return lists.Map(s.paddedArgs(t), s.typeTerm) }

func (u *unit) typeGroup(source *typing.TypeGroup) {
	u.diagnostics = append(u.diagnostics, source.NotInductive()...)
	// What is made only when it is read can no longer ask for an equality.
	group := &typeGroup{defining: true, compared: u.isSketched()}
	for _, def := range source.Defs {
		u.typeGroups[def] = group
		u.nameType(def)
		if isInductive(def) {
			group.defs, group.params = append(group.defs, def), max(group.params, len(def.Params))
		} else if def.Alias == nil {
			u.externalType(def)
		}
	}
	if len(group.defs) > 0 {
		u.findSimplest(group)
		u.inductives(group)
	}
	for _, def := range source.Defs {
		if def.Alias != nil {
			b := u.scope(nil).block()
			params := b.typeParams(def.Params)
			alias := sentence("Definition", u.globals[def].name, params, text("Type"), b.typ(def.Alias).at(top))
			u.put(u.globals[def].name, documentation(def.Doc), alias)
		}
	}
	group.defining = false
	if len(group.defs) > 0 {
		names := lists.Map(group.defs, func(def *typing.TypeDef) string { return u.globals[deciderOf{def}].name })
		u.putAll(names).later = func() layout.Doc { return u.deciders(group) }
	}
}

// principles holds the ends of the names that Coq defines for an inductive type, after its own.
var principles = []string{"", "_rect", "_ind", "_rec", "_sind"}

// nameType finds a name under which the induction principles that Coq derives are free too.
func (u *unit) nameType(def *typing.TypeDef) {
	name := naming.Word(def.Name)
	taken := func(suffix string) bool { return !u.names.Free(name + suffix) }
	for library[name] || slices.ContainsFunc(principles, taken) {
		name += "_"
	}
	u.define(def, name)
	for _, suffix := range principles[1:] {
		u.names.Take(name + suffix)
	}
	if isInductive(def) {
		u.define(deciderOf{def}, name+"_dec")
	}
	if len(def.Labels) > 0 {
		u.define(makerOf{def}, "mk_"+name)
	}
	for _, label := range def.Labels {
		u.define(label, name+"_"+label.Name)
	}
}

// A variant is one constructor in Coq. A record has one.
type variant struct {
	key  any
	doc  string
	args []typing.Type
}

func variants(def *typing.TypeDef) (all []variant) {
	if len(def.Labels) > 0 {
		return []variant{{key: makerOf{def}, args: def.Contents()}}
	}
	for _, c := range def.Constructors {
		all = append(all, variant{c, c.Doc, c.Args})
	}
	return all
}

// shareParams gives the parameters of all the members the same names, and returns those.
func (s *scope) shareParams(group *typeGroup) (names []string) {
	for i := range group.params {
		name := s.pool.Take(string(rune('A' + i%26)))
		for _, def := range group.defs {
			if i < len(def.Params) {
				s.bound[def.Params[i]] = name
			}
		}
		names = append(names, name)
	}
	return names
}

func (u *unit) inductives(group *typeGroup) {
	s := u.scope(nil)
	params := s.shareParams(group)
	binders := lists.Map(params, func(name string) layout.Doc { return binder(name, text("Type")) })
	implicit := lists.Map(params, func(name string) layout.Doc { return text(" {" + name + "}") })
	var parts, after []layout.Doc
	var names []string
	for _, def := range group.defs {
		// Within its own definition a type has no qualified name yet.
		s.bound[def] = u.globals[def].name
	}
	for i, def := range group.defs {
		keyword := "with "
		if i == 0 {
			keyword = "Inductive "
		}
		for _, suffix := range principles {
			names = append(names, u.globals[def].name+suffix)
		}
		heading := text(keyword + u.globals[def].name)
		part := []layout.Doc{documentation(def.Doc), heading, spaced(binders), text(" : Type :=")}
		for _, v := range variants(def) {
			names = append(names, u.globals[v.key].name)
			held := lists.Map(v.args, func(t typing.Type) layout.Doc { return binder("_", s.typ(t).at(top)) })
			constructor := layout.Hang(text("| "+u.globals[v.key].name), spaced(held))
			part = append(part, layout.Hard, documentation(v.doc), constructor)
			if len(params) > 0 {
				arguments := text("Arguments " + u.globals[v.key].name)
				after = append(after, layout.Cat(layout.Hard, arguments, layout.Sequence(implicit), text(".")))
			}
		}
		parts = append(parts, layout.Sequence(part))
	}
	u.putAll(names, layout.Join(layout.Hard, parts), text("."), layout.Sequence(after))
	for _, def := range group.defs {
		for _, label := range def.Labels {
			s.projection(label, params)
		}
	}
}

func (s *scope) projection(label *typing.Label, params []string) {
	b := s.block()
	defer b.end()
	record, value := b.fresh("r"), b.fresh("v")
	binders := lists.Map(params, func(name string) layout.Doc { return text("{" + name + " : Type}") })
	binders = append(binders, binder(record, call(s.ref(label.Of), lists.Map(params, word)...).doc))
	pattern := slices.Repeat([]term{word("_")}, len(label.Of.Labels))
	pattern[label.Index] = word(value)
	body := matching(text(record), []layout.Doc{branch(call(s.ref(makerOf{label.Of}), pattern...).doc, word(value))})
	projection := sentence("Definition", s.globals[label].name, binders, s.typ(label.Type).at(top), body.doc)
	s.putLine(s.globals[label].name, documentation(label.Doc), projection)
}
