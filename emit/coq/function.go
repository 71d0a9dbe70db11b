package coq

import (
	"slices"
	"strings"

	"focc/internal/base/layout"
	"focc/internal/base/lists"
	"focc/internal/oblige"
	"focc/internal/oblige/recursion"
	"focc/typing"
)

// A function is one member of a let, in Coq.
type function struct {
	binders []layout.Doc
	result  term // its type after those
	value   term
}

// functions translates the members of a component. One that is not structural comes from fixpoint.
func (s *scope) functions(c *recursion.Component, fixpoint func(*recursion.Component) term) []function {
	defer s.nameRebuilt(c).end()
	var all []function
	var packed term
	if c.NeedsProof() {
		packed = fixpoint(c)
	}
	for i, def := range c.Defs {
		if def.Hides != nil {
			return []function{s.hide(def)}
		}
		b := s.block()
		f := function{result: s.typ(recursion.ResultType(def))}
		switch c.Kind {
		case recursion.Plain:
			f.binders, f.value = b.variables(def.Params), s.expr(def.Body)
		case recursion.Structural, recursion.Lexicographic:
			f.result, f.value = s.typ(def.Type), s.fix(c.Defs, c, def)
		case recursion.Nested:
			f.result, f.value = s.typ(def.Type), s.nested(c, def)
		default:
			f.binders, f.value = b.variables(def.Params), apply(packed, s.injection(c, i, s.named(def.Params)))
		}
		b.end()
		all = append(all, f)
	}
	return all
}

// rebuilds is the key of the name of a pattern, whose value a recursive call builds again.
// Coq sees the decrease only if the pattern gets a name, and the call passes that.
type rebuilds struct{ pattern *typing.Construct }

func (s *scope) nameRebuilt(c *recursion.Component) *block {
	b := s.block()
	for argument, pattern := range c.Rebuilt {
		b.alias(rebuilds{pattern}, word("_"))
		s.rebuilt[argument] = pattern
	}
	return b
}

func (s *scope) named(locals []*typing.Local) []term {
	return lists.Map(locals, func(local *typing.Local) term { return word(s.bound[local]) })
}

// fix returns the member wanted of a mutual fixpoint. The head of a nested one holds the others.
func (s *scope) fix(defs []*typing.Def, c *recursion.Component, wanted *typing.Def) term {
	b := s.block()
	defer b.end()
	for _, def := range defs {
		b.bind(keyOf(def), localName(def))
	}
	clauses := lists.Map(defs, func(def *typing.Def) layout.Doc {
		inner := s.block()
		defer inner.end()
		binders := append(inner.variables(def.Params), text("{struct "+s.bound[c.Decreasing[def]]+"}"))
		body := s.within(c.Inner, func() term {
			if c.Kind == recursion.Lexicographic {
				return s.secondFix(c, def)
			}
			return s.expr(def.Body)
		})
		signature := layout.Nest(2, spaced(binders), text(" :"), layout.Fill, s.typ(recursion.ResultType(def)).at(top))
		return layout.Hang(text(s.bound[keyOf(def)]), signature, text(" :="), layout.Line, body.at(top))
	})
	doc := layout.Cat(text("fix "), layout.Join(layout.Cat(layout.Hard, text("with ")), clauses))
	if len(defs) > 1 {
		doc = layout.Cat(doc, layout.Hard, text("for "+s.bound[keyOf(wanted)]))
	}
	return term{doc, top}
}

// keeping is the key of the secondFix that a call goes to, which does not take the argument at index.
type keeping struct {
	*typing.Apply
	index int
}

// secondFix is the body of a lexicographic recursion: a fixpoint on all but the first parameter to decrease.
func (s *scope) secondFix(c *recursion.Component, def *typing.Def) term {
	first := slices.Index(def.Params, c.Decreasing[def])
	others := slices.Delete(slices.Clone(def.Params), first, first+1)
	args := s.named(others)
	b := s.block()
	defer b.end()
	name := b.fresh("again")
	for _, site := range c.Keeping {
		b.alias(keeping{site, first}, word(name))
	}
	binders := append(b.variables(others), text("{struct "+s.bound[c.Second]+"}"))
	heading := layout.Nest(2, spaced(binders), text(" :"), layout.Fill, s.typ(recursion.ResultType(def)).at(top))
	fix := layout.Hang(text("fix "+name), heading, text(" :="), layout.Line, s.expr(def.Body).at(top))
	return apply(term{fix, top}, args...)
}

// within defines components locally.
func (s *scope) within(components []*recursion.Component, body func() term) term {
	if len(components) == 0 {
		return body()
	}
	functions := s.functions(components[0], nil)
	b := s.block()
	defer b.end()
	names := lists.Map(components[0].Defs, func(def *typing.Def) term {
		return word(b.bind(keyOf(def), localName(def)))
	})
	t := s.within(components[1:], body)
	for i, f := range slices.Backward(functions) {
		t = letIn(layout.Cat(names[i].doc, spaced(f.binders)), f.value, t)
	}
	return t
}

func (s *scope) nested(c *recursion.Component, wanted *typing.Def) term {
	head := s.fix([]*typing.Def{c.Head}, c, c.Head)
	if wanted == c.Head {
		return head
	}
	b := s.block()
	defer b.end()
	name := b.bind(keyOf(c.Head), localName(c.Head))
	return letIn(text(name), head, s.within(c.Inner, func() term { return word(s.bound[keyOf(wanted)]) }))
}

func (h home) nameOf(def *typing.Def) string {
	if h.in != nil {
		return h.methodNames[def.Name]
	}
	return h.globals[def].name
}

// definitions translates a let of the top level or of a species.
func (h home) definitions(group *typing.Group, c oblige.Context) {
	f := h.frame(c)
	h.endless[group] = f.isEndless(group)
	for _, component := range recursion.Components(group, f.rep) {
		var locals []string
		for _, def := range component.Defs {
			locals = append(locals, h.localTerminations(h.list.At(def, oblige.Local))...)
		}
		var descends func(*typing.Def) layout.Doc
		functions := f.functions(component, func(c *recursion.Component) (packed term) {
			packed, descends = f.fixpoint(c)
			return packed
		})
		for i, def := range component.Defs {
			fn := functions[i]
			name := h.nameOf(def)
			binders := slices.Concat(f.binders, fn.binders)
			value := restingOn(locals, fn.value).doc
			h.put(name, documentation(def.Doc), sentence("Definition", name, binders, fn.result.at(top), value))
		}
		for _, def := range component.Defs {
			if h.in != nil && group.Rec {
				f.binders = append(f.binders, localDefinition(f.bind(keyOf(def), localName(def)), f.own(h.nameOf(def))))
			}
		}
		for _, def := range component.Defs {
			if component.Kind != recursion.Plain {
				f.equation(component, def, descends)
			}
		}
	}
}

// restingOn makes a term mention lemmas that it does not need, so that Print Assumptions reports them.
func restingOn(lemmas []string, t term) term {
	for _, lemma := range slices.Backward(lemmas) {
		t = letIn(text("_"), word(lemma), t)
	}
	return t
}

// unfolding states that a function applied to its parameters is its body.
func (s *scope) unfolding(def *typing.Def, function term) term {
	b := s.block()
	defer b.end()
	binders := b.variables(def.Params)
	return forall(binders, infix(apply(function, s.named(def.Params)...), "=", s.expr(def.Body), compared, 0))
}

func (f *frame) equation(c *recursion.Component, def *typing.Def, descends func(*typing.Def) layout.Doc) {
	name := f.home.pool.Take(f.home.nameOf(def) + "_equation")
	f.equations[def] = name
	function := word(f.bound[keyOf(def)])
	if f.in == nil {
		function = f.use(def, asTypes(def.Group.TypeParams))
	}
	f.put(name, sentence("Lemma", name, f.binders, f.unfolding(def, function).doc, nil))
	b := f.block()
	defer b.end()
	b.variables(def.Params)
	var last layout.Doc = text("destruct " + f.bound[c.Decreasing[def]] + "; reflexivity.")
	if len(c.Rebuilt) > 0 {
		subjects := f.named(slices.DeleteFunc([]*typing.Local{c.Decreasing[def], c.Second}, isNil))
		last = textf("destruct %s; Focc.same_by_cases.", strings.Join(lists.Map(subjects, term.String), ", "))
	} else if c.Kind == recursion.Lexicographic {
		last = text("destruct " + f.bound[c.Decreasing[def]] + ", " + f.bound[c.Second] + "; reflexivity.")
	} else if c.NeedsProof() {
		last = layout.Cat(text("exact "), descends(def), text("."))
	}
	intros := call("intros", f.named(def.Params)...).doc
	script := layout.Nest(2, text("Proof."), layout.Line, intros, text("."), layout.Line, last)
	f.putProof(layout.Group(script, layout.Line, text("Qed.")))
}

func isNil(local *typing.Local) bool { return local == nil }
