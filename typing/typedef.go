package typing

import (
	"slices"

	"focc/internal/base/lists"
	"focc/syntax"
)

// DefineTypes checks type definitions and binds their names. It returns nil if they only name a
// predefined type.
func (s *Scope) DefineTypes(written *syntax.TypeGroup) *TypeGroup {
	if len(written.Defs) == 1 && s.namePredefined(written.Defs[0]) {
		return nil
	}
	group := &TypeGroup{Span: written.Span}
	for _, w := range written.Defs {
		def := &TypeDef{Span: w.Name.Span, Doc: w.Doc, Name: w.Name.Name}
		for _, param := range w.Params {
			def.Params = append(def.Params, &Var{Name: param.Name, level: generic})
		}
		group.Defs = append(group.Defs, def)
		s.define(types, w.Name, "type or collection", def)
	}
	aliases := make([]Type, len(group.Defs))
	for i, def := range group.Defs {
		aliases[i] = s.Checker(Context{}, def.Name).typeBody(def, written.Defs[i])
	}
	for i, def := range group.Defs {
		s.Checker(Context{}, def.Name).setAlias(def, aliases[i])
	}
	for _, def := range group.Defs {
		s.Checker(Context{}, def.Name).checkPositive(def, group)
	}
	findIncomparable(group)
	findNests(group)
	for _, refusal := range group.NotInductive() {
		refusal.Severity = syntax.Warning
		*s.diagnostics = append(*s.diagnostics, refusal)
	}
	return group
}

// namePredefined lets the unit basics give the predefined types their names, as external types.
func (s *Scope) namePredefined(w *syntax.TypeDef) bool {
	if s.unit != "basics" || w.External == nil {
		return false
	}
	meanings := map[*TypeDef][]any{
		List:              {Nil, Cons},
		Unit.(*Named).Def: {&Literal{Node{Type: Unit}, syntax.Unit, ""}},
		Bool.(*Named).Def: {
			&Literal{Node{Type: Bool}, syntax.Bool, "true"},
			&Literal{Node{Type: Bool}, syntax.Bool, "false"},
		},
	}
	defs := append(lists.Map(opaqueTypes, func(t Type) *TypeDef { return t.(*Named).Def }), List)
	i := slices.IndexFunc(defs, func(def *TypeDef) bool { return def.Name == w.Name.Name })
	if i < 0 {
		return false
	}
	s.define(types, w.Name, "type", defs[i])
	for j, meaning := range meanings[defs[i]] {
		if j < len(w.Constructors) {
			s.bind(key{values, w.Constructors[j].Name.Name}, meaning)
		}
	}
	return true
}

// typeBody fills in the constructors or the labels of def, or returns what it is an alias of.
func (c *Checker) typeBody(def *TypeDef, w *syntax.TypeDef) (alias Type) {
	for i, param := range w.Params {
		if slices.ContainsFunc(w.Params[:i], func(p syntax.Ident) bool { return p.Name == param.Name }) {
			c.errorf(param.Span, "duplicate", "the type parameter '%s is written twice", param.Name)
		}
		c.typeVars = append(c.typeVars, &namedVar{param, def.Params[i]})
	}
	part := func(written syntax.Type) Type {
		t := c.annotation(written)
		for _, v := range c.typeVars[len(def.Params):] {
			c.errorf(v.Span, "unbound", "the type variable '%s is not a parameter of %s", v.Name, def.Name).
				Hintf("write: type %s('%s) = …", def.Name, v.Name)
			v.unknown.link = Unknown
		}
		c.typeVars = c.typeVars[:len(def.Params)]
		return c.settle(t, written.Where())
	}
	members := map[string]*[]syntax.Code{}
	for _, k := range w.Constructors {
		constructor := &Constructor{
			Span: k.Name.Span,
			Doc:  k.Doc,
			Name: k.Name.Name,
			Of:   def,
			Args: lists.Map(k.Args, part),
		}
		def.Constructors = append(def.Constructors, constructor)
		c.defineMember(values, k.Name, "constructor", constructor, members[k.Name.Name] != nil)
		c.scope.hideIfPrimitive(constructor)
		members[k.Name.Name] = &constructor.External
	}
	for i, l := range w.Labels {
		label := &Label{Span: l.Name.Span, Doc: l.Doc, Name: l.Name.Name, Of: def, Index: i, Type: part(l.Type)}
		def.Labels = append(def.Labels, label)
		c.defineMember(labels, l.Name, "label", label, members[l.Name.Name] != nil)
		members[l.Name.Name] = &label.External
	}
	if w.External != nil {
		c.externalType(def, w.External, members)
	}
	if w.Alias != nil {
		return part(w.Alias)
	}
	return nil
}

// defineMember binds a constructor or a label. In FoCaLiZe it may hide one of an earlier type.
func (c *Checker) defineMember(space namespace, name syntax.Ident, what string, meaning any, repeated bool) {
	if c.focalize() && !repeated {
		delete(c.scope.places, key{space, name.Name})
	}
	c.scope.define(space, name, what, meaning)
}

func (c *Checker) externalType(def *TypeDef, external *syntax.ExternalType, members map[string]*[]syntax.Code) {
	def.External = append([]syntax.Code{}, external.Code...)
	for _, member := range external.Members {
		if code := members[member.Name.Name]; code != nil {
			*code = member.Code
		} else {
			c.errorf(member.Name.Span, "unbound", "%s has no constructor or label %s", def.Name, member.Name.Name)
		}
	}
	if !c.failed && len(external.Members) != len(members) {
		c.errorf(def.Span, "type", "this external type has %s, but gives the code of %d",
			count(len(members), "member"), len(external.Members))
	}
}

// setAlias closes an alias, unless that would make its expansion endless or too large.
func (c *Checker) setAlias(def *TypeDef, alias Type) {
	if alias == nil {
		return
	}
	seen := map[*TypeDef]bool{}
	var reachesDef func(Type) bool
	reachesDef = func(t Type) bool {
		named, ok := t.(*Named)
		if !ok || seen[named.Def] {
			return false
		}
		seen[named.Def] = true
		return named.Def == def || named.Def.Alias != nil && Mentions(named.Def.Alias, reachesDef)
	}
	if Mentions(alias, reachesDef) {
		c.errorf(def.Span, "cycle", "the alias %s stands for a type that contains it", def.Name).
			Hintf("a recursive type needs a constructor or a record")
		alias = Unknown
	}
	def.Alias = c.settle(alias, def.Span)
}

// checkPositive rejects a type that takes itself as an argument of a function. With one, a program
// could loop with no recursion, and Coq would refuse it.
func (c *Checker) checkPositive(def *TypeDef, group *TypeGroup) {
	inGroup := func(t Type) bool {
		named, ok := t.(*Named)
		return ok && slices.Contains(group.Defs, named.Def)
	}
	isVar := func(t Type) bool { _, ok := t.(*Var); return ok }
	for _, held := range def.Contents() {
		if !c.withinLimit(held, def.Span) {
			return
		}
		if !strictlyPositive(held, inGroup) && def.External == nil && !c.failed {
			c.errorf(def.Span, "type", "the type %s occurs in an argument of a function that it holds (%s)",
				def.Name, c.show(held)[0]).
				Hintf("such a type would let programs loop without recursion, so Coq does not allow it")
		}
		if !strictlyPositive(held, isVar) {
			for _, member := range group.Defs {
				member.consumesParams = true
			}
		}
	}
}

func strictlyPositive(t Type, target func(Type) bool) bool {
	switch t := Expand(t).(type) {
	case *Arrow:
		return !Mentions(t.From, target) && strictlyPositive(t.To, target)
	case *Named:
		if t.Def.consumesParams && slices.ContainsFunc(t.Args, func(arg Type) bool { return Mentions(arg, target) }) {
			return false
		}
	}
	return !slices.ContainsFunc(parts(Expand(t)), func(part Type) bool { return !strictlyPositive(part, target) })
}

// findIncomparable finds the types of a group that hold something on which = is not decidable.
func findIncomparable(group *TypeGroup) {
	for changed := true; changed; {
		changed = false
		for _, def := range group.Defs {
			held := def.Contents()
			if def.incomparable == nil && def.Alias == nil && len(held)+len(def.Constructors) == 0 {
				def.incomparable, changed = def.Generic(), true
			}
			for _, t := range held {
				if def.incomparable == nil && !tooLarge(t) {
					def.incomparable = incomparablePart(t)
					changed = changed || def.incomparable != nil
				}
			}
		}
	}
}
